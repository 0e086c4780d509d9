//! Sums that follow from the rules' sums. MiniSat cannot add equations, so it would not find them.

use std::collections::BTreeSet;

use super::constraint::Sourced;
use super::equation::Equation;
use crate::encode::Budget;
use crate::encode::layout::Layout;
use crate::error::Result;

/// In larger grids, only single houses are tried.
const LARGEST_WITH_UNIONS: usize = 16;
/// A longer remainder is worth its clauses only if its cells share a house.
const MAX_SCATTERED_CELLS: usize = 4;
const MIN_LONG_CELLS: usize = 5;
const MAX_LONG_EQUATIONS: usize = 40;
/// A union of long sums is kept if its slack is at most this, and not much above its first sum's.
const MAX_SLACK: i64 = 30;
const EXTRA_SLACK: i64 = 10;

pub(super) fn sums(
    constraints: &[Sourced],
    layout: &Layout,
    budget: Budget<'_>,
) -> Result<Vec<Sourced>> {
    let has_sums = constraints
        .iter()
        .any(|sourced| matches!(sourced.constraint, super::Constraint::EqualSums(_)));
    if !has_sums {
        return Ok(Vec::new());
    }
    let known: Vec<Equation> = constraints
        .iter()
        .flat_map(|sourced| Equation::all_in(sourced, layout.size))
        .collect();
    let mut implied = tight_unions(&known, layout, budget)?;
    let mut weights = vec![0; layout.size * layout.size];
    for area in areas(layout) {
        budget.check_time()?;
        let whole = Equation::of_houses(
            area.iter()
                .flat_map(|&house| layout.houses[house].iter().copied()),
            layout.size,
        );
        let innies = shortened(whole, &known, false, &mut weights);
        let with_outies = shortened(innies.clone(), &known, true, &mut weights);
        implied.extend(
            [innies, with_outies]
                .into_iter()
                .filter(|rest| is_worthwhile(rest, layout)),
        );
    }
    // An equation and its negation are the same.
    let key = |equation: &Equation| {
        let sign = equation
            .terms
            .first()
            .map_or(1, |(_, weight)| weight.signum());
        (
            equation
                .terms
                .iter()
                .map(|&(cell, weight)| (cell, sign * weight))
                .collect(),
            sign * equation.total,
        )
    };
    let mut seen: BTreeSet<(Vec<(usize, i64)>, i64)> = known
        .iter()
        .chain([&Equation::default()])
        .map(key)
        .collect();
    Ok(implied
        .into_iter()
        .filter(|equation| seen.insert(key(equation)))
        .map(Equation::into_constraint)
        .collect())
}

/// "Innies and outies": takes known sums away from an area's total for as long as that shortens it.
/// `weights` is room to look up each cell's weight, and all zero between calls.
fn shortened(
    mut rest: Equation,
    known: &[Equation],
    allows_outies: bool,
    weights: &mut [i64],
) -> Equation {
    let saving = |weights: &[i64], other: &Equation, sign: i64| {
        let (mut saved, mut length) = (0, 0);
        for &(cell, weight) in &other.terms {
            saved += weights[cell].abs() - (weights[cell] + sign * weight).abs();
            length += weight.abs();
        }
        (saved > 0 && (allows_outies || saved == length)).then_some(saved)
    };
    rest.terms
        .iter()
        .for_each(|&(cell, weight)| weights[cell] = weight);
    let options = known.iter().flat_map(|other| [(-1, other), (1, other)]);
    let mut steps: Vec<(i64, i64, &Equation)> = options
        .filter_map(|(sign, other)| Some((saving(weights, other, sign)?, sign, other)))
        .collect();
    steps.sort_by_key(|&(saved, _, _)| -saved);
    let mut taken = Equation::default();
    for (_, sign, other) in steps {
        if saving(weights, other, sign).is_some() {
            other
                .terms
                .iter()
                .for_each(|&(cell, weight)| weights[cell] += sign * weight);
            taken.terms.extend(
                other
                    .terms
                    .iter()
                    .map(|&(cell, weight)| (cell, sign * weight)),
            );
            taken.total += sign * other.total;
            taken.rules.extend(&other.rules);
        }
    }
    rest.add(&taken);
    rest.cells().for_each(|cell| weights[cell] = 0);
    rest
}

fn is_worthwhile(rest: &Equation, layout: &Layout) -> bool {
    let cells: Vec<usize> = rest.cells().collect();
    let is_cage = || {
        rest.is_unweighted()
            && layout.size <= LARGEST_WITH_UNIONS
            && layout.common_houses(&cells).next().is_some()
    };
    !rest.rules.is_empty() && (cells.len() <= MAX_SCATTERED_CELLS || is_cage())
}

/// Long sums that share regions, as neighbouring diagonals do, compete for the high or the low digits.
/// Together they can be far tighter than each alone. Cages say as much through their digit sets.
fn tight_unions(known: &[Equation], layout: &Layout, budget: Budget<'_>) -> Result<Vec<Equation>> {
    let is_long = |equation: &&Equation| {
        !equation.is_cage && equation.is_unweighted() && equation.terms.len() >= MIN_LONG_CELLS
    };
    let long: Vec<&Equation> = known
        .iter()
        .filter(is_long)
        .take(MAX_LONG_EQUATIONS)
        .collect();
    let mut unions = Vec::new();
    for &seed in &long {
        budget.check_time()?;
        let mut growing = seed.clone();
        let mut tightest: Option<Equation> = None;
        for _ in 0..4 {
            let joined = long
                .iter()
                .filter(|other| {
                    other
                        .terms
                        .iter()
                        .all(|term| growing.terms.binary_search(term).is_err())
                })
                .map(|other| {
                    let mut union: Equation = growing.clone();
                    union.add(other);
                    union
                });
            let Some(union): Option<Equation> = joined.min_by_key(|union| union.slack(layout))
            else {
                break;
            };
            if union.slack(layout)
                <= tightest
                    .as_ref()
                    .map_or(seed.slack(layout) + EXTRA_SLACK, |e| e.slack(layout))
                    .min(MAX_SLACK)
            {
                tightest = Some(union.clone());
            }
            growing = union;
        }
        unions.extend(tightest);
    }
    Ok(unions)
}

/// Runs of rows, runs of columns, and pairs of regions that touch, as lists of houses.
fn areas(layout: &Layout) -> Vec<Vec<usize>> {
    let size = layout.size;
    let mut areas: Vec<Vec<usize>> = (0..layout.houses.len()).map(|house| vec![house]).collect();
    if size > LARGEST_WITH_UNIONS {
        return areas;
    }
    for (first, length) in
        (0..2 * size).flat_map(|first| (2..=size - first % size).map(move |length| (first, length)))
    {
        areas.push((first..first + length).collect());
    }
    let touch = |one: usize, other: usize| {
        let are_neighbours =
            |a: usize, b: usize| (a / size).abs_diff(b / size) + (a % size).abs_diff(b % size) == 1;
        layout.houses[one]
            .iter()
            .any(|&a| layout.houses[other].iter().any(|&b| are_neighbours(a, b)))
    };
    for one in 2 * size..layout.houses.len() {
        areas.extend(
            (one + 1..layout.houses.len())
                .filter(|&other| touch(one, other))
                .map(|other| vec![one, other]),
        );
    }
    areas
}
