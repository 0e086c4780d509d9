//! One puzzle's formula inside MiniSat, under the caller's limits.
//!
//! This is the only place where sudoku meets the solver. The questions say what they want in terms
//! of puzzles, grids and literals, and never touch the engine.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use super::local;
use super::monitor::Monitor;
use crate::budget::Budget;
use crate::deduce::rules::Sourced;
use crate::deduce::{Domains, Techniques};
use crate::encode::{Choices, Encoder, Encoding, Reduction, Selector};
use crate::error::{Error, Result};
use crate::minisat::{
    Answer, Engine, Formula, Interrupter, Limits, Options, Propagation, RawLit, Statistics, Stop,
    Values,
};
use crate::puzzle::{DigitSet, Grid, Puzzle, Shape};

/// After a larger formula, MiniSat is rebuilt so that it gives the memory back.
const LARGEST_REUSED_BYTES: u64 = 64 << 20;
/// A grid with more open candidates is mostly empty, and is filled sooner with MiniSat's frequent
/// restarts.
const MOST_CANDIDATES_TO_EXHAUST: usize = 2500;

const RESTART_INTERVAL_WITH_RULES: u32 = 100;
/// Less than one conflict, so that what the search learns soon counts for more.
const PREFERRED_WEIGHT: f32 = 0.1;
/// Each look restarts the search, and with it the sequence of restarts.
const CONFLICTS_PER_LOOK: u64 = 10_000;

#[derive(Debug)]
pub(crate) struct Search {
    pub(super) encoding: Encoding,
    pub(super) time_limit: Option<Duration>,
    pub(super) memory_limit: u64,
    pub(super) threads: usize,
    pub(super) monitor: Monitor,
    limits: Limits,
    encoder: Encoder,
    /// Made when first needed: many puzzles never reach MiniSat.
    engine: Option<Engine>,
    options: Options,
    shape: Shape,
    is_loaded: bool,
    /// The work on formulas that this call has already replaced.
    earlier_work: Statistics,
}

/// Whether a puzzle has a second solution.
pub(crate) enum Second {
    None,
    Found(Grid),
    Unknown,
}

impl Search {
    pub(super) fn new(memory_limit: u64) -> Self {
        Self {
            encoding: Encoding::default(),
            time_limit: None,
            memory_limit,
            threads: 1,
            monitor: Monitor::new(),
            limits: Limits::default(),
            encoder: Encoder::default(),
            engine: None,
            options: Options::default(),
            shape: Shape::CLASSIC,
            is_loaded: false,
            earlier_work: Statistics::default(),
        }
    }

    /// A MiniSat of its own with the loaded formula, under the same limits.
    pub(super) fn copy(&self) -> Result<Self> {
        let mut copy = Self {
            limits: self.limits.clone(),
            monitor: self.monitor.clone(),
            encoder: self.encoder.copy_of_formula(),
            shape: self.shape,
            ..Self::new(self.memory_limit)
        };
        copy.load_formula(self.options)?;
        Ok(copy)
    }

    /// The variables that have mattered most to the search so far.
    pub(super) fn most_active(&mut self, count: usize) -> Result<Vec<RawLit>> {
        let activities = loaded(&mut self.engine)?.activities();
        let mut variables: Vec<_> = (0..activities.len()).collect();
        variables.sort_by(|&one, &other| activities[other].total_cmp(&activities[one]));
        Ok(variables
            .into_iter()
            .take(count)
            .map(RawLit::positive)
            .collect())
    }

    pub(super) fn count_work(&mut self, work: Statistics) {
        self.earlier_work = self.earlier_work.plus(work);
    }

    pub(super) fn interrupter(&self) -> Interrupter {
        self.limits.interrupter()
    }

    pub(super) fn statistics(&self) -> Statistics {
        match &self.engine {
            Some(engine) if self.is_loaded => self.earlier_work.plus(engine.statistics()),
            _ => self.earlier_work,
        }
    }

    /// Starts the clock and the statistics of a public call.
    pub(crate) fn begin_call(&mut self) -> Result<()> {
        self.unload();
        self.earlier_work = Statistics::default();
        self.monitor.reset();
        self.limits.deadline = self
            .time_limit
            .and_then(|limit| Instant::now().checked_add(limit));
        self.limits.check().map_err(Error::stopped_by)
    }

    /// Encodes a puzzle without handing it to MiniSat.
    pub(super) fn encode(&mut self, puzzle: &Puzzle) -> Result<Reduction> {
        self.unload();
        self.shape = puzzle.shape();
        let budget = Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        };
        self.encoder.encode(puzzle, self.encoding, budget)
    }

    pub(super) fn formula(&self) -> &Formula {
        self.encoder.formula()
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        self.encoder.choices()
    }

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

    pub(super) fn may_search_locally(&self, puzzle: &Puzzle) -> bool {
        self.encoding == Encoding::Reduced && local::applies_to(puzzle)
    }

    pub(crate) fn budget(&self) -> Budget<'_> {
        Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        }
    }

    /// What follows from the houses, and from the rules that keep cells different.
    pub(super) fn presolve(&mut self, puzzle: &Puzzle) -> Result<Option<Domains>> {
        self.unload();
        self.encoder.presolve(
            puzzle,
            Budget {
                limits: &self.limits,
                memory: self.memory_limit,
            },
        )
    }

    /// Gives MiniSat what [`Self::presolve`] has just left open.
    pub(super) fn load_presolved(&mut self, puzzle: &Puzzle, domains: &Domains) -> Result<()> {
        self.shape = puzzle.shape();
        self.encoder.encode_presolved(
            puzzle,
            domains,
            Budget {
                limits: &self.limits,
                memory: self.memory_limit,
            },
        )?;
        self.load_formula(self.options_for(puzzle))
    }

    /// Rules out a solution that MiniSat did not find itself.
    pub(super) fn block(&mut self, solution: &Grid) -> Result<()> {
        let mut block = Formula::default();
        block.clause(self.lits_of(solution.digits()).into_iter().map(|lit| !lit));
        self.extend(&block)
    }

    /// Makes the search try these digits first. A cell may have 0 instead.
    pub(super) fn prefer(&mut self, digits: &[u16]) -> Result<()> {
        let mut wishes = Formula::default();
        for lit in self.lits_of(digits) {
            wishes.prioritise(lit, PREFERRED_WEIGHT);
        }
        self.extend(&wishes)
    }

    /// The literals that put these digits into their cells, where that is open.
    fn lits_of(&self, digits: &[u16]) -> Vec<RawLit> {
        let lits = digits
            .iter()
            .enumerate()
            .map(|(cell, &digit)| self.choices().lit(cell, digit));
        lits.filter(|lit| !lit.is_constant()).collect()
    }

    /// Gives MiniSat a formula with a selector for each clue.
    pub(super) fn load_retractable(&mut self, puzzle: &Puzzle) -> Result<Vec<Selector>> {
        self.unload();
        self.shape = puzzle.shape();
        let budget = Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        };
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
        let budget = Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        };
        let selectors = self
            .encoder
            .encode_facts(puzzle, sets, constraints, budget)?;
        self.load_formula(Options::default())?;
        Ok(selectors)
    }

    /// Whether these techniques alone fill the grid.
    pub(crate) fn yields_to(&mut self, puzzle: &Puzzle, techniques: Techniques) -> Result<bool> {
        let budget = Budget {
            limits: &self.limits,
            memory: self.memory_limit,
        };
        self.encoder.yields_to(puzzle, techniques, budget)
    }

    /// Whether the puzzle is proved unsolvable within this many conflicts.
    pub(crate) fn refutes(&mut self, puzzle: &Puzzle, conflicts: Option<u64>) -> Result<bool> {
        Ok(match self.load(puzzle)? {
            Reduction::Unsolvable => true,
            Reduction::Solved(_) => false,
            Reduction::Open => self.satisfy_within(&[], conflicts)? == Some(false),
        })
    }

    /// Looks for a solution besides the known one, near it first, within this many conflicts.
    pub(crate) fn second_solution(
        &mut self,
        puzzle: &Puzzle,
        known: &Grid,
        conflicts: u64,
    ) -> Result<Second> {
        if !matches!(self.load(puzzle)?, Reduction::Open) {
            return Ok(Second::None);
        }
        self.block(known)?;
        self.prefer(known.digits())?;
        Ok(match self.satisfy_within(&[], Some(conflicts))? {
            Some(true) => Second::Found(self.solution()?),
            Some(false) => Second::None,
            None => Second::Unknown,
        })
    }

    /// A solution of the loaded formula, if it has one.
    pub(crate) fn find_solution(&mut self) -> Result<Option<Grid>> {
        if !self.satisfy(&[])? {
            return Ok(None);
        }
        self.solution().map(Some)
    }

    /// Adds solutions of the loaded formula to those that it has `found`. Returns true once there
    /// are `wanted` or no more, and false if a search takes more than these conflicts.
    pub(super) fn gather(
        &mut self,
        found: &mut Vec<Grid>,
        wanted: usize,
        assumed: &[RawLit],
        conflicts: Option<u64>,
    ) -> Result<bool> {
        loop {
            let before = self.statistics().conflicts();
            let answer = self.satisfy_within(assumed, conflicts)?;
            self.monitor
                .add_conflicts(self.statistics().conflicts() - before);
            match answer {
                Some(true) => {}
                Some(false) => return Ok(true),
                None => return Ok(false),
            }
            let solution = self.solution()?;
            if found.len() + 1 >= wanted {
                found.push(solution);
                return Ok(true);
            }
            let mut block = Formula::default();
            block.clause(self.pin_down(&solution)?.iter().map(|&lit| !lit));
            self.extend(&block)?;
            found.push(solution);
        }
    }

    /// As [`Self::gather`], but gives up only once `is_needed` is false.
    pub(super) fn gather_while(
        &mut self,
        found: &mut Vec<Grid>,
        wanted: usize,
        is_needed: impl Fn() -> bool,
    ) -> Result<bool> {
        while is_needed() {
            if self.gather(found, wanted, &[], Some(CONFLICTS_PER_LOOK))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the formula has a model in which all of `assumed` hold.
    pub(super) fn satisfy(&mut self, assumed: &[RawLit]) -> Result<bool> {
        Ok(self.satisfy_within(assumed, None)? == Some(true))
    }

    /// As [`Self::satisfy`], but `None` if that many conflicts do not settle it.
    pub(crate) fn satisfy_within(
        &mut self,
        assumed: &[RawLit],
        conflicts: Option<u64>,
    ) -> Result<Option<bool>> {
        self.limits.conflicts = conflicts;
        match loaded(&mut self.engine)?.solve(assumed, &self.limits)? {
            Answer::Satisfiable => Ok(Some(true)),
            Answer::Unsatisfiable => Ok(Some(false)),
            Answer::Unknown(Stop::ConflictBudget) => Ok(None),
            Answer::Unknown(stop) => Err(Error::stopped_by(stop)),
        }
    }

    /// Keeps the first `kept` assumptions, adds `more`, and propagates them with no search.
    pub(super) fn assume(&mut self, kept: usize, more: &[RawLit]) -> Result<Propagation> {
        let outcome = loaded(&mut self.engine)?.follow(kept, more, &self.limits)?;
        outcome.map_err(Error::stopped_by)
    }

    /// What the last search or propagation assigned.
    pub(super) fn values(&mut self) -> Result<Values<'_>> {
        Ok(loaded(&mut self.engine)?.values().into())
    }

    /// Adds to the formula in MiniSat.
    pub(super) fn extend(&mut self, more: &Formula) -> Result<()> {
        add_to(loaded(&mut self.engine)?, more, &self.limits)
    }

    /// Gives each open candidate an activity from `next`, which sets the order of decisions.
    pub(crate) fn order_candidates(&mut self, mut next: impl FnMut() -> f64) -> Result<()> {
        let engine = loaded(&mut self.engine)?;
        for lit in self.encoder.choices().open_lits() {
            engine.set_activity(lit.variable(), next())?;
        }
        Ok(())
    }

    /// The grid in the model just found.
    pub(super) fn solution(&mut self) -> Result<Grid> {
        let model = loaded(&mut self.engine)?.model();
        Ok(Grid::from_valid(
            self.shape,
            self.encoder.choices().decode(model),
        ))
    }

    /// The last search's assumptions, and then as few more as leave only the solution just found.
    pub(super) fn pin_down(&mut self, solution: &Grid) -> Result<&[RawLit]> {
        let placed = self.lits_of(solution.digits());
        Ok(loaded(&mut self.engine)?.pin_down(&placed)?)
    }

    /// The assumptions that the last search needed for its refutation.
    pub(crate) fn failed_assumptions(&mut self) -> Result<HashSet<RawLit>> {
        Ok(loaded(&mut self.engine)?.failed_assumptions().collect())
    }

    fn options_for(&self, puzzle: &Puzzle) -> Options {
        let is_mostly_empty = || self.choices().open_lits().count() > MOST_CANDIDATES_TO_EXHAUST;
        if self.encoding != Encoding::Reduced || is_mostly_empty() {
            return Options::default();
        }
        if puzzle.rules().is_empty() {
            return Options::exhaustive(false);
        }
        // A cage's first choice of digits is often wrong, and restarts soon take it back.
        Options::exhaustive(false).with_restart_interval(RESTART_INTERVAL_WITH_RULES)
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

    fn unload(&mut self) {
        if !self.is_loaded {
            return;
        }
        self.earlier_work = self.statistics();
        self.is_loaded = false;
        if self.formula().bytes() > LARGEST_REUSED_BYTES {
            self.encoder = Encoder::default();
            self.engine = None;
        } else if self.encoding != Encoding::Reduced {
            self.engine = None;
        }
    }
}

/// After a load, only a failed allocation leaves no engine.
fn loaded(engine: &mut Option<Engine>) -> Result<&mut Engine> {
    engine.as_mut().ok_or(Error::OutOfMemory)
}

fn add_to(engine: &mut Engine, formula: &Formula, limits: &Limits) -> Result<()> {
    match engine.load(formula, limits)? {
        Some(stop) => Err(Error::stopped_by(stop)),
        None => Ok(()),
    }
}
