//! Steps that need only one rule, or one sum that follows from the rules.

use super::board::Board;
use super::facts::Facts;
use super::finding::Finding;
use super::rules::{self, Node, Rules, Runner};
use super::technique::Technique;
use crate::deduce::propagate::mask::{self, Mask};

/// What one rule removes by itself or, if none does, one implied sum.
pub(super) fn find(board: &Board, facts: &Facts, rules: &Rules) -> Option<Finding> {
    if rules.nodes.is_empty() {
        return None;
    }
    let mut digits = rules::masks(board);
    let (node, alternatives) = most_useful(&digits, facts, rules)?;
    let fact = &rules.facts[node.fact - facts.of_grid()];
    // Of a rule of the whole grid, one step takes only what surrounds one cell.
    let cells = &node.propagator.cells;
    let centre = *cells
        .iter()
        .min_by_key(|&&cell| digits[cell].count_ones())?;
    let is_part = |other: &&Node| {
        other.fact == node.fact && (!fact.is_everywhere || other.propagator.cells.contains(&centre))
    };
    let mut runner = Runner::default();
    let mut removed = Vec::new();
    loop {
        let before = removed.len();
        for other in rules.nodes.iter().filter(is_part) {
            runner.run(other, &mut digits, &mut removed);
        }
        if removed.len() == before {
            break;
        }
    }
    removed.sort_unstable();
    let technique = if fact.is_implied() {
        Technique::ImpliedSum
    } else {
        Technique::Rule
    };
    Some(Finding {
        alternatives,
        centre: Some(centre),
        ..Finding::new(technique, vec![node.fact], removed)
    })
}

/// The node that leaves the most cells with one candidate, and then the one that removes most, with
/// the number of nodes that remove anything.
fn most_useful<'a>(start: &[Mask], facts: &Facts, rules: &'a Rules) -> Option<(&'a Node, usize)> {
    let is_implied = |node: &Node| rules.facts[node.fact - facts.of_grid()].is_implied();
    let mut digits = start.to_vec();
    let mut runner = Runner::default();
    let mut best = None;
    let mut best_merit = (0, 0);
    let mut useful = 0;
    for node in &rules.nodes {
        if is_implied(node) && best.is_some_and(|best| !is_implied(best)) {
            break;
        }
        let mut removed = Vec::new();
        runner.run(node, &mut digits, &mut removed);
        let in_singles = removed
            .iter()
            .filter(|gone| mask::is_single(digits[gone.cell]));
        let merit = (in_singles.count(), removed.len());
        for gone in &removed {
            digits[gone.cell] = start[gone.cell];
        }
        useful += usize::from(!removed.is_empty());
        if merit > best_merit {
            best_merit = merit;
            best = Some(node);
        }
    }
    Some((best?, useful))
}
