//! Overlapping grids, such as a samurai. A row may write its gaps as blanks or leave them out, so
//! the lengths of the rows and the places of the givens show which board is meant.

use std::sync::LazyLock;

use super::digits::read_digit;
use crate::error::{Advice, Result};
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, is_blank, number, shortened, side_of};
use crate::format::read::options::Options;
use crate::format::read::thresholds::{GIVENS_PER_ROW_FOR_DOUBT, MAX_QUOTED_CHARACTERS};
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Board, Cell, NAMED_BOARDS, Puzzle, Shape};

/// A butterfly has no gaps, so nothing tells it from a 12x12.
static GUESSED: LazyLock<Vec<Board>> = LazyLock::new(|| {
    let boards = NAMED_BOARDS.iter().flat_map(|(name, _)| Board::named(name));
    boards
        .filter(|board| board.main_cell_count() < area(board))
        .collect()
});

/// Reads the board that starts at the first row, and says how many rows it has.
pub(crate) fn block(rows: &[Row], options: &Options) -> Option<(Item, usize)> {
    let first = rows.first().filter(|row| !could_be_whole(row, options))?;
    if let Some(board) = &options.grids {
        let height = board.rows().min(rows.len());
        let entry = read_rows(&rows[..height], board, options);
        return Some((Item::Givens(entry), height));
    }
    let mut readings = Vec::new();
    for board in boards(options) {
        let Some(rows) = rows.get(..board.rows()) else {
            continue;
        };
        let shows_gaps = rows.iter().any(|row| row.width() < board.columns());
        let entry = read_rows(rows, board, options);
        readings.extend(entry.ok().and_then(|entry| believed(entry, shows_gaps)));
    }
    // A sumo starts much like a gattai8.
    let height = readings
        .iter()
        .map(|entry| entry.puzzle.board().rows())
        .max()?;
    readings.retain(|entry| entry.puzzle.board().rows() == height);
    Some((only(readings, first)?, height))
}

/// Reads a board that is all on one line.
pub(crate) fn line(row: &Row, options: &Options) -> Option<Item> {
    let mut readings = Vec::new();
    for board in boards(options).iter().filter(|board| fills(row, board)) {
        let mut entry = Entry::new(Puzzle::new(board.clone()), row.line());
        let outcome = match row.width() == area(board) {
            true => place(row, board.main_area().cells(), &mut entry, options),
            false => place(row, board.main_cells(), &mut entry, options),
        };
        if options.grids.is_some() {
            return Some(Item::Givens(outcome.map(|()| entry)));
        }
        // The cells of a gattai8 are as many as those of a 24x24.
        let shows_gaps = row.width() < area(board) && side_of(row.width()).is_none();
        readings.extend(outcome.ok().and_then(|()| believed(entry, shows_gaps)));
    }
    only(readings, row)
}

/// Whether the row has as many cells as a whole board, and none that is too large.
pub(crate) fn could_be_whole(row: &Row, options: &Options) -> bool {
    let is_cell = |word, board: &Board| {
        is_blank(word)
            || read_digit(word, board.size(), options.symbols.unwrap_or_default()).is_some()
    };
    let is_whole = |board| fills(row, board) && row.words().all(|word| is_cell(word, board));
    boards(options).iter().any(is_whole)
}

/// Whether packed cells, as many as a small puzzle has, are rather a row of a wide board.
pub(crate) fn is_wide_row(row: &Row, above: Option<&Row>, options: &Options) -> bool {
    let is_small = |size| row.words().all(|word| number(word) <= Some(size));
    let is_small_grid = side_of(row.width()).is_some_and(is_small);
    if is_small_grid && above.is_none() && options.grids.is_none() {
        return false;
    }
    let is_row_of = |board: &Board, row: &Row| {
        let is_as_wide = |at| row.width() == cells_in_row(board, at).count();
        row.width() == board.columns()
            || row.width() < board.columns() && (0..board.rows()).any(is_as_wide)
    };
    let is_row = |board| is_row_of(board, row) && above.is_none_or(|above| is_row_of(board, above));
    boards(options).iter().any(is_row)
}

/// How many rows a board still lacks, if these are its first and their lengths differ as its do.
pub(crate) fn missing_rows(rows: &[Row], options: &Options) -> Option<usize> {
    let rows = &rows[rows
        .iter()
        .position(|row| row.width() >= narrowest(options))?..];
    let missing = |board: &Board| {
        let is_as_wide = |(at, row): (usize, &Row)| row.width() == cells_in_row(board, at).count();
        let missing = board.rows().checked_sub(rows.len())?;
        rows.iter().enumerate().all(is_as_wide).then_some(missing)
    };
    let is_ragged = rows.iter().any(|row| row.width() != rows[0].width());
    is_ragged.then(|| boards(options).iter().find_map(missing))?
}

/// A shorter row is a heading, such as the size of the board.
pub(crate) fn narrowest(options: &Options) -> usize {
    options
        .grids
        .as_ref()
        .map_or(Shape::CLASSIC.size(), Board::size)
}

fn boards(options: &Options) -> &[Board] {
    match (&options.grids, options.stated_shape()) {
        (None, None | Some(Shape::CLASSIC)) => &GUESSED,
        (stated, _) => stated.as_slice(),
    }
}

fn read_rows(rows: &[Row], board: &Board, options: &Options) -> Result<Entry> {
    let mut entry = Entry::new(Puzzle::new(board.clone()), rows[0].line());
    for (at, row) in rows.iter().enumerate() {
        let cells = cells_in_row(board, at);
        let end = cells.clone().last().map_or(0, |cell| cell.column() + 1);
        let (count, width) = (cells.clone().count(), row.width());
        if width == count {
            place(row, cells, &mut entry, options)?;
        } else if width >= end && row.filled_width() <= board.columns() {
            let with_gaps = (0..board.columns()).map(|column| Cell::new(at, column));
            place(row, with_gaps, &mut entry, options)?;
        } else {
            return Err(row.error(format!(
                "this row has {width} cells, but row {} of the {board} has {count}",
                at + 1
            )));
        }
    }
    if rows.len() < board.rows() {
        return Err(rows[0].error(format!("this block has too few rows for the {board}")));
    }
    Ok(entry)
}

fn place(
    row: &Row,
    cells: impl Iterator<Item = Cell>,
    entry: &mut Entry,
    options: &Options,
) -> Result<()> {
    entry.symbols = options.symbols.unwrap_or_default();
    let size = entry.puzzle.board().size();
    for (word, cell) in row.words().zip(cells) {
        let refuse = |message| row.text.error_on(word, message);
        match read_digit(word, size, entry.symbols) {
            Some(digit) => entry
                .puzzle
                .set_given(cell, digit)
                .map_err(|error| refuse(error.to_string()))?,
            None if is_blank(word) => {}
            None => {
                let word = shortened(word, MAX_QUOTED_CHARACTERS);
                return Err(refuse(format!(
                    "{word:?} is not a digit of a {size}x{size} grid, or a blank"
                )));
            }
        }
    }
    Ok(())
}

/// Where gaps are written as blanks, it takes many givens to show that none of them is in a gap.
fn believed(mut entry: Entry, shows_gaps: bool) -> Option<Entry> {
    if shows_gaps {
        return Some(entry);
    }
    let board = entry.puzzle.board();
    let givens = entry.puzzle.givens().filled();
    if givens.count() < GIVENS_PER_ROW_FOR_DOUBT * board.rows() {
        return None;
    }
    let note = format!("read as a {board}, since no given is above 9 or in a gap");
    entry.note(NoteKind::Assumed, note);
    Some(entry)
}

fn only(mut readings: Vec<Entry>, first: &Row) -> Option<Item> {
    let entry = readings.pop()?;
    Some(Item::Givens(match readings.is_empty() {
        true => Ok(entry),
        false => Err(first
            .error("the givens fit several boards of overlapping grids")
            .advising(Advice::Grids(None))),
    }))
}

fn fills(row: &Row, board: &Board) -> bool {
    row.width() == area(board) || row.width() == board.main_cell_count()
}

fn area(board: &Board) -> usize {
    board.rows() * board.columns()
}

fn cells_in_row(board: &Board, row: usize) -> impl Iterator<Item = Cell> + Clone {
    let cells = (0..board.columns()).map(move |column| Cell::new(row, column));
    cells.filter(|&cell| board.contains(cell))
}
