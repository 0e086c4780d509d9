//! Digits in a square, with no rules attached. Givens and solutions share this one type.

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

    /// The digit in a cell, or `None` if the cell is blank or outside the grid.
    pub fn get(&self, cell: Cell) -> Option<u16> {
        if !self.shape.contains(cell) {
            return None;
        }
        let digit = self.digits[self.shape.index_of(cell)];
        (digit != 0).then_some(digit)
    }

    /// Writes a digit into a cell. 0 makes it blank.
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

/// Takes rows of digits, with 0 for a blank, and gives them [the usual boxes](Shape::for_size).
impl<const N: usize> TryFrom<[[u8; N]; N]> for Grid {
    type Error = Error;

    fn try_from(rows: [[u8; N]; N]) -> Result<Self> {
        let digits: Vec<u16> = rows
            .as_flattened()
            .iter()
            .map(|&digit| u16::from(digit))
            .collect();
        Self::from_digits(Shape::for_size(N)?, digits)
    }
}
