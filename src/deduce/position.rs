//! The board between two steps of an explanation, so that a step can be drawn where it applies.

use std::sync::Arc;

use super::domains::Domains;
use super::facts::Candidate;
use super::geometry::Geometry;
use crate::puzzle::{Cell, Grid, Puzzle, Step};

/// The digits placed so far, and the candidates of each cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    digits: Grid,
    domains: Domains,
}

impl Position {
    /// The start: each cell's pencil marks, or all digits, less the givens that it sees.
    pub fn new(puzzle: &Puzzle) -> Self {
        Self {
            digits: puzzle.givens().clone(),
            domains: Domains::start(puzzle, &Arc::new(Geometry::of(puzzle))),
        }
    }

    /// Takes a step. Cells and digits that the grid lacks are ignored.
    pub fn apply(&mut self, step: &Step) {
        for &(cell, digit) in step.removes() {
            if let Some(removed) = self.candidate(cell, digit) {
                self.domains.remove(removed.cell, [digit], &mut ());
            }
        }
        for &(cell, digit) in step.places() {
            if let (Some(placed), Ok(())) =
                (self.candidate(cell, digit), self.digits.set(cell, digit))
            {
                self.domains.place(placed, &mut ());
            }
        }
    }

    /// The digit that is given or placed in a cell.
    pub fn digit(&self, cell: Cell) -> Option<u16> {
        self.digits.get(cell)
    }

    /// A cell's candidates, in rising order: its digit if it is filled, none outside the grid.
    pub fn candidates(&self, cell: Cell) -> Vec<u16> {
        let geometry = self.domains.geometry();
        match self.digit(cell) {
            Some(digit) => vec![digit],
            None if !geometry.board().contains(cell) => Vec::new(),
            None => self.domains.options(geometry.index_of(cell)).collect(),
        }
    }

    /// The digits that are given or placed.
    pub(crate) fn grid(&self) -> &Grid {
        &self.digits
    }

    fn candidate(&self, cell: Cell, digit: u16) -> Option<Candidate> {
        let geometry = self.domains.geometry();
        geometry.board().check_cell(cell).ok()?;
        geometry.board().check_digit(cell, digit).ok()?;
        Some(Candidate {
            cell: geometry.index_of(cell),
            digit,
        })
    }
}
