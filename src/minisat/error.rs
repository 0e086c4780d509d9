//! The binding's own error type, which keeps it independent of the rest of the crate.

use std::collections::TryReserveError;
use std::{fmt, io};

/// Why a call on a [`Solver`](super::Solver) failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A variable or literal came from another solver, or from before a reset. Nothing was changed.
    UnknownVariable,
    /// The call would exceed [`Solver::MAX_VARS`](super::Solver::MAX_VARS) variables, or passed
    /// more literals than that in one clause or as assumptions. Nothing was changed.
    TooManyVariables,
    /// A setting is outside its documented range. Nothing was changed.
    InvalidOption,
    /// Memory ran out. The solver refuses all further work, and can be dropped.
    OutOfMemory,
    /// A DIMACS number is 0, or beyond the solver's variables. Nothing was changed.
    InvalidLiteral,
    /// Writing a proof failed, so it is cut short.
    Write(io::ErrorKind),
    /// An earlier search has learnt clauses that are in no proof, or its proof was cut short, so no
    /// proof can follow it.
    GapInProof,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::UnknownVariable => "the variable is from another solver, or from before a reset",
            Self::TooManyVariables => "MiniSat holds at most 134,217,727 variables",
            Self::InvalidOption => "a solver setting is outside its range",
            Self::OutOfMemory => "the solver ran out of memory",
            Self::InvalidLiteral => "the number is 0, or beyond the solver's variables",
            Self::Write(kind) => return write!(formatter, "writing the proof failed: {kind}"),
            Self::GapInProof => {
                "an earlier search wrote no proof, or only part of one; reset the solver first"
            }
        })
    }
}

impl std::error::Error for Error {}

pub(super) fn out_of_memory(_: TryReserveError) -> Error {
    Error::OutOfMemory
}
