//! The public call that explains a puzzle, one step at a time.

use std::fmt;
use std::iter::FusedIterator;

use super::explanation::Explanation;
use super::path::Path;
use crate::error::Result;
use crate::puzzle::{Puzzle, Step};
use crate::solve::{Search, Solver, Verdict};

impl Solver {
    /// Lists the steps to the solution. It finds the easiest steps that there are, and tells those
    /// that a digit needs. Pencil marks are taken as a player's position. No step assumes that the
    /// solution is unique, so a puzzle with several is explained as far as it goes.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver};
    ///
    /// let puzzle: Puzzle = ".1....3..24.....".parse()?;
    /// let hint = Solver::new().explain(&puzzle)?.next().expect("there is a step")?;
    /// assert_eq!(hint.technique(), "hidden single");
    /// println!("{}", hint.text());
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::check`]. The time limit covers the whole listing, and an error ends it.
    pub fn explain<'a>(&'a mut self, puzzle: &'a Puzzle) -> Result<Steps<'a>> {
        let verdict = self.check(puzzle)?;
        let path = match verdict.clone() {
            Verdict::Unique(only) => Some(Path::new(puzzle, &[only], &mut self.search)?),
            Verdict::Multiple(one, other) => {
                Some(Path::new(puzzle, &[one, other], &mut self.search)?)
            }
            Verdict::Unsolvable(_) => None,
        };
        Ok(Steps {
            verdict,
            explanation: path.map(|path| Explanation::new(path.with_symbols(self.symbols))),
            end: None,
            search: &mut self.search,
        })
    }
}

/// The iterator that [`Solver::explain`] returns. The steps up to a digit are worked out when the
/// first of them is asked for.
#[must_use]
pub struct Steps<'a> {
    verdict: Verdict,
    /// `None` once there are no more steps.
    explanation: Option<Explanation<'a>>,
    /// How the path has ended, if it has.
    end: Option<Result<()>>,
    search: &'a mut Search,
}

impl Steps<'_> {
    /// What [`Solver::check`] says of the puzzle. One with no solution has no steps.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}

impl Iterator for Steps<'_> {
    type Item = Result<Step>;

    fn next(&mut self) -> Option<Result<Step>> {
        loop {
            let explanation = self.explanation.as_mut()?;
            if let Some(step) = explanation.steps.pop_front() {
                return Some(Ok(step));
            }
            if let Some(end) = self.end.take() {
                self.explanation = None;
                return end.err().map(Err);
            }
            match explanation.advance(self.search) {
                Ok(true) => {}
                // No further digit will come, so whatever has been found is of interest.
                outcome => self.end = Some(outcome.and(explanation.tell_backlog())),
            }
        }
    }
}

impl FusedIterator for Steps<'_> {}

impl fmt::Debug for Steps<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Steps")
            .field("verdict", &self.verdict)
            .finish_non_exhaustive()
    }
}
