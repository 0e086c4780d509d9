//! The parts of the clues that have no rule of their own, in terms of the general rules.

use std::collections::BTreeMap;

use super::lines::{Line, once_each, pieces};
use super::positions::square_at;
use crate::puzzle::{Board, Cell, Puzzle, Rule, Shape};

/// The label of a region that has fewer than N cells.
pub(super) const SMALL_REGION: &str = "region";

/// The region of each cell that is in one. Unlike a puzzle's, these may have any size.
pub(super) type Regions = BTreeMap<Cell, usize>;

/// `None` if there is nothing to demand.
pub(super) fn labelled(label: &str, parts: Vec<Rule>, lines: Vec<Line>) -> Option<Rule> {
    let label = label.to_owned();
    (!parts.is_empty()).then_some(Rule::Labelled {
        label,
        parts,
        lines,
    })
}

/// Each step along the line is as large as the one before.
pub(super) fn sequence(line: &[Cell]) -> Vec<Rule> {
    let even_steps = |run: &[Cell]| Rule::WeightedSum {
        terms: vec![(run[0], 1), (run[1], -2), (run[2], 1)],
        total: 0,
    };
    line.windows(3).map(even_steps).collect()
}

/// Each pair is a count and a digit. A digit that the grid does not have never occurs.
pub(super) fn look_and_say(cells: &[Cell], pairs: &[(u32, u16)], board: &Board) -> Vec<Rule> {
    let mut parts = Vec::new();
    for &(count, digit) in pairs {
        let is_in_grid = board.values().contains(&digit);
        let digits = if is_in_grid { &[digit][..] } else { &[] };
        parts.push(counted(cells, digits, [count]));
    }
    parts
}

/// A digit that occurs in the cells occurs as often as it says.
pub(super) fn counting_circles(cells: &[Cell], board: &Board) -> Vec<Rule> {
    let digits = board.values();
    let never_or_often = |digit| counted(cells, &[digit], [0, u32::from(digit)]);
    digits.map(never_or_often).collect()
}

/// Every 2x2 square is diverse.
pub(super) fn squares(groups: &[Vec<u16>], board: &Board) -> Vec<Rule> {
    let mut parts = Vec::new();
    for square in board.cells().map(square_at) {
        if square.iter().all(|&cell| board.contains(cell)) {
            parts.extend(diverse(&square, groups, board));
        }
    }
    parts
}

/// Every run of as many cells as there are groups is diverse, or the whole line if it is shorter.
pub(super) fn group_line(line: &[Cell], groups: &[Vec<u16>], board: &Board) -> Vec<Rule> {
    let runs = line.windows(groups.len().min(line.len()).max(1));
    runs.flat_map(|run| diverse(run, groups, board)).collect()
}

/// Each group occurs or, if the cells are too few for that, they lie in different groups.
fn diverse(cells: &[Cell], groups: &[Vec<u16>], board: &Board) -> Vec<Rule> {
    let counts = match cells.len().checked_sub(groups.len()) {
        Some(spare) => 1..=1 + spare as u32,
        None => 0..=1,
    };
    let mut parts = Vec::new();
    let mut ungrouped: Vec<_> = board.values().collect();
    for group in groups {
        parts.push(counted(cells, group, counts.clone()));
        ungrouped.retain(|digit| !group.contains(digit));
    }
    if cells.len() <= groups.len() && !ungrouped.is_empty() {
        parts.push(counted(cells, &ungrouped, [0]));
    }
    parts
}

/// The groups with which an entropic and a modular line are lines of groups.
pub(super) fn thirds_and_residues(shape: Shape) -> [Vec<Vec<u16>>; 2] {
    let top = shape.size() as u16;
    let outer = (top + 1) / 3;
    let thirds = [1..=outer, outer + 1..=top - outer, top - outer + 1..=top];
    let residue = |first| (first..=top).step_by(3).collect();
    [
        thirds.map(Vec::from_iter).to_vec(),
        (1..=3).map(residue).collect(),
    ]
}

/// The groups of cells that have one sum on a region sum line. Cells in no region count as one more
/// region.
pub(super) fn region_pieces(line: &[Line], regions: &Regions, are_totals: bool) -> Vec<Vec<Cell>> {
    if !are_totals {
        return pieces(line, |one, other| regions.get(&one) == regions.get(&other));
    }
    let mut by_region: BTreeMap<_, Vec<Cell>> = BTreeMap::new();
    for cell in once_each(line.concat()) {
        by_region.entry(regions.get(&cell)).or_default().push(cell);
    }
    // The order must not depend on how the regions are numbered.
    let mut pieces: Vec<_> = by_region.into_values().collect();
    pieces.sort_unstable();
    pieces
}

pub(super) fn equal_sums(pieces: &[Vec<Cell>]) -> Vec<Rule> {
    let mut parts = Vec::new();
    for pair in pieces.windows(2) {
        let added = pair[0].iter().map(|&cell| (cell, 1));
        let subtracted = pair[1].iter().map(|&cell| (cell, -1));
        let terms = added.chain(subtracted).collect();
        parts.push(Rule::WeightedSum { terms, total: 0 });
    }
    parts
}

fn counted(cells: &[Cell], digits: &[u16], counts: impl IntoIterator<Item = u32>) -> Rule {
    Rule::Count {
        cells: cells.to_vec(),
        digits: digits.to_vec(),
        counts: counts.into_iter().collect(),
    }
}

/// Whether [`Rule::RegionSum`] cuts this line into the same pieces.
pub(super) fn is_plain_region_sum(line: &[Cell], pieces: &[Vec<Cell>], puzzle: &Puzzle) -> bool {
    let runs = line.chunk_by(|&one, &next| puzzle.region_of(one) == puzzle.region_of(next));
    let mut runs: Vec<_> = runs.map(<[Cell]>::to_vec).collect();
    let mut pieces = pieces.to_vec();
    for lists in [&mut runs, &mut pieces] {
        for list in lists.iter_mut() {
            list.sort_unstable();
        }
        lists.sort_unstable();
    }
    runs == pieces && line.iter().all(|&cell| puzzle.region_of(cell).is_some())
}
