//! Singles and locked candidates on bitboards, for all cells at once and with no branch.
//!
//! Constants are octal: a figure is the three cells that a row and a box share, lowest on the
//! right.

use super::cells::Cells;
use crate::deduce::{Contradiction, Deduction};
use crate::puzzle::{Puzzle, Shape};

const fn mask(bits: u32) -> Cells {
    Cells::in_each_band(bits)
}

/// For each digit of a 9x9 with boxes, the cells that may hold it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bitboards(pub(super) [Cells; 9]);

impl Bitboards {
    pub(super) fn of(puzzle: &Puzzle) -> Self {
        // The first entry collects the blanks.
        let mut given = [[0; 3]; 16];
        let digits = &puzzle.givens().digits()[..81];
        for bit in 0..27 {
            for band in 0..3 {
                // The remainder changes nothing, but spares a bounds check.
                given[usize::from(digits[27 * band + bit]) % 16][band] |= 1 << bit;
            }
        }
        let mut board = Self(std::array::from_fn(|slot| {
            Cells::from_bands(given[slot + 1]) | Cells::from_bands(given[0])
        }));
        for (&cell, allowed) in puzzle.marks() {
            for (digit, places) in (1..).zip(&mut board.0) {
                if !allowed.contains(digit) {
                    *places &= !Cells::only(Shape::CLASSIC.index_of(cell));
                }
            }
        }
        board
    }

    /// Deduces until nothing more follows.
    pub(super) fn settle(&mut self) -> Deduction {
        let mut open = self.open();
        loop {
            let before = *self;
            let mut taken = Cells::NONE;
            let mut faults = Cells::NONE;
            let mut placed = [Cells::NONE; 9];
            for (places, placed) in self.0.iter_mut().zip(&mut placed) {
                let naked = *places & !open;
                *places = locked_in_stacks(locked_in_bands(*places & (naked | !rows_of(naked))));
                let all_but_first_in_row = *places & (*places - mask(0o001_001_001));
                *placed = *places & !rows_of(all_but_first_in_row);
                faults |= all_but_first_in_row & naked | taken & *placed | places.empty_bands();
                taken |= *placed;
            }
            let mut changed = Cells::NONE;
            for ((places, placed), earlier) in self.0.iter_mut().zip(placed).zip(before.0) {
                *places &= placed | !taken;
                changed |= *places ^ earlier;
            }
            let filled;
            [filled, open] = at_least(self.0);
            if !(faults | filled ^ Cells::ALL).is_empty() {
                return Err(Contradiction);
            }
            if changed.is_empty() {
                return Ok(());
            }
        }
    }

    /// The cells with more than one candidate.
    pub(super) fn open(&self) -> Cells {
        at_least::<2>(self.0)[1]
    }

    pub(super) fn with_two_candidates(&self) -> Cells {
        let [_, two, three] = at_least(self.0);
        two & !three
    }

    /// The digits of a settled board, if each cell has only one.
    pub(crate) fn solution(&self) -> Option<Vec<u16>> {
        if !self.open().is_empty() {
            return None;
        }
        let mut digits = vec![0; 81];
        for (digit, places) in (1..).zip(self.0) {
            for (band, bits) in digits.chunks_exact_mut(27).zip(places.bands()) {
                for row in [0, 9, 18] {
                    band[row + (bits >> row).trailing_zeros() as usize] = digit;
                }
            }
        }
        Some(digits)
    }

    /// The digits that each cell may hold.
    pub(crate) fn candidates(&self) -> impl Iterator<Item = impl Iterator<Item = u16>> {
        (0..81).map(|cell| {
            let mut bits = self.digit_bits(cell / 27, cell % 27);
            (0..bits.count_ones()).map(move |_| {
                let digit = bits.trailing_zeros() + 1;
                bits &= bits - 1;
                digit as u16
            })
        })
    }

    /// A bit for each digit that one cell of a band may hold.
    fn digit_bits(&self, band: usize, cell: usize) -> u32 {
        let mut bits = 0;
        for (slot, places) in self.0.iter().enumerate() {
            bits |= (places.bands()[band] >> cell & 1) << slot;
        }
        bits
    }
}

/// The cells that are in at least one of the sets, in at least two, and so on.
#[inline(always)]
fn at_least<const N: usize>(sets: impl IntoIterator<Item = Cells>) -> [Cells; N] {
    let mut counts = [Cells::NONE; N];
    for set in sets {
        for count in (1..N).rev() {
            counts[count] |= counts[count - 1] & set;
        }
        counts[0] |= set;
    }
    counts
}

/// The whole of each row that has one of these cells.
#[inline(always)]
fn rows_of(cells: Cells) -> Cells {
    // Adding carries any of a row's first eight bits into its last.
    let last_bits =
        (((cells & mask(0o377_377_377)) + mask(0o377_377_377)) | cells) & mask(0o400_400_400);
    (last_bits << 1) - (last_bits >> 8)
}

/// In a band, a digit pairs off rows and boxes. It stays where the other two rows and boxes can
/// pair off.
#[inline(always)]
fn locked_in_bands(places: Cells) -> Cells {
    let segments = places | places >> 1 | places >> 2;
    let next_box = (segments >> 3) & mask(0o011_011_011) | (segments << 6) & mask(0o100_100_100);
    let last_box = (segments >> 6) & mask(0o001_001_001) | (segments << 3) & mask(0o110_110_110);
    let next_row = |cells| cells >> 9 | cells << 18;
    let possible = next_row(next_box & next_row(last_box) | last_box & next_row(next_box));
    places & ((possible << 3) - possible)
}

/// The same for the columns and boxes of a stack.
#[inline(always)]
fn locked_in_stacks(places: Cells) -> Cells {
    let segments = places | places >> 9 | places >> 18;
    let next_column = (segments >> 1) & mask(0o333) | (segments << 2) & mask(0o444);
    let last_column = (segments >> 2) & mask(0o111) | (segments << 1) & mask(0o666);
    let possible =
        (next_column & last_column.next_band() | last_column & next_column.next_band()).next_band();
    places & (possible | possible << 9 | possible << 18)
}

/// The cells in a row, column or box that has exactly two of them.
pub(super) fn in_pairs(places: Cells) -> Cells {
    let without_first = |cells, firsts| cells & (cells - (firsts & rows_of(cells)));
    let second_on = without_first(places, mask(0o001_001_001));
    let in_rows = rows_of(second_on) & !rows_of(without_first(second_on, mask(0o001_001_001)));

    let rows = [0, 9, 18].map(|shift| places >> shift);
    let bands = |row: Cells| [row, row.next_band(), row.next_band().next_band()];
    let [_, two, three] = at_least(rows.into_iter().flat_map(bands));
    let columns = two & !three & mask(0o777);
    let [_, two, three] = at_least(rows.into_iter().flat_map(|row| [row, row >> 1, row >> 2]));
    let boxes = two & !three & mask(0o111);
    let upright = columns | ((boxes << 3) - boxes);
    places & (in_rows | upright | upright << 9 | upright << 18)
}
