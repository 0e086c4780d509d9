//! The names by which a user turns guessing off.

use std::fmt;
use std::str::FromStr;

use super::{layouts, router};
use crate::error::{Error, Result};

/// A format that a [`Reader`](super::Reader) can be held to. It parses from its name.
///
/// ```
/// use sudoku_sat::Reader;
///
/// let sixteen_small_ones = "1..4..2..3..4..1\n".repeat(16);
/// let reader = Reader::new(sixteen_small_ones.as_bytes()).with_format("line".parse()?);
/// assert_eq!(reader.flatten().count(), 16);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InputFormat(pub(super) &'static str);

impl fmt::Display for InputFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0)
    }
}

/// The error lists all names.
impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut names = [&router::PLAIN_FORMATS[..], &router::OTHER_FORMATS].concat();
        for format in layouts::ALL.iter().flat_map(|layout| layout.formats) {
            if !names.contains(format) {
                names.push(format);
            }
        }
        match names.iter().find(|&&known| known == name) {
            Some(known) => Ok(Self(known)),
            None => Err(Error::Invalid(format!(
                "{name:?} is not an input format: use {}",
                names.join(", ")
            ))),
        }
    }
}
