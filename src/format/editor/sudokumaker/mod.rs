//! The Sudoku Maker format: an object with the grid, and a list of constraints with numbered types.
//!
//! Most types are one [`Rule`](crate::Rule). The others are built from the general rules in
//! `compound`, and writing finds them again by building them anew.

mod compound;
mod constraints;
mod dots;
mod export;
mod export_dots;
mod export_general;
mod grid;
mod import;
mod lines;
mod positions;
mod read_clues;
mod read_lines;
mod read_marks;
mod types;

pub(super) use export::export;
pub(super) use import::{import, is_document};
