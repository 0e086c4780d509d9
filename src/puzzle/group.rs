//! Rows, columns and regions, in which no value repeats, and what they are called.

use super::{Cell, Puzzle, Rectangle};
use crate::names::listed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum GroupKind {
    Row,
    Column,
    Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GroupName {
    pub(crate) kind: GroupKind,
    /// The grid that a line belongs to, where grids overlap.
    pub(crate) grid: Option<usize>,
    /// From 0. Lines are numbered across the whole board, as cells are.
    pub(crate) number: usize,
}

impl Puzzle {
    /// Whether two different cells share a row or a column of one grid, or a box or region. Variant
    /// rules do not count.
    pub fn sees(&self, one: Cell, other: Cell) -> bool {
        let board = self.board();
        if one == other || !board.contains(one) || !board.contains(other) {
            return false;
        }
        let is_in_line = one.row() == other.row() || one.column() == other.column();
        let has_both = |grid: &Rectangle| grid.contains(one) && grid.contains(other);
        let region = self.region_of(one);
        (is_in_line && board.grids().iter().any(has_both))
            || (region.is_some() && region == self.region_of(other))
    }

    /// Each grid's rows and then its columns, and last the regions, with their cells in reading
    /// order.
    pub(crate) fn groups(&self) -> Vec<(GroupName, Vec<Cell>)> {
        let grids = self.board().grids();
        let mut groups = Vec::new();
        for (index, area) in grids.iter().enumerate() {
            let grid = (grids.len() > 1).then_some(index);
            for (kind, first, count) in [
                (GroupKind::Row, area.corner.row(), area.rows),
                (GroupKind::Column, area.corner.column(), area.columns),
            ] {
                for number in first..first + count {
                    let name = GroupName { kind, grid, number };
                    groups.push((name, self.cells_of_line(name, *area)));
                }
            }
        }
        for (number, cells) in self.region_lists().into_iter().enumerate() {
            let (kind, grid) = (GroupKind::Region, None);
            groups.push((GroupName { kind, grid, number }, cells));
        }
        groups
    }

    /// None, if the puzzle has no such group.
    pub(super) fn cells_of_group(&self, name: GroupName) -> Vec<Cell> {
        if name.kind == GroupKind::Region {
            let is_inside = |&cell: &Cell| self.region_of(cell) == Some(name.number);
            return self.board().cells().filter(is_inside).collect();
        }
        match self.board().grids().get(name.grid.unwrap_or(0)) {
            Some(&area) => self.cells_of_line(name, area),
            None => Vec::new(),
        }
    }

    /// Such as "row 3", "rows 3 and 7 and box 2", or "row 7 or 9 of the grid at r7c7".
    pub(crate) fn describe_groups(&self, names: &[GroupName], conjunction: &str) -> String {
        let mut names = names.to_vec();
        names.sort_unstable();
        names.dedup();
        let mut phrases = Vec::new();
        for alike in names.chunk_by(|one, other| (one.kind, one.grid) == (other.kind, other.grid)) {
            let (singular, plural) = match alike[0].kind {
                GroupKind::Row => ("row", "rows"),
                GroupKind::Column => ("column", "columns"),
                GroupKind::Region if self.irregular_regions().is_some() => ("region", "regions"),
                GroupKind::Region => ("box", "boxes"),
            };
            let is_plural = alike.len() > 1 && conjunction != "or";
            let noun = if is_plural { plural } else { singular };
            // Nobody can count to the 27th box of a samurai, so its first cell names it.
            let is_placed = alike[0].kind == GroupKind::Region && self.board().corners().len() > 1;
            phrases.push(if is_placed {
                let first_cell = |&name: &GroupName| self.cells_of_group(name).into_iter().next();
                let places = listed(alike.iter().filter_map(first_cell), conjunction);
                format!("the {noun} at {places}")
            } else {
                let numbers = alike.iter().map(|name| name.number.saturating_add(1));
                let corner = alike[0]
                    .grid
                    .and_then(|grid| self.board().corners().get(grid));
                let grid = corner.map(|corner| format!(" of the grid at {corner}"));
                format!(
                    "{noun} {}{}",
                    listed(numbers, conjunction),
                    grid.unwrap_or_default()
                )
            });
        }
        listed(phrases, conjunction)
    }

    fn cells_of_line(&self, name: GroupName, grid: Rectangle) -> Vec<Cell> {
        let line = match name.kind {
            GroupKind::Row => Rectangle {
                corner: Cell::new(name.number, grid.corner.column()),
                rows: 1,
                ..grid
            },
            _ => Rectangle {
                corner: Cell::new(grid.corner.row(), name.number),
                columns: 1,
                ..grid
            },
        };
        if !grid.contains(line.corner) {
            return Vec::new();
        }
        line.cells()
            .filter(|&cell| !self.board().is_gap(cell))
            .collect()
    }
}
