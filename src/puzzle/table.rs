//! A rule of one's own, from a closure.

use super::{Board, Cell, Rule};
use crate::error::{Error, Result};

pub(super) const MAX_TUPLES: usize = 1 << 20;

impl Rule {
    /// The [table](Rule::Table) of all values of these cells that `is_allowed` accepts.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the cells have over 1,048,576 combinations of values, as seven of a
    /// 9x9 do. An [`Automaton`](super::Automaton::from_fn) has no such limit.
    pub fn table(
        board: &Board,
        cells: Vec<Cell>,
        is_allowed: impl Fn(&[u16]) -> bool,
    ) -> Result<Self> {
        let ranges: Vec<_> = cells.iter().map(|&cell| board.values_at(cell)).collect();
        let count = ranges
            .iter()
            .map(ExactSizeIterator::len)
            .fold(1, usize::saturating_mul);
        if count > MAX_TUPLES {
            let message = format!(
                "{} cells have more than the limit of 1,048,576 combinations",
                cells.len()
            );
            return Err(Error::Invalid(message));
        }
        let mut tuples = Vec::new();
        let mut tuple = vec![0; cells.len()];
        for mut number in 0..count {
            for (value, range) in tuple.iter_mut().zip(&ranges).rev() {
                *value = range.start() + (number % range.len()) as u16;
                number /= range.len();
            }
            if is_allowed(&tuple) {
                tuples.push(tuple.clone());
            }
        }
        Ok(Self::Table { cells, tuples })
    }
}
