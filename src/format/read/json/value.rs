//! A parsed value together with its text, and the small things that it may spell.

use std::sync::Arc;

use crate::error::Error;
use crate::format::read::extras::{Place, Position};
use crate::format::read::row::number;
use crate::format::read::slices::split_words;
use crate::format::read::thresholds::FEWEST_CELLS;
use crate::format::read::words::is_cell;
use crate::format::text::Text;
use crate::format::tree::{Form, Node};
use crate::puzzle::Cell;

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) text: &'a Arc<Text>,
    pub(super) node: Node<'a>,
}

impl<'a> Value<'a> {
    pub(super) fn form(self) -> Form {
        self.node.form()
    }

    pub(super) fn source(self) -> &'a str {
        self.text.get(&self.node.span())
    }

    pub(super) fn place(self) -> Place {
        Place::at(self.text, self.node.span().start)
    }

    pub(super) fn line(self) -> usize {
        self.text.line_at(self.node.span().start)
    }

    pub(super) fn error(self, message: impl ToString) -> Error {
        self.place().error(message)
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.node.children().map(move |node| Self { node, ..self })
    }

    pub(super) fn members(self) -> impl Iterator<Item = (&'a str, Self)> {
        let members = self.node.members();
        members.map(move |(key, node)| (self.text.get(&key.span()), Self { node, ..self }))
    }

    /// The first member that has one of these names.
    pub(super) fn member(self, names: &[&str]) -> Option<Self> {
        let is_wanted = |key: &str| names.iter().any(|name| key.eq_ignore_ascii_case(name));
        let (_, value) = self.members().find(|(key, _)| is_wanted(key))?;
        Some(value)
    }

    pub(super) fn is_object(self) -> bool {
        self.members().next().is_some()
    }

    pub(super) fn number(self) -> Option<usize> {
        number(self.source()).or_else(|| self.source().parse::<u16>().ok().map(usize::from))
    }

    pub(super) fn is_one_of(self, words: &[&str]) -> bool {
        words
            .iter()
            .any(|word| self.source().eq_ignore_ascii_case(word))
    }

    /// Whether it is false, or has nothing in it.
    pub(super) fn is_off(self) -> bool {
        match self.form() {
            Form::List => self
                .children()
                .all(|child| child.form() == Form::Key || child.is_off()),
            _ => self.is_one_of(&["", "false", "null", "none", "nil", "no", "off", "0"]),
        }
    }

    /// The items of a flat list of cells.
    pub(super) fn cells(self) -> Option<Vec<&'a str>> {
        if self.form() != Form::List {
            return None;
        }
        let cell = |child: Self| match child.form() {
            Form::Word if child.source().len() < FEWEST_CELLS => Some(child.source()),
            Form::Quoted => Some(child.source().trim()).filter(|word| is_cell(word)),
            _ => None,
        };
        self.children().map(cell).collect()
    }

    /// The items of a list of exactly this many numbers.
    pub(super) fn numbers<const COUNT: usize>(self) -> Option<[usize; COUNT]> {
        let items = self.children().take(COUNT + 1).map(Self::number);
        items.collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// A cell written as `[r, c]`, `{row, col}`, `{x, y}` or `"r1c2"`.
    pub(super) fn coordinates(self) -> Option<Position> {
        if self.form() != Form::List {
            let (row, column) = Cell::numbers_in(self.source())?;
            return Some(Position::Named(row, column));
        }
        if let Some([row, column]) = self.numbers() {
            return Some(Position::Pair(row, column));
        }
        let row = self.member(&["row", "r", "y"])?.number()?;
        let column = self.member(&["col", "column", "c", "x"])?.number()?;
        Some(Position::RowColumn(row, column))
    }

    /// A list of cells, which may also be numbered row by row, or named in one string.
    pub(super) fn positions(self) -> Option<Vec<Position>> {
        let positions: Option<Vec<_>> = if self.form() == Form::Quoted {
            let names = split_words(self.source(), [' ', ',']);
            let numbers = names.map(Cell::numbers_in);
            numbers
                .map(|pair| pair.map(|(row, column)| Position::Named(row, column)))
                .collect()
        } else {
            let position = |item: Self| item.coordinates().or(item.number().map(Position::Index));
            self.children().map(position).collect()
        };
        positions.filter(|positions| !positions.is_empty())
    }

    /// Whether cells are named anywhere within. One bare pair may be a size, and does not count.
    pub(super) fn mentions_cells(self) -> bool {
        if self.form() == Form::Quoted {
            return self.positions().is_some();
        }
        let is_chess_name = |item: Self| {
            matches!(
                item.source().as_bytes(),
                [b'A'..=b'I' | b'a'..=b'i', b'1'..=b'9']
            )
        };
        let is_cell = |item: Self| item.coordinates().is_some() || is_chess_name(item);
        let lists_cells = !self.is_object() && self.children().any(is_cell);
        lists_cells || self.children().any(Self::mentions_cells)
    }
}
