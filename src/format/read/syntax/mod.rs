//! Gathers the lines of JSON, of a list in source code, or of XML, and parses them to one kind of tree.

mod entities;
mod extent;
mod value;
mod xml;

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::options::Options;
use super::text::simplified;
use crate::error::Result;
use crate::format::text::Text;
use crate::format::tree::{Parser, end_of_string};
pub(crate) use entities::plain_text;
use extent::MarkupEnd;
pub(crate) use value::{Document, Value};

const MAX_DOCUMENT_BYTES: usize = 32 << 20;
/// A document opens early on its line. Trying every bracket of a long line would be slow.
const MAX_BRACKETS_TRIED: usize = 8;
/// A longer string in a list is a row or a puzzle.
const LONGEST_QUOTED_CELL: usize = 3;

/// A document that has ended.
pub(crate) enum Source {
    Nested(Document),
    Xml(Document),
    /// End tags are optional in HTML, so it has no tree.
    Html(Arc<Text>),
}

/// The lines of a document so far.
#[derive(Debug)]
pub(crate) struct Gathering {
    text: Text,
    syntax: Syntax,
}

#[derive(Debug)]
enum Syntax {
    Nested(Parser),
    Markup(MarkupEnd),
    /// The rest of a document that was refused, which must not be mistaken for loose rows.
    Refused,
}

#[derive(PartialEq)]
pub(crate) enum Completion {
    Open,
    Ended,
}

impl Gathering {
    pub(crate) fn starting_with(
        number: usize,
        line: &str,
        written: &str,
        options: &Options,
    ) -> Option<Self> {
        let trimmed = line.trim_start();
        let markup = MarkupEnd::starting_with(trimmed).filter(|_| options.allows(&["xml", "html"]));
        let (line, syntax) = match markup {
            Some(end) => (trimmed.into(), Syntax::Markup(end)),
            None if !options.allows(&["json", "fpuzzles", "sudokumaker"]) => return None,
            None => {
                opening_bracket(line)?;
                let line = with_strings_as_written(line, written);
                let parser = Parser::new(opening_bracket(&line)?);
                (line, Syntax::Nested(parser))
            }
        };
        Some(Self {
            text: Text::new(number, &line),
            syntax,
        })
    }

    pub(crate) fn push_line(&mut self, line: &str, written: &str) {
        match self.syntax {
            Syntax::Nested(_) => self.text.push_line(&with_strings_as_written(line, written)),
            Syntax::Markup(_) => self.text.push_line(line),
            Syntax::Refused => {}
        }
    }

    /// Follows the latest line, the first too.
    pub(crate) fn advance(&mut self, line: &str) -> Result<Completion> {
        let has_ended = match &mut self.syntax {
            Syntax::Refused => false,
            _ if self.text.as_str().len() > MAX_DOCUMENT_BYTES => {
                self.syntax = Syntax::Refused;
                return Err(self
                    .text
                    .error_at(0, "this document is larger than the limit of 32 MiB"));
            }
            Syntax::Nested(parser) => parser.advance(&self.text),
            Syntax::Markup(end) => end.ends_with(line),
        };
        Ok(if has_ended {
            Completion::Ended
        } else {
            Completion::Open
        })
    }

    /// In a file of one JSON object a line, a truncated line must not swallow those after it.
    pub(crate) fn is_cut_off_by(&self, line: &str) -> bool {
        let so_far = self.text.as_str();
        match self.syntax {
            Syntax::Nested(_) => {
                let awaits_element = |end: &&str| so_far.trim_end().ends_with(end);
                (line.starts_with("{\"") || line.starts_with("[["))
                    && so_far.starts_with(&line[..2])
                    && self.text.line_count() == 1
                    && !["[", "},", "],", ":"].iter().any(awaits_element)
            }
            Syntax::Markup(_) => line.starts_with("<?xml "),
            Syntax::Refused => false,
        }
    }

    pub(crate) fn finish(self) -> Option<Source> {
        let text = Arc::new(self.text);
        match self.syntax {
            Syntax::Nested(parser) => Some(Source::Nested(parse_nested(text, parser))),
            Syntax::Markup(_) if has_table_cells(text.as_str()) => Some(Source::Html(text)),
            Syntax::Markup(_) => Some(Source::Xml(xml::parse(text))),
            Syntax::Refused => None,
        }
    }
}

/// A string may be a setter's words, so it is made plain only when it is read as cells.
fn with_strings_as_written<'a>(line: &'a str, written: &str) -> Cow<'a, str> {
    if line == written {
        return line.into();
    }
    let (mut kept, mut rest) = (String::new(), written);
    while let Some(start) = rest.find('"') {
        let end = rest.len().min(end_of_string(rest.as_bytes(), start) + 1);
        kept += &simplified(&rest[..start]);
        kept += &rest[start..end];
        rest = &rest[end..];
    }
    (kept + &simplified(rest)).into()
}

fn parse_nested(text: Arc<Text>, parser: Parser) -> Document {
    let (tree, fault) = parser.finish(&text);
    let mut decoded = HashMap::new();
    for span in tree.strings() {
        let raw = text.get(&span);
        if raw.is_ascii() && !raw.contains('\\') {
            continue;
        }
        // Other languages have escapes of their own, of which only line breaks matter.
        let string = serde_json::from_str(&format!("\"{raw}\""));
        let string = string.unwrap_or_else(|_| raw.replace("\\n", "\n"));
        let place = text.place_at(span.start);
        decoded.insert(
            span.start,
            Arc::new(Text::decoded(place, &simplified(&string))),
        );
    }
    Document {
        text,
        tree,
        decoded,
        fault,
    }
}

/// A table that XML only quotes does not count.
fn has_table_cells(source: &str) -> bool {
    let mut outside = source
        .split("]]>")
        .filter_map(|part| part.split("<![CDATA[").next());
    outside.any(|part| part.to_ascii_lowercase().contains("<td"))
}

/// Where a list or object opens, at the start of the line or after `name =` or `call(`. One flat
/// list of cells is left to the reader of plain lines, since it may be a single row.
fn opening_bracket(line: &str) -> Option<usize> {
    memchr::memchr2(b'[', b'{', line.as_bytes())?;
    let mut brackets = line.match_indices(['[', '{']).take(MAX_BRACKETS_TRIED);
    let (start, _) = brackets.find(|&(at, _)| opens_document(line, at))?;
    let inside = &line[start + 1..];
    let has_long_string = inside
        .split(['"', '\''])
        .skip(1)
        .step_by(2)
        .any(|string| string.len() > LONGEST_QUOTED_CELL);
    let Some(end) = inside.find([']', '}']) else {
        return Some(start);
    };
    let items = &inside[..end];
    let is_flat = !items.contains(['[', '{', '(', ':']);
    let has_quotes = items.contains(['"', '\'']);
    (!is_flat || has_quotes && has_long_string).then_some(start)
}

/// Whether the bracket at `at` has code or nothing before it, and a value or a key after it.
fn opens_document(line: &str, at: usize) -> bool {
    let before = line[..at].trim();
    let after = line[at + 1..].trim_start();
    let is_later_argument = before.contains('(') && before.ends_with(',') && after.starts_with('[');
    let is_code = before.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !before.contains('#')
        && (before.ends_with(['=', '(', ']']) || is_later_argument);
    if !before.is_empty() && !is_code {
        return false;
    }
    if after.is_empty()
        || after.starts_with(|c: char| "[{(\"'-#/".contains(c) || c.is_ascii_digit())
    {
        return true;
    }
    match after.split_once(':') {
        Some((key, _)) => line[at..].starts_with('{') && !key.contains(' '),
        None => false,
    }
}
