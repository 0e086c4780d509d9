//! A search in rounds. In each, MiniSat has so many conflicts, and then the depth-first search, if the
//! puzzle has one, works in proportion. Each hands the other what it has proved.

use super::depth_first::DepthFirst;
use super::method::Method;
use super::search::Search;
use super::search::run::Enumeration;
use super::tuning;
use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::Grid;

pub(super) struct Rounds {
    pub(super) depth_first: Option<DepthFirst>,
    pub(super) found: Vec<Grid>,
    pub(super) wanted: usize,
}

impl Rounds {
    /// Pauses only once `is_needed` is false.
    pub(super) fn run_while(
        &mut self,
        search: &mut Search,
        is_needed: impl Fn() -> bool,
    ) -> Result<Enumeration> {
        while is_needed() {
            if self.run(Some(tuning::CONFLICTS_PER_ROUND), search)? == Enumeration::Complete {
                return Ok(Enumeration::Complete);
            }
            search.keep_short_learnts()?;
        }
        Ok(Enumeration::Paused)
    }

    /// One round. MiniSat must already exclude the solutions that are `found`.
    pub(super) fn run(
        &mut self,
        conflicts: Option<u64>,
        search: &mut Search,
    ) -> Result<Enumeration> {
        search.settled_by = Method::MiniSat;
        let before = search.statistics().propagations();
        let outcome = search.enumerate(&mut self.found, self.wanted, &[], conflicts)?;
        let (Some(depth_first), Enumeration::Paused) = (&mut self.depth_first, outcome) else {
            return Ok(outcome);
        };
        for (cell, digits) in search.digits_left()?.into_iter().enumerate() {
            depth_first.restrict(cell, digits);
        }
        let propagations = search.statistics().propagations() - before;
        let work = (propagations as f64 * depth_first.progress.work_per_propagation()) as u64;
        let known = self.found.len();
        if depth_first.enumerate(&mut self.found, self.wanted, work, search.budget())?
            == Enumeration::Complete
        {
            search.settled_by = Method::DepthFirst;
            return Ok(Enumeration::Complete);
        }
        self.inform_minisat(known, search)?;
        Ok(Enumeration::Paused)
    }

    /// Rules out the solutions after the first `known`, and what the depth-first search has refuted.
    pub(super) fn inform_minisat(&mut self, known: usize, search: &mut Search) -> Result<()> {
        for solution in &self.found[known..] {
            search.block(solution)?;
        }
        let mut refuted = Formula::default();
        let choices = search.choices();
        if let Some(depth_first) = &mut self.depth_first {
            depth_first.report_refuted(|cases| {
                let mut clause: Vec<RawLit> = Vec::new();
                for &(cells, digits) in cases {
                    match (cells, digits.single()) {
                        (&[cell], Some(digit)) => clause.push(!choices.lit(cell, digit)),
                        _ => {
                            let options = cells.iter().flat_map(|&cell| choices.of(cell));
                            clause.extend(
                                options
                                    .filter(|&(digit, _)| !digits.contains(digit))
                                    .map(|(_, lit)| lit),
                            );
                        }
                    }
                }
                refuted.clause(clause);
            });
        }
        search.keep_learnts(&refuted)
    }
}
