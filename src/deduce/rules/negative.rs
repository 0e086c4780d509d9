//! Rules that forbid a relation between neighbours, except where a mark stands.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::constraint::{Constraint, Relation};
use super::relations::{difference, have_ratio, pairs_apart};
use crate::puzzle::{Cell, Puzzle, Rule};

/// What a black dot means when it has no number.
const USUAL_RATIO: u32 = 2;

pub(super) fn lower(rule: &Rule, puzzle: &Puzzle) -> Vec<Constraint> {
    let shape = puzzle.shape();
    let mut exempt = BTreeSet::new();
    for mark in puzzle.rules() {
        if let Some([one, other]) = exempted_edge(rule, mark) {
            exempt.insert([one.min(other), one.max(other)].map(|cell| shape.index_of(cell)));
        }
    }
    let allows = allowed_neighbours(rule, puzzle);
    let mut constraints = Vec::new();
    for [one, other] in pairs_apart(shape, &[(0, 1), (1, 0)]) {
        if !exempt.contains(&[one, other]) {
            constraints.push(Constraint::Pair(one, other, Rc::clone(&allows)));
        }
    }
    constraints
}

/// The cells that a mark frees from a negative rule.
fn exempted_edge(rule: &Rule, mark: &Rule) -> Option<[Cell; 2]> {
    let concerns_sums = matches!(rule, Rule::NegativeXv | Rule::NegativeSum);
    match *mark {
        Rule::Difference(edge, _) | Rule::Ratio(edge, _) if !concerns_sums => Some(edge),
        Rule::X(edge) | Rule::V(edge) if concerns_sums => Some(edge),
        Rule::Sum(edge, _) if *rule == Rule::NegativeSum => Some(edge),
        _ => None,
    }
}

fn allowed_neighbours(rule: &Rule, puzzle: &Puzzle) -> Relation {
    let mut values = BTreeSet::new();
    for mark in puzzle.rules() {
        if let (Rule::NegativeRatio, &Rule::Ratio(_, value))
        | (Rule::NegativeDifference, &Rule::Difference(_, value))
        | (Rule::NegativeSum, &Rule::Sum(_, value)) = (rule, mark)
        {
            values.insert(value);
        }
    }
    match rule {
        Rule::NonConsecutive => Rc::new(|a, b| difference(a, b) != 1),
        Rule::NegativeRatio if values.is_empty() => Rc::new(|a, b| !have_ratio(a, b, USUAL_RATIO)),
        Rule::NegativeRatio => {
            Rc::new(move |a, b| !values.iter().any(|&ratio| have_ratio(a, b, ratio)))
        }
        Rule::NegativeDifference => Rc::new(move |a, b| !values.contains(&difference(a, b))),
        Rule::NegativeXv => Rc::new(|a, b| !matches!(a + b, 5 | 10)),
        _ => Rc::new(move |a, b| !values.contains(&u32::from(a + b))),
    }
}
