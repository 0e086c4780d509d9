//! Finds the step that rests on the fewest facts, when neither a single nor one rule will do.

use std::ops::ControlFlow;

use super::finding::Finding;
use super::rules::RuleFacts;
use super::technique::Technique;
use super::trial::{Consequence, Trial};
use super::tuning::{SUBSET_SIZES, TRIAL_LIMITS};
use crate::budget::Budget;
use crate::deduce::{Candidate, Domains, FactIndex, subsets};
use crate::error::Result;
use crate::shrink;

pub(super) struct Finder<'a> {
    start: &'a Domains,
    rules: &'a RuleFacts,
    trial: Trial<'a>,
    /// The candidates under the latest assumption.
    assumed: Domains,
    /// The targets against which the last search found a step as small as the one that it took.
    pub(super) tied: Vec<Candidate>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(start: &'a Domains, rules: &'a RuleFacts) -> Self {
        Self {
            start,
            rules,
            trial: Trial::new(start, rules),
            assumed: start.clone(),
            tied: Vec::new(),
        }
    }

    /// The smallest step against one of `targets`; of those, the one of the easiest kind.
    pub(super) fn smallest(
        &mut self,
        targets: &[Candidate],
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut ties: Vec<(Candidate, Vec<FactIndex>)> = Vec::new();
        let mut subset_sizes = SUBSET_SIZES.into_iter().peekable();
        for limit in TRIAL_LIMITS {
            let fewest = |ties: &[(_, Vec<_>)]| ties.first().map_or(limit, |(_, used)| used.len());
            for &target in targets {
                budget.check_time()?;
                if let Some(used) = self.refute(target, fewest(&ties), None) {
                    enter(&mut ties, target, used);
                }
            }
            while let Some(size) = subset_sizes.next_if(|&size| size <= fewest(&ties)) {
                for &target in targets {
                    budget.check_time()?;
                    if let Some(used) = self.refute_by_subset(target, size, None) {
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
        let named = ties.into_iter().map(|(target, used)| Finding {
            alternatives,
            ..Finding::new(self.technique(&used, target), used, vec![target])
        });
        let easiest = named.min_by(|one, other| one.level().total_cmp(&other.level()));
        easiest.map(|finding| self.complete(finding)).transpose()
    }

    /// The targets whose trials go furthest, and so are nearest to a contradiction, come first.
    pub(super) fn sort_by_reach(&mut self, targets: &mut [Candidate]) {
        targets.sort_by_cached_key(|&target| {
            self.refute(target, usize::MAX, None);
            std::cmp::Reverse(self.trial.reach())
        });
    }

    /// Drops the facts that the step can do without, and adds its links and further removals.
    fn complete(&mut self, mut finding: Finding) -> Result<Finding> {
        let target = finding.removed[0];
        if self.rules.has_propagators() || !finding.technique.is_pattern() {
            finding.facts = shrink::minimal(finding.facts, |rest| {
                Ok(self.refute(target, usize::MAX, Some(rest)))
            })?;
            finding.technique = self.technique(&finding.facts, target);
        }
        if finding.technique == Technique::Rule && self.rules.get(finding.facts[0]).is_implied() {
            finding.technique = Technique::ImpliedSum;
        }
        if finding.technique.is_pattern() {
            for other in self.start.open_candidates() {
                if other != target && self.is_removed_alike(other, &finding) {
                    finding.removed.push(other);
                }
            }
        }
        if self
            .refute(target, usize::MAX, Some(&finding.facts))
            .is_some()
        {
            finding.links = self.trial.links();
        }
        if finding.technique == Technique::Chain && !is_chain(&finding.links) {
            finding.technique = Technique::Net;
        }
        Ok(finding)
    }

    fn technique(&self, used: &[FactIndex], target: Candidate) -> Technique {
        Technique::of(used, target, self.start.geometry(), &self.trial.options)
    }

    fn is_removed_alike(&mut self, other: Candidate, finding: &Finding) -> bool {
        let geometry = self.start.geometry();
        let used = &finding.facts;
        let is_near = |&fact: &FactIndex| {
            if fact >= geometry.fact_count() {
                return other.digit == finding.removed[0].digit;
            }
            self.trial
                .options
                .get(fact)
                .iter()
                .any(|&option| geometry.clash(option, other))
        };
        used.iter().any(is_near)
            && (self.refute(other, used.len(), Some(used)).is_some()
                || self
                    .refute_by_subset(other, used.len(), Some(used))
                    .is_some())
    }

    fn refute(
        &mut self,
        target: Candidate,
        limit: usize,
        allowed: Option<&[FactIndex]>,
    ) -> Option<Vec<FactIndex>> {
        self.trial.refute(target, limit, allowed, &mut self.assumed)
    }

    /// So many facts that have fewer options than that, once the target is assumed. Triples, quads
    /// and the larger fish are of this kind: none of their facts becomes a single, so no trial sees
    /// them.
    fn refute_by_subset(
        &mut self,
        target: Candidate,
        size: usize,
        allowed: Option<&[FactIndex]>,
    ) -> Option<Vec<FactIndex>> {
        self.assumed.restore(self.start);
        self.assumed.place(target, &mut ());
        let mut families = subsets::families_around(target, self.start.geometry());
        families.find_map(|family| {
            let family = family.filter(|fact| allowed.is_none_or(|allowed| allowed.contains(fact)));
            let take = |subset: &[FactIndex], _| ControlFlow::Break(subset.to_vec());
            subsets::search(family, size, size - 1, &self.assumed, take).break_value()
        })
    }
}

/// A chain is followed from one of its ends, or from both until they meet in the last link.
fn is_chain(links: &[Consequence]) -> bool {
    let branches = |link: &Consequence| {
        let earlier = link.after.iter().filter(|&&earlier| earlier > 0);
        earlier.collect::<std::collections::BTreeSet<_>>().len()
    };
    links.split_last().is_some_and(|(last, others)| {
        branches(last) <= 2 && others.iter().all(|link| branches(link) <= 1)
    })
}

/// Keeps only the steps with the fewest facts.
fn enter(ties: &mut Vec<(Candidate, Vec<FactIndex>)>, target: Candidate, used: Vec<FactIndex>) {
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
