//! The board between two steps of an explanation, so that a step can be drawn where it applies.

use super::{Cell, DigitSet, Grid, Puzzle, Step};

/// The digits placed so far, and the candidates of each cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub(crate) digits: Grid,
    pub(crate) sets: Vec<DigitSet>,
    regions: Vec<Option<usize>>,
}

impl Position {
    /// The start: each cell's pencil marks, or all digits, less the givens that it sees.
    pub fn new(puzzle: &Puzzle) -> Self {
        let shape = puzzle.shape();
        let mut position = Self {
            digits: Grid::empty(shape),
            sets: shape.cells().map(|cell| puzzle.allowed_in(cell)).collect(),
            regions: shape.cells().map(|cell| puzzle.region_of(cell)).collect(),
        };
        for (cell, digit) in puzzle.givens().filled() {
            position.place(cell, digit);
        }
        position
    }

    /// Takes a step. Cells and digits that the grid lacks are ignored.
    pub fn apply(&mut self, step: &Step) {
        let shape = self.digits.shape();
        for &(cell, digit) in step.removes() {
            if shape.contains(cell) {
                self.remove(shape.index_of(cell), digit);
            }
        }
        for &(cell, digit) in step.places() {
            self.place(cell, digit);
        }
    }

    /// The digit that is given or placed in a cell.
    pub fn digit(&self, cell: Cell) -> Option<u16> {
        self.digits.get(cell)
    }

    /// A cell's candidates, in rising order: its digit if it is filled, none outside the grid.
    pub fn candidates(&self, cell: Cell) -> Vec<u16> {
        let shape = self.digits.shape();
        if !shape.contains(cell) {
            return Vec::new();
        }
        self.sets[shape.index_of(cell)].iter().collect()
    }

    /// The digits that are given or placed.
    pub(crate) fn grid(&self) -> &Grid {
        &self.digits
    }

    fn place(&mut self, cell: Cell, digit: u16) {
        if self.digits.set(cell, digit).is_err() {
            return;
        }
        let shape = self.digits.shape();
        let region = self.regions[shape.index_of(cell)];
        for (index, other) in shape.cells().enumerate() {
            let shares_region = region.is_some() && self.regions[index] == region;
            if shares_region || other.row() == cell.row() || other.column() == cell.column() {
                self.remove(index, digit);
            }
        }
        self.sets[shape.index_of(cell)] = DigitSet::only(digit);
    }

    fn remove(&mut self, index: usize, digit: u16) {
        if self.sets[index].contains(digit) {
            self.sets[index] = self.sets[index] - DigitSet::only(digit);
        }
    }
}
