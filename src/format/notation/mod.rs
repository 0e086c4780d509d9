//! Our own notation: a statement to a line, which a person can type, and which holds all that a
//! [`Puzzle`](crate::Puzzle) does. A rule's line is its record, so the catalogue drives both.

mod build;
mod comments;
mod rule;
mod statement;
mod values;
mod words;
mod write;

pub(super) use build::{Stated, build};
pub(super) use comments::{rule_in, text_comment_lines, text_comments};
pub(super) use statement::{Certainty, Statement, parse_line, split};
pub(super) use values::digit_of;
#[cfg(feature = "serde")]
pub(super) use values::{grid_from_values, values_in};
pub(super) use write::rule_text;
