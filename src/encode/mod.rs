//! Turns what deduction leaves open into clauses, and a model back into a grid.
//!
//! The size and strength of the formula decide how fast MiniSat is, so most of the crate's speed on
//! hard puzzles comes from here.

mod beliefs;
mod choices;
mod cnf;
mod encoder;
mod encoding;
mod equivalences;
mod facts;
mod ladder;
mod lazy;
mod priorities;
mod reduced;
mod rules;
mod segments;
mod textbook;
mod tuning;

pub use encoding::Encoding;

pub(crate) use choices::Choices;
pub(crate) use encoder::{Encoder, Reduction, Selector};
