//! Chooses a propagator for each constraint, and works out its tables.

use std::collections::BTreeSet;

use super::alternatives::Alternatives;
use super::graph::Graph;
use super::occurrences::Occurrences;
use super::sums::{EqualSums, PartRange, Side};
use super::{Filter, Propagator};
use crate::budget::Budget;
use crate::deduce::rules::{Constraint, Counted, Sourced, Sum, Unroll, digit_sets};
use crate::deduce::{CellIndex, Domains, Peers};
use crate::error::Result;
use crate::puzzle::{DigitSet, Mask};

pub(crate) struct Compiler<'a> {
    /// What the propagators may take for granted: these cells differ, and hold these candidates.
    pub(crate) peers: &'a Peers,
    pub(crate) domains: &'a Domains,
    pub(crate) budget: Budget<'a>,
}

impl Compiler<'_> {
    /// Whether the constraints of a board with so many digits get propagators.
    pub(crate) fn handles(size: usize) -> bool {
        size <= Mask::CAPACITY
    }

    /// For constraints that all hold, and whose groups are among the peers. Cheap ones come first.
    pub(in crate::deduce) fn compile_together(
        &self,
        constraints: &[Sourced],
    ) -> Result<Vec<Propagator>> {
        let mut propagators = Vec::new();
        for Sourced { constraint, .. } in constraints {
            if !matches!(constraint, Constraint::Distinct(cells) if cells.len() <= 2) {
                propagators.extend(self.compile(constraint)?);
            }
        }
        propagators.sort_by_key(Propagator::cost);
        // A cage's sets of digits say all that its cells being distinct would.
        let mut with_sets = BTreeSet::new();
        propagators.retain(|propagator| {
            let cells = || BTreeSet::from_iter(propagator.cells.iter().copied());
            match propagator.filter {
                Filter::Sets(_) => drop(with_sets.insert(cells())),
                Filter::Distinct => return !with_sets.contains(&cells()),
                _ => {}
            }
            true
        });
        propagators
            .iter_mut()
            .for_each(|own| own.claims_digits = true);
        Ok(propagators)
    }

    /// `None`: the constraint says nothing, or the board has too many digits.
    pub(crate) fn compile(&self, constraint: &Constraint) -> Result<Option<Propagator>> {
        self.budget.check_time()?;
        let (cells, filter) = match constraint {
            _ if !Self::handles(self.domains.geometry().size) => return Ok(None),
            Constraint::Allowed(cell, allowed) => (vec![*cell], Filter::Allowed(allowed.mask())),
            Constraint::Distinct(cells) => (cells.clone(), Filter::Distinct),
            Constraint::Pair(one, other, relation) => self.pair(*one, *other, relation.as_ref()),
            Constraint::OneOfSets(cells, sets) => (cells.clone(), Filter::Sets(masks(sets))),
            Constraint::OneOfPatterns(cells, patterns) => {
                (cells.clone(), Filter::Patterns(masks(&patterns.concat())))
            }
            Constraint::EqualSums(sums) if sums.len() < 2 => return Ok(None),
            Constraint::EqualSums(sums) => self.sums(sums),
            Constraint::UnequalSums([left, right]) => {
                let negated = right.terms.iter().map(|term| term.times(-1));
                let weights = left
                    .terms
                    .iter()
                    .copied()
                    .chain(negated)
                    .map(|term| term.weight);
                (
                    constraint.cells(),
                    Filter::Avoids(weights.collect(), right.constant - left.constant),
                )
            }
            Constraint::Occurrences(cells, allowed) => {
                let bit_of = |cell: &CellIndex| {
                    cells
                        .iter()
                        .position(|own| own == cell)
                        .map_or(0, |at| 1 << at)
                };
                let as_bits = |parts: Vec<Vec<_>>| {
                    parts
                        .iter()
                        .map(|part| part.iter().map(bit_of).sum())
                        .collect()
                };
                let partitions = self.domains.geometry().partitions(cells).map(as_bits);
                (
                    cells.clone(),
                    Filter::Occurrences(Box::new(Occurrences {
                        allowed: allowed.clone(),
                        partitions,
                    })),
                )
            }
            Constraint::AnyOf(alternatives) => self.any_of(constraint.cells(), alternatives)?,
            Constraint::Connected(area, digits) => (
                area.cells.clone(),
                Filter::Connected(area.neighbours.clone(), digits.mask()),
            ),
            Constraint::Regions(area, _) => {
                let count = self.domains.geometry().size_at(area.cells[0]);
                (
                    constraint.cells(),
                    Filter::Regions(area.neighbours.clone(), count),
                )
            }
            Constraint::Counts(_, offset, Counted::Distinct(_)) => {
                (constraint.cells(), Filter::CountDistinct(*offset))
            }
            Constraint::Counts(_, offset, Counted::Matches(_, arms)) => (
                constraint.cells(),
                Filter::CountMatches(*offset, arms.iter().map(Vec::len).collect()),
            ),
            Constraint::Sequence(cells, automaton) => {
                (cells.clone(), self.graph(cells, automaton.as_ref())?)
            }
        };
        Ok(Some(Propagator {
            cells,
            claims_digits: false,
            filter,
        }))
    }

    /// `cells` are those of all alternatives, in rising order.
    fn any_of(
        &self,
        cells: Vec<CellIndex>,
        alternatives: &[Vec<Constraint>],
    ) -> Result<(Vec<CellIndex>, Filter)> {
        let mut compiled = Vec::new();
        for alternative in alternatives {
            let mut propagators = Vec::new();
            for constraint in alternative {
                propagators.extend(self.compile(constraint)?);
            }
            propagators.sort_by_key(Propagator::cost);
            for cell in propagators.iter_mut().flat_map(|own| &mut own.cells) {
                *cell = cells.partition_point(|known| known < cell);
            }
            compiled.push(propagators);
        }
        Ok((cells, Filter::AnyOf(Alternatives(compiled))))
    }

    fn pair(
        &self,
        one: CellIndex,
        other: CellIndex,
        relation: &dyn Fn(u16, u16) -> bool,
    ) -> (Vec<CellIndex>, Filter) {
        let mut partners = vec![Mask::EMPTY; self.domains.geometry().size];
        let must_differ = self.peers.differ(one, other);
        for digit in self.domains.mask(one).iter() {
            let mut options = self.domains.mask(other) - Mask::only(digit).only_if(must_differ);
            if one == other {
                options = Mask::only(digit);
            }
            partners[usize::from(digit - 1)] = options
                .iter()
                .filter(|&with| relation(digit, with))
                .collect();
        }
        (vec![one, other], Filter::Pair(partners))
    }

    fn graph(&self, cells: &[CellIndex], automaton: &dyn Unroll) -> Result<Filter> {
        let sets: Vec<DigitSet> = cells.iter().map(|&cell| self.domains.get(cell)).collect();
        let levels = automaton.unroll(&sets, &|bytes| self.budget.check(bytes as u64))?;
        Ok(Filter::Graph(Graph::new(&levels, &masks(&sets))))
    }

    fn sums(&self, sums: &[Sum]) -> (Vec<CellIndex>, Filter) {
        let mut cells = Vec::new();
        let sides: Vec<_> = sums.iter().map(|sum| self.side(sum, &mut cells)).collect();
        if let [left, right] = sums {
            let total = right.constant - left.constant;
            let negated = right.terms.iter().map(|term| term.times(-1));
            let terms: Vec<_> = left.terms.iter().copied().chain(negated).collect();
            if let [one, other] = terms[..] {
                let is_distinct = left.is_distinct;
                let adds_up = |a, b| {
                    one.weight * i64::from(a) + other.weight * i64::from(b) == total
                        && !(is_distinct && a == b)
                };
                return self.pair(one.cell, other.cell, &adds_up);
            }
            let sets = match (&sides[0].parts[..], &sides[1].parts[..]) {
                ([PartRange { weight: 1, .. }], []) => self.sets(&cells, total),
                ([], [PartRange { weight: 1, .. }]) => self.sets(&cells, -total),
                _ => None,
            };
            if let Some(sets) = sets {
                return (cells, Filter::Sets(masks(&sets)));
            }
        }
        (cells, Filter::Sums(EqualSums(sides)))
    }

    fn sets(&self, cells: &[CellIndex], total: i64) -> Option<Vec<DigitSet>> {
        let pool = cells
            .iter()
            .fold(Mask::EMPTY, |pool, &cell| pool | self.domains.mask(cell));
        digit_sets::with_sum(pool.widened(), cells.len(), total..=total)
    }

    /// Adds the sum's cells to `cells`, part by part.
    fn side(&self, sum: &Sum, cells: &mut Vec<CellIndex>) -> Side {
        let mut parts = Vec::new();
        for part in sum.parts(self.peers) {
            let start = cells.len();
            cells.extend(part.cells);
            parts.push(PartRange {
                cells: start..cells.len(),
                weight: part.weight,
            });
        }
        Side {
            constant: sum.constant,
            parts,
        }
    }
}

fn masks(sets: &[DigitSet]) -> Vec<Mask> {
    sets.iter().map(|set| set.mask()).collect()
}
