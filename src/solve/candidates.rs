//! The digits that each cell has in some solution: the "true candidates" that setters work from.

use super::search::Search;
use super::solver::Solver;
use super::tuning;
use crate::encode::Reduction;
use crate::error::Result;
use crate::minisat::Formula;
use crate::puzzle::{Candidates, Puzzle};

impl Solver {
    /// Finds, for each cell, exactly the digits that occur there in some solution. `None`: there is
    /// no solution. It takes at most one search for each digit and cell, however many solutions
    /// there are.
    ///
    /// ```
    /// use sudoku_sat::{Cell, Solver};
    ///
    /// let candidates = Solver::new().candidates(&"..1..4.....2.2..".parse()?)?.expect("it is solvable");
    /// assert_eq!(candidates.get(Cell::new(0, 1)), [3]);
    /// assert_eq!(candidates.get(Cell::new(2, 0)), [3, 4]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn candidates(&mut self, puzzle: &Puzzle) -> Result<Option<Candidates>> {
        self.search.begin_call_on(puzzle)?;
        true_candidates(puzzle, &mut self.search)
    }
}

pub(crate) fn true_candidates(puzzle: &Puzzle, search: &mut Search) -> Result<Option<Candidates>> {
    let mut found = Candidates::none(puzzle.board());
    match search.load(puzzle)? {
        Reduction::Solved(solution) => found.add(&solution),
        Reduction::Open if search.is_satisfiable(&[])? => {
            try_each_unseen(puzzle, &mut found, search)?;
        }
        _ => return Ok(None),
    }
    Ok(Some(found))
}

/// Expects a model. Steers each search towards digits not seen yet, so that it reveals many at
/// once.
fn try_each_unseen(puzzle: &Puzzle, found: &mut Candidates, search: &mut Search) -> Result<()> {
    let mut unseen = Vec::new();
    for (place, cell) in puzzle.board().cells().enumerate() {
        for (digit, lit) in search.choices().of(place) {
            unseen.push((cell, digit, lit));
        }
    }
    loop {
        found.add(&search.solution()?);
        unseen.retain(|&(cell, digit, _)| !found.set(cell).contains(digit));
        let mut priorities = Formula::default();
        for &(_, _, lit) in &unseen {
            priorities.prioritise(lit, tuning::UNSEEN_ACTIVITY);
        }
        search.extend(&priorities)?;
        loop {
            let Some((_, _, lit)) = unseen.pop() else {
                return Ok(());
            };
            if search.is_satisfiable(&[lit])? {
                break;
            }
        }
    }
}
