//! Turns the cells of one grid into a puzzle: its size, its boxes and its digits. Every layout but
//! f-puzzles ends here, so that what the user said applies to all of them alike.

use super::boxes::{box_advice, drawn_shape, reconsider_boxes};
use super::classic_line;
use super::digits::{Token, infer_symbols, read_candidate_line, read_cells};
use super::extras::{Map, Place};
use super::results::Results;
use super::row::{Row, Spacing, number};
use super::thresholds::{CELLS_LOST_OR_GAINED, SHORTEST_LETTERED_RUN};
use crate::error::{Error, Result};
use crate::format::Entry;
use crate::format::Symbols;
use crate::puzzle::Shape;

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// What the user said, if anything.
    pub(super) shape: Option<Shape>,
    pub(super) symbols: Option<Symbols>,
    /// What the enclosing document says.
    pub(super) declared_shape: Option<Shape>,
    previous_symbols: Symbols,
    pub(super) results: Results,
}

impl Interpreter {
    pub(super) fn fail(&mut self, error: Error) {
        self.results.fail(error);
    }

    /// Returns whether the line was an ordinary 9x9, which needs no further look.
    pub(super) fn read_classic_line(&mut self, number: usize, line: &str) -> bool {
        if self.symbols.is_some() || self.shape.is_some_and(|shape| shape != Shape::CLASSIC) {
            return false;
        }
        let Some(givens) = classic_line::read(line) else {
            return false;
        };
        self.results.push(Ok(Entry::new(givens.into(), number)));
        true
    }

    /// Whether the row looks like a whole small puzzle, damaged or not, rather than part of a large
    /// one.
    pub(super) fn could_be_whole(&self, row: &Row) -> bool {
        let width = row.width();
        if let Some(shape) = self.shape.or(self.declared_shape) {
            return width > 2 * shape.size() && row.filler().is_none();
        }
        let side = (width + CELLS_LOST_OR_GAINED).isqrt();
        let is_small = |word| match number(word) {
            Some(digit) => digit <= side,
            // Of the letters, only `x` and the start of `null` or `nan` can be a blank.
            None => !word.starts_with(|c: char| c.is_ascii_alphabetic() && !"xXnN".contains(c)),
        };
        let is_drawn = row.spacing == Spacing::Apart && row.bars().next().is_some();
        width > Shape::MAX_SIZE
            || side >= Shape::MIN_SIZE
                && width <= side * side + CELLS_LOST_OR_GAINED
                && !is_drawn
                && row.spacing != Spacing::Ragged
                && row.filler().is_none()
                && row.words().all(is_small)
    }

    /// Reads a puzzle that is all on one line.
    pub(super) fn read_line(&mut self, row: &Row) {
        if self.read_map(row, &row.words().collect::<Vec<_>>()) {
            return;
        }
        let entry = self.entry_from_line(row);
        self.results.push(entry);
    }

    /// Reads a grid of as many rows as it should have columns.
    pub(super) fn read_block(&mut self, rows: &[Row], declared: Option<Shape>) {
        let size = rows.len();
        if let Some(row) = rows.iter().find(|row| !row.fits(size)) {
            return self.fail(row.error(format!(
                "this row has {} cells, but the grid has {size} rows",
                row.width()
            )));
        }
        let tokens: Vec<_> = rows
            .iter()
            .flat_map(|row| Token::all_of(row).take(size))
            .collect();
        let labels: Vec<_> = rows.iter().flat_map(|row| row.words().take(size)).collect();
        if self.read_map(&rows[0], &labels) {
            return;
        }
        let drawn = drawn_shape(rows);
        let entry = self.entry(&rows[0], &tokens, drawn.or(declared));
        self.results.push(entry);
    }

    /// Returns whether the cells are the labels of regions or cages, rather than digits.
    fn read_map(&mut self, first: &Row, cells: &[&str]) -> bool {
        let Some(map) = Map::recognise(cells) else {
            return false;
        };
        self.results
            .attach(Place::at(&first.text, first.span.start), map.into());
        true
    }

    fn entry_from_line(&mut self, row: &Row) -> Result<Entry> {
        if row.spacing == Spacing::Packed && self.symbols.is_none() {
            if let Some(puzzle) = read_candidate_line(row, self.shape)? {
                return Ok(Entry::new(puzzle, row.line()));
            }
        }
        let size = row.width().isqrt();
        if row.spacing == Spacing::Ragged {
            return Err(row.error("this line's cells are in groups of unequal length"));
        }
        if !row.fits(size * size) || size < Shape::MIN_SIZE {
            let side = self.intended_size(row);
            return Err(row.error(format!(
                "this line has {} cells, but a {side}x{side} grid has {}",
                row.width(),
                side * side
            )));
        }
        let tokens: Vec<_> = Token::all_of(row).take(size * size).collect();
        self.entry(row, &tokens, None)
    }

    /// The size that a line with the wrong number of cells was most likely meant to have.
    fn intended_size(&self, row: &Row) -> usize {
        if let Some(shape) = self.shape {
            return shape.size();
        }
        if row.width() < SHORTEST_LETTERED_RUN && row.as_str().contains('9') {
            return Shape::CLASSIC.size();
        }
        let below = row.width().isqrt();
        let surplus = row.width() - below * below;
        let nearest = if surplus > below { below + 1 } else { below };
        nearest.max(Shape::MIN_SIZE)
    }

    fn entry(&mut self, first: &Row, tokens: &[Token<'_>], drawn: Option<Shape>) -> Result<Entry> {
        let size = tokens.len().isqrt();
        let usual = Shape::for_size(size).map_err(|error| first.error(error.to_string()))?;
        let stated = self.shape.or(self.declared_shape).or(drawn);
        if let Some(shape) = stated.filter(|shape| shape.size() != size) {
            let mut message =
                format!("this grid is {size}x{size}, which {shape} boxes do not fill");
            if self.shape.is_some() {
                message += &box_advice(shape, usual);
            }
            return Err(first.error(message));
        }
        let symbols = match self.symbols {
            Some(symbols) if ![0, size].contains(&symbols.characters().len()) => {
                return Err(first.error(format!(
                    "this grid needs {size} symbols, which {symbols} are not"
                )));
            }
            Some(symbols) => symbols,
            None => infer_symbols(tokens, first.spacing, self.previous_symbols)
                .map_err(|doubt| first.error(doubt))?,
        };
        let puzzle = read_cells(tokens, stated.unwrap_or(usual), symbols)?;
        self.previous_symbols = symbols;
        let mut entry = Entry::new(puzzle, first.line());
        entry.symbols = symbols;
        if stated.is_none() {
            reconsider_boxes(&mut entry, |shape| read_cells(tokens, shape, symbols));
        }
        Ok(entry)
    }
}
