//! Steps that need only one rule, one cluster of rules, or one sum that follows from the rules.

use super::finding::{Excerpt, Finding, Method};
use super::rules::{Origin, RuleFacts};
use super::technique::Technique;
use crate::deduce::{Candidate, Domains, FactIndex};

/// The easiest such step. Of those, the one that leaves the most cells with one candidate, and then
/// the one that removes most.
pub(super) fn find(start: &Domains, rules: &RuleFacts) -> Option<Finding> {
    if !rules.has_propagators() {
        return None;
    }
    let mut domains = start.clone();
    let mut best: Option<(usize, Technique, Candidate)> = None;
    let mut best_merit = (0, 0);
    let mut alternatives = 0;
    for index in 0..rules.engine.propagator_count() {
        let technique = technique(index, start, rules);
        let lowest = best.map_or(f64::MAX, |(_, easiest, _)| easiest.level(1));
        if technique.level(1) > lowest {
            continue;
        }
        let mut removed: Vec<Candidate> = Vec::new();
        rules.engine.run(index, &mut domains, &mut removed).ok()?;
        let Some(&first) = removed.first() else {
            continue;
        };
        let in_singles = removed.iter().filter(|gone| domains.count(gone.cell) == 1);
        let merit = (in_singles.count(), removed.len());
        domains.restore(start);
        if technique.level(1) < lowest {
            (best_merit, alternatives) = ((0, 0), 0);
        }
        alternatives += 1;
        if merit > best_merit {
            (best, best_merit) = (Some((index, technique, first)), merit);
        }
    }
    let (index, technique, removed) = best?;
    let excerpt = excerpt(index, removed, rules);
    let finding = deduce(technique, rules.fact_of(index), excerpt, start, rules)?;
    Some(Finding {
        alternatives,
        ..finding
    })
}

/// The step of this fact, if it is a rule that is not wide and has one.
pub(super) fn of_fact(fact: FactIndex, start: &Domains, rules: &RuleFacts) -> Option<Finding> {
    if !rules.is_of_rules(fact) || rules.is_wide(fact) {
        return None;
    }
    let technique = technique(rules.get(fact).propagators.clone().next()?, start, rules);
    deduce(technique, fact, Excerpt::default(), start, rules)
}

/// All that follows from the excerpt, if anything does.
pub(super) fn deduce(
    technique: Technique,
    fact: FactIndex,
    excerpt: Excerpt,
    start: &Domains,
    rules: &RuleFacts,
) -> Option<Finding> {
    let (mut placed, mut removed) = match rules.get(fact).is_wide {
        true => (Vec::new(), each_alone(&excerpt, start, rules)?),
        false => to_fixpoint(fact, start, rules)?,
    };
    let geometry = start.geometry();
    removed.retain(|&gone| !placed.iter().any(|&digit| geometry.clash(digit, gone)));
    removed.sort_unstable();
    removed.dedup();
    placed.sort_unstable();
    if placed.is_empty() && removed.is_empty() {
        return None;
    }
    Some(Finding {
        placed,
        ..Finding::new(technique, vec![fact], Method::OneRule(excerpt), removed)
    })
}

fn technique(propagator: usize, domains: &Domains, rules: &RuleFacts) -> Technique {
    match rules.get(rules.fact_of(propagator)).origin {
        Origin::Rule => {
            let cells = rules.engine.cells_of(propagator).iter();
            Technique::of_rule(cells.map(|&cell| domains.count(cell)))
        }
        Origin::Cluster(_) => Technique::Cluster,
        Origin::ImpliedSum { .. } => Technique::ImpliedSum,
    }
}

/// Of a wide rule, one step takes one propagator, or the pairs around one cell.
fn excerpt(propagator: usize, removed: Candidate, rules: &RuleFacts) -> Excerpt {
    let fact = rules.fact_of(propagator);
    let is_pair_of_rule =
        |&other: &usize| rules.fact_of(other) == fact && rules.engine.cells_of(other).len() == 2;
    if !rules.get(fact).is_wide {
        return Excerpt::default();
    }
    let mut cells = rules.engine.cells_of(propagator).iter();
    match cells.find(|&&cell| cell != removed.cell) {
        Some(&centre) if is_pair_of_rule(&propagator) => {
            let around = rules.engine.watchers(centre).iter().copied();
            Excerpt {
                propagators: around.filter(is_pair_of_rule).collect(),
                centres: vec![centre],
            }
        }
        _ => Excerpt {
            propagators: vec![propagator],
            centres: Vec::new(),
        },
    }
}

/// No propagator builds on another, so each removal has its reason in plain sight.
fn each_alone(excerpt: &Excerpt, start: &Domains, rules: &RuleFacts) -> Option<Vec<Candidate>> {
    let mut domains = start.clone();
    let mut removed: Vec<Candidate> = Vec::new();
    for &index in &excerpt.propagators {
        let before = removed.len();
        rules.engine.run(index, &mut domains, &mut removed).ok()?;
        if removed.len() > before {
            domains.restore(start);
        }
    }
    removed.retain(|gone| !excerpt.centres.contains(&gone.cell));
    Some(removed)
}

/// What a rule removes in its own cells, and the digits that this leaves.
fn to_fixpoint(
    fact: FactIndex,
    start: &Domains,
    rules: &RuleFacts,
) -> Option<(Vec<Candidate>, Vec<Candidate>)> {
    let rule = rules.get(fact);
    let mut domains = start.clone();
    let (mut placed, mut removed) = (Vec::new(), Vec::<Candidate>::new());
    loop {
        let before = placed.len() + removed.len();
        for index in rule.propagators.clone() {
            rules.engine.run(index, &mut domains, &mut removed).ok()?;
        }
        for &cell in &rule.cells {
            let is_narrowed = || removed.iter().any(|gone| gone.cell == cell);
            if !domains.is_met(cell) && domains.count(cell) == 1 && is_narrowed() {
                let last = domains.candidates_of(cell).next()?;
                domains.place(last, &mut ());
                placed.push(last);
            }
        }
        if placed.len() + removed.len() == before {
            return Some((placed, removed));
        }
    }
}
