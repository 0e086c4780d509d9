//! Finds the step that rests on the fewest facts, when neither a single nor one rule will do.

use super::board::Board;
use super::facts::{Candidate, Claim, FactId, Facts};
use super::finding::Finding;
use super::pigeonhole::{self, Pigeonholes};
use super::rules::Rules;
use super::technique::Technique;
use super::trial::{Link, MOST_FACTS, Trial};
use crate::budget::Budget;
use crate::error::Result;

/// Trials are made with each of these limits in turn, since most steps are small.
const LIMITS: [usize; 4] = [2, 4, 7, MOST_FACTS];

pub(super) struct Finder<'a> {
    board: &'a Board,
    facts: &'a Facts,
    rules: &'a Rules,
    trial: Trial<'a>,
    /// The targets against which the last search found a step as small as the one that it took.
    pub(super) tied: Vec<Candidate>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(board: &'a Board, facts: &'a Facts, rules: &'a Rules) -> Self {
        Self {
            board,
            facts,
            rules,
            trial: Trial::new(board, facts, rules),
            tied: Vec::new(),
        }
    }

    /// The smallest step against one of `targets`; of those, the one of the easiest kind.
    pub(super) fn smallest(
        &mut self,
        targets: &[Candidate],
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut ties: Vec<(Candidate, Vec<FactId>)> = Vec::new();
        let mut pigeonhole_sizes = pigeonhole::SIZES.into_iter().peekable();
        for limit in LIMITS {
            let fewest = |ties: &[(_, Vec<_>)]| ties.first().map_or(limit, |(_, used)| used.len());
            for &target in targets {
                budget.check_time()?;
                if let Some(used) = self.trial.refute(target, fewest(&ties), None) {
                    enter(&mut ties, target, used);
                }
            }
            while let Some(count) = pigeonhole_sizes.next_if(|&count| count <= fewest(&ties)) {
                for &target in targets {
                    if let Some(used) = self.pigeonholes(target, count, None) {
                        enter(&mut ties, target, used);
                    }
                }
            }
            if !ties.is_empty() {
                break;
            }
        }
        self.tied = ties.iter().map(|&(target, _)| target).collect();
        let alternatives = ties.len();
        let named = ties.into_iter().map(|(target, used)| {
            let technique = Technique::of(&used, target, self.facts, &self.trial.options);
            Finding {
                alternatives,
                ..Finding::new(technique, used, vec![target])
            }
        });
        let easiest = named.min_by(|one, other| one.level().total_cmp(&other.level()));
        Ok(easiest.map(|finding| self.complete(finding)))
    }

    /// The targets whose trials go furthest, and so are nearest to a contradiction, come first.
    pub(super) fn sort_by_reach(&mut self, targets: &mut [Candidate]) {
        targets.sort_by_cached_key(|&target| {
            self.trial.refute(target, MOST_FACTS, None);
            std::cmp::Reverse(self.trial.reach())
        });
    }

    /// Drops the facts that the step can do without, and adds its links and further removals.
    fn complete(&mut self, mut finding: Finding) -> Finding {
        let target = finding.removed[0];
        if !self.rules.nodes.is_empty() || !finding.technique.is_pattern() {
            for spare in finding.facts.clone() {
                let others: Vec<_> = finding
                    .facts
                    .iter()
                    .copied()
                    .filter(|&fact| fact != spare)
                    .collect();
                if let Some(fewer) = self.trial.refute(target, MOST_FACTS, Some(&others)) {
                    finding.facts = fewer;
                }
            }
            finding.technique =
                Technique::of(&finding.facts, target, self.facts, &self.trial.options);
        }
        if let (Technique::Rule, Claim::OfRules(index)) =
            (finding.technique, self.facts.claim(finding.facts[0]))
        {
            if self.rules.facts[index].is_implied() {
                finding.technique = Technique::ImpliedSum;
            }
        }
        if finding.technique.is_pattern() {
            let candidates: Vec<_> = self
                .board
                .candidates()
                .filter(|&other| other != target)
                .collect();
            for other in candidates {
                if self.is_removed_alike(other, &finding) {
                    finding.removed.push(other);
                }
            }
        }
        if self
            .trial
            .refute(target, MOST_FACTS, Some(&finding.facts))
            .is_some()
        {
            finding.links = self.trial.links();
        }
        if finding.technique == Technique::Chain && !is_chain(&finding.links) {
            finding.technique = Technique::Net;
        }
        finding
    }

    fn is_removed_alike(&mut self, other: Candidate, finding: &Finding) -> bool {
        let used = &finding.facts;
        let is_near = |&fact: &FactId| {
            fact >= self.facts.of_grid() && other.digit == finding.removed[0].digit
                || fact < self.facts.of_grid()
                    && self
                        .trial
                        .options
                        .get(fact)
                        .iter()
                        .any(|&option| self.facts.clash(option, other))
        };
        used.iter().any(is_near)
            && (self.trial.refute(other, used.len(), Some(used)).is_some()
                || self.pigeonholes(other, used.len(), Some(used)).is_some())
    }

    fn pigeonholes(
        &self,
        assumed: Candidate,
        count: usize,
        allowed: Option<&[FactId]>,
    ) -> Option<Vec<FactId>> {
        Pigeonholes {
            facts: self.facts,
            options: &self.trial.options,
            assumed,
            count,
            allowed,
        }
        .find()
    }
}

/// A chain is followed from one of its ends, or from both until they meet in the last link.
fn is_chain(links: &[Link]) -> bool {
    let branches = |link: &Link| {
        let earlier = link.after.iter().filter(|&&earlier| earlier > 0);
        earlier.collect::<std::collections::BTreeSet<_>>().len()
    };
    links.split_last().is_some_and(|(last, others)| {
        branches(last) <= 2 && others.iter().all(|link| branches(link) <= 1)
    })
}

/// Keeps only the steps with the fewest facts.
fn enter(ties: &mut Vec<(Candidate, Vec<FactId>)>, target: Candidate, used: Vec<FactId>) {
    if ties
        .first()
        .is_some_and(|(_, fewest)| used.len() < fewest.len())
    {
        ties.clear();
    }
    if ties
        .first()
        .is_none_or(|(_, fewest)| used.len() == fewest.len())
    {
        ties.push((target, used));
    }
}
