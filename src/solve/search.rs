use std::time::{Duration, Instant};

use crate::encode::{Budget, Choices, Encoder, Encoding, Reduction, Techniques};
use crate::error::{Error, Result};
use crate::minisat::{
    Answer, Engine, Formula, Interrupter, Limits, Options, RawLit, Statistics, Stop,
};
use crate::puzzle::{Clue, Grid, Puzzle, Shape};

/// After a larger formula, MiniSat is rebuilt so that it gives the memory back.
const LARGEST_REUSED_BYTES: u64 = 64 << 20;
/// A grid with more open candidates is mostly empty, and is filled sooner with MiniSat's frequent restarts.
const MOST_CANDIDATES_TO_EXHAUST: usize = 2500;

/// One puzzle's formula inside MiniSat, under the caller's limits.
#[derive(Debug)]
pub(super) struct Search {
    pub(super) encoding: Encoding,
    pub(super) time_limit: Option<Duration>,
    pub(super) memory_limit: u64,
    limits: Limits,
    encoder: Encoder,
    /// Made when first needed: many puzzles never reach MiniSat.
    engine: Option<Engine>,
    shape: Shape,
    is_loaded: bool,
    /// The work on formulas that this call has already replaced.
    earlier_work: Statistics,
}

impl Search {
    pub(super) fn new(memory_limit: u64) -> Self {
        Self {
            encoding: Encoding::default(),
            time_limit: None,
            memory_limit,
            limits: Limits::default(),
            encoder: Encoder::default(),
            engine: None,
            shape: Shape::CLASSIC,
            is_loaded: false,
            earlier_work: Statistics::default(),
        }
    }

    pub(super) fn interrupter(&self) -> Interrupter {
        self.limits.interrupter()
    }

    pub(super) fn statistics(&self) -> Statistics {
        let current = self.engine.as_ref().filter(|_| self.is_loaded);
        self.earlier_work
            .plus(current.map(Engine::statistics).unwrap_or_default())
    }

    /// Starts the clock and the statistics of a public call.
    pub(super) fn begin_call(&mut self) -> Result<()> {
        self.unload();
        self.earlier_work = Statistics::default();
        self.limits.deadline = self
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit));
        self.limits.check().map_err(Error::stopped_by)
    }

    /// Encodes a puzzle without handing it to MiniSat.
    pub(super) fn encode(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        self.unload();
        self.shape = puzzle.shape();
        self.encoder.encode(
            puzzle,
            self.encoding,
            Budget {
                limits: &self.limits,
                memory: self.memory_limit,
            },
        )
    }

    pub(super) fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    /// Encodes a puzzle and, if that leaves it open, gives MiniSat the formula.
    pub(super) fn load(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        // Presolve sees repeated givens itself; the other encodings would build a formula first.
        if self.encoding != Encoding::Reduced && puzzle.repeats_in(puzzle.givens()).next().is_some()
        {
            return Ok(Reduction::Unsolvable);
        }
        let reduction = self.encode(puzzle)?;
        if matches!(reduction, Reduction::Open) {
            self.load_formula(self.options_for(puzzle))?;
        }
        Ok(reduction)
    }

    /// Gives MiniSat a formula in which each clue holds only while the literal listed with it is assumed.
    pub(super) fn load_retractable(&mut self, puzzle: &Puzzle) -> Result<Vec<(Clue, RawLit)>> {
        self.unload();
        self.shape = puzzle.shape();
        let budget = Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        };
        let selectors = self.encoder.encode_retractable(puzzle, budget)?;
        // Most of these searches end in a model, and a similar one each time, which suits the defaults.
        self.load_formula(Options::default()).map(|()| selectors)
    }

    /// Whether these techniques alone fill the grid.
    pub(super) fn yields_to(&mut self, puzzle: &Puzzle, techniques: Techniques) -> Result<bool> {
        self.encoder.yields_to(
            puzzle,
            techniques,
            Budget {
                limits: &self.limits,
                memory: self.memory_limit,
            },
        )
    }

    /// Whether the formula has a model in which all of `assumed` hold.
    pub(super) fn satisfy(&mut self, assumed: &[RawLit]) -> Result<bool> {
        Ok(self.satisfy_within(assumed, None)? == Some(true))
    }

    /// As [`Self::satisfy`], but `None` if that many conflicts do not settle it.
    pub(super) fn satisfy_within(
        &mut self,
        assumed: &[RawLit],
        conflicts: Option<u64>,
    ) -> Result<Option<bool>> {
        self.limits.conflicts = conflicts;
        match self
            .engine
            .as_mut()
            .ok_or(Error::OutOfMemory)?
            .solve(assumed, &self.limits)?
        {
            Answer::Satisfiable => Ok(Some(true)),
            Answer::Unsatisfiable => Ok(Some(false)),
            Answer::Unknown(Stop::ConflictBudget) => Ok(None),
            Answer::Unknown(stop) => Err(Error::stopped_by(stop)),
        }
    }

    /// Adds to the formula in MiniSat.
    pub(super) fn extend(&mut self, more: &Formula) -> Result<()> {
        add_to(
            self.engine.as_mut().ok_or(Error::OutOfMemory)?,
            more,
            &self.limits,
        )
    }

    /// The solver that holds the formula, and the literals that stand for digits in cells.
    pub(super) fn parts(&mut self) -> Result<(&mut Engine, &Choices)> {
        Ok((
            self.engine.as_mut().ok_or(Error::OutOfMemory)?,
            self.encoder.choices(),
        ))
    }

    /// The grid in the model just found.
    pub(super) fn solution(&mut self) -> Result<Grid> {
        let shape = self.shape;
        let (engine, choices) = self.parts()?;
        Ok(Grid::from_valid(shape, choices.decode(engine.model())))
    }

    fn options_for(&self, puzzle: &Puzzle) -> Options {
        if self.encoding != Encoding::Reduced
            || self.encoder.choices().open_count() > MOST_CANDIDATES_TO_EXHAUST
        {
            return Options::default();
        }
        // The variables of rules have no prioritised value.
        Options::exhaustive(!puzzle.rules().is_empty())
    }

    fn load_formula(&mut self, options: Options) -> Result<()> {
        // A solver that ran out of memory refuses the reset, and is replaced.
        let reused = self
            .engine
            .take()
            .and_then(|mut engine| engine.reset().ok().map(|()| engine));
        let engine = self
            .engine
            .insert(reused.map_or_else(|| Engine::new(options), Ok)?);
        engine.configure(options)?;
        self.is_loaded = true;
        add_to(engine, self.encoder.formula(), &self.limits)
    }

    fn unload(&mut self) {
        if !self.is_loaded {
            return;
        }
        self.earlier_work = self.statistics();
        self.is_loaded = false;
        if self.encoder.formula().bytes() > LARGEST_REUSED_BYTES {
            self.encoder = Encoder::default();
            self.engine = None;
        } else if self.encoding != Encoding::Reduced {
            self.engine = None;
        }
    }
}

fn add_to(engine: &mut Engine, formula: &Formula, limits: &Limits) -> Result<()> {
    engine
        .load(formula, limits)?
        .map_or(Ok(()), |stop| Err(Error::stopped_by(stop)))
}
