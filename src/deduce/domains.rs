//! The state that deduction works on: the digits that each cell may still hold.

use super::layout::CellIndex;
use crate::puzzle::{DigitSet, Puzzle, Shape};

/// A deduction showed that the puzzle has no solution.
pub(crate) struct Contradiction;

pub(super) type Deduction = Result<(), Contradiction>;

#[derive(Clone)]
pub(crate) struct Domains {
    sets: Vec<DigitSet>,
    /// The digit of each cell that has only one left, or 0.
    digits: Vec<u16>,
    /// Counts the changes. Each cell remembers its last, so that untouched cells need no second
    /// look.
    clock: u64,
    changed_at: Vec<u64>,
}

impl Domains {
    pub(crate) fn unrestricted(shape: Shape) -> Self {
        let cells = shape.cell_count();
        Self {
            sets: vec![DigitSet::up_to(shape.size()); cells],
            digits: vec![0; cells],
            clock: 1,
            changed_at: vec![1; cells],
        }
    }

    pub(super) fn of_sets(sets: Vec<DigitSet>) -> Self {
        Self {
            digits: sets.iter().map(|set| set.single().unwrap_or(0)).collect(),
            clock: 1,
            changed_at: vec![1; sets.len()],
            sets,
        }
    }

    pub(super) fn apply_clues(&mut self, puzzle: &Puzzle) -> Deduction {
        for (cell, &digit) in puzzle.givens().digits().iter().enumerate() {
            if digit != 0 {
                self.keep(cell, DigitSet::only(digit))?;
            }
        }
        for (&cell, &allowed) in puzzle.marks() {
            self.keep(puzzle.shape().index_of(cell), allowed)?;
        }
        Ok(())
    }

    pub(crate) fn sets(&self) -> &[DigitSet] {
        &self.sets
    }

    /// The candidates of the cells that have several.
    pub(crate) fn open_candidates(&self) -> usize {
        self.sets
            .iter()
            .map(DigitSet::len)
            .filter(|&count| count > 1)
            .sum()
    }

    pub(super) fn of(&self, cell: CellIndex) -> DigitSet {
        self.sets[cell]
    }

    /// The digits that some of these cells may hold.
    pub(super) fn of_any(&self, cells: &[CellIndex]) -> DigitSet {
        let mut digits = DigitSet::EMPTY;
        for &cell in cells {
            digits |= self.sets[cell];
        }
        digits
    }

    pub(super) fn digit(&self, cell: CellIndex) -> Option<u16> {
        match self.digits[cell] {
            0 => None,
            digit => Some(digit),
        }
    }

    /// The digits row by row, if each cell has only one left.
    pub(crate) fn solution(&self) -> Option<Vec<u16>> {
        if self.digits.contains(&0) {
            return None;
        }
        Some(self.digits.clone())
    }

    pub(super) fn clock(&self) -> u64 {
        self.clock
    }

    pub(super) fn changed_since(&self, time: u64, cells: &[CellIndex]) -> bool {
        cells.iter().any(|&cell| self.changed_at[cell] > time)
    }

    pub(super) fn keep(&mut self, cell: CellIndex, allowed: DigitSet) -> Deduction {
        self.remove(cell, self.sets[cell] - allowed)
    }

    #[inline]
    pub(super) fn remove(&mut self, cell: CellIndex, banned: DigitSet) -> Deduction {
        if (self.sets[cell] & banned).is_empty() {
            return Ok(());
        }
        let left = self.sets[cell] - banned;
        if left.is_empty() {
            return Err(Contradiction);
        }
        self.sets[cell] = left;
        self.digits[cell] = left.single().unwrap_or(0);
        self.clock += 1;
        self.changed_at[cell] = self.clock;
        Ok(())
    }
}
