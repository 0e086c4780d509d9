//! The questions that can be asked of a puzzle.

mod candidates;
mod check;
mod clash;
mod dimacs;
mod generate;
mod recipe;
mod search;
mod solutions;
mod solver;

pub use check::Verdict;
pub use generate::Generated;
pub use recipe::{Difficulty, Recipe, Symmetry};
pub use solutions::{Count, Solutions};
pub use solver::Solver;
