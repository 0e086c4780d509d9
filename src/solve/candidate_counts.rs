//! How many solutions have each candidate, which shows a setter the given that would help most.

use std::collections::BTreeMap;

use super::candidates::true_candidates;
use super::solutions::{Count, Solutions, count_up_to};
use super::solver::Solver;
use crate::error::Result;
use crate::puzzle::{Candidates, Cell, DigitSet, Puzzle};

/// For each candidate, the solutions that have it: see [`Solver::candidate_counts`].
#[derive(Clone, Debug)]
pub struct CandidateCounts {
    candidates: Candidates,
    counts: BTreeMap<(Cell, u16), u64>,
    limit: u64,
}

impl CandidateCounts {
    /// The digits that have a solution at all.
    pub fn candidates(&self) -> &Candidates {
        &self.candidates
    }

    /// The number of solutions with this digit in this cell, up to the limit.
    pub fn get(&self, cell: Cell, digit: u16) -> Count {
        match self.counts.get(&(cell, digit)) {
            Some(&found) => Count::up_to(self.limit, found),
            None => Count::Exactly(0),
        }
    }
}

impl Solver {
    /// As [`Self::candidates`], and counts the solutions that have each, up to `limit`. A candidate
    /// with exactly one would make the puzzle unique as a given.
    ///
    /// ```
    /// use sudoku_sat::{Cell, Count, Solver};
    ///
    /// let puzzle = "..1..4.....2.2..".parse()?;
    /// let counts = Solver::new().candidate_counts(&puzzle, 10)?.expect("it is solvable");
    /// assert_eq!(counts.get(Cell::new(2, 0), 3), Count::Exactly(1));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn candidate_counts(
        &mut self,
        puzzle: &Puzzle,
        limit: u64,
    ) -> Result<Option<CandidateCounts>> {
        let search = &mut self.search;
        search.begin_call_on(puzzle)?;
        let Some(candidates) = true_candidates(puzzle, search)? else {
            return Ok(None);
        };
        let board = puzzle.board();
        let mut counts = BTreeMap::new();
        for cell in board.cells() {
            counts.extend(candidates.set(cell).iter().map(|digit| ((cell, digit), 0)));
        }

        // One listing serves all candidates. It stops where one cell's counts could all be full.
        let mut solutions = Solutions::of(puzzle, search)?;
        for (_, solution) in (0..limit.saturating_mul(board.size() as u64)).zip(&mut solutions) {
            for candidate in solution?.filled() {
                *counts.entry(candidate).or_default() += 1;
            }
        }
        if solutions.next().transpose()?.is_some() {
            for (&(cell, digit), count) in counts.iter_mut().filter(|(_, count)| **count < limit) {
                let mut with_digit = puzzle.clone();
                with_digit.restrict_to(cell, DigitSet::only(digit));
                *count = count_up_to(limit, &with_digit, search)?.found();
            }
        }
        Ok(Some(CandidateCounts {
            candidates,
            counts,
            limit,
        }))
    }
}
