//! A presolved grid as an exact cover problem: items, and the placements that can cover them.
//!
//! An item is a digit that a group of cells may hold once, or an open cell. The items of group g
//! are numbered from g * N, by digit, and those of the cells follow.

use crate::deduce::{CellIndex, Domains, Peers};
use crate::lists::Lists;

pub(super) type CoverItem = usize;
/// A digit less one, which is also the offset of its item within a group.
pub(super) type DigitIndex = usize;

pub(super) struct Cover {
    pub(super) size: usize,
    /// The digits that presolve has placed, or 0.
    pub(super) placed: Vec<u16>,
    /// For each cell, the first item of each of its groups.
    groups: Lists<u32>,
    /// For each item, the cells that may hold its digit, or the digit indices that its cell may
    /// hold. The list is empty if the item is covered already, or is optional.
    options: Lists<u32>,
    /// Whether every group holds every digit.
    pub(super) has_only_houses: bool,
}

impl Cover {
    /// About how many bytes it takes for each candidate.
    pub(super) const BYTES_PER_CANDIDATE: usize = 20;

    pub(super) fn new(domains: &Domains, peers: &Peers) -> Self {
        let size = domains.geometry().size;
        let cells = 0..domains.geometry().cell_count();
        let placed: Vec<_> = cells.map(|cell| domains.digit(cell)).collect();
        let mut groups_of_cells = vec![Vec::new(); placed.len()];
        let mut options = Lists::default();
        let mut places = vec![Vec::new(); size];
        for (index, group) in peers.groups().enumerate() {
            for &cell in group {
                groups_of_cells[cell].push((index * size) as u32);
                if placed[cell] == 0 && group.len() == size {
                    for digit in domains.options(cell) {
                        places[usize::from(digit) - 1].push(cell as u32);
                    }
                }
            }
            for cells in &mut places {
                options.push(cells.drain(..));
            }
        }
        let mut groups = Lists::default();
        for (cell, first_items) in groups_of_cells.into_iter().enumerate() {
            groups.push(first_items);
            let digits = domains.options(cell).filter(|_| placed[cell] == 0);
            options.push(digits.map(|digit| u32::from(digit) - 1));
        }
        let has_only_houses = peers.groups().all(|group| group.len() == size);
        Self {
            size,
            placed,
            groups,
            options,
            has_only_houses,
        }
    }

    pub(super) fn item_count(&self) -> usize {
        self.options.len()
    }

    pub(super) fn item_of_cell(&self, cell: CellIndex) -> CoverItem {
        self.item_count() - self.placed.len() + cell
    }

    /// The item of each of a cell's groups for a digit.
    #[inline]
    pub(super) fn items_covered_by(
        &self,
        cell: CellIndex,
        digit_index: DigitIndex,
    ) -> impl Iterator<Item = CoverItem> {
        self.groups
            .get(cell)
            .iter()
            .map(move |&first| first as usize + digit_index)
    }

    #[inline]
    pub(super) fn options(&self, item: CoverItem) -> &[u32] {
        self.options.get(item)
    }

    pub(super) fn open_cells(&self) -> impl Iterator<Item = CellIndex> {
        (0..self.placed.len()).filter(|&cell| self.placed[cell] == 0)
    }
}
