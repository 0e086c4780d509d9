//! Answers the page with the command line's own records, pictures and steps.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use sudoku_sat::{Attempt, Cell, Clue, Entry, Error, Puzzle, Solver, Symbols, View};

use super::request::{Inquiry, Wish};
use crate::advice::{Reading, message_of};
use crate::answer::Question;
use crate::arguments::Format;
use crate::record::{Record, Subject};
use crate::status::Status;
use crate::{fallback, generate, html, json};

const SOURCE: &str = "text";

/// The time for one question. The solver's own limit starts anew with each call.
#[derive(Clone, Copy)]
pub struct Allowance {
    start: Instant,
    length: Duration,
}

impl Allowance {
    pub fn from_now(length: Duration) -> Self {
        Self {
            start: Instant::now(),
            length,
        }
    }

    /// Gives the solver's next call what is left.
    fn limit(self, solver: &mut Solver) -> &mut Solver {
        solver.set_time_limit(Some(self.length.saturating_sub(self.start.elapsed())));
        solver
    }
}

pub fn reply(inquiry: &Inquiry, solver: &mut Solver, time: Allowance) -> Value {
    work_out(inquiry, solver, time).unwrap_or_else(|error| {
        let message = match &error {
            Error::Parse { line, column, .. } => {
                format!("line {line}, column {column}: {}", message_of(&error))
            }
            _ => message_of(&error),
        };
        json!({ "error": message, "timeout": error == Error::Timeout })
    })
}

fn work_out(inquiry: &Inquiry, solver: &mut Solver, time: Allowance) -> Result<Value, Error> {
    let question = match &inquiry.wish {
        Wish::Read => return read(inquiry),
        Wish::Give { cell, digit } => {
            let mut entry = inquiry.entry()?.0;
            entry.take_attempt()?;
            let mut puzzle = entry.puzzle().clone();
            puzzle.set_given(cell.parse()?, *digit)?;
            return text_of(&puzzle, entry.symbols());
        }
        Wish::Generate {
            kind,
            difficulty,
            seed,
        } => {
            let recipe =
                generate::usual_recipe(kind.parse()?)?.with_difficulty(difficulty.parse()?);
            let none = || Error::Invalid("no such puzzle was found".into());
            let generated = time.limit(solver).generate(&recipe, *seed)?;
            return text_of(generated.ok_or_else(none)?.puzzle(), Symbols::NUMBERS);
        }
        Wish::Check => Question::Check {
            lists_redundant: false,
            proof: None,
        },
        Wish::Candidates => Question::Candidates,
        Wish::Rate => Question::Rate,
        Wish::Explain => Question::Explain { limit: None },
        Wish::Verify => Question::Verify,
        Wish::Nudge => Question::Hint { shows_steps: false },
        Wish::Hint => Question::Hint { shows_steps: true },
        Wish::Why { cell, digit } => Question::Why {
            cell: cell.parse()?,
            value: *digit,
        },
    };
    answer(question, inquiry, solver, time)
}

fn answer(
    mut question: Question,
    inquiry: &Inquiry,
    solver: &mut Solver,
    time: Allowance,
) -> Result<Value, Error> {
    let mut entry = inquiry.entry()?.0;
    entry.take_attempt()?;
    time.limit(solver).confirm(entry.puzzle())?;
    let reading = Reading::of(&entry);
    let subject = reading.subject(SOURCE, &entry);
    let attempt = inquiry.attempt(subject.puzzle)?;
    let mut position = attempt.applied_to(subject.puzzle)?;
    position.ignore_unread_parts();
    let mut asked = subject.puzzle;
    if let Question::Why { value, .. } = &mut question {
        *value = value.map(|digit| position.board().value_of(digit));
        // From a position with no solution, the answer to any question is the mistake.
        if time.limit(solver).solve(&position)?.is_some() {
            asked = &position;
        } else {
            question = Question::Hint { shows_steps: false };
        }
    }
    let record = question.record(
        Subject {
            puzzle: asked,
            ..subject
        },
        &attempt,
        time.limit(solver),
    )?;
    let puzzle = if record.nudge.is_some() {
        &position
    } else {
        asked
    };
    shown(Subject { puzzle, ..subject }, &record)
}

fn shown(subject: Subject<'_>, record: &Record) -> Result<Value, Error> {
    record.verify(subject.puzzle)?;
    let mut line = Vec::new();
    json::write_record(&mut line, subject, record);
    let has_steps = record.steps.as_ref().is_some_and(|steps| !steps.is_empty());
    let faulty = record.faulty.iter().filter_map(|clue| match clue {
        Clue::Cell(cell) => Some(cell.to_string()),
        _ => None,
    });
    Ok(json!({
        "record": serde_json::from_slice::<Value>(&line).unwrap_or_default(),
        "outcome": record.outcome(),
        "question": record.question,
        "remarks": record.remarks,
        "faulty": Vec::from_iter(faulty),
        "picture": record.view(subject).to_svg(),
        "steps": has_steps.then(|| html::report_item(subject, record).body),
    }))
}

/// The board, and all that the page needs to let someone write on it.
fn read(inquiry: &Inquiry) -> Result<Value, Error> {
    let (mut entry, has_next) = inquiry.entry()?;
    let saved = entry.take_attempt()?;
    let reading = Reading::of(&entry);
    let puzzle = entry.puzzle();
    let view = View::new(puzzle);
    let mut reply = shown(reading.subject(SOURCE, &entry), &Record::new(Status::Read))?;
    let cell = |cell: Cell| json!({ "name": cell.to_string(), "row": cell.row(), "column": cell.column(), "given": puzzle.givens().get(cell) });
    reply["cells"] = main_cells(puzzle).map(cell).collect();
    reply["symbols"] = json!(symbols(&entry));
    reply["saved"] = json!(saved.map(|attempt| written(&attempt, puzzle)));
    reply["has_next"] = json!(has_next);
    reply["notation"] = json!(view.to_text());
    reply["link"] = json!(view.to_fpuzzles().or_else(|_| view.to_sudoku_maker()).ok());
    for key in ["title", "author", "ruleset"] {
        reply[key] = json!(puzzle.about(key));
    }
    Ok(reply)
}

fn main_cells(puzzle: &Puzzle) -> impl Iterator<Item = Cell> {
    puzzle.board().cells().filter(|cell| cell.layer().is_none())
}

/// What stands for each digit.
fn symbols(entry: &Entry) -> Vec<String> {
    let board = entry.puzzle().board();
    let name = |digit| entry.symbols().name(board, digit);
    (1..=board.size() as u16).map(name).collect()
}

/// A saved game, in the form in which the page sends one.
fn written(attempt: &Attempt, puzzle: &Puzzle) -> Value {
    let (mut digits, mut marks) = (BTreeMap::new(), BTreeMap::new());
    for cell in main_cells(puzzle).filter(|&cell| puzzle.givens().get(cell).is_none()) {
        digits.extend(
            attempt
                .digits()
                .get(cell)
                .map(|digit| (cell.to_string(), digit)),
        );
        marks.extend(
            attempt
                .pencil_marks(cell)
                .map(|left| (cell.to_string(), left)),
        );
    }
    json!({ "digits": digits, "marks": marks })
}

/// A text for the page to edit, which reads back as the same puzzle.
fn text_of(puzzle: &Puzzle, symbols: Symbols) -> Result<Value, Error> {
    let subject = Subject {
        symbols,
        ..Subject::bare(puzzle)
    };
    // Only a board keeps letters as digits.
    let formats: &[Format] = match symbols {
        _ if symbols == Symbols::NUMBERS || !puzzle.unread_parts().is_empty() => &[],
        _ => &[Format::Grid],
    };
    let format = fallback::first_holding(formats, subject);
    let text = fallback::written(format, &View::new(puzzle).with_symbols(symbols))?;
    Ok(json!({ "text": text }))
}
