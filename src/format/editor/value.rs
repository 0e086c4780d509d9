//! Typed access to parsed JSON, with errors that say where.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::format::tree::unescape;
use crate::format::text::Text;
use crate::format::tree::{Form, Node};
use crate::puzzle::Cell;

/// How much of the input an error message quotes.
const MAX_QUOTED_CHARACTERS: usize = 40;
const MAX_NAME_CHARACTERS: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) text: &'a Text,
    pub(super) node: Node<'a>,
    /// The key by which errors say where the value is.
    pub(super) key: &'a str,
}

impl<'a> Value<'a> {
    pub(super) fn root(text: &'a Text, node: Node<'a>) -> Self {
        Self {
            text,
            node,
            key: "",
        }
    }

    /// A string or a key, decoded. Any other value is as written.
    pub(super) fn content(self) -> Cow<'a, str> {
        match self.node.form() {
            Form::Quoted | Form::Key => unescape(self.source()),
            _ => self.source().into(),
        }
    }

    fn source(self) -> &'a str {
        self.text.get(&self.node.span())
    }

    /// The start of a string, for a message.
    pub(super) fn plain_text(self) -> String {
        self.content().chars().take(MAX_NAME_CHARACTERS).collect()
    }

    pub(super) fn error(self, message: impl std::fmt::Display) -> Error {
        self.bare_error(format!("in {:?}: {message}", shortened(self.key)))
    }

    /// An error that needs no key to be understood.
    pub(super) fn bare_error(self, message: impl Into<String>) -> Error {
        self.text.error_at(self.node.span().start, message.into())
    }

    pub(super) fn is_string(self) -> bool {
        self.node.form() == Form::Quoted
    }

    /// Null, false, an empty string and an empty list all mean the same as no value.
    pub(super) fn is_set(self) -> bool {
        match self.node.form() {
            Form::Word => !matches!(self.source(), "null" | "false"),
            Form::Quoted => !self.content().trim().is_empty(),
            _ => self.node.children().next().is_some(),
        }
    }

    pub(super) fn is_object(self) -> bool {
        self.node.form() == Form::List && self.source().starts_with('{')
    }

    /// The parser is lenient, so a lost colon or quote would otherwise drop a rule in silence.
    pub(super) fn check_structure(self) -> Result<()> {
        let fault = |at, fault| {
            Err(self
                .text
                .error_at(at, format!("this JSON is damaged: {fault}")))
        };
        let mut awaits_key = self.is_object();
        for node in self.node.children() {
            if (node.form() == Form::Key) != awaits_key {
                let missing = if awaits_key {
                    "a key and a colon belong here"
                } else {
                    "a value belongs here"
                };
                return fault(node.span().start, missing);
            }
            awaits_key ^= self.is_object();
            Self { node, ..self }.check_structure()?;
        }
        if self.is_object() && !awaits_key {
            return fault(self.node.span().end - 1, "a value belongs here");
        }
        if self.node.form() == Form::List && self.is_object() != self.source().ends_with('}') {
            return fault(
                self.node.span().end - 1,
                "this bracket closes one of another kind",
            );
        }
        Ok(())
    }

    /// As in JavaScript, a repeated key has its first place and its last value.
    pub(super) fn members(self) -> Vec<(Cow<'a, str>, Self)> {
        let mut members = Vec::new();
        let mut places = HashMap::new();
        for (key, value) in self.written_members() {
            let place = *places.entry(key.clone()).or_insert(members.len());
            match members.get_mut(place) {
                Some(member) => *member = (key, value),
                None => members.push((key, value)),
            }
        }
        members
    }

    fn written_members(self) -> impl Iterator<Item = (Cow<'a, str>, Self)> {
        let at = move |node| Self { node, ..self };
        let members = self.node.members();
        members.map(move |(key, value)| (at(key).content(), at(value)))
    }

    /// A member, even if it is null. Of two with one name, the last counts.
    pub(super) fn member(self, name: &str) -> Option<Self> {
        self.written_members()
            .filter(|(key, _)| key == name)
            .last()
            .map(|(_, value)| value)
    }

    pub(super) fn get(self, name: &str) -> Option<Self> {
        self.member(name).filter(|value| value.is_set())
    }

    /// As [`Self::get`], and errors then name this key.
    pub(super) fn field(self, key: &'static str) -> Option<Self> {
        self.get(key).map(|value| Self { key, ..value })
    }

    /// A missing list is an empty one.
    pub(super) fn list_at(self, key: &'static str) -> Result<Vec<Self>> {
        self.field(key).map_or(Ok(Vec::new()), Self::items)
    }

    pub(super) fn objects_at(self, key: &'static str) -> Result<Vec<Self>> {
        let items = self.list_at(key)?;
        match items.iter().find(|item| !item.is_object()) {
            Some(item) => Err(item.expected("an object")),
            None => Ok(items),
        }
    }

    pub(super) fn number_at<T: std::str::FromStr>(
        self,
        key: &'static str,
        default: T,
    ) -> Result<T> {
        self.field(key).map_or(Ok(default), Self::number)
    }

    pub(super) fn switch_at(self, key: &'static str, default: bool) -> Result<bool> {
        match self.member(key).filter(|value| value.content() != "null") {
            Some(value) => Self { key, ..value }.flag(),
            None => Ok(default),
        }
    }

    pub(super) fn require(self, name: &str) -> Result<Self> {
        self.member(name)
            .ok_or_else(|| self.error(format!("an entry lacks {name:?}")))
    }

    pub(super) fn items(self) -> Result<Vec<Self>> {
        if self.node.form() != Form::List || self.is_object() {
            return Err(self.expected("a list"));
        }
        Ok(self
            .node
            .children()
            .map(|node| Self { node, ..self })
            .collect())
    }

    pub(super) fn list_of<T>(self, read: impl Fn(Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.into_iter().map(read).collect()
    }

    pub(super) fn number<T: std::str::FromStr>(self) -> Result<T> {
        let content = self.content();
        let figures = content.trim();
        figures
            .strip_suffix(".0")
            .unwrap_or(figures)
            .parse()
            .map_err(|_| self.expected("a whole number in range"))
    }

    pub(super) fn flag(self) -> Result<bool> {
        match &*self.content() {
            "true" | "1" => Ok(true),
            "false" | "0" => Ok(false),
            _ => Err(self.expected("true or false")),
        }
    }

    /// The row and column as written, where 0 and N+1 are outside the grid.
    pub(super) fn position(self) -> Result<(usize, usize)> {
        Cell::numbers_in(&self.content()).ok_or_else(|| self.expected("a cell such as R1C2"))
    }

    pub(super) fn cell(self) -> Result<Cell> {
        self.content()
            .parse()
            .map_err(|_| self.expected("a cell of the grid, such as R1C2"))
    }

    pub(super) fn cells(self) -> Result<Vec<Cell>> {
        self.list_of(Self::cell)
    }

    pub(super) fn exact_cells<const N: usize>(self) -> Result<[Cell; N]> {
        self.cells()?
            .try_into()
            .map_err(|_| self.expected(&format!("a list of {N} cells")))
    }

    pub(super) fn expected(self, what: &str) -> Error {
        self.error(format!("{:?} is not {what}", shortened(&self.content())))
    }
}

pub(super) fn shortened(text: &str) -> String {
    text.chars().take(MAX_QUOTED_CHARACTERS).collect()
}
