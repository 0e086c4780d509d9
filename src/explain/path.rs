//! The way through a puzzle, easiest step first. Explanations and ratings both walk it.

use std::sync::Arc;

use super::finder::Finder;
use super::finding::Finding;
use super::rules::RuleFacts;
use super::state::State;
use super::technique::Technique;
use super::{net, one_rule};
use crate::deduce::{Candidate, Domains, Geometry};
use crate::error::Result;
use crate::puzzle::{Candidates, Grid, Puzzle};
use crate::solve::{self, Search};

/// What a trial takes for each candidate of an empty grid.
const BYTES_PER_CANDIDATE: u64 = 24;

pub(super) struct Path<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) geometry: Arc<Geometry>,
    pub(super) rules: RuleFacts,
    pub(super) state: State,
    /// Candidates that are in some solution, and so need no trial.
    possible: Candidates,
    /// Whether those are all such candidates.
    knows_all_possible: bool,
    /// With rules, a step seldom removes more than one candidate, and dozens tie for the smallest.
    /// Those are worked off before all candidates are tried again, which is several times as fast.
    shortlist: Vec<Candidate>,
}

impl<'a> Path<'a> {
    /// `solutions` are the puzzle's only solution, or two of several.
    pub(super) fn new(puzzle: &'a Puzzle, solutions: &[Grid], search: &mut Search) -> Result<Self> {
        let geometry = search.geometry_of(puzzle);
        let candidates = (geometry.cell_count() * geometry.size) as u64;
        search
            .budget()
            .check(candidates * BYTES_PER_CANDIDATE + Domains::bytes(&geometry))?;
        let state = State::start(puzzle, &geometry);
        let mut possible = Candidates::none(puzzle.board());
        for solution in solutions {
            possible.add(solution);
        }
        Ok(Self {
            puzzle,
            rules: RuleFacts::of(puzzle, &state.domains, search.budget())?,
            geometry,
            state,
            possible,
            knows_all_possible: solutions.len() == 1,
            shortlist: Vec::new(),
        })
    }

    /// The easiest step, which must be [applied](Self::apply) before the next is sought. `None`:
    /// nothing more follows.
    pub(super) fn find(&mut self, search: &mut Search) -> Result<Option<Finding>> {
        search.budget().check_time()?;
        if let Some(single) = self.single() {
            self.shortlist.clear();
            return Ok(Some(single));
        }
        if self.state.empty_cells == 0 {
            return Ok(None);
        }
        let domains = &self.state.domains;
        if let Some(finding) = one_rule::find(domains, &self.rules) {
            return Ok(Some(finding));
        }
        let mut finder = Finder::new(domains, &self.rules);
        self.shortlist.retain(|&target| domains.has(target));
        if let Some(finding) = finder.smallest(&self.shortlist, search.budget())? {
            return Ok(Some(finding));
        }
        if let Some(finding) = finder.smallest(&self.targets(), search.budget())? {
            if self.rules.has_propagators() {
                self.shortlist = finder.tied;
            }
            return Ok(Some(finding));
        }
        if !self.knows_all_possible {
            if let Some(possible) = solve::true_candidates(self.puzzle, search)? {
                self.possible = possible;
            }
            self.knows_all_possible = true;
        }
        let mut targets = self.targets();
        if targets.is_empty() {
            return Ok(None);
        }
        finder.sort_by_reach(&mut targets);
        net::against(&targets, self.puzzle, domains, search)
    }

    pub(super) fn apply(&mut self, finding: &Finding) {
        if let Some(placed) = finding.placed {
            self.state.place(placed);
        }
        for &removed in &finding.removed {
            self.state.remove(removed);
        }
    }

    fn single(&mut self) -> Option<Finding> {
        let (fact, placed) = self.state.take_single()?;
        let technique = Technique::of_single(fact, &self.geometry);
        Some(Finding {
            placed: Some(placed),
            ..Finding::new(technique, vec![fact], Vec::new())
        })
    }

    fn targets(&self) -> Vec<Candidate> {
        let is_possible = |candidate: &Candidate| {
            self.possible
                .set(self.geometry.cell(candidate.cell))
                .contains(candidate.digit)
        };
        self.state
            .domains
            .open_candidates()
            .filter(|candidate| !is_possible(candidate))
            .collect()
    }
}
