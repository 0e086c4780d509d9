//! The results of a search. They own their data, so the solver can go on while they are in use.

use std::iter::FusedIterator;
use std::ops::Range;

use super::literal::Owner;
use super::{Error, Lit, RawLit, Stop};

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

impl Outcome {
    /// Whether a model was found. `false` does not mean unsatisfiable: a limit may have ended the
    /// search.
    pub fn is_sat(&self) -> bool {
        self.model().is_some()
    }

    /// The model, if one was found.
    pub fn model(&self) -> Option<&Model> {
        match self {
            Self::Satisfiable(model) => Some(model),
            Self::Unsatisfiable(_) | Self::Unknown(_) => None,
        }
    }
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

    /// The true literal of each variable, in the order of the variables.
    pub fn iter(&self) -> ModelIter<'_> {
        ModelIter {
            model: self,
            variables: 0..self.values.len(),
        }
    }
}

impl<'a> IntoIterator for &'a Model {
    type Item = Lit;
    type IntoIter = ModelIter<'a>;

    fn into_iter(self) -> ModelIter<'a> {
        self.iter()
    }
}

/// The iterator that [`Model::iter`] returns.
#[derive(Clone, Debug)]
#[must_use]
pub struct ModelIter<'a> {
    model: &'a Model,
    variables: Range<usize>,
}

impl Iterator for ModelIter<'_> {
    type Item = Lit;

    fn next(&mut self) -> Option<Lit> {
        let positive = RawLit::positive(self.variables.next()?);
        let is_true = positive.holds_in(&self.model.values)?;
        Some(Lit {
            owner: self.model.owner,
            raw: if is_true { positive } else { !positive },
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.variables.size_hint()
    }
}

impl ExactSizeIterator for ModelIter<'_> {}

impl FusedIterator for ModelIter<'_> {}
