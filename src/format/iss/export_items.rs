//! The lines of a puzzle as they are written, and the general items, which can state any rule.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use super::export_codes::{Machine, pair_key, percent_encoded};
use crate::puzzle::{Board, Cell, Puzzle};

pub(super) struct Items<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) board: &'a Board,
    /// One for each item. That of a group has line breaks.
    pub(super) lines: Vec<String>,
    /// What the notation calls each layer.
    pub(super) layers: BTreeMap<&'a str, String>,
    /// Whether the regions are the notation's boxes or jigsaw, which its named rules refer to.
    pub(super) has_own_regions: bool,
    /// The type and the place of each outside clue so far.
    pub(super) outside: BTreeSet<String>,
    /// How many groups are open.
    pub(super) depth: usize,
    /// That of the labelled rule whose parts are being written.
    pub(super) label: Option<String>,
    /// The name that general items carry.
    pub(super) name: String,
}

impl Items<'_> {
    /// `head` is the type, and the arguments before the cells.
    pub(super) fn add(&mut self, head: impl Display, cells: &[Cell]) {
        self.lines.push(format!(".{head}{}", self.list(cells)));
    }

    pub(super) fn list(&self, cells: &[Cell]) -> String {
        let arguments = cells.iter().map(|&cell| format!("~{}", self.cell(cell)));
        arguments.collect()
    }

    pub(super) fn cell(&self, cell: Cell) -> String {
        let mut layers = self.board.layers().iter();
        let Some(layer) = layers.find(|layer| Some(layer.name()) == cell.layer()) else {
            return format!("R{}C{}", figure(cell.row()), figure(cell.column()));
        };
        let name = &self.layers[layer.name()];
        match layer.rows() * layer.columns() {
            1 => name.clone(),
            _ => format!("{name}{}", cell.row() * layer.columns() + cell.column() + 1),
        }
    }

    /// A cell holds one of these values.
    pub(super) fn add_given(&mut self, cell: Cell, values: &[u16]) {
        let cell = self.cell(cell);
        if values.is_empty() {
            self.lines.push(format!(".NFA~~_impossible%20cell~{cell}"));
        } else {
            self.lines.push(format!(".~{cell}_{}", joined(values)));
        }
    }

    /// `kind` is `Pair` for successive cells of each list, or `PairX` for any two.
    pub(super) fn add_pairs(
        &mut self,
        kind: &str,
        lists: &[impl AsRef<[Cell]>],
        allows: impl Fn(i64, i64) -> bool,
    ) {
        let lists = lists
            .iter()
            .map(AsRef::as_ref)
            .filter(|list| list.len() > 1);
        let lists: Vec<_> = lists.map(|list| self.list(list)).collect();
        if !lists.is_empty() {
            let key = pair_key(self.board.values(), allows);
            self.add_named(&format!("{kind}~{key}"), &lists.join("~"));
        }
    }

    /// `step` takes a position in `cells`, a state and a value. `None` if there are too many states.
    pub(super) fn add_steps<S: Ord + Clone>(
        &mut self,
        cells: &[Cell],
        start: S,
        step: impl Fn(usize, &S, i64) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Option<()> {
        let machine = Machine::unrolled(cells.len(), self.board.values(), start, step, accepts)?;
        self.add_machine(&machine, &[cells.to_vec()]);
        Some(())
    }

    pub(super) fn add_machine(&mut self, machine: &Machine, segments: &[Vec<Cell>]) {
        let lists: Vec<_> = segments.iter().map(|cells| self.list(cells)).collect();
        self.add_named(&format!("NFA~{}", machine.code()), &lists.join("~-"));
    }

    /// A code is long, so successive items that have the same one become one item.
    fn add_named(&mut self, head: &str, lists: &str) {
        let head = format!(".{head}~_{}", percent_encoded(&self.name, b"-"));
        match self.lines.last_mut() {
            Some(last) if self.depth == 0 && last.starts_with(&format!("{head}~")) => {
                *last += &format!("~{lists}");
            }
            _ => self.lines.push(head + lists),
        }
    }

    /// Puts the lines from `first` on into an `Or` or an `And`.
    pub(super) fn enclose(&mut self, kind: &str, first: usize) {
        if kind == "And" && first == self.lines.len() {
            // No group is empty, so one that demands nothing says what always holds.
            self.add_given(Cell::new(0, 0), &Vec::from_iter(self.board.values()));
            return;
        }
        let inner = self.lines.split_off(first).join("\n").replace('\n', "\n  ");
        self.lines.push(format!(".{kind}\n  {inner}\n.End"));
    }
}

/// The one character for a row or a column that counts from 0.
pub(super) fn figure(index: usize) -> char {
    char::from_digit(index as u32 + 1, 36).unwrap_or('?')
}

pub(super) fn joined(numbers: &[impl ToString]) -> String {
    Vec::from_iter(numbers.iter().map(ToString::to_string)).join("_")
}
