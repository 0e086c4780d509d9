//! What is written apart from a puzzle's givens: regions, cages, and things that may be rules.
//!
//! Layouts only recognise these. They are put together here, once the whole puzzle has been seen,
//! so that text and JSON follow the same conventions and give the same errors.

mod cages;
mod gathered;
mod map;
mod place;

pub(super) use cages::{Cage, Position};
pub(super) use gathered::{Extra, Extras};
pub(super) use map::Map;
pub(super) use place::Place;
