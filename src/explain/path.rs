//! The way through a puzzle, easiest step first. Explanations and ratings both walk it.

use std::collections::VecDeque;
use std::sync::Arc;

use super::describe::Scene;
use super::finder::Finder;
use super::finding::Finding;
use super::leftovers::{self, Leftovers};
use super::rules::RuleFacts;
use super::state::State;
use super::technique::Technique;
use super::tuning::{FACTS_BEFORE_LEFTOVERS, LONGEST_EASY_CHAIN, MOST_DIGITS_FOR_LEFTOVERS};
use super::{net, one_rule};
use crate::budget::Budget;
use crate::deduce::{Candidate, Domains, Geometry};
use crate::error::Result;
use crate::puzzle::{Candidates, Grid, Puzzle, Symbols};
use crate::solve::{self, Search};

/// What a trial takes for each candidate of an empty grid.
const BYTES_PER_CANDIDATE: u64 = 24;

pub(super) struct Path<'a> {
    pub(super) puzzle: &'a Puzzle,
    symbols: Symbols,
    pub(super) geometry: Arc<Geometry>,
    pub(super) rules: RuleFacts,
    pub(super) state: State,
    /// Candidates that are in some solution, and so need no trial.
    possible: Candidates,
    /// Whether those are all such candidates.
    knows_all_possible: bool,
    leftovers: Vec<Leftovers>,
    /// With rules, a step seldom removes more than one candidate, and dozens tie for the smallest.
    /// Those are worked off before all candidates are tried again, which is several times as fast.
    shortlist: VecDeque<Candidate>,
    facts_of_shortlist: usize,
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
        let leftovers = match puzzle.irregular_regions() {
            Some(_) if geometry.size <= MOST_DIGITS_FOR_LEFTOVERS => {
                leftovers::of_jigsaw(&geometry)
            }
            _ => Vec::new(),
        };
        Ok(Self {
            puzzle,
            symbols: Symbols::NUMBERS,
            rules: RuleFacts::of(puzzle, &state.domains, search.budget())?,
            geometry,
            state,
            possible,
            knows_all_possible: solutions.len() == 1,
            leftovers,
            shortlist: VecDeque::new(),
            facts_of_shortlist: 0,
        })
    }

    pub(super) fn with_symbols(self, symbols: Symbols) -> Self {
        Self { symbols, ..self }
    }

    /// The easiest step, which must be applied to the state before the next is sought. `None`:
    /// nothing more follows.
    pub(super) fn find(&mut self, search: &mut Search) -> Result<Option<Finding>> {
        search.budget().check_time()?;
        if let Some(finding) = self.at_first_sight() {
            if !finding.placed.is_empty() {
                self.shortlist.clear();
            }
            return Ok(Some(finding));
        }
        if self.state.empty_cells == 0 {
            return Ok(None);
        }
        match self.by_trial(search.budget())? {
            Some(finding) => Ok(Some(finding)),
            None => self.by_minisat(search),
        }
    }

    /// All that the words for a finding on these candidates depend on.
    pub(super) fn scene_with<'b>(&'b self, domains: &'b Domains) -> Scene<'b> {
        Scene {
            puzzle: self.puzzle,
            symbols: self.symbols,
            geometry: &self.geometry,
            rules: &self.rules,
            leftovers: &self.leftovers,
            domains,
        }
    }

    /// The easiest single, or what one rule says, whichever is easier.
    fn at_first_sight(&mut self) -> Option<Finding> {
        let mut by_rule = None;
        let mut single = self.state.take_single(Technique::MarkedSingle.level(1));
        if single.is_none() {
            by_rule = one_rule::find(&self.state.domains, &self.rules);
            single = self
                .state
                .take_single(by_rule.as_ref().map_or(f64::MAX, Finding::level));
        }
        let single =
            single.map(|(technique, fact, placed)| Finding::single(technique, fact, placed));
        single.or(by_rule)
    }

    fn by_trial(&mut self, budget: Budget<'_>) -> Result<Option<Finding>> {
        let domains = &self.state.domains;
        let mut finder = Finder::new(domains, &self.rules);
        while let Some(target) = self.shortlist.pop_front() {
            if !domains.has(target) {
                continue;
            }
            let found = finder.smallest(&[target], self.facts_of_shortlist, budget)?;
            if let Some(mut finding) = found.filter(|own| own.technique != Technique::Net) {
                finding.alternatives = self.shortlist.len() + 1;
                return Ok(Some(finding));
            }
        }
        let targets = self.targets();
        if let Some(leftovers) = leftovers::find(&self.leftovers, domains) {
            let easier = finder.smallest(&targets, FACTS_BEFORE_LEFTOVERS, budget)?;
            return Ok(easier.or(Some(leftovers)));
        }
        if !self.rules.has_propagators() {
            return finder.smallest(&targets, usize::MAX, budget);
        }
        match finder.smallest(&targets, LONGEST_EASY_CHAIN, budget)? {
            Some(finding) if finding.technique != Technique::Net => {
                self.shortlist = finder.tied.into();
                self.facts_of_shortlist = finding.facts.len();
                Ok(Some(finding))
            }
            _ => finder.most_rewarding(&targets, budget),
        }
    }

    fn by_minisat(&mut self, search: &mut Search) -> Result<Option<Finding>> {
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
        let domains = &self.state.domains;
        let mut finder = Finder::new(domains, &self.rules);
        finder.sort_by_reach(&mut targets);
        if self.rules.has_propagators() {
            targets.sort_by_key(|&target| finder.rivals(target));
        }
        net::against(&targets, self.puzzle, domains, &self.rules, search)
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
