//! The one error type of the sudoku API, into which failures of I/O and of the binding convert.

use std::{fmt, io};

use crate::minisat::{self, Stop};

const BYTES_PER_MIB: u64 = 1 << 20;

/// Why a call gave no answer. A puzzle without a solution is an answer, not an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Text could not be read as a puzzle.
    #[non_exhaustive]
    Parse {
        /// The line of the fault, from 1.
        line: usize,
        /// The character within that line, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
        /// What would settle it, if a setting would.
        advice: Option<Advice>,
    },
    /// A shape, digit, cell or rule is not possible. The text says which.
    Invalid(String),
    /// The puzzle has an [unread part](crate::Puzzle::unread_parts), and its reading is not
    /// [confirmed](crate::Solver::confirm).
    #[non_exhaustive]
    Unread {
        /// A sentence in quotes, or words for a thing such as a drawing.
        part: String,
        /// Why the reading is in doubt.
        cause: String,
    },
    /// The formula would not fit in the [memory limit](crate::Solver::with_memory_limit).
    #[non_exhaustive]
    TooLarge {
        /// The limit, in bytes.
        limit: u64,
    },
    /// The system had no more memory for the search.
    OutOfMemory,
    /// The [time limit](crate::Solver::with_time_limit) passed.
    Timeout,
    /// An [`Interrupter`](crate::Interrupter) stopped the call.
    Interrupted,
    /// Reading or writing failed.
    #[non_exhaustive]
    Io {
        /// The kind of failure.
        kind: io::ErrorKind,
        /// The system's description of it.
        message: String,
    },
}

/// The setting of a [`Reader`](crate::Reader) that would settle an error or a note. Messages leave
/// it unsaid, so that a program can name its own option for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Advice {
    /// [Give the shape](crate::Reader::with_shape), with the likely rows and columns of a box.
    Shape(Option<(u16, u16)>),
    /// [Give the symbols](crate::Reader::with_symbols).
    Symbols,
    /// [Give the overlapping grids](crate::Reader::with_grids), with their likely name.
    Grids(Option<&'static str>),
    /// [Go on without the rule](crate::Reader::with_unknown_rules_ignored).
    IgnoreUnknownRules,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse {
                line,
                column,
                message,
                ..
            } => write!(formatter, "line {line}, column {column}: {message}"),
            Self::Invalid(message) | Self::Io { message, .. } => formatter.write_str(message),
            Self::Unread { part, cause } => write!(
                formatter,
                "as it was read, {cause}, and a rule may be missing: {part}; \
                 --ignore-unknown-rules goes on without it"
            ),
            Self::TooLarge { limit } => {
                write!(
                    formatter,
                    "the formula for this puzzle would exceed the memory limit of {} MiB",
                    limit / BYTES_PER_MIB
                )
            }
            Self::OutOfMemory => formatter.write_str("the solver ran out of memory"),
            Self::Timeout => formatter.write_str("the time limit was reached"),
            Self::Interrupted => formatter.write_str("the solver was interrupted"),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io {
            kind: error.kind(),
            message: error.to_string(),
        }
    }
}

impl From<minisat::Error> for Error {
    fn from(error: minisat::Error) -> Self {
        match error {
            minisat::Error::OutOfMemory => Self::OutOfMemory,
            minisat::Error::Write(kind) => Self::Io {
                kind,
                message: error.to_string(),
            },
            other => Self::Invalid(other.to_string()),
        }
    }
}

impl Error {
    pub(crate) fn parse(line: usize, column: usize, message: impl Into<String>) -> Self {
        Self::Parse {
            line,
            column,
            message: message.into(),
            advice: None,
        }
    }

    pub(crate) fn advising(mut self, setting: impl Into<Option<Advice>>) -> Self {
        if let Self::Parse { advice, .. } = &mut self {
            *advice = setting.into();
        }
        self
    }

    pub(crate) fn stopped_by(stop: Stop) -> Self {
        if stop == Stop::Interrupt {
            Self::Interrupted
        } else {
            Self::Timeout
        }
    }
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
