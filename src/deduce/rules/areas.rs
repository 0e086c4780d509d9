//! Which cells of an area touch, and what follows from two connected areas in one plane.

use std::collections::HashMap;

use super::automaton::Machine;
use super::constraint::{Area, Constraint, Sourced};
use crate::deduce::geometry::{CellIndex, Geometry};
use crate::deduce::tuning::MOST_AREAS_PAIRED;
use crate::lists::Lists;
use crate::puzzle::{DigitSet, NEIGHBOUR_STEPS};

/// The corners of a 2x2, in turn.
const SQUARE: [(isize, isize); 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];

pub(super) fn area(cells: Vec<CellIndex>, geometry: &Geometry) -> Area {
    let places: HashMap<_, _> = cells
        .iter()
        .enumerate()
        .map(|(place, &cell)| (geometry.cell(cell), place))
        .collect();
    let mut neighbours = Lists::default();
    for &cell in &cells {
        let beside = NEIGHBOUR_STEPS
            .iter()
            .filter_map(|&step| geometry.board().step_from(geometry.cell(cell), step));
        neighbours.push(beside.filter_map(|other| places.get(&other).copied()));
    }
    Area { cells, neighbours }
}

/// Two areas with different digits cannot cross. So they do not alternate around a 2x2, nor around
/// the border of a rectangle.
pub(super) fn crossings(constraints: &[Sourced], geometry: &Geometry) -> Vec<Sourced> {
    let areas = constraints
        .iter()
        .filter_map(|sourced| match &sourced.constraint {
            Constraint::Connected(area, digits) => Some((&area.cells, **digits, sourced.rules[0])),
            _ => None,
        });
    let areas: Vec<_> = areas.take(MOST_AREAS_PAIRED).collect();
    let mut implied = Vec::new();
    for (index, &(cells, digits, rule)) in areas.iter().enumerate() {
        for &(others, other_digits, other_rule) in &areas[..index] {
            if cells != others || digits.meets(other_digits) {
                continue;
            }
            implied.extend(rings(cells, geometry).into_iter().map(|ring| Sourced {
                constraint: Constraint::Sequence(
                    ring,
                    Box::new(NoCrossing([digits, other_digits])),
                ),
                rules: vec![other_rule, rule],
                is_implied: true,
                houses: Vec::new(),
            }));
        }
    }
    implied
}

fn rings(cells: &[CellIndex], geometry: &Geometry) -> Vec<Vec<CellIndex>> {
    let step = |cell, offset| {
        let next = geometry.index_of(geometry.board().step_from(geometry.cell(cell), offset)?);
        cells.contains(&next).then_some(next)
    };
    let square = |&cell: &CellIndex| SQUARE.iter().map(|&offset| step(cell, offset)).collect();
    let mut rings: Vec<Vec<_>> = cells.iter().filter_map(square).collect();
    let mut border = Vec::from_iter(cells.iter().min().copied());
    let mut sides = [0; 4];
    for (offset, length) in [(0, 1), (1, 0), (0, -1), (-1, 0)]
        .into_iter()
        .zip(&mut sides)
    {
        while let Some(next) = step(border[border.len() - 1], offset) {
            border.push(next);
            *length += 1;
        }
    }
    let [width, height, ..] = sides;
    if sides == [width, height, width, height]
        && width * height == rings.len()
        && (width + 1) * (height + 1) == cells.len()
        && width * height > 1
    {
        border.pop();
        rings.push(border);
    }
    rings
}

/// Reads no A, B, A, B in that order, whatever stands between them.
struct NoCrossing([DigitSet; 2]);

impl Machine for NoCrossing {
    /// The area last seen, and how many runs there have been.
    type State = (Option<usize>, u8);

    fn starts(&self) -> Vec<Self::State> {
        vec![(None, 0)]
    }

    fn step(&self, (last, runs): Self::State, _: usize, digit: u16) -> Option<Self::State> {
        let area = self
            .0
            .iter()
            .position(|digits| digits.contains(digit))
            .or(last);
        Some((area, runs + u8::from(area != last))).filter(|&(_, runs)| runs < 4)
    }

    fn accepts(&self, _: Self::State) -> bool {
        true
    }
}
