//! The questions that can be asked of a puzzle, each a method of [`Solver`] in a file of its own.
//!
//! They all go through `search`, which owns MiniSat and holds each call to the caller's limits.

mod candidates;
mod check;
mod clash;
mod counter;
mod dimacs;
mod hunt;
mod memo;
mod search;
mod solutions;
mod solver;
mod split;

pub use check::Verdict;
pub use solutions::{Count, Solutions};
pub use solver::Solver;

pub(crate) use search::Search;
