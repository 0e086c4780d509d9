//! Asks the library each command's question, and says what goes into the record.

use std::ffi::OsString;

use sudoku_sat::{Attempt, Candidates, Cell, Entry, Error, Grid, Solver, Verdict};

use crate::advice::Reading;
use crate::batch::Work;
use crate::counts;
use crate::explanations::{list_steps, why, why_cell};
use crate::html::WebPageKind;
use crate::input::{Job, Position};
use crate::player;
use crate::printer::Printer;
use crate::proof;
use crate::reasons::{redundant_record, verdict_record};
use crate::record::{Record, Subject};
use crate::status::Status;

/// A variant counts as this many classic puzzles of its size.
const VARIANT_WEIGHT: usize = 64;
/// A puzzle's weight is the fourth power of its side divided by this, so that a 9x9 weighs 1.
const SIZE_STEP: usize = 5;

pub enum Question {
    Solve,
    SolveAll {
        limit: Option<u64>,
    },
    Count {
        limit: u64,
    },
    Check {
        lists_redundant: bool,
        proof: Option<OsString>,
    },
    Candidates,
    CandidateCounts {
        limit: u64,
    },
    Hint {
        shows_steps: bool,
    },
    Verify,
    /// The same for the answer that a record has beside its puzzle.
    Grade,
    Explain {
        limit: Option<u64>,
    },
    Why {
        cell: Cell,
        value: Option<u16>,
    },
    Rate,
    Convert,
}

impl Work for Question {
    type Job = Job;

    fn weight(job: &Job) -> usize {
        let Ok(entry) = &job.entry else {
            return 1;
        };
        let puzzle = entry.puzzle();
        let board = puzzle.board();
        let side = board.size().max(board.rows()).max(board.columns());
        let classic = (side / SIZE_STEP).pow(4).max(1);
        if puzzle.is_variant() {
            classic * VARIANT_WEIGHT
        } else {
            classic
        }
    }

    fn layout(&self) -> WebPageKind {
        match self {
            Self::Solve | Self::Convert => WebPageKind::Booklet,
            _ => WebPageKind::Report,
        }
    }

    fn perform(&self, job: Job, solver: &mut Solver, printer: &mut Printer<'_>) {
        let Job {
            source,
            entry,
            position,
        } = job;
        let mut entry = match entry {
            Ok(entry) => entry,
            Err(error) => return printer.unreadable(&source, &error),
        };
        let is_repeat = position.as_ref().is_some_and(|own| own.repeats_puzzle);
        let is_graded =
            matches!(self, Self::Verify) && position.is_none() && entry.answer().is_some();
        let question = if is_graded { &Self::Grade } else { self };
        let attempt = match question {
            Self::Grade => {
                Attempt::in_answer(entry.answer().unwrap_or_default(), entry.puzzle()).map(Some)
            }
            Self::Hint { .. } | Self::Verify => attempt_at(&mut entry, position.map(|own| *own)),
            _ => Ok(None),
        };
        let reading = Reading::of(&entry);
        let subject = reading.subject(&source, &entry);
        for note in subject.notes.iter().filter(|_| !is_repeat) {
            printer.note(subject, note);
        }
        let outcome =
            attempt.and_then(|attempt| question.answer(subject, attempt, solver, printer));
        printer.conclude(subject, outcome);
    }
}

impl Question {
    fn answer(
        &self,
        subject: Subject<'_>,
        attempt: Option<Attempt>,
        solver: &mut Solver,
        printer: &mut Printer<'_>,
    ) -> Result<Status, Error> {
        let puzzle = subject.puzzle;
        if let Self::SolveAll { limit } = *self {
            return solve_all(subject, limit, solver, printer);
        }
        let attempt = attempt.unwrap_or_else(|| puzzle.givens().clone().into());
        let mut record = self.record(subject, &attempt, solver)?;
        // A line of one word for each record is easy to tally.
        if let Some(reason) = record
            .reason
            .take_if(|_| matches!(self, Self::Grade) && printer.writes_lines())
        {
            printer.note(subject, &format!("wrong {reason}"));
        }
        if let Self::Check {
            proof: Some(prefix),
            ..
        } = self
        {
            match record.status {
                Status::Multiple => printer.note(
                    subject,
                    "no proof is written, since the puzzle has several solutions",
                ),
                _ => proof::write(prefix, puzzle, record.solution.as_ref(), solver)?,
            }
        }
        if let Some(message) = &record.message {
            printer.note(subject, message);
        }
        if record.nudge.is_some() {
            let puzzle = &attempt.applied_to(puzzle)?;
            return printer.print(Subject { puzzle, ..subject }, &record);
        }
        printer.print(subject, &record)
    }

    /// The answer, or the first of several. A hint's steps start from the attempt applied to the puzzle.
    pub fn record(
        &self,
        subject: Subject<'_>,
        attempt: &Attempt,
        solver: &mut Solver,
    ) -> Result<Record, Error> {
        let puzzle = subject.puzzle;
        solver.set_symbols(subject.symbols);
        Ok(match *self {
            Self::Solve | Self::SolveAll { .. } => match solver.solve(puzzle)? {
                Some(solution) => solved(solution),
                None => Record::new(Status::Unsolvable),
            },
            Self::Count { limit } => Record {
                count: Some(solver.count(puzzle, limit)?),
                ..Record::new(Status::Counted)
            },
            Self::Check {
                lists_redundant: false,
                ..
            } => verdict_record(puzzle, solver.check(puzzle)?, solver),
            Self::Check { .. } => match solver.check_with_redundant(puzzle)? {
                (Verdict::Unique(only), clues) => redundant_record(puzzle, only, clues),
                (verdict, _) => verdict_record(puzzle, verdict, solver),
            },
            Self::Candidates => with_candidates(solver.candidates(puzzle)?),
            Self::CandidateCounts { limit } => {
                let counts = solver.candidate_counts(puzzle, limit)?;
                let record = with_candidates(counts.as_ref().map(|all| all.candidates().clone()));
                Record {
                    remarks: counts.as_ref().map(counts::ranking).unwrap_or_default(),
                    counts,
                    ..record
                }
            }
            Self::Hint { shows_steps } => player::hint(subject, attempt, shows_steps, solver)?,
            Self::Verify | Self::Grade => player::verify(puzzle, attempt, solver)?,
            Self::Explain { limit } => list_steps(puzzle, limit, solver)?,
            Self::Why {
                cell,
                value: Some(value),
            } => why(subject, cell, value, solver)?.about(subject, cell, Some(value)),
            Self::Why { cell, value: None } => {
                why_cell(subject, cell, solver)?.about(subject, cell, None)
            }
            Self::Rate => match solver.rate(puzzle)? {
                Some(rating) => Record {
                    rating: Some(rating),
                    ..Record::new(Status::Rated)
                },
                None => verdict_record(puzzle, solver.check(puzzle)?, solver),
            },
            Self::Convert => Record::new(Status::Read),
        })
    }
}

/// The grid of `--position`, or else what the player saved with the puzzle.
fn attempt_at(entry: &mut Entry, position: Option<Position>) -> Result<Option<Attempt>, Error> {
    let saved = entry.take_attempt();
    match position {
        Some(position) => position.entry?.into_attempt_at(entry.puzzle()).map(Some),
        None => saved,
    }
}

fn with_candidates(candidates: Option<Candidates>) -> Record {
    match candidates {
        Some(_) => Record {
            candidates,
            ..Record::new(Status::Solved)
        },
        None => Record::new(Status::Unsolvable),
    }
}

fn solved(solution: Grid) -> Record {
    Record {
        solution: Some(solution),
        ..Record::new(Status::Solved)
    }
}

fn solve_all(
    subject: Subject<'_>,
    limit: Option<u64>,
    solver: &mut Solver,
    printer: &mut Printer<'_>,
) -> Result<Status, Error> {
    let mut status = None;
    for (_, solution) in (0..limit.unwrap_or(u64::MAX)).zip(solver.solutions(subject.puzzle)?) {
        status = Some(printer.print(subject, &solved(solution?))?);
        printer.keep_flowing();
    }
    match status {
        Some(status) => Ok(status),
        None => printer.print(subject, &Record::new(Status::Unsolvable)),
    }
}
