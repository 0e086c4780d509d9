use super::search::Search;
use super::{Solutions, Solver, clash};
use crate::encode::Reduction;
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
    /// the regions alone have no solution.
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
    pub fn check(&mut self, puzzle: &Puzzle) -> Result<Verdict> {
        self.search.begin_call()?;
        Ok(match first_two(puzzle, &mut self.search)? {
            (Some(first), Some(second)) => Verdict::Multiple(first, second),
            (Some(only), None) => Verdict::Unique(only),
            (None, _) => Verdict::Unsolvable(clash::minimal(puzzle, &mut self.search)?),
        })
    }

    /// As [`Self::check`]. For a unique puzzle, also lists the clues that could each be removed, one at
    /// a time, and leave the same single solution.
    pub fn check_with_redundant(&mut self, puzzle: &Puzzle) -> Result<(Verdict, Vec<Clue>)> {
        let verdict = self.check(puzzle)?;
        let mut redundant = Vec::new();
        if let Verdict::Unique(solution) = &verdict {
            for clue in puzzle.clues() {
                let mut rest = puzzle.without(clue)?;
                let is_redundant = match clue {
                    Clue::Cell(cell) => {
                        rest.restrict_to(
                            cell,
                            DigitSet::up_to(puzzle.shape().size()) - puzzle.allowed_in(cell),
                        );
                        is_refuted(&rest, &mut self.search, None)?
                    }
                    // Without a dot, a negative rule forbids more, so the solution itself may be lost.
                    Clue::Rule(_) => {
                        rest.is_solved_by(solution)
                            && first_two(&rest, &mut self.search)?.1.is_none()
                    }
                };
                redundant.extend(is_redundant.then_some(clue));
            }
        }
        Ok((verdict, redundant))
    }
}

fn first_two(puzzle: &Puzzle, search: &mut Search) -> Result<(Option<Grid>, Option<Grid>)> {
    let mut solutions = Solutions::of(puzzle, search)?;
    Ok((solutions.next().transpose()?, solutions.next().transpose()?))
}

/// Whether the puzzle is proved unsolvable within this many conflicts.
pub(super) fn is_refuted(
    puzzle: &Puzzle,
    search: &mut Search,
    conflicts: Option<u64>,
) -> Result<bool> {
    Ok(match search.load(puzzle)? {
        Reduction::Unsolvable => true,
        Reduction::Solved(_) => false,
        Reduction::Open => search.satisfy_within(&[], conflicts)? == Some(false),
    })
}
