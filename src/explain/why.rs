//! Why one digit cannot go in one cell.

use super::describe;
use super::finder::Finder;
use super::finding::Finding;
use super::path::Path;
use crate::deduce::Candidate;
use crate::error::Result;
use crate::puzzle::{Cell, Clue, DigitSet, Grid, Puzzle, Step};
use crate::solve::{Search, Solver, Verdict, first_solutions};

/// Whether a digit can go in a cell: see [`Solver::why`].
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
        let path = Path::new(puzzle, &solutions, &mut self.search)?;
        let target = Candidate {
            cell: path.geometry.index_of(cell),
            digit,
        };
        Ok(Why::RuledOut(rule_out(target, path, &mut self.search)?))
    }
}

/// A step, with the candidates that it reads and those that it takes away.
struct TracedStep {
    step: Step,
    reads: Vec<Candidate>,
    takes: Vec<Candidate>,
}

/// Follows the path until one step rules the target out, and keeps only the steps that this needs.
fn rule_out(target: Candidate, mut path: Path<'_>, search: &mut Search) -> Result<Vec<Step>> {
    let mut traced = Vec::new();
    while path.state.domains.has(target) {
        let direct =
            Finder::new(&path.state.domains, &path.rules).smallest(&[target], search.budget())?;
        let found = match direct {
            Some(finding) => Some(finding),
            None => path.find(search)?,
        };
        let Some(finding) = found else {
            break;
        };
        let step = describe::step(&finding, &path);
        let reads = scope(&finding, &path);
        let mut takes: Vec<_> = path.state.domains.open_candidates().collect();
        path.apply(&finding);
        takes.retain(|&candidate| !path.state.domains.has(candidate));
        traced.push(TracedStep { step, reads, takes });
    }
    let mut needed = std::collections::BTreeSet::from([target]);
    let mut steps = Vec::new();
    for TracedStep { step, reads, takes } in traced.into_iter().rev() {
        if takes.iter().any(|candidate| needed.contains(candidate)) {
            needed.extend(reads);
            steps.push(step);
        }
    }
    steps.reverse();
    Ok(steps)
}

/// The candidates whose absence a finding may rely on.
fn scope(finding: &Finding, path: &Path<'_>) -> Vec<Candidate> {
    let mut scope = Vec::new();
    for &fact in &finding.facts {
        scope.extend(path.geometry.scope(fact));
        if fact >= path.geometry.fact_count() {
            scope.extend(
                path.rules
                    .get(fact)
                    .cells
                    .iter()
                    .flat_map(|&cell| path.geometry.scope(cell)),
            );
        }
    }
    scope
}
