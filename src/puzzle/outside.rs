//! Where clues outside the grid stand and look.

use std::fmt;

use super::{Board, Cell};

/// A place beside the grid, from which a clue looks along one row or column, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edge {
    /// Above this column.
    Top(usize),
    /// Below this column.
    Bottom(usize),
    /// Left of this row.
    Left(usize),
    /// Right of this row.
    Right(usize),
}

impl Edge {
    /// Both ends of a column and of a row.
    pub(crate) fn of_lines(row: usize, column: usize) -> [Self; 4] {
        [
            Self::Top(column),
            Self::Bottom(column),
            Self::Left(row),
            Self::Right(row),
        ]
    }
}

/// A diagonal direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// Towards the top left.
    UpLeft,
    /// Towards the top right.
    UpRight,
    /// Towards the bottom left.
    DownLeft,
    /// Towards the bottom right.
    DownRight,
}

/// Rows down, then columns right.
pub(crate) type Offset = (isize, isize);

pub(crate) const NEIGHBOUR_STEPS: [Offset; 4] = [(-1, 0), (0, -1), (0, 1), (1, 0)];

impl Direction {
    pub(crate) fn step(self) -> Offset {
        match self {
            Self::UpLeft => (-1, -1),
            Self::UpRight => (-1, 1),
            Self::DownLeft => (1, -1),
            Self::DownRight => (1, 1),
        }
    }
}

impl Board {
    /// The cell one step away in the same layer, if it is on the board.
    pub(crate) fn step_from(&self, cell: Cell, (down, right): Offset) -> Option<Cell> {
        let next = cell.moved_to(
            cell.row().checked_add_signed(down)?,
            cell.column().checked_add_signed(right)?,
        );
        self.contains(next).then_some(next)
    }

    /// `start`, and the cells after it up to the border or a gap.
    pub(crate) fn ray(&self, (start, step): (Cell, Offset)) -> Vec<Cell> {
        std::iter::successors(Some(start), |&cell| self.step_from(cell, step)).collect()
    }

    /// The cell nearest to an outside clue, and the step away from the clue.
    pub(crate) fn entry(&self, edge: Edge) -> (Cell, Offset) {
        match edge {
            Edge::Top(column) => (Cell::new(0, column), (1, 0)),
            Edge::Bottom(column) => (Cell::new(self.rows() - 1, column), (-1, 0)),
            Edge::Left(row) => (Cell::new(row, 0), (0, 1)),
            Edge::Right(row) => (Cell::new(row, self.columns() - 1), (0, -1)),
        }
    }
}

/// Writes a phrase such as "above column 3", counting from 1.
impl fmt::Display for Edge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (place, line) = match self {
            Self::Top(column) => ("above column", column),
            Self::Bottom(column) => ("below column", column),
            Self::Left(row) => ("left of row", row),
            Self::Right(row) => ("right of row", row),
        };
        write!(formatter, "{place} {}", line.saturating_add(1))
    }
}
