//! What the notation calls cells, rows, columns and layers, and where its diagonals start.

use crate::puzzle::{Board, Cell, Direction, Edge};

/// The most rows, columns and values that the notation has.
pub(super) const MAX_SIDE: usize = 16;
pub(super) const MAX_CELLS: usize = 1000;
pub(super) const REGION_LAYER: &str = "CC";
/// Ends the cells of a line that closes.
pub(super) const LOOP: &str = "LOOP";
const RADIX: u32 = MAX_SIDE as u32 + 1;

/// Such as `R1Ca`, with one character each for the row and the column.
pub(super) fn grid_cell(name: &str) -> Option<Cell> {
    let index = |figure: u8| (char::from(figure).to_digit(RADIX)? as usize).checked_sub(1);
    match *name.as_bytes() {
        [b'R' | b'r', row, b'C' | b'c', column] => Some(Cell::new(index(row)?, index(column)?)),
        _ => None,
    }
}

pub(super) fn grid_cell_name(cell: Cell) -> String {
    let figure = |index: usize| char::from_digit(index as u32 + 1, RADIX).unwrap_or('?');
    format!("R{}C{}", figure(cell.row()), figure(cell.column()))
}

/// The two ends of a row or a column such as `R10`. In stored text it may be `Ra`, as in a cell.
pub(super) fn line_ends(name: &str, board: &Board) -> Option<[Edge; 2]> {
    let (kind, figures) = name.split_at_checked(1)?;
    let radix = if figures.len() == 1 { RADIX } else { 10 };
    let index = usize::from_str_radix(figures, radix).ok()?.checked_sub(1)?;
    match kind {
        "R" | "r" if index < board.rows() => Some([Edge::Left(index), Edge::Right(index)]),
        "C" | "c" if index < board.columns() => Some([Edge::Top(index), Edge::Bottom(index)]),
        _ => None,
    }
}

pub(super) fn line_name(edge: Edge) -> String {
    match edge {
        Edge::Top(column) | Edge::Bottom(column) => format!("C{}", column + 1),
        Edge::Left(row) | Edge::Right(row) => format!("R{}", row + 1),
    }
}

/// The way that a little killer runs from a cell at the border.
pub(super) fn diagonal_from(start: Cell, board: &Board) -> Option<Direction> {
    match (start.row(), start.column()) {
        _ if start.layer().is_some() => None,
        (_, 0) => Some(Direction::DownRight),
        (0, _) => Some(Direction::DownLeft),
        (_, column) if column + 1 == board.columns() => Some(Direction::UpLeft),
        (row, _) if row + 1 == board.rows() => Some(Direction::UpRight),
        _ => None,
    }
}

/// Whether a `Var` can have this prefix.
pub(super) fn is_prefix(prefix: &str) -> bool {
    !prefix.is_empty() && prefix.bytes().all(|byte| byte.is_ascii_alphabetic())
}
