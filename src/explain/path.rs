//! The way through a puzzle, easiest step first. Explanations and ratings both walk it.

use super::board::Board;
use super::facts::{Candidate, Facts};
use super::finder::Finder;
use super::finding::Finding;
use super::rules::Rules;
use super::technique::Technique;
use super::{net, one_rule};
use crate::error::Result;
use crate::puzzle::{Candidates, Grid, Puzzle};
use crate::solve::{self, Search};

/// What a trial takes for each candidate of an empty grid.
const BYTES_PER_CANDIDATE: u64 = 24;

pub(super) struct Path<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) facts: Facts,
    pub(super) rules: Rules,
    pub(super) board: Board,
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
    pub(super) fn new(puzzle: &'a Puzzle, solutions: &[Grid], search: &Search) -> Result<Self> {
        search
            .budget()
            .check((puzzle.shape().size() as u64).pow(3) * BYTES_PER_CANDIDATE)?;
        let facts = Facts::of(puzzle);
        let board = Board::start(puzzle, &facts);
        let mut possible = Candidates::none(puzzle.board());
        for solution in solutions {
            possible.add(solution);
        }
        Ok(Self {
            puzzle,
            rules: Rules::of(puzzle, &facts, &board, search.budget())?,
            facts,
            board,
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
        if self.board.empty_cells == 0 {
            return Ok(None);
        }
        if let Some(finding) = one_rule::find(&self.board, &self.facts, &self.rules) {
            return Ok(Some(finding));
        }
        let mut finder = Finder::new(&self.board, &self.facts, &self.rules);
        self.shortlist.retain(|&target| self.board.has(target));
        if let Some(finding) = finder.smallest(&self.shortlist, search.budget())? {
            return Ok(Some(finding));
        }
        if let Some(finding) = finder.smallest(&self.targets(), search.budget())? {
            if !self.rules.nodes.is_empty() {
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
        net::against(&targets, self.puzzle, &self.board, &self.facts, search)
    }

    pub(super) fn apply(&mut self, finding: &Finding) {
        if let Some(placed) = finding.placed {
            self.board.place(placed, &self.facts);
        }
        for &removed in &finding.removed {
            self.board.remove(removed, &self.facts);
        }
    }

    fn single(&mut self) -> Option<Finding> {
        let (fact, placed) = self.board.take_single(&self.facts)?;
        let technique = Technique::of_single(fact, &self.facts);
        Some(Finding {
            placed: Some(placed),
            ..Finding::new(technique, vec![fact], Vec::new())
        })
    }

    fn targets(&self) -> Vec<Candidate> {
        let is_possible = |candidate: &Candidate| {
            self.possible
                .set(self.facts.cell(candidate.cell))
                .contains(candidate.digit)
        };
        self.board
            .candidates()
            .filter(|candidate| !is_possible(candidate))
            .collect()
    }
}
