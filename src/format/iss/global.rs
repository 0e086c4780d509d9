//! The named rules on the whole grid.

use super::groups::square_at;
use super::named::noun;
use super::parts::{different, equal_sums, pairs_within};
use super::scope::{LACKING_LAYERS, MAX_SIDE, REGION_LAYER, Scope};
use super::syntax::{argument, at_most, refuse};
use crate::error::Result;
use crate::puzzle::{Cell, Rectangle, Rule};

/// The low, middle and high values, and the classes modulo 3.
const CLASSES: u16 = 3;
/// A flatmate, and what stands above or below it.
const FLATMATE: u16 = 5;
const FLATMATE_NEIGHBOURS: [(isize, u16); 2] = [(-1, 1), (1, 9)];

/// For an item that takes no arguments.
pub(super) fn bare(
    arguments: &[String],
    build: fn(&mut Scope) -> Result<Vec<Rule>>,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    at_most(0, arguments)?;
    build(scope)
}

pub(super) fn diagonal(arguments: &[String], _: &mut Scope) -> Result<Vec<Rule>> {
    at_most(1, arguments)?;
    match argument(arguments, 0) {
        "1" => Ok(vec![Rule::RisingDiagonal]),
        "-1" => Ok(vec![Rule::FallingDiagonal]),
        _ => refuse("use 1 for the rising diagonal, or -1 for the falling one"),
    }
}

/// Our own rule spares neighbours with a dot between them.
pub(super) fn anti_consecutive(scope: &mut Scope) -> Result<Vec<Rule>> {
    if !scope.has_dots {
        return Ok(vec![Rule::NonConsecutive]);
    }
    let mut parts = Vec::new();
    for cell in grid_cells(scope)? {
        for step in [(0, 1), (1, 0)] {
            if let Some(next) = scope.board.step_from(cell, step) {
                parts
                    .push(scope.table(&[cell, next], |values| values[0].abs_diff(values[1]) != 1)?);
            }
        }
    }
    scope.labelled(noun::ANTI_CONSECUTIVE, parts, Vec::new())
}

pub(super) fn strict_kropki(scope: &mut Scope) -> Result<Vec<Rule>> {
    if scope.has_other_ratios {
        return refuse("the puzzle has a black dot whose ratio is not 2");
    }
    Ok(vec![Rule::NonConsecutive, Rule::NegativeRatio])
}

pub(super) fn disjoint_sets(scope: &mut Scope) -> Result<Vec<Rule>> {
    let boxes = windows(scope, 0)?;
    if scope.has_own_regions && scope.regions == boxes {
        return Ok(vec![Rule::DisjointGroups]);
    }
    let group = |place| Rule::ExtraRegion(boxes.iter().map(|cells| cells[place]).collect());
    let parts = (0..boxes.first().map_or(0, Vec::len)).map(group).collect();
    scope.labelled(noun::DISJOINT_SETS, parts, Vec::new())
}

pub(super) fn windoku(scope: &mut Scope) -> Result<Vec<Rule>> {
    Ok(windows(scope, 1)?
        .into_iter()
        .map(Rule::ExtraRegion)
        .collect())
}

/// Box-sized rectangles that keep this distance from the edge and from each other.
fn windows(scope: &mut Scope, margin: usize) -> Result<Vec<Vec<Cell>>> {
    let Some((rows, columns)) = scope.box_shape else {
        return refuse("no boxes fit this grid");
    };
    scope.charge(scope.board.main_cell_count())?;
    let starts = |side: usize, whole| {
        (margin..)
            .step_by(side + margin)
            .take_while(move |start| start + side + margin <= whole)
    };
    let mut windows = Vec::new();
    for row in starts(rows, scope.board.rows()) {
        for column in starts(columns, scope.board.columns()) {
            let corner = Cell::new(row, column);
            windows.push(
                Rectangle {
                    corner,
                    rows,
                    columns,
                }
                .cells()
                .collect(),
            );
        }
    }
    Ok(windows)
}

pub(super) fn anti_taxicab(scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = grid_cells(scope)?;
    let has_lines = !scope.board.grids().is_empty();
    scope.charge(cells.len() * cells.len())?;
    let mut parts = Vec::new();
    for [one, other] in pairs_within(&cells, cells.len()) {
        let steps = [
            one.row().abs_diff(other.row()),
            one.column().abs_diff(other.column()),
        ];
        let distance = (steps[0] + steps[1]) as u16;
        if scope.values().contains(&distance) && !(has_lines && steps.contains(&0)) {
            parts.push(scope.count(&[one, other], |value| value == distance, 0..=1)?);
        }
    }
    scope.labelled(noun::ANTI_TAXICAB, parts, Vec::new())
}

pub(super) fn entropy(scope: &mut Scope) -> Result<Vec<Rule>> {
    let class_of = |value: u16| Some(value.checked_sub(1)? / CLASSES);
    each_class_in_each_square(noun::GLOBAL_ENTROPY, class_of, scope)
}

pub(super) fn modulo(scope: &mut Scope) -> Result<Vec<Rule>> {
    each_class_in_each_square(noun::GLOBAL_MOD, |value| Some(value % CLASSES), scope)
}

fn each_class_in_each_square(
    label: &str,
    class_of: fn(u16) -> Option<u16>,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    let mut parts = Vec::new();
    for corner in grid_cells(scope)? {
        let Some(square) = square_at(corner, scope) else {
            continue;
        };
        for class in 0..CLASSES {
            // The other two classes take a cell each.
            parts.push(scope.count(&square, |value| class_of(value) == Some(class), 1..=2)?);
        }
    }
    scope.labelled(label, parts, Vec::new())
}

pub(super) fn dutch_flatmates(scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut parts = Vec::new();
    for cell in grid_cells(scope)? {
        let mut ways = vec![scope.restriction(cell, |value| value != FLATMATE)?];
        for (down, wanted) in FLATMATE_NEIGHBOURS {
            if let Some(neighbour) = scope.board.step_from(cell, (down, 0)) {
                ways.push(scope.restriction(neighbour, |value| value == wanted)?);
            }
        }
        parts.push(Rule::AnyOf(ways));
    }
    scope.labelled(noun::DUTCH_FLATMATES, parts, Vec::new())
}

pub(super) fn region_same_values(scope: &mut Scope) -> Result<Vec<Rule>> {
    grid_cells(scope)?;
    if scope.board.grids().is_empty() || scope.layer_cells(REGION_LAYER).is_ok() {
        return refuse("it cannot be read with a Raw grid, or with regions to be found");
    }
    let mut houses = [
        scope.rows(),
        scope.columns(),
        scope.regions.clone(),
        scope.extra_regions.clone(),
    ]
    .concat();
    let largest = houses.iter().map(Vec::len).max().unwrap_or_default();
    houses.retain(|house| house.len() == largest);
    if largest == scope.board.size() {
        return Ok(Vec::new());
    }
    // Each value is in all of them or in none, which is one choice for a search to make.
    let mut parts = equal_sums(&houses);
    for value in scope.values() {
        let mut alternatives = Vec::new();
        for count in [0, 1] {
            let in_house = |house: &Vec<Cell>| scope.count(house, |own| own == value, [count]);
            alternatives.push(Rule::AllOf(
                houses.iter().map(in_house).collect::<Result<_>>()?,
            ));
        }
        parts.push(Rule::AnyOf(alternatives));
    }
    scope.labelled(noun::REGION_SAME_VALUES, parts, Vec::new())
}

pub(super) fn doppelganger(scope: &mut Scope) -> Result<Vec<Rule>> {
    let side = scope.board.rows();
    if scope.board.columns() != side
        || scope.values() != (0..=side as u16)
        || scope.board.grids().is_empty()
    {
        return refuse("it needs an N x N grid with the values 0 to N");
    }
    let is_whole = |region: &Vec<Cell>| region.len() == side;
    if scope.board.boxes().is_some() && !scope.regions.iter().all(is_whole) {
        return refuse("it needs boxes of N cells");
    }
    if scope.board.boxes().is_none() && !scope.regions.is_empty() {
        return refuse("it cannot be read with a jigsaw in place of the boxes");
    }
    let mut parts = Vec::new();
    // For each cell, the cells that hold what its houses lack.
    let mut lacking_at = vec![Vec::new(); side * side];
    let kinds = [scope.rows(), scope.columns(), scope.regions.clone()];
    for (houses, layer) in kinds
        .iter()
        .zip(LACKING_LAYERS)
        .filter(|kind| !kind.0.is_empty())
    {
        let lacking = scope.layer_cells(layer)?;
        parts.push(different(&lacking));
        for (house, &extra) in houses.iter().zip(&lacking) {
            parts.push(scope.restriction(extra, |value| value != 0)?);
            parts.push(different(&[house, &[extra][..]].concat()));
            for cell in house {
                lacking_at[cell.row() * side + cell.column()].push(extra);
            }
        }
    }
    for (cell, lacking) in grid_cells(scope)?.into_iter().zip(lacking_at) {
        let is_not_zero = scope.restriction(cell, |value| value != 0)?;
        parts.push(Rule::AnyOf(vec![is_not_zero, different(&lacking)]));
    }
    scope.labelled(noun::DOPPELGANGER, parts, Vec::new())
}

/// Items may be added to a puzzle whose board is beyond the notation, where these rules are huge.
fn grid_cells(scope: &Scope) -> Result<Vec<Cell>> {
    if scope.board.rows().max(scope.board.columns()) > MAX_SIDE {
        return refuse("it is for grids of up to 16 rows and columns");
    }
    scope.layer_cells("")
}
