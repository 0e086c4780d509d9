//! Positions in a grid. Code counts from 0 and setters from 1, and the two meet here.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// A position in a grid. Its coordinates count from 0, and its name counts from 1, as setters do.
///
/// ```
/// use sudoku_sat::Cell;
///
/// assert_eq!(Cell::new(0, 1).to_string(), "r1c2");
/// assert_eq!(Cell::parse_list("r1c2, R9C9")?, [Cell::new(0, 1), Cell::new(8, 8)]);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    row: usize,
    column: usize,
}

impl Cell {
    /// The cell in this row and column, both counted from 0 at the top left.
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    /// The row, from 0.
    pub fn row(self) -> usize {
        self.row
    }

    /// The column, from 0.
    pub fn column(self) -> usize {
        self.column
    }

    /// Reads names such as `r1c2`, separated by spaces or commas.
    ///
    /// # Errors
    /// [`Error::Invalid`] for the first word that is not a cell name.
    pub fn parse_list(names: &str) -> Result<Vec<Self>> {
        names
            .split([' ', ','])
            .filter(|name| !name.is_empty())
            .map(str::parse)
            .collect()
    }

    /// The two numbers in a name, as they are written.
    pub(crate) fn numbers_in(name: &str) -> Option<(usize, usize)> {
        let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        Some((row.parse().ok()?, column.parse().ok()?))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "r{}c{}",
            self.row.saturating_add(1),
            self.column.saturating_add(1)
        )
    }
}

impl fmt::Debug for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl FromStr for Cell {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match Self::numbers_in(name) {
            Some((row @ 1.., column @ 1..)) => Ok(Self::new(row - 1, column - 1)),
            _ => Err(Error::Invalid(format!(
                "{name:.20?} is not a cell name such as r1c2"
            ))),
        }
    }
}
