//! A board once it is lowered: numbered cells, and groups of cells that differ.
//!
//! A group with as many cells as there are digits is a *house*, and holds every digit. A samurai
//! is 369 cells and 131 houses; a short row is a group that merely differs.

use std::collections::BTreeMap;

use crate::lists::Lists;
use crate::puzzle::{Board, Cell, Grid, GroupKind, GroupName, Puzzle};

/// A place among the board's cells, which leave out the gaps.
pub(crate) type CellIndex = usize;
/// A place in [`Geometry::groups`].
pub(crate) type GroupIndex = usize;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Geometry {
    board: Board,
    regions: Option<Vec<Option<u16>>>,
    /// The number of digits.
    pub(crate) size: usize,
    cells: Vec<Cell>,
    /// The cell in each of the board's slots that is no gap.
    indices: Vec<u32>,
    /// Each grid's rows and then its columns, and last the regions.
    pub(crate) groups: Vec<Group>,
    memberships: Lists<Membership>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub(crate) name: GroupName,
    /// In rising order.
    pub(crate) cells: Vec<CellIndex>,
}

/// Where a cell stands in one of its groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Membership {
    pub(super) group: u32,
    /// The group's fact for the digit 1.
    pub(super) first_fact: u32,
    pub(super) place: u32,
}

impl Geometry {
    pub(crate) fn of(puzzle: &Puzzle) -> Self {
        let board = puzzle.board();
        let mut geometry = Self {
            board: board.clone(),
            regions: puzzle.irregular_regions().map(<[_]>::to_vec),
            size: board.size(),
            cells: board.cells().collect(),
            indices: vec![u32::MAX; board.slot_count()],
            groups: Vec::new(),
            memberships: Lists::default(),
        };
        for (index, &cell) in (0..).zip(&geometry.cells) {
            geometry.indices[board.slot_of(cell)] = index;
        }
        for (name, cells) in puzzle.groups() {
            let cells = geometry.indices_of(cells);
            // The boxes of a Latin square are its lines over again.
            let is_line = || geometry.groups.iter().any(|line| line.cells == cells);
            let is_spare =
                name.kind == GroupKind::Region && cells.len() == board.size() && is_line();
            if cells.len() > 1 && !is_spare {
                geometry.groups.push(Group { name, cells });
            }
        }
        let mut memberships = Vec::new();
        for (group, Group { cells, .. }) in geometry.groups.iter().enumerate() {
            for (place, &cell) in (0..).zip(cells) {
                let first_fact = geometry.somewhere(group, 1) as u32;
                let group = group as u32;
                memberships.push((
                    cell,
                    Membership {
                        group,
                        first_fact,
                        place,
                    },
                ));
            }
        }
        geometry.memberships = Lists::grouped(geometry.cell_count(), &memberships);
        geometry
    }

    /// Whether this is the geometry of the puzzle too, as it is for most puzzles of a batch.
    pub(crate) fn describes(&self, puzzle: &Puzzle) -> bool {
        self.board == *puzzle.board() && self.regions.as_deref() == puzzle.irregular_regions()
    }

    pub(crate) fn board(&self) -> &Board {
        &self.board
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn cell(&self, cell: CellIndex) -> Cell {
        self.cells[cell]
    }

    /// The cell must be on the board.
    pub(crate) fn index_of(&self, cell: Cell) -> CellIndex {
        self.indices[self.board.slot_of(cell)] as CellIndex
    }

    pub(crate) fn indices_of(&self, cells: impl IntoIterator<Item = Cell>) -> Vec<CellIndex> {
        cells.into_iter().map(|cell| self.index_of(cell)).collect()
    }

    /// The largest digit of a cell. In a layer it may be below the board's.
    pub(crate) fn size_at(&self, cell: CellIndex) -> usize {
        self.board.size_at(self.cells[cell])
    }

    /// The grid with a digit, or 0, for each cell.
    pub(crate) fn grid(&self, digits: Vec<u16>) -> Grid {
        if digits.len() == self.indices.len() {
            return Grid::from_valid(self.board.clone(), digits);
        }
        let in_slot = |&cell: &u32| digits.get(cell as usize).copied().unwrap_or(0);
        Grid::from_valid(
            self.board.clone(),
            self.indices.iter().map(in_slot).collect(),
        )
    }

    /// The digit, or 0, that a grid has in each cell.
    pub(crate) fn digits(&self, grid: &Grid) -> Vec<u16> {
        let slots = grid.slots().iter().zip(&self.indices);
        let cells = slots.filter(|&(_, &cell)| cell != u32::MAX);
        cells.map(|(&digit, _)| digit).collect()
    }

    pub(crate) fn is_house(&self, group: GroupIndex) -> bool {
        self.groups[group].cells.len() == self.size
    }

    pub(crate) fn houses(&self) -> impl Iterator<Item = GroupIndex> {
        (0..self.groups.len()).filter(|&group| self.is_house(group))
    }

    pub(crate) fn kind_of(&self, group: GroupIndex) -> GroupKind {
        self.groups[group].name.kind
    }

    /// In rising order.
    #[inline]
    pub(crate) fn groups_of(&self, cell: CellIndex) -> impl Iterator<Item = GroupIndex> + Clone {
        self.memberships(cell)
            .iter()
            .map(|member| member.group as GroupIndex)
    }

    pub(crate) fn region_of(&self, cell: CellIndex) -> Option<GroupIndex> {
        self.groups_of(cell)
            .find(|&group| self.kind_of(group) == GroupKind::Region)
    }

    #[inline]
    pub(crate) fn is_in(&self, cell: CellIndex, group: GroupIndex) -> bool {
        self.groups_of(cell).any(|own| own == group)
    }

    /// The groups that hold all these cells, of which there must be at least one.
    #[inline]
    pub(crate) fn common_groups(&self, cells: &[CellIndex]) -> impl Iterator<Item = GroupIndex> {
        let holds_rest =
            |&group: &GroupIndex| cells[1..].iter().all(|&cell| self.is_in(cell, group));
        self.groups_of(cells[0]).filter(holds_rest)
    }

    /// Whether one group holds all these cells, so that their digits differ.
    #[inline]
    pub(crate) fn share_group(&self, cells: &[CellIndex]) -> bool {
        self.common_groups(cells).next().is_some()
    }

    /// Three ways to cut cells into parts that differ: by rows, by columns and by regions.
    pub(crate) fn partitions(&self, cells: &[CellIndex]) -> [Vec<Vec<CellIndex>>; 3] {
        [GroupKind::Row, GroupKind::Column, GroupKind::Region].map(|kind| {
            let mut parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for &cell in cells {
                let group = self
                    .groups_of(cell)
                    .find(|&group| self.kind_of(group) == kind);
                parts.entry(group.ok_or(cell)).or_default().push(cell);
            }
            parts.into_values().collect()
        })
    }

    /// The rows, or the columns, of the grid that a line belongs to.
    pub(crate) fn parallels(&self, line: GroupIndex) -> std::ops::Range<GroupIndex> {
        let order = |group: &Group| {
            let GroupName { kind, grid, .. } = group.name;
            (kind == GroupKind::Region, grid, kind)
        };
        let own = order(&self.groups[line]);
        let first = self.groups.partition_point(|group| order(group) < own);
        first..self.groups.partition_point(|group| order(group) <= own)
    }

    /// The line through a cell that crosses this line, in the same grid.
    pub(crate) fn crossing(&self, line: GroupIndex, cell: CellIndex) -> Option<GroupIndex> {
        let own = self.groups[line].name;
        self.groups_of(cell).find(|&group| {
            let GroupName { kind, grid, .. } = self.groups[group].name;
            grid == own.grid && kind != own.kind && kind != GroupKind::Region
        })
    }

    #[inline]
    pub(super) fn memberships(&self, cell: CellIndex) -> &[Membership] {
        self.memberships.get(cell)
    }
}
