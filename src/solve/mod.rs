//! The questions that can be asked of a puzzle, each a method of [`Solver`] in a file of its own.
//!
//! They all go through `search`, which owns MiniSat and holds each call to the caller's limits.

mod candidates;
mod check;
mod clash;
mod counter;
mod dimacs;
mod hunt;
mod local;
mod memo;
mod monitor;
mod parts;
mod search;
mod solutions;
mod solver;
mod split;
mod turns;

pub use check::Verdict;
pub use monitor::Monitor;
pub use solutions::{Count, Solutions};
pub use solver::Solver;

pub(crate) use candidates::true_candidates;
pub(crate) use hunt::first_solutions;
pub(crate) use search::Search;
pub(crate) use search::run::Second;
pub(crate) use turns::solution_by_local_search;
