//! Words the library's errors and notes. Their advice becomes the flag that follows it.

use sudoku_sat::{Advice, Entry, Error, NoteKind};

use crate::record::Subject;

/// What is to be said about the way that a puzzle was read.
pub struct Reading {
    notes: Vec<String>,
    notes_unless_unique: Vec<String>,
}

impl Reading {
    pub fn of(entry: &Entry) -> Self {
        let (notes, notes_unless_unique) = notes_of(entry);
        Self {
            notes,
            notes_unless_unique,
        }
    }

    pub fn subject<'a>(&'a self, source: &'a str, entry: &'a Entry) -> Subject<'a> {
        Subject {
            source,
            line: entry.line(),
            puzzle: entry.puzzle(),
            symbols: entry.symbols(),
            notes: &self.notes,
            notes_unless_unique: &self.notes_unless_unique,
        }
    }
}

/// The error with its place, for standard error.
pub fn describe_error(source: &str, error: &Error) -> String {
    let message = message_of(error);
    match error {
        Error::Parse { line, column, .. } => format!("{source}:{line}:{column}: {message}"),
        _ => format!("{source:.200}: {message}"),
    }
}

/// The error without its place.
pub fn message_of(error: &Error) -> String {
    match error {
        Error::Parse {
            message, advice, ..
        } => advised(message, *advice),
        _ => error.to_string(),
    }
}

/// The notes that are always shown, and those that are shown only if the puzzle is not unique.
pub fn notes_of(entry: &Entry) -> (Vec<String>, Vec<String>) {
    let (mut always, mut unless_unique) = (Vec::new(), Vec::new());
    for note in entry.typed_notes() {
        let words = advised(&note.to_string(), note.advice());
        match note.kind() {
            NoteKind::Decoration => unless_unique.push(words),
            _ => always.push(words),
        }
    }
    (always, unless_unique)
}

fn advised(text: &str, advice: Option<Advice>) -> String {
    match advice {
        Some(Advice::Shape(None)) => format!("{text}; give the shape of a box with --box"),
        Some(Advice::Shape(Some((rows, columns)))) => {
            format!("{text}; pass --box {rows}x{columns} if that is meant")
        }
        Some(Advice::Symbols) => format!("{text}; name the digits with --symbols"),
        Some(Advice::Grids(None)) => format!("{text}; say where the grids are with --grids"),
        Some(Advice::Grids(Some(name))) => format!("{text}; pass --grids {name} if that is meant"),
        Some(Advice::IgnoreUnknownRules) => {
            format!("{text}; --ignore-unknown-rules goes on without it")
        }
        _ => text.to_owned(),
    }
}
