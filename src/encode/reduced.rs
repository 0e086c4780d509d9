//! The grid's own rules, stated over the candidates that presolve left.
//!
//! Each segment has a literal for "the digit is in here", and each house has exactly one such
//! segment for each digit; any other group has at most one.
//! Two cells of a segment need no clause between them: they lie in different
//! crossing segments of their region.

use std::sync::Arc;

use super::choices::Choices;
use super::cnf::Cnf;
use super::equivalences::Equivalences;
use super::priorities::Priorities;
use super::segments::Segments;
use super::tuning::{COUNTING, COUNTING_IF_SMALL, MOST_VARIABLES_IF_SMALL, PAIRWISE_LIMIT};
use crate::budget::Budget;
use crate::deduce::Geometry;
use crate::error::Result;
use crate::lists::Lists;
use crate::minisat::{Formula, RawLit};

const GROUPS_PER_BUDGET_CHECK: usize = 4096;

/// A low estimate of the formula's size, from the number of candidates in each cell.
pub(super) fn estimate_bytes(candidate_counts: impl Iterator<Item = usize>) -> u64 {
    let cell_bytes = |count| {
        let in_cell = if count <= PAIRWISE_LIMIT {
            count * (count - 1) / 2
        } else {
            2 * count
        };
        let pairs = (in_cell + 2 * count) as u64;
        Formula::bytes_for(count as u64, pairs, 2 * pairs + 3 * count as u64)
    };
    candidate_counts
        .filter(|&count| count > 1)
        .map(cell_bytes)
        .sum()
}

/// The constraints of one grid, collected over draft literals before equivalent ones are merged.
#[derive(Debug, Default)]
pub(super) struct GridEncoder {
    /// The segments are those of this geometry, and are kept while puzzles share it.
    geometry: Option<Arc<Geometry>>,
    segments: Segments,
    equivalences: Equivalences,
    segment_lits: Choices,
    /// The negation of a segment's literal for a digit, then its cells' literals for that digit.
    definitions: Lists<RawLit>,
    exactly_ones: Lists<RawLit>,
    at_most_ones: Lists<RawLit>,
    by_digit: ByDigit,
    priorities: Priorities,
}

impl GridEncoder {
    /// Fills `cells` with a literal for each candidate, and `cnf` anew with the rules. A digit that is
    /// alone in its cell must already be gone from the other cells of its houses.
    pub(super) fn encode(
        &mut self,
        geometry: &Arc<Geometry>,
        candidates: impl Iterator<Item = impl Iterator<Item = u16>>,
        budget: Budget<'_>,
        cells: &mut Choices,
        cnf: &mut Cnf,
    ) -> Result<()> {
        if !self
            .geometry
            .as_ref()
            .is_some_and(|known| Arc::ptr_eq(known, geometry))
        {
            self.geometry = Some(Arc::clone(geometry));
            self.segments = Segments::of(geometry);
        }
        cnf.clear();
        self.at_most_ones.clear();
        self.equivalences.clear();
        self.definitions.clear();
        self.exactly_ones.clear();
        cells.assign(candidates, || self.equivalences.new_lit());
        self.collect_constraints(geometry.size, cells);
        budget.check_time()?;

        let renamed = self.equivalences.number(cnf);
        for lits in [
            cells.all_lits_mut(),
            self.segment_lits.all_lits_mut(),
            self.at_most_ones.items_mut(),
            self.definitions.items_mut(),
            self.exactly_ones.items_mut(),
        ] {
            for lit in lits.iter_mut().filter(|lit| !lit.is_constant()) {
                *lit = lit.renamed(renamed);
            }
        }
        self.priorities.give(
            geometry.size,
            &self.exactly_ones,
            &self.definitions,
            cnf.formula_mut(),
        );
        for (index, lits) in self.exactly_ones.iter().enumerate() {
            cnf.exactly_one(lits);
            if (index + 1) % GROUPS_PER_BUDGET_CHECK == 0 {
                budget.check(cnf.bytes())?;
            }
        }
        for lits in self.at_most_ones.iter() {
            cnf.at_most_one(lits);
            budget.check(cnf.bytes())?;
        }
        for definition in self.definitions.iter() {
            cnf.formula_mut()
                .define_any(!definition[0], &definition[1..]);
        }
        budget.check(cnf.bytes())
    }

    /// Adds that a segment holds as many digits as it has cells. That follows from the rest, but
    /// only by counting, at which MiniSat is poor.
    pub(super) fn count_segment_digits(
        &self,
        cells: &Choices,
        budget: Budget<'_>,
        cnf: &mut Cnf,
    ) -> Result<()> {
        let is_small = cnf.formula().variables() <= MOST_VARIABLES_IF_SMALL;
        let most = if is_small {
            COUNTING_IF_SMALL
        } else {
            COUNTING
        };
        let mut negated = Vec::new();
        for (index, segment) in self.segments.cells.iter().enumerate() {
            let open = segment
                .iter()
                .filter(|&&cell| cells.lits(cell).len() > 1)
                .count();
            let lits = self.segment_lits.lits(index);
            if open < 2 {
                continue;
            }
            if most.at_most > 0 {
                negated.clear();
                negated.extend(lits.iter().map(|&lit| !lit));
                cnf.one_of_any(open + 1, &negated, most.at_most);
            }
            cnf.one_of_any((lits.len() + 1).saturating_sub(open), lits, most.at_least);
        }
        budget.check(cnf.bytes())
    }

    fn collect_constraints(&mut self, size: usize, cells: &Choices) {
        let Self {
            equivalences,
            segments,
            segment_lits,
            at_most_ones,
            definitions,
            exactly_ones,
            by_digit,
            ..
        } = self;
        by_digit.resize(size);
        segment_lits.clear();
        for segment in &segments.cells {
            by_digit.visit(cells, segment, |digit, lits| {
                if let [only] = *lits {
                    segment_lits.push(digit, only);
                    return;
                }
                let inside = equivalences.new_lit();
                definitions.push([!inside].into_iter().chain(lits.iter().copied()));
                segment_lits.push(digit, inside);
            });
            segment_lits.end_place();
        }
        let mut exactly_one = |lits: &[RawLit]| match *lits {
            [RawLit::TRUE] => {}
            [one, other] if equivalences.merge(one, !other) => {}
            _ => exactly_ones.push(lits.iter().copied()),
        };
        for cell in 0..cells.place_count() {
            exactly_one(cells.lits(cell));
        }
        for partition in &segments.partitions {
            by_digit.visit(segment_lits, &partition.segments, |_, lits| {
                if partition.is_house {
                    exactly_one(lits)
                } else {
                    at_most_ones.push(lits.iter().copied())
                }
            });
        }
    }
}

/// Sorts the literals of some places into one list for each digit.
#[derive(Debug, Default)]
struct ByDigit {
    size: usize,
    counts: Vec<usize>,
    lits: Vec<RawLit>,
}

impl ByDigit {
    fn resize(&mut self, size: usize) {
        self.size = size;
        self.counts.resize(size, 0);
        self.lits.resize(size * size, RawLit::FALSE);
    }

    /// Calls `each` with every digit that is still open in `places`, and its literals there.
    fn visit(&mut self, choices: &Choices, places: &[usize], mut each: impl FnMut(u16, &[RawLit])) {
        for &place in places {
            for (digit, lit) in choices.of(place) {
                let slot = usize::from(digit - 1);
                self.lits[slot * self.size + self.counts[slot]] = lit;
                self.counts[slot] += usize::from(!lit.is_constant());
            }
        }
        for (chunk, counts) in self.counts.chunks_mut(64).enumerate() {
            // A mask saves a branch for each digit, which the processor could not predict.
            let mut open = 0_u64;
            for &count in counts.iter().rev() {
                open = open << 1 | u64::from(count > 0);
            }
            while open != 0 {
                let bit = open.trailing_zeros() as usize;
                let slot = 64 * chunk + bit;
                let count = std::mem::take(&mut counts[bit]);
                each(slot as u16 + 1, &self.lits[slot * self.size..][..count]);
                open &= open - 1;
            }
        }
    }
}
