//! The f-puzzles format: an object with the grid, and a key for each kind of rule.

mod clues;
mod drawings;
mod export;
mod import;
mod keys;
mod parts;

pub(super) use export::{Audience, export};
pub(super) use import::import;
