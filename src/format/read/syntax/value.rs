//! A parsed value together with its text, and the small things that it may spell.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use crate::error::Error;
use crate::format::read::address::Address;
use crate::format::read::lexer::{is_cell, is_square_name, number, split_words};
use crate::format::read::thresholds::FEWEST_CELLS;
use crate::format::text::{Place, Text};
use crate::format::tree::{Form, Node, Tree, unescape};
use crate::puzzle::Cell;

const VALUE_KEYS: [&str; 8] = ["value", "val", "v", "digit", "d", "number", "num", "n"];

pub(crate) struct Document {
    pub(crate) text: Arc<Text>,
    pub(crate) tree: Tree,
    /// The strings that have escapes or entities, by their offsets.
    pub(crate) decoded: HashMap<usize, Arc<Text>>,
    /// Why the tree is not the whole document, if it is not.
    pub(crate) fault: Option<Error>,
}

impl Document {
    pub(crate) fn roots(&self) -> impl Iterator<Item = Value<'_>> {
        self.tree.roots().map(|node| Value {
            document: self,
            node,
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    document: &'a Document,
    pub(crate) node: Node<'a>,
}

impl<'a> Value<'a> {
    pub(crate) fn form(self) -> Form {
        self.node.form()
    }

    /// What the value spells, as a slice of [`Self::text`].
    pub(crate) fn source(self) -> &'a str {
        match self.decoded() {
            Some(text) => text.as_str(),
            None => self.document.text.get(&self.node.span()),
        }
    }

    /// A string of JSON, with its characters as they were written.
    pub(crate) fn written(self) -> Cow<'a, str> {
        unescape(self.document.text.get(&self.node.span()))
    }

    pub(crate) fn text(self) -> &'a Arc<Text> {
        self.decoded().unwrap_or(&self.document.text)
    }

    fn decoded(self) -> Option<&'a Arc<Text>> {
        let is_string = !matches!(self.form(), Form::List | Form::Unclosed);
        self.document
            .decoded
            .get(&self.node.span().start)
            .filter(|_| is_string)
    }

    pub(crate) fn place(self) -> Place {
        self.document.text.place_at(self.node.span().start)
    }

    pub(crate) fn error(self, message: impl ToString) -> Error {
        self.place().error(message)
    }

    pub(crate) fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.node.children().map(move |node| Self { node, ..self })
    }

    pub(crate) fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        let members = self.node.members();
        members.map(move |(key, node)| (Self { node: key, ..self }.source(), Self { node, ..self }))
    }

    /// The member that has one of these names. Of a repeated key, the last counts.
    pub(crate) fn member(self, names: &[&str]) -> Option<Self> {
        let is_wanted = |key: &str| names.iter().any(|name| key.eq_ignore_ascii_case(name));
        let mut wanted = self.members().filter(|(key, _)| is_wanted(key));
        let (first_key, first) = wanted.next()?;
        let repeats = wanted.filter(|&(key, _)| key == first_key);
        Some(repeats.last().map_or(first, |(_, last)| last))
    }

    pub(crate) fn is_object(self) -> bool {
        self.members().next().is_some()
    }

    pub(crate) fn number(self) -> Option<usize> {
        number(self.source()).or_else(|| self.source().parse::<u16>().ok().map(usize::from))
    }

    pub(crate) fn is_one_of(self, words: &[&str]) -> bool {
        words
            .iter()
            .any(|word| self.source().eq_ignore_ascii_case(word))
    }

    /// Whether it is false, or has nothing in it.
    pub(crate) fn is_off(self) -> bool {
        match self.form() {
            Form::List => self
                .children()
                .all(|child| child.form() == Form::Key || child.is_off()),
            _ => self.is_one_of(&["", "false", "null", "none", "nil", "no", "off", "0"]),
        }
    }

    /// The items of a flat list of cells.
    pub(crate) fn cells(self) -> Option<Vec<&'a str>> {
        if self.form() != Form::List {
            return None;
        }
        self.children().map(Self::cell).collect()
    }

    /// A slice of the document's own text.
    fn cell(self) -> Option<&'a str> {
        match self.form() {
            _ if self.decoded().is_some() => None,
            Form::Word if self.source().len() < FEWEST_CELLS => Some(self.source()),
            Form::Quoted => Some(self.source().trim()).filter(|word| is_cell(word)),
            // ipuz wraps a cell that has a style.
            Form::List if self.member(&["style"]).is_some() && self.members().count() <= 2 => {
                match self.member(&["given", "value"]) {
                    Some(given) => given.cell(),
                    None => (self.members().count() == 1).then(|| &self.source()[..0]),
                }
            }
            _ => None,
        }
    }

    /// What a cell that is an object or an element holds.
    pub(crate) fn cell_value(self) -> Option<Self> {
        self.member(&VALUE_KEYS)
    }

    /// The items of a list of exactly this many numbers.
    pub(crate) fn numbers<const COUNT: usize>(self) -> Option<[usize; COUNT]> {
        let items = self.children().take(COUNT + 1).map(Self::number);
        items.collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// A cell written as `[r, c]`, `{row, col}`, `{x, y}` or `"r1c2"`.
    pub(crate) fn coordinates(self) -> Option<Address> {
        if self.form() != Form::List {
            let (row, column) = Cell::numbers_in(self.source())?;
            return Some(Address::Named(row, column));
        }
        if let Some([row, column]) = self.numbers() {
            return Some(Address::Pair(row, column));
        }
        let row = self.member(&["row", "r", "y"])?.number()?;
        let column = self.member(&["col", "column", "c", "x"])?.number()?;
        Some(Address::RowColumn(row, column))
    }

    /// A list of cells, which may also be numbered row by row, or named in one string.
    pub(crate) fn addresses(self) -> Option<Vec<Address>> {
        let addresses: Option<Vec<_>> = if self.form() == Form::Quoted {
            let names = split_words(self.source(), [' ', ',']);
            let numbers = names.map(Cell::numbers_in);
            numbers
                .map(|pair| pair.map(|(row, column)| Address::Named(row, column)))
                .collect()
        } else {
            let address = |item: Self| item.coordinates().or(item.number().map(Address::Index));
            self.children().map(address).collect()
        };
        addresses.filter(|addresses| !addresses.is_empty())
    }

    /// Whether cells are named anywhere within. One bare pair may be a size, and does not count.
    pub(crate) fn mentions_cells(self) -> bool {
        if self.form() == Form::Quoted {
            return self.addresses().is_some();
        }
        let is_cell = |item: Self| item.coordinates().is_some() || is_square_name(item.source());
        let lists_cells = !self.is_object() && self.children().any(is_cell);
        lists_cells || self.children().any(Self::mentions_cells)
    }
}
