//! Reads puzzles in whatever form they were saved, in stages that meet only in their values.
//!
//! | Stage | From | To |
//! |---|---|---|
//! | `text` | bytes | lines, which the `router` hands to one of the next four |
//! | `stated` | lines of our own notation | paragraphs of statements |
//! | `layouts` | a piece of lines | items, or "not mine" |
//! | `syntax`, `records` | JSON, lists and XML | one kind of tree, and then items |
//! | `plain` | the other lines | rows, blocks, and then items |
//! | `join` | items | puzzles and messages |
//!
//! They share the `lexer`, which finds the cells of a line, `grid`, which makes givens of cells,
//! and `names`, which says what a key or a title means.

mod address;
mod answer;
mod grid;
mod input_format;
mod item;
mod join;
mod latin_square;
mod layouts;
mod lexer;
mod map;
mod names;
mod options;
mod plain;
mod records;
mod router;
mod stated;
mod syntax;
mod text;
mod thresholds;

use std::io::{BufRead, ErrorKind};
use std::str::FromStr;

use super::text::Place;
use super::{Entry, Symbols};
use crate::error::{Error, Result};
use crate::puzzle::{Board, Puzzle, Shape};
pub use input_format::InputFormat;
use item::Item;
use join::Joiner;
use options::Options;
use router::Router;
use text::Lines;

/// How much of a line is searched for the name of a variant, until a puzzle is found.
const MAX_HINT_CHARACTERS: usize = 300;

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
    joiner: Joiner,
    looks_ahead: bool,
    was_blocked: bool,
    is_finished: bool,
    /// What to say in place of "no puzzle", if the input has a link, or names a variant.
    cause_of_no_puzzle: Option<Error>,
}

impl<R: BufRead> Reader<R> {
    /// Reads from `input`, which may be UTF-8, or UTF-16 with a byte-order mark.
    pub fn new(input: R) -> Self {
        Self {
            lines: Lines::new(input),
            router: Router::default(),
            joiner: Joiner::default(),
            looks_ahead: false,
            was_blocked: false,
            is_finished: false,
            cause_of_no_puzzle: None,
        }
    }

    /// Says what shape the boxes have. A grid of another size is then an error.
    #[must_use]
    pub fn with_shape(self, shape: Shape) -> Self {
        self.with(|options| options.shape = Some(shape))
    }

    /// Says that each puzzle is on this board of [overlapping](Board::overlapping) grids. Any other
    /// is then an error. Of the [named](Board::named) boards, only the butterfly needs this.
    #[must_use]
    pub fn with_grids(self, board: Board) -> Self {
        self.with(|options| options.grids = Some(board))
    }

    /// Says how the digits are written.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        self.with(|options| options.symbols = Some(symbols))
    }

    /// Says what format the input has, and turns guessing off. Anything else is then an error.
    #[must_use]
    pub fn with_format(self, format: InputFormat) -> Self {
        self.with(|options| options.format = Some(format.0))
    }

    /// Reads a puzzle without the rules that are not known, and without text that may hold one, and
    /// leaves a [note](Entry::notes). By default they are errors or
    /// [unread parts](Puzzle::unread_parts), since the puzzle may then be a different one.
    #[must_use]
    pub fn with_unknown_rules_ignored(self) -> Self {
        self.with(|options| options.ignores_unknown_rules = true)
    }

    /// Adds these rules to every puzzle: lines of our notation, which `;` may separate, or items of
    /// the Interactive Sudoku Solver's. One that is wrong, or does not fit a puzzle, gives one
    /// [`Error::Invalid`] with its column, and ends the reading.
    ///
    /// ```
    /// use sudoku_sat::{Reader, Rule};
    ///
    /// let mut reader = Reader::new(&b"1..............4"[..]).with_rules("anti-knight");
    /// assert_eq!(reader.next().unwrap()?.puzzle().rules(), [Rule::AntiKnight]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    #[must_use]
    pub fn with_rules(mut self, items: &str) -> Self {
        self.joiner.added_rules = Some(items.into());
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

    fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.joiner.options);
        self.router.plain.options = self.joiner.options.clone();
        self
    }

    /// Takes in one line. Returns an error that is not about a puzzle, and need not wait its turn.
    fn advance(&mut self) -> Option<Error> {
        let was_blocked = std::mem::take(&mut self.was_blocked);
        match self.lines.next_line() {
            Ok(Some((number, line, written))) => {
                self.router.push_line(number, line, written);
                self.router
                    .take_items()
                    .for_each(|item| self.joiner.push(item));
                if !self.joiner.has_result && self.cause_of_no_puzzle.is_none() {
                    let seeming = || {
                        join::with_what_it_seems(
                            no_puzzle(),
                            lexer::shortened(line, MAX_HINT_CHARACTERS),
                        )
                    };
                    self.cause_of_no_puzzle = layouts::unfollowed_link(number, line)
                        .or_else(|| Some(seeming()).filter(|error| *error != no_puzzle()));
                }
                if self.lines.strokes.take_jigsaw() {
                    let what = "irregular regions drawn with thick strokes";
                    self.joiner.push(Item::End);
                    self.joiner.push(Item::unread(Place::of_line(number), what));
                }
                if !(self.looks_ahead
                    || self.lines.has_more_at_hand()
                    || self.joiner.has_seen_extras
                    || self.router.notation.is_active())
                {
                    self.joiner.release();
                }
            }
            Ok(None) => {
                self.end_pieces();
                self.joiner.finish();
                self.is_finished = true;
                if !self.joiner.has_result {
                    return Some(self.cause_of_no_puzzle.take().unwrap_or_else(no_puzzle));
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
                self.router
                    .take_items()
                    .for_each(|item| self.joiner.push(item));
                // A writer that has waited once will wait after each puzzle.
                self.looks_ahead = false;
                if !self.router.notation.is_within_puzzle() {
                    self.joiner.release();
                }
                self.joiner.ready.push_back(Err(error));
            }
            Err(error) => {
                self.end_pieces();
                self.is_finished = matches!(error, Error::Io { .. });
                self.joiner.push(Item::Whole(Err(error)));
            }
        }
        None
    }

    fn end_pieces(&mut self) {
        self.router.finish();
        self.router
            .take_items()
            .for_each(|item| self.joiner.push(item));
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Entry>;

    fn next(&mut self) -> Option<Result<Entry>> {
        loop {
            let result = self.joiner.ready.pop_front();
            self.is_finished |= self.joiner.has_wrong_rules;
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
