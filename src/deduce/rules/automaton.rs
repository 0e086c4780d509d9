//! Rules that read their cells in sequence, as small state machines.
//!
//! Each machine has a state type of its own. Unrolling it over the candidates of its cells leaves
//! a plain graph of numbered states, which is all that its users see.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::puzzle::DigitSet;

/// The bytes that a move takes while unrolling, with its share of the table of states.
const BYTES_PER_MOVE: usize = 4 * size_of::<(usize, usize)>();
/// A state of a regular expression can have thousands of moves.
const MOVES_PER_CHECK: usize = 8192;

/// In rising order, the rank of a candidate in its cell with a state that it leads to in the next
/// level. A candidate may lead to several.
pub(crate) type Moves = Vec<(usize, usize)>;
/// The states before one cell, each with its moves. After the last cell there is only state 0.
pub(crate) type Level = Vec<Moves>;

pub(super) trait Machine {
    type State: Copy + Ord;

    /// It may start in any of these.
    fn starts(&self) -> Vec<Self::State>;

    /// The states after reading a digit at a position. Most machines have one, or none to reject.
    fn step(
        &self,
        state: Self::State,
        position: usize,
        digit: u16,
    ) -> impl IntoIterator<Item = Self::State>;

    fn accepts(&self, state: Self::State) -> bool;
}

/// The machine that takes one step at most, from a state, at a position, on a digit.
pub(crate) fn machine<State: Copy + Ord + 'static>(
    starts: Vec<State>,
    step: impl Fn(State, usize, u16) -> Option<State> + 'static,
    accepts: impl Fn(State) -> bool + 'static,
) -> Box<dyn Unroll> {
    Box::new(Closures {
        starts,
        step,
        accepts,
    })
}

struct Closures<State, Step, Accepts> {
    starts: Vec<State>,
    step: Step,
    accepts: Accepts,
}

impl<State, Step, Accepts> Machine for Closures<State, Step, Accepts>
where
    State: Copy + Ord,
    Step: Fn(State, usize, u16) -> Option<State>,
    Accepts: Fn(State) -> bool,
{
    type State = State;

    fn starts(&self) -> Vec<State> {
        self.starts.clone()
    }

    fn step(&self, state: State, position: usize, digit: u16) -> impl IntoIterator<Item = State> {
        (self.step)(state, position, digit)
    }

    fn accepts(&self, state: State) -> bool {
        (self.accepts)(state)
    }
}

/// A [`Machine`] whose type of state is hidden.
pub(crate) trait Unroll {
    /// A level for each cell, holding only states that lead to acceptance. `check` is told the
    /// bytes in use now and then, and can end the work.
    fn unroll(
        &self,
        candidates: &[DigitSet],
        check: &dyn Fn(usize) -> Result<()>,
    ) -> Result<Vec<Level>>;
}

impl<M: Machine> Unroll for M {
    fn unroll(
        &self,
        candidates: &[DigitSet],
        check: &dyn Fn(usize) -> Result<()>,
    ) -> Result<Vec<Level>> {
        let mut levels = Vec::new();
        let mut states = self.starts();
        let (mut bytes, mut unchecked) = (0, 0);
        for (position, digits) in candidates.iter().enumerate() {
            bytes += states.len() * digits.len() * BYTES_PER_MOVE;
            check(bytes)?;
            let mut reached = Numbering::new();
            let mut level = Level::new();
            for &state in &states {
                let mut moves = Moves::new();
                for (rank, digit) in digits.iter().enumerate() {
                    let nexts = self.step(state, position, digit).into_iter();
                    moves.extend(nexts.map(|next| (rank, reached.number(next))));
                }
                bytes += moves.len().saturating_sub(digits.len()) * BYTES_PER_MOVE;
                unchecked += moves.len().max(digits.len());
                level.push(moves);
                if unchecked >= MOVES_PER_CHECK {
                    unchecked = 0;
                    check(bytes)?;
                }
            }
            levels.push(level);
            states = reached.items;
        }
        let mut merged_into: Vec<_> = states
            .into_iter()
            .map(|state| self.accepts(state).then_some(0))
            .collect();
        for level in levels.iter_mut().rev() {
            check(0)?;
            merged_into = minimise(level, &merged_into);
        }
        Ok(levels)
    }
}

/// Drops the states that lead nowhere, and merges those that behave alike. Takes what became of
/// each state of the next level, and returns the same for this one.
fn minimise(level: &mut Level, next_merged_into: &[Option<usize>]) -> Vec<Option<usize>> {
    let mut behaviours = Numbering::new();
    let mut merged_into = Vec::new();
    for moves in level.iter() {
        let mut live: Moves = moves
            .iter()
            .filter_map(|&(rank, next)| Some((rank, next_merged_into[next]?)))
            .collect();
        live.sort_unstable();
        live.dedup();
        merged_into.push((!live.is_empty()).then(|| behaviours.number(live)));
    }
    *level = behaviours.items;
    merged_into
}

/// Numbers different items in the order in which they are first seen.
struct Numbering<T> {
    numbers: BTreeMap<T, usize>,
    items: Vec<T>,
}

impl<T: Clone + Ord> Numbering<T> {
    fn new() -> Self {
        Self {
            numbers: BTreeMap::new(),
            items: Vec::new(),
        }
    }

    fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
