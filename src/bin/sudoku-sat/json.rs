//! Records as JSON objects, one a line.

use std::io::Write;

use serde::Serialize;
use sudoku_sat::{Candidates, Clue, Count, Grid, Puzzle, View};

use crate::record::{Record, Subject};
use crate::steps;
use crate::tally::Status;

pub fn write_record(out: &mut Vec<u8>, subject: Subject<'_>, record: &Record) {
    let puzzle = subject.puzzle;
    let size = Some(puzzle.shape().size());
    let names = |clues: &Vec<Clue>| -> Vec<String> {
        clues.iter().map(|&clue| name(puzzle, clue)).collect()
    };
    let lists = |all: &Candidates| -> Vec<Vec<u16>> {
        all.shape().cells().map(|cell| all.get(cell)).collect()
    };
    let mut object = Object::new(out, subject.source, subject.line, size, record.status);
    object.field("box", &puzzle.shape().to_string());
    if record.is_the_puzzle() {
        object.field("givens", puzzle.givens().digits());
        object.optional("pencil_marks", pencil_marks(puzzle));
        object.optional(
            "link",
            puzzle.is_variant().then(|| View::new(puzzle).to_link()),
        );
    }
    object.optional("solution", record.solution.as_ref().map(Grid::digits));
    object.optional("other", record.other.as_ref().map(Grid::digits));
    object.optional(
        "steps",
        record.steps.as_ref().map(|all| steps::to_json(puzzle, all)),
    );
    if let Some(rating) = &record.rating {
        object.field("effort", &rating.effort());
        object.field("hardest", &rating.hardest());
        object.field("technique", rating.technique());
        object.optional(
            "difficulty",
            rating.difficulty().map(|level| level.to_string()),
        );
    }
    object.optional("count", record.count.map(Count::found));
    object.optional("exact", record.count.map(Count::is_exact));
    object.optional("candidates", record.candidates.as_ref().map(lists));
    object.optional("clash", record.clash.as_ref().map(names));
    object.optional("redundant", record.redundant.as_ref().map(names));
    object.optional("reason", record.reason.as_ref().map(|_| record.headline()));
    object.optional("message", record.message.as_ref());
    let notes = [subject.notes, subject.further_notes(record)].concat();
    object.optional("notes", (!notes.is_empty()).then_some(notes));
    object.end();
}

pub fn write_unreadable(
    out: &mut Vec<u8>,
    source: &str,
    line: usize,
    column: usize,
    message: &str,
) {
    let mut object = Object::new(out, source, line, None, Status::Invalid);
    object.field("column", &column);
    object.field("message", message);
    object.end();
}

fn name(puzzle: &Puzzle, clue: Clue) -> String {
    match clue {
        Clue::Cell(cell) => cell.to_string(),
        _ => puzzle.describe(clue).trim_start_matches("the ").to_owned(),
    }
}

/// The digits that each cell may hold, if any cell has pencil marks.
fn pencil_marks(puzzle: &Puzzle) -> Option<Vec<Vec<u16>>> {
    let cells = puzzle.shape().cells();
    if cells
        .clone()
        .all(|cell| puzzle.pencil_marks(cell).is_none())
    {
        return None;
    }
    let allowed = cells.map(|cell| {
        let mut digits = puzzle
            .pencil_marks(cell)
            .unwrap_or_else(|| (1..=puzzle.shape().size() as u16).collect());
        digits.retain(|&digit| puzzle.givens().get(cell).is_none_or(|given| given == digit));
        digits
    });
    Some(allowed.collect())
}

/// A JSON object that is written field by field. Writing to memory cannot fail.
struct Object<'a>(&'a mut Vec<u8>);

impl<'a> Object<'a> {
    fn new(
        out: &'a mut Vec<u8>,
        source: &str,
        line: usize,
        size: Option<usize>,
        status: Status,
    ) -> Self {
        out.extend_from_slice(b"{\"source\":");
        let _ = serde_json::to_writer(&mut *out, source);
        let mut object = Self(out);
        object.field("line", &line);
        object.field("size", &size);
        object.field("status", status.word());
        object
    }

    fn field(&mut self, name: &str, value: &(impl Serialize + ?Sized)) {
        let _ = write!(self.0, ",\"{name}\":");
        let _ = serde_json::to_writer(&mut *self.0, value);
    }

    fn optional(&mut self, name: &str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.field(name, &value);
        }
    }

    fn end(self) {
        self.0.extend_from_slice(b"}\n");
    }
}
