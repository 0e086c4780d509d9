//! The f-puzzles format: JSON, and links that carry it compressed.

mod export;
mod import;
mod keys;
mod link;
mod lz;
mod rules;
mod value;

pub(super) use import::{import, is_fpuzzles};
pub(super) use link::{Link, find_link, read_link};

/// The largest document, before or after compression.
const MAX_BYTES: usize = 8 << 20;
