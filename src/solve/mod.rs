//! The questions that can be asked of a puzzle.

mod dimacs;
mod search;
mod solver;

pub use solver::Solver;
