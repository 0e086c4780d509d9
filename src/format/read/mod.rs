//! Reads puzzles in whatever form they were saved.
//!
//! Bytes become lines (`lines`). JSON, lists and XML are gathered into documents (`document`).
//! Every other line is sorted by what it looks like (`classify`), rows are grouped into grids
//! (`assemble`, `blocks`), and each grid's cells become digits (`interpret`).

mod assemble;
mod blocks;
mod classify;
mod digits;
mod document;
mod interpret;
mod json;
mod lexer;
mod lines;
mod markup;
mod row;
mod table;
mod thresholds;

use std::io::{BufRead, ErrorKind};
use std::str::FromStr;

use super::{Entry, Symbols};
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle, Shape};
use assemble::Assembler;
use document::Document;
use lines::Lines;

/// Reads any number of puzzles from a stream, and works out their format by itself.
///
/// A damaged puzzle is an [`Error::Parse`] in its place, and reading goes on after it. Input with
/// no puzzle at all gives one [`Error::Invalid`]. Memory does not grow with the number of puzzles.
///
/// ```
/// use sudoku_sat::Reader;
///
/// let text = "Monday\n1..4\n..2.\n.3..\n4..1\n\nTuesday\n1..4\n..2.\n.3..\n";
/// let mut reader = Reader::new(text.as_bytes());
/// assert_eq!(reader.next().unwrap()?.line(), 2);
/// assert!(reader.next().unwrap().unwrap_err().to_string().starts_with("line 8, column 1:"));
/// assert!(reader.next().is_none());
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
///
/// If the input fails with [`ErrorKind::WouldBlock`], the reader yields that error and carries on
/// at the next call. Twice in a row means that the writer is waiting, so the reader stops looking
/// ahead and yields the puzzles that are complete. Any other I/O error is its last item.
#[derive(Debug)]
pub struct Reader<R> {
    lines: Lines<R>,
    assembler: Assembler,
    document: Option<Document>,
    was_blocked: bool,
    is_finished: bool,
    found_anything: bool,
}

impl<R: BufRead> Reader<R> {
    /// Reads from `input`, which may be UTF-8 or UTF-16.
    pub fn new(input: R) -> Self {
        Self {
            lines: Lines::new(input),
            assembler: Assembler::default(),
            document: None,
            was_blocked: false,
            is_finished: false,
            found_anything: false,
        }
    }

    /// Says what shape the boxes have. A grid of another size is then an error.
    #[must_use]
    pub fn with_shape(mut self, shape: Shape) -> Self {
        self.assembler.interpreter.shape = Some(shape);
        self
    }

    /// Says how the digits are written.
    #[must_use]
    pub fn with_symbols(mut self, symbols: Symbols) -> Self {
        self.assembler.interpreter.symbols = Some(symbols);
        self
    }

    /// Reads an f-puzzles document without the rules that it does not know, and leaves a
    /// [note](Entry::notes) for each. By default they are errors, since the puzzle is then a
    /// different one.
    #[must_use]
    pub fn with_unknown_rules_ignored(mut self) -> Self {
        self.assembler.interpreter.ignores_unknown_rules = true;
        self
    }

    fn advance(&mut self) {
        let was_blocked = std::mem::take(&mut self.was_blocked);
        match self.lines.next_line() {
            Ok(Some((number, line))) => {
                document::route(&mut self.document, number, line, &mut self.assembler)
            }
            Ok(None) => {
                self.end_open_puzzles();
                self.is_finished = true;
                if !self.found_anything && self.assembler.interpreter.ready.is_empty() {
                    self.assembler.interpreter.fail(no_puzzle());
                }
            }
            Err(
                error @ Error::Io {
                    kind: ErrorKind::WouldBlock,
                    ..
                },
            ) => {
                if was_blocked {
                    self.assembler.pause();
                }
                self.was_blocked = true;
                self.assembler.interpreter.fail(error);
            }
            Err(error) => {
                self.end_open_puzzles();
                self.is_finished = matches!(error, Error::Io { .. });
                self.assembler.interpreter.fail(error);
            }
        }
    }

    fn end_open_puzzles(&mut self) {
        if let Some(document) = self.document.take() {
            document.finish(&mut self.assembler);
        }
        self.assembler.end_block();
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        while self.assembler.interpreter.ready.is_empty() && !self.is_finished {
            self.advance();
        }
        let item = self.assembler.interpreter.ready.pop_front()?;
        self.found_anything |= !matches!(item, Err(Error::Io { .. }));
        Some(item)
    }
}

fn no_puzzle() -> Error {
    Error::Invalid("no puzzle was found in this input".into())
}

/// Reads one puzzle, in any form that [`Reader`] knows.
impl FromStr for Puzzle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut entries = Reader::new(text.as_bytes());
        let first = entries.next().unwrap_or_else(|| Err(no_puzzle()))?;
        match entries.next().transpose()? {
            None => Ok(first.into_puzzle()),
            Some(second) => Err(Error::parse(
                second.line(),
                1,
                "a second puzzle starts here; use a Reader for many",
            )),
        }
    }
}

/// Reads one grid, in any form that [`Reader`] knows. Pencil marks and rules need a [`Puzzle`].
impl FromStr for Grid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let puzzle: Puzzle = text.parse()?;
        if !puzzle.has_only_givens() {
            return Err(Error::parse(
                1,
                1,
                "a Grid cannot hold this puzzle's pencil marks or rules; parse a Puzzle",
            ));
        }
        Ok(puzzle.givens().clone())
    }
}
