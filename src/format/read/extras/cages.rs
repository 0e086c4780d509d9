//! Cages as they are written, whose numbers may count from 0 or from 1.

use crate::puzzle::Cell;

#[derive(Debug)]
pub(in crate::format::read) struct Cage {
    pub(in crate::format::read) sum: Option<u32>,
    pub(in crate::format::read) cells: Vec<Position>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::format::read) enum Position {
    /// The format leaves no doubt.
    Known(Cell),
    /// Written as `r1c2`, which counts from 1 unless the list has a 0.
    Named(usize, usize),
    /// Labelled as a row and a column.
    RowColumn(usize, usize),
    /// Two bare numbers, taken as a row and a column.
    Pair(usize, usize),
    /// A place in the grid, counted row by row.
    Index(usize),
}

/// How the positions of one puzzle count.
pub(super) struct Numbering {
    size: usize,
    first: usize,
    /// What was assumed, for the user.
    pub(super) note: Option<String>,
}

impl Numbering {
    /// The error says what is in doubt.
    pub(super) fn of(positions: &[Position], size: usize) -> Result<Self, &'static str> {
        let mut is_numbered = false;
        let mut has_zero = false;
        let mut has_last = false;
        for &position in positions {
            let (numbers, last) = match position {
                Position::Known(_) => continue,
                Position::Named(row, column) => {
                    has_zero |= row == 0 || column == 0;
                    continue;
                }
                Position::RowColumn(row, column) | Position::Pair(row, column) => {
                    ([row, column], size)
                }
                Position::Index(index) => ([index; 2], size * size),
            };
            is_numbered = true;
            has_zero |= numbers.contains(&0);
            has_last |= numbers.contains(&last);
        }
        if is_numbered && !has_zero && !has_last {
            return Err(
                "nothing shows whether these cages count their cells from 0 or from 1; \
                 name the cells as r1c2",
            );
        }
        let first = usize::from(!has_zero);
        let has_pairs = positions
            .iter()
            .any(|position| matches!(position, Position::Pair(..)));
        let note = has_pairs.then(|| {
            format!("the cells of the cages are read as row, then column, counted from {first}")
        });
        Ok(Self { size, first, note })
    }

    /// The cell may lie outside the grid.
    pub(super) fn cell(&self, position: Position) -> Cell {
        match position {
            Position::Known(cell) => cell,
            Position::Named(row, column)
            | Position::RowColumn(row, column)
            | Position::Pair(row, column) => Cell::new(row - self.first, column - self.first),
            Position::Index(index) => Cell::new(
                (index - self.first) / self.size,
                (index - self.first) % self.size,
            ),
        }
    }
}
