//! A board as a list of its traits. It comes back through its own constructors.

use serde::{Deserialize, Serialize};

use super::named::Named;
use crate::error::{Error, Result};
use crate::puzzle::{Board, Cell, Shape};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Board", deny_unknown_fields)]
pub(crate) struct BoardRecord {
    pub(crate) rows: u16,
    pub(crate) columns: u16,
    pub(crate) values: (u16, u16),
    pub(crate) free: bool,
    #[serde(rename = "box")]
    pub(crate) boxes: Option<(u16, u16)>,
    pub(crate) grids: Vec<Named<Cell>>,
    /// Those that do not follow from the grids.
    pub(crate) gaps: Vec<Named<Cell>>,
    pub(crate) layers: Vec<LayerRecord>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Layer", deny_unknown_fields)]
pub(crate) struct LayerRecord {
    pub(crate) name: String,
    pub(crate) rows: u16,
    pub(crate) columns: u16,
    pub(crate) size: u16,
}

impl BoardRecord {
    pub(crate) fn of(board: &Board) -> Self {
        let grids = board.grids();
        let is_implied = |cell: Cell| {
            let is_outside = || !grids.iter().any(|grid| grid.contains(cell));
            !grids.is_empty() && cell.layer().is_none() && is_outside()
        };
        let gaps = board
            .slots()
            .filter(|&cell| board.is_gap(cell) && !is_implied(cell));
        let layers = board.layers().iter().map(|layer| LayerRecord {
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

    pub(crate) fn to_board(&self) -> Result<Board> {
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
        let board = board.with_gaps(&Named::values(&self.gaps))?;
        // Only a shape remembers that its boxes are its columns.
        match (board.as_shape(), self.boxes) {
            (Some(shape), Some((rows, 1))) if shape.size() == usize::from(rows) => {
                Ok(Shape::new(rows.into(), 1)?.into())
            }
            _ => Ok(board),
        }
    }
}
