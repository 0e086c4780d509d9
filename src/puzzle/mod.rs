//! Puzzles, and what it means to solve one. Nothing here knows of SAT.

mod cell;
mod definition;
mod digit_set;
mod grid;
mod shape;
mod verify;

pub use cell::Cell;
pub use definition::Puzzle;
pub use grid::Grid;
pub use shape::Shape;

pub(crate) use digit_set::DigitSet;
