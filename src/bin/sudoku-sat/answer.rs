//! Asks the library each command's question, and says what goes into the record.

use sudoku_sat::{Candidates, Cell, Clue, Entry, Error, Grid, Puzzle, Solver, Verdict};

use crate::batch::Task;
use crate::input::Job;
use crate::printer::Printer;
use crate::record::{Record, Subject};
use crate::tally::Status;

pub enum Question {
    Solve,
    SolveAll { limit: Option<u64> },
    Count { limit: u64 },
    Check { lists_redundant: bool },
    Candidates,
    Convert,
}

impl Task for Question {
    type Job = Job;

    fn weight(job: &Job) -> usize {
        let weight = |puzzle: &Puzzle| {
            (puzzle.shape().size() / 5).pow(4).max(1) * if puzzle.is_variant() { 64 } else { 1 }
        };
        job.entry.as_ref().map_or(1, |entry| weight(entry.puzzle()))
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
        };
        entry
            .notes()
            .iter()
            .for_each(|note| printer.note(subject, note));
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
            Self::Solve => solver
                .solve(puzzle)?
                .map_or(Record::new(Status::Unsolvable), solved),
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
            Self::Convert => Record::new(Status::Read),
        };
        printer.print(subject, &record)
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
    status.map_or_else(
        || printer.print(subject, &Record::new(Status::Unsolvable)),
        Ok,
    )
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
            let differing: Vec<Cell> = puzzle
                .shape()
                .cells()
                .filter(|&cell| one.get(cell) != other.get(cell))
                .collect();
            let names: Vec<String> = differing.iter().map(Cell::to_string).collect();
            let reason = match names.len() {
                0..=8 => format!("because two solutions differ in {}", listed(names, "and")),
                count => {
                    format!(
                        "because two solutions differ in {} and {} more cells",
                        names[..6].join(", "),
                        count - 6
                    )
                }
            };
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

/// "the 17-cage at r4c5 and the givens r1c1, r1c2 and r2c4"
fn in_words(puzzle: &Puzzle, clues: &[Clue], conjunction: &str) -> String {
    let (mut phrases, mut givens) = (Vec::new(), Vec::new());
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
