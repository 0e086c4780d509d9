//! Gathers the lines of JSON, of a list in source code, or of XML, which are read as a whole.

use std::sync::Arc;

use super::assemble::Assembler;
use super::{json, markup};
use crate::format::text::Text;
use crate::format::tree::Parser;

const MAX_DOCUMENT_BYTES: usize = 32 << 20;
/// A document opens early on its line. Trying every bracket of a long line would be slow.
const MAX_BRACKETS_TRIED: usize = 8;
/// A longer string in a list is a row or a puzzle.
const LONGEST_QUOTED_CELL: usize = 3;

#[derive(Debug)]
pub(super) enum Document {
    Nested(Text, Parser),
    Markup(Text, markup::Extent),
    /// The rest of a document that was refused, which must not be mistaken for loose rows.
    Refused,
}

/// Sends a line to the open document, starts one with it, or passes it on as plain text.
pub(super) fn route(
    open: &mut Option<Document>,
    number: usize,
    line: &str,
    assembler: &mut Assembler,
) {
    if let Some(cut_off) = open.take_if(|document| document.is_cut_off_by(line)) {
        cut_off.finish(assembler);
    }
    match open {
        Some(Document::Nested(text, _) | Document::Markup(text, _)) => text.push_line(line),
        Some(Document::Refused) => return,
        None => {
            *open = Document::starting_with(number, line);
            if open.is_none() {
                return assembler.push_line(number, line);
            }
            assembler.end_block();
        }
    }
    let is_complete = match open {
        Some(Document::Nested(text, _) | Document::Markup(text, _))
            if text.as_str().len() > MAX_DOCUMENT_BYTES =>
        {
            assembler.fail(text.error_at(0, "this document is larger than the limit of 32 MiB"));
            *open = Some(Document::Refused);
            false
        }
        Some(Document::Nested(text, parser)) => parser.advance(text),
        Some(Document::Markup(_, extent)) => extent.ends_with(line),
        _ => false,
    };
    if let Some(document) = open.take_if(|_| is_complete) {
        document.finish(assembler);
    }
}

impl Document {
    fn starting_with(number: usize, line: &str) -> Option<Self> {
        let trimmed = line.trim_start();
        if let Some(extent) = markup::Extent::starting_with(trimmed) {
            return Some(Self::Markup(Text::new(number, trimmed), extent));
        }
        opening_bracket(line).map(|start| Self::Nested(Text::new(number, line), Parser::new(start)))
    }

    /// In a file of one JSON object a line, a truncated line must not swallow those after it.
    fn is_cut_off_by(&self, line: &str) -> bool {
        match self {
            Self::Nested(text, _) => {
                let so_far = text.as_str();
                let starts_record = |line: &str| line.starts_with("{\"") || line.starts_with("[[");
                let awaits_element = ["[", "},", "],", ":"]
                    .iter()
                    .any(|end| so_far.trim_end().ends_with(end));
                starts_record(line)
                    && so_far.starts_with(&line[..2])
                    && text.line_count() == 1
                    && !awaits_element
            }
            Self::Markup(..) => line.starts_with("<?xml "),
            Self::Refused => false,
        }
    }

    pub(super) fn finish(self, assembler: &mut Assembler) {
        match self {
            Self::Nested(text, parser) => {
                let (tree, fault) = parser.finish(&text);
                json::read(&Arc::new(text), &tree, assembler);
                if let Some(error) = fault {
                    assembler.fail(error);
                }
            }
            Self::Markup(text, _) => markup::read(&Arc::new(text), assembler),
            Self::Refused => {}
        }
    }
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
