//! The records of the questions that a player asks: `hint` and `verify`.

use std::borrow::Cow;

use sudoku_sat::{Attempt, Cell, Clue, Error, Hint, Judgement, Mistake, Puzzle, Solver, Violation};

use crate::reasons::{listed, verdict_record};
use crate::record::{Record, Subject};
use crate::status::Status;

/// Up to this many cells of a violation are named in the reason.
const MAX_BLAMED_CELLS: usize = 4;

/// Its steps start from the attempt applied to the puzzle.
pub fn hint(
    subject: Subject<'_>,
    attempt: &Attempt,
    shows_steps: bool,
    solver: &mut Solver,
) -> Result<Record, Error> {
    let puzzle = subject.puzzle;
    let record = match solver.hint(puzzle, attempt)? {
        Hint::Next { nudge, steps, .. } => Record {
            nudge: Some(nudge),
            steps: shows_steps.then_some(steps),
            ..Record::new(Status::Explained)
        },
        Hint::Mistakes(mistakes) => mistake_record(subject, &mistakes),
        Hint::Solved => Record::new(Status::Solved),
        Hint::NotUnique(verdict) => return Ok(verdict_record(puzzle, verdict, solver)),
        _ => Record::new(Status::Invalid),
    };
    Ok(Record {
        attempt: Some(attempt.digits().clone()),
        ..record
    })
}

/// The reason does not give away a digit that was crossed out. JSON's list does.
fn mistake_record(subject: Subject<'_>, mistakes: &[Mistake]) -> Record {
    let board = subject.puzzle.board();
    let (mut names, mut phrases, mut faulty) = (Vec::new(), Vec::new(), Vec::new());
    for &mistake in mistakes {
        let (cell, digit, sign) = match mistake {
            Mistake::Placed(cell, digit) => {
                phrases.push(format!("{cell} is not {}", subject.symbol(digit)));
                (cell, digit, "=")
            }
            Mistake::CrossedOut(cell, digit) => {
                phrases.push(format!("the pencil marks of {cell} lack its digit"));
                (cell, digit, "<>")
            }
            _ => continue,
        };
        names.push(format!("{cell}{sign}{}", board.value_of(digit)));
        faulty.push(Clue::Cell(cell));
    }
    Record {
        reason: Some(format!("because {}", listed(phrases, "and"))),
        mistakes: Some(names),
        faulty,
        ..Record::new(Status::Mistake)
    }
}

pub fn verify(puzzle: &Puzzle, attempt: &Attempt, solver: &mut Solver) -> Result<Record, Error> {
    // The puzzle would confirm itself, but without the user's limits.
    let mut confirmed = Cow::Borrowed(puzzle);
    if !puzzle.unread_parts().is_empty() {
        solver.confirm(puzzle)?;
        confirmed.to_mut().ignore_unread_parts();
    }
    let record = match confirmed.verify(attempt.digits())? {
        Judgement::Solved => Record::new(Status::Solved),
        Judgement::Incomplete => Record::new(Status::Incomplete),
        Judgement::Wrong(broken) => {
            let phrases = broken.iter().map(|one| in_words(puzzle, one)).collect();
            let cells = broken.iter().flat_map(Violation::cells);
            Record {
                reason: Some(format!("because it breaks {}", listed(phrases, "and"))),
                broken: Some(broken.iter().map(|one| one.name().into()).collect()),
                faulty: cells.copied().map(Clue::Cell).collect(),
                ..Record::new(Status::Wrong)
            }
        }
        _ => Record::new(Status::Invalid),
    };
    Ok(Record {
        attempt: Some(attempt.digits().clone()),
        ..record
    })
}

/// "the given r1c2", "row 3 (r3c1, r3c7)" or "the anti-knight rule (r1c1, r2c3)"
fn in_words(puzzle: &Puzzle, violation: &Violation) -> String {
    let name = match violation.clue() {
        Some(clue) => puzzle.describe(clue),
        None => violation.name().to_owned(),
    };
    let cells = violation.cells().iter().take(MAX_BLAMED_CELLS + 1);
    let mut cells = Vec::from_iter(cells.map(Cell::to_string));
    if cells.iter().all(|cell| name.contains(cell)) {
        return name;
    }
    if let Some(one_too_many) = cells.get_mut(MAX_BLAMED_CELLS) {
        *one_too_many = "...".into();
    }
    format!("{name} ({})", cells.join(", "))
}
