//! One puzzle's formula inside MiniSat, under the caller's limits.
//!
//! This is the only place where sudoku meets the solver. The questions say what they want in terms
//! of puzzles, grids and literals, and never touch MiniSat. This file keeps the limits and the
//! statistics of a call, `load` fills MiniSat, and `run` searches.

mod load;
pub(super) mod run;

use std::time::{Duration, Instant};

use super::method::Method;
use super::monitor::Monitor;
use super::{local, tuning};
use crate::budget::Budget;
use crate::deduce::Geometry;
use crate::encode::{Choices, Encoder, Encoding};
use crate::error::{Error, Result};
use crate::minisat::{Formula, Interrupter, Limits, Options, RawSolver, Statistics};
use crate::puzzle::Puzzle;

#[derive(Debug)]
pub(crate) struct Search {
    pub(super) encoding: Encoding,
    pub(super) time_limit: Option<Duration>,
    pub(super) memory_limit: u64,
    pub(super) threads: usize,
    pub(super) monitor: Monitor,
    pub(super) settled_by: Method,
    limits: Limits,
    encoder: Encoder,
    /// Made when first needed: many puzzles never reach MiniSat.
    minisat: Option<RawSolver>,
    options: Options,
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
            threads: 1,
            monitor: Monitor::new(),
            settled_by: Method::Deduction,
            limits: Limits::default(),
            encoder: Encoder::default(),
            minisat: None,
            options: Options::default(),
            is_loaded: false,
            earlier_work: Statistics::default(),
        }
    }

    pub(super) fn count_work(&mut self, work: Statistics) {
        self.earlier_work = self.earlier_work.plus(work);
    }

    pub(super) fn interrupter(&self) -> Interrupter {
        self.limits.interrupter()
    }

    pub(super) fn statistics(&self) -> Statistics {
        match &self.minisat {
            Some(minisat) if self.is_loaded => self.earlier_work.plus(minisat.statistics()),
            _ => self.earlier_work,
        }
    }

    /// Starts the clock and the statistics of a public call.
    pub(crate) fn begin_call(&mut self) -> Result<()> {
        self.unload();
        self.earlier_work = Statistics::default();
        self.monitor.reset();
        self.settled_by = Method::Deduction;
        self.limits.deadline = self
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit));
        self.limits.check().map_err(Error::stopped_by)
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        let deadline = self.limits.deadline?;
        Some(deadline.saturating_duration_since(Instant::now()))
    }

    pub(super) fn formula(&self) -> &Formula {
        self.encoder.formula()
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        self.encoder.choices()
    }

    /// That of the loaded puzzle.
    pub(super) fn geometry(&self) -> &Geometry {
        self.encoder.geometry()
    }

    pub(super) fn may_search_locally(&self, puzzle: &Puzzle) -> bool {
        self.encoding == Encoding::Reduced
            && puzzle.board().size() > tuning::LARGEST_LEFT_TO_MINISAT
            && local::applies_to(puzzle)
    }

    pub(crate) fn budget(&self) -> Budget<'_> {
        Budget::new(&self.limits, self.memory_limit)
    }

    pub(super) fn unload(&mut self) {
        if !self.is_loaded {
            return;
        }
        self.earlier_work = self.statistics();
        self.is_loaded = false;
        if self.formula().bytes() > tuning::LARGEST_REUSED_BYTES {
            self.encoder = Encoder::default();
            self.minisat = None;
        } else if self.encoding != Encoding::Reduced {
            self.minisat = None;
        }
    }
}

fn add_to(minisat: &mut RawSolver, formula: &Formula, limits: &Limits) -> Result<()> {
    match minisat.load(formula, limits)? {
        Some(stop) => Err(Error::stopped_by(stop)),
        None => Ok(()),
    }
}

/// After a load, only a failed allocation leaves no solver.
fn loaded(minisat: &mut Option<RawSolver>) -> Result<&mut RawSolver> {
    minisat.as_mut().ok_or(Error::OutOfMemory)
}
