//! Reads puzzles in whatever form they were saved.
//!
//! Bytes become lines (`lines`), and the `router` accounts for each: in one of the named `layouts`,
//! in a JSON or XML `document`, or as plain text. There it is sorted by its looks (`classify`),
//! rows are grouped into grids (`assemble`, `blocks`), and the rest is judged (`leftovers`). A
//! grid's cells become digits (`interpret`), and meet their cages and regions (`extras`) in
//! `results`.

mod assemble;
mod blocks;
mod boxes;
mod classic_line;
mod classify;
mod digits;
mod document;
mod extras;
mod interpret;
mod json;
mod labels;
mod layouts;
mod leftovers;
mod lexer;
mod lines;
mod markup;
mod names;
mod results;
mod router;
mod row;
mod signatures;
mod simplify;
mod slices;
mod square;
mod strokes;
mod table;
mod tags;
mod thresholds;
mod words;

use std::io::{BufRead, ErrorKind};
use std::str::FromStr;

use super::{Entry, Symbols};
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle, Shape};
use extras::{Extra, Place};
use lines::Lines;
use router::Router;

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
    router: Router,
    looks_ahead: bool,
    was_blocked: bool,
    is_finished: bool,
    /// What to say in place of "no puzzle", if the input has a link that was passed over.
    unfollowed_link: Option<Error>,
}

impl<R: BufRead> Reader<R> {
    /// Reads from `input`, which may be UTF-8 or UTF-16.
    pub fn new(input: R) -> Self {
        Self {
            lines: Lines::new(input),
            router: Router::default(),
            looks_ahead: false,
            was_blocked: false,
            is_finished: false,
            unfollowed_link: None,
        }
    }

    /// Says what shape the boxes have. A grid of another size is then an error.
    #[must_use]
    pub fn with_shape(mut self, shape: Shape) -> Self {
        self.router.assembler.interpreter.shape = Some(shape);
        self
    }

    /// Says how the digits are written.
    #[must_use]
    pub fn with_symbols(mut self, symbols: Symbols) -> Self {
        self.router.assembler.interpreter.symbols = Some(symbols);
        self
    }

    /// Reads a puzzle without the rules that are not known, and without text that may hold one, and
    /// leaves a [note](Entry::notes). By default they are errors, since the puzzle is then a
    /// different one.
    #[must_use]
    pub fn with_unknown_rules_ignored(mut self) -> Self {
        self.router.assembler.results().ignores_unknown_rules = true;
        self
    }

    /// Holds each puzzle back until the next line shows whether cages or regions follow it.
    ///
    /// Use this for input that ends, such as a file, or that fails with [`ErrorKind::WouldBlock`]
    /// instead of blocking. By default the reader looks only at what has already arrived, since the
    /// writer may be waiting for an answer, and cages or regions that come later are an error.
    #[must_use]
    pub fn with_look_ahead(mut self) -> Self {
        self.looks_ahead = true;
        self
    }

    /// Takes in one line. Returns an error that is not about a puzzle, and need not wait its turn.
    fn advance(&mut self) -> Option<Error> {
        let was_blocked = std::mem::take(&mut self.was_blocked);
        match self.lines.next_line() {
            Ok(Some((number, line))) => {
                self.router.push_line(number, line);
                if self.router.assembler.results().count() == 0 && self.unfollowed_link.is_none() {
                    self.unfollowed_link = layouts::unfollowed_link(number, line);
                }
                if self.lines.strokes.take_jigsaw() {
                    let results = self.router.assembler.results();
                    results.close();
                    let what = "irregular regions drawn with thick strokes".into();
                    results.attach(Place::of_line(number), Extra::Unread(what));
                }
                if !self.may_read_on() {
                    self.router.assembler.results().release();
                }
            }
            Ok(None) => {
                self.router.finish();
                self.is_finished = true;
                let results = self.router.assembler.results();
                results.close();
                if results.count() == 0 {
                    return Some(self.unfollowed_link.take().unwrap_or_else(no_puzzle));
                }
            }
            Err(
                error @ Error::Io {
                    kind: ErrorKind::WouldBlock,
                    ..
                },
            ) => {
                self.was_blocked = true;
                if !was_blocked {
                    return Some(error);
                }
                self.router.pause();
                // A writer that has waited once will wait after each puzzle.
                self.looks_ahead = false;
                let results = self.router.assembler.results();
                results.release();
                results.report_stall(error);
            }
            Err(error) => {
                self.router.finish();
                self.is_finished = matches!(error, Error::Io { .. });
                self.router.assembler.results().push_whole(Err(error));
            }
        }
        None
    }

    /// Whether the latest puzzle can wait for the next line.
    fn may_read_on(&mut self) -> bool {
        self.looks_ahead
            || self.lines.has_more_at_hand()
            || self.router.assembler.results().has_seen_extras()
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        loop {
            let result = self.router.assembler.results().pop();
            if result.is_some() || self.is_finished {
                return result;
            }
            if let Some(error) = self.advance() {
                return Some(Err(error));
            }
        }
    }
}

fn no_puzzle() -> Error {
    Error::Invalid("no puzzle was found in this input".into())
}

/// Reads one puzzle, in any form that [`Reader`] knows.
impl FromStr for Puzzle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut entries = Reader::new(text.as_bytes()).with_look_ahead();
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
