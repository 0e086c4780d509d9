//! The pieces that all rules are made of.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::automaton::Unroll;
use super::patterns::Pattern;
use crate::deduce::Peers;
use crate::deduce::geometry::{CellIndex, GroupIndex};
use crate::deduce::tuning::PART_SEEDS;
use crate::lists::Lists;
use crate::puzzle::DigitSet;

/// Whether two digits may stand in the two cells of a pair, in this order.
pub(crate) type Related = Rc<dyn Fn(u16, u16) -> bool>;

pub(crate) enum Constraint {
    /// The cell holds one of these digits.
    Allowed(CellIndex, Box<DigitSet>),
    /// No digit occurs twice.
    Distinct(Vec<CellIndex>),
    /// The two digits are related.
    Pair(CellIndex, CellIndex, Related),
    /// The cells, which another constraint keeps distinct, hold exactly one of these sets of
    /// digits.
    OneOfSets(Vec<CellIndex>, Vec<DigitSet>),
    /// The cells, which are a house, fit one of these patterns.
    OneOfPatterns(Vec<CellIndex>, Vec<Pattern>),
    /// All these have one value.
    EqualSums(Vec<Sum>),
    /// The two differ.
    UnequalSums([Sum; 2]),
    /// The automaton accepts the digits, read in this order.
    Sequence(Vec<CellIndex>, Box<dyn Unroll>),
    /// All constraints of at least one of these lists hold.
    AnyOf(Vec<Vec<Constraint>>),
    /// The cells that hold one of the digits are one area, and there are some.
    Connected(Area, Box<DigitSet>),
    /// The area's cells are the labels of equal, connected regions, numbered in the order of their
    /// first cells. Within a region, the cells below those labels differ.
    Regions(Area, Vec<CellIndex>),
    /// For each digit from 1, the bits say how often it may occur among these different cells.
    Occurrences(Vec<CellIndex>, Vec<u128>),
    /// The cell's digit is a count plus this.
    Counts(CellIndex, i64, Counted),
}

/// Cells, and for each the places in that list of those that share an edge with it.
#[derive(Clone)]
pub(crate) struct Area {
    pub(crate) cells: Vec<CellIndex>,
    pub(crate) neighbours: Lists<usize>,
}

#[derive(Clone)]
pub(crate) enum Counted {
    /// The cells at the start of each arm that equal the first cell.
    Matches(CellIndex, Vec<Vec<CellIndex>>),
    Distinct(Vec<CellIndex>),
}

impl Constraint {
    pub(crate) fn cells(&self) -> Vec<CellIndex> {
        match self {
            Self::Allowed(cell, _) => vec![*cell],
            Self::Pair(one, other, _) => vec![*one, *other],
            Self::Distinct(cells)
            | Self::OneOfSets(cells, _)
            | Self::OneOfPatterns(cells, _)
            | Self::Occurrences(cells, _)
            | Self::Sequence(cells, _) => cells.clone(),
            Self::AnyOf(alternatives) => {
                let cells = alternatives.iter().flatten().flat_map(Self::cells);
                Vec::from_iter(BTreeSet::from_iter(cells))
            }
            Self::Connected(area, _) => area.cells.clone(),
            Self::Regions(area, below) => [&area.cells[..], below].concat(),
            Self::Counts(counter, _, Counted::Distinct(cells)) => {
                [&[*counter], &cells[..]].concat()
            }
            Self::Counts(counter, _, Counted::Matches(origin, arms)) => {
                [vec![*counter, *origin], arms.concat()].concat()
            }
            Self::EqualSums(sums) => cells_of(sums),
            Self::UnequalSums(sums) => cells_of(sums),
        }
    }
}

fn cells_of(sums: &[Sum]) -> Vec<CellIndex> {
    let terms = sums.iter().flat_map(|sum| &sum.terms);
    terms.map(|term| term.cell).collect()
}

/// A constraint, and the rules that it follows from, as places in the puzzle's list.
pub(crate) struct Sourced {
    pub(crate) constraint: Constraint,
    pub(crate) rules: Vec<usize>,
    /// Whether the other constraints and the houses already say as much.
    pub(crate) is_implied: bool,
    /// For an implied sum, the houses that it adds up.
    pub(crate) houses: Vec<GroupIndex>,
}

/// A cell's digit times a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub(crate) cell: CellIndex,
    pub(crate) weight: i64,
}

impl Term {
    pub(crate) fn of(cell: CellIndex) -> Self {
        Self { cell, weight: 1 }
    }

    pub(crate) fn times(self, factor: i64) -> Self {
        Self {
            weight: factor * self.weight,
            ..self
        }
    }
}

/// A constant plus digits with positive weights.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sum {
    pub(crate) terms: Vec<Term>,
    pub(crate) constant: i64,
    /// Whether the rule itself keeps these cells distinct. Their weights are then 1.
    pub(crate) is_distinct: bool,
}

/// Cells of one weight in a sum, which all differ.
pub(crate) struct Part {
    pub(crate) cells: Vec<CellIndex>,
    pub(crate) weight: i64,
}

impl Sum {
    /// Cuts the terms into few parts, largest first. Different digits have far tighter bounds.
    pub(crate) fn parts(&self, peers: &Peers) -> Vec<Part> {
        let mut left: Vec<Term> = Vec::new();
        for &term in &self.terms {
            match left.iter_mut().find(|earlier| earlier.cell == term.cell) {
                Some(earlier) => earlier.weight += term.weight,
                None => left.push(term),
            }
        }
        if self.is_distinct && !left.is_empty() {
            let cells = left.iter().map(|term| term.cell).collect();
            return vec![Part { cells, weight: 1 }];
        }
        let mut parts = Vec::new();
        while let Some(first) = left.first() {
            let mut largest = Part {
                cells: vec![first.cell],
                weight: first.weight,
            };
            for &Term { cell, weight } in left.iter().take(PART_SEEDS).rev() {
                for group in peers.groups_of(cell) {
                    let is_member = |term: &&Term| {
                        term.weight == weight && group.binary_search(&term.cell).is_ok()
                    };
                    let members = left.iter().filter(is_member);
                    if members.clone().count() >= largest.cells.len() {
                        largest = Part {
                            cells: members.map(|term| term.cell).collect(),
                            weight,
                        };
                    }
                }
            }
            left.retain(|term| !largest.cells.contains(&term.cell));
            parts.push(largest);
        }
        parts
    }

    /// Adds `shift` to every digit of equal sums, and keeps their constants from being negative.
    /// That turns sums of values into sums of digits, and back.
    pub(crate) fn shift_terms(sums: &mut [Self], shift: i64) {
        for sum in sums.iter_mut() {
            sum.constant += shift * sum.terms.iter().map(|term| term.weight).sum::<i64>();
        }
        let lowest = sums.iter().map(|sum| sum.constant).min().unwrap_or(0);
        for sum in sums {
            sum.constant -= lowest;
        }
    }

    pub(super) fn of(cells: &[CellIndex]) -> Self {
        Self {
            terms: cells.iter().copied().map(Term::of).collect(),
            ..Self::default()
        }
    }

    pub(super) fn constant(constant: i64) -> Self {
        Self {
            constant,
            ..Self::default()
        }
    }
}
