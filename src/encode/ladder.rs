//! Numbers in the order encoding: one literal for each "it is at least this much".
//!
//! Unit propagation then carries bounds through a sum, which a binary encoding would not.

use std::ops::RangeInclusive;

use crate::deduce::CellIndex;
use crate::encode::choices::Choices;
use crate::encode::cnf::Cnf;
use crate::minisat::RawLit;

#[derive(Clone, Debug)]
pub(super) struct Ladder {
    /// The values that it can take, rising, each with the literal "at least this". The first
    /// literal is true.
    rungs: Vec<(i64, RawLit)>,
}

impl Ladder {
    /// A number that takes one of these values, which rise. With none, the constraint fails.
    pub(super) fn new(values: impl IntoIterator<Item = i64>, cnf: &mut Cnf) -> Self {
        let mut values = values.into_iter();
        let Some(lowest) = values.next() else {
            cnf.clause([]);
            return Self::constant(0);
        };
        let mut ladder = Self::constant(lowest);
        let mut below = RawLit::TRUE;
        for value in values {
            let reaches = cnf.new_lit();
            cnf.definition([!reaches, below]);
            ladder.rungs.push((value, reaches));
            below = reaches;
        }
        ladder
    }

    pub(super) fn constant(value: i64) -> Self {
        Self {
            rungs: vec![(value, RawLit::TRUE)],
        }
    }

    /// How many of the flags hold, of which each must imply the one before.
    pub(super) fn of_flags(flags: impl IntoIterator<Item = RawLit>) -> Self {
        Self {
            rungs: (0..).zip([RawLit::TRUE].into_iter().chain(flags)).collect(),
        }
    }

    /// The digit in a cell.
    pub(super) fn of_cell(cell: CellIndex, choices: &Choices, cnf: &mut Cnf) -> Self {
        let ladder = Self::new(choices.of(cell).map(|(digit, _)| i64::from(digit)), cnf);
        for (digit, holds) in choices.of(cell) {
            let reaches = ladder.at_least(digit.into());
            let exceeds = ladder.above(digit.into());
            cnf.definition([!holds, reaches]);
            cnf.definition([!holds, !exceeds]);
            cnf.definition([holds, !reaches, exceeds]);
        }
        ladder
    }

    pub(super) fn rungs(&self) -> &[(i64, RawLit)] {
        &self.rungs
    }

    pub(super) fn negated(&self) -> Self {
        let rungs = self
            .values()
            .rev()
            .map(|value| (-value, !self.above(value)));
        Self {
            rungs: rungs.collect(),
        }
    }

    pub(super) fn values(&self) -> impl DoubleEndedIterator<Item = i64> + ExactSizeIterator {
        self.rungs.iter().map(|&(value, _)| value)
    }

    pub(super) fn at_least(&self, bound: i64) -> RawLit {
        let rung = self.rungs.partition_point(|&(value, _)| value < bound);
        self.rungs.get(rung).map_or(RawLit::FALSE, |&(_, lit)| lit)
    }

    pub(super) fn above(&self, bound: i64) -> RawLit {
        self.at_least(bound + 1)
    }

    /// `weight` must be positive.
    pub(super) fn scaled(mut self, weight: i64, offset: i64) -> Self {
        for (value, _) in &mut self.rungs {
            *value = *value * weight + offset;
        }
        self
    }

    /// The sum of two numbers, which is required to lie in `range`.
    pub(super) fn plus(&self, other: &Self, range: &RangeInclusive<i64>, cnf: &mut Cnf) -> Self {
        let sum = Self::new(self.sums_with(other, range), cnf);
        for a in self.values() {
            let reaches = self.at_least(a);
            let exceeds = self.above(a);
            // Past the first bound that is out of range, further clauses say nothing new.
            for b in other.values() {
                let implied = sum.at_least(a + b);
                cnf.clause([!reaches, !other.at_least(b), implied]);
                if implied == RawLit::FALSE {
                    break;
                }
            }
            for b in other.values().rev() {
                let excluded = sum.above(a + b);
                cnf.clause([exceeds, other.above(b), !excluded]);
                if excluded == RawLit::TRUE {
                    break;
                }
            }
        }
        sum
    }

    pub(super) fn equate(&self, other: &Self, cnf: &mut Cnf) {
        for (from, to) in [(self, other), (other, self)] {
            for &(value, reaches) in &from.rungs {
                cnf.clause([!reaches, to.at_least(value)]);
            }
        }
    }

    fn sums_with(&self, other: &Self, range: &RangeInclusive<i64>) -> Vec<i64> {
        if range.start() == range.end() {
            return vec![*range.start()];
        }
        let mut sums = Vec::new();
        for a in self.values() {
            sums.extend(
                other
                    .values()
                    .map(|b| a + b)
                    .filter(|sum| range.contains(sum)),
            );
        }
        sums.sort_unstable();
        sums.dedup();
        sums
    }
}
