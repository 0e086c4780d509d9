//! Why one digit cannot go in one cell, and why a cell holds its digit.

use super::explanation::Explanation;
use super::finder::Finder;
use super::finding::Finding;
use super::one_rule;
use super::path::Path;
use super::technique::Technique;
use crate::deduce::{Candidate, CellIndex};
use crate::error::Result;
use crate::puzzle::{Cell, Clue, DigitSet, Grid, Puzzle, Step};
use crate::solve::{Search, Solver, Verdict, first_solutions};

/// What can go in a cell: see [`Solver::why`] and [`Solver::why_cell`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Why {
    /// It cannot, and the last of these steps removes it. There are none if the cell's own given
    /// or pencil marks, or a given that it sees, say so.
    RuledOut(Vec<Step>),
    /// It does in this solution.
    Possible(Grid),
    /// The puzzle has no solution, since these clues clash.
    Unsolvable(Vec<Clue>),
    /// The cell has one digit in all solutions, and the last of these steps places it. There are none
    /// if it is given.
    Placed(Vec<Step>),
    /// The cell has different digits in these two solutions.
    Open(Grid, Grid),
}

impl Solver {
    /// Says why a digit cannot go in a cell, with as few facts as it can, or finds a solution in
    /// which it does.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver, Why};
    ///
    /// let puzzle: Puzzle = ".1....3..24.....".parse()?;
    /// let Why::RuledOut(steps) = Solver::new().why(&puzzle, "r1c1".parse()?, 4)? else { panic!() };
    /// println!("{}", steps[0].text());
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if the grid has no such cell or digit, and those
    /// of [`Self::check`].
    pub fn why(&mut self, puzzle: &Puzzle, cell: Cell, digit: u16) -> Result<Why> {
        puzzle.board().check_cell(cell)?;
        puzzle.board().check_digit(cell, digit)?;
        let solutions = match self.check(puzzle)? {
            Verdict::Unique(only) => vec![only],
            Verdict::Multiple(one, other) => vec![one, other],
            Verdict::Unsolvable(clash) => return Ok(Why::Unsolvable(clash)),
        };
        let mut with_digit = puzzle.clone();
        with_digit.restrict_to(cell, DigitSet::only(digit));
        if let Some(solution) = first_solutions(&with_digit, 1, &mut self.search)?.pop() {
            return Ok(Why::Possible(solution));
        }
        let path = Path::new(puzzle, &solutions, &mut self.search)?.with_symbols(self.symbols);
        let target = Candidate {
            cell: path.geometry.index_of(cell),
            digit,
        };
        let mut explanation = Explanation::new(path);
        rule_out(target, &mut explanation, &mut self.search)?;
        Ok(Why::RuledOut(explanation.steps.into()))
    }

    /// Says why a cell holds its digit, with only the steps that this needs, or finds two solutions
    /// that differ there.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver, Why};
    ///
    /// let puzzle: Puzzle = ".1....3..24.....".parse()?;
    /// let cell = "r1c1".parse()?;
    /// let Why::Placed(steps) = Solver::new().why_cell(&puzzle, cell)? else { panic!() };
    /// assert_eq!(steps.last().unwrap().places(), [(cell, 3)]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if the grid has no such cell, and those of
    /// [`Self::check`].
    pub fn why_cell(&mut self, puzzle: &Puzzle, cell: Cell) -> Result<Why> {
        puzzle.board().check_cell(cell)?;
        let solutions = match self.check(puzzle)? {
            Verdict::Unique(only) => vec![only],
            Verdict::Multiple(one, other) => {
                let mut without = puzzle.clone();
                without.restrict_to(cell, puzzle.allowed_in(cell) - DigitSet::only(one[cell]));
                if let Some(differing) = first_solutions(&without, 1, &mut self.search)?.pop() {
                    return Ok(Why::Open(one, differing));
                }
                vec![one, other]
            }
            Verdict::Unsolvable(clash) => return Ok(Why::Unsolvable(clash)),
        };
        let path = Path::new(puzzle, &solutions, &mut self.search)?.with_symbols(self.symbols);
        let cell = path.geometry.index_of(cell);
        let mut explanation = Explanation::new(path);
        fill(cell, &mut explanation, &mut self.search)?;
        Ok(Why::Placed(explanation.steps.into()))
    }
}

/// Follows the path until one step rules the target out, and tells only the steps that this needs.
fn rule_out(
    target: Candidate,
    explanation: &mut Explanation<'_>,
    search: &mut Search,
) -> Result<()> {
    while explanation.path.state.domains.has(target) {
        let path = &mut explanation.path;
        let mut finder = Finder::new(&path.state.domains, &path.rules);
        let found = match finder.smallest(&[target], usize::MAX, search.budget())? {
            Some(direct) => Some(plain_step_first(direct, path)),
            None => path.find(search)?,
        };
        let Some(finding) = found else {
            break;
        };
        explanation.hold_back(finding);
    }
    explanation.tell_until_gone(&[target])
}

/// Nobody tries a digit on a rule before noting what the rule plainly allows.
fn plain_step_first(direct: Finding, path: &Path<'_>) -> Finding {
    let (domains, rules) = (&path.state.domains, &path.rules);
    let mut facts = direct
        .facts
        .iter()
        .filter(|_| direct.technique != Technique::MustHold);
    facts
        .find_map(|&fact| one_rule::of_fact(fact, domains, rules))
        .unwrap_or(direct)
}

/// Follows the path until it fills the cell, and tells only the steps that this needs.
fn fill(cell: CellIndex, explanation: &mut Explanation<'_>, search: &mut Search) -> Result<()> {
    while !explanation.path.state.domains.is_met(cell) {
        let Some(finding) = explanation.path.find(search)? else {
            break;
        };
        let placed = finding.placed.iter().copied().find(|own| own.cell == cell);
        let fact = if finding.is_single() {
            finding.facts[0]
        } else {
            cell
        };
        explanation.hold_back(finding);
        if let Some(placed) = placed {
            explanation.tell_digit(fact, placed)?;
        }
    }
    Ok(())
}
