//! Runs MiniSat on the loaded formula, steers it, and reads what it found.

use std::collections::HashSet;

use super::{Search, add_to, loaded};
use crate::encode::Reduction;
use crate::error::{Error, Result};
use crate::minisat::{Answer, Formula, Propagation, RawLit, Stop, Values};
use crate::puzzle::{Grid, Puzzle};

/// Less than one conflict, so that what the search learns soon counts for more.
const PREFERRED_WEIGHT: f32 = 0.1;
/// A long search pauses this often, to keep its lessons and look whether it is still needed. Each
/// look restarts the search, and with it the sequence of restarts.
pub(in crate::solve) const CONFLICTS_PER_LOOK: u64 = 2500;
/// Keeping longer clauses for good saves conflicts, but slows each by more.
const LONGEST_LESSON: u32 = 12;

/// Whether a puzzle has a second solution.
pub(crate) enum Second {
    None,
    Found(Grid),
    Unknown,
}

impl Search {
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
    pub(in crate::solve) fn gather(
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
    pub(in crate::solve) fn gather_while(
        &mut self,
        found: &mut Vec<Grid>,
        wanted: usize,
        is_needed: impl Fn() -> bool,
    ) -> Result<bool> {
        while is_needed() {
            if self.gather(found, wanted, &[], Some(CONFLICTS_PER_LOOK))? {
                return Ok(true);
            }
            self.keep_lessons()?;
        }
        Ok(false)
    }

    /// Moves the short clauses learnt since the last call into the formula, and returns them.
    /// MiniSat forgets by recent use alone, so a long search would learn them again and again.
    pub(in crate::solve) fn keep_lessons(&mut self) -> Result<Formula> {
        let lessons = loaded(&mut self.engine)?.take_learnts(LONGEST_LESSON)?;
        self.extend(&lessons)?;
        Ok(lessons)
    }

    /// Whether the formula has a model in which all of `assumed` hold.
    pub(in crate::solve) fn satisfy(&mut self, assumed: &[RawLit]) -> Result<bool> {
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
    pub(in crate::solve) fn assume(&mut self, kept: usize, more: &[RawLit]) -> Result<Propagation> {
        let outcome = loaded(&mut self.engine)?.follow(kept, more, &self.limits)?;
        outcome.map_err(Error::stopped_by)
    }

    /// What the last search or propagation assigned.
    pub(in crate::solve) fn values(&mut self) -> Result<Values<'_>> {
        Ok(loaded(&mut self.engine)?.values().into())
    }

    /// The grid in the model just found.
    pub(in crate::solve) fn solution(&mut self) -> Result<Grid> {
        let model = loaded(&mut self.engine)?.model();
        Ok(Grid::from_valid(
            self.shape,
            self.encoder.choices().decode(model),
        ))
    }

    /// The last search's assumptions, and then as few more as leave only the solution just found.
    pub(in crate::solve) fn pin_down(&mut self, solution: &Grid) -> Result<&[RawLit]> {
        let placed = self.lits_of(solution.digits());
        Ok(loaded(&mut self.engine)?.pin_down(&placed)?)
    }

    /// The assumptions that the last search needed for its refutation.
    pub(crate) fn failed_assumptions(&mut self) -> Result<HashSet<RawLit>> {
        Ok(loaded(&mut self.engine)?.failed_assumptions().collect())
    }

    /// Of the variables that `assumed` leaves open, the one that has lately mattered most.
    pub(in crate::solve) fn most_active_open(
        &mut self,
        assumed: &[RawLit],
    ) -> Result<Option<RawLit>> {
        if self.assume(0, assumed)? != Propagation::Open {
            return Ok(None);
        }
        let engine = loaded(&mut self.engine)?;
        let values = Values::from(engine.values());
        let activities = engine.activities();
        Ok((0..activities.len())
            .filter(|&variable| values.is_open(RawLit::positive(variable)))
            .max_by(|&one, &other| activities[one].total_cmp(&activities[other]))
            .map(RawLit::positive))
    }

    /// Rules out a solution that MiniSat did not find itself.
    pub(in crate::solve) fn block(&mut self, solution: &Grid) -> Result<()> {
        let mut block = Formula::default();
        block.clause(self.lits_of(solution.digits()).into_iter().map(|lit| !lit));
        self.extend(&block)
    }

    /// Makes the search try these digits first. A cell may have 0 instead.
    pub(in crate::solve) fn prefer(&mut self, digits: &[u16]) -> Result<()> {
        let mut wishes = Formula::default();
        for lit in self.lits_of(digits) {
            wishes.prioritise(lit, PREFERRED_WEIGHT);
        }
        self.extend(&wishes)
    }

    /// Gives each open candidate an activity from `next`, which sets the order of decisions.
    pub(crate) fn order_candidates(&mut self, mut next: impl FnMut() -> f64) -> Result<()> {
        let engine = loaded(&mut self.engine)?;
        for lit in self.encoder.choices().open_lits() {
            engine.set_activity(lit.variable(), next())?;
        }
        Ok(())
    }

    /// Adds to the formula in MiniSat.
    pub(in crate::solve) fn extend(&mut self, more: &Formula) -> Result<()> {
        add_to(loaded(&mut self.engine)?, more, &self.limits)
    }

    /// The literals that put these digits into their cells, where that is open.
    fn lits_of(&self, digits: &[u16]) -> Vec<RawLit> {
        let lits = digits
            .iter()
            .enumerate()
            .map(|(cell, &digit)| self.choices().lit(cell, digit));
        lits.filter(|lit| !lit.is_constant()).collect()
    }
}
