//! Digits in a square, with no rules attached. Givens and solutions share this one type.

use std::ops::Index;

use super::{Cell, Shape};
use crate::error::{Error, Result};

/// A square of digits and blanks: the givens of a puzzle, or a solution.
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
    shape: Shape,
    digits: Vec<u16>,
}

impl Grid {
    /// A grid of blanks.
    pub fn empty(shape: Shape) -> Self {
        Self {
            shape,
            digits: vec![0; shape.cell_count()],
        }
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
        Ok(Self { shape, digits })
    }

    /// For digits that are already known to fit the shape.
    pub(crate) fn from_valid(shape: Shape, digits: Vec<u16>) -> Self {
        debug_assert!(Self::from_digits(shape, digits.clone()).is_ok());
        Self { shape, digits }
    }

    /// The shape of the boxes, and so the size.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The digits, row by row, with 0 for a blank.
    pub fn digits(&self) -> &[u16] {
        &self.digits
    }

    /// The rows from top to bottom, with 0 for a blank.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u16]> + DoubleEndedIterator + Clone {
        self.digits.chunks_exact(self.shape.size())
    }

    /// The digit in a cell, or `None` if the cell is blank or outside the grid.
    pub fn get(&self, cell: Cell) -> Option<u16> {
        if !self.shape.contains(cell) {
            return None;
        }
        let digit = self.digits[self.shape.index_of(cell)];
        (digit != 0).then_some(digit)
    }

    /// Writes a digit into a cell. 0 makes it blank.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the cell or the digit does not fit the grid.
    pub fn set(&mut self, cell: Cell, digit: u16) -> Result<()> {
        self.shape.check_cell(cell)?;
        if digit != 0 {
            self.shape.check_digit(cell, digit)?;
        }
        self.digits[self.shape.index_of(cell)] = digit;
        Ok(())
    }

    /// The cells that hold a digit, row by row.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (Cell, u16)> {
        self.shape
            .cells()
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
        assert!(self.shape.contains(cell), "{cell} is outside the grid");
        &self.digits[self.shape.index_of(cell)]
    }
}
