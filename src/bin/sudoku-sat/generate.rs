//! The `generate` command. Each puzzle is a job with a seed of its own, so the number of threads
//! does not change the output.

use std::hash::{BuildHasher, RandomState};

use sudoku_sat::{Board, Entry, Error, Grid, Kind, Puzzle, Recipe, Shape, Solver, Symbols};

use crate::arguments::{Generating, Settings, box_advice};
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
/// The usual side of a futoshiki or a KenKen.
const LATIN_SIZE: usize = 6;

struct Generation {
    draft: Puzzle,
    recipe: Recipe,
    seed: u64,
    symbols: Symbols,
}

/// Returns the exit status.
pub fn run(wishes: &Generating, settings: Settings) -> u8 {
    let Some((draft, plain)) = start(wishes, &settings) else {
        return EXIT_INVALID;
    };
    let recipe = recipe(wishes, plain);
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

fn recipe(wishes: &Generating, plain: Recipe) -> Recipe {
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

/// For a kind of puzzle at its usual size.
pub fn usual_recipe(kind: Kind) -> Result<Recipe, Error> {
    match kind {
        Kind::Futoshiki | Kind::KenKen => Recipe::of_size(kind, LATIN_SIZE),
        _ => Ok(Recipe::of_kind(kind, Shape::CLASSIC)),
    }
}

/// The draft or the empty grid, and its recipe for any difficulty.
fn start(wishes: &Generating, settings: &Settings) -> Option<(Puzzle, Recipe)> {
    let Some(name) = &wishes.from else {
        let start = empty_start(wishes, settings);
        return start.inspect_err(|error| say(&error.to_string())).ok();
    };
    let inputs = Inputs::new(vec![name.clone()], settings);
    let draft = only_puzzle(inputs, "--from").map(Entry::into_puzzle)?;
    Some((draft.clone(), Recipe::from_draft(draft)))
}

fn empty_start(wishes: &Generating, settings: &Settings) -> Result<(Puzzle, Recipe), Error> {
    if settings.rules.is_some() {
        return Err(Error::Invalid(
            "--rules adds to a puzzle that is read, so it needs --from, as in --from 'board 9x9'"
                .into(),
        ));
    }
    let kind = wishes.kind;
    if matches!(kind, Kind::Futoshiki | Kind::KenKen) {
        if settings.shape.is_some() {
            return Err(Error::Invalid(format!("a {kind} has no boxes; use --size")));
        }
        let size = wishes.size.unwrap_or(LATIN_SIZE);
        let recipe = Recipe::of_size(kind, size)?;
        return Ok((
            Puzzle::new(Board::new(size, size, 1..=size as u16)?),
            recipe,
        ));
    }
    let shape = match (wishes.size, settings.shape) {
        (Some(size), Some(shape)) if shape.size() != size => {
            let mut message = format!("{shape} boxes do not fill a {size}x{size} grid");
            if shape.box_rows() == size && shape.box_columns() == size {
                message += &box_advice(size);
            }
            return Err(Error::Invalid(message));
        }
        (_, Some(shape)) => shape,
        (size, None) => Shape::for_size(size.unwrap_or(Shape::CLASSIC.size()))?,
    };
    Ok((Grid::empty(shape).into(), Recipe::of_kind(kind, shape)))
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
                    rating: new.rating().cloned(),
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
