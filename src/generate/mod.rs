//! Makes new puzzles: fills a grid at random, gives it few givens or a layout of cages, and steers
//! those toward the ratings that were asked for.
//!
//! It only asks questions of `solve` and `explain`, so whatever they can solve, this can generate.

mod band;
mod caged;
mod cages;
mod fill;
mod generated;
mod recipe;
mod regions;
mod steer;
mod symmetry;
mod target;
mod thin;
mod tuning;

pub use generated::Generated;
pub use recipe::{Kind, Recipe};
pub use symmetry::Symmetry;
