//! What a player has written into a puzzle. It is kept apart from the clues, since it may be wrong.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Board, Cell, DigitSet, Grid, Puzzle};
use crate::error::{Error, Result};

/// A player's digits and pencil marks, from which [`Solver::hint`](crate::Solver::hint) starts.
///
/// It is made from a [`Grid`], or [read](crate::Entry::take_attempt) from a saved game. The digits
/// may include the givens or leave them blank.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Attempt {
    digits: Grid,
    marks: BTreeMap<Cell, DigitSet>,
}

impl Attempt {
    /// The digits that are written in.
    pub fn digits(&self) -> &Grid {
        &self.digits
    }

    /// The digits that the player has left to a cell, in rising order, or `None` if it has no marks.
    pub fn pencil_marks(&self, cell: Cell) -> Option<Vec<u16>> {
        self.marks.get(&cell).map(|left| left.iter().collect())
    }

    /// Replaces a cell's marks: every other digit is crossed out. With no digits, it has no marks.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the cell or a digit does not fit the grid.
    pub fn set_pencil_marks(
        &mut self,
        cell: Cell,
        digits: impl IntoIterator<Item = u16>,
    ) -> Result<()> {
        let board = self.digits.board();
        board.check_cell(cell)?;
        let mut left = DigitSet::EMPTY;
        for digit in digits {
            board.check_digit(cell, digit)?;
            left.insert(digit);
        }
        if left.is_empty() {
            self.marks.remove(&cell);
        } else {
            self.marks.insert(cell, left);
        }
        Ok(())
    }

    /// The puzzle that is left to solve: the player's digits are givens in it, and the marks of the
    /// open cells are pencil marks. The puzzle's own givens stand.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the puzzle has another board.
    pub fn applied_to(&self, puzzle: &Puzzle) -> Result<Puzzle> {
        check_board(self.digits.board(), puzzle.board())?;
        let mut rest = puzzle.clone();
        for cell in puzzle.board().cells() {
            match (self.digits.get(cell), self.marks.get(&cell)) {
                _ if puzzle.givens().get(cell).is_some() => {}
                (Some(digit), _) => rest.set_given(cell, digit)?,
                (None, Some(&left)) => rest.restrict_to(cell, left),
                (None, None) => {}
            }
        }
        Ok(rest)
    }

    /// All that a puzzle has in its cells, as a player's work.
    pub(crate) fn from_cells_of(puzzle: &Puzzle) -> Self {
        Self {
            digits: puzzle.givens().clone(),
            marks: puzzle.marks().clone(),
        }
    }

    pub(crate) fn set_digit(&mut self, cell: Cell, digit: u16) -> Result<()> {
        self.digits.set(cell, digit)
    }

    /// The same digits and marks on a board that differs only in what a grid of digits does not
    /// show, such as boxes and layers. The digits were written as these `values`.
    pub(crate) fn moved_to(self, board: &Board, values: RangeInclusive<u16>) -> Result<Self> {
        let own = self.digits.board();
        if own == board {
            return Ok(self);
        }
        if values != board.values() || !own.main_cells().eq(board.main_cells()) {
            check_board(own, board)?;
        }
        let mut moved = Self::from(Grid::blank(board.clone()));
        for (cell, digit) in self.digits.filled() {
            moved.set_digit(cell, digit)?;
        }
        for (&cell, left) in &self.marks {
            moved.set_pencil_marks(cell, left.iter())?;
        }
        Ok(moved)
    }
}

impl From<Grid> for Attempt {
    fn from(digits: Grid) -> Self {
        Self {
            digits,
            marks: BTreeMap::new(),
        }
    }
}

pub(super) fn check_board(of_attempt: &Board, of_puzzle: &Board) -> Result<()> {
    if of_attempt == of_puzzle {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "the position is on a {of_attempt}, but the puzzle on a {of_puzzle}"
    )))
}
