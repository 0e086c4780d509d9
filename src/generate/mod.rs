//! Makes new puzzles: fills a grid at random, then takes away every given that can be spared.
//!
//! It only asks questions of `solve`, so whatever that can solve, this can generate.

mod fill;
mod generated;
mod recipe;
mod thin;

pub use generated::Generated;
pub use recipe::{Recipe, Symmetry};
