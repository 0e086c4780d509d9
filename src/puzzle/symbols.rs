//! The characters that stand for digits. Grids above 9x9 are written as 1-9A-G, 0-F or A-P, and
//! reader and writer must agree on which.

use std::fmt;
use std::str::FromStr;

use super::{Board, Shape};
use crate::error::{Error, Result};

const SEQUENCE: &[u8; 36] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// How digits are written: as numbers, which is the default, or as one letter or figure each.
///
/// It parses from `numbers`, from ranges such as `0-F`, `1-9A-G` or `a-p`, or from the symbols in
/// order.
///
/// ```
/// use sudoku_sat::Symbols;
///
/// assert_eq!("1-9A-C".parse::<Symbols>()?.to_string(), "123456789ABC");
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbols {
    characters: [u8; SEQUENCE.len()],
    count: u8,
}

impl Symbols {
    /// Decimal numbers from 1.
    pub const NUMBERS: Self = Self {
        characters: [0; SEQUENCE.len()],
        count: 0,
    };

    /// How a digit of this board is written: as its symbol if there is one for each digit, and
    /// otherwise as its value.
    pub fn name(&self, board: &Board, digit: u16) -> String {
        let index = usize::from(digit).wrapping_sub(1);
        match self.characters().get(index) {
            Some(&symbol) if self.characters().len() == board.size() => char::from(symbol).into(),
            _ => board.value_of(digit).to_string(),
        }
    }

    /// `count` symbols of `0-9A-Z` from `first` on, if there are that many.
    pub(crate) fn run(first: u8, count: usize, lower_case: bool) -> Option<Self> {
        let run = SEQUENCE.get(position(first)?..)?.get(..count)?;
        let mut symbols = Self {
            count: count as u8,
            ..Self::NUMBERS
        };
        symbols.characters[..count].copy_from_slice(run);
        if lower_case {
            symbols.characters.make_ascii_lowercase();
        }
        Some(symbols)
    }

    /// The symbols in order, or none for numbers.
    pub(crate) fn characters(&self) -> &[u8] {
        &self.characters[..usize::from(self.count)]
    }

    /// The digit that a symbol stands for, in either case.
    pub(crate) fn digit_of(&self, symbol: u8) -> Option<u16> {
        self.characters()
            .iter()
            .position(|known| known.eq_ignore_ascii_case(&symbol))
            .map(|index| index as u16 + 1)
    }
}

/// The symbol's index in `SEQUENCE`, in either case.
fn position(symbol: u8) -> Option<usize> {
    char::from(symbol).to_digit(36).map(|value| value as usize)
}

impl Default for Symbols {
    fn default() -> Self {
        Self::NUMBERS
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.count == 0 {
            return formatter.write_str("numbers");
        }
        formatter.write_str(&String::from_utf8_lossy(self.characters()))
    }
}

impl FromStr for Symbols {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text == "numbers" {
            return Ok(Self::NUMBERS);
        }
        expand(text.as_bytes()).ok_or_else(|| {
            Error::Invalid(format!(
                "{text:?} is not 4 to 36 different letters and figures, such as 0-F, 1-9A-G or A-P"
            ))
        })
    }
}

/// Spells out ranges such as `1-9A-G`. No symbol may occur twice.
fn expand(mut rest: &[u8]) -> Option<Symbols> {
    let mut symbols = Symbols::NUMBERS;
    while let [first, tail @ ..] = rest {
        let mut last = first;
        rest = tail;
        if let [b'-', range_end, after @ ..] = tail {
            last = range_end;
            rest = after;
        }
        let count = position(*last)?.checked_sub(position(*first)?)? + 1;
        for &symbol in Symbols::run(*first, count, last.is_ascii_lowercase())?.characters() {
            if symbols.digit_of(symbol).is_some() {
                return None;
            }
            symbols.characters[usize::from(symbols.count)] = symbol;
            symbols.count += 1;
        }
    }
    (symbols.characters().len() >= Shape::MIN_SIZE).then_some(symbols)
}
