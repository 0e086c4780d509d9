//! Whether a puzzle is sound, and which of its clues it could do without.

use super::diagnosis::Diagnosis;
use super::portfolio::first_solutions;
use super::search::Search;
use super::solver::Solver;
use crate::error::Result;
use crate::puzzle::{Clue, DigitSet, Grid, Puzzle};

/// Whether a puzzle is sound, and the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// This is the only solution.
    Unique(Grid),
    /// These are two different solutions.
    Multiple(Grid, Grid),
    /// These clues cannot all hold, but without any one of them the rest can. The list is empty if
    /// the regions alone have no solution. If time ran out, it may have clues to spare, and
    /// [`Solver::diagnosis`] says so.
    Unsolvable(Vec<Clue>),
}

impl Solver {
    /// Tells whether a puzzle has exactly one solution, and if not, why not.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver, Verdict};
    ///
    /// let puzzle: Puzzle = "12.....3......3.".parse()?;
    /// let Verdict::Unsolvable(clash) = Solver::new().check(&puzzle)? else { panic!() };
    /// let words: Vec<String> = clash.iter().map(|&clue| puzzle.describe(clue)).collect();
    /// assert_eq!(words, ["the given r1c1", "the given r1c2", "the given r2c4"]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::solve`]. Once the verdict is known, the time limit gives no error.
    pub fn check(&mut self, puzzle: &Puzzle) -> Result<Verdict> {
        self.diagnosis = None;
        if let Some(only) = self.search.begin_call_on(puzzle)? {
            return Ok(Verdict::Unique(only));
        }
        Ok(match first_two(puzzle, &mut self.search)? {
            (Some(first), Some(second)) => Verdict::Multiple(first, second),
            (Some(only), None) => Verdict::Unique(only),
            (None, _) => {
                let (diagnosis, clash) =
                    Diagnosis::of(puzzle, self.finds_repairs, &mut self.search)?;
                self.diagnosis = Some(diagnosis);
                Verdict::Unsolvable(clash)
            }
        })
    }

    /// Makes [`Self::check`] also look for the repairs of a puzzle with no solution, which takes a
    /// search for each clue. [`Self::diagnosis`] has them afterwards.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver};
    ///
    /// let puzzle: Puzzle = "12.....3......3.".parse()?;
    /// let mut solver = Solver::new().with_repairs(true);
    /// solver.check(&puzzle)?;
    /// let repairs = solver.diagnosis().and_then(|found| found.repairs()).expect("it is unsolvable");
    /// assert_eq!(puzzle.describe_repair(repairs[0]), "the given r1c1");
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    #[must_use]
    pub fn with_repairs(mut self, finds_repairs: bool) -> Self {
        self.finds_repairs = finds_repairs;
        self
    }

    /// What else the latest [`Self::check`] found, if its puzzle has no solution. [`Self::explain`],
    /// [`Self::why`] and [`Self::hint`] start with a check too.
    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        self.diagnosis.as_ref()
    }

    /// As [`Self::check`]. For a unique puzzle, also lists the clues that could each be removed,
    /// one at a time, and leave the same single solution.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn check_with_redundant(&mut self, puzzle: &Puzzle) -> Result<(Verdict, Vec<Clue>)> {
        let verdict = self.check(puzzle)?;
        let mut redundant = Vec::new();
        if let Verdict::Unique(solution) = &verdict {
            for clue in puzzle.clues() {
                if is_redundant(clue, puzzle, solution, &mut self.search)? {
                    redundant.push(clue);
                }
            }
        }
        Ok((verdict, redundant))
    }
}

fn first_two(puzzle: &Puzzle, search: &mut Search) -> Result<(Option<Grid>, Option<Grid>)> {
    let mut solutions = first_solutions(puzzle, 2, search)?.into_iter();
    Ok((solutions.next(), solutions.next()))
}

fn is_redundant(clue: Clue, puzzle: &Puzzle, solution: &Grid, search: &mut Search) -> Result<bool> {
    let mut rest = puzzle.without(clue)?;
    match clue {
        Clue::Cell(cell) => {
            let others = DigitSet::up_to(puzzle.board().size_at(cell)) - puzzle.allowed_in(cell);
            rest.restrict_to(cell, others);
            search.refutes(&rest, None)
        }
        // Without a dot, a negative rule forbids more, so the solution itself may be lost.
        Clue::Rule(_) if !rest.is_solved_by(solution) => Ok(false),
        Clue::Rule(_) => {
            let (_, second) = first_two(&rest, search)?;
            Ok(second.is_none())
        }
    }
}
