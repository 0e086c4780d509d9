//! Judges sequences, areas and regions on a filled grid, straight from their definitions.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Hir, HirKind};

use super::{Automaton, Cell, Grid, regex};

pub(super) fn accepts(automaton: &Automaton, values: &[u64]) -> bool {
    let mut states = BTreeSet::from_iter(automaton.starts().iter().copied());
    for &value in values {
        let moves = automaton.moves().iter();
        let taken =
            moves.filter(|(from, read, _)| u64::from(*read) == value && states.contains(from));
        states = taken.map(|&(_, _, to)| to).collect();
    }
    automaton
        .accepting()
        .iter()
        .any(|state| states.contains(state))
}

pub(super) fn matches(pattern: &str, values: &[u64]) -> bool {
    regex::parse(pattern).is_ok_and(|hir| ends(&hir, values, [0].into()).contains(&values.len()))
}

/// Where a match can end, if it starts at one of these places.
fn ends(hir: &Hir, values: &[u64], mut places: BTreeSet<usize>) -> BTreeSet<usize> {
    let past = |places: BTreeSet<usize>, fits: &dyn Fn(u16) -> bool| {
        let fitting = places
            .into_iter()
            .filter(|&at| values.get(at).is_some_and(|&value| fits(value as u16)));
        fitting.map(|at| at + 1).collect()
    };
    match hir.kind() {
        _ if places.is_empty() => places,
        HirKind::Empty | HirKind::Look(_) => places,
        HirKind::Class(class) => past(places, &|value| regex::contains(class, value)),
        HirKind::Literal(literal) => literal.0.iter().fold(places, |places, &byte| {
            past(places, &|value| regex::symbol(value) == byte)
        }),
        HirKind::Capture(_) | HirKind::Concat(_) => hir
            .kind()
            .subs()
            .iter()
            .fold(places, |places, part| ends(part, values, places)),
        HirKind::Alternation(choices) => choices
            .iter()
            .flat_map(|choice| ends(choice, values, places.clone()))
            .collect(),
        HirKind::Repetition(times) => {
            for _ in 0..times.min {
                places = ends(&times.sub, values, places);
            }
            let mut fresh = places.clone();
            for _ in times.min..times.max.unwrap_or(u32::MAX) {
                fresh = &ends(&times.sub, values, fresh) - &places;
                if fresh.is_empty() {
                    break;
                }
                places.extend(&fresh);
            }
            places
        }
    }
}

/// Whether there are cells, and each can be reached from any other across edges.
pub(super) fn is_one_area(cells: impl IntoIterator<Item = Cell>) -> bool {
    let mut unreached = BTreeSet::from_iter(cells);
    let Some(first) = unreached.pop_first() else {
        return false;
    };
    let mut frontier = vec![first];
    while let Some(cell) = frontier.pop() {
        let beside: Vec<_> = unreached
            .iter()
            .copied()
            .filter(|&other| cell.is_beside(other))
            .collect();
        unreached.retain(|other| !beside.contains(other));
        frontier.extend(beside);
    }
    unreached.is_empty()
}

/// `labels` are the cells of a layer, one for each of the grid's.
pub(super) fn are_regions(labels: &[Cell], grid: &Grid) -> bool {
    let mut regions: BTreeMap<u16, Vec<Cell>> = BTreeMap::new();
    for label in labels {
        regions
            .entry(grid[*label])
            .or_default()
            .push(Cell::new(label.row(), label.column()));
    }
    let size = labels.len() / grid.board().size_at(labels[0]);
    let is_region = |cells: &Vec<Cell>| {
        let digits = BTreeSet::from_iter(cells.iter().map(|&cell| grid[cell]));
        cells.len() == size && digits.len() == size && is_one_area(cells.iter().copied())
    };
    regions.values().all(is_region) && regions.values().is_sorted_by_key(|cells| cells[0])
}
