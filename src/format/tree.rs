//! A lenient parser for JSON and for lists in Python, JavaScript, C and the like.
//!
//! Unlike a JSON library, it takes single quotes, comments, tuples and missing commas, resumes when
//! the next line arrives, and keeps the position of every value.

use super::text::{Span, Text};
use crate::error::Error;

const MAX_DEPTH: usize = 64;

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
pub(super) struct Tree(Vec<Stored>);

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    pub(super) fn roots(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        self.siblings(0, self.0.len())
    }

    fn siblings(&self, first: usize, end: usize) -> impl Iterator<Item = Node<'_>> + Clone {
        let within = move |index| Some(index).filter(|&index| index < end);
        std::iter::successors(within(first), move |&index| {
            within(self.0[index].next as usize)
        })
        .map(|index| Node { tree: self, index })
    }
}

impl<'a> Node<'a> {
    pub(super) fn form(self) -> Form {
        self.tree.0[self.index].form
    }

    pub(super) fn span(self) -> Span {
        self.tree.0[self.index].start as usize..self.tree.0[self.index].end as usize
    }

    pub(super) fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.tree
            .siblings(self.index + 1, self.tree.0[self.index].next as usize)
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
    open: Vec<usize>,
    position: usize,
    too_deep_at: Option<usize>,
}

impl Parser {
    pub(super) fn new(position: usize) -> Self {
        Self {
            tree: Tree::default(),
            open: Vec::new(),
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
                b'[' | b'{' | b'(' if self.open.len() == MAX_DEPTH => {
                    self.too_deep_at = Some(start);
                    return true;
                }
                b'[' | b'{' | b'(' => {
                    self.open.push(self.tree.0.len());
                    self.push(Form::Unclosed, start..start + 1);
                }
                b']' | b'}' | b')' => self.close(Form::List),
                b'#' | b'/' if byte == b'#' || bytes.get(start + 1) == Some(&b'/') => {
                    self.position = bytes.len()
                }
                b':' => {
                    if let Some(key) = self
                        .tree
                        .0
                        .last_mut()
                        .filter(|last| matches!(last.form, Form::Word | Form::Quoted))
                    {
                        key.form = Form::Key;
                    }
                }
                b'"' | b'\'' => {
                    let mut is_escaped = false;
                    let length = bytes[start + 1..].iter().position(|&next| {
                        let closes = next == byte && !is_escaped;
                        is_escaped = next == b'\\' && !is_escaped;
                        closes
                    });
                    let end = length.map_or(bytes.len(), |length| start + 1 + length);
                    self.push(Form::Quoted, start + 1..end);
                    self.position = bytes.len().min(end + 1);
                }
                _ if is_separator(byte) => {}
                _ => {
                    let ends_word =
                        |next: &u8| is_separator(*next) || b"[]{}():\"'#".contains(next);
                    self.position = bytes[start..]
                        .iter()
                        .position(ends_word)
                        .map_or(bytes.len(), |length| start + length);
                    self.push(Form::Word, start..self.position);
                }
            }
        }
        self.open.is_empty()
    }

    /// What was parsed, and why that is not the whole document, if it is not.
    pub(super) fn finish(mut self, text: &Text) -> (Tree, Option<Error>) {
        let unclosed = |&index: &usize| {
            text.error_at(
                self.tree.0[index].start as usize,
                "this bracket is never closed",
            )
        };
        let too_deep = |at| text.error_at(at, "brackets are nested deeper than the limit of 64");
        let fault = self
            .too_deep_at
            .map(too_deep)
            .or(self.open.last().map(unclosed));
        while !self.open.is_empty() {
            self.close(Form::Unclosed);
        }
        (self.tree, fault)
    }

    fn push(&mut self, form: Form, span: Span) {
        let next = self.tree.0.len() as u32 + 1;
        self.tree.0.push(Stored {
            form,
            start: span.start as u32,
            end: span.end as u32,
            next,
        });
    }

    fn close(&mut self, form: Form) {
        let next = self.tree.0.len() as u32;
        if let Some(index) = self.open.pop() {
            self.tree.0[index] = Stored {
                form,
                end: self.position as u32,
                next,
                ..self.tree.0[index]
            };
        }
    }
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b',' | b';')
}
