//! The elements of an XML document. The tokenizer does not match tags, so truncation shows here.

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::entities::decode;
use crate::error::Error;
use crate::format::text::Text;
use crate::format::tree::MAX_DEPTH;

/// An element, or an attribute as a child with only text.
#[derive(Default)]
pub(super) struct Element {
    /// In lower case.
    pub(super) name: String,
    pub(super) start: usize,
    pub(super) text: String,
    pub(super) text_start: usize,
    pub(super) children: Vec<Element>,
    pub(super) is_attribute: bool,
    pub(super) is_cut_off: bool,
}

/// As much of the document as is sound, and what is wrong with the rest.
pub(super) fn parse(text: &Text) -> (Element, Option<Error>) {
    let source = text.as_str();
    let tokens = if source.starts_with("<?xml") {
        Tokenizer::from(source)
    } else {
        Tokenizer::from_fragment(source, 0..source.len())
    };
    let mut open = Vec::new();
    let mut current = Element::default();
    let mut position = 0;
    let mut fault = None;
    for token in tokens {
        let step = match token {
            Ok(token) => follow(token, &mut current, &mut open).map(|()| token.span().end()),
            Err(error) => Err(error.to_string()),
        };
        match step {
            Ok(end) => position = end,
            Err(cause) => {
                fault = Some(cause);
                break;
            }
        }
    }
    while let Some(parent) = open.pop() {
        fault.get_or_insert_with(|| format!("it ends inside <{}>", current.name));
        current.is_cut_off = true;
        close(&mut current, parent);
    }
    let message = |cause: String| {
        format!(
            "the XML is broken after this point: {}",
            cause.escape_debug()
        )
    };
    (
        current,
        fault.map(|cause| text.error_at(position, message(cause))),
    )
}

fn follow(token: Token<'_>, current: &mut Element, open: &mut Vec<Element>) -> Result<(), String> {
    let start = token.span().start();
    match token {
        Token::ElementStart { .. } if open.len() == MAX_DEPTH => {
            return Err(format!("it is nested deeper than the limit of {MAX_DEPTH}"));
        }
        Token::ElementStart { local, .. } => {
            let child = Element {
                name: local.to_ascii_lowercase(),
                start,
                ..Element::default()
            };
            open.push(std::mem::replace(current, child));
        }
        Token::Attribute { local, value, .. } => current.children.push(Element {
            name: local.to_ascii_lowercase(),
            start,
            text: decode(&value),
            text_start: value.start(),
            is_attribute: true,
            ..Element::default()
        }),
        Token::ElementEnd {
            end: ElementEnd::Open,
            ..
        } => {}
        Token::ElementEnd {
            end: ElementEnd::Close(_, name),
            ..
        } if !name.eq_ignore_ascii_case(&current.name) => {
            return Err(format!("</{}> closes another element", name.as_str()));
        }
        Token::ElementEnd { .. } => close(current, open.pop().ok_or("nothing is open")?),
        Token::Text { text } | Token::Cdata { text, .. } => {
            if current.text.is_empty() {
                current.text_start = text.start();
            }
            current.text.push_str(&decode(&text));
        }
        _ => {}
    }
    Ok(())
}

fn close(current: &mut Element, parent: Element) {
    let child = std::mem::replace(current, parent);
    current.children.push(child);
}

impl Element {
    /// The text of the first attribute or child with one of these names.
    pub(super) fn field(&self, names: &[&str]) -> Option<&str> {
        let child = self
            .children
            .iter()
            .find(|child| names.contains(&child.name.as_str()))?;
        Some(child.text.trim())
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(|child| !child.is_attribute)
    }
}
