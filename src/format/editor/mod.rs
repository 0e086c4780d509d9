//! The formats of the editors in which setters make variant puzzles: f-puzzles and Sudoku Maker.
//! Each is JSON, with links that carry it compressed.
//!
//! What only the editor understands, such as drawings, colours and fog, stays with the puzzle as
//! *extras*, and goes back into a link to the same editor.

mod document;
mod draft;
mod fields;
mod fpuzzles;
mod game_link;
mod link;
mod lz;
mod plainer;
mod sudokumaker;
mod write;

pub(super) use document::{import_node, is_document};
pub(super) use game_link::{
    MIN_LATIN_SIZE, OPERATOR_LETTERS, SMALLER_NEIGHBOURS, WALL_SYMBOLS, keen_edges,
};
pub(super) use link::{Link, find_link, read_link};
