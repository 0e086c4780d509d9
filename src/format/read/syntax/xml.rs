//! XML as the same tree as JSON. An element is a list under its name as a key, and holds its
//! attributes as strings under theirs, then its elements, and last its text as a word.

use std::collections::HashMap;
use std::sync::Arc;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::entities::decode;
use super::value::Document;
use crate::format::text::{Span, Text};
use crate::format::tree::{Form, MAX_DEPTH, Tree};

/// An element that is not yet closed.
struct Open<'a> {
    name: &'a str,
    first_text: Option<Span>,
    text: String,
}

/// As much of the document as is sound. The tokenizer does not match tags, so truncation shows here.
pub(crate) fn parse(text: Arc<Text>) -> Document {
    let source = text.as_str();
    let tokens = match source.starts_with("<?xml") {
        true => Tokenizer::from(source),
        false => Tokenizer::from_fragment(source, 0..source.len()),
    };
    let mut document = Document {
        text: Arc::clone(&text),
        tree: Tree::default(),
        decoded: HashMap::new(),
        fault: None,
    };
    let mut open = Vec::new();
    start("", 0, &mut open, &mut document);
    let mut position = 0;
    let mut fault = None;
    for token in tokens {
        let token = token.map_err(|error| error.to_string());
        match token.and_then(|token| follow(token, &mut open, &mut document)) {
            Ok(end) => position = end,
            Err(cause) => {
                fault = Some(cause);
                break;
            }
        }
    }
    while let [_, .., Open { name, .. }] = open[..] {
        fault.get_or_insert_with(|| format!("it ends inside <{name}>"));
        end(Form::Unclosed, position, &mut open, &mut document);
    }
    end(Form::List, position, &mut open, &mut document);
    let message = |cause: String| {
        format!(
            "the XML is broken after this point: {}",
            cause.escape_debug()
        )
    };
    document.fault = fault.map(|cause| text.error_at(position, message(cause)));
    document
}

/// Returns where the token ends.
fn follow<'a>(
    token: Token<'a>,
    open: &mut Vec<Open<'a>>,
    document: &mut Document,
) -> Result<usize, String> {
    let span = token.span();
    let depth = open.len() - 1;
    match token {
        Token::ElementStart { .. } if depth == MAX_DEPTH => {
            return Err(format!("it is nested deeper than the limit of {MAX_DEPTH}"));
        }
        Token::ElementStart { local, .. } => {
            document.tree.push(Form::Key, local.range());
            start(local.as_str(), span.start(), open, document);
        }
        Token::Attribute { local, value, .. } => {
            document.tree.push(Form::Key, local.range());
            push_text(Form::Quoted, value.range(), &decode(&value), document);
        }
        Token::ElementEnd { end: ending, .. } => match ending {
            ElementEnd::Open => {}
            ElementEnd::Close(_, name)
                if depth == 0 || !name.eq_ignore_ascii_case(open[depth].name) =>
            {
                return Err(format!("</{}> closes another element", name.as_str()));
            }
            _ => end(Form::List, span.end(), open, document),
        },
        Token::Text { text } | Token::Cdata { text, .. } => {
            open[depth].first_text.get_or_insert(text.range());
            open[depth].text.push_str(&decode(&text));
        }
        _ => {}
    }
    Ok(span.end())
}

fn start<'a>(name: &'a str, at: usize, open: &mut Vec<Open<'a>>, document: &mut Document) {
    document.tree.open(at);
    open.push(Open {
        name,
        first_text: None,
        text: String::new(),
    });
}

fn end(form: Form, at: usize, open: &mut Vec<Open<'_>>, document: &mut Document) {
    if let Some(Open {
        first_text: Some(span),
        text,
        ..
    }) = open.pop().filter(|own| !own.text.trim().is_empty())
    {
        push_text(Form::Word, span, &text, document);
    }
    document.tree.close(form, at);
}

fn push_text(form: Form, span: Span, decoded: &str, document: &mut Document) {
    if document.text.get(&span) != decoded {
        let text = Text::decoded(document.text.place_at(span.start), decoded);
        document.decoded.insert(span.start, Arc::new(text));
    }
    document.tree.push(form, span);
}
