use super::constraint::{Constraint, Sourced, Sum};
use crate::encode::layout::Layout;

/// Weighted digits that add up to a total, and the rules that this follows from.
#[derive(Clone, Default)]
pub(super) struct Equation {
    /// Cells in rising order, each with a weight other than 0.
    pub(super) terms: Vec<(usize, i64)>,
    pub(super) total: i64,
    pub(super) rules: Vec<usize>,
    pub(super) is_cage: bool,
}

impl Equation {
    /// For cells that hold every digit equally often.
    pub(super) fn of_houses(cells: impl Iterator<Item = usize>, size: usize) -> Self {
        let mut equation = Self::default();
        equation.add_terms(cells.map(|cell| (cell, 1)), 1);
        Self {
            total: (equation.terms.len() * (size + 1) / 2) as i64,
            ..equation
        }
    }

    pub(super) fn all_in(Sourced { constraint, rules }: &Sourced, size: usize) -> Vec<Self> {
        let equal = |pair: &[Sum]| {
            let mut equation = Self {
                total: pair[1].constant - pair[0].constant,
                rules: rules.clone(),
                ..Self::default()
            };
            equation.is_cage = pair[0].is_distinct;
            equation.add_terms(pair[0].terms.iter().copied(), 1);
            equation.add_terms(pair[1].terms.iter().copied(), -1);
            equation
        };
        match constraint {
            Constraint::EqualSums(sums) => sums.windows(2).map(equal).collect(),
            Constraint::Distinct(cells) if cells.len() == size => {
                vec![Self {
                    rules: rules.clone(),
                    ..Self::of_houses(cells.iter().copied(), size)
                }]
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.add_terms(other.terms.iter().copied(), 1);
        self.total += other.total;
        self.rules.extend(&other.rules);
    }

    fn add_terms(&mut self, terms: impl Iterator<Item = (usize, i64)>, sign: i64) {
        self.terms
            .extend(terms.map(|(cell, weight)| (cell, sign * weight)));
        self.terms.sort_by_key(|&(cell, _)| cell);
        self.terms.dedup_by(|(cell, weight), (earlier, sum)| {
            *sum += if cell == earlier { *weight } else { 0 };
            cell == earlier
        });
        self.terms.retain(|&(_, weight)| weight != 0);
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = usize> {
        self.terms.iter().map(|&(cell, _)| cell)
    }

    pub(super) fn is_unweighted(&self) -> bool {
        !self.terms.is_empty() && self.terms.iter().all(|&(_, weight)| weight == 1)
    }

    /// For an unweighted equation, how far the total is from the least or the most that its cells can
    /// reach, given that the cells of a region differ.
    pub(super) fn slack(&self, layout: &Layout) -> i64 {
        let mut in_region = vec![0; layout.houses.len()];
        let mut rank = |cell| {
            layout.region_house(cell).map_or(1, |house| {
                in_region[house] += 1;
                in_region[house]
            })
        };
        let least: i64 = self.cells().map(&mut rank).sum();
        let most = (self.terms.len() * (layout.size + 1)) as i64 - least;
        (self.total - least).min(most - self.total)
    }

    pub(super) fn into_constraint(self) -> Sourced {
        let side = |sign: i64| {
            let terms = self
                .terms
                .iter()
                .map(|&(cell, weight)| (cell, sign * weight))
                .filter(|&(_, weight)| weight > 0);
            Sum {
                terms: terms.collect(),
                constant: (-sign * self.total).max(0),
                is_distinct: false,
            }
        };
        Sourced {
            constraint: Constraint::EqualSums(vec![side(1), side(-1)]),
            rules: self.rules,
        }
    }
}
