//! Constraints whose clauses would be too many to write. They watch the search instead, and give a
//! clause only when it propagates or fails.

mod inequality;

use super::cnf::Cnf;
use crate::minisat::{Formula, RawLit, Values};
pub(super) use inequality::Inequality;

/// A constraint that binds while all its `escapes` are false.
#[derive(Clone, Debug)]
pub(super) struct Lazy {
    pub(super) escapes: Vec<RawLit>,
    pub(super) inequality: Inequality,
}

impl Lazy {
    pub(super) fn add_clauses(&self, values: Values<'_>, out: &mut Formula) {
        if !self.escapes.iter().any(|&escape| values.holds(escape)) {
            self.inequality.add_clauses(&self.escapes, values, out);
        }
    }

    /// Says the same in clauses that are few, though they propagate little.
    pub(super) fn write_out(&self, cnf: &mut Cnf) {
        cnf.set_guards(self.escapes.iter().map(|&escape| !escape));
        self.inequality.write_out(cnf);
        cnf.set_guards([]);
    }
}
