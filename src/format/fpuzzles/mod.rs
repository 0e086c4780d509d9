//! The f-puzzles format, in which setters exchange variant puzzles: JSON, and links that carry it
//! compressed. It is the only format here that holds rules.

mod drawings;
mod export;
mod import;
mod keys;
mod limits;
mod link;
mod lz;
mod names;
mod oddities;
mod remarks;
mod rules;
mod value;

pub(super) use import::{import, is_fpuzzles};
#[cfg(feature = "serde")]
pub(super) use keys::ABOUT;
pub(super) use link::{Link, find_link, read_link};
