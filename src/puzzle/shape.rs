//! The geometry of a grid: its size, its boxes, and the row-by-row numbering of its cells.

use std::fmt;
use std::str::FromStr;

use super::{Board, Cell};
use crate::error::{Error, Result};

/// Up to this, a digit is one figure, so digits can be written side by side.
pub(crate) const LARGEST_FIGURE: usize = 9;

/// The dimensions of a box, which fix the size of the grid: 2x3 boxes make a 6x6.
///
/// As text, too, a shape is that of one box. The classic grid is `"3x3"`, and `"9x9"` is an 81x81
/// grid. To start from the side of the grid, use [`Shape::for_size`].
///
/// ```
/// use sudoku_sat::Shape;
///
/// assert_eq!(Shape::for_size(12)?, Shape::new(3, 4)?);
/// assert_eq!("2x6".parse::<Shape>()?.size(), 12);
/// assert_eq!("9x9".parse::<Shape>()?.size(), 81);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    box_rows: u16,
    box_columns: u16,
}

impl Shape {
    /// The 9x9 grid.
    pub const CLASSIC: Self = Self {
        box_rows: 3,
        box_columns: 3,
    };
    /// The side of the smallest grid.
    pub const MIN_SIZE: usize = 4;
    /// The side of the largest grid.
    pub const MAX_SIZE: usize = 512;

    /// Boxes that are `box_rows` tall and `box_columns` wide. A box of one row adds no rule, which
    /// makes the grid a Latin square.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the grid's side would be below [`Self::MIN_SIZE`] or above
    /// [`Self::MAX_SIZE`].
    pub fn new(box_rows: usize, box_columns: usize) -> Result<Self> {
        let size = box_rows.saturating_mul(box_columns);
        if !(Self::MIN_SIZE..=Self::MAX_SIZE).contains(&size) {
            return Err(Error::Invalid(format!(
                "a grid must be from 4x4 to 512x512, not {size}x{size}"
            )));
        }
        Ok(Self {
            box_rows: box_rows as u16,
            box_columns: box_columns as u16,
        })
    }

    /// The usual boxes for a grid of this side: as square as possible, and wider than tall.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the side is below [`Self::MIN_SIZE`] or above [`Self::MAX_SIZE`].
    pub fn for_size(size: usize) -> Result<Self> {
        let tallest = size.min(Self::MAX_SIZE).isqrt();
        let box_rows = (1..=tallest)
            .rev()
            .find(|&rows| size % rows == 0)
            .unwrap_or(1);
        Self::new(box_rows, size / box_rows)
    }

    /// The side of the grid, which is also its largest digit.
    pub fn size(self) -> usize {
        self.box_rows() * self.box_columns()
    }

    /// The height of a box.
    pub fn box_rows(self) -> usize {
        usize::from(self.box_rows)
    }

    /// The width of a box.
    pub fn box_columns(self) -> usize {
        usize::from(self.box_columns)
    }

    /// Every cell, row by row.
    pub fn cells(self) -> impl ExactSizeIterator<Item = Cell> + Clone {
        (0..self.cell_count()).map(move |index| self.cell_at(index))
    }

    /// For a board that is not square, which may have fewer digits than any square one.
    pub(super) fn of_box(box_rows: u16, box_columns: u16) -> Self {
        Self {
            box_rows,
            box_columns,
        }
    }

    pub(crate) fn cell_count(self) -> usize {
        self.size() * self.size()
    }

    pub(crate) fn cell_at(self, index: usize) -> Cell {
        Cell::new(index / self.size(), index % self.size())
    }

    pub(crate) fn contains(self, cell: Cell) -> bool {
        cell.layer().is_none() && cell.row() < self.size() && cell.column() < self.size()
    }

    /// The row-by-row position of a cell that is known to be in the grid.
    pub(crate) fn index_of(self, cell: Cell) -> usize {
        cell.row() * self.size() + cell.column()
    }

    pub(crate) fn box_of(self, cell: Cell) -> usize {
        cell.row() / self.box_rows() * self.box_rows() + cell.column() / self.box_columns()
    }

    pub(crate) fn check_digit(self, cell: Cell, digit: u16) -> Result<()> {
        Board::from(self).check_digit(cell, digit)
    }
}

/// Writes `ROWSxCOLUMNS`, such as `2x3`.
impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.box_rows, self.box_columns)
    }
}

/// Reads the `ROWSxCOLUMNS` of one box, such as `2x3`. So `9x9` is an 81x81 grid, not the classic.
impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refusal = || Error::Invalid(format!("{text:?} is not a box shape such as 2x3"));
        let (rows, columns) = text.split_once(['x', 'X']).ok_or_else(refusal)?;
        match (rows.parse(), columns.parse()) {
            (Ok(rows), Ok(columns)) => Self::new(rows, columns),
            _ => Err(refusal()),
        }
    }
}
