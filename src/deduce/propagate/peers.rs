//! Which cells must hold different digits, as a table of bits.

use crate::deduce::layout::{CellIndex, Layout};

const WORD: usize = u64::BITS as usize;

pub(crate) struct Peers {
    words_per_cell: usize,
    bits: Vec<u64>,
}

impl Peers {
    /// The cells that share a house.
    pub(crate) fn of_houses(layout: &Layout) -> Self {
        let cells = layout.size * layout.size;
        let words_per_cell = cells.div_ceil(WORD);
        let mut peers = Self {
            words_per_cell,
            bits: vec![0; cells * words_per_cell],
        };
        for house in &layout.houses {
            peers.add_group(house);
        }
        peers
    }

    pub(super) fn add_group(&mut self, cells: &[CellIndex]) {
        for &cell in cells {
            let row = &mut self.bits[cell * self.words_per_cell..];
            for &other in cells {
                row[other / WORD] |= u64::from(other != cell) << (other % WORD);
            }
        }
    }

    pub(super) fn differ(&self, one: CellIndex, other: CellIndex) -> bool {
        self.bits[one * self.words_per_cell + other / WORD] >> (other % WORD) & 1 == 1
    }

    /// Adds to `list` the cells that differ from all of `cells`, of which there must be one.
    pub(super) fn list_common(&self, cells: &[CellIndex], list: &mut Vec<CellIndex>) {
        for word in 0..self.words_per_cell {
            let mut common = u64::MAX;
            for &cell in cells {
                common &= self.bits[cell * self.words_per_cell + word];
            }
            while common != 0 {
                list.push(word * WORD + common.trailing_zeros() as usize);
                common &= common - 1;
            }
        }
    }
}
