//! Positions in a grid. Code counts from 0 and setters from 1, and the two meet here.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

const MAX_LAYER_NAME: usize = 8;
/// The main grid has no name, and so comes before the layers.
const MAIN_GRID: [u8; MAX_LAYER_NAME] = [0; MAX_LAYER_NAME];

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
    /// The name of its layer, padded with zeros. With it, a rule can name its cells by itself.
    layer: [u8; MAX_LAYER_NAME],
    row: usize,
    column: usize,
}

impl Cell {
    /// The cell in this row and column, both counted from 0 at the top left.
    pub const fn new(row: usize, column: usize) -> Self {
        Self {
            layer: MAIN_GRID,
            row,
            column,
        }
    }

    /// The cell at the same place in a [layer](super::Board::with_layer). Its name is then such as
    /// `shade:r1c2`.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the name is from 1 to 8 ASCII letters and figures.
    pub fn in_layer(self, name: &str) -> Result<Self> {
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if !is_plain || !(1..=MAX_LAYER_NAME).contains(&name.len()) {
            return Err(Error::Invalid(format!(
                "{name:.20?} is not a layer's name, which has up to 8 letters and figures"
            )));
        }
        let mut layer = MAIN_GRID;
        layer[..name.len()].copy_from_slice(name.as_bytes());
        Ok(Self { layer, ..self })
    }

    /// The name of its layer, or `None` in the main grid.
    pub fn layer(&self) -> Option<&str> {
        if self.layer == MAIN_GRID {
            return None;
        }
        Some(
            std::str::from_utf8(&self.layer)
                .ok()?
                .trim_end_matches('\0'),
        )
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

    /// The cell in this row and column of the same layer.
    pub(crate) fn moved_to(self, row: usize, column: usize) -> Self {
        Self {
            row,
            column,
            ..self
        }
    }

    pub(crate) fn shares_layer(self, other: Self) -> bool {
        self.layer == other.layer
    }

    /// Whether the two cells share an edge.
    pub(crate) fn is_beside(self, other: Self) -> bool {
        let distance = self.row().abs_diff(other.row()) + self.column().abs_diff(other.column());
        distance == 1 && self.shares_layer(other)
    }

    pub(crate) fn are_connected(cells: &[Self]) -> bool {
        let mut unreached = cells.to_vec();
        let mut frontier = Vec::from_iter(unreached.pop());
        while let Some(from) = frontier.pop() {
            frontier.extend(unreached.iter().filter(|to| to.is_beside(from)));
            unreached.retain(|to| !to.is_beside(from));
        }
        unreached.is_empty()
    }

    /// The two numbers in a name, as they are written.
    pub(crate) fn numbers_in(name: &str) -> Option<(usize, usize)> {
        let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        Some((row.parse().ok()?, column.parse().ok()?))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(layer) = self.layer() {
            write!(formatter, "{layer}:")?;
        }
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
        let (layer, place) = match name.split_once(':') {
            Some((layer, place)) => (Some(layer), place),
            None => (None, name),
        };
        match Self::numbers_in(place) {
            Some((row @ 1.., column @ 1..)) => {
                let cell = Self::new(row - 1, column - 1);
                layer.map_or(Ok(cell), |layer| cell.in_layer(layer))
            }
            _ => Err(Error::Invalid(format!(
                "{name:.20?} is not a cell name such as r1c2"
            ))),
        }
    }
}
