//! Sums that follow from the rules' sums and the houses.
//!
//! Neither propagation nor MiniSat can add equations, so neither would find these.

use std::collections::BTreeSet;

use super::constraint::{Constraint, Sourced};
use super::equation::Equation;
use crate::budget::Budget;
use crate::deduce::geometry::{Geometry, GroupIndex};
use crate::deduce::tuning::{
    EXTRA_SLACK, MAX_JOINS, MAX_LONG_EQUATIONS, MAX_SCATTERED_CELLS, MAX_SLACK, MIN_LONG_CELLS,
    MOST_CELLS_FOR_UNIONS, MOST_VALUES_FOR_UNIONS,
};
use crate::error::Result;
use crate::puzzle::GroupKind;

pub(super) fn sums(
    constraints: &[Sourced],
    geometry: &Geometry,
    budget: Budget<'_>,
) -> Result<Vec<Sourced>> {
    let is_sum = |sourced: &Sourced| matches!(sourced.constraint, Constraint::EqualSums(_));
    if !constraints.iter().any(is_sum) {
        return Ok(Vec::new());
    }
    let mut known = Vec::new();
    for sourced in constraints {
        known.extend(Equation::all_in(sourced, geometry.size));
    }
    let mut implied = tight_unions(&known, geometry, budget)?;
    let mut weights = Weights(vec![0; geometry.cell_count()]);
    let mut wholes = Vec::new();
    for area in areas(geometry) {
        let cells = area.iter().flat_map(|&house| &geometry.groups[house].cells);
        let whole = Equation::of_houses(cells.copied(), geometry.size);
        wholes.push(Equation {
            houses: area,
            ..whole
        });
    }
    // A diagonal or an extra region is a house too.
    for sourced in constraints.iter().filter(|sourced| !is_sum(sourced)) {
        wholes.extend(Equation::all_in(sourced, geometry.size));
    }
    for whole in wholes {
        budget.check_time()?;
        let innies = shortened(whole, &known, Outies::Refused, &mut weights);
        let with_outies = shortened(innies.clone(), &known, Outies::Allowed, &mut weights);
        for rest in [innies, with_outies] {
            if is_worthwhile(&rest, geometry) {
                implied.push(rest);
            }
        }
    }
    let mut seen: BTreeSet<_> = known.iter().map(Equation::canonical).collect();
    seen.insert(Equation::default().canonical());
    implied.retain(|equation| seen.insert(equation.canonical()));
    Ok(implied.into_iter().map(Equation::into_constraint).collect())
}

/// Whether a sum that sticks out of an area may be taken away from it.
#[derive(Clone, Copy, PartialEq)]
enum Outies {
    Allowed,
    Refused,
}

/// Each cell's weight in the equation being shortened, for quick look-up. All 0 between uses.
struct Weights(Vec<i64>);

impl Weights {
    /// How much shorter adding `other` times `sign` makes the equation, if it does.
    fn saving(&self, other: &Equation, sign: i64, outies: Outies) -> Option<i64> {
        let mut saved = 0;
        let mut length = 0;
        for term in &other.terms {
            let weight = self.0[term.cell];
            saved += weight.abs() - (weight + sign * term.weight).abs();
            length += term.weight.abs();
        }
        (saved > 0 && (outies == Outies::Allowed || saved == length)).then_some(saved)
    }
}

/// "Innies and outies": takes known sums away from an area's total for as long as that shortens it.
fn shortened(
    mut rest: Equation,
    known: &[Equation],
    outies: Outies,
    weights: &mut Weights,
) -> Equation {
    for term in &rest.terms {
        weights.0[term.cell] = term.weight;
    }
    let mut steps = Vec::new();
    for other in known
        .iter()
        .filter(|other| other.terms != rest.terms || rest.rules.is_empty())
    {
        for sign in [-1, 1] {
            if let Some(saved) = weights.saving(other, sign, outies) {
                steps.push((saved, sign, other));
            }
        }
    }
    steps.sort_by_key(|&(saved, _, _)| -saved);
    let mut taken = Equation::default();
    for (_, sign, other) in steps {
        if weights.saving(other, sign, outies).is_none() {
            continue;
        }
        for term in &other.terms {
            weights.0[term.cell] += sign * term.weight;
            taken.terms.push(term.times(sign));
        }
        taken.total += sign * other.total;
        taken.rules.extend(&other.rules);
    }
    rest.add(&taken);
    for cell in rest.cells() {
        weights.0[cell] = 0;
    }
    rest
}

fn is_worthwhile(rest: &Equation, geometry: &Geometry) -> bool {
    if rest.rules.is_empty() {
        return false;
    }
    let cells: Vec<_> = rest.cells().collect();
    cells.len() <= MAX_SCATTERED_CELLS
        || rest.is_unweighted()
            && geometry.size <= MOST_VALUES_FOR_UNIONS
            && geometry.share_group(&cells)
}

/// Long sums that share regions, as neighbouring diagonals do, compete for the high or the low
/// digits. Together they can be far tighter than each alone. Cages say as much through their digit
/// sets.
fn tight_unions(
    known: &[Equation],
    geometry: &Geometry,
    budget: Budget<'_>,
) -> Result<Vec<Equation>> {
    let is_long =
        |sum: &&Equation| !sum.is_cage && sum.is_unweighted() && sum.terms.len() >= MIN_LONG_CELLS;
    let long: Vec<_> = known
        .iter()
        .filter(is_long)
        .take(MAX_LONG_EQUATIONS)
        .collect();
    let mut unions = Vec::new();
    for &seed in &long {
        budget.check_time()?;
        let mut growing = seed.clone();
        let mut slack_to_beat = (seed.slack(geometry) + EXTRA_SLACK).min(MAX_SLACK);
        let mut tightest = None;
        for _ in 0..MAX_JOINS {
            let Some(union) = tightest_join(&growing, &long, geometry) else {
                break;
            };
            if union.slack(geometry) <= slack_to_beat {
                slack_to_beat = union.slack(geometry);
                tightest = Some(union.clone());
            }
            growing = union;
        }
        unions.extend(tightest);
    }
    Ok(unions)
}

/// The union of `base` with that one of `others`, apart from it, which leaves the least slack.
fn tightest_join(base: &Equation, others: &[&Equation], geometry: &Geometry) -> Option<Equation> {
    let mut unions = Vec::new();
    for other in others {
        let overlaps = other
            .terms
            .iter()
            .any(|term| base.terms.binary_search(term).is_ok());
        if !overlaps {
            let mut union = base.clone();
            union.add(other);
            unions.push(union);
        }
    }
    unions.into_iter().min_by_key(|union| union.slack(geometry))
}

/// Single houses, runs of rows, runs of columns, and pairs of regions that touch.
fn areas(geometry: &Geometry) -> Vec<Vec<GroupIndex>> {
    let mut areas: Vec<_> = geometry.houses().map(|house| vec![house]).collect();
    if geometry.size > MOST_VALUES_FOR_UNIONS || geometry.cell_count() > MOST_CELLS_FOR_UNIONS {
        return areas;
    }
    for first in geometry.houses() {
        let later = first + 1..geometry.parallels(first).end;
        if geometry.kind_of(first) == GroupKind::Region {
            let is_partner =
                |&other: &GroupIndex| geometry.is_house(other) && touch(first, other, geometry);
            areas.extend(later.filter(is_partner).map(|other| vec![first, other]));
        } else {
            let lasts = later.take_while(|&line| geometry.is_house(line));
            areas.extend(lasts.map(|last| (first..=last).collect()));
        }
    }
    areas
}

fn touch(one: GroupIndex, other: GroupIndex, geometry: &Geometry) -> bool {
    let cells = |group: GroupIndex| {
        geometry.groups[group]
            .cells
            .iter()
            .map(|&cell| geometry.cell(cell))
    };
    cells(one).any(|a| {
        cells(other).any(|b| a.row().abs_diff(b.row()) + a.column().abs_diff(b.column()) == 1)
    })
}
