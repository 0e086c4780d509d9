//! Boards and their digits as they are stored.

use super::version::{InVersion, Version};
use crate::error::{Error, Result};
use crate::format::record::{BoardRecord, Named};
use crate::puzzle::{Board, Grid, Layer, Rectangle, Shape};

/// The first fields of a record.
pub(super) type Head = (Version, InVersion<Named<Shape>>, InVersion<BoardRecord>);

/// Uses version 1 wherever it will do, so that earlier releases can read the record.
pub(super) fn store_grid(grid: &Grid) -> (Head, Vec<Vec<u16>>) {
    let board = grid.board();
    let head = match board.as_shape() {
        Some(shape) => (
            Version::WithBox,
            InVersion(Some(Named(shape))),
            InVersion::absent(),
        ),
        None => (
            Version::WithBoard,
            InVersion::absent(),
            InVersion(Some(BoardRecord::of(board))),
        ),
    };
    let digits = |row: Rectangle| {
        row.cells()
            .map(|cell| grid.get(cell).unwrap_or(0))
            .collect()
    };
    (head, rows_of(board).into_iter().map(digits).collect())
}

pub(super) fn restore_grid(head: Head, rows: &[Vec<u16>]) -> Result<Grid> {
    let board = match (head.0, head.1.0, head.2.0) {
        (Version::WithBox, Some(shape), None) => return Grid::from_rows(shape.0, rows),
        (Version::WithBoard, None, Some(stored)) => stored.to_board()?,
        _ => {
            return Err(Error::Invalid(
                "version 1 has `box` and no `board`, and version 2 has `board` and no `box`".into(),
            ));
        }
    };
    let places = rows_of(&board);
    if rows.len() != places.len() {
        return Err(Error::Invalid(format!(
            "the {board} has {} rows of digits, not {}",
            places.len(),
            rows.len()
        )));
    }
    let mut grid = Grid::blank(board);
    for (digits, place) in rows.iter().zip(places) {
        if digits.len() != place.columns {
            return Err(Error::Invalid(format!(
                "the row at {} has {} cells, not {}",
                place.corner,
                digits.len(),
                place.columns
            )));
        }
        for (cell, &digit) in place.cells().zip(digits).filter(|&(_, &digit)| digit != 0) {
            grid.set(cell, digit)?;
        }
    }
    Ok(grid)
}

/// The rows of the main grid, and then those of each layer.
fn rows_of(board: &Board) -> Vec<Rectangle> {
    let mut rows = Vec::new();
    for area in [board.main_area()]
        .into_iter()
        .chain(board.layers().iter().map(Layer::area))
    {
        for row in 0..area.rows {
            rows.push(Rectangle {
                corner: area.cell(row, 0),
                rows: 1,
                ..area
            });
        }
    }
    rows
}
