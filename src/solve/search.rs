use std::time::{Duration, Instant};

use crate::encode::{Budget, Encoder, Encoding, Reduction};
use crate::error::{Error, Result};
use crate::minisat::{Answer, Engine, Interrupter, Limits, Options, RawLit, Statistics};
use crate::puzzle::{Grid, Puzzle, Shape};

/// After a larger formula, MiniSat is rebuilt so that it gives the memory back.
const LARGEST_REUSED_BYTES: u64 = 64 << 20;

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
        let current: Option<&Engine> = self.engine.as_ref().filter(|_| self.is_loaded);
        self.earlier_work.plus(current.map(Engine::statistics).unwrap_or_default())
    }

    /// Starts the clock and the statistics of a public call.
    pub(super) fn begin_call(&mut self) -> Result<()> {
        self.unload();
        self.earlier_work = Statistics::default();
        self.limits.deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        self.limits.check().map_err(Error::stopped_by)
    }

    /// Encodes a puzzle without handing it to MiniSat.
    pub(super) fn encode(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        self.unload();
        self.shape = puzzle.shape();
        self.encoder.encode(puzzle, self.encoding, Budget { limits: &self.limits, memory: self.memory_limit })
    }

    pub(super) fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    /// Encodes a puzzle and, if that leaves it open, gives MiniSat the formula.
    pub(super) fn load(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        // Presolve sees repeated givens itself; the other encodings would build a formula first.
        if self.encoding != Encoding::Reduced && puzzle.repeats_in(puzzle.givens()).next().is_some() {
            return Ok(Reduction::Unsolvable);
        }
        let reduction: Reduction = self.encode(puzzle)?;
        if matches!(reduction, Reduction::Open) {
            self.load_formula()?;
        }
        Ok(reduction)
    }

    /// Whether the formula has a model in which all of `assumed` hold.
    pub(super) fn satisfy(&mut self, assumed: &[RawLit]) -> Result<bool> {
        let engine: &mut Engine = self.engine.as_mut().ok_or(Error::OutOfMemory)?;
        match engine.solve(assumed, &self.limits)? {
            Answer::Satisfiable => Ok(true),
            Answer::Unsatisfiable => Ok(false),
            Answer::Unknown(stop) => Err(Error::stopped_by(stop)),
        }
    }

    /// The grid in the model just found.
    pub(super) fn solution(&self) -> Grid {
        let digits: Option<Vec<u16>> = self.engine.as_ref().map(|engine| self.encoder.choices().decode(engine.model()));
        digits.map_or_else(|| Grid::empty(self.shape), |digits| Grid::from_valid(self.shape, digits))
    }

    fn load_formula(&mut self) -> Result<()> {
        // A solver that ran out of memory refuses the reset, and is replaced.
        let reused: Option<Engine> = self.engine.take().and_then(|mut engine| engine.reset().ok().map(|()| engine));
        let engine: &mut Engine = self.engine.insert(reused.map_or_else(|| Engine::new(Options::default()), Ok)?);
        self.is_loaded = true;
        engine.load(self.encoder.formula(), &self.limits)?.map_or(Ok(()), |stop| Err(Error::stopped_by(stop)))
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
