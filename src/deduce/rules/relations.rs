//! Pairs of cells, and relations between their digits, which many rules share.

use std::rc::Rc;

use super::constraint::{Constraint, Related};
use crate::deduce::geometry::CellIndex;

/// The pairs of cells that are equally far from the two ends of a line.
pub(super) fn mirrored(line: &[CellIndex]) -> impl Iterator<Item = [CellIndex; 2]> {
    (0..line.len() / 2).map(|index| [line[index], line[line.len() - 1 - index]])
}

/// Relates each cell to those that stand one of `gaps` places further on.
pub(super) fn related(
    cells: &[CellIndex],
    gaps: impl IntoIterator<Item = usize>,
    relation: impl Fn(u16, u16) -> bool + 'static,
) -> Vec<Constraint> {
    let relation: Related = Rc::new(relation);
    let mut constraints = Vec::new();
    for gap in gaps {
        for (&one, &other) in cells.iter().zip(cells.iter().skip(gap)) {
            constraints.push(Constraint::Pair(one, other, Rc::clone(&relation)));
        }
    }
    constraints
}

pub(super) fn difference(a: u16, b: u16) -> u32 {
    a.abs_diff(b).into()
}

pub(super) fn have_ratio(a: u16, b: u16, ratio: u32) -> bool {
    u64::from(a.max(b)) == u64::from(a.min(b)) * u64::from(ratio)
}
