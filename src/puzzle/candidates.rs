//! The answer to "what can go here?", gathered one solution at a time.

use super::{Cell, DigitSet, Grid, Shape};

/// For each cell, the digits that occur there in some solution: see
/// [`Solver::candidates`](crate::Solver::candidates).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidates {
    shape: Shape,
    sets: Vec<DigitSet>,
}

impl Candidates {
    /// The shape of the puzzle.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The digits of a cell, in rising order. A cell outside the grid has none.
    pub fn get(&self, cell: Cell) -> Vec<u16> {
        self.set(cell).iter().collect()
    }

    pub(crate) fn none(shape: Shape) -> Self {
        Self {
            shape,
            sets: vec![DigitSet::EMPTY; shape.cell_count()],
        }
    }

    pub(crate) fn add(&mut self, solution: &Grid) {
        for (set, &digit) in self.sets.iter_mut().zip(solution.digits()) {
            set.insert(digit);
        }
    }

    pub(crate) fn set(&self, cell: Cell) -> DigitSet {
        if self.shape.contains(cell) {
            self.sets[self.shape.index_of(cell)]
        } else {
            DigitSet::EMPTY
        }
    }
}
