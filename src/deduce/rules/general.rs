//! The general rules, counts and weighted sums, as constraints. Totals here are of digits.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::automaton::Machine;
use super::constraint::Constraint::{self, Allowed, EqualSums, Pair, Sequence, UnequalSums};
use super::constraint::Term;
use super::equation::Equation;
use crate::deduce::geometry::{CellIndex, Geometry};
use crate::deduce::tuning::MOST_TERMS_AVOIDED_EXACTLY;
use crate::puzzle::{Cell, DigitSet, Rule};

pub(super) fn count(cells: Vec<CellIndex>, digits: DigitSet, counts: &[u32]) -> Vec<Constraint> {
    let mut is_allowed = vec![false; cells.len() + 1];
    for &count in counts {
        if let Some(slot) = is_allowed.get_mut(count as usize) {
            *slot = true;
        }
    }
    let counter = DigitCount { digits, is_allowed };
    vec![Sequence(cells, Box::new(counter))]
}

/// Counts of single digits in the same cells, as one constraint, which knows that they add up.
pub(super) fn occurrences(parts: &[Rule], geometry: &Geometry) -> Option<Constraint> {
    let [Rule::Count { cells: shared, .. }, _, ..] = parts else {
        return None;
    };
    let mut allowed = vec![u128::MAX; geometry.size];
    for part in parts {
        let Rule::Count {
            cells,
            digits,
            counts,
        } = part
        else {
            return None;
        };
        let [value] = digits[..] else {
            return None;
        };
        let digit = geometry
            .board()
            .digit_of(value)
            .filter(|_| cells == shared)?;
        allowed[usize::from(digit) - 1] &= counts.iter().fold(0, |bits, &count| {
            bits | 1_u128.checked_shl(count).unwrap_or(0)
        });
    }
    let is_plain =
        shared.len() < u128::BITS as usize && BTreeSet::from_iter(shared).len() == shared.len();
    is_plain.then(|| Constraint::Occurrences(geometry.indices_of(shared.iter().copied()), allowed))
}

pub(super) fn weighted_sum(
    terms: &[(Cell, i32)],
    total: i64,
    geometry: &Geometry,
) -> Vec<Constraint> {
    let equation = Equation {
        terms: merged(terms, geometry),
        total,
        ..Equation::default()
    };
    match equation.terms[..] {
        [term] => {
            let fits = |&digit: &u16| term.weight * i64::from(digit) == equation.total;
            let digits = DigitSet::up_to(geometry.size).iter().filter(fits);
            vec![Allowed(term.cell, Box::new(digits.collect()))]
        }
        _ => vec![EqualSums(equation.sides())],
    }
}

pub(super) fn forbidden_sum(
    terms: &[(Cell, i32)],
    total: i64,
    geometry: &Geometry,
) -> Vec<Constraint> {
    let terms = merged(terms, geometry);
    if let [one, other] = terms[..] {
        let misses = move |a, b| one.weight * i64::from(a) + other.weight * i64::from(b) != total;
        return vec![Pair(one.cell, other.cell, Rc::new(misses))];
    }
    if terms.len() > MOST_TERMS_AVOIDED_EXACTLY {
        let sides = Equation {
            terms,
            total,
            ..Equation::default()
        }
        .sides();
        return Vec::from_iter(sides.try_into().map(UnequalSums));
    }
    let cells = terms.iter().map(|term| term.cell).collect();
    vec![Sequence(cells, Box::new(Avoid { terms, total }))]
}

/// One term for each cell. If all weights cancel, one term of weight 0 keeps the rule in its place.
fn merged(terms: &[(Cell, i32)], geometry: &Geometry) -> Vec<Term> {
    let mut weights = BTreeMap::new();
    for &(cell, weight) in terms {
        *weights.entry(geometry.index_of(cell)).or_insert(0) += i64::from(weight);
    }
    let mut merged = Vec::new();
    for (cell, weight) in weights {
        if weight != 0 {
            merged.push(Term { cell, weight });
        }
    }
    if merged.is_empty() {
        merged.push(Term::of(geometry.index_of(terms[0].0)).times(0));
    }
    merged
}

/// Counts the digits of a set.
struct DigitCount {
    digits: DigitSet,
    /// Indexed by the count.
    is_allowed: Vec<bool>,
}

impl Machine for DigitCount {
    type State = usize;

    fn starts(&self) -> Vec<usize> {
        vec![0]
    }

    fn step(&self, count: usize, _: usize, digit: u16) -> Option<usize> {
        Some(count + usize::from(self.digits.contains(digit)))
    }

    fn accepts(&self, count: usize) -> bool {
        self.is_allowed[count]
    }
}

/// Keeps a running sum, which must not end at the total.
struct Avoid {
    terms: Vec<Term>,
    total: i64,
}

impl Machine for Avoid {
    type State = i64;

    fn starts(&self) -> Vec<i64> {
        vec![0]
    }

    fn step(&self, sum: i64, position: usize, digit: u16) -> Option<i64> {
        Some(sum + self.terms[position].weight * i64::from(digit))
    }

    fn accepts(&self, sum: i64) -> bool {
        sum != self.total
    }
}
