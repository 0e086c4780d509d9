//! Steps that need only one rule, or one sum that follows from the rules.

use super::finding::Finding;
use super::rules::RuleFacts;
use super::technique::Technique;
use crate::deduce::{Candidate, Domains};

/// What one rule removes by itself or, if none does, one implied sum.
pub(super) fn find(start: &Domains, rules: &RuleFacts) -> Option<Finding> {
    let engine = &rules.engine;
    let mut domains = start.clone();
    let (best, alternatives) = most_useful(start, &mut domains, rules)?;
    let fact = rules.fact_of(best);
    // Of a rule of the whole grid, one step takes only what surrounds one cell.
    let centre = *engine
        .cells_of(best)
        .iter()
        .min_by_key(|&&cell| start.count(cell))?;
    let is_part = |&other: &usize| {
        rules.fact_of(other) == fact
            && (!rules.get(fact).is_everywhere || engine.cells_of(other).contains(&centre))
    };
    let mut removed: Vec<Candidate> = Vec::new();
    loop {
        let before = removed.len();
        for other in (0..engine.propagator_count()).filter(is_part) {
            engine.run(other, &mut domains, &mut removed).ok()?;
        }
        if removed.len() == before {
            break;
        }
    }
    removed.sort_unstable();
    let technique = if rules.get(fact).is_implied() {
        Technique::ImpliedSum
    } else {
        Technique::Rule
    };
    Some(Finding {
        alternatives,
        centre: Some(centre),
        ..Finding::new(technique, vec![fact], removed)
    })
}

/// The propagator that leaves the most cells with one candidate, and then the one that removes
/// most, with the number of those that remove anything. `domains` ends as it began, at `start`.
fn most_useful(
    start: &Domains,
    domains: &mut Domains,
    rules: &RuleFacts,
) -> Option<(usize, usize)> {
    let is_implied = |index| rules.get(rules.fact_of(index)).is_implied();
    let mut best = None;
    let mut best_merit = (0, 0);
    let mut useful = 0;
    for index in 0..rules.engine.propagator_count() {
        if is_implied(index) && best.is_some_and(|best| !is_implied(best)) {
            break;
        }
        let mut removed: Vec<Candidate> = Vec::new();
        rules.engine.run(index, domains, &mut removed).ok()?;
        if removed.is_empty() {
            continue;
        }
        let in_singles = removed.iter().filter(|gone| domains.count(gone.cell) == 1);
        let merit = (in_singles.count(), removed.len());
        domains.restore(start);
        useful += 1;
        if merit > best_merit {
            best_merit = merit;
            best = Some(index);
        }
    }
    Some((best?, useful))
}
