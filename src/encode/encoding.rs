use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// How a puzzle becomes clauses. All encodings have the same solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Each cell has exactly one digit, and each row, column and box has each digit at least once.
    /// Correct and very slow. Digit d in row r and column c, both from 0, is DIMACS variable
    /// `(d-1)*N*N + r*N + c + 1`.
    Plain,
    /// `Plain`, and no digit twice in a group, pair by pair, in a fresh solver: the textbook encoding.
    Extended,
    /// Deduces what it can first, then encodes only the candidates that are left. The fastest.
    #[default]
    Reduced,
}

/// Writes `plain`, `extended` or `reduced`.
impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Plain => "plain",
            Self::Extended => "extended",
            Self::Reduced => "reduced",
        })
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        [Self::Plain, Self::Extended, Self::Reduced]
            .into_iter()
            .find(|encoding| encoding.to_string() == name)
            .ok_or_else(|| Error::Invalid(format!("{name:?} is not an encoding: use plain, extended or reduced")))
    }
}
