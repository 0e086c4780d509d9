//! The notation of the Interactive Sudoku Solver (ISS): one string of items that can state nearly
//! any variant.
//!
//! What it has no item for goes into comments, which ISS passes over: the setter's words, and the
//! line of our own notation for a rule that had to be written as general items.

mod codes;
mod names;
mod read;
mod syntax;
mod write;

pub(super) use codes::percent_decoded;
pub(super) use read::{add_items, nearest_type, read};
