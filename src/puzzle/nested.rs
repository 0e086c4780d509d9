//! Grids to and from the nested arrays and vectors in which programs keep their boards.

use std::fmt::Display;

use super::{Cell, Grid, Shape};
use crate::error::{Error, Result};

// Arrays of a second integer type would stop `Grid::try_from([[0; 9]; 9])` from compiling.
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

/// Takes rows of any integer type, with 0 for a blank, and gives them
/// [the usual boxes](Shape::for_size).
impl<D: Copy + Display + TryInto<u16>> TryFrom<Vec<Vec<D>>> for Grid {
    type Error = Error;

    fn try_from(rows: Vec<Vec<D>>) -> Result<Self> {
        Self::from_rows(Shape::for_size(rows.len())?, &rows)
    }
}

/// Gives the rows, with 0 for a blank. Fails if the grid's side is not `N`, if a digit is over 255,
/// or if the [board](super::Board) is more than a shape.
impl<const N: usize> TryFrom<&Grid> for [[u8; N]; N] {
    type Error = Error;

    fn try_from(grid: &Grid) -> Result<Self> {
        let Some(size) = grid.board().as_shape().map(Shape::size) else {
            let board = grid.board();
            return Err(Error::Invalid(format!(
                "an array cannot stand for a {board}"
            )));
        };
        if size != N {
            return Err(Error::Invalid(format!(
                "a {size}x{size} grid does not fit a {N}x{N} array"
            )));
        }
        let mut rows = [[0; N]; N];
        for (cell, digit) in grid.filled() {
            rows[cell.row()][cell.column()] = u8::try_from(digit).map_err(|_| {
                Error::Invalid(format!("the {digit} in {cell} does not fit a byte"))
            })?;
        }
        Ok(rows)
    }
}

/// Gives the rows of the main grid, with 0 for a blank or a gap.
impl From<&Grid> for Vec<Vec<u16>> {
    fn from(grid: &Grid) -> Self {
        grid.rows().map(<[u16]>::to_vec).collect()
    }
}

impl Grid {
    pub(crate) fn from_rows<D: Copy + Display + TryInto<u16>>(
        shape: Shape,
        rows: &[Vec<D>],
    ) -> Result<Self> {
        let size = shape.size();
        let mut digits = Vec::new();
        for (row, numbers) in rows.iter().enumerate() {
            if numbers.len() != size {
                return Err(Error::Invalid(format!(
                    "row {} has {} cells, not {size}",
                    row + 1,
                    numbers.len()
                )));
            }
            for (column, &number) in numbers.iter().enumerate() {
                let Ok(digit) = number.try_into() else {
                    let cell = Cell::new(row, column);
                    return Err(Error::Invalid(format!(
                        "{cell} cannot hold {number}: the digits are 1 to {size}"
                    )));
                };
                digits.push(digit);
            }
        }
        Self::from_digits(shape, digits)
    }
}
