//! The formats of the editors in which setters make variant puzzles: f-puzzles and Sudoku Maker.
//! Each is JSON, with links that carry it compressed. They are the only formats here that hold
//! every kind of rule.

mod document;
mod draft;
mod fpuzzles;
mod game_link;
mod json;
mod keyed;
mod limits;
mod link;
mod lz;
mod sudokumaker;
mod value;
mod write;

pub(super) use document::Editor;
pub(super) use game_link::{
    MIN_LATIN_SIZE, OPERATOR_LETTERS, SMALLER_NEIGHBOURS, WALL_SYMBOLS, keen_edges,
};
pub(super) use link::{Link, find_link, read_link};
