//! The questions that can be asked of a puzzle, each a method of [`Solver`] in a file of its own.
//!
//! They all go through `search`, which owns MiniSat and holds each call to the caller's limits.

mod candidate_counts;
mod candidates;
mod check;
mod clash;
mod count;
mod cubes;
mod depth_first;
mod diagnosis;
mod dimacs;
mod local;
mod method;
mod monitor;
mod parallel;
mod portfolio;
mod reading;
mod rounds;
mod search;
mod solutions;
mod solver;
mod subtrees;
mod tuning;

pub use candidate_counts::CandidateCounts;
pub use check::Verdict;
pub use diagnosis::Diagnosis;
pub use method::Method;
pub use monitor::Monitor;
pub use solutions::{Count, Solutions};
pub use solver::Solver;

pub(crate) use candidates::true_candidates;
pub(crate) use portfolio::{first_solutions, solution_by_local_search};
pub(crate) use search::Search;
pub(crate) use search::run::SecondSolution;
