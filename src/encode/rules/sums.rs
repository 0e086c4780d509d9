//! Sums. Distinct cells with a known total become a choice of digit sets. Anything else becomes a
//! tree of order-encoded adders, whose leaves are the groups of cells that must differ.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::constraint::Sum;
use super::digit_sets;
use super::ladder::Ladder;
use super::writer::Writer;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

/// Where the total is not known, more digit sets than this cost more than they deduce.
const MAX_SETS_OF_OPEN_TOTAL: usize = 20;

type Range = RangeInclusive<i64>;

/// Cells of one weight that all differ.
#[derive(Clone)]
struct Part {
    cells: Vec<usize>,
    weight: i64,
}

/// A sum with its known digits moved into the constant.
struct Split {
    parts: Vec<Part>,
    constant: i64,
}

impl Writer<'_> {
    pub(super) fn equal_sums(&mut self, sums: &[Sum]) -> Result<()> {
        if sums.len() < 2 {
            return Ok(());
        }
        let sides: Vec<Split> = sums.iter().map(|sum| self.split(sum)).collect();
        let range = sides
            .iter()
            .map(|side| shifted(&self.range_of(&side.parts), side.constant))
            .fold(0..=i64::MAX, overlap);
        if range.is_empty() {
            self.cnf.clause([]);
            return Ok(());
        }
        if self.write_as_pair(&sides) {
            return Ok(());
        }
        let mut first = None;
        for side in &sides {
            let ladder = self
                .total(&side.parts, shifted(&range, -side.constant))?
                .scaled(1, side.constant);
            match &first {
                Some(first) => self.equate(first, &ladder),
                None => first = Some(ladder),
            }
        }
        Ok(())
    }

    /// An equation with two open cells is best said digit by digit.
    fn write_as_pair(&mut self, sides: &[Split]) -> bool {
        let [left, right] = sides else { return false };
        let terms = |side: &Split, sign| -> Vec<(usize, i64)> {
            side.parts
                .iter()
                .flat_map(|part| {
                    part.cells
                        .iter()
                        .map(move |&cell| (cell, sign * part.weight))
                })
                .collect()
        };
        let [(one, one_weight), (other, other_weight)] =
            [terms(left, 1), terms(right, -1)].concat()[..]
        else {
            return false;
        };
        let total = right.constant - left.constant;
        self.pair(one, other, &|a, b| {
            one_weight * i64::from(a) + other_weight * i64::from(b) == total
        });
        sides
            .iter()
            .flat_map(|side| &side.parts)
            .all(|part| part.cells.len() == 1)
    }

    fn split(&self, sum: &Sum) -> Split {
        let mut constant = sum.constant;
        let mut weights = BTreeMap::new();
        let mut open = Vec::new();
        for &(cell, weight) in &sum.terms {
            match self.candidates(cell).single() {
                Some(digit) if !sum.is_distinct => constant += weight * i64::from(digit),
                _ => {
                    *weights.entry(cell).or_insert_with(|| {
                        open.push(cell);
                        0
                    }) += weight
                }
            }
        }
        let mut parts = Vec::new();
        while !open.is_empty() {
            let largest_at = |&cell: &usize| -> Vec<usize> {
                let peers = |house: Option<usize>| -> Vec<usize> {
                    let is_peer = |other: &usize| {
                        weights[other] == weights[&cell]
                            && (sum.is_distinct
                                || self
                                    .layout
                                    .common_houses(&[*other])
                                    .any(|own| Some(own) == house))
                    };
                    open.iter().copied().filter(is_peer).collect()
                };
                self.layout
                    .common_houses(&[cell])
                    .map(Some)
                    .map(peers)
                    .max_by_key(Vec::len)
                    .unwrap_or_default()
            };
            let cells = open
                .iter()
                .take(32)
                .rev()
                .map(largest_at)
                .max_by_key(Vec::len)
                .unwrap_or_default();
            open.retain(|cell| !cells.contains(cell));
            parts.push(Part {
                weight: weights[&cells[0]],
                cells,
            });
        }
        Split { parts, constant }
    }

    fn range_of(&self, parts: &[Part]) -> Range {
        let (mut lowest, mut highest) = (0, 0);
        for Part { cells, weight } in parts {
            let pool: Vec<i64> = self
                .candidates_of_all(cells)
                .iter()
                .map(i64::from)
                .collect();
            let own = |pick: fn(DigitSet) -> Option<u16>| -> i64 {
                cells
                    .iter()
                    .map(|&cell| i64::from(pick(self.candidates(cell)).unwrap_or(0)))
                    .sum()
            };
            lowest +=
                weight * own(|set| set.iter().next()).max(pool.iter().take(cells.len()).sum());
            highest += weight
                * own(|set| set.iter().last()).min(pool.iter().rev().take(cells.len()).sum());
        }
        lowest..=highest
    }

    /// The total of the parts, which is required to lie in `range`.
    fn total(&mut self, parts: &[Part], range: Range) -> Result<Ladder> {
        let range = overlap(range, self.range_of(parts));
        match parts {
            _ if range.is_empty() => Ok(self.new_ladder([])),
            [] => Ok(Ladder::constant(0)),
            [Part { cells, weight }] => {
                let unweighted = (range.start() + weight - 1) / weight..=range.end() / weight;
                Ok(self
                    .total_of_distinct(cells, unweighted, true)?
                    .scaled(*weight, 0))
            }
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let one = self.total(left, leaving(&range, self.range_of(right)))?;
                let other = self.total(right, leaving(&range, self.range_of(left)))?;
                self.add(&one, &other, &range)
            }
        }
    }

    fn total_of_distinct(
        &mut self,
        cells: &[usize],
        range: Range,
        may_use_sets: bool,
    ) -> Result<Ladder> {
        let reach = |writer: &Self, cells: &[usize]| {
            writer.range_of(&[Part {
                cells: cells.to_vec(),
                weight: 1,
            }])
        };
        let range = overlap(range, reach(self, cells));
        if let [cell] = *cells {
            let ladder = self.cell_ladder(cell);
            self.cnf.clause([ladder.at_least(*range.start())]);
            self.cnf.clause([!ladder.at_least(range.end() + 1)]);
            return Ok(ladder);
        }
        let is_fixed = range.start() == range.end();
        let sets = may_use_sets
            .then(|| {
                digit_sets::with_sum(self.candidates_of_all(cells), cells.len(), range.clone())
            })
            .flatten()
            .filter(|sets| is_fixed || sets.len() <= MAX_SETS_OF_OPEN_TOTAL);
        let options = sets.map(|sets| self.one_of_sets(cells, sets));
        if options.is_some() && is_fixed {
            return Ok(Ladder::constant(*range.start()));
        }
        let (left, right) = cells.split_at(cells.len() / 2);
        let one = self.total_of_distinct(left, leaving(&range, reach(self, right)), false)?;
        let other = self.total_of_distinct(right, leaving(&range, reach(self, left)), false)?;
        let total = self.add(&one, &other, &range)?;
        options
            .into_iter()
            .for_each(|options| self.tie_to_sets(&total, &options));
        Ok(total)
    }

    fn tie_to_sets(&mut self, total: &Ladder, options: &[(DigitSet, RawLit)]) {
        let sum_of = |set: &DigitSet| set.iter().map(i64::from).sum();
        for (set, chosen) in options {
            self.cnf.clause([!*chosen, total.at_least(sum_of(set))]);
            self.cnf
                .clause([!*chosen, !total.at_least(sum_of(set) + 1)]);
        }
        for value in total.values() {
            let ways = options
                .iter()
                .filter(|(set, _)| sum_of(set) == value)
                .map(|&(_, chosen)| chosen);
            self.cnf
                .clause(ways.chain([!total.at_least(value), total.at_least(value + 1)]));
        }
    }
}

fn overlap(one: Range, other: Range) -> Range {
    *one.start().max(other.start())..=*one.end().min(other.end())
}

fn shifted(range: &Range, by: i64) -> Range {
    range.start() + by..=range.end() + by
}

/// What one addend can be, if the total is in `total` and the other addend in `other`.
fn leaving(total: &Range, other: Range) -> Range {
    total.start() - other.end()..=total.end() - other.start()
}
