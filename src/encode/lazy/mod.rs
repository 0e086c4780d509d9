//! Constraints whose clauses would be too many to write. They watch the search instead, and give a
//! clause only when it propagates or fails.

mod connected;
mod inequality;
mod regions;

use super::cnf::Cnf;
use crate::budget::Budget;
use crate::error::Result;
use crate::minisat::{Formula, RawLit, Values};
pub(super) use connected::ConnectedLits;
pub(super) use inequality::Inequality;
pub(super) use regions::RegionLits;

/// A constraint that binds while all its `escapes` are false.
#[derive(Clone, Debug)]
pub(super) struct Lazy {
    pub(super) escapes: Vec<RawLit>,
    pub(super) rule: LazyRule,
}

#[derive(Clone, Debug)]
pub(super) enum LazyRule {
    Inequality(Inequality),
    Connected(ConnectedLits),
    Regions(RegionLits),
}

/// Takes the clauses of one constraint.
struct Reasons<'a> {
    escapes: &'a [RawLit],
    out: &'a mut Formula,
}

impl Reasons<'_> {
    fn clause(&mut self, lits: impl IntoIterator<Item = RawLit>) {
        self.out
            .clause(lits.into_iter().chain(self.escapes.iter().copied()));
    }
}

impl Lazy {
    pub(super) fn add_clauses(&self, values: Values<'_>, out: &mut Formula) {
        let escapes = &self.escapes;
        if !escapes.iter().all(|&escape| values.holds(!escape)) {
            return;
        }
        let reasons = &mut Reasons { escapes, out };
        match &self.rule {
            LazyRule::Inequality(inequality) => inequality.add_clauses(values, reasons),
            LazyRule::Connected(area) => area.add_clauses(values, reasons),
            LazyRule::Regions(regions) => regions.add_clauses(values, reasons),
        }
    }

    /// Says the same in clauses that are few, though they propagate little.
    pub(super) fn write_out(&self, cnf: &mut Cnf, budget: Budget<'_>) -> Result<()> {
        cnf.set_guards(self.escapes.iter().map(|&escape| !escape));
        match &self.rule {
            LazyRule::Inequality(inequality) => inequality.write_out(cnf),
            LazyRule::Connected(area) => area.write_out(area.inside.len(), cnf, budget)?,
            LazyRule::Regions(regions) => regions.write_out(cnf, budget)?,
        }
        cnf.set_guards([]);
        budget.check(cnf.bytes())
    }
}
