//! The objects of an f-puzzles document, as they are read and written.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use crate::format::editor::fields::{Outcome, Scalar, expected};
use crate::names::quoted;
use crate::puzzle::Cell;

/// A cell of `grid`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Square {
    pub(super) value: Option<Scalar>,
    pub(super) given: Option<Scalar>,
    pub(super) given_pencil_marks: Option<Vec<Scalar>>,
    pub(super) center_pencil_marks: Option<Vec<Scalar>>,
    pub(super) corner_pencil_marks: Option<Value>,
    /// Its colours, and its `region`, where null differs from none.
    #[serde(flatten)]
    pub(super) others: Map<String, Value>,
}

/// An entry in the list of a rule or of a drawing.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Clue {
    pub(super) cell: Option<Spot>,
    pub(super) cells: Option<Vec<Spot>>,
    pub(super) clone_cells: Option<Vec<Spot>>,
    pub(super) lines: Option<Vec<Vec<Spot>>>,
    pub(super) direction: Option<String>,
    pub(super) value: Option<Scalar>,
    pub(super) values: Option<Vec<Scalar>>,
    /// Colours, sizes and tags.
    #[serde(flatten)]
    pub(super) look: Map<String, Value>,
}

/// A row and a column from 1, where 0 and N+1 are outside the grid.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot(pub(super) usize, pub(super) usize);

impl Clue {
    pub(super) fn on(cells: &[Cell]) -> Self {
        Self {
            cells: Some(spots(cells)),
            ..Self::default()
        }
    }

    pub(super) fn at(spot: Spot) -> Self {
        Self {
            cell: Some(spot),
            ..Self::default()
        }
    }

    pub(super) fn along(line: &[Cell]) -> Self {
        Self {
            lines: Some(vec![spots(line)]),
            ..Self::default()
        }
    }

    pub(super) fn valued(self, value: impl ToString) -> Self {
        let value = Scalar::of(value.to_string());
        Self { value, ..self }
    }

    /// Empty if it has none.
    pub(super) fn label(&self) -> String {
        self.value.as_ref().map(Scalar::text).unwrap_or_default()
    }

    /// Every place that it names.
    pub(super) fn spots(&self) -> Vec<Spot> {
        let lists = self
            .cells
            .iter()
            .chain(&self.clone_cells)
            .chain(self.lines.iter().flatten());
        self.cell
            .into_iter()
            .chain(lists.flatten().copied())
            .collect()
    }
}

pub(super) fn spots(cells: &[Cell]) -> Vec<Spot> {
    cells
        .iter()
        .map(|&cell| Spot::before(cell, (0, 0)))
        .collect()
}

pub(super) fn cells(spots: &[Spot]) -> Outcome<Vec<Cell>> {
    spots.iter().map(|spot| spot.cell()).collect()
}

impl Spot {
    /// The place from which this step leads to the cell.
    pub(super) fn before(cell: Cell, (down, right): (isize, isize)) -> Self {
        Self(
            (cell.row() + 1).wrapping_add_signed(-down),
            (cell.column() + 1).wrapping_add_signed(-right),
        )
    }

    pub(super) fn cell(self) -> Outcome<Cell> {
        match self {
            Self(row @ 1.., column @ 1..) => Ok(Cell::new(row - 1, column - 1)),
            _ => expected(self, "a cell of the grid, such as R1C2"),
        }
    }
}

impl std::fmt::Display for Spot {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "R{}C{}", self.0, self.1)
    }
}

impl Serialize for Spot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Spot {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = Scalar::deserialize(deserializer)?.text();
        match Cell::numbers_in(&name) {
            Some((row, column)) => Ok(Self(row, column)),
            None => Err(D::Error::custom(format!(
                "{} is not a cell such as R1C2",
                quoted(&name)
            ))),
        }
    }
}
