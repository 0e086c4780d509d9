//! Which cells may be taken to differ: those of the board's groups, and of any that rules add.

use std::sync::Arc;

use super::geometry::{CellIndex, Geometry};
use super::rules::{Constraint, Sourced};
use crate::lists::Lists;

pub(crate) struct Peers {
    geometry: Arc<Geometry>,
    /// The groups that rules add, each in rising order.
    groups: Lists<CellIndex>,
    /// For each cell, its places in `groups`.
    groups_of_cells: Lists<usize>,
}

impl Peers {
    /// Trusts the board, and those of the constraints that keep cells different.
    pub(crate) fn new(geometry: &Arc<Geometry>, constraints: &[Sourced]) -> Self {
        let mut groups = Lists::default();
        let mut members = Vec::new();
        for sourced in constraints {
            match &sourced.constraint {
                Constraint::Distinct(cells) if !geometry.share_group(cells) => {
                    members.extend(cells.iter().map(|&cell| (cell, groups.len())));
                    let mut sorted = cells.clone();
                    sorted.sort_unstable();
                    groups.push(sorted);
                }
                _ => {}
            }
        }
        Self {
            geometry: Arc::clone(geometry),
            groups,
            groups_of_cells: Lists::grouped(geometry.cell_count(), &members),
        }
    }

    /// The board's groups, and then those of the rules.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &[CellIndex]> + Clone {
        let of_board = self.geometry.groups.iter().map(|group| &group.cells[..]);
        of_board.chain(self.groups.iter())
    }

    /// The groups that hold a cell, each in rising order.
    pub(crate) fn groups_of(&self, cell: CellIndex) -> impl Iterator<Item = &[CellIndex]> {
        let of_board = self.geometry.groups_of(cell);
        let of_board = of_board.map(|group| &self.geometry.groups[group].cells[..]);
        of_board.chain(self.rule_groups_of(cell))
    }

    #[inline]
    pub(super) fn rule_groups_of(&self, cell: CellIndex) -> impl Iterator<Item = &[CellIndex]> {
        self.groups_of_cells
            .get(cell)
            .iter()
            .map(|&group| self.groups.get(group))
    }

    pub(crate) fn differ(&self, one: CellIndex, other: CellIndex) -> bool {
        one != other
            && (self.geometry.share_group(&[one, other])
                || self.rule_groups_of(one).any(|group| group.contains(&other)))
    }

    /// Those cells that pass `is_wanted` and differ from all of `cells`, of which there must be one.
    pub(super) fn common(
        &self,
        cells: &[CellIndex],
        is_wanted: impl Fn(CellIndex) -> bool,
    ) -> Vec<CellIndex> {
        let mut common = Vec::new();
        for &peer in self.groups_of(cells[0]).flatten() {
            let sees_all = || cells.iter().rev().all(|&cell| self.differ(cell, peer));
            if is_wanted(peer) && sees_all() && !common.contains(&peer) {
                common.push(peer);
            }
        }
        common
    }
}
