//! Puzzles, and what it means to solve one. Nothing here knows of SAT.

mod automaton;
mod board;
mod candidates;
mod cell;
mod clue;
mod definition;
mod digit_set;
mod form;
mod grid;
mod group;
mod mark;
mod named_boards;
mod nested;
mod operator;
mod outside;
pub(crate) mod regex;
mod rule;
mod rule_name;
mod shape;
mod step;
mod table;
mod validate;
mod verify;
mod verify_digits;
mod verify_general;
mod verify_rule;

pub use automaton::Automaton;
pub use board::{Board, Layer};
pub use candidates::Candidates;
pub use cell::Cell;
pub use clue::Clue;
pub use definition::Puzzle;
pub use grid::Grid;
pub use operator::Operator;
pub use outside::{Direction, Edge};
pub use rule::Rule;
pub use shape::Shape;
pub use step::{Fact, Step};

pub(crate) use automaton::Move;
pub(crate) use board::Rectangle;
pub(crate) use digit_set::{Bits, DigitSet, Mask};
pub(crate) use form::{Figure, Frame, GREY, Place};
pub(crate) use group::{GroupKind, GroupName};
pub(crate) use mark::{Ban, Mark, Neighbours, Relation, V_SUM, X_SUM};
pub(crate) use named_boards::NAMED_BOARDS;
pub(crate) use operator::CageLabel;
pub(crate) use outside::NEIGHBOUR_STEPS;
#[cfg(feature = "serde")]
pub(crate) use rule::rule_table;
pub(crate) use shape::LARGEST_FIGURE;
pub(crate) use validate::MAX_RULE_CELLS;
