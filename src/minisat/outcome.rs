//! The results of a search. They own their data, so the solver can go on while they are in use.

use super::literal::Owner;
use super::{Error, Lit, Stop};

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub enum Outcome {
    /// The clauses and the assumptions hold in this model.
    Satisfiable(Model),
    /// These assumptions, as they were given, cannot all hold. The list need not be minimal. If it
    /// is empty, the clauses contradict each other.
    Unsatisfiable(Vec<Lit>),
    /// A limit ended the search. The solver is still usable, and keeps what it learnt.
    Unknown(Stop),
}

/// A value for every variable that the solver had when it found this model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub(super) owner: Owner,
    pub(super) values: Vec<u8>,
}

impl Model {
    /// Whether a literal or variable is true.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if the model does not cover it.
    pub fn value(&self, lit: impl Into<Lit>) -> Result<bool, Error> {
        let lit = lit.into();
        if lit.owner != self.owner {
            return Err(Error::UnknownVariable);
        }
        lit.raw.holds_in(&self.values).ok_or(Error::UnknownVariable)
    }
}
