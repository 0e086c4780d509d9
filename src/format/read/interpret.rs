//! Turns the cells of one grid into a puzzle: its size, its boxes and its digits.

use std::collections::VecDeque;

use super::digits::{Token, infer_symbols, read_candidate_line, read_cells};
use super::row::{Row, Spacing, number};
use crate::error::{Error, Result};
use crate::format::Entry;
use crate::format::Symbols;
use crate::puzzle::{Grid, Puzzle, Shape};

/// With this many repeats in the usual boxes and none in others, the others are meant. Fewer may be
/// typos.
const REPEATS_THAT_RULE_OUT_A_SHAPE: usize = 3;

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// What the user said, if anything.
    pub(super) shape: Option<Shape>,
    pub(super) symbols: Option<Symbols>,
    pub(super) ignores_unknown_rules: bool,
    /// What the enclosing document says.
    pub(super) declared_shape: Option<Shape>,
    previous_symbols: Symbols,
    pub(super) ready: VecDeque<Result<Entry>>,
}

impl Interpreter {
    pub(super) fn fail(&mut self, error: Error) {
        self.ready.push_back(Err(error));
    }

    /// The fast path for the commonest input: 81 figures with one kind of blank, and perhaps a
    /// rating or the solution after them.
    pub(super) fn read_classic_line(&mut self, number: usize, line: &str) -> bool {
        let Some((bytes, rest)): Option<(&[u8; 81], &[u8])> = line.as_bytes().split_first_chunk()
        else {
            return false;
        };
        let has_no_other_puzzle = match rest {
            [] => true,
            [b' ' | b'\t' | b',' | b';', solution @ ..] if solution.len() == 81 => solution
                .iter()
                .fold(true, |all, byte| all & matches!(byte, b'1'..=b'9')),
            [b' ' | b'\t' | b',' | b';', rating @ ..] => {
                rating.len() < 15
                    && rating
                        .iter()
                        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b' '))
            }
            _ => false,
        };
        let uses_blank = |blank| {
            bytes.iter().fold(true, |all, &byte| {
                all & (byte == blank || matches!(byte, b'1'..=b'9'))
            })
        };
        let is_classic = has_no_other_puzzle
            && self.symbols.is_none()
            && self.shape.is_none_or(|shape| shape == Shape::CLASSIC)
            && (uses_blank(b'.') || uses_blank(b'0'));
        if is_classic {
            let digits: Vec<u16> = bytes
                .iter()
                .map(|byte| u16::from(byte.saturating_sub(b'0')))
                .collect();
            self.ready.push_back(Ok(Entry::new(
                Grid::from_valid(Shape::CLASSIC, digits).into(),
                number,
            )));
        }
        is_classic
    }

    /// Whether the row looks like a whole small puzzle, damaged or not, rather than part of a large
    /// one.
    pub(super) fn could_be_whole(&self, row: &Row) -> bool {
        let width = row.width();
        if let Some(shape) = self.shape.or(self.declared_shape) {
            return width > 2 * shape.size() && row.filler().is_none();
        }
        let side = (width + 2).isqrt();
        let is_small = |word| {
            number(word).map_or(
                !word.starts_with(|c: char| c.is_ascii_alphabetic() && !"xXnN".contains(c)),
                |digit| digit <= side,
            )
        };
        let is_drawn = row.spacing == Spacing::Apart && row.bars().next().is_some();
        width > Shape::MAX_SIZE
            || side >= Shape::MIN_SIZE
                && width <= side * side + 2
                && !is_drawn
                && row.spacing != Spacing::Ragged
                && row.filler().is_none()
                && row.words().all(is_small)
    }

    /// Reads a puzzle that is all on one line.
    pub(super) fn read_line(&mut self, row: &Row) {
        let entry = self.entry_from_line(row);
        self.ready.push_back(entry);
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
        let tokens: Vec<Token<'_>> = rows
            .iter()
            .flat_map(|row| Token::all_of(row).take(size))
            .collect();
        let drawn = rows[0]
            .cells_between_bars()
            .filter(|&columns| {
                columns > 1
                    && columns < size
                    && rows
                        .iter()
                        .all(|row| row.cells_between_bars() == Some(columns))
            })
            .and_then(|columns| Shape::new(size / columns, columns).ok());
        let entry = self.entry(&rows[0], &tokens, drawn.or(declared));
        self.ready.push_back(entry);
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
            let nearest = if row.width() - size * size > size {
                size + 1
            } else {
                size
            };
            let side = self.shape.map_or(
                if row.width() < 95 && row.as_str().contains('9') {
                    9
                } else {
                    nearest.max(4)
                },
                Shape::size,
            );
            return Err(row.error(format!(
                "this line has {} cells, but a {side}x{side} grid has {}",
                row.width(),
                side * side
            )));
        }
        self.entry(
            row,
            &Token::all_of(row)
                .take(size * size)
                .collect::<Vec<Token<'_>>>(),
            None,
        )
    }

    fn entry(&mut self, first: &Row, tokens: &[Token<'_>], drawn: Option<Shape>) -> Result<Entry> {
        let size = tokens.len().isqrt();
        let usual = Shape::for_size(size).map_err(|error| first.error(error.to_string()))?;
        let stated = self.shape.or(self.declared_shape).or(drawn);
        if let Some(shape) = stated.filter(|shape| shape.size() != size) {
            return Err(first.error(format!(
                "this grid is {size}x{size}, which {shape} boxes do not fill"
            )));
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
        let mut entry = Entry {
            symbols,
            ..Entry::new(puzzle, first.line())
        };
        if stated.is_none() {
            reconsider_boxes(&mut entry, |shape| read_cells(tokens, shape, symbols));
        }
        Ok(entry)
    }
}

/// A size such as 12 has several box shapes, and the text seldom says which is meant.
fn reconsider_boxes(entry: &mut Entry, read_as: impl Fn(Shape) -> Result<Puzzle>) {
    let usual = entry.puzzle.shape();
    let size = usual.size();
    if usual.box_rows() == 1 {
        return entry.notes.push(format!(
            "a {size}x{size} grid has no boxes, so it is read as a Latin square"
        ));
    }
    if usual.box_rows() == usual.box_columns() {
        return;
    }
    let repeats = |puzzle: &Puzzle| puzzle.repeats_in(puzzle.givens()).count();
    let usual_repeats = repeats(&entry.puzzle);
    let mut fitting: Vec<Puzzle> = (2..=size / 2)
        .filter(|rows| usual_repeats > 0 && size % rows == 0)
        .filter_map(|rows| Shape::new(rows, size / rows).and_then(&read_as).ok())
        .filter(|puzzle| repeats(puzzle) == 0)
        .collect();
    let Some(other) = fitting.pop() else {
        return;
    };
    let shape = other.shape();
    if fitting.is_empty() && usual_repeats >= REPEATS_THAT_RULE_OUT_A_SHAPE {
        entry.notes.push(format!(
            "read with {shape} boxes, the only ones that the givens fit; --box says otherwise"
        ));
        entry.puzzle = other;
    } else {
        entry
            .notes
            .push(format!("the givens clash in the usual {usual} boxes; if the boxes are {shape}, pass --box {shape}"));
    }
}
