//! Sums in a form that can be added and subtracted, so that new sums can be derived from them.

use super::constraint::{Constraint, Sourced, Sum, Term};
use crate::deduce::geometry::{CellIndex, Geometry, GroupIndex};

/// Weighted digits that add up to a total, and the rules that this follows from.
#[derive(Clone, Default)]
pub(super) struct Equation {
    /// Cells in rising order, each with a weight other than 0.
    pub(super) terms: Vec<Term>,
    pub(super) total: i64,
    pub(super) rules: Vec<usize>,
    pub(super) houses: Vec<GroupIndex>,
    pub(super) is_cage: bool,
}

impl Equation {
    /// For cells that hold every digit equally often.
    pub(super) fn of_houses(cells: impl Iterator<Item = CellIndex>, size: usize) -> Self {
        let mut equation = Self::default();
        equation.add_terms(cells.map(Term::of));
        equation.total = (equation.terms.len() * (size + 1) / 2) as i64;
        equation
    }

    /// The equations that a constraint states.
    pub(super) fn all_in(
        Sourced {
            constraint, rules, ..
        }: &Sourced,
        size: usize,
    ) -> Vec<Self> {
        match constraint {
            Constraint::EqualSums(sums) => sums
                .windows(2)
                .map(|pair| Self::between(&pair[0], &pair[1], rules))
                .collect(),
            Constraint::Distinct(cells) if cells.len() == size => {
                let house = Self::of_houses(cells.iter().copied(), size);
                vec![Self {
                    rules: rules.clone(),
                    ..house
                }]
            }
            _ => Vec::new(),
        }
    }

    fn between(left: &Sum, right: &Sum, rules: &[usize]) -> Self {
        let mut equation = Self {
            terms: left.terms.clone(),
            total: right.constant - left.constant,
            rules: rules.to_vec(),
            houses: Vec::new(),
            is_cage: left.is_distinct,
        };
        equation.add_terms(right.terms.iter().map(|term| term.times(-1)));
        equation
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.add_terms(other.terms.iter().copied());
        self.total += other.total;
        self.rules.extend(&other.rules);
    }

    fn add_terms(&mut self, terms: impl Iterator<Item = Term>) {
        self.terms.extend(terms);
        self.terms.sort_by_key(|term| term.cell);
        self.terms.dedup_by(|term, earlier| {
            let is_same_cell = term.cell == earlier.cell;
            if is_same_cell {
                earlier.weight += term.weight;
            }
            is_same_cell
        });
        self.terms.retain(|term| term.weight != 0);
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = CellIndex> {
        self.terms.iter().map(|term| term.cell)
    }

    pub(super) fn is_unweighted(&self) -> bool {
        !self.terms.is_empty() && self.terms.iter().all(|term| term.weight == 1)
    }

    /// The terms and the total, with a sign that an equation and its negation share.
    pub(super) fn canonical(&self) -> (Vec<Term>, i64) {
        let sign = self.terms.first().map_or(1, |term| term.weight.signum());
        let terms = self.terms.iter().map(|term| term.times(sign)).collect();
        (terms, sign * self.total)
    }

    /// For an unweighted equation, how far the total is from the least or the most that its cells
    /// can reach, given that the cells of a region differ.
    pub(super) fn slack(&self, geometry: &Geometry) -> i64 {
        let mut in_region = vec![0; geometry.groups.len()];
        let mut least = 0;
        for cell in self.cells() {
            least += match geometry.region_of(cell) {
                Some(house) => {
                    in_region[house] += 1;
                    in_region[house]
                }
                None => 1,
            };
        }
        let most = (self.terms.len() * (geometry.size + 1)) as i64 - least;
        (self.total - least).min(most - self.total)
    }

    pub(super) fn into_constraint(self) -> Sourced {
        Sourced {
            constraint: Constraint::EqualSums(self.sides()),
            rules: self.rules,
            is_implied: true,
            houses: self.houses,
        }
    }

    pub(super) fn sides(&self) -> Vec<Sum> {
        vec![self.side(1), self.side(-1)]
    }

    /// What stands on the left (1) or on the right (-1), once nothing is negative.
    fn side(&self, sign: i64) -> Sum {
        let signed = self.terms.iter().map(|term| term.times(sign));
        Sum {
            terms: signed.filter(|term| term.weight > 0).collect(),
            constant: (-sign * self.total).max(0),
            is_distinct: false,
        }
    }
}
