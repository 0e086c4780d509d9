//! The objects of a Sudoku Maker document, as they are read and written. A cell is its number.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::types::Type;
use crate::format::editor::fields::Scalar;

/// What stands under `puzzle`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Body {
    #[serde(rename = "type")]
    pub(super) kind: Option<String>,
    pub(super) size: Option<usize>,
    pub(super) width: Option<usize>,
    pub(super) height: Option<usize>,
    pub(super) min_digit: Option<u16>,
    pub(super) max_digit: Option<u16>,
    pub(super) name: Option<String>,
    pub(super) author: Option<String>,
    pub(super) comment: Option<String>,
    pub(super) cells: Vec<Square>,
    /// Only their types say which fields they have.
    pub(super) constraints: Vec<Value>,
    pub(super) messages: Option<Value>,
    pub(super) export: Option<Value>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Square {
    pub(super) given: Option<bool>,
    pub(super) value: Option<Scalar>,
    pub(super) candidates: Option<Scalar>,
    pub(super) corner_pencil_marks: Option<Value>,
    pub(super) colors: Option<Value>,
}

/// What a constraint of any type has.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Heading {
    #[serde(rename = "type")]
    pub(super) kind: Type,
    pub(super) disabled: Option<bool>,
    pub(super) solver_ignored: Option<bool>,
}

/// A constraint that states rules: its settings, its look, and at most one list of clues.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Constraint {
    #[serde(rename = "type")]
    pub(super) kind: Type,
    pub(super) slow: Option<bool>,
    pub(super) min_difference: Option<u32>,
    pub(super) single_region_totals: Option<bool>,
    pub(super) override_negative_ratios: Option<bool>,
    pub(super) override_negative_differences: Option<bool>,
    pub(super) negative: Option<Vec<u32>>,
    /// Sets of digits, or for clones lists of cells.
    pub(super) groups: Option<Value>,
    pub(super) regions: Option<Vec<i64>>,
    pub(super) areas: Option<Value>,
    pub(super) name: Option<Value>,
    pub(super) style: Option<Value>,
    pub(super) cells: Option<Vec<usize>>,
    pub(super) lines: Option<Vec<Vec<usize>>>,
    pub(super) thermometers: Option<Vec<Vec<usize>>>,
    pub(super) cages: Option<Vec<Clue>>,
    pub(super) clues: Option<Vec<Clue>>,
    pub(super) bulbs_with_arrows: Option<Vec<Clue>>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Clue {
    pub(super) value: Option<Scalar>,
    pub(super) cells: Option<Vec<usize>>,
    pub(super) edge: Option<usize>,
    pub(super) corner: Option<usize>,
    pub(super) digits: Option<Vec<u16>>,
    pub(super) outer_cell: Option<usize>,
    pub(super) diagonal: Option<i8>,
    pub(super) bulb_cells: Option<Vec<usize>>,
    pub(super) arrows: Option<Vec<Vec<usize>>>,
}

/// What the puzzle keeps for its way back to this editor.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Extras {
    /// The constraints that demand nothing: drawings, fog, and those that are disabled.
    pub(super) constraints: Option<Vec<Value>>,
    pub(super) looks: Option<Vec<Look>>,
    /// Each with the number of its cell.
    pub(super) colors: Option<Vec<(usize, Value)>>,
    pub(super) messages: Option<Value>,
    pub(super) export: Option<Value>,
}

/// The name and the style that a constraint came with.
#[derive(Serialize, Deserialize)]
pub(super) struct Look {
    pub(super) kind: Type,
    pub(super) name: Option<Value>,
    pub(super) style: Option<Value>,
    /// Its [places](Constraint::places), by which its clues are known again.
    pub(super) places: Vec<usize>,
}

impl Constraint {
    pub(super) fn of(kind: Type) -> Self {
        Self {
            kind,
            ..Self::default()
        }
    }

    /// The numbers of all that its clues are on.
    pub(super) fn places(&self) -> Vec<usize> {
        let lines = self.lines.iter().chain(&self.thermometers).flatten();
        let mut places = Vec::from_iter(lines.chain(&self.cells).flatten().copied());
        for clue in [&self.cages, &self.clues, &self.bulbs_with_arrows]
            .into_iter()
            .flatten()
            .flatten()
        {
            places.extend(clue.cells.iter().chain(&clue.bulb_cells).flatten());
            places.extend(
                [clue.edge, clue.corner, clue.outer_cell]
                    .into_iter()
                    .flatten(),
            );
        }
        places
    }
}
