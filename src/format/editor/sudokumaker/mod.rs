//! The Sudoku Maker format: an object with the grid, and a list of constraints with numbered types.

mod dots;
mod export;
mod export_dots;
mod import;
mod parts;
mod positions;
mod read_marks;
mod read_rules;
mod types;

pub(super) use export::export;
pub(super) use import::import;
