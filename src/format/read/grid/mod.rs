//! Turns the cells of one grid into givens: its size, its boxes and its digits. Every format but the
//! editors' ends here, so that what the user said applies to all of them alike.

mod boxes;
pub(crate) mod classic_line;
mod digits;
mod labels;
pub(crate) mod overlap;
pub(crate) mod sparse;

use std::sync::Arc;

use super::item::Item;
use super::lexer::{Row, Spacing, number};
use super::map::Map;
use super::options::Options;
use super::thresholds::{CELLS_LOST_OR_GAINED, SHORTEST_LETTERED_RUN};
use crate::error::{Advice, Result};
use crate::format::text::Text;
use crate::format::{Entry, Symbols};
use crate::puzzle::Shape;
pub(crate) use boxes::declared_shape;
use boxes::{drawn_shape, reconsider_boxes};
pub(crate) use digits::with_marks;
use digits::{Token, infer_symbols, read_candidate_line, read_cells};
pub(crate) use labels::{count_up, grid_in_table};

/// Reads a grid of as many rows as it should have columns.
pub(crate) fn block(rows: &[Row], declared: Option<Shape>, options: &Options) -> Item {
    let size = rows.len();
    if let Some((item, _)) = overlap::block(rows, options).filter(|&(_, height)| height == size) {
        return item;
    }
    if let Some(row) = rows.iter().find(|row| !row.fits(size)) {
        let cells = row.width();
        return Item::fault(row.error(format!(
            "this row has {cells} cells, but the grid has {size} rows"
        )));
    }
    let labels: Vec<_> = rows.iter().flat_map(|row| row.words().take(size)).collect();
    if let Some(map) = Map::recognise(&labels) {
        return Item::of_map(rows[0].place(), map);
    }
    if has_signs_between_cells(&labels, size) {
        let message = "this looks like a futoshiki with 1 and -1 for signs; write < > ^ and v";
        return Item::fault(rows[0].error(message));
    }
    let tokens: Vec<_> = rows
        .iter()
        .flat_map(|row| Token::all_of(row).take(size))
        .collect();
    givens(&rows[0], &tokens, drawn_shape(rows).or(declared), options).unwrap_or_else(Item::fault)
}

/// Whether every second row and column holds only 0, 1 and -1. No grid has two kinds of blank.
fn has_signs_between_cells(cells: &[&str], size: usize) -> bool {
    let mut between = (0..cells.len()).filter(|at| at / size % 2 + at % size % 2 > 0);
    size % 2 == 1
        && cells.contains(&"0")
        && cells.contains(&"-1")
        && between.all(|at| ["0", "1", "-1"].contains(&cells[at]))
}

/// The same for a square of slices of a text, row by row. A row spans only its first cell, and so
/// shows no bars.
pub(crate) fn square(text: &Arc<Text>, cells: &[&str], options: &Options) -> Item {
    let row = |cells: &[&str]| Row::of_words(text, cells[0], cells);
    let rows: Vec<_> = cells.chunks(cells.len().isqrt()).map(row).collect();
    block(&rows, None, options)
}

/// The same for cells that may run down the columns, as those of a matrix in source code do.
pub(crate) fn matrix(
    text: &Arc<Text>,
    cells: &[&str],
    is_by_column: bool,
    options: &Options,
) -> Item {
    let size = cells.len().isqrt();
    let source = |at: usize| {
        if is_by_column {
            at % size * size + at / size
        } else {
            at
        }
    };
    let in_rows: Vec<_> = (0..cells.len()).map(|at| cells[source(at)]).collect();
    square(text, &in_rows, options)
}

/// Reads a puzzle that is all on one line.
pub(crate) fn line(row: &Row, options: &Options) -> Item {
    if let Some(item) = overlap::line(row, options) {
        return item;
    }
    match Map::recognise(&row.words().collect::<Vec<_>>()) {
        Some(map) => Item::of_map(row.place(), map),
        None => givens_in_line(row, options).unwrap_or_else(Item::fault),
    }
}

/// Whether the row looks like a whole small puzzle, damaged or not, rather than part of a large one.
pub(crate) fn could_be_whole(row: &Row, options: &Options) -> bool {
    let width = row.width();
    match (options.format, options.stated_shape()) {
        (Some("line"), _) => return true,
        (Some("grid"), _) => return false,
        _ if overlap::could_be_whole(row, options) => return true,
        _ if options.grids.is_some() => return false,
        (_, Some(shape)) => return width > 2 * shape.size() && row.filler().is_none(),
        _ => {}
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

fn givens_in_line(row: &Row, options: &Options) -> Result<Item> {
    if row.spacing == Spacing::Packed && options.symbols.is_none() {
        if let Some(puzzle) = read_candidate_line(row, options.shape)? {
            return Ok(Item::Givens(Ok(Entry::new(puzzle, row.line()))));
        }
    }
    let size = row.width().isqrt();
    if row.spacing == Spacing::Ragged {
        return Err(row.error("this line's cells are in groups of unequal length"));
    }
    if !row.fits(size * size) || size < Shape::MIN_SIZE {
        let side = options
            .shape
            .map_or_else(|| intended_size(row), Shape::size);
        let (cells, wanted) = (row.width(), side * side);
        return Err(row.error(format!(
            "this line has {cells} cells, but a {side}x{side} grid has {wanted}"
        )));
    }
    let tokens: Vec<_> = Token::all_of(row).take(size * size).collect();
    givens(row, &tokens, None, options)
}

/// The size that a line with the wrong number of cells was most likely meant to have.
fn intended_size(row: &Row) -> usize {
    if row.width() < SHORTEST_LETTERED_RUN && row.as_str().contains('9') {
        return Shape::CLASSIC.size();
    }
    let below = row.width().isqrt();
    let surplus = row.width() - below * below;
    let nearest = if surplus > below { below + 1 } else { below };
    nearest.max(Shape::MIN_SIZE)
}

fn givens(
    first: &Row,
    tokens: &[Token<'_>],
    drawn: Option<Shape>,
    options: &Options,
) -> Result<Item> {
    let size = tokens.len().isqrt();
    let usual = Shape::for_size(size).map_err(|error| first.error(error.to_string()))?;
    let stated = options.stated_shape().or(drawn);
    if let Some(shape) = stated.filter(|shape| shape.size() != size) {
        let message = format!("this grid is {size}x{size}, which {shape} boxes do not fill");
        if options.shape.is_some() && [shape.box_rows(), shape.box_columns()] == [size; 2] {
            let message = format!("{message}: a shape is that of one box, not of the grid");
            return Err(first.error(message).advising(boxes::advice(usual)));
        }
        return Err(first.error(message));
    }
    let read = |symbols: Symbols| {
        let mut entry = Entry::new(
            read_cells(tokens, stated.unwrap_or(usual), symbols)?,
            first.line(),
        );
        entry.symbols = symbols;
        if stated.is_none() {
            reconsider_boxes(&mut entry, |shape| read_cells(tokens, shape, symbols));
        }
        Ok(entry)
    };
    match options
        .symbols
        .map_or_else(|| infer_symbols(tokens, first.spacing), Ok)
    {
        Ok(symbols) if ![0, size].contains(&symbols.characters().len()) => Err(first.error(
            format!("this grid needs {size} symbols, which {symbols} are not"),
        )),
        Ok(symbols) => Ok(Item::Givens(read(symbols))),
        Err((choices, doubt)) => {
            let readings = choices.into_iter().flat_map(read).collect();
            Ok(Item::Ambiguous(
                readings,
                first.error(doubt).advising(Advice::Symbols),
            ))
        }
    }
}
