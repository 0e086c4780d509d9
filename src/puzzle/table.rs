//! Rules from other arguments than their own: a closure, a list of equal cells, a string of figures.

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

impl Rule {
    /// Two cells or more that are all equal, so that each is the copy of the one before.
    pub(crate) fn all_equal(cells: &[Cell]) -> Self {
        Self::Clone {
            cells: cells[..cells.len() - 1].to_vec(),
            copies: cells[1..].to_vec(),
        }
    }
}

/// The counts and digits of a look-and-say clue such as `2305`.
pub(crate) fn said_pairs(figures: &str) -> Option<Vec<(u16, u16)>> {
    let figure = |byte: u8| char::from(byte).to_digit(10).map(|figure| figure as u16);
    let pair = |pair: &[u8]| Some((figure(pair[0])?, figure(*pair.get(1)?)?));
    let pairs: Option<Vec<_>> = figures.as_bytes().chunks(2).map(pair).collect();
    pairs.filter(|pairs| !pairs.is_empty())
}

/// `None` if a count or a digit is no single figure.
pub(crate) fn said_figures(pairs: &[(u16, u16)]) -> Option<String> {
    let numbers = pairs.iter().flat_map(|&(count, digit)| [count, digit]);
    numbers
        .map(|number| char::from_digit(number.into(), 10))
        .collect()
}
