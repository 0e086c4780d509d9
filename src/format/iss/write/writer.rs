//! What the writing of one rule needs to know of its puzzle, and of the items before it.

use std::collections::{BTreeMap, BTreeSet};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::board::{Layout, layer_names};
use crate::deduce::Geometry;
use crate::format::iss::codes::bit_list;
use crate::format::iss::names::grid_cell_name;
use crate::format::iss::syntax::{Item, joined};
use crate::puzzle::{Board, Cell, Grid, Puzzle};

/// A name keeps no character that parts items, arguments or lists.
const ESCAPED_IN_NAME: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');

pub(in crate::format::iss) struct Writer<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) board: &'a Board,
    pub(super) geometry: Geometry,
    pub(super) layout: Layout,
    /// What the notation calls each layer.
    pub(super) layers: BTreeMap<&'a str, String>,
    /// The places at which a further item would replace an earlier one, each with that item's type.
    pub(super) taken: BTreeSet<String>,
    pub(super) within: Within,
}

/// Where an item stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Within {
    Nothing,
    And,
    Or,
}

impl<'a> Writer<'a> {
    pub(in crate::format::iss) fn new(puzzle: &'a Puzzle) -> Self {
        let layers = layer_names(puzzle);
        Self {
            puzzle,
            board: puzzle.board(),
            geometry: Geometry::of(puzzle),
            layout: Layout::of(puzzle, &layers),
            layers,
            taken: BTreeSet::new(),
            within: Within::Nothing,
        }
    }

    pub(super) fn cell(&self, cell: Cell) -> String {
        let mut layers = self.board.layers().iter();
        let Some(layer) = layers.find(|layer| Some(layer.name()) == cell.layer()) else {
            return grid_cell_name(cell);
        };
        let name = &self.layers[layer.name()];
        match layer.rows() * layer.columns() {
            1 => name.clone(),
            _ => format!("{name}{}", cell.row() * layer.columns() + cell.column() + 1),
        }
    }

    /// A type, its first arguments, and then lists of cells with a `-` between them.
    pub(super) fn item(
        &self,
        name: &str,
        first: &[&dyn ToString],
        lists: &[impl AsRef<[Cell]>],
    ) -> Item {
        let mut arguments = Vec::from_iter(first.iter().map(|argument| argument.to_string()));
        for (index, list) in lists.iter().enumerate() {
            arguments.extend((index > 0).then(|| "-".into()));
            arguments.extend(list.as_ref().iter().map(|&cell| self.cell(cell)));
        }
        Item::new(name, arguments)
    }

    /// A `Pair`, a `PairX` or an `NFA`.
    pub(super) fn coded(
        &self,
        name: &str,
        code: &str,
        label: &str,
        lists: &[impl AsRef<[Cell]>],
    ) -> Item {
        let label = format!("_{}", utf8_percent_encode(label, ESCAPED_IN_NAME));
        self.item(name, &[&code, &label], lists)
    }

    pub(super) fn pair_key(&self, allows: impl Fn(u16, u16) -> bool) -> String {
        let mut bits = Vec::new();
        for one in self.board.values() {
            bits.extend(self.board.values().map(|next| allows(one, next)));
        }
        bit_list(&bits)
    }

    /// A cell holds one of these values.
    pub(super) fn given(&self, cell: Cell, values: &[u16]) -> Item {
        match values {
            [] => self.item("Sum", &[&-1], &[[cell]]),
            _ => Item::new(
                "Given",
                vec![format!("{}_{}", self.cell(cell), joined(values))],
            ),
        }
    }

    /// One item for each row.
    pub(super) fn givens(&self, solution: Option<&Grid>) -> Vec<Item> {
        let board = self.board;
        let cells = Vec::from_iter(board.cells());
        let mut items = Vec::new();
        for row in cells.chunk_by(|one, next| one.shares_layer(*next) && one.row() == next.row()) {
            let mut arguments = Vec::new();
            for &cell in row {
                let digits = match solution.and_then(|solution| solution.get(cell)) {
                    Some(digit) => vec![digit],
                    None => self.puzzle.allowed_in(cell).iter().collect(),
                };
                let values = Vec::from_iter(digits.iter().map(|&digit| board.value_of(digit)));
                // A `Var` has all of the board's values.
                let all = match cell.layer() {
                    Some(name) if !self.layers[name].starts_with('V') => board.size_at(cell),
                    _ => board.size(),
                };
                match values.len() {
                    0 => items.push(self.given(cell, &values)),
                    count if count < all => arguments.extend(self.given(cell, &values).arguments),
                    _ => {}
                }
            }
            items.extend((!arguments.is_empty()).then(|| Item::new("Given", arguments)));
        }
        items
    }
}

/// A code is long, so successive items from `open` on that have the same one become one item.
pub(super) fn append(item: Item, items: &mut Vec<Item>, open: usize) {
    let is_coded = matches!(&item.name[..], "Pair" | "PairX" | "NFA");
    match items[open..].last_mut() {
        Some(last)
            if is_coded && last.name == item.name && last.arguments[..2] == item.arguments[..2] =>
        {
            last.arguments.push(String::new());
            last.arguments.extend_from_slice(&item.arguments[2..]);
        }
        _ => items.push(item),
    }
}

/// One item that holds when all these do.
pub(super) fn all_of(mut items: Vec<Item>) -> Item {
    match items.len() {
        1 => items.remove(0),
        _ => Item::holding("And", items),
    }
}
