//! Keeps a puzzle that may lack a rule from being answered. A misread puzzle is hardly ever unique.

use std::str::FromStr;

use super::{Search, Solver, first_solutions};
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Judgement, Puzzle};

impl Solver {
    /// Makes sure that a puzzle with [unread parts](Puzzle::unread_parts) is the one that was meant: it
    /// has one solution, which is the stored one if there is one, and which keeps any rule of the whole
    /// grid that was named. Every other question does this first.
    ///
    /// ```
    /// use sudoku_sat::{Error, Puzzle, Rule, Solver};
    ///
    /// let mut puzzle: Puzzle = "An anti-knight sudoku\n1..............4".parse()?;
    /// assert!(matches!(Solver::new().solve(&puzzle), Err(Error::Unread { .. })));
    /// puzzle.add_rule(Rule::AntiKnight)?;
    /// Solver::new().confirm(&puzzle)?;
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unread`] if it is not, and otherwise as for [`Self::solve`].
    pub fn confirm(&mut self, puzzle: &Puzzle) -> Result<()> {
        self.search.begin_call_on(puzzle).map(drop)
    }
}

impl Search {
    /// Starts a public call. Returns the only solution, if it took a search to confirm the reading.
    pub(crate) fn begin_call_on(&mut self, puzzle: &Puzzle) -> Result<Option<Grid>> {
        self.begin_call()?;
        let parts = puzzle.unread_parts();
        if parts.is_empty() {
            return Ok(None);
        }
        let mut solutions = first_solutions(puzzle, 2, self)?;
        puzzle.check_reading(&parts, &solutions)?;
        self.unload();
        Ok(solutions.pop())
    }
}

impl Puzzle {
    /// Judges a grid by the clues and rules alone. It searches only to [confirm](Solver::confirm) the
    /// reading of a puzzle with unread parts, so any other may have any number of solutions. A given
    /// that the grid leaves blank still counts against other digits.
    ///
    /// ```
    /// use sudoku_sat::{Judgement, Puzzle};
    ///
    /// let puzzle: Puzzle = "1..............4".parse()?;
    /// assert_eq!(puzzle.verify(&"12.............4".parse()?)?, Judgement::Incomplete);
    /// let Judgement::Wrong(broken) = puzzle.verify(&"1..1...........4".parse()?)? else { panic!() };
    /// assert_eq!(broken[0].name(), "row 1");
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the grid has another board, and as for
    /// [`Solver::confirm`].
    pub fn verify(&self, grid: &Grid) -> Result<Judgement> {
        self.confirm()?;
        self.judge(grid)
    }

    fn confirm(&self) -> Result<()> {
        match self.unread_parts()[..] {
            [] => Ok(()),
            _ => Solver::new().confirm(self),
        }
    }
}

/// Reads one grid, in any form that [`Reader`](crate::Reader) knows. Pencil marks and rules need a
/// [`Puzzle`]. A grid cannot carry unread parts, so with those it must be [confirmed](Solver::confirm).
impl FromStr for Grid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let puzzle: Puzzle = text.parse()?;
        if !puzzle.has_only_givens() {
            let message = "a Grid cannot hold this puzzle's pencil marks or rules; parse a Puzzle";
            return Err(Error::parse(1, 1, message));
        }
        puzzle.confirm()?;
        Ok(puzzle.givens().clone())
    }
}
