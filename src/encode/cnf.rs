//! The small constraints that every encoding needs, such as "at most one", built out of clauses.

use super::lazy::{Lazy, LazyRule};
use super::tuning::PAIRWISE_LIMIT;
use crate::budget::Budget;
use crate::error::Result;
use crate::minisat::{Formula, RawLit, Values};

/// A formula with the constraints that are built out of clauses.
#[derive(Clone, Debug, Default)]
pub(super) struct Cnf {
    formula: Formula,
    /// Literals added to each clause, so that it binds only while they are all false.
    escapes: Vec<RawLit>,
    lazy: Vec<Lazy>,
}

impl Cnf {
    pub(super) fn clear(&mut self) {
        self.formula.clear();
        self.escapes.clear();
        self.lazy.clear();
    }

    pub(super) fn formula(&self) -> &Formula {
        &self.formula
    }

    pub(super) fn formula_mut(&mut self) -> &mut Formula {
        &mut self.formula
    }

    pub(super) fn bytes(&self) -> u64 {
        self.formula.bytes()
    }

    pub(super) fn new_lit(&mut self) -> RawLit {
        self.formula.new_lit()
    }

    /// Makes later constraints bind only while all of `guards` are true.
    pub(super) fn set_guards(&mut self, guards: impl IntoIterator<Item = RawLit>) {
        self.escapes.clear();
        self.escapes.extend(guards.into_iter().map(|guard| !guard));
    }

    pub(super) fn clause(&mut self, lits: impl IntoIterator<Item = RawLit>) {
        self.formula
            .clause(lits.into_iter().chain(self.escapes.iter().copied()));
    }

    /// Requires a rule, unless `escape` holds, with no clause until a search needs one.
    pub(super) fn lazily(&mut self, rule: LazyRule, escape: RawLit) {
        let escapes = [&self.escapes[..], &[escape]].concat();
        self.lazy.push(Lazy { escapes, rule });
    }

    /// What a search must ask for further clauses. `None`: the formula is complete.
    pub(super) fn lazy_clauses(&self) -> Option<impl FnMut(Values<'_>, &mut Formula)> {
        let add = |values: Values<'_>, out: &mut Formula| {
            self.lazy
                .iter()
                .for_each(|lazy| lazy.add_clauses(values, out));
        };
        (!self.lazy.is_empty()).then_some(add)
    }

    /// Turns the lazy constraints into clauses.
    pub(super) fn complete(&mut self, budget: Budget<'_>) -> Result<()> {
        for lazy in std::mem::take(&mut self.lazy) {
            lazy.write_out(self, budget)?;
        }
        Ok(())
    }

    /// A clause that only gives meaning to a helper variable, and so needs no guard.
    pub(super) fn definition(&mut self, lits: impl IntoIterator<Item = RawLit>) {
        self.formula.clause(lits);
    }

    /// A literal that is true exactly when one of `lits` is. None of them may be the false
    /// constant.
    pub(super) fn any_of(&mut self, lits: &[RawLit]) -> RawLit {
        match *lits {
            [] => RawLit::FALSE,
            [only] => only,
            _ if lits.contains(&RawLit::TRUE) => RawLit::TRUE,
            _ => {
                let any = self.new_lit();
                self.formula.define_any(any, lits);
                any
            }
        }
    }

    /// A literal that is true exactly when all of `lits` are.
    pub(super) fn all_of(&mut self, lits: impl IntoIterator<Item = RawLit>) -> RawLit {
        let negated = lits
            .into_iter()
            .filter(|&lit| lit != RawLit::TRUE)
            .map(|lit| !lit);
        !self.any_of(&negated.collect::<Vec<_>>())
    }

    /// Makes later constraints bind only while `guard` is true too, until [`Self::pop_guard`].
    pub(super) fn push_guard(&mut self, guard: RawLit) {
        self.escapes.push(!guard);
    }

    pub(super) fn pop_guard(&mut self) {
        self.escapes.pop();
    }

    /// A clause for each way to choose `count` of `lits`, unless there are more than `most_ways`.
    /// None of them may be constant.
    pub(super) fn one_of_any(&mut self, count: usize, lits: &[RawLit], most_ways: usize) {
        if lits.len() > PAIRWISE_LIMIT
            || !(1..=lits.len()).contains(&count)
            || ways_to_choose(count, lits.len()) > most_ways
        {
            return;
        }
        let mut chosen: u32 = (1 << count) - 1;
        while chosen >> lits.len() == 0 {
            let mut rest = chosen;
            self.formula.clause((0..count).map(|_| {
                let index = rest.trailing_zeros();
                rest &= rest - 1;
                lits[index as usize]
            }));
            // The next number with as many bits set.
            let carried = chosen + (chosen & chosen.wrapping_neg());
            chosen = carried | (carried ^ chosen) >> (chosen.trailing_zeros() + 2);
        }
    }

    /// For the grid itself: there must be no guards, and none of `lits` may be constant.
    pub(super) fn exactly_one(&mut self, lits: &[RawLit]) {
        if lits.len() <= PAIRWISE_LIMIT {
            self.formula.pairwise_exactly_one(lits);
        } else {
            self.clause(lits.iter().copied());
            self.at_most_one(lits);
        }
    }

    /// Long lists are laid out as a table, in which at most one row and one column are in use.
    pub(super) fn at_most_one(&mut self, lits: &[RawLit]) {
        if lits.len() <= PAIRWISE_LIMIT || lits.iter().any(|lit| lit.is_constant()) {
            for (index, &one) in lits.iter().enumerate() {
                for &other in &lits[..index] {
                    self.clause([!one, !other]);
                }
            }
            return;
        }
        let width = lits.len().isqrt();
        let rows: Vec<RawLit> = lits.chunks(width).map(|row| self.any_of(row)).collect();
        let mut columns = Vec::new();
        for first in 0..width {
            let column: Vec<_> = lits[first..].iter().copied().step_by(width).collect();
            columns.push(self.any_of(&column));
        }
        self.at_most_one(&rows);
        self.at_most_one(&columns);
    }
}

fn ways_to_choose(count: usize, among: usize) -> usize {
    let mut ways = 1;
    for chosen in 0..count {
        ways = ways * (among - chosen) / (chosen + 1);
    }
    ways
}
