//! Merges literals that are known to be equal before MiniSat sees them.
//!
//! A cell with two candidates, or a digit with two places, needs one variable and no clause.

use super::cnf::Cnf;
use crate::minisat::RawLit;

/// Draft variables, and which of their literals always have the same value: a union-find with
/// signs.
#[derive(Debug, Default)]
pub(super) struct Equivalences {
    /// For each variable, an equivalent literal of an older variable, or itself.
    parents: Vec<RawLit>,
}

impl Equivalences {
    pub(super) fn clear(&mut self) {
        self.parents.clear();
    }

    pub(super) fn new_lit(&mut self) -> RawLit {
        let lit = RawLit::positive(self.parents.len());
        self.parents.push(lit);
        lit
    }

    /// Records that two literals are equivalent. Returns false, and records nothing, if they are
    /// known to be opposite.
    pub(super) fn merge(&mut self, one: RawLit, other: RawLit) -> bool {
        let one = self.root(one);
        let other = self.root(other);
        if one == !other {
            return false;
        }
        let older = one.min(other);
        let newer = one.max(other);
        self.parents[newer.variable()] = if newer.is_positive() { older } else { !older };
        true
    }

    /// Ends the draft: gives each class one variable of `cnf`, and lists each draft variable's
    /// literal.
    pub(super) fn number(&mut self, cnf: &mut Cnf) -> &[RawLit] {
        for variable in 0..self.parents.len() {
            let parent = self.parents[variable];
            self.parents[variable] = if parent.variable() == variable {
                cnf.new_lit()
            } else {
                parent.renamed(&self.parents)
            };
        }
        &self.parents
    }

    fn root(&mut self, mut lit: RawLit) -> RawLit {
        loop {
            let parent = self.parents[lit.variable()];
            if parent.variable() == lit.variable() {
                return lit;
            }
            self.parents[lit.variable()] = parent.renamed(&self.parents);
            lit = lit.renamed(&self.parents);
        }
    }
}
