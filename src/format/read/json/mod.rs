//! Finds the puzzles in parsed JSON or lists. There is no common schema, so keys are judged by
//! their names and values by their looks, and whatever may be a rule is read or reported.

mod clues;
mod grids;
mod members;
mod rules;
mod value;
mod walk;

pub(super) use walk::read;
