//! What the reader yields. A puzzle alone is not enough: answers are written in the symbols of the
//! input, and messages point to its line.

use crate::error::{Error, Result};
use crate::format::{Note, NoteKind, Symbols};
use crate::puzzle::{Attempt, Puzzle};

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
    answer: Option<String>,
    saved: Option<Saved>,
}

/// A player's work that came with a puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Saved {
    Apart(Attempt),
    /// The format counts it among the clues, so the puzzle has these digits and marks too.
    AmongClues(Attempt),
    /// It spoils only an answer that needs it.
    Damaged(Error),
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

    pub(super) fn set_answer(&mut self, answer: String) {
        self.remarks.get_or_insert_default().answer = Some(answer);
    }

    pub(super) fn save(&mut self, saved: Saved) {
        self.remarks.get_or_insert_default().saved = Some(saved);
    }

    pub(super) fn drop_notes(&mut self, kind: NoteKind) {
        self.retain_notes(|note| note.kind() != kind);
    }

    fn retain_notes(&mut self, keeps: impl Fn(&Note) -> bool) {
        let Some(remarks) = &mut self.remarks else {
            return;
        };
        remarks.words = Default::default();
        for note in std::mem::take(&mut remarks.notes) {
            if keeps(&note) {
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

    /// Takes out the digits and pencil marks that a player saved with the puzzle, if there are any.
    /// The notes that they are ignored go. HoDoKu's placed digits, which count as givens until then,
    /// leave the puzzle.
    ///
    /// # Errors
    /// If they are damaged or do not fit the puzzle.
    pub fn take_attempt(&mut self) -> Result<Option<Attempt>> {
        let saved = self.remarks.as_mut().and_then(|all| all.saved.take());
        let attempt = match saved {
            None => return Ok(None),
            Some(Saved::Damaged(error)) => return Err(error),
            Some(Saved::Apart(attempt)) => attempt,
            Some(Saved::AmongClues(attempt)) => {
                for cell in attempt.digits().board().cells() {
                    if attempt.digits().get(cell).is_some() {
                        self.puzzle.set_given(cell, 0)?;
                    }
                    if attempt.pencil_marks(cell).is_some() {
                        self.puzzle.clear_pencil_marks(cell);
                    }
                }
                attempt
            }
        };
        self.retain_notes(|note| !note.is_about_attempt);
        let values = attempt.digits().board().values();
        let mut attempt = attempt.moved_to(self.puzzle.board(), values)?;
        for (cell, given) in self.puzzle.givens().filled() {
            if attempt.digits().get(cell).is_none() {
                attempt.set_digit(cell, given)?;
            }
        }
        Ok(Some(attempt))
    }

    /// Takes all that this entry has in its cells as a player's attempt at another puzzle. Its own
    /// boxes and rules do not count.
    ///
    /// # Errors
    /// [`Error::Invalid`] if it has other cells or values than that puzzle, and as for
    /// [`Self::take_attempt`].
    pub fn into_attempt_at(mut self, puzzle: &Puzzle) -> Result<Attempt> {
        if let Some(answer) = self.answer() {
            return Attempt::in_answer(answer, puzzle);
        }
        let saved = self.take_attempt()?;
        let attempt = saved.unwrap_or_else(|| Attempt::from_cells_of(&self.puzzle));
        let board = puzzle.board();
        // The symbols 0-8 are how a grid of digits shows a board with those values.
        let symbols = self.symbols.characters().iter();
        let figures = symbols.map(|&symbol| char::from(symbol).to_digit(10));
        let values = if figures.eq(board.values().map(|value| Some(value.into()))) {
            board.values()
        } else {
            self.puzzle.board().values()
        };
        attempt.moved_to(board, values)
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

    /// What a JSON record has under `answer`, beside its puzzle. [`Attempt::in_answer`] finds the grid in it.
    pub fn answer(&self) -> Option<&str> {
        self.remarks.as_ref()?.answer.as_deref()
    }
}
