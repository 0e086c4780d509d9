//! What the reader yields. A puzzle alone is not enough: answers are written in the symbols of the
//! input, and messages point to its line.

use crate::format::Symbols;
use crate::puzzle::Puzzle;

/// A puzzle that a [`Reader`](super::Reader) found, with where and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub(super) puzzle: Puzzle,
    pub(super) line: usize,
    pub(super) symbols: Symbols,
    pub(super) notes: Vec<String>,
    pub(super) notes_unless_unique: Vec<String>,
}

impl Entry {
    pub(super) fn new(puzzle: Puzzle, line: usize) -> Self {
        Self {
            puzzle,
            line,
            symbols: Symbols::NUMBERS,
            notes: Vec::new(),
            notes_unless_unique: Vec::new(),
        }
    }

    /// The puzzle.
    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// The puzzle, without the rest.
    pub fn into_puzzle(self) -> Puzzle {
        self.puzzle
    }

    /// The line on which the puzzle starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// How its digits were written.
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// What the reader assumed or left out, in words for the user. Usually nothing.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Further notes, worth showing only if the puzzle turns out to have no solution or several.
    /// They name what may hold a rule that was not understood, such as a text of rules.
    pub fn notes_unless_unique(&self) -> &[String] {
        &self.notes_unless_unique
    }
}
