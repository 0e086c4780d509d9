//! Runs MiniSat on the loaded formula, steers it, and reads what it found.

use std::collections::HashSet;

use super::{Search, add_to, loaded};
use crate::encode::Reduction;
use crate::error::{Error, Result};
use crate::minisat::{Answer, Formula, Hooks, Propagation, RawLit, Stop, Values};
use crate::puzzle::{Grid, Mask, Puzzle};
use crate::solve::tuning;

/// Whether a puzzle has a second solution.
pub(crate) enum SecondSolution {
    None,
    Found(Grid),
    Unknown,
}

/// How a search for solutions under a budget ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::solve) enum Enumeration {
    /// There are as many as were wanted, or no more.
    Complete,
    Paused,
}

impl Search {
    /// Whether the puzzle is proved unsolvable within this many conflicts.
    pub(crate) fn refutes(&mut self, puzzle: &Puzzle, conflicts: Option<u64>) -> Result<bool> {
        Ok(self.is_solvable(puzzle, conflicts)? == Some(false))
    }

    /// `None`: this many conflicts do not settle it.
    pub(in crate::solve) fn is_solvable(
        &mut self,
        puzzle: &Puzzle,
        conflicts: Option<u64>,
    ) -> Result<Option<bool>> {
        Ok(match self.load(puzzle)? {
            Reduction::Unsolvable => Some(false),
            Reduction::Solved(_) => Some(true),
            Reduction::Open => match self.satisfy_within(&[], conflicts)? {
                Answer::Unknown(_) => None,
                answer => Some(answer == Answer::Satisfiable),
            },
        })
    }

    /// Looks for a solution besides the known one, near it first, within this many conflicts.
    pub(crate) fn second_solution(
        &mut self,
        puzzle: &Puzzle,
        known: &Grid,
        conflicts: u64,
    ) -> Result<SecondSolution> {
        if !matches!(self.load(puzzle)?, Reduction::Open) {
            return Ok(SecondSolution::None);
        }
        self.block(known)?;
        self.prefer(&self.geometry().digits(known))?;
        Ok(match self.satisfy_within(&[], Some(conflicts))? {
            Answer::Satisfiable => SecondSolution::Found(self.solution()?),
            Answer::Unsatisfiable => SecondSolution::None,
            Answer::Unknown(_) => SecondSolution::Unknown,
        })
    }

    /// A solution of the loaded formula, if it has one.
    pub(crate) fn find_solution(&mut self) -> Result<Option<Grid>> {
        if !self.is_satisfiable(&[])? {
            return Ok(None);
        }
        self.solution().map(Some)
    }

    /// Adds solutions of the loaded formula to those that it has `found`. Pauses if one search
    /// takes more than these conflicts.
    pub(in crate::solve) fn enumerate(
        &mut self,
        found: &mut Vec<Grid>,
        wanted: usize,
        assumed: &[RawLit],
        conflicts: Option<u64>,
    ) -> Result<Enumeration> {
        loop {
            let before = self.statistics().conflicts();
            let answer = self.satisfy_within(assumed, conflicts)?;
            self.monitor
                .add_conflicts(self.statistics().conflicts() - before);
            match answer {
                Answer::Satisfiable => {}
                Answer::Unsatisfiable => return Ok(Enumeration::Complete),
                Answer::Unknown(_) => return Ok(Enumeration::Paused),
            }
            let solution = self.solution()?;
            if found.len() + 1 >= wanted {
                found.push(solution);
                return Ok(Enumeration::Complete);
            }
            let mut block = Formula::default();
            block.clause(self.solution_cube(&solution)?.iter().map(|&lit| !lit));
            self.extend(&block)?;
            found.push(solution);
        }
    }

    /// Moves the short clauses learnt since the last call into the formula, and returns them.
    /// MiniSat forgets by recent use alone, so a long search would learn them again and again.
    pub(in crate::solve) fn keep_short_learnts(&mut self) -> Result<Formula> {
        let learnts = loaded(&mut self.minisat)?.take_learnts(tuning::LONGEST_KEPT_LEARNT)?;
        self.keep_learnts(&learnts)?;
        Ok(learnts)
    }

    /// Adds clauses that follow from the formula. Of very many, the oldest go again.
    pub(in crate::solve) fn keep_learnts(&mut self, learnts: &Formula) -> Result<()> {
        let minisat = loaded(&mut self.minisat)?;
        let stop = minisat.load_redundant(learnts, tuning::MOST_KEPT_LITERALS, &self.limits)?;
        stop.map_or(Ok(()), |stop| Err(Error::stopped_by(stop)))
    }

    /// Whether the formula has a model in which all of `assumed` hold.
    pub(in crate::solve) fn is_satisfiable(&mut self, assumed: &[RawLit]) -> Result<bool> {
        Ok(self.satisfy_within(assumed, None)? == Answer::Satisfiable)
    }

    /// As [`Self::is_satisfiable`], but unknown if that many conflicts do not settle it.
    pub(crate) fn satisfy_within(
        &mut self,
        assumed: &[RawLit],
        conflicts: Option<u64>,
    ) -> Result<Answer> {
        self.limits.conflicts = conflicts;
        let mut lazy = self.encoder.lazy_clauses();
        let hooks = Hooks {
            lazy: lazy.as_mut().map(|add| add as _),
            proof: None,
        };
        match loaded(&mut self.minisat)?.solve_with(assumed, &self.limits, hooks)? {
            Answer::Unknown(stop) if stop != Stop::ConflictBudget => Err(Error::stopped_by(stop)),
            answer => Ok(answer),
        }
    }

    /// Keeps the first `kept` assumptions, adds `more`, and propagates them with no search.
    pub(in crate::solve) fn assume(&mut self, kept: usize, more: &[RawLit]) -> Result<Propagation> {
        let outcome = loaded(&mut self.minisat)?.assume_and_propagate(kept, more, &self.limits)?;
        match outcome.map_err(Error::stopped_by)? {
            // Only a search asks the lazy constraints.
            Propagation::Model if self.encoder.lazy_clauses().is_some() => Ok(Propagation::Open),
            state => Ok(state),
        }
    }

    /// What the last search or propagation assigned.
    pub(in crate::solve) fn values(&mut self) -> Result<Values<'_>> {
        Ok(loaded(&mut self.minisat)?.values().into())
    }

    /// The digits that each cell has left after a pause, on a board of up to 64.
    pub(in crate::solve) fn digits_left(&mut self) -> Result<Vec<Mask>> {
        self.assume(0, &[])?;
        let values = Values::from(loaded(&mut self.minisat)?.values());
        let choices = self.encoder.choices();
        let left = |cell| {
            choices
                .of(cell)
                .filter(|&(_, lit)| !values.holds(!lit))
                .map(|(digit, _)| digit)
                .collect()
        };
        Ok((0..choices.place_count()).map(left).collect())
    }

    /// The grid in the model just found.
    pub(in crate::solve) fn solution(&mut self) -> Result<Grid> {
        let model = loaded(&mut self.minisat)?.model();
        let digits = self.encoder.choices().decode(model);
        Ok(self.geometry().grid(digits))
    }

    /// A cube that holds only the solution just found. It starts with the search's assumptions.
    pub(in crate::solve) fn solution_cube(&mut self, solution: &Grid) -> Result<&[RawLit]> {
        let placed = self.lits_of(&self.geometry().digits(solution));
        Ok(loaded(&mut self.minisat)?.cube_of_model(&placed)?)
    }

    /// The assumptions that the last search needed for its refutation.
    pub(crate) fn failed_assumptions(&mut self) -> Result<HashSet<RawLit>> {
        Ok(loaded(&mut self.minisat)?.failed_assumptions().collect())
    }

    /// Of the variables that `assumed` leaves open, the one that has lately mattered most.
    pub(in crate::solve) fn most_active_open(
        &mut self,
        assumed: &[RawLit],
    ) -> Result<Option<RawLit>> {
        if self.assume(0, assumed)? != Propagation::Open {
            return Ok(None);
        }
        let minisat = loaded(&mut self.minisat)?;
        let values = Values::from(minisat.values());
        let activities = minisat.activities();
        Ok((0..activities.len())
            .filter(|&variable| values.is_open(RawLit::positive(variable)))
            .max_by(|&one, &other| activities[one].total_cmp(&activities[other]))
            .map(RawLit::positive))
    }

    /// Rules out a solution that MiniSat did not find itself.
    pub(in crate::solve) fn block(&mut self, solution: &Grid) -> Result<()> {
        let mut block = Formula::default();
        block.clause(
            self.lits_of(&self.geometry().digits(solution))
                .into_iter()
                .map(|lit| !lit),
        );
        self.extend(&block)
    }

    /// Makes the search try these digits first. A cell may have 0 instead.
    pub(in crate::solve) fn prefer(&mut self, digits: &[u16]) -> Result<()> {
        let mut priorities = Formula::default();
        for lit in self.lits_of(digits) {
            priorities.prioritise(lit, tuning::PREFERRED_ACTIVITY);
        }
        self.extend(&priorities)
    }

    /// Gives each open candidate an activity from `next`, which sets the order of decisions.
    pub(crate) fn order_candidates(&mut self, mut next: impl FnMut() -> f64) -> Result<()> {
        let minisat = loaded(&mut self.minisat)?;
        for lit in self.encoder.choices().open_lits() {
            minisat.set_activity(lit.variable(), next())?;
        }
        Ok(())
    }

    /// Adds to the formula in MiniSat.
    pub(in crate::solve) fn extend(&mut self, more: &Formula) -> Result<()> {
        add_to(loaded(&mut self.minisat)?, more, &self.limits)
    }

    /// The literals that put these digits into their cells, where that is open.
    pub(in crate::solve) fn lits_of(&self, digits: &[u16]) -> Vec<RawLit> {
        let lits = digits
            .iter()
            .enumerate()
            .map(|(cell, &digit)| self.choices().lit(cell, digit));
        lits.filter(|lit| !lit.is_constant()).collect()
    }
}
