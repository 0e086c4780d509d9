//! The cells of a grid as words: each its value, or a dot for a blank.

use crate::error::{Error, Result};
use crate::names::quoted;
use crate::puzzle::{Board, Cell, Grid};

pub(super) const BLANK: &str = ".";

pub(crate) fn values_in(grid: &Grid, cells: impl Iterator<Item = Cell>) -> Vec<String> {
    let word = |cell| match grid.get(cell) {
        Some(digit) => grid.board().value_of(digit).to_string(),
        None => BLANK.into(),
    };
    cells.map(word).collect()
}

/// There is a word for each cell of the main grid, and perhaps for those of the layers too.
pub(crate) fn grid_from_values<'a>(
    words: impl Iterator<Item = &'a str> + Clone,
    board: &Board,
) -> Result<Grid> {
    let (found, needed) = (words.clone().count(), board.main_cell_count());
    if found != needed && found != board.cells().count() {
        return Err(Error::Invalid(format!(
            "it has {found} values for {needed} cells"
        )));
    }
    let mut grid = Grid::blank(board.clone());
    for (cell, word) in board.cells().zip(words) {
        grid.set(cell, digit_in(word, cell, board)?)?;
    }
    Ok(grid)
}

/// 0 for a blank, which may be written as 0 too where that is no value.
pub(super) fn digit_in(word: &str, cell: Cell, board: &Board) -> Result<u16> {
    match word.parse::<i64>() {
        Ok(0) if board.digit_of(0).is_none() => Ok(0),
        Ok(value) => digit_of(value, cell, board),
        Err(_) if word == BLANK => Ok(0),
        Err(_) => Err(Error::Invalid(format!(
            "{} is no value, nor the dot of a blank",
            quoted(word)
        ))),
    }
}

pub(crate) fn digit_of(value: i64, cell: Cell, board: &Board) -> Result<u16> {
    board.check_cell(cell)?;
    let values = board.values_at(cell);
    match u16::try_from(value) {
        Ok(value) if values.contains(&value) => Ok(value + board.shift()),
        _ => Err(Error::Invalid(format!(
            "{cell} cannot hold {value}: the digits are {} to {}",
            values.start(),
            values.end()
        ))),
    }
}

/// The words of a row. If no value has two figures, the spaces between them may be left out.
pub(super) fn words_of<'a>(row: &'a str, board: &Board) -> Vec<&'a str> {
    let words = row.split_whitespace();
    if usize::from(*board.values().end()) > crate::puzzle::LARGEST_FIGURE {
        return words.collect();
    }
    let figures = |word: &'a str| word.split_inclusive(|_| true);
    words.flat_map(figures).collect()
}
