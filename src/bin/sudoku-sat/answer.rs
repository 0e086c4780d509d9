//! Asks the library each command's question, and says what goes into the record.

use sudoku_sat::{Cell, Error, Grid, Puzzle, Solver, Verdict, Why};

use crate::batch::Task;
use crate::html::Layout;
use crate::input::Job;
use crate::printer::Printer;
use crate::reasons::{exclusion, verdict_record};
use crate::record::{Record, Subject};
use crate::tally::Status;

/// A variant counts as this many classic puzzles of its size.
const VARIANT_WEIGHT: usize = 64;
/// Cost grows with about the fourth power of the side, taken in steps that make a 9x9 weigh 1.
const SIZE_STEP: usize = 5;

pub enum Question {
    Solve,
    SolveAll { limit: Option<u64> },
    Count { limit: u64 },
    Check { lists_redundant: bool },
    Candidates,
    Explain { limit: Option<u64> },
    Why { cell: Cell, digit: u16 },
    Rate,
    Convert,
}

impl Task for Question {
    type Job = Job;

    fn weight(job: &Job) -> usize {
        let Ok(entry) = &job.entry else {
            return 1;
        };
        let puzzle = entry.puzzle();
        let classic = (puzzle.shape().size() / SIZE_STEP).pow(4).max(1);
        if puzzle.is_variant() {
            classic * VARIANT_WEIGHT
        } else {
            classic
        }
    }

    fn layout(&self) -> Layout {
        match self {
            Self::Solve | Self::Convert => Layout::Booklet,
            _ => Layout::Report,
        }
    }

    fn perform(&self, Job { source, entry }: Job, solver: &mut Solver, printer: &mut Printer<'_>) {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => return printer.unreadable(&source, &error),
        };
        let subject = Subject {
            source: &source,
            line: entry.line(),
            puzzle: entry.puzzle(),
            symbols: entry.symbols(),
            notes: entry.notes(),
            notes_unless_unique: entry.notes_unless_unique(),
        };
        for note in entry.notes() {
            printer.note(subject, note);
        }
        let outcome = self.answer(subject, solver, printer);
        printer.conclude(subject, outcome);
    }
}

impl Question {
    fn answer(
        &self,
        subject: Subject<'_>,
        solver: &mut Solver,
        printer: &mut Printer<'_>,
    ) -> Result<Status, Error> {
        let puzzle = subject.puzzle;
        let record = match *self {
            Self::Solve => match solver.solve(puzzle)? {
                Some(solution) => solved(solution),
                None => Record::new(Status::Unsolvable),
            },
            Self::SolveAll { limit } => return solve_all(subject, limit, solver, printer),
            Self::Count { limit } => Record {
                count: Some(solver.count(puzzle, limit)?),
                ..Record::new(Status::Counted)
            },
            Self::Check {
                lists_redundant: false,
            } => verdict_record(puzzle, solver.check(puzzle)?, None),
            Self::Check {
                lists_redundant: true,
            } => {
                let (verdict, redundant) = solver.check_with_redundant(puzzle)?;
                verdict_record(puzzle, verdict, Some(redundant))
            }
            Self::Candidates => {
                let candidates = solver.candidates(puzzle)?;
                let status = if candidates.is_some() {
                    Status::Solved
                } else {
                    Status::Unsolvable
                };
                Record {
                    candidates,
                    ..Record::new(status)
                }
            }
            Self::Explain { limit } => {
                let record = list_steps(puzzle, limit, solver)?;
                if let Some(message) = &record.message {
                    printer.note(subject, message);
                }
                record
            }
            Self::Why { cell, digit } => why(puzzle, cell, digit, solver)?,
            Self::Rate => match solver.rate(puzzle)? {
                Some(rating) => Record {
                    rating: Some(rating),
                    ..Record::new(Status::Rated)
                },
                None => verdict_record(puzzle, solver.check(puzzle)?, None),
            },
            Self::Convert => Record::new(Status::Read),
        };
        printer.print(subject, &record)
    }
}

fn list_steps(puzzle: &Puzzle, limit: Option<u64>, solver: &mut Solver) -> Result<Record, Error> {
    let timed_out = || Record {
        message: Some(Error::Timeout.to_string()),
        steps: Some(Vec::new()),
        ..Record::new(Status::Timeout)
    };
    let path = match solver.explain(puzzle) {
        Err(Error::Timeout) => return Ok(timed_out()),
        path => path?,
    };
    let mut record = verdict_record(puzzle, path.verdict().clone(), None);
    if record.status == Status::Unique {
        record = Record::new(Status::Explained);
    }
    let mut steps = Vec::new();
    for (_, step) in (0..limit.unwrap_or(u64::MAX)).zip(path) {
        match step {
            Err(Error::Timeout) => record = timed_out(),
            step => steps.push(step?),
        }
    }
    record.steps = Some(steps);
    Ok(record)
}

fn why(puzzle: &Puzzle, cell: Cell, digit: u16, solver: &mut Solver) -> Result<Record, Error> {
    Ok(match solver.why(puzzle, cell, digit)? {
        Why::RuledOut(steps) => Record {
            reason: steps.is_empty().then(|| exclusion(puzzle, cell, digit)),
            steps: Some(steps),
            ..Record::new(Status::Explained)
        },
        Why::Possible(solution) => Record {
            reason: Some(format!("because a solution has {cell}={digit}")),
            solution: Some(solution),
            ..Record::new(Status::Possible)
        },
        Why::Unsolvable(clash) => verdict_record(puzzle, Verdict::Unsolvable(clash), None),
        _ => Record::new(Status::Invalid),
    })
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
