//! Help from where a player is: a mistake if there is one, and else the way to one more digit.

use crate::error::Result;
use crate::names::{capitalised, listed};
use crate::puzzle::{Attempt, Cell, Clue, Fact, Grid, Puzzle, Step};
use crate::solve::{Solver, Verdict};

/// A nudge names at most so many places. More would be no help in finding where to start.
const MOST_PLACES: usize = 4;

/// What [`Solver::hint`] tells a player.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// All is right so far, and this is how to go on.
    #[non_exhaustive]
    Next {
        /// The first step's technique and where to look, without any digit of the solution.
        nudge: String,
        /// The last of these places a digit. They start from [`Attempt::applied_to`] the puzzle.
        steps: Vec<Step>,
    },
    /// These disagree with the solution, in reading order.
    Mistakes(Vec<Mistake>),
    /// Every cell has its digit.
    Solved,
    /// The puzzle has no solution or several, so no digit can be called right.
    NotUnique(Verdict),
}

/// Something that a player wrote, and that the solution contradicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// This digit is in the cell, and is wrong.
    Placed(Cell, u16),
    /// This digit is right, and the cell's pencil marks lack it.
    CrossedOut(Cell, u16),
}

impl Solver {
    /// Names a player's mistakes or, if there are none, gives the steps to the next digit.
    ///
    /// ```
    /// use sudoku_sat::{Attempt, Cell, Grid, Hint, Mistake, Puzzle, Solver};
    ///
    /// let puzzle: Puzzle = ".1....3..24.....".parse()?;
    /// let mut solver = Solver::new();
    /// let start = Attempt::from(puzzle.givens().clone());
    /// let Hint::Next { nudge, .. } = solver.hint(&puzzle, &start)? else { panic!() };
    /// assert!(nudge.starts_with("Hidden single: look at "));
    ///
    /// let slip = Attempt::from("41....3..24.....".parse::<Grid>()?);
    /// assert_eq!(solver.hint(&puzzle, &slip)?, Hint::Mistakes(vec![Mistake::Placed(Cell::new(0, 0), 4)]));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if the attempt has another board, and those of
    /// [`Self::check`].
    pub fn hint(&mut self, puzzle: &Puzzle, attempt: &Attempt) -> Result<Hint> {
        let rest = attempt.applied_to(puzzle)?;
        let solution = match self.check(puzzle)? {
            Verdict::Unique(only) => only,
            verdict => return Ok(Hint::NotUnique(verdict)),
        };
        let mistakes = mistakes(attempt, &rest, &solution);
        if !mistakes.is_empty() {
            return Ok(Hint::Mistakes(mistakes));
        }
        let steps = self.in_time_left(|solver| steps_to_next_digit(&rest, solver))?;
        Ok(match steps.first() {
            Some(first) => Hint::Next {
                nudge: nudge(first, puzzle),
                steps,
            },
            None => Hint::Solved,
        })
    }
}

/// The marks of a cell that is filled in `rest` no longer say anything.
fn mistakes(attempt: &Attempt, rest: &Puzzle, solution: &Grid) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for (cell, right) in solution.filled() {
        match attempt.digits().get(cell) {
            Some(digit) if digit != right => mistakes.push(Mistake::Placed(cell, digit)),
            None if !rest.allowed_in(cell).contains(right) => {
                mistakes.push(Mistake::CrossedOut(cell, right));
            }
            _ => {}
        }
    }
    mistakes
}

fn steps_to_next_digit(puzzle: &Puzzle, solver: &mut Solver) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    for step in solver.explain(puzzle)? {
        let step = step?;
        let is_last = !step.places().is_empty();
        steps.push(step);
        if is_last {
            break;
        }
    }
    Ok(steps)
}

/// Such as "Hidden single: look at box 2." A fact about a digit in a house gives only the house.
fn nudge(step: &Step, puzzle: &Puzzle) -> String {
    let mut places = Vec::new();
    for &fact in step.facts() {
        let place = match (fact, fact.in_group()) {
            (_, Some((_, group))) => puzzle.describe_groups(&[group], "and"),
            (Fact::Rule(index), _) => puzzle.describe(Clue::Rule(index)),
            _ => listed(puzzle.cells_of_fact(fact), "and"),
        };
        if !places.contains(&place) {
            places.push(place);
        }
    }
    // A rule of the whole grid does not say where it bites.
    let is_somewhere = |&fact: &Fact| !puzzle.cells_of_fact(fact).is_empty();
    if !step.facts().iter().any(is_somewhere) {
        let changed = step.places().iter().chain(step.removes());
        places.extend(changed.take(1).map(|(cell, _)| cell.to_string()));
    }
    let verb = if places.len() > MOST_PLACES {
        "start"
    } else {
        "look"
    };
    places.truncate(MOST_PLACES);
    let technique = capitalised(step.technique());
    format!("{technique}: {verb} at {}.", listed(places, "and"))
}
