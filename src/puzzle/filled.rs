//! How the verifier reads a grid.

use std::collections::HashSet;

use super::verify_digits::all_equal;
use super::{Cell, Grid, Puzzle};

/// A grid with its puzzle, for the rules that need more than a list of digits.
pub(super) struct Filled<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) grid: &'a Grid,
}

impl Filled<'_> {
    /// The value that the cell shows.
    pub(super) fn at(&self, cell: Cell) -> u64 {
        self.grid.board().value_of(self.grid[cell]).into()
    }

    pub(super) fn read(&self, cells: &[Cell]) -> Vec<u64> {
        cells.iter().map(|&cell| self.at(cell)).collect()
    }

    /// A line may cross itself, and a cell need not differ from itself.
    pub(super) fn read_once_each(&self, cells: &[Cell]) -> Vec<u64> {
        let different: HashSet<_> = cells.iter().collect();
        different.into_iter().map(|&cell| self.at(cell)).collect()
    }

    pub(super) fn sum(&self, cells: &[Cell]) -> u64 {
        cells.iter().map(|&cell| self.at(cell)).sum()
    }

    pub(super) fn weighted_sum(&self, terms: &[(Cell, i32)]) -> i64 {
        let product = |&(cell, weight): &(Cell, i32)| self.at(cell) as i64 * i64::from(weight);
        terms.iter().map(product).sum()
    }

    pub(super) fn is_filled(&self, cell: Cell) -> bool {
        self.grid.get(cell).is_some()
    }

    /// Whether `cell` names a position in its house whose digit names `cell` in turn, or is
    /// still blank.
    pub(super) fn indexes(&self, cell: Cell, cell_at: impl Fn(usize) -> Option<Cell>) -> bool {
        let named_by = |pointer| {
            let position = (self.at(pointer) as usize).checked_sub(1)?;
            cell_at(position).filter(|&named| self.grid.board().contains(named))
        };
        named_by(cell).is_some_and(|named| !self.is_filled(named) || named_by(named) == Some(cell))
    }

    pub(super) fn region_around(&self, cell: Cell) -> Vec<Cell> {
        let region = self.puzzle.region_of(cell);
        let cells = self.grid.board().main_cells();
        cells
            .filter(|&other| self.puzzle.region_of(other) == region)
            .collect()
    }

    pub(super) fn has_equal_region_sums(&self, line: &[Cell]) -> bool {
        let region = |cell| self.puzzle.region_of(cell);
        let pieces = line.chunk_by(|&one, &next| region(one) == region(next));
        let in_regions = pieces.filter(|piece| region(piece[0]).is_some());
        all_equal(in_regions.map(|piece| self.sum(piece)))
    }
}
