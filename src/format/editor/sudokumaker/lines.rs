//! Lines that branch or close: in some types, lists that share a cell are one line.

use std::collections::{BTreeMap, BTreeSet};

use crate::puzzle::Cell;

pub(super) type Line = Vec<Cell>;

/// The lists, gathered into the lines that they form. None may be empty.
pub(super) fn joined(lists: Vec<Line>) -> Vec<Vec<Line>> {
    let pieces = pieces(&lists, |_, _| true);
    let mut piece_of = BTreeMap::new();
    for (index, piece) in pieces.iter().enumerate() {
        piece_of.extend(piece.iter().map(|&cell| (cell, index)));
    }
    let mut lines = vec![Vec::new(); pieces.len()];
    for list in lists {
        lines[piece_of[&list[0]]].push(list);
    }
    lines
}

/// The groups of cells that hang together by the steps that are kept, in order of appearance.
pub(super) fn pieces(lists: &[Line], is_kept: impl Fn(Cell, Cell) -> bool) -> Vec<Vec<Cell>> {
    let mut next_to: BTreeMap<Cell, Vec<Cell>> = BTreeMap::new();
    for step in lists.iter().flat_map(|list| list.windows(2)) {
        if is_kept(step[0], step[1]) {
            next_to.entry(step[0]).or_default().push(step[1]);
            next_to.entry(step[1]).or_default().push(step[0]);
        }
    }
    let mut seen = BTreeSet::new();
    let mut pieces = Vec::new();
    for &start in lists.iter().flatten() {
        let mut piece = Vec::new();
        let mut waiting = vec![start];
        while let Some(cell) = waiting.pop() {
            if seen.insert(cell) {
                piece.push(cell);
                waiting.extend(next_to.get(&cell).into_iter().flatten());
            }
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }
    pieces
}

/// Each cell once, in order of appearance.
pub(super) fn once_each(cells: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    let mut seen = BTreeSet::new();
    cells
        .into_iter()
        .filter(|&cell| seen.insert(cell))
        .collect()
}
