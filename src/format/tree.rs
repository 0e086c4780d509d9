//! The one tree of all documents, and a lenient parser for JSON and for lists in Python, JavaScript, C
//! and the like.
//!
//! Unlike a JSON library, it takes single quotes, comments, tuples and missing commas, resumes when
//! the next line arrives, and keeps the position of every value.

use std::borrow::Cow;

use super::text::{Span, Text};
use crate::error::Error;

/// Readers of this tree and of XML's recurse, so depth must not be able to exhaust the stack.
pub(super) const MAX_DEPTH: usize = 64;
const HEX_DIGITS_IN_ESCAPE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Word,
    /// The span is inside the quotes.
    Quoted,
    /// A word or string that a colon follows.
    Key,
    List,
    /// A list that the input never closed.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
struct Stored {
    form: Form,
    start: u32,
    end: u32,
    /// The index that follows this value and all that it contains.
    next: u32,
}

/// Values in the order they were written.
#[derive(Debug, Default)]
pub(super) struct Tree {
    values: Vec<Stored>,
    /// The lists that are still being built.
    open: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    pub(super) fn roots(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        self.siblings(0, self.values.len())
    }

    /// The span of every string and key.
    pub(super) fn strings(&self) -> impl Iterator<Item = Span> {
        let strings = self
            .values
            .iter()
            .filter(|value| matches!(value.form, Form::Quoted | Form::Key));
        strings.map(|value| value.start as usize..value.end as usize)
    }

    pub(super) fn push(&mut self, form: Form, span: Span) {
        self.values.push(Stored {
            form,
            start: span.start as u32,
            end: span.end as u32,
            next: self.values.len() as u32 + 1,
        });
    }

    /// Starts a list, which holds what is pushed until it is closed.
    pub(super) fn open(&mut self, start: usize) {
        self.open.push(self.values.len());
        self.push(Form::Unclosed, start..start + 1);
    }

    pub(super) fn close(&mut self, form: Form, end: usize) {
        let next = self.values.len() as u32;
        if let Some(index) = self.open.pop() {
            self.values[index] = Stored {
                form,
                end: end as u32,
                next,
                ..self.values[index]
            };
        }
    }

    fn siblings(&self, first: usize, end: usize) -> impl Iterator<Item = Node<'_>> + Clone {
        let within = move |index| (index < end).then_some(index);
        std::iter::successors(within(first), move |&index| {
            within(self.values[index].next as usize)
        })
        .map(|index| Node { tree: self, index })
    }
}

impl<'a> Node<'a> {
    pub(super) fn form(self) -> Form {
        self.tree.values[self.index].form
    }

    pub(super) fn span(self) -> Span {
        let stored = self.tree.values[self.index];
        stored.start as usize..stored.end as usize
    }

    pub(super) fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.tree
            .siblings(self.index + 1, self.tree.values[self.index].next as usize)
    }

    /// Each key with its value. A list has none.
    pub(super) fn members(self) -> impl Iterator<Item = (Node<'a>, Node<'a>)> + Clone {
        self.children()
            .zip(self.children().skip(1))
            .filter(|(key, _)| key.form() == Form::Key)
    }
}

#[derive(Debug)]
pub(super) struct Parser {
    tree: Tree,
    position: usize,
    too_deep_at: Option<usize>,
}

impl Parser {
    pub(super) fn new(position: usize) -> Self {
        Self {
            tree: Tree::default(),
            position,
            too_deep_at: None,
        }
    }

    /// Parses the lines added since the last call. Returns whether the document has ended.
    pub(super) fn advance(&mut self, text: &Text) -> bool {
        let bytes = text.as_str().as_bytes();
        while let Some(&byte) = bytes.get(self.position) {
            let start = self.position;
            self.position += 1;
            match byte {
                b'[' | b'{' | b'(' if self.tree.open.len() == MAX_DEPTH => {
                    self.too_deep_at = Some(start);
                    return true;
                }
                b'[' | b'{' | b'(' => self.tree.open(start),
                b']' | b'}' | b')' => self.tree.close(Form::List, self.position),
                // A comment runs to the end of its line, which is the last one so far.
                b'#' => self.position = bytes.len(),
                b'/' if bytes.get(start + 1) == Some(&b'/') => self.position = bytes.len(),
                b':' => self.mark_key(),
                b'"' | b'\'' => {
                    let end = end_of_string(bytes, start);
                    self.tree.push(Form::Quoted, start + 1..end);
                    self.position = bytes.len().min(end + 1);
                }
                _ if is_separator(byte) => {}
                _ => {
                    self.position = end_of_word(bytes, start);
                    self.tree.push(Form::Word, start..self.position);
                }
            }
        }
        self.tree.open.is_empty()
    }

    /// What was parsed, and why that is not the whole document, if it is not.
    pub(super) fn finish(mut self, text: &Text) -> (Tree, Option<Error>) {
        let fault = if let Some(at) = self.too_deep_at {
            Some(text.error_at(at, "brackets are nested deeper than the limit of 64"))
        } else if let Some(&index) = self.tree.open.last() {
            let at = self.tree.values[index].start as usize;
            Some(text.error_at(at, "this bracket is never closed"))
        } else {
            None
        };
        while !self.tree.open.is_empty() {
            self.tree.close(Form::Unclosed, self.position);
        }
        (self.tree, fault)
    }

    fn mark_key(&mut self) {
        if let Some(last) = self.tree.values.last_mut() {
            if matches!(last.form, Form::Word | Form::Quoted) {
                last.form = Form::Key;
            }
        }
    }
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b',' | b';')
}

/// Where the quote at `opening` is closed, or else the end of the line.
pub(super) fn end_of_string(bytes: &[u8], opening: usize) -> usize {
    let mut is_escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(opening + 1) {
        if byte == bytes[opening] && !is_escaped {
            return at;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    bytes.len()
}

fn end_of_word(bytes: &[u8], start: usize) -> usize {
    let ends_word = |byte: &u8| is_separator(*byte) || b"[]{}():\"'#".contains(byte);
    match bytes[start..].iter().position(ends_word) {
        Some(length) => start + length,
        None => bytes.len(),
    }
}

/// What stands between the quotes of a string, decoded. Unlike `serde_json`, it takes the strings of
/// other languages too, and half a surrogate pair, as JavaScript does.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    // JSON writes some characters as two escapes, each a unit of UTF-16.
    let mut units = Vec::new();
    let mut characters = text.chars();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('b') => '\u{8}',
                Some('f') => '\u{c}',
                Some('u') => {
                    let hex: String = characters.by_ref().take(HEX_DIGITS_IN_ESCAPE).collect();
                    let unit = u16::from_str_radix(&hex, 16);
                    units.push(unit.unwrap_or(char::REPLACEMENT_CHARACTER as u16));
                    continue;
                }
                other => other.unwrap_or('\\'),
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units).into()
}
