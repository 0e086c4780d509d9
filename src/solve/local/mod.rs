//! Local search, for large grids that have a great many solutions.
//!
//! MiniSat is slow on those, while a random walk fills them in a moment and needs no formula. It
//! never proves anything. It is seeded and counts steps, so a puzzle always gets the same answer.

mod cover;
mod repair;
mod searcher;
mod tuning;
mod uncovered;
mod walk;

pub(super) use searcher::{LocalSearch, applies_to};
