//! Numbers in the order encoding: one literal for each "it is at least this much".

use std::ops::RangeInclusive;

use super::writer::Writer;
use crate::error::Result;
use crate::minisat::RawLit;

#[derive(Clone)]
pub(super) struct Ladder {
    /// The values that it can take, rising, each with the literal "at least this". The first is true.
    rungs: Vec<(i64, RawLit)>,
}

impl Ladder {
    pub(super) fn constant(value: i64) -> Self {
        Self {
            rungs: vec![(value, RawLit::TRUE)],
        }
    }

    pub(super) fn values(&self) -> impl Iterator<Item = i64> {
        self.rungs.iter().map(|&(value, _)| value)
    }

    pub(super) fn at_least(&self, bound: i64) -> RawLit {
        self.rungs
            .get(self.rungs.partition_point(|&(value, _)| value < bound))
            .map_or(RawLit::FALSE, |&(_, lit)| lit)
    }

    /// `weight` must be positive.
    pub(super) fn scaled(mut self, weight: i64, offset: i64) -> Self {
        self.rungs
            .iter_mut()
            .for_each(|(value, _)| *value = *value * weight + offset);
        self
    }
}

impl Writer<'_> {
    /// A number that takes one of these values, which rise. With none, the constraint fails.
    pub(super) fn new_ladder(&mut self, values: impl IntoIterator<Item = i64>) -> Ladder {
        let mut rungs = Vec::new();
        for value in values {
            let below = rungs.last().map(|&(_, lit)| lit);
            let lit = below.map_or(RawLit::TRUE, |_| self.cnf.new_lit());
            self.cnf.definition([!lit, below.unwrap_or(RawLit::TRUE)]);
            rungs.push((value, lit));
        }
        if rungs.is_empty() {
            self.cnf.clause([]);
            return Ladder::constant(0);
        }
        Ladder { rungs }
    }

    pub(super) fn cell_ladder(&mut self, cell: usize) -> Ladder {
        if let Some(ladder) = self.cell_ladders.get(&cell) {
            return ladder.clone();
        }
        let ladder = self.new_ladder(self.choices.of(cell).map(|(digit, _)| i64::from(digit)));
        for (digit, holds) in self.choices.of(cell) {
            let (reaches, exceeds) = (
                ladder.at_least(digit.into()),
                ladder.at_least(i64::from(digit) + 1),
            );
            self.cnf.definition([!holds, reaches]);
            self.cnf.definition([!holds, !exceeds]);
            self.cnf.definition([holds, !reaches, exceeds]);
        }
        self.cell_ladders.insert(cell, ladder.clone());
        ladder
    }

    /// The sum of two numbers, which is required to lie in `range`.
    pub(super) fn add(
        &mut self,
        one: &Ladder,
        other: &Ladder,
        range: &RangeInclusive<i64>,
    ) -> Result<Ladder> {
        let is_constant = range.start() == range.end();
        self.check_budget_with(
            one.rungs.len() * other.rungs.len() * if is_constant { 0 } else { 64 },
        )?;
        let mut values = if is_constant {
            vec![*range.start()]
        } else {
            one.values()
                .flat_map(|a| other.values().map(move |b| a + b))
                .filter(|sum| range.contains(sum))
                .collect()
        };
        values.sort_unstable();
        values.dedup();
        let sum = self.new_ladder(values);
        for a in one.values() {
            let (reaches, exceeds) = (one.at_least(a), one.at_least(a + 1));
            // Past the first bound that is out of range, further clauses say nothing new.
            for b in other.values() {
                let implied = sum.at_least(a + b);
                self.cnf.clause([!reaches, !other.at_least(b), implied]);
                if implied == RawLit::FALSE {
                    break;
                }
            }
            for &(b, _) in other.rungs.iter().rev() {
                let excluded = sum.at_least(a + b + 1);
                self.cnf.clause([exceeds, other.at_least(b + 1), !excluded]);
                if excluded == RawLit::TRUE {
                    break;
                }
            }
        }
        Ok(sum)
    }

    pub(super) fn equate(&mut self, one: &Ladder, other: &Ladder) {
        for (from, to) in [(one, other), (other, one)] {
            from.rungs
                .iter()
                .for_each(|&(value, reaches)| self.cnf.clause([!reaches, to.at_least(value)]));
        }
    }
}
