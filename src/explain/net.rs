//! The last resort: MiniSat refutes a candidate, and its refutation is shrunk to a few facts.

use super::finding::Finding;
use super::rules;
use super::technique::Technique;
use super::tuning::{CONFLICTS_TO_SPARE_FACT, NET_TARGETS};
use crate::deduce::{Candidate, Domains, FactIndex};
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
    search: &mut Search,
) -> Result<Option<Finding>> {
    let mut constraints = Vec::new();
    let mut taken_for_granted = Vec::new();
    for (index, mut sourced) in rules::constraints(puzzle, domains, search.budget())? {
        // The clauses of a rule assume that its cells hold digits.
        taken_for_granted.extend(
            sourced
                .constraint
                .cells()
                .into_iter()
                .filter(|&cell| !domains.is_met(cell)),
        );
        sourced.rules = vec![index];
        constraints.push(sourced);
    }
    let selectors = search.load_facts(domains, &constraints)?;
    let granted: Vec<_> = taken_for_granted
        .iter()
        .map(|&cell| selectors[cell])
        .collect();
    let is_optional =
        |&fact: &FactIndex| !selectors[fact].is_constant() && !taken_for_granted.contains(&fact);
    let optional: Vec<_> = (0..selectors.len()).filter(is_optional).collect();

    let mut refuter = Refuter {
        search,
        selectors: &selectors,
        granted,
    };
    let mut best: Option<(Candidate, Vec<FactIndex>)> = None;
    for &target in targets.iter().take(NET_TARGETS) {
        match refuter.core(target, &optional, None)? {
            Some(core)
                if best
                    .as_ref()
                    .is_none_or(|(_, fewest)| core.len() < fewest.len()) =>
            {
                best = Some((target, core))
            }
            _ => {}
        }
    }
    let Some((target, core)) = best else {
        return Ok(None);
    };
    let mut core = shrink::minimal(core, |rest| {
        refuter.core(target, rest, Some(CONFLICTS_TO_SPARE_FACT))
    })?;
    core.extend(taken_for_granted);
    core.sort_unstable();
    core.dedup();
    Ok(Some(Finding::new(Technique::Net, core, vec![target])))
}

struct Refuter<'a> {
    search: &'a mut Search,
    /// For each fact, the literal that makes it hold.
    selectors: &'a [RawLit],
    granted: Vec<RawLit>,
}

impl Refuter<'_> {
    /// Those of the facts that a refutation of the target uses, if one is found.
    fn core(
        &mut self,
        target: Candidate,
        facts: &[FactIndex],
        conflicts: Option<u64>,
    ) -> Result<Option<Vec<FactIndex>>> {
        let mut assumed = vec![self.search.choices().lit(target.cell, target.digit)];
        assumed.extend(&self.granted);
        assumed.extend(facts.iter().map(|&fact| self.selectors[fact]));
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
