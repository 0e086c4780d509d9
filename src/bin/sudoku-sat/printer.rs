//! Fills one page with records in the chosen format.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use sudoku_sat::{Count, Error, Puzzle, Solver, Step, View};

use crate::advice::{describe_error, message_of};
use crate::arguments::{Format, Settings, wants_color};
use crate::counts;
use crate::fallback;
use crate::html::{Item, WebPageKind, booklet_item, report_item};
use crate::json;
use crate::output::{Output, Page, Tray, lock};
use crate::record::{Record, Subject};
use crate::status::Status;
use crate::steps;

/// A puzzle with many records holds back no more than this many bytes.
const MAX_HELD_BYTES: usize = 1 << 20;

pub struct Printer<'a> {
    pub page: Page,
    output: &'a Output,
    format: Format,
    layout: WebPageKind,
    settings: &'a Settings,
    /// For what a booklet or a link must know of a puzzle besides its record.
    solver: Option<Solver>,
    has_color: bool,
    tray: Tray,
}

impl<'a> Printer<'a> {
    pub fn new(output: &'a Output, settings: &'a Settings, layout: WebPageKind) -> Self {
        let has_color = wants_color(&std::io::stdout());
        Self {
            page: Page::default(),
            output,
            format: settings.format(),
            layout,
            settings,
            solver: None,
            has_color,
            tray: output.new_tray(),
        }
    }

    pub fn writes_lines(&self) -> bool {
        self.format == Format::Line
    }

    pub fn note(&mut self, subject: Subject<'_>, note: &str) {
        self.page
            .messages
            .push(format!("{}:{}: {note}", subject.source, subject.line));
    }

    /// A damaged puzzle gets a record, so that records and puzzles stay in step. An input that fails
    /// as a whole gets only a message.
    pub fn unreadable(&mut self, source: &str, error: &Error) {
        self.page.counts.record(Status::Invalid);
        self.page.messages.push(describe_error(source, error));
        let Error::Parse { line, column, .. } = error else {
            return;
        };
        match self.format {
            Format::Json => json::write_unreadable(
                &mut self.page.records,
                source,
                *line,
                *column,
                &message_of(error),
            ),
            Format::Html => self
                .page
                .items
                .push(Item::unreadable(&describe_error(source, error))),
            Format::Svg => self.paragraph("<!-- invalid -->"),
            Format::Iss | Format::Text => self.paragraph("# invalid\n"),
            _ => self.paragraph(Status::Invalid.word()),
        }
    }

    /// Verifies the record's solutions and writes it. Returns its status.
    pub fn print(&mut self, subject: Subject<'_>, record: &Record) -> Result<Status, Error> {
        record.verify(subject.puzzle)?;
        let signed = self.signed(subject.puzzle)?;
        let subject = Subject {
            puzzle: signed.as_ref().unwrap_or(subject.puzzle),
            ..subject
        };
        let format = self.format_for(subject, record)?;
        let has_no_words = matches!(
            format,
            Format::Line | Format::Grid | Format::Svg | Format::Html
        );
        // Where no format was asked for, choosing one has confirmed the reading already.
        if record.status == Status::Read
            && has_no_words
            && self.settings.format.is_some()
            && !subject.puzzle.unread_parts().is_empty()
        {
            self.solver().confirm(subject.puzzle)?;
        }
        for note in subject.further_notes(record) {
            self.note(subject, note);
        }
        self.write(format, subject, record)?;
        Ok(record.status)
    }

    /// The puzzle with `--title` and `--author`, if either applies. A web page has the title itself.
    fn signed(&self, puzzle: &Puzzle) -> Result<Option<Puzzle>, Error> {
        let title = self
            .settings
            .title
            .as_ref()
            .filter(|_| self.format != Format::Html);
        let mut signed = None;
        for (key, text) in [("title", title), ("author", self.settings.author.as_ref())] {
            if let Some(text) = text {
                signed
                    .get_or_insert_with(|| puzzle.clone())
                    .set_about(key, text)?;
            }
        }
        Ok(signed)
    }

    fn solver(&mut self) -> &mut Solver {
        let settings = self.settings;
        self.solver
            .get_or_insert_with(|| settings.solver().with_repairs(false))
    }

    /// Players check their digits against a link's solution, so that must be the only one.
    fn link(
        &mut self,
        format: Format,
        subject: Subject<'_>,
        record: &Record,
    ) -> Result<String, Error> {
        let view = View::new(subject.puzzle);
        let is_only =
            |solver: &mut Solver| solver.count(subject.puzzle, 2) == Ok(Count::Exactly(1));
        let view = match &record.solution {
            Some(only) if record.is_the_puzzle() || is_only(self.solver()) => {
                view.with_solution(only)
            }
            Some(solution) => view.with_attempt(solution),
            None => view,
        };
        fallback::written(format, &view)
    }

    /// Unless the user asks for it, a puzzle is never printed without its rules or its boxes.
    fn format_for(&mut self, subject: Subject<'_>, record: &Record) -> Result<Format, Error> {
        let (puzzle, format) = (subject.puzzle, self.format);
        let shows_cells_only = matches!(format, Format::Line | Format::Grid);
        let has_unread = record.status == Status::Read && !puzzle.unread_parts().is_empty();
        if shows_cells_only
            && has_unread
            && self.settings.format.is_none()
            && self.solver().confirm(puzzle).is_err()
        {
            return Ok(Format::Text);
        }
        if !shows_cells_only || !record.is_the_puzzle() || fallback::holds(format, subject) {
            return Ok(format);
        }
        match (self.settings.format, format) {
            (None, Format::Line) => return Ok(fallback::for_pipe(subject, record.status)),
            (None, _) => return Ok(Format::Text),
            _ => {}
        }
        let what = match puzzle.board().as_shape() {
            Some(_) if puzzle.is_variant() => "puzzle's rules or regions".into(),
            Some(_) => "puzzle's boxes or symbols".into(),
            None => puzzle.board().to_string(),
        };
        let fault = format!("this format cannot hold the {what}; use --format text");
        let is_overlap = !puzzle.board().corners().is_empty();
        let has_only_givens = Puzzle::from(puzzle.givens().clone()).has_same_clues(puzzle);
        let is_all_shown = !puzzle.is_variant() || is_overlap && has_only_givens;
        if record.status == Status::Read && !is_all_shown {
            return Err(Error::Invalid(fault));
        }
        if subject.line == 1 {
            self.note(subject, &fault);
        }
        Ok(format)
    }

    /// Ends a puzzle: counts its status, and writes the record for a failure.
    pub fn conclude(&mut self, subject: Subject<'_>, outcome: Result<Status, Error>) {
        match outcome {
            Ok(status) => self.page.counts.record(status),
            Err(Error::Interrupted) => self.page.is_cut_short = true,
            Err(error) => {
                let status = if error == Error::Timeout {
                    Status::Timeout
                } else {
                    Status::Invalid
                };
                let message = message_of(&error);
                // The error says all that the note before it did.
                if let Error::Unread { part, .. } = &error {
                    let said = self
                        .page
                        .messages
                        .last()
                        .is_some_and(|note| note.ends_with(part));
                    self.page
                        .messages
                        .truncate(self.page.messages.len() - usize::from(said));
                }
                match error {
                    Error::Parse { .. } => self
                        .page
                        .messages
                        .push(describe_error(subject.source, &error)),
                    _ => self.note(subject, &message),
                }
                let record = Record {
                    message: Some(message),
                    ..Record::new(status)
                };
                // Only writing a link can fail, and a failure is written as a headline instead.
                let _ = self.write(self.format, subject, &record);
                self.page.counts.record(status);
            }
        }
    }

    /// Lets the records so far be written, however long the next one takes.
    pub fn keep_flowing(&mut self) {
        let mut finished = lock(&self.tray);
        finished.append(&mut self.page);
        if finished.bytes() > MAX_HELD_BYTES {
            self.output.deliver_so_far(&mut finished, true);
        }
    }

    pub fn deliver(&mut self) {
        let mut page = std::mem::take(&mut *lock(&self.tray));
        page.append(&mut self.page);
        self.page.is_cut_short = false;
        self.output.deliver(page);
    }

    fn write(
        &mut self,
        format: Format,
        subject: Subject<'_>,
        record: &Record,
    ) -> Result<(), Error> {
        let view = record.view(subject).with_color(self.has_color);
        let headline = record.headline();
        if let Some(all) = &record.steps {
            if !matches!(format, Format::Json | Format::Html) {
                // A nudge comes first, so that a player can stop reading there.
                if let Some(nudge) = record.nudge.as_ref().filter(|_| format != Format::Svg) {
                    self.paragraph(nudge);
                }
                self.write_steps(subject, all)?;
                if headline.is_none() || record.nudge.is_some() {
                    return Ok(());
                }
            }
        }
        match (format, headline) {
            (Format::Json, _) => json::write_record(&mut self.page.records, subject, record),
            (Format::Html, _) => self.write_item(subject, record),
            (Format::Grid, headline) => {
                // In a stream of lines, only an empty one would end the board.
                let gap = if self.format == Format::Grid {
                    ""
                } else {
                    "\n"
                };
                self.paragraph(&(boards(headline, record, &view) + gap));
            }
            (Format::Svg, headline) => {
                let lines = headline.iter().chain(&record.remarks);
                let caption = Vec::from_iter(lines.map(String::as_str)).join(". ");
                self.paragraph(&view.with_caption(&caption).to_svg());
            }
            _ if record.candidates.is_some() => {
                let with_counts = record.counts.as_ref().map(counts::to_line);
                self.paragraph(&with_counts.unwrap_or_else(|| view.to_line()));
            }
            (Format::Iss | Format::Text, Some(headline)) => {
                self.paragraph(&format!("# {headline}\n"));
            }
            (Format::Iss | Format::Text, None) => {
                self.paragraph(&(fallback::written(format, &view)? + "\n"));
            }
            (_, Some(headline)) => self.paragraph(&headline),
            (Format::Line, None) => self.paragraph(&view.to_line()),
            (_, None) => {
                let link = self.link(format, subject, record)?;
                self.paragraph(&link);
            }
        }
        Ok(())
    }

    fn write_steps(&mut self, subject: Subject<'_>, all: &[Step]) -> Result<(), Error> {
        let has_color = self.has_color;
        match self.format {
            Format::Grid => self.stream(steps::drawings(subject, all, |view, text| {
                format!("{text}\n{}", view.with_color(has_color).to_board())
            })),
            Format::Svg => self.stream(steps::drawings(subject, all, |view, text| {
                view.with_caption(text).to_svg()
            })),
            _ => {
                for sentence in steps::sentences(subject, all, std::io::stdout().is_terminal()) {
                    self.paragraph(&sentence);
                }
                Ok(())
            }
        }
    }

    /// Writes drawings as they are made, until making them has used up the time limit. Waiting for
    /// the reader, which may be a pager, does not count.
    fn stream(&mut self, drawings: impl Iterator<Item = String>) -> Result<(), Error> {
        let mut spent = Duration::ZERO;
        let mut start = Instant::now();
        for drawing in drawings {
            spent += start.elapsed();
            if self.settings.timeout.is_some_and(|limit| spent > limit) {
                return Err(Error::Timeout);
            }
            self.paragraph(&drawing);
            self.keep_flowing();
            start = Instant::now();
        }
        Ok(())
    }

    fn write_item(&mut self, subject: Subject<'_>, record: &Record) {
        let item = match self.layout {
            WebPageKind::Booklet => booklet_item(subject, record, self.solver()),
            WebPageKind::Report => report_item(subject, record),
        };
        self.page.items.push(item);
    }

    fn paragraph(&mut self, text: &str) {
        let records = &mut self.page.records;
        records.extend_from_slice(text.as_bytes());
        records.push(b'\n');
        if self.format == Format::Grid && !text.ends_with('\n') {
            records.push(b'\n');
        }
    }
}

/// The headline, the board and a second solution's board, as far as the record has them.
fn boards(headline: Option<String>, record: &Record, view: &View<'_>) -> String {
    let mut parts = Vec::from_iter(headline);
    if record.has_board() {
        parts.push(view.to_board());
    }
    if let (Some(first), Some(other)) = (&record.solution, &record.other) {
        let swapped = view.clone().with_solution(other).with_other_solution(first);
        parts.push(swapped.to_board());
    }
    parts.extend_from_slice(&record.remarks);
    parts.join("\n")
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use sudoku_sat::Board;

    use super::*;
    use crate::arguments::{Arguments, Command};
    use crate::progress::Progress;

    #[test]
    fn drawing_stops_at_the_time_limit() {
        let arguments = Arguments::parse_from(["sudoku-sat", "convert", "--timeout=0.001"]);
        let Command::Convert { common } = arguments.command else {
            unreachable!()
        };
        let output = Output::new(Progress::hidden(), None);
        let mut printer = Printer::new(&output, &common.settings, WebPageKind::Report);
        let endless = std::iter::repeat_with(|| {
            std::thread::sleep(Duration::from_millis(1));
            String::new()
        });
        assert_eq!(printer.stream(endless), Err(Error::Timeout));
    }

    #[test]
    fn convert_names_a_board_that_the_format_cannot_hold() {
        let puzzle = Puzzle::new(Board::new(4, 6, 0..=5).unwrap());
        let convert = |format| {
            let arguments = Arguments::parse_from(["sudoku-sat", "convert", "--format", format]);
            let Command::Convert { common } = arguments.command else {
                unreachable!()
            };
            let output = Output::new(Progress::hidden(), None);
            let mut printer = Printer::new(&output, &common.settings, WebPageKind::Report);
            printer
                .print(Subject::bare(&puzzle), &Record::new(Status::Read))
                .err()
        };
        for format in ["line", "grid", "fpuzzles", "sudokumaker"] {
            let message = convert(format).unwrap().to_string();
            let refusal = "cannot hold the 4x6 board with the values 0 to 5";
            assert!(message.contains(refusal), "{format}: {message}");
        }
        for format in ["svg", "html", "iss", "json", "text"] {
            assert_eq!(convert(format), None, "{format}");
        }
    }
}
