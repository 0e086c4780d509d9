//! Asks the library each command's question, and says what goes into the record.

use sudoku_sat::{Entry, Error, Grid, Puzzle, Solver};

use crate::batch::Task;
use crate::input::Job;
use crate::record::{Printer, Record, Subject};
use crate::tally::Status;

pub enum Question {
    Solve,
    Convert,
}

impl Task for Question {
    type Job = Job;

    fn weight(job: &Job) -> usize {
        job.entry.as_ref().map_or(1, |entry| (entry.puzzle().shape().size() / 5).pow(4).max(1))
    }

    fn perform(&self, Job { source, entry }: Job, solver: &mut Solver, printer: &mut Printer) {
        let entry: Entry = match entry {
            Ok(entry) => entry,
            Err(error) => return printer.unreadable(&source, &error),
        };
        let subject: Subject<'_> =
            Subject { source: &source, line: entry.line(), puzzle: entry.puzzle(), symbols: entry.symbols() };
        entry.notes().iter().for_each(|note| printer.note(subject, note));
        let outcome: Result<(), Error> = match self {
            Self::Solve => solve(subject, solver, printer),
            Self::Convert => {
                printer.print(subject, Record { shows_givens: true, ..Record::new(Status::Read) });
                Ok(())
            }
        };
        if let Err(error) = outcome {
            printer.unanswered(subject, &error);
        }
    }
}

fn solve(subject: Subject<'_>, solver: &mut Solver, printer: &mut Printer) -> Result<(), Error> {
    let solution: Option<Grid> = solver.solve(subject.puzzle)?;
    let record: Record<'_> = match &solution {
        Some(solution) => Record { solution: Some(verified(subject.puzzle, solution)?), ..Record::new(Status::Solved) },
        None => Record::new(Status::Unsolvable),
    };
    printer.print(subject, record);
    Ok(())
}

fn verified<'a>(puzzle: &Puzzle, solution: &'a Grid) -> Result<&'a Grid, Error> {
    let fault = || Error::Invalid("the solver's answer failed verification, which is a bug in sudoku-sat".into());
    puzzle.is_solved_by(solution).then_some(solution).ok_or_else(fault)
}

pub fn describe_input_error(source: &str, error: &Error) -> String {
    match error {
        Error::Parse { line, column, message, .. } => format!("{source}:{line}:{column}: {message}"),
        _ => format!("{source:.200}: {error}"),
    }
}
