//! The `generate` command. Each puzzle is a job with a seed of its own, so the number of threads
//! does not change the output.

use std::hash::{BuildHasher, RandomState};

use sudoku_sat::{Entry, Error, Grid, Kind, Puzzle, Recipe, Shape, Solver, Symbols};

use crate::arguments::{Format, Generating, Settings, box_advice};
use crate::batch::{self, Work};
use crate::input::{Arrival, Inputs, only_puzzle};
use crate::output::say;
use crate::printer::Printer;
use crate::progress::Progress;
use crate::record::{Record, Subject};
use crate::status::{EXIT_INVALID, Status};

/// The distance between the seeds of consecutive puzzles. It is large and odd, so that `--seed 1`
/// and `--seed 2` share no puzzle.
const SEED_STEP: u64 = 0x9E37_79B9_7F4A_7C15;
/// Making a puzzle counts as solving this many.
const GENERATION_WEIGHT: usize = 16;

struct Generation {
    draft: Puzzle,
    recipe: Recipe,
    seed: u64,
    symbols: Symbols,
}

/// Returns the exit status.
pub fn run(wishes: &Generating, mut settings: Settings) -> u8 {
    let Some(draft) = draft(wishes, &settings) else {
        return EXIT_INVALID;
    };
    let is_variant = draft.is_variant() || wishes.kind != Kind::Classic;
    if is_variant && settings.format() == Format::Line {
        match settings.format {
            _ if draft.board().as_shape().is_none() => say(&format!(
                "a line shows the main grid's givens alone; --format svg shows the whole {}",
                draft.board()
            )),
            None => settings.format = Some(Format::link_for(&draft)),
            Some(_) => say(
                "a line shows the givens alone; --format fpuzzles or sudokumaker keeps the rules",
            ),
        }
    }
    let recipe = recipe(wishes, &draft);
    let seed = wishes
        .seed
        .unwrap_or_else(|| RandomState::new().hash_one(()));
    let generation = Generation {
        draft,
        recipe,
        seed,
        symbols: settings.symbols.unwrap_or_default(),
    };
    let progress = Progress::new(Some(wishes.count as u64));
    let numbers = progress.stepping(1..=wishes.count).map(Arrival::Job);
    batch::run(&generation, progress, numbers, &settings)
}

fn recipe(wishes: &Generating, draft: &Puzzle) -> Recipe {
    let plain = match wishes.kind {
        Kind::Classic => Recipe::from_draft(draft.clone()),
        kind => Recipe::of_kind(kind, draft.shape()),
    };
    let mut recipe = plain
        .with_symmetry(wishes.symmetry)
        .with_difficulty(wishes.difficulty);
    if let Some(range) = &wishes.hardest {
        recipe = recipe.with_hardest(range.clone());
    }
    if let Some(range) = &wishes.effort {
        recipe = recipe.with_effort(range.clone());
    }
    recipe
}

fn draft(wishes: &Generating, settings: &Settings) -> Option<Puzzle> {
    if let Some(name) = &wishes.from {
        return only_puzzle(Inputs::new(vec![name.clone()], settings), "--from")
            .map(Entry::into_puzzle);
    }
    let shape = match (wishes.size, settings.shape) {
        (Some(size), Some(shape)) if shape.size() != size => {
            let mut message = format!("{shape} boxes do not fill a {size}x{size} grid");
            if shape.box_rows() == size && shape.box_columns() == size {
                message += &box_advice(size);
            }
            Err(Error::Invalid(message))
        }
        (_, Some(shape)) => Ok(shape),
        (size, None) => Shape::for_size(size.unwrap_or(Shape::CLASSIC.size())),
    };
    match shape {
        Ok(shape) => Some(Grid::empty(shape).into()),
        Err(error) => {
            say(&error.to_string());
            None
        }
    }
}

impl Work for Generation {
    /// The puzzle's number, from 1.
    type Job = usize;

    fn weight(_: &usize) -> usize {
        GENERATION_WEIGHT
    }

    fn perform(&self, number: usize, solver: &mut Solver, printer: &mut Printer<'_>) {
        let offset = (number as u64 - 1).wrapping_mul(SEED_STEP);
        let seed = self.seed.wrapping_add(offset);
        let subject = Subject {
            source: "generate",
            line: number,
            symbols: self.symbols,
            ..Subject::bare(&self.draft)
        };
        let outcome = match solver.generate(&self.recipe, seed) {
            Ok(Some(new)) => {
                let record = Record {
                    solution: Some(new.solution().clone()),
                    ..Record::new(Status::Generated)
                };
                let puzzle = new.puzzle();
                printer.print(Subject { puzzle, ..subject }, &record)
            }
            Ok(None) => printer.print(subject, &Record::new(Status::Unsolvable)),
            Err(error) => Err(error),
        };
        printer.conclude(subject, outcome);
    }
}
