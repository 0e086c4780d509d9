//! The notation of the Interactive Sudoku Solver (ISS): one string of items that can state nearly
//! any variant, and the only text in which a setter can type one.

mod board;
mod chaos;
mod codes;
mod export;
mod export_codes;
mod export_general;
mod export_items;
mod export_rules;
mod general;
mod global;
mod groups;
mod import;
mod lines;
mod named;
mod outside;
mod parts;
mod scope;
mod syntax;

pub(super) use codes::percent_decoded;
pub(crate) use import::add_items;
pub(super) use import::read;
pub(super) use named::nearest_type;
