//! Asks the library each command's question, and says what goes into the record.

use sudoku_sat::{Cell, Clue, Error, Grid, Puzzle, Solver, Verdict, Why};

use crate::batch::Task;
use crate::html::Layout;
use crate::input::Job;
use crate::printer::Printer;
use crate::record::{Record, Subject};
use crate::tally::Status;

/// A variant counts as this many classic puzzles of its size.
const VARIANT_WEIGHT: usize = 64;
/// Cost grows with about the fourth power of the side, taken in steps that make a 9x9 weigh 1.
const SIZE_STEP: usize = 5;
/// Up to this many differing cells are all named. Of more, only the first few are.
const MAX_NAMED_CELLS: usize = 8;
const FIRST_FEW_CELLS: usize = 6;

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
            } => explain(puzzle, solver.check(puzzle)?, None),
            Self::Check {
                lists_redundant: true,
            } => {
                let (verdict, redundant) = solver.check_with_redundant(puzzle)?;
                explain(puzzle, verdict, Some(redundant))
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
                None => explain(puzzle, solver.check(puzzle)?, None),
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
    let mut record = explain(puzzle, path.verdict().clone(), None);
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
        Why::Unsolvable(clash) => explain(puzzle, Verdict::Unsolvable(clash), None),
        _ => Record::new(Status::Invalid),
    })
}

/// Names the given or the marks that keep a digit out of a cell from the start.
fn exclusion(puzzle: &Puzzle, cell: Cell, digit: u16) -> String {
    if let Some(given) = puzzle.givens().get(cell) {
        return format!("by the given {cell}={given}");
    }
    let region = puzzle.region_of(cell);
    for other in puzzle.shape().cells() {
        let shares_region = region.is_some() && puzzle.region_of(other) == region;
        let is_seen = shares_region || other.row() == cell.row() || other.column() == cell.column();
        if is_seen && puzzle.givens().get(other) == Some(digit) {
            return format!("by the given {other}={digit}, which {cell} sees");
        }
    }
    format!("by the pencil marks of {cell}, which lack {digit}")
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

fn explain(puzzle: &Puzzle, verdict: Verdict, redundant: Option<Vec<Clue>>) -> Record {
    match verdict {
        Verdict::Unique(solution) => {
            let reason = redundant.as_deref().map(|clues| match clues {
                [] => "and no clue can be removed".into(),
                _ => format!("even without {}", in_words(puzzle, clues, "or")),
            });
            Record {
                solution: Some(solution),
                reason,
                redundant,
                ..Record::new(Status::Unique)
            }
        }
        Verdict::Multiple(one, other) => {
            let reason = format!(
                "because two solutions differ in {}",
                differing_cells(&one, &other)
            );
            Record {
                solution: Some(one),
                other: Some(other),
                reason: Some(reason),
                ..Record::new(Status::Multiple)
            }
        }
        Verdict::Unsolvable(clash) => {
            let reason = match clash.len() {
                0 => "because no grid fits these regions".into(),
                1 => format!("because no grid fits {}", in_words(puzzle, &clash, "and")),
                _ => format!("because {} clash", in_words(puzzle, &clash, "and")),
            };
            Record {
                clash: Some(clash),
                reason: Some(reason),
                ..Record::new(Status::Unsolvable)
            }
        }
        _ => Record::new(Status::Invalid),
    }
}

fn differing_cells(one: &Grid, other: &Grid) -> String {
    let mut names = Vec::new();
    for cell in one.shape().cells() {
        if one.get(cell) != other.get(cell) {
            names.push(cell.to_string());
        }
    }
    if names.len() <= MAX_NAMED_CELLS {
        return listed(names, "and");
    }
    let (named, rest) = names.split_at(FIRST_FEW_CELLS);
    format!("{} and {} more cells", named.join(", "), rest.len())
}

/// "the 17-cage at r4c5 and the givens r1c1, r1c2 and r2c4"
fn in_words(puzzle: &Puzzle, clues: &[Clue], conjunction: &str) -> String {
    let mut phrases = Vec::new();
    let mut givens = Vec::new();
    for &clue in clues {
        match clue {
            Clue::Cell(cell) if puzzle.givens().get(cell).is_some() => {
                givens.push(cell.to_string())
            }
            _ => phrases.push(puzzle.describe(clue)),
        }
    }
    if !givens.is_empty() {
        let noun = if givens.len() > 1 && conjunction == "and" {
            "givens"
        } else {
            "given"
        };
        phrases.push(format!("the {noun} {}", listed(givens, conjunction)));
    }
    listed(phrases, conjunction)
}

fn listed(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}
