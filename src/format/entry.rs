//! What the reader yields. A puzzle alone is not enough: answers are written in the symbols of the
//! input, and messages point to its line.

use crate::error::Error;
use crate::format::{Note, NoteKind, Symbols};
use crate::puzzle::Puzzle;

/// A puzzle that a [`Reader`](super::Reader) found, with where and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub(super) puzzle: Puzzle,
    pub(super) line: usize,
    pub(super) symbols: Symbols,
    /// Behind a pointer, since most puzzles have none.
    remarks: Option<Box<Remarks>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Remarks {
    notes: Vec<Note>,
    /// The words of the notes: those that are always shown, and the others.
    words: [Vec<String>; 2],
    doubt: Option<Error>,
}

impl Entry {
    pub(super) fn new(puzzle: Puzzle, line: usize) -> Self {
        Self {
            puzzle,
            line,
            symbols: Symbols::NUMBERS,
            remarks: None,
        }
    }

    pub(super) fn add_note(&mut self, note: Note) {
        let remarks = self.remarks.get_or_insert_default();
        remarks.words[usize::from(note.kind() == NoteKind::Decoration)].push(note.to_string());
        remarks.notes.push(note);
    }

    pub(super) fn note(&mut self, kind: NoteKind, text: impl Into<String>) {
        self.add_note(Note::new(kind, text));
    }

    /// The first doubt stands.
    pub(super) fn add_doubt(&mut self, doubt: Error) {
        self.remarks
            .get_or_insert_default()
            .doubt
            .get_or_insert(doubt);
    }

    pub(super) fn drop_notes(&mut self, kind: NoteKind) {
        let Some(remarks) = &mut self.remarks else {
            return;
        };
        remarks.words = Default::default();
        for note in std::mem::take(&mut remarks.notes) {
            if note.kind() != kind {
                self.add_note(note);
            }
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
        self.remarks
            .as_ref()
            .map_or(&[], |remarks| &remarks.words[0])
    }

    /// Further notes, worth showing only if the puzzle turns out to have no solution or several.
    /// They name what may hold a rule that was not understood, such as a text of rules.
    pub fn notes_unless_unique(&self) -> &[String] {
        self.remarks
            .as_ref()
            .map_or(&[], |remarks| &remarks.words[1])
    }

    /// The notes of both lists, each with its kind and its advice.
    pub fn typed_notes(&self) -> &[Note] {
        self.remarks.as_ref().map_or(&[], |remarks| &remarks.notes)
    }

    /// The error to give in place of any answer, unless the puzzle has exactly one solution.
    ///
    /// There is one if the input suggests another puzzle, as the title "Windoku" over a plain grid
    /// does. Were the puzzle as read not the one meant, it would hardly be unique.
    pub fn doubt(&self) -> Option<&Error> {
        self.remarks.as_ref()?.doubt.as_ref()
    }
}
