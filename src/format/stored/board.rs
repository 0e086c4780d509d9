//! Boards and their digits as they are stored. A board comes back through its own constructors.

use serde::{Deserialize, Serialize};

use super::parts::Named;
use super::version::{InVersion, Version};
use crate::error::{Error, Result};
use crate::puzzle::{Board, Cell, Grid, Layer, Rectangle, Shape};

/// The first fields of a record.
pub(super) type Head = (Version, InVersion<Named<Shape>>, InVersion<StoredBoard>);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Board", deny_unknown_fields)]
pub(super) struct StoredBoard {
    rows: u16,
    columns: u16,
    values: (u16, u16),
    free: bool,
    #[serde(rename = "box")]
    boxes: Option<(u16, u16)>,
    grids: Vec<Named<Cell>>,
    /// Those that do not follow from the grids.
    gaps: Vec<Named<Cell>>,
    layers: Vec<StoredLayer>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Layer", deny_unknown_fields)]
struct StoredLayer {
    name: String,
    rows: u16,
    columns: u16,
    size: u16,
}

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
            InVersion(Some(StoredBoard::of(board))),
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

impl StoredBoard {
    fn of(board: &Board) -> Self {
        let grids = board.grids();
        let is_implied = |cell: Cell| {
            let is_outside = || !grids.iter().any(|grid| grid.contains(cell));
            !grids.is_empty() && cell.layer().is_none() && is_outside()
        };
        let gaps = board
            .slots()
            .filter(|&cell| board.is_gap(cell) && !is_implied(cell));
        let layers = board.layers().iter().map(|layer| StoredLayer {
            name: layer.name().into(),
            rows: layer.rows() as u16,
            columns: layer.columns() as u16,
            size: layer.size() as u16,
        });
        Self {
            rows: board.rows() as u16,
            columns: board.columns() as u16,
            values: board.values().into_inner(),
            free: grids.is_empty(),
            boxes: board
                .boxes()
                .map(|(rows, columns)| (rows as u16, columns as u16)),
            grids: Named::list(board.corners()),
            gaps: gaps.map(Named).collect(),
            layers: layers.collect(),
        }
    }

    fn to_board(&self) -> Result<Board> {
        let (rows, columns) = (self.rows.into(), self.columns.into());
        let values = self.values.0..=self.values.1;
        let mut board = if !self.grids.is_empty() {
            let latin_square = Shape::new(1, values.len())?;
            let board = Board::overlapping(latin_square, &Named::values(&self.grids))?;
            if self.free
                || (board.rows(), board.columns(), board.values()) != (rows, columns, values)
            {
                return Err(Error::Invalid(format!(
                    "`grids` makes a {board}, which `rows`, `columns`, `values` or `free` contradicts"
                )));
            }
            board
        } else if self.free {
            Board::free(rows, columns, values)?
        } else {
            Board::new(rows, columns, values)?
        };
        if let Some((rows, columns)) = self.boxes {
            board = board.with_boxes(rows.into(), columns.into())?;
        }
        for layer in &self.layers {
            let [rows, columns, size] = [layer.rows, layer.columns, layer.size].map(usize::from);
            board = board.with_layer(&layer.name, rows, columns, size)?;
        }
        board.with_gaps(&Named::values(&self.gaps))
    }
}
