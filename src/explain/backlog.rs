//! What the path has found and the reader has not been told, and which of it a goal needs.
//!
//! It works backwards from the goal. Each finding that is kept is proved again with as few of the
//! earlier removals as will do, and only those are needed in turn.

use std::collections::{BTreeMap, BTreeSet};

use super::finder::Finder;
use super::finding::{Finding, Method};
use super::one_rule;
use super::rules::RuleFacts;
use super::technique::Technique;
use crate::deduce::{Candidate, Domains, FactIndex};
use crate::error::Result;
use crate::shrink;

#[derive(Default)]
pub(super) struct Backlog {
    /// In the order in which they were found, each with the candidates that it took away.
    entries: Vec<(Finding, Vec<Candidate>)>,
}

/// The findings that a goal needs, in their order, and the removals that they are needed for.
#[derive(Default)]
pub(super) struct Plan {
    /// That of one rule lists as removed only what it is needed for.
    pub(super) findings: Vec<Finding>,
    pub(super) needed: BTreeSet<Candidate>,
}

struct Planner<'a> {
    told: &'a Domains,
    rules: &'a RuleFacts,
    finder: Finder<'a>,
    /// For each candidate that the reader still has, the entry that takes it, with its place.
    takers: BTreeMap<Candidate, (usize, &'a Finding)>,
    plan: Plan,
}

impl Backlog {
    pub(super) fn push(&mut self, finding: Finding, takes: Vec<Candidate>) {
        self.entries.push((finding, takes));
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// All that it would take away.
    pub(super) fn takes(&self) -> Vec<Candidate> {
        let takes = self.entries.iter().flat_map(|(_, takes)| takes);
        takes.copied().collect()
    }

    /// What takes the candidates of `goal` from those that the reader has been `told`.
    pub(super) fn plan(
        &mut self,
        goal: &[Candidate],
        told: &Domains,
        rules: &RuleFacts,
    ) -> Result<Plan> {
        if !goal.iter().any(|&candidate| told.has(candidate)) {
            return Ok(Plan::default());
        }
        self.entries.retain_mut(|(_, takes)| {
            takes.retain(|&candidate| told.has(candidate));
            !takes.is_empty()
        });
        let mut planner = Planner {
            told,
            rules,
            finder: Finder::new(told, rules),
            takers: BTreeMap::new(),
            plan: Plan::default(),
        };
        planner.plan.needed.extend(goal);
        for (index, (finding, takes)) in self.entries.iter().enumerate() {
            let taker = (index, finding);
            let takers = takes.iter().map(|&candidate| (candidate, taker));
            planner.takers.extend(takers);
        }
        for (finding, takes) in self.entries.iter().rev() {
            // From here on, it lists only what goes before this entry.
            for candidate in takes {
                planner.takers.remove(candidate);
            }
            let mut wanted = takes.clone();
            wanted.retain(|candidate| planner.plan.needed.contains(candidate));
            if !wanted.is_empty() {
                planner.keep(finding, &wanted)?;
            }
        }
        planner.plan.findings.reverse();
        Ok(planner.plan)
    }
}

impl Planner<'_> {
    fn keep(&mut self, finding: &Finding, wanted: &[Candidate]) -> Result<()> {
        let (told, rules) = (self.told, self.rules);
        match &finding.method {
            Method::Trial { .. } => {
                for &target in wanted.iter().rev() {
                    self.keep_trial(finding, target)?;
                }
            }
            Method::OneRule(excerpt) => {
                let mut domains = told.clone();
                self.need(self.premises(finding), |_, gone| {
                    domains.restore(told);
                    domains.remove_all(gone, &mut ());
                    let (technique, fact) = (finding.technique, finding.facts[0]);
                    if let Some(again) =
                        one_rule::deduce(technique, fact, excerpt.clone(), &domains, rules)
                    {
                        again.apply(&mut domains, &mut ());
                    }
                    !wanted.iter().any(|&candidate| domains.has(candidate))
                })?;
                self.plan.findings.push(Finding {
                    removed: wanted.to_vec(),
                    ..finding.clone()
                });
            }
            Method::Single | Method::Fixed => {
                self.plan.needed.extend(self.premises(finding));
                self.plan.findings.push(finding.clone());
            }
        }
        Ok(())
    }

    /// Digits have been placed since the finding was made, so there may be a smaller one by now.
    fn keep_trial(&mut self, finding: &Finding, target: Candidate) -> Result<()> {
        let mut kept = Finding {
            removed: vec![target],
            ..finding.clone()
        };
        let earlier = Vec::from_iter(self.takers.keys().copied());
        self.finder.suppose_gone(&earlier);
        let must_be_chain = finding.technique != Technique::Net;
        if let Some(fewer) = self.finder.refute(target, kept.facts.len() - 1, None) {
            if !(must_be_chain && self.finder.is_net(target, &fewer)?) {
                kept.facts = fewer;
            }
        }
        let premises = self.premises(&kept);
        // Nobody tries a digit on a rule before noting what the rule plainly allows.
        for premise in premises
            .iter()
            .filter(|_| finding.technique != Technique::MustHold)
        {
            let (_, taker) = self.takers[premise];
            let rule = taker.facts[0];
            if matches!(taker.technique, Technique::Rule(_))
                && kept.facts.contains(&rule)
                && !self.rules.is_wide(rule)
            {
                self.plan.needed.insert(*premise);
            }
        }
        self.need(premises.clone(), |finder, gone| {
            finder.suppose_gone(gone);
            finder.prove(target, &kept.facts).is_some()
        })?;
        let mut gone = premises.clone();
        gone.retain(|premise| self.plan.needed.contains(premise));
        self.finder.suppose_gone(&gone);
        if must_be_chain && self.finder.is_net(target, &kept.facts)? {
            self.need(premises, |finder, gone| {
                finder.suppose_gone(gone);
                finder.prove(target, &kept.facts).is_some()
                    && finder.is_net(target, &kept.facts) == Ok(false)
            })?;
        }
        self.plan.findings.push(kept);
        Ok(())
    }

    /// Marks as needed as few of the premises as will do. Those of hard findings are dropped first.
    fn need(
        &mut self,
        premises: Vec<Candidate>,
        mut follows: impl FnMut(&mut Finder<'_>, &[Candidate]) -> bool,
    ) -> Result<()> {
        let (free, mut optional): (Vec<_>, Vec<_>) = premises
            .into_iter()
            .partition(|premise| self.plan.needed.contains(premise));
        let finder = &mut self.finder;
        if optional.is_empty() || follows(finder, &free) {
            return Ok(());
        }
        optional.sort_by(|one, other| {
            let [one, other] = [one, other].map(|premise| self.takers[premise]);
            other
                .1
                .level()
                .total_cmp(&one.1.level())
                .then(other.0.cmp(&one.0))
        });
        let fewest = shrink::minimal_by_halving(optional, |rest| {
            Ok(follows(finder, &[&free, rest].concat()).then(|| rest.to_vec()))
        })?;
        self.plan.needed.extend(fewest);
        Ok(())
    }

    /// The earlier removals that a finding may rest on.
    fn premises(&self, finding: &Finding) -> Vec<Candidate> {
        let mut facts: Vec<FactIndex> = Vec::new();
        for &fact in &finding.facts {
            match &finding.method {
                _ if !self.rules.is_of_rules(fact) => facts.push(fact),
                Method::OneRule(excerpt) if self.rules.is_wide(fact) => {
                    for &propagator in &excerpt.propagators {
                        facts.extend(self.rules.engine.cells_of(propagator));
                    }
                }
                _ => facts.extend(&self.rules.get(fact).cells),
            }
        }
        let options = facts.iter().flat_map(|&fact| self.told.candidates_of(fact));
        let earlier = options.filter(|option| self.takers.contains_key(option));
        Vec::from_iter(BTreeSet::from_iter(earlier))
    }
}
