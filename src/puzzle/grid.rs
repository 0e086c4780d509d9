//! Digits on a board, with no rules attached. Givens and solutions share this one type.

use std::ops::Index;

use super::{Board, Cell, Shape};
use crate::error::{Error, Result};

/// A board of digits and blanks: the givens of a puzzle, or a solution.
///
/// It parses from text and displays as a board.
///
/// ```
/// use sudoku_sat::{Cell, Grid};
///
/// let mut grid = Grid::try_from([[0u8; 4]; 4])?;
/// grid.set(Cell::new(0, 1), 3)?;
/// assert_eq!(grid, ".3..............".parse()?);
/// assert_eq!(grid.get(Cell::new(0, 1)), Some(3));
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    board: Board,
    /// One for each of the board's slots.
    digits: Vec<u16>,
}

impl Grid {
    /// A grid of blanks.
    pub fn empty(shape: Shape) -> Self {
        Self::blank(shape.into())
    }

    /// A grid from its digits, row by row, with 0 for a blank. The digits may clash.
    ///
    /// # Errors
    /// [`Error::Invalid`] if there is not one digit for each cell, or if a digit is too large.
    pub fn from_digits(shape: Shape, digits: impl Into<Vec<u16>>) -> Result<Self> {
        let digits = digits.into();
        let size = shape.size();
        if digits.len() != shape.cell_count() {
            return Err(Error::Invalid(format!(
                "a {size}x{size} grid has {} cells, not {}",
                size * size,
                digits.len()
            )));
        }
        if let Some(index) = digits.iter().position(|&digit| usize::from(digit) > size) {
            shape.check_digit(shape.cell_at(index), digits[index])?;
        }
        Ok(Self::from_valid(shape, digits))
    }

    pub(crate) fn blank(board: Board) -> Self {
        let digits = vec![0; board.slot_count()];
        Self { board, digits }
    }

    /// For digits that are known to fit the board, one for each of its slots.
    pub(crate) fn from_valid(board: impl Into<Board>, digits: Vec<u16>) -> Self {
        let board = board.into();
        debug_assert_eq!(digits.len(), board.slot_count());
        debug_assert!(
            digits
                .iter()
                .all(|&digit| usize::from(digit) <= board.size())
        );
        Self { board, digits }
    }

    /// The shape of the boxes, and so the size. On a [board](Self::board) that is more than a
    /// shape, only its size holds: the number of values.
    pub fn shape(&self) -> Shape {
        self.board.shape()
    }

    /// The cells and their values.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The digits of the main grid, row by row, with 0 for a blank or a gap.
    pub fn digits(&self) -> &[u16] {
        &self.digits[..self.board.rows() * self.board.columns()]
    }

    /// The rows of the main grid from top to bottom, with 0 for a blank or a gap.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u16]> + DoubleEndedIterator + Clone {
        self.digits().chunks_exact(self.board.columns())
    }

    /// The digit in a cell, or `None` if the cell is blank or outside the grid.
    pub fn get(&self, cell: Cell) -> Option<u16> {
        if !self.board.contains(cell) {
            return None;
        }
        let digit = self.digits[self.board.slot_of(cell)];
        (digit != 0).then_some(digit)
    }

    /// Writes a digit into a cell. 0 makes it blank.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the cell or the digit does not fit the grid.
    pub fn set(&mut self, cell: Cell, digit: u16) -> Result<()> {
        self.board.check_cell(cell)?;
        if digit != 0 {
            self.board.check_digit(cell, digit)?;
        }
        self.digits[self.board.slot_of(cell)] = digit;
        Ok(())
    }

    /// The digit in each of the board's slots, the layers' too.
    pub(crate) fn slots(&self) -> &[u16] {
        &self.digits
    }

    /// The cells that hold a digit, row by row.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (Cell, u16)> {
        self.board
            .slots()
            .zip(self.digits.iter().copied())
            .filter(|&(_, digit)| digit != 0)
    }
}

/// The digit in a cell, or 0 for a blank.
///
/// # Panics
/// If the cell is outside the grid. [`Grid::get`] does not.
impl Index<Cell> for Grid {
    type Output = u16;

    fn index(&self, cell: Cell) -> &u16 {
        assert!(self.board.contains(cell), "{cell} is outside the grid");
        &self.digits[self.board.slot_of(cell)]
    }
}
