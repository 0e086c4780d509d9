//! Which cells may be taken to differ: those of the board's groups, and of any that rules add.

use std::sync::Arc;

use super::geometry::{CellIndex, Geometry};
use super::rules::{Constraint, Sourced};
use super::tuning::MOST_CELLS_IN_MATRIX;
use crate::lists::Lists;

const WORD: usize = u64::BITS as usize;

#[derive(Clone)]
pub(crate) struct Peers {
    geometry: Arc<Geometry>,
    /// The groups that rules add, each in rising order.
    groups: Lists<CellIndex>,
    /// For each cell, its places in `groups`.
    groups_of_cells: Lists<usize>,
    /// For each cell, `words` words with a bit for each peer. Only rules need it, and a large
    /// board goes without.
    matrix: Vec<u64>,
    words: usize,
}

impl Peers {
    /// Trusts the board, and those of the constraints that keep cells different.
    pub(crate) fn new(geometry: &Arc<Geometry>, constraints: &[Sourced]) -> Self {
        let mut groups = Lists::default();
        let mut members = Vec::new();
        for sourced in constraints {
            match &sourced.constraint {
                Constraint::Distinct(cells) if !geometry.share_group(cells) => {
                    members.extend(cells.iter().map(|&cell| (cell, groups.len())));
                    let mut sorted = cells.clone();
                    sorted.sort_unstable();
                    groups.push(sorted);
                }
                _ => {}
            }
        }
        let mut peers = Self {
            geometry: Arc::clone(geometry),
            groups,
            groups_of_cells: Lists::grouped(geometry.cell_count(), &members),
            matrix: Vec::new(),
            words: geometry.cell_count().div_ceil(WORD),
        };
        if !constraints.is_empty() && geometry.cell_count() <= MOST_CELLS_IN_MATRIX {
            peers.matrix = peers.tabulate();
        }
        peers
    }

    /// The board's groups, and then those of the rules.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &[CellIndex]> + Clone {
        let of_board = self.geometry.groups.iter().map(|group| &group.cells[..]);
        of_board.chain(self.groups.iter())
    }

    /// The groups that hold a cell, each in rising order.
    pub(crate) fn groups_of(&self, cell: CellIndex) -> impl Iterator<Item = &[CellIndex]> {
        let of_board = self.geometry.groups_of(cell);
        let of_board = of_board.map(|group| &self.geometry.groups[group].cells[..]);
        of_board.chain(self.rule_groups_of(cell))
    }

    #[inline]
    pub(super) fn rule_groups_of(&self, cell: CellIndex) -> impl Iterator<Item = &[CellIndex]> {
        self.groups_of_cells
            .get(cell)
            .iter()
            .map(|&group| self.groups.get(group))
    }

    #[inline]
    pub(crate) fn differ(&self, one: CellIndex, other: CellIndex) -> bool {
        if let Some(word) = self.matrix.get(one * self.words + other / WORD) {
            return word >> (other % WORD) & 1 == 1;
        }
        one != other
            && self
                .groups_of(one)
                .any(|group| group.binary_search(&other).is_ok())
    }

    /// The length of a [row](Self::row), or 0 if there is no matrix.
    #[inline]
    pub(super) fn words(&self) -> usize {
        if self.matrix.is_empty() {
            0
        } else {
            self.words
        }
    }

    /// A bit for each peer of a cell.
    #[inline]
    pub(super) fn row(&self, cell: CellIndex) -> &[u64] {
        &self.matrix[cell * self.words..][..self.words]
    }

    fn tabulate(&self) -> Vec<u64> {
        let mut matrix = vec![0; self.geometry.cell_count() * self.words];
        let mut members = vec![0; self.words];
        for group in self.groups() {
            members.fill(0);
            for cell in group {
                members[cell / WORD] |= 1 << (cell % WORD);
            }
            for cell in group {
                let row = &mut matrix[cell * self.words..][..self.words];
                row.iter_mut()
                    .zip(&members)
                    .for_each(|(word, more)| *word |= more);
                row[cell / WORD] &= !(1 << (cell % WORD));
            }
        }
        matrix
    }
}
