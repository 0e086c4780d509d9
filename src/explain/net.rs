//! The last resort: MiniSat refutes a candidate, and its refutation is shrunk to a few facts.

use std::collections::BTreeSet;

use super::finding::{Finding, Method};
use super::rules::{self, RuleFacts};
use super::technique::Technique;
use super::tuning::{CONFLICTS_TO_SPARE_FACT, NET_TARGETS};
use crate::deduce::rules::{Constraint, Sourced};
use crate::deduce::{Candidate, CellIndex, Domains, FactIndex};
use crate::error::Result;
use crate::minisat::{Answer, RawLit};
use crate::puzzle::Puzzle;
use crate::shrink;
use crate::solve::Search;

/// A step against one of the first `targets`. `None`: each of those is in some solution.
pub(super) fn against(
    targets: &[Candidate],
    puzzle: &Puzzle,
    domains: &Domains,
    rules: &RuleFacts,
    search: &mut Search,
) -> Result<Option<Finding>> {
    let mut constraints = Vec::new();
    for (index, mut sourced) in rules::constraints(puzzle, domains, search.budget())? {
        sourced.rules = vec![index];
        constraints.push(sourced);
    }
    let mut refuter = Refuter::load(domains, &constraints, search)?;
    let every_fact = refuter.optional(0..refuter.selectors.len());
    let mut cores = Vec::new();
    for &target in targets.iter().take(NET_TARGETS) {
        let core = refuter.core(target, &every_fact, None)?;
        cores.extend(core.map(|core| (target, core)));
    }
    let Some((target, mut core)) = cores.into_iter().min_by_key(|(_, core)| core.len()) else {
        return Ok(None);
    };
    if !constraints.is_empty() {
        // With only the rules of the core, fewer cells are taken for granted.
        core.append(&mut refuter.granted);
        let first = domains.geometry().fact_count();
        constraints.retain(|sourced| core.contains(&(first + sourced.rules[0])));
        refuter = Refuter::load(domains, &constraints, search)?;
        core = refuter.optional(core.into_iter());
    }
    let mut core = shrink::minimal(core, |rest| {
        refuter.core(target, rest, Some(CONFLICTS_TO_SPARE_FACT))
    })?;
    let is_covered = |cell| rules.covering(cell).iter().any(|rule| core.contains(rule));
    refuter.granted.retain(|&cell| !is_covered(cell));
    core.extend(refuter.granted);
    core.sort_unstable();
    Ok(Some(Finding::new(
        Technique::Net,
        core,
        Method::Fixed,
        vec![target],
    )))
}

struct Refuter<'a> {
    search: &'a mut Search,
    /// For each fact, the literal that makes it hold.
    selectors: Vec<RawLit>,
    /// The open cells that the clauses of the rules assume to hold digits, in rising order.
    granted: Vec<CellIndex>,
}

impl<'a> Refuter<'a> {
    fn load(domains: &Domains, constraints: &[Sourced], search: &'a mut Search) -> Result<Self> {
        let mut granted = BTreeSet::new();
        for Sourced { constraint, .. } in constraints {
            if !matches!(constraint, Constraint::Distinct(cells) if cells.len() == 2) {
                granted.extend(constraint.cells());
            }
        }
        granted.retain(|&cell| !domains.is_met(cell));
        Ok(Self {
            selectors: search.load_facts(domains, constraints)?,
            search,
            granted: granted.into_iter().collect(),
        })
    }

    /// Those of the facts that a refutation may or may not use.
    fn optional(&self, facts: impl Iterator<Item = FactIndex>) -> Vec<FactIndex> {
        let is_optional = |fact: &FactIndex| {
            let selector = self.selectors.get(*fact);
            selector.is_some_and(|own| !own.is_constant())
                && self.granted.binary_search(fact).is_err()
        };
        facts.filter(is_optional).collect()
    }

    /// Those of the facts that a refutation of the target uses, if one is found.
    fn core(
        &mut self,
        target: Candidate,
        facts: &[FactIndex],
        conflicts: Option<u64>,
    ) -> Result<Option<Vec<FactIndex>>> {
        let mut assumed = vec![self.search.choices().lit(target.cell, target.digit)];
        let held = self.granted.iter().chain(facts);
        assumed.extend(held.map(|&fact| self.selectors[fact]));
        if self.search.satisfy_within(&assumed, conflicts)? != Answer::Unsatisfiable {
            return Ok(None);
        }
        let failed = self.search.failed_assumptions()?;
        Ok(Some(
            facts
                .iter()
                .copied()
                .filter(|&fact| failed.contains(&self.selectors[fact]))
                .collect(),
        ))
    }
}
