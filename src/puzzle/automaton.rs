//! A finite automaton over values, as plain data. Many rules may share one.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Shape;
use crate::error::{Error, Result};

const MAX_STATES: usize = 1 << 16;
const MAX_MOVES: usize = 1 << 21;

/// From a state, on a value, to a state.
pub(crate) type Move = (u32, u16, u32);

/// Accepts or rejects a sequence of values, for [`Rule::Automaton`](super::Rule::Automaton). It may
/// be nondeterministic, and is cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automaton(Arc<Tables>);

/// Each list is sorted.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Tables {
    starts: Vec<u32>,
    accepting: Vec<u32>,
    moves: Vec<Move>,
}

impl Automaton {
    /// It accepts if some path of moves leads from a start to an accepting state. A move is a
    /// state, the value that it reads, and the next state.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a state past 65,535, a value past 513, or over 2,097,152 moves.
    pub fn new(
        mut starts: Vec<u32>,
        mut accepting: Vec<u32>,
        mut moves: Vec<(u32, u16, u32)>,
    ) -> Result<Self> {
        let last_state = moves.iter().map(|&(from, _, to)| from.max(to)).max();
        let is_too_large = moves.len() > MAX_MOVES
            || starts
                .iter()
                .chain(&accepting)
                .chain(&last_state)
                .any(|&state| state as usize >= MAX_STATES)
            || moves
                .iter()
                .any(|&(_, value, _)| usize::from(value) > Shape::MAX_SIZE + 1);
        if is_too_large {
            return Err(too_large());
        }
        for states in [&mut starts, &mut accepting] {
            states.sort_unstable();
            states.dedup();
        }
        moves.sort_unstable();
        moves.dedup();
        Ok(Self(Arc::new(Tables {
            starts,
            accepting,
            moves,
        })))
    }

    /// Explores a machine whose states are of any type. `step` gives the state after a value, or
    /// `None` to reject.
    ///
    /// ```
    /// use sudoku_sat::{Automaton, Cell, Grid, Puzzle, Rule, Shape, Solver};
    ///
    /// // The running total is never a multiple of 4.
    /// let step = |total: &u16, value| Some((total + value) % 4).filter(|&total| total != 0);
    /// let automaton = Automaton::from_fn(1..=4, 0, step, |_| true)?;
    /// let segments = vec![Cell::parse_list("r1c1 r1c2 r1c3 r1c4")?];
    /// let mut puzzle = Puzzle::from(Grid::empty(Shape::new(2, 2)?));
    /// puzzle.add_rule(Rule::Automaton { segments, automaton })?;
    ///
    /// let candidates = Solver::new().candidates(&puzzle)?.expect("1 2 3 4 fits");
    /// assert_eq!(candidates.get(Cell::new(0, 0)), [1, 2, 3]);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn from_fn<S: Clone + Ord>(
        values: RangeInclusive<u16>,
        start: S,
        step: impl Fn(&S, u16) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Result<Self> {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let mut waiting = vec![(start, 0)];
        let (mut accepting, mut moves) = (Vec::new(), Vec::new());
        while let Some((state, from)) = waiting.pop() {
            accepting.extend(accepts(&state).then_some(from));
            for value in values.clone() {
                let Some(next) = step(&state, value) else {
                    continue;
                };
                let fresh = numbers.len() as u32;
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    waiting.push((next.clone(), fresh));
                    fresh
                });
                moves.push((from, value, to));
            }
            if numbers.len() > MAX_STATES || moves.len() > MAX_MOVES {
                return Err(too_large());
            }
        }
        Self::new(vec![0], accepting, moves)
    }

    pub(crate) fn starts(&self) -> &[u32] {
        &self.0.starts
    }

    pub(crate) fn accepting(&self) -> &[u32] {
        &self.0.accepting
    }

    /// In rising order.
    pub(crate) fn moves(&self) -> &[Move] {
        &self.0.moves
    }
}

fn too_large() -> Error {
    Error::Invalid(
        "an automaton has at most 65,536 states and 2,097,152 moves, on values up to 513".into(),
    )
}
