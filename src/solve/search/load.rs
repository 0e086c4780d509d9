//! Takes a puzzle through the encoder, and gives MiniSat the formula and the settings that suit it.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{Search, add_to, loaded};
use crate::budget::Budget;
use crate::deduce::rules::Sourced;
use crate::deduce::{Domains, Geometry, Network, Techniques};
use crate::encode::{Encoding, Reduction, Selector};
use crate::error::Result;
use crate::minisat::{Answer, Formula, Options, RawLit, RawSolver};
use crate::puzzle::Puzzle;
use crate::solve::tuning;

impl Search {
    /// Encodes a puzzle and, if that leaves it open, gives MiniSat the formula.
    pub(crate) fn load(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        // Presolve sees repeated givens itself; the other encodings would build a formula first.
        if self.encoding != Encoding::Reduced && puzzle.has_repeated_given() {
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
        let budget = Budget::new(&self.limits, self.memory_limit);
        self.encoder.encode(puzzle, self.encoding, budget)
    }

    /// Makes the latest formula say everything by itself, for another program.
    pub(in crate::solve) fn complete_formula(&mut self) -> Result<&mut Formula> {
        self.encoder
            .complete(Budget::new(&self.limits, self.memory_limit))
    }

    /// Searches the latest formula, which must be complete, and writes a proof.
    pub(in crate::solve) fn prove(&mut self, proof: impl Write) -> Result<Answer> {
        self.load_formula(Options::default())?;
        self.limits.conflicts = None;
        Ok(loaded(&mut self.minisat)?.prove(&[], &self.limits, proof)?)
    }

    /// What follows from the puzzle with no search. `None`: it has no solution.
    pub(in crate::solve) fn presolve(&mut self, puzzle: &Puzzle) -> Result<Option<Network>> {
        self.unload();
        self.encoder.presolve(
            puzzle,
            Techniques::LockedCandidates,
            Budget::new(&self.limits, self.memory_limit),
        )
    }

    /// Gives MiniSat what [`Self::presolve`] has just left open.
    pub(in crate::solve) fn load_presolved(
        &mut self,
        puzzle: &Puzzle,
        domains: &Domains,
    ) -> Result<()> {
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
        domains: &Domains,
        constraints: &[Sourced],
    ) -> Result<Vec<RawLit>> {
        self.unload();
        let budget = Budget::new(&self.limits, self.memory_limit);
        let selectors = self.encoder.encode_facts(domains, constraints, budget)?;
        self.load_formula(Options::default())?;
        Ok(selectors)
    }

    /// Whether these techniques alone fill the grid.
    pub(crate) fn yields_to(&mut self, puzzle: &Puzzle, techniques: Techniques) -> Result<bool> {
        self.unload();
        let budget = Budget::new(&self.limits, self.memory_limit);
        let network = self.encoder.presolve(puzzle, techniques, budget)?;
        Ok(network.is_some_and(|network| network.domains.solution().is_some()))
    }

    /// The puzzle's geometry, which costs nothing if the last puzzle had the same.
    pub(crate) fn geometry_of(&mut self, puzzle: &Puzzle) -> Arc<Geometry> {
        self.unload();
        self.encoder.geometry_of(puzzle)
    }

    /// A MiniSat of its own with the loaded formula and order of decisions, under the same limits.
    /// Its searches also give up once `cancelled` is set.
    pub(in crate::solve) fn copy(&mut self, cancelled: Arc<AtomicBool>) -> Result<Self> {
        let mut copy = Self {
            limits: self.limits.clone(),
            monitor: self.monitor.clone(),
            encoder: self.encoder.copy_of_formula(),
            ..Self::new(self.memory_limit)
        };
        copy.limits.cancelled = Some(cancelled);
        copy.load_formula(self.options)?;
        let activities = loaded(&mut self.minisat)?.activities();
        let highest = activities.iter().copied().fold(1.0, f64::max);
        let minisat = loaded(&mut copy.minisat)?;
        for (variable, activity) in activities.iter().enumerate() {
            minisat.set_activity(
                variable,
                activity / highest * tuning::HIGHEST_COPIED_ACTIVITY,
            )?;
        }
        Ok(copy)
    }

    /// Takes the settings for a long search. A mostly empty grid keeps MiniSat's own.
    pub(in crate::solve) fn expect_long_search(&mut self) -> Result<()> {
        if self.options == Options::default() {
            return Ok(());
        }
        self.options = Options::long(tuning::CONFLICTS_PER_ROUND as u32);
        Ok(loaded(&mut self.minisat)?.configure(self.options)?)
    }

    fn options_for(&self, puzzle: &Puzzle) -> Options {
        let is_mostly_empty =
            || self.choices().open_lits().count() > tuning::MOST_CANDIDATES_TO_EXHAUST;
        if self.encoding != Encoding::Reduced || is_mostly_empty() {
            return Options::default();
        }
        if puzzle.rules().is_empty() {
            return Options::exhaustive();
        }
        Options::exhaustive().with_restart_interval(tuning::RESTART_INTERVAL_WITH_RULES)
    }

    fn load_formula(&mut self, options: Options) -> Result<()> {
        let minisat = self.empty_minisat(options)?;
        self.options = options;
        self.is_loaded = true;
        add_to(
            self.minisat.insert(minisat),
            self.encoder.formula(),
            &self.limits,
        )
    }

    fn empty_minisat(&mut self, options: Options) -> Result<RawSolver> {
        if let Some(mut minisat) = self.minisat.take() {
            // A solver that ran out of memory refuses the reset, and is replaced.
            if minisat.reset().is_ok() {
                minisat.configure(options)?;
                return Ok(minisat);
            }
        }
        Ok(RawSolver::new(options)?)
    }
}
