//! Cells and lists as f-puzzles JSON writes them, for the rules and for their drawings.

use crate::format::editor::json::{Json, list};
use crate::puzzle::Cell;

pub(super) fn name(cell: &Cell) -> String {
    cell.to_string().to_uppercase()
}

pub(super) fn names(cells: &[Cell]) -> Json {
    list(cells.iter().map(name))
}

/// The place outside the grid from which this step leads to `first`.
pub(super) fn outside_name(first: Cell, (down, right): (isize, isize)) -> String {
    let row = first.row() as isize + 1 - down;
    let column = first.column() as isize + 1 - right;
    format!("R{row}C{column}")
}
