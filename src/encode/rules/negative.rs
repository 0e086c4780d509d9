//! Rules that forbid a relation between neighbours, except where a mark stands.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::constraint::{Constraint, Relation};
use super::lower::moves;
use crate::puzzle::{Cell, Puzzle, Rule};

pub(super) fn have_ratio(a: u16, b: u16, ratio: u32) -> bool {
    u64::from(a.max(b)) == u64::from(a.min(b)) * u64::from(ratio)
}

pub(super) fn lower(rule: &Rule, puzzle: &Puzzle) -> Vec<Constraint> {
    let [mut dots, mut letters, mut sum_marks]: [Vec<[Cell; 2]>; 3] = Default::default();
    let [mut differences, mut ratios, mut sums]: [BTreeSet<u32>; 3] = Default::default();
    for mark in puzzle.rules() {
        let (edges, edge, value) = match *mark {
            Rule::Difference(edge, value) => (&mut dots, edge, Some((&mut differences, value))),
            Rule::Ratio(edge, value) => (&mut dots, edge, Some((&mut ratios, value))),
            Rule::Sum(edge, value) => (&mut sum_marks, edge, Some((&mut sums, value))),
            Rule::X(edge) | Rule::V(edge) => (&mut letters, edge, None),
            _ => continue,
        };
        edges.push(edge);
        value
            .into_iter()
            .for_each(|(values, value)| values.extend([value]));
    }
    if ratios.is_empty() {
        ratios.insert(2);
    }
    let (marked, allows): (Vec<[Cell; 2]>, Relation) = match rule {
        Rule::NonConsecutive => (dots, Rc::new(|a, b| a.abs_diff(b) != 1)),
        Rule::NegativeRatio => (
            dots,
            Rc::new(move |a, b| !ratios.iter().any(|&ratio| have_ratio(a, b, ratio))),
        ),
        Rule::NegativeDifference => (
            dots,
            Rc::new(move |a, b| !differences.contains(&a.abs_diff(b).into())),
        ),
        Rule::NegativeXv => (letters, Rc::new(|a, b| !matches!(a + b, 5 | 10))),
        _ => (
            [letters, sum_marks].concat(),
            Rc::new(move |a, b| !sums.contains(&(a + b).into())),
        ),
    };
    let marked: BTreeSet<[usize; 2]> = marked
        .into_iter()
        .map(|[one, other]| {
            [one.min(other), one.max(other)].map(|cell| puzzle.shape().index_of(cell))
        })
        .collect();
    let unmarked = moves(puzzle.shape(), &[(0, 1), (1, 0)]).filter(|edge| !marked.contains(edge));
    unmarked
        .map(|[one, other]| Constraint::Pair(one, other, Rc::clone(&allows)))
        .collect()
}
