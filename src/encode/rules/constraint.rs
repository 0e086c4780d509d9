//! The pieces that rules are made of. Cells are numbered row by row.

use std::rc::Rc;

use crate::puzzle::DigitSet;

pub(super) type Relation = Rc<dyn Fn(u16, u16) -> bool>;

pub(super) enum Constraint {
    /// The cell holds one of these digits.
    Allowed(usize, Box<DigitSet>),
    /// No digit occurs twice.
    Distinct(Vec<usize>),
    /// The two digits are related.
    Pair(usize, usize, Relation),
    /// The cells, which another constraint keeps distinct, hold exactly one of these sets of digits.
    OneOfSets(Vec<usize>, Vec<DigitSet>),
    /// All these have one value.
    EqualSums(Vec<Sum>),
    /// The automaton accepts the digits, read in this order.
    Sequence(Vec<usize>, Automaton),
}

/// A constraint, and the rules that it follows from.
pub(super) struct Sourced {
    pub(super) constraint: Constraint,
    pub(super) rules: Vec<usize>,
}

/// A constant plus digits with positive weights.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    pub(super) terms: Vec<(usize, i64)>,
    pub(super) constant: i64,
    /// Whether the rule itself keeps these cells distinct.
    pub(super) is_distinct: bool,
}

impl Sum {
    pub(super) fn of(cells: &[usize]) -> Self {
        Self {
            terms: cells.iter().map(|&cell| (cell, 1)).collect(),
            ..Self::default()
        }
    }

    pub(super) fn constant(constant: i64) -> Self {
        Self {
            constant,
            ..Self::default()
        }
    }
}

/// Whatever an automaton needs to remember.
pub(super) type State = [i64; 3];

pub(super) struct Automaton {
    /// It may start in any of these, and the search decides which.
    pub(super) starts: Vec<State>,
    /// The state after reading a digit at a position, or `None` to reject.
    pub(super) step: Box<dyn Fn(State, usize, i64) -> Option<State>>,
    pub(super) accepts: Box<dyn Fn(State) -> bool>,
}

impl Automaton {
    /// An automaton that starts with zeros.
    pub(super) fn new(
        step: impl Fn(State, usize, i64) -> Option<State> + 'static,
        accepts: impl Fn(State) -> bool + 'static,
    ) -> Self {
        Self {
            starts: vec![State::default()],
            step: Box::new(step),
            accepts: Box::new(accepts),
        }
    }
}
