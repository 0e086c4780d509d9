//! Finds the step that rests on the fewest facts, when neither a single nor one rule will do.

mod complete;

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::finding::Finding;
use super::rules::RuleFacts;
use super::technique::Technique;
use super::trial::Trial;
use super::tuning::{NET_PENALTY, SUBSET_SIZES, TRIAL_LIMITS, TRIALS_COMPARED};
use crate::budget::Budget;
use crate::deduce::{Candidate, Domains, FactIndex, subsets};
use crate::error::Result;

pub(super) struct Finder<'a> {
    start: &'a Domains,
    rules: &'a RuleFacts,
    trial: Trial<'a>,
    /// The start, less what is supposed to be gone.
    position: Domains,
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
            position: start.clone(),
            assumed: start.clone(),
            tied: Vec::new(),
        }
    }

    /// The smallest step against one of `targets`, if it has at most so many facts; of those, the one
    /// of the easiest kind.
    pub(super) fn smallest(
        &mut self,
        targets: &[Candidate],
        most_facts: usize,
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut ties: Vec<(Candidate, Vec<FactIndex>)> = Vec::new();
        let mut subset_sizes = SUBSET_SIZES.into_iter().peekable();
        for limit in TRIAL_LIMITS.map(|limit| limit.min(most_facts)) {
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
            if !ties.is_empty() || limit == most_facts {
                break;
            }
        }
        let level = |(target, used): &(_, Vec<_>)| self.technique(used, *target).level(used.len());
        let mut ties = Vec::from_iter(ties.into_iter().map(|tie| (level(&tie), tie)));
        ties.sort_by(|one, other| one.0.total_cmp(&other.0));
        self.tied = ties.iter().map(|&(_, (target, _))| target).collect();
        let Some((_, (target, used))) = ties.into_iter().next() else {
            return Ok(None);
        };
        Ok(Some(Finding {
            alternatives: self.tied.len(),
            ..self.complete(target, used, &BTreeSet::new())?
        }))
    }

    /// Among hard steps, the one that brings a digit nearest for its size. Dozens of small nets that
    /// lead nowhere are worse than a few larger ones.
    pub(super) fn most_rewarding(
        &mut self,
        targets: &[Candidate],
        budget: Budget<'_>,
    ) -> Result<Option<Finding>> {
        let mut targets = targets.to_vec();
        targets.sort_by_cached_key(|&target| self.rivals(target));
        let mut trials: Vec<(usize, Candidate, Vec<FactIndex>)> = Vec::new();
        for target in targets {
            budget.check_time()?;
            let rivals = self.rivals(target);
            let highest = trials
                .get(TRIALS_COMPARED - 1)
                .map_or(usize::MAX, |last| last.0);
            if let Some(used) = self.refute(target, highest / rivals, None) {
                trials.push((used.len() * rivals, target, used));
                trials.sort_by_key(|&(cost, ..)| cost);
            }
        }
        let mut findings = Vec::new();
        for (_, target, used) in trials.into_iter().take(TRIALS_COMPARED) {
            findings.push(self.complete(target, used, &BTreeSet::new())?);
        }
        Ok(findings.into_iter().min_by_key(|finding| {
            let penalty = if finding.technique == Technique::Net {
                NET_PENALTY
            } else {
                1
            };
            penalty * finding.facts.len() * self.rivals(finding.removed[0])
        }))
    }

    /// How many candidates must go, this one among them, before one of its facts has a single left.
    pub(super) fn rivals(&self, target: Candidate) -> usize {
        let geometry = self.start.geometry();
        let houses = geometry
            .groups_of(target.cell)
            .filter(|&group| geometry.is_house(group));
        let facts = houses.map(|house| geometry.somewhere(house, target.digit));
        let options = facts.fold(self.start.count(target.cell), |fewest, fact| {
            fewest.min(self.start.count(fact))
        });
        options.saturating_sub(1).max(1)
    }

    /// From now on, trials start without these candidates.
    pub(super) fn suppose_gone(&mut self, gone: &[Candidate]) {
        self.position.restore(self.start);
        self.position.remove_all(gone, &mut ());
    }

    /// Those of the facts that rule the target out, if any do.
    pub(super) fn prove(
        &mut self,
        target: Candidate,
        facts: &[FactIndex],
    ) -> Option<Vec<FactIndex>> {
        self.refute(target, usize::MAX, Some(facts)).or_else(|| {
            let mut sizes = SUBSET_SIZES.into_iter().filter(|&size| size <= facts.len());
            sizes.find_map(|size| self.refute_by_subset(target, size, Some(facts)))
        })
    }

    /// The targets whose trials go furthest, and so are nearest to a contradiction, come first.
    pub(super) fn sort_by_reach(&mut self, targets: &mut [Candidate]) {
        targets.sort_by_cached_key(|&target| {
            self.refute(target, usize::MAX, None);
            std::cmp::Reverse(self.trial.reach())
        });
    }

    fn technique(&self, used: &[FactIndex], target: Candidate) -> Technique {
        let Some(&rule) = used.iter().find(|&&fact| self.rules.is_of_rules(fact)) else {
            return Technique::of(used, target, self.start.geometry(), &self.trial.options);
        };
        match used {
            [_] if self.rules.get(rule).cells.contains(&target.cell) => Technique::RuleByCases,
            [_] => Technique::MustHold,
            [own, _] if !self.rules.is_of_rules(*own) && self.rules.is_wide(rule) => {
                Technique::Seen
            }
            _ => Technique::Chain,
        }
    }

    pub(super) fn refute(
        &mut self,
        target: Candidate,
        limit: usize,
        allowed: Option<&[FactIndex]>,
    ) -> Option<Vec<FactIndex>> {
        self.assumed.restore(&self.position);
        self.trial
            .refute(&[target], limit, allowed, &mut self.assumed)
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
        self.assumed.restore(&self.position);
        self.assumed.place(target, &mut ());
        let mut families = subsets::families_around(target, self.start.geometry());
        families.find_map(|family| {
            let family = family.filter(|fact| allowed.is_none_or(|allowed| allowed.contains(fact)));
            let take = |subset: &[FactIndex], _| ControlFlow::Break(subset.to_vec());
            subsets::search(family, size, size - 1, &self.assumed, take).break_value()
        })
    }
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
