//! Typed access to parsed JSON, with errors that say where.

use crate::error::{Error, Result};
use crate::format::text::Text;
use crate::format::tree::{Form, Node};
use crate::puzzle::Cell;

/// How much of the input an error message quotes.
const MAX_QUOTED_CHARACTERS: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) text: &'a Text,
    pub(super) node: Node<'a>,
    /// The top-level key that the value is under.
    pub(super) key: &'a str,
}

impl<'a> Value<'a> {
    /// The value as written, without its quotes.
    pub(super) fn source(self) -> &'a str {
        self.text.get(&self.node.span())
    }

    pub(super) fn error(self, message: impl std::fmt::Display) -> Error {
        self.text.error_at(
            self.node.span().start,
            format!("in {:?}: {message}", shortened(self.key)),
        )
    }

    /// Null, false, an empty string and an empty list all mean the same as no value.
    pub(super) fn is_set(self) -> bool {
        match self.node.form() {
            Form::Word => !matches!(self.source(), "null" | "false"),
            Form::Quoted => !self.source().trim().is_empty(),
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

    pub(super) fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.node
            .members()
            .map(move |(key, node)| (self.text.get(&key.span()), Self { node, ..self }))
    }

    /// A member, even if it is null. Of two with one name, the last counts.
    pub(super) fn member(self, name: &str) -> Option<Self> {
        self.members()
            .filter(|&(key, _)| key == name)
            .last()
            .map(|(_, value)| value)
    }

    pub(super) fn get(self, name: &str) -> Option<Self> {
        self.member(name).filter(|value| value.is_set())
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
        let source = self.source().trim();
        source
            .strip_suffix(".0")
            .unwrap_or(source)
            .parse()
            .map_err(|_| self.expected("a whole number in range"))
    }

    pub(super) fn flag(self) -> Result<bool> {
        match self.source() {
            "true" | "1" => Ok(true),
            "0" => Ok(false),
            _ => Err(self.expected("true or false")),
        }
    }

    /// The row and column as written, where 0 and N+1 are outside the grid.
    pub(super) fn position(self) -> Result<(usize, usize)> {
        Cell::numbers_in(self.source()).ok_or_else(|| self.expected("a cell such as R1C2"))
    }

    pub(super) fn cell(self) -> Result<Cell> {
        self.source()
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
        self.error(format!("{:?} is not {what}", shortened(self.source())))
    }
}

pub(super) fn shortened(text: &str) -> String {
    text.chars().take(MAX_QUOTED_CHARACTERS).collect()
}
