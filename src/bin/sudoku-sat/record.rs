//! Writes one record in the chosen format.

use std::io::Write;

use serde::Serialize;
use sudoku_sat::{Error, Grid, Puzzle, Symbols, View};

use crate::answer::describe_input_error;
use crate::arguments::{Format, Settings, wants_color};
use crate::output::Page;
use crate::tally::Status;

/// The puzzle that a record is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source: &'a str,
    pub line: usize,
    pub puzzle: &'a Puzzle,
    pub symbols: Symbols,
}

/// An answer, apart from its format.
pub struct Record<'a> {
    pub status: Status,
    pub shows_givens: bool,
    pub solution: Option<&'a Grid>,
    pub message: Option<String>,
}

impl Record<'_> {
    pub fn new(status: Status) -> Self {
        Self { status, shows_givens: false, solution: None, message: None }
    }

    fn has_picture(&self) -> bool {
        self.shows_givens || self.solution.is_some()
    }
}

pub struct Printer {
    pub page: Page,
    format: Format,
    has_color: bool,
}

impl Printer {
    pub fn new(settings: &Settings) -> Self {
        Self { page: Page::default(), format: settings.format(), has_color: wants_color(&std::io::stdout()) }
    }

    pub fn note(&mut self, subject: Subject<'_>, note: &str) {
        self.page.messages.push(format!("{}:{}: {note}", subject.source, subject.line));
    }

    /// A damaged puzzle keeps its place among the records. An input that fails as a whole has none.
    pub fn unreadable(&mut self, source: &str, error: &Error) {
        self.page.tally.count(Status::Invalid);
        self.page.messages.push(describe_input_error(source, error));
        let Error::Parse { line, column, message, .. } = error else { return };
        match self.format {
            Format::Json => {
                let mut object: Object<'_> = Object::new(&mut self.page.records, source, *line, None, Status::Invalid);
                object.field("column", column);
                object.field("message", message);
                object.end();
            }
            _ => self.paragraph(Status::Invalid.word()),
        }
    }

    pub fn unanswered(&mut self, subject: Subject<'_>, error: &Error) {
        if *error == Error::Interrupted {
            self.page.is_cut_short = true;
            return;
        }
        let status: Status = if *error == Error::Timeout { Status::Timeout } else { Status::Invalid };
        self.note(subject, &error.to_string());
        self.print(subject, Record { message: Some(error.to_string()), ..Record::new(status) });
    }

    pub fn print(&mut self, subject: Subject<'_>, record: Record<'_>) {
        self.page.tally.count(record.status);
        let mut view: View<'_> = View::new(subject.puzzle).with_symbols(subject.symbols).with_color(self.has_color);
        if let Some(solution) = record.solution.filter(|_| !record.shows_givens) {
            view = view.with_solution(solution);
        }
        match self.format {
            Format::Json => self.json(subject, &record),
            _ if !record.has_picture() => self.paragraph(record.status.word()),
            Format::Line => self.paragraph(&view.to_line()),
            Format::Grid => self.paragraph(&view.to_board()),
        }
    }

    fn paragraph(&mut self, text: &str) {
        self.page.records.extend_from_slice(text.as_bytes());
        self.page.records.extend_from_slice(if self.format == Format::Grid { b"\n\n" } else { b"\n" });
    }

    fn json(&mut self, Subject { source, line, puzzle, .. }: Subject<'_>, record: &Record<'_>) {
        let size: usize = puzzle.shape().size();
        let mut object: Object<'_> = Object::new(&mut self.page.records, source, line, Some(size), record.status);
        object.field("box", &puzzle.shape().to_string());
        if record.shows_givens {
            object.field("givens", puzzle.givens().digits());
            if let Some(marks) = pencil_marks(puzzle) {
                object.field("pencil_marks", &marks);
            }
        }
        object.optional("solution", record.solution.map(Grid::digits));
        object.optional("message", record.message.as_ref());
        object.end();
    }
}

/// The digits that each cell may hold, if any cell has pencil marks.
fn pencil_marks(puzzle: &Puzzle) -> Option<Vec<Vec<u16>>> {
    let cells = puzzle.shape().cells();
    cells.clone().find_map(|cell| puzzle.pencil_marks(cell))?;
    let allowed = cells.map(|cell| {
        let mut digits: Vec<u16> =
            puzzle.pencil_marks(cell).unwrap_or_else(|| (1..=puzzle.shape().size() as u16).collect());
        digits.retain(|&digit| puzzle.givens().get(cell).is_none_or(|given| given == digit));
        digits
    });
    Some(allowed.collect())
}

/// A JSON object that is written field by field. Writing to memory cannot fail.
struct Object<'a>(&'a mut Vec<u8>);

impl<'a> Object<'a> {
    fn new(out: &'a mut Vec<u8>, source: &str, line: usize, size: Option<usize>, status: Status) -> Self {
        out.extend_from_slice(b"{\"source\":");
        let _ = serde_json::to_writer(&mut *out, source);
        let mut object: Self = Self(out);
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
        value.iter().for_each(|value| self.field(name, value));
    }

    fn end(self) {
        self.0.extend_from_slice(b"}\n");
    }
}
