//! Sends each line to the one stage that accounts for it: a named layout, a document, or plain text.

use std::sync::Arc;

use super::item::{Extra, Item};
use super::layouts::{self, Context, Extent};
use super::lexer::{LineKind, classify, without_comment};
use super::plain::Plain;
use super::records;
use super::stated::{Doubtful, Gatherer};
use super::syntax::{Completion, Gathering};
use crate::error::Error;
use crate::format::editor::find_link;
use crate::format::text::{Place, Text};

/// Four times the largest grid in a layout that is generous with spaces.
const MAX_PIECE_BYTES: usize = 16 << 20;
/// The formats that are no layouts: those of plain text, of documents and of links.
pub(super) const PLAIN_FORMATS: [&str; 3] = ["line", "grid", "csv"];
/// Those beside whose grids the statements of our notation may stand.
const NOTATION_FORMATS: [&str; 4] = ["text", "line", "grid", "csv"];
pub(super) const OTHER_FORMATS: [&str; 6] =
    ["text", "json", "xml", "html", "fpuzzles", "sudokumaker"];

#[derive(Debug, Default)]
pub(super) struct Router {
    /// All items pass through it, so that they stay in order with the rows that wait there.
    pub(super) plain: Plain,
    document: Option<Gathering>,
    piece: Option<Piece>,
    pub(super) notation: Gatherer,
    /// What the items that were taken away have shown.
    has_result: bool,
    awaits_sums: bool,
    /// Whether the last line was not in the named format. A run of such lines is one error.
    is_astray: bool,
    /// For each layout, the line after the latest that could [open](Extent::Opens) a piece.
    after_opening: [usize; layouts::ALL.len()],
}

/// Lines that a layout has taken, and not yet read.
#[derive(Debug)]
struct Piece {
    /// Its place in [`layouts::ALL`].
    layout: usize,
    text: Text,
    /// Once the piece is past the limit, its further lines are only skipped.
    is_refused: bool,
}

impl Router {
    /// `line` has only plain characters, and `written` is the same as it was written.
    pub(super) fn push_line(&mut self, number: usize, line: &str, written: &str) {
        let is_idle = self.document.is_none() && self.piece.is_none() && !self.notation.is_active();
        if is_idle && self.plain.push_classic_line(number, line) {
            self.notation.follows_gap = false;
            return;
        }
        if !self.plain.options.allows(&NOTATION_FORMATS) || self.is_in_foreign_text() {
            return self.route(number, line, written, None);
        }
        let outcome = self.notation.offer(Place::of_line(number), line, written);
        match outcome {
            Ok(()) => {
                self.end_pieces();
                self.take_paragraphs();
            }
            Err(doubtful) => self.route(number, line, written, doubtful),
        }
    }

    /// Whether a line that looks like a statement would be part of something else.
    fn is_in_foreign_text(&self) -> bool {
        let layout = self.piece.as_ref().map(|piece| &layouts::ALL[piece.layout]);
        self.document.is_some() || layout.is_some_and(layouts::outlasts_pause)
    }

    /// Passes on the paragraphs that have ended, and then any rows that were not theirs after all.
    fn take_paragraphs(&mut self) {
        let declined = std::mem::take(&mut self.notation.declined);
        if !self.notation.items.is_empty() {
            self.plain.emit(self.notation.items.drain(..));
        }
        for (number, row) in declined {
            self.route_to_layouts(0, number, &row, &row);
        }
    }

    /// The items that are complete.
    pub(super) fn take_items(&mut self) -> impl Iterator<Item = Item> {
        self.take_note();
        self.plain.items.drain(..)
    }

    /// The writer is waiting for an answer.
    pub(super) fn pause(&mut self) {
        let layout = self.piece.as_ref().map(|piece| &layouts::ALL[piece.layout]);
        if !layout.is_some_and(layouts::outlasts_pause) {
            self.end_pieces();
        }
        if !self.notation.is_within_puzzle() {
            self.notation.end_paragraph(false);
            self.take_paragraphs();
        }
        self.plain.pause();
    }

    /// The input has ended, or has a gap.
    pub(super) fn finish(&mut self) {
        self.notation.interrupt();
        self.take_paragraphs();
        self.end_pieces();
        self.end_document();
        self.plain.end_block();
    }

    /// For a line that is not surely a statement.
    fn route(&mut self, number: usize, line: &str, written: &str, doubtful: Option<Doubtful>) {
        if let Some(statements) = doubtful.filter(|_| !self.is_claimed(line)) {
            let is_text = || {
                let text = Arc::new(Text::new(number, line));
                matches!(
                    classify(&text, text.as_str(), self.plain.options.symbols),
                    LineKind::Title
                )
            };
            if self.notation.offer_again(statements, is_text) {
                self.end_pieces();
                return self.take_paragraphs();
            }
        }
        if !line.trim().is_empty() && !line.trim_start().starts_with('#') {
            self.notation.interrupt();
        }
        self.take_paragraphs();
        self.route_to_layouts(0, number, line, written);
    }

    /// Whether the line is a link, or one of a list of cages.
    fn is_claimed(&self, line: &str) -> bool {
        let is_cage = || layouts::is_cage_line(line) && !self.notation.is_within_puzzle();
        line.contains("://") || find_link(line).is_some() || is_cage()
    }

    /// Only the layouts from `first_layout` on may start a piece with this line.
    fn route_to_layouts(&mut self, first_layout: usize, number: usize, line: &str, written: &str) {
        while self.piece.is_some() {
            // A comment may hold a setter's words.
            if self.continue_piece(if line.starts_with('#') { written } else { line }) {
                return;
            }
        }
        let was_astray = std::mem::take(&mut self.is_astray);
        if self.document.is_none() && self.start_piece(first_layout, number, line)
            || self.add_to_document(number, line, written)
        {
            return;
        }
        let options = &self.plain.options;
        match options.format {
            Some("fpuzzles" | "sudokumaker") if find_link(line).is_some() => {}
            Some(format) if !options.allows(&NOTATION_FORMATS) => {
                self.is_astray = !without_comment(line).trim().is_empty();
                if self.is_astray && !was_astray {
                    let error =
                        Error::parse(number, 1, format!("this is not in the format {format}"));
                    self.plain.emit([Item::Whole(Err(error))]);
                }
                return;
            }
            _ => {}
        }
        let text = Arc::new(Text::new(number, line));
        self.plain.push_line(&text, text.as_str());
    }

    /// Returns whether a document took the line.
    fn add_to_document(&mut self, number: usize, line: &str, written: &str) -> bool {
        if self
            .document
            .as_ref()
            .is_some_and(|open| open.is_cut_off_by(line))
        {
            self.end_document();
        }
        match &mut self.document {
            Some(document) => document.push_line(line, written),
            None => {
                self.document = Gathering::starting_with(number, line, written, &self.plain.options)
            }
        }
        let Some(document) = &mut self.document else {
            return false;
        };
        match document.advance(line) {
            Ok(Completion::Open) => self.plain.end_block(),
            Ok(Completion::Ended) => self.end_document(),
            Err(error) => self.plain.emit([Item::fault(error)]),
        }
        true
    }

    fn end_document(&mut self) {
        if let Some(source) = self.document.take().and_then(Gathering::finish) {
            self.plain.emit(records::read(source, &self.plain.options));
        }
    }

    fn start_piece(&mut self, first_layout: usize, number: usize, line: &str) -> bool {
        for (index, layout) in layouts::ALL.iter().enumerate().skip(first_layout) {
            if !self.plain.options.allows(layout.formats) {
                continue;
            }
            let extent = (layout.takes)(None, line);
            let is_in_run = extent == Extent::Opens
                && std::mem::replace(&mut self.after_opening[index], number + 1) == number;
            if extent == Extent::Before || is_in_run {
                continue;
            }
            self.piece = Some(Piece {
                layout: index,
                text: Text::new(number, line),
                is_refused: false,
            });
            if extent == Extent::With {
                self.end_piece();
            }
            return true;
        }
        false
    }

    /// Returns whether the open piece took the line. If not, that piece has ended.
    fn continue_piece(&mut self, line: &str) -> bool {
        let Some(mut piece) = self.piece.take() else {
            return false;
        };
        let layout = &layouts::ALL[piece.layout];
        let mut extent = (layout.takes)(Some(&piece.text), line);
        if extent != Extent::Before && !piece.is_refused {
            let start = piece.text.line_at(0);
            if piece.text.as_str().len() + line.len() <= MAX_PIECE_BYTES {
                piece.text.push_line(line);
            } else if (layout.read)(
                &Arc::new(Text::of_lines(start, piece.text.as_str())),
                &self.context(),
            )
            .is_some()
            {
                piece.is_refused = true;
            } else {
                // The layout does not want these lines after all, so its limit is not theirs.
                extent = Extent::Before;
            }
        }
        self.piece = Some(piece);
        if extent != Extent::Beyond {
            self.end_piece();
        }
        extent != Extent::Before
    }

    /// A declined piece can leave another layout's piece open.
    fn end_pieces(&mut self) {
        while self.piece.is_some() {
            self.end_piece();
        }
    }

    fn end_piece(&mut self) {
        let Some(piece) = self.piece.take() else {
            return;
        };
        let text = Arc::new(piece.text);
        if piece.is_refused {
            let error = text.error_at(0, "this puzzle is larger than the limit of 16 MiB");
            return self.plain.emit([Item::fault(error)]);
        }
        if let Some(items) = (layouts::ALL[piece.layout].read)(&text, &self.context()) {
            return self.plain.emit(items);
        }
        for (number, line) in (text.line_at(0)..).zip(text.as_str().split('\n')) {
            self.route_to_layouts(piece.layout + 1, number, line, line);
        }
    }

    fn context(&mut self) -> Context<'_> {
        self.take_note();
        Context {
            options: &self.plain.options,
            follows_puzzle: self.has_result || self.plain.has_rows_of_grid(),
            awaits_sums: self.awaits_sums,
        }
    }

    fn take_note(&mut self) {
        let Some(latest) = self.plain.items.iter().rfind(|item| item.is_result()) else {
            return;
        };
        self.has_result = true;
        self.awaits_sums = match latest {
            Item::Extra(_, Extra::CageMap(_)) => true,
            Item::Whole(_) => false,
            _ => self.awaits_sums,
        };
    }
}
