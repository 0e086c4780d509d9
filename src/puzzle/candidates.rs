//! The answer to "what can go here?", gathered one solution at a time.

use super::{Board, Cell, DigitSet, Grid, Shape};

/// For each cell, the digits that occur there in some solution: see
/// [`Solver::candidates`](crate::Solver::candidates).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidates {
    board: Board,
    sets: Vec<DigitSet>,
}

impl Candidates {
    /// The shape of the puzzle.
    pub fn shape(&self) -> Shape {
        self.board.shape()
    }

    /// The board of the puzzle.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The digits of a cell, in rising order. A cell outside the grid has none.
    pub fn get(&self, cell: Cell) -> Vec<u16> {
        self.set(cell).iter().collect()
    }

    pub(crate) fn none(board: &Board) -> Self {
        Self {
            board: board.clone(),
            sets: vec![DigitSet::EMPTY; board.slot_count()],
        }
    }

    pub(crate) fn add(&mut self, solution: &Grid) {
        for (cell, digit) in solution.filled() {
            self.sets[self.board.slot_of(cell)].insert(digit);
        }
    }

    pub(crate) fn set(&self, cell: Cell) -> DigitSet {
        if self.board.contains(cell) {
            self.sets[self.board.slot_of(cell)]
        } else {
            DigitSet::EMPTY
        }
    }
}
