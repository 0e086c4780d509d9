//! Takes a puzzle through the encoder, and gives MiniSat the formula and the settings that suit it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::run::CONFLICTS_PER_LOOK;
use super::{Search, add_to, loaded};
use crate::budget::Budget;
use crate::deduce::rules::Sourced;
use crate::deduce::{Domains, Techniques};
use crate::encode::{Encoding, Reduction, Selector};
use crate::error::Result;
use crate::minisat::{Engine, Options, RawLit};
use crate::puzzle::{DigitSet, Puzzle};

/// A grid with more open candidates is mostly empty, and is filled sooner with MiniSat's frequent
/// restarts.
const MOST_CANDIDATES_TO_EXHAUST: usize = 2500;
const RESTART_INTERVAL_WITH_RULES: u32 = 100;
/// In conflicts: about what the busiest variable has gathered.
const HIGHEST_COPIED_ACTIVITY: f64 = 50.0;

impl Search {
    /// Encodes a puzzle and, if that leaves it open, gives MiniSat the formula.
    pub(crate) fn load(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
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

    /// Encodes a puzzle without handing it to MiniSat.
    pub(in crate::solve) fn encode(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        self.unload();
        self.shape = puzzle.shape();
        let budget = Budget::new(&self.limits, self.memory_limit);
        self.encoder.encode(puzzle, self.encoding, budget)
    }

    /// What follows from the houses, and from the rules that keep cells different.
    pub(in crate::solve) fn presolve(&mut self, puzzle: &Puzzle) -> Result<Option<Domains>> {
        self.unload();
        self.encoder
            .presolve(puzzle, Budget::new(&self.limits, self.memory_limit))
    }

    /// Gives MiniSat what [`Self::presolve`] has just left open.
    pub(in crate::solve) fn load_presolved(
        &mut self,
        puzzle: &Puzzle,
        domains: &Domains,
    ) -> Result<()> {
        self.shape = puzzle.shape();
        self.encoder.encode_presolved(
            puzzle,
            domains,
            Budget::new(&self.limits, self.memory_limit),
        )?;
        self.load_formula(self.options_for(puzzle))
    }

    /// Gives MiniSat a formula with a selector for each clue.
    pub(in crate::solve) fn load_retractable(&mut self, puzzle: &Puzzle) -> Result<Vec<Selector>> {
        self.unload();
        self.shape = puzzle.shape();
        let budget = Budget::new(&self.limits, self.memory_limit);
        let selectors = self.encoder.encode_retractable(puzzle, budget)?;
        // Most of these searches end in a model, and a similar one each time, which suits the
        // defaults. But rules that nearly clash leave few models, and finding one is a long search.
        let options = if puzzle.rules().is_empty() {
            Options::default()
        } else {
            self.options_for(puzzle)
        };
        self.load_formula(options)?;
        Ok(selectors)
    }

    /// Gives MiniSat a position with a selector for each fact.
    pub(crate) fn load_facts(
        &mut self,
        puzzle: &Puzzle,
        sets: &[DigitSet],
        constraints: &[Sourced],
    ) -> Result<Vec<RawLit>> {
        self.unload();
        let budget = Budget::new(&self.limits, self.memory_limit);
        let selectors = self
            .encoder
            .encode_facts(puzzle, sets, constraints, budget)?;
        self.load_formula(Options::default())?;
        Ok(selectors)
    }

    /// Whether these techniques alone fill the grid.
    pub(crate) fn yields_to(&mut self, puzzle: &Puzzle, techniques: Techniques) -> Result<bool> {
        let budget = Budget::new(&self.limits, self.memory_limit);
        self.encoder.yields_to(puzzle, techniques, budget)
    }

    /// A MiniSat of its own with the loaded formula and order of decisions, under the same limits.
    /// Its searches also give up once `called_off` is set.
    pub(in crate::solve) fn copy(&mut self, called_off: Arc<AtomicBool>) -> Result<Self> {
        let mut copy = Self {
            limits: self.limits.clone(),
            monitor: self.monitor.clone(),
            encoder: self.encoder.copy_of_formula(),
            shape: self.shape,
            ..Self::new(self.memory_limit)
        };
        copy.limits.called_off = Some(called_off);
        copy.load_formula(self.options)?;
        let activities = loaded(&mut self.engine)?.activities();
        let highest = activities.iter().copied().fold(1.0, f64::max);
        let engine = loaded(&mut copy.engine)?;
        for (variable, activity) in activities.iter().enumerate() {
            engine.set_activity(variable, activity / highest * HIGHEST_COPIED_ACTIVITY)?;
        }
        Ok(copy)
    }

    /// Takes the settings for a long search. A mostly empty grid keeps MiniSat's own.
    pub(in crate::solve) fn expect_long_search(&mut self) -> Result<()> {
        if self.options == Options::default() {
            return Ok(());
        }
        self.options = Options::long(CONFLICTS_PER_LOOK as u32);
        Ok(loaded(&mut self.engine)?.configure(self.options)?)
    }

    fn options_for(&self, puzzle: &Puzzle) -> Options {
        let is_mostly_empty = || self.choices().open_lits().count() > MOST_CANDIDATES_TO_EXHAUST;
        if self.encoding != Encoding::Reduced || is_mostly_empty() {
            return Options::default();
        }
        if puzzle.rules().is_empty() {
            return Options::exhaustive();
        }
        // A cage's first choice of digits is often wrong, and restarts soon take it back.
        Options::exhaustive().with_restart_interval(RESTART_INTERVAL_WITH_RULES)
    }

    fn load_formula(&mut self, options: Options) -> Result<()> {
        let engine = self.empty_engine(options)?;
        self.options = options;
        self.is_loaded = true;
        add_to(
            self.engine.insert(engine),
            self.encoder.formula(),
            &self.limits,
        )
    }

    fn empty_engine(&mut self, options: Options) -> Result<Engine> {
        if let Some(mut engine) = self.engine.take() {
            // A solver that ran out of memory refuses the reset, and is replaced.
            if engine.reset().is_ok() {
                engine.configure(options)?;
                return Ok(engine);
            }
        }
        Ok(Engine::new(options)?)
    }
}
