//! Sums as clauses.
//!
//! Distinct cells with a known total become a choice of digit sets. Anything else becomes a tree of
//! order-encoded adders, whose leaves are the groups of cells that must differ.

use std::ops::RangeInclusive;

use super::writer::{ClauseWriter, SetOption};
use crate::deduce::CellIndex;
use crate::deduce::rules::{Part, Sum, Term, digit_sets};
use crate::encode::ladder::Ladder;
use crate::encode::tuning::MAX_SETS_OF_OPEN_TOTAL;
use crate::error::Result;
use crate::puzzle::DigitSet;

/// What adding takes for each pair of values: two clauses, and the list of sums.
const BYTES_PER_VALUE_PAIR: usize = 64;

type Bounds = RangeInclusive<i64>;

/// A sum with its known digits moved into the constant.
pub(super) struct OpenSum {
    pub(super) parts: Vec<Part>,
    pub(super) constant: i64,
}

impl ClauseWriter<'_> {
    pub(super) fn equal_sums(&mut self, sums: &[Sum]) -> Result<()> {
        if sums.len() < 2 {
            return Ok(());
        }
        let sides: Vec<_> = sums.iter().map(|sum| self.open_parts(sum)).collect();
        let mut range = 0..=i64::MAX;
        for side in &sides {
            range = overlap(range, shifted(&self.range_of(&side.parts), side.constant));
        }
        if range.is_empty() {
            self.cnf.clause([]);
            return Ok(());
        }
        if self.write_as_pair(&sides) {
            return Ok(());
        }
        // Distinct cells with one total and few sets of digits need no adder.
        let has_sets = |side: &OpenSum| match &side.parts[..] {
            [Part { cells, weight: 1 }] if range.start() == range.end() => {
                let pool = self.choices.digits_of_any(cells);
                digit_sets::with_sum(pool, cells.len(), shifted(&range, -side.constant)).is_some()
            }
            _ => false,
        };
        if sides
            .iter()
            .any(|side| self.is_long(side) && !has_sets(side))
        {
            return self.equal_lazily(&sides);
        }
        let first = self.value_of(&sides[0], &range)?;
        for side in &sides[1..] {
            let other = self.value_of(side, &range)?;
            first.equate(&other, self.cnf);
        }
        Ok(())
    }

    /// An equation with two open cells is best said digit by digit. Returns whether that says all.
    fn write_as_pair(&mut self, sides: &[OpenSum]) -> bool {
        let [left, right] = sides else {
            return false;
        };
        let mut terms = Vec::new();
        for (side, sign) in [(left, 1), (right, -1)] {
            for part in &side.parts {
                terms.extend(part.cells.iter().map(|&cell| Term {
                    cell,
                    weight: sign * part.weight,
                }));
            }
        }
        let [one, other] = terms[..] else {
            return false;
        };
        let total = right.constant - left.constant;
        let adds_up = |a, b| one.weight * i64::from(a) + other.weight * i64::from(b) == total;
        self.pair(one.cell, other.cell, &adds_up);
        // Two cells of one part are worth their digit sets too.
        left.parts.len() + right.parts.len() == 2
    }

    pub(super) fn open_parts(&self, sum: &Sum) -> OpenSum {
        let mut open = Sum {
            terms: Vec::new(),
            ..*sum
        };
        for &term in &sum.terms {
            match self.choices.digits(term.cell).single() {
                Some(digit) if !sum.is_distinct => open.constant += term.weight * i64::from(digit),
                _ => open.terms.push(term),
            }
        }
        OpenSum {
            parts: open.parts(&self.peers),
            constant: open.constant,
        }
    }

    fn range_of(&self, parts: &[Part]) -> Bounds {
        let mut lowest = 0;
        let mut highest = 0;
        for Part { cells, weight } in parts {
            let range = self.range_of_distinct(cells);
            lowest += weight * range.start();
            highest += weight * range.end();
        }
        lowest..=highest
    }

    /// The tighter of two bounds: from each cell's own digits, and from different digits of all.
    fn range_of_distinct(&self, cells: &[CellIndex]) -> Bounds {
        let mut lowest = 0;
        let mut highest = 0;
        for &cell in cells {
            let digits = self.choices.digits(cell).iter().map(i64::from);
            lowest += digits.clone().next().unwrap_or(0);
            highest += digits.last().unwrap_or(0);
        }
        let pool: Vec<_> = self
            .choices
            .digits_of_any(cells)
            .iter()
            .map(i64::from)
            .collect();
        let lowest_different = pool.iter().take(cells.len()).sum();
        let highest_different = pool.iter().rev().take(cells.len()).sum();
        overlap(lowest..=highest, lowest_different..=highest_different)
    }

    /// The value of one side, which is required to lie in `range`.
    fn value_of(&mut self, side: &OpenSum, range: &Bounds) -> Result<Ladder> {
        let total = self.total(&side.parts, shifted(range, -side.constant))?;
        Ok(total.scaled(1, side.constant))
    }

    /// The total of the parts, which is required to lie in `range`.
    fn total(&mut self, parts: &[Part], range: Bounds) -> Result<Ladder> {
        let range = overlap(range, self.range_of(parts));
        match parts {
            _ if range.is_empty() => Ok(Ladder::new([], self.cnf)),
            [] => Ok(Ladder::constant(0)),
            [Part { cells, weight }] => {
                let unweighted = (range.start() + weight - 1) / weight..=range.end() / weight;
                Ok(self.total_of_part(cells, unweighted)?.scaled(*weight, 0))
            }
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let one = self.total(left, leaving(&range, self.range_of(right)))?;
                let other = self.total(right, leaving(&range, self.range_of(left)))?;
                self.add(&one, &other, &range)
            }
        }
    }

    /// Uses digit sets where they are few, and adders unless the sets say it all.
    fn total_of_part(&mut self, cells: &[CellIndex], range: Bounds) -> Result<Ladder> {
        let range = overlap(range, self.range_of_distinct(cells));
        if cells.len() == 1 {
            return self.add_up(cells, range);
        }
        let is_fixed = range.start() == range.end();
        match digit_sets::with_sum(
            self.choices.digits_of_any(cells),
            cells.len(),
            range.clone(),
        ) {
            Some(sets) if is_fixed => {
                self.one_of_sets(cells, sets);
                Ok(Ladder::constant(*range.start()))
            }
            Some(sets) if sets.len() <= MAX_SETS_OF_OPEN_TOTAL => {
                let options = self.one_of_sets(cells, sets);
                let total = self.add_up(cells, range)?;
                self.tie_to_sets(&total, &options);
                Ok(total)
            }
            _ => self.add_up(cells, range),
        }
    }

    /// A tree of adders over distinct cells.
    pub(super) fn add_up(&mut self, cells: &[CellIndex], range: Bounds) -> Result<Ladder> {
        let range = overlap(range, self.range_of_distinct(cells));
        if let [cell] = *cells {
            let ladder = self.cell_ladder(cell);
            self.cnf.clause([ladder.at_least(*range.start())]);
            self.cnf.clause([!ladder.above(*range.end())]);
            return Ok(ladder);
        }
        let (left, right) = cells.split_at(cells.len() / 2);
        let one = self.add_up(left, leaving(&range, self.range_of_distinct(right)))?;
        let other = self.add_up(right, leaving(&range, self.range_of_distinct(left)))?;
        self.add(&one, &other, &range)
    }

    fn add(&mut self, one: &Ladder, other: &Ladder, range: &Bounds) -> Result<Ladder> {
        let is_fixed = range.start() == range.end();
        let pairs = if is_fixed {
            0
        } else {
            one.values().len() * other.values().len()
        };
        self.check_budget_with(pairs * BYTES_PER_VALUE_PAIR)?;
        Ok(one.plus(other, range, self.cnf))
    }

    fn tie_to_sets(&mut self, total: &Ladder, options: &[SetOption]) {
        for &(set, chosen) in options {
            self.cnf.clause([!chosen, total.at_least(sum_of(set))]);
            self.cnf.clause([!chosen, !total.above(sum_of(set))]);
        }
        for value in total.values() {
            let ways = options.iter().filter(|&&(set, _)| sum_of(set) == value);
            let is_other_value = [!total.at_least(value), total.above(value)];
            self.cnf
                .clause(ways.map(|&(_, chosen)| chosen).chain(is_other_value));
        }
    }
}

fn sum_of(set: DigitSet) -> i64 {
    set.iter().map(i64::from).sum()
}

fn overlap(one: Bounds, other: Bounds) -> Bounds {
    *one.start().max(other.start())..=*one.end().min(other.end())
}

fn shifted(range: &Bounds, by: i64) -> Bounds {
    range.start() + by..=range.end() + by
}

/// What one addend can be, if the total is in `total` and the other addend in `other`.
fn leaving(total: &Bounds, other: Bounds) -> Bounds {
    total.start() - other.end()..=total.end() - other.start()
}
