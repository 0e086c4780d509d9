//! Chooses a propagator for each constraint, and works out its tables.

use super::graph::Graph;
use super::mask::{self, Mask};
use super::peers::Peers;
use super::propagator::{Kind, Propagator};
use super::sums::{EqualSums, Part, Side};
use crate::budget::Budget;
use crate::deduce::layout::CellIndex;
use crate::deduce::rules::{Automaton, Constraint, Sum, Term, digit_sets};
use crate::error::Result;
use crate::puzzle::DigitSet;

pub(crate) struct Compiler<'a> {
    pub(crate) size: usize,
    /// What the propagators may take for granted: these cells differ, and hold these candidates.
    pub(crate) peers: &'a Peers,
    pub(crate) digits: &'a [Mask],
    pub(crate) budget: Budget<'a>,
}

impl Compiler<'_> {
    /// `None`: the constraint says no more than that some cells are peers.
    pub(crate) fn compile(&self, constraint: &Constraint) -> Result<Option<Propagator>> {
        let (cells, kind) = match constraint {
            Constraint::Allowed(cell, allowed) => {
                (vec![*cell], Kind::Allowed(mask::of_set(**allowed)))
            }
            Constraint::Distinct(cells) if cells.len() < 3 => return Ok(None),
            Constraint::Distinct(cells) => (cells.clone(), Kind::Distinct),
            Constraint::Pair(one, other, relation) => {
                return Ok(Some(self.pair(*one, *other, relation.as_ref())));
            }
            Constraint::OneOfSets(cells, sets) => (cells.clone(), Kind::Sets(masks(sets))),
            Constraint::OneOfPatterns(cells, patterns) => {
                let patterns = patterns.iter().flat_map(|pattern| masks(pattern));
                (cells.clone(), Kind::Patterns(patterns.collect()))
            }
            Constraint::EqualSums(sums) if sums.len() < 2 => return Ok(None),
            Constraint::EqualSums(sums) => return Ok(Some(self.sums(sums))),
            Constraint::Sequence(cells, automaton) => {
                (cells.clone(), self.graph(cells, automaton.as_ref())?)
            }
        };
        Ok(Some(Propagator { cells, kind }))
    }

    /// For use without a network, which would take placed digits from the peers.
    pub(crate) fn compile_alone(&self, constraint: &Constraint) -> Result<Option<Propagator>> {
        let Constraint::Distinct(cells) = constraint else {
            return self.compile(constraint);
        };
        let are_peers = cells.iter().enumerate().all(|(place, &one)| {
            cells[..place]
                .iter()
                .all(|&other| self.peers.differ(one, other))
        });
        Ok((!are_peers).then(|| Propagator {
            cells: cells.clone(),
            kind: Kind::DistinctAlone,
        }))
    }

    fn pair(
        &self,
        one: CellIndex,
        other: CellIndex,
        relation: &dyn Fn(u16, u16) -> bool,
    ) -> Propagator {
        let mut partners = vec![0; self.size];
        for digit in mask::digits(self.digits[one]) {
            let mut options = self.digits[other];
            if one == other {
                options = mask::only(digit);
            } else if self.peers.differ(one, other) {
                options &= !mask::only(digit);
            }
            for with in mask::digits(options) {
                partners[usize::from(digit - 1)] |= Mask::from(relation(digit, with)) << (with - 1);
            }
        }
        Propagator {
            cells: vec![one, other],
            kind: Kind::Pair(partners),
        }
    }

    fn graph(&self, cells: &[CellIndex], automaton: &dyn Automaton) -> Result<Kind> {
        let digits: Vec<_> = cells.iter().map(|&cell| self.digits[cell]).collect();
        let sets: Vec<_> = digits.iter().map(|&digits| mask::to_set(digits)).collect();
        let layers = automaton.unroll(&sets, &|bytes| self.budget.check(bytes as u64))?;
        Ok(Kind::Graph(Graph::new(&layers, &digits)))
    }

    fn sums(&self, sums: &[Sum]) -> Propagator {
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
                ([Part { weight: 1, .. }], []) => self.sets(&cells, total),
                ([], [Part { weight: 1, .. }]) => self.sets(&cells, -total),
                _ => None,
            };
            if let Some(sets) = sets {
                return Propagator {
                    cells,
                    kind: Kind::Sets(masks(&sets)),
                };
            }
        }
        Propagator {
            cells,
            kind: Kind::Sums(EqualSums(sides)),
        }
    }

    fn sets(&self, cells: &[CellIndex], total: i64) -> Option<Vec<DigitSet>> {
        let pool = cells.iter().fold(0, |pool, &cell| pool | self.digits[cell]);
        digit_sets::with_sum(mask::to_set(pool), cells.len(), total..=total)
    }

    /// Cuts a sum into parts of cells that differ, and adds the cells to `cells` in that order.
    fn side(&self, sum: &Sum, cells: &mut Vec<CellIndex>) -> Side {
        let mut parts = Vec::new();
        let mut left = sum.terms.clone();
        while !left.is_empty() {
            let places = self.largest_part(&left, sum.is_distinct);
            let start = cells.len();
            let weight = left[places[0]].weight;
            for &place in places.iter().rev() {
                cells.push(left.remove(place).cell);
            }
            parts.push(Part {
                cells: start..cells.len(),
                weight,
            });
        }
        Side {
            constant: sum.constant,
            parts,
        }
    }

    /// The places, in rising order, of many terms that have one weight and must differ.
    fn largest_part(&self, terms: &[Term], are_distinct: bool) -> Vec<usize> {
        /// Starting from more terms seldom finds a larger part.
        const SEEDS: usize = 8;
        let mut largest = Vec::new();
        for seed in 0..terms.len().min(SEEDS) {
            let mut part = vec![seed];
            for (place, term) in terms.iter().enumerate().skip(seed + 1) {
                let differs = |&member: &usize| self.peers.differ(terms[member].cell, term.cell);
                if term.weight == terms[seed].weight && (are_distinct || part.iter().all(differs)) {
                    part.push(place);
                }
            }
            if part.len() > largest.len() {
                largest = part;
            }
            if largest.len() + seed + 1 >= terms.len() {
                break;
            }
        }
        largest
    }
}

fn masks(sets: &[DigitSet]) -> Vec<Mask> {
    sets.iter().map(|&set| mask::of_set(set)).collect()
}
