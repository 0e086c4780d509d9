//! The cells of cages and regions as they are written, whose numbers may count from 0 or from 1.

use crate::puzzle::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Address {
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

/// How the addresses of one puzzle count.
pub(super) struct Origin {
    size: usize,
    first: usize,
    /// What was assumed, for the user.
    pub(super) note: Option<String>,
}

impl Origin {
    /// The error says what is in doubt.
    pub(super) fn of(addresses: &[Address], size: usize) -> Result<Self, &'static str> {
        let mut is_numbered = false;
        let mut has_zero = false;
        let mut has_last = false;
        for &address in addresses {
            let (numbers, last) = match address {
                Address::Known(_) => continue,
                Address::Named(row, column) => {
                    has_zero |= row == 0 || column == 0;
                    continue;
                }
                Address::RowColumn(row, column) | Address::Pair(row, column) => {
                    ([row, column], size)
                }
                Address::Index(index) => ([index; 2], size * size),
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
        let has_pairs = addresses
            .iter()
            .any(|address| matches!(address, Address::Pair(..)));
        let note = has_pairs.then(|| {
            format!("the cells of the cages are read as row, then column, counted from {first}")
        });
        Ok(Self { size, first, note })
    }

    /// The cell may lie outside the grid.
    pub(super) fn cell(&self, address: Address) -> Cell {
        match address {
            Address::Known(cell) => cell,
            Address::Named(row, column)
            | Address::RowColumn(row, column)
            | Address::Pair(row, column) => Cell::new(row - self.first, column - self.first),
            Address::Index(index) => Cell::new(
                (index - self.first) / self.size,
                (index - self.first) % self.size,
            ),
        }
    }
}
