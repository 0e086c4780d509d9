//! The f-puzzles format: an object with the grid, and a key for each kind of rule.

mod drawings;
mod export;
mod import;
mod keys;
mod names;
mod oddities;
mod remarks;
mod rules;

pub(super) use export::export;
pub(super) use import::{import, is_document};
