use crate::puzzle::{DigitSet, Puzzle, Shape};

/// A deduction showed that the puzzle has no solution.
pub(super) struct Contradiction;

pub(super) type Deduction = Result<(), Contradiction>;

/// The digits that each cell may still hold.
#[derive(Clone)]
pub(super) struct Domains {
    sets: Vec<DigitSet>,
    /// The digit of each cell that has only one left, or 0.
    digits: Vec<u16>,
    /// Counts the changes. Each cell remembers its last, so that untouched cells need no second look.
    clock: u64,
    changed_at: Vec<u64>,
}

impl Domains {
    pub(super) fn unrestricted(shape: Shape) -> Self {
        let cells = shape.cell_count();
        Self {
            sets: vec![DigitSet::up_to(shape.size()); cells],
            digits: vec![0; cells],
            clock: 1,
            changed_at: vec![1; cells],
        }
    }

    pub(super) fn apply_clues(&mut self, puzzle: &Puzzle) -> Deduction {
        for (cell, &digit) in puzzle
            .givens()
            .digits()
            .iter()
            .enumerate()
            .filter(|(_, digit)| **digit != 0)
        {
            self.keep(cell, DigitSet::only(digit))?;
        }
        puzzle
            .marks()
            .iter()
            .try_for_each(|(&cell, &allowed)| self.keep(puzzle.shape().index_of(cell), allowed))
    }

    pub(super) fn sets(&self) -> &[DigitSet] {
        &self.sets
    }

    pub(super) fn of(&self, cell: usize) -> DigitSet {
        self.sets[cell]
    }

    pub(super) fn digit(&self, cell: usize) -> Option<u16> {
        Some(self.digits[cell]).filter(|&digit| digit != 0)
    }

    pub(super) fn solution(&self) -> Option<Vec<u16>> {
        (!self.digits.contains(&0)).then(|| self.digits.clone())
    }

    pub(super) fn clock(&self) -> u64 {
        self.clock
    }

    pub(super) fn changed_since(&self, time: u64, cells: &[usize]) -> bool {
        cells.iter().any(|&cell| self.changed_at[cell] > time)
    }

    pub(super) fn keep(&mut self, cell: usize, allowed: DigitSet) -> Deduction {
        self.remove(cell, self.sets[cell] - allowed)
    }

    #[inline]
    pub(super) fn remove(&mut self, cell: usize, banned: DigitSet) -> Deduction {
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
