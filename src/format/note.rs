//! What the reader tells the user about a puzzle that it did read.

use std::fmt;

use crate::error::Advice;

/// Something that the reader assumed, left out or suspects. It displays as words for the user.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note {
    kind: NoteKind,
    text: String,
    advice: Option<Advice>,
    /// It says that a player's work is ignored, which is no longer so once that is taken.
    pub(super) is_about_attempt: bool,
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// The input did not say which boxes it has.
    Boxes,
    /// The input left something else open, such as whether it counts from 0.
    Assumed,
    /// Part of the input is not in the puzzle, such as a player's digits or an unknown rule.
    LeftOut,
    /// Part of the input is probably decoration, but may hold a rule. This is worth showing only if
    /// the puzzle turns out not to be unique.
    Decoration,
    /// The input suggests another puzzle than the one that was read: see
    /// [`Puzzle::unread_parts`](crate::Puzzle::unread_parts).
    Suspicion,
}

impl Note {
    /// What it is about.
    pub fn kind(&self) -> NoteKind {
        self.kind
    }

    /// The setting that would settle it, if one would.
    pub fn advice(&self) -> Option<Advice> {
        self.advice
    }

    pub(super) fn new(kind: NoteKind, text: impl Into<String>) -> Self {
        Self {
            kind,
            text: text.into(),
            advice: None,
            is_about_attempt: false,
        }
    }

    pub(super) fn advising(mut self, advice: impl Into<Option<Advice>>) -> Self {
        self.advice = advice.into();
        self
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
