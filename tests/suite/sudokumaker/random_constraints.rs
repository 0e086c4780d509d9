//! Seeded constraints of the types whose meaning differs from, or is not among, the usual rules.

use oorandom::Rand32;
use serde_json::{Value, json};
use sudoku_sat::{Cell, Shape};

use super::model::Model;
use crate::common::{below, shuffled};
use crate::random_rules::walk;

pub const TYPES: [u32; 24] = [
    14, 15, 16, 102, 103, 200, 201, 202, 302, 304, 306, 400, 403, 404, 405, 406, 407, 408, 409,
    500, 501, 502, 503, 504,
];

/// The boxes, some of them, or their first few cells.
pub fn random_regions(rng: &mut Rand32, shape: Shape) -> Value {
    let size = shape.size();
    let boxes = [size, size, size - 1, 0][below(rng, 4)];
    let are_small = below(rng, 4) == 0;
    let region = |cell: Cell| {
        let across = size / shape.box_columns();
        let index = cell.row() / shape.box_rows() * across + cell.column() / shape.box_columns();
        let is_cut = are_small && cell.column() % shape.box_columns() == 0;
        if index >= boxes || is_cut {
            -1
        } else {
            index as i64
        }
    };
    json!({"type": 1, "regions": Vec::from_iter(shape.cells().map(region))})
}

pub fn random_constraint(rng: &mut Rand32, size: usize, kind: u32) -> Value {
    let mut lines = Vec::new();
    for _ in 0..1 + below(rng, 2) {
        let line = walk(rng, size, 2, if kind == 404 { 6 } else { 4 });
        let number = |cell: &Cell| cell.row() * size + cell.column();
        lines.push(Vec::from_iter(line.iter().map(number)));
    }
    let mut cells = shuffled(rng, 0..size * size);
    cells.truncate(1 + below(rng, 5));
    let mut entry = match kind {
        14 | 15 => json!({}),
        16 | 406 => json!({"groups": groups(rng, size), "lines": lines}),
        102 | 103 => json!({"cells": lines[0]}),
        200..=202 => dots(rng, size, kind),
        302 => json!({"groups": [cells]}),
        304 => {
            let pair = |_| format!("{}{}", below(rng, 3), below(rng, size + 2));
            let value = String::from_iter((0..cells.len().div_ceil(3)).map(pair));
            json!({"cages": [{"cells": cells, "value": value}]})
        }
        306 => json!({"cells": cells}),
        404 => json!({"lines": lines, "singleRegionTotals": below(rng, 2) == 0}),
        408 => {
            let arrow = Vec::from_iter(shuffled(rng, 0..size * size).into_iter().take(6));
            match cells[..] {
                [one, other, _, _, ..] => {
                    json!({"bulbsWithArrows": [{"bulbCells": [one, other], "arrows": [arrow]}]})
                }
                _ => json!({"bulbsWithArrows": [{"bulbCells": [lines[0][0]], "arrows": lines}]}),
            }
        }
        500..=504 => json!({"clues": [outside_clue(rng, size, kind)]}),
        _ => json!({"lines": lines}),
    };
    entry["type"] = json!(kind);
    entry
}

/// Some digits may be in no group.
fn groups(rng: &mut Rand32, size: usize) -> Vec<u32> {
    let mut groups = vec![0; 2 + below(rng, size - 1)];
    let left_out = below(rng, 4) / 3;
    for (index, digit) in shuffled(rng, 1..=size)[left_out..].iter().enumerate() {
        let count = groups.len();
        groups[index % count] |= 1 << digit;
    }
    groups
}

fn dots(rng: &mut Rand32, size: usize, kind: u32) -> Value {
    let values = match kind {
        200 => [1, 1, 2, 3],
        201 => [2, 2, 3, 4],
        _ => [5, 5, 10, 7],
    };
    let empty = Model {
        size,
        constraints: &[],
        digits: Vec::new(),
    };
    let mut clues = Vec::new();
    for (edge, ..) in shuffled(rng, empty.neighbours())
        .into_iter()
        .take(below(rng, 5))
    {
        clues.push(json!({"edge": edge, "value": values[below(rng, 4)]}));
    }
    let negative = &shuffled(rng, values)[..below(rng, 3)];
    let switch = ["overrideNegativeRatios", "overrideNegativeDifferences"][kind as usize % 2];
    json!({"clues": clues, "negative": negative, switch: below(rng, 2) == 0})
}

fn outside_clue(rng: &mut Rand32, size: usize, kind: u32) -> Value {
    let along = 1 + below(rng, size);
    let (row, column) =
        [(0, along), (size + 1, along), (along, 0), (along, size + 1)][below(rng, 4)];
    let value = below(rng, if kind < 503 { 10 } else { size + 1 });
    let mut clue = json!({"outerCell": row * (size + 2) + column, "value": value});
    if kind == 500 {
        // The diagonal leads toward the middle, so that it meets the grid.
        let is_falling = (2 * row < size + 1) == (2 * column < size + 1);
        clue["diagonal"] = json!(if is_falling { -1 } else { 1 });
    }
    clue
}
