//! Tables, automata and regular expressions as state machines.

use std::ops::Range;

use regex_syntax::hir::{Hir, HirKind};

use super::automaton::Machine;
use super::constraint::Constraint::{self, Allowed, Sequence};
use super::relations::related;
use crate::deduce::geometry::CellIndex;
use crate::puzzle::{Automaton, Board, DigitSet, Move, regex};

/// The value of a move that reads nothing.
const EPSILON: u16 = u16::MAX;

pub(super) fn table(cells: Vec<CellIndex>, tuples: &[Vec<u16>], board: &Board) -> Constraint {
    let in_digits = |tuple: &Vec<u16>| -> Vec<u16> {
        tuple.iter().map(|value| value + board.shift()).collect()
    };
    match cells[..] {
        [only] => Allowed(
            only,
            Box::new(in_digits(&tuples.concat()).into_iter().collect()),
        ),
        [_, _] => pairs(&cells, [1], tuples, board).remove(0),
        _ => {
            let mut tuples: Vec<Vec<u16>> = tuples.iter().map(in_digits).collect();
            tuples.sort_unstable();
            Sequence(cells, Box::new(Trie(tuples)))
        }
    }
}

/// Each cell and those one of `gaps` places further on hold one of the pairs.
pub(super) fn pairs(
    cells: &[CellIndex],
    gaps: impl IntoIterator<Item = usize>,
    pairs: &[Vec<u16>],
    board: &Board,
) -> Vec<Constraint> {
    let mut partners = vec![DigitSet::EMPTY; board.size() + 1];
    for pair in pairs {
        partners[usize::from(pair[0] + board.shift())].insert(pair[1] + board.shift());
    }
    related(cells, gaps, move |a, b| {
        partners[usize::from(a)].contains(b)
    })
}

pub(super) fn automaton(
    segments: &[Vec<CellIndex>],
    automaton: &Automaton,
    board: &Board,
) -> Constraint {
    let mut breaks = vec![0];
    for segment in segments {
        breaks.resize(breaks.len() + segment.len(), 0);
        *breaks.last_mut().unwrap_or(&mut 0) += 1;
    }
    *breaks.last_mut().unwrap_or(&mut 1) -= 1;
    let machine = Nondeterministic {
        starts: automaton.starts().to_vec(),
        accepting: automaton.accepting().to_vec(),
        moves: automaton.moves().to_vec(),
        breaks,
        separator: board.values().end() + 1,
        shift: board.shift(),
    };
    Sequence(segments.concat(), Box::new(machine))
}

/// The pattern must be valid.
pub(super) fn regex(cells: Vec<CellIndex>, pattern: &str, board: &Board) -> Constraint {
    let mut builder = Thompson {
        moves: Vec::new(),
        states: 1,
        board,
    };
    let end = regex::parse(pattern).map(|hir| builder.add(&hir, 0));
    builder.moves.sort_unstable();
    let machine = Nondeterministic {
        starts: vec![0],
        accepting: Vec::from_iter(end),
        moves: builder.moves,
        breaks: vec![0; cells.len() + 1],
        separator: 0,
        shift: board.shift(),
    };
    Sequence(cells, Box::new(machine))
}

/// Sorted tuples. A state is the range of those that start with what has been read.
struct Trie(Vec<Vec<u16>>);

impl Machine for Trie {
    type State = (usize, usize);

    fn starts(&self) -> Vec<Self::State> {
        vec![(0, self.0.len())]
    }

    fn step(&self, (start, end): Self::State, position: usize, digit: u16) -> Option<Self::State> {
        let below =
            |bound| start + self.0[start..end].partition_point(|tuple| tuple[position] < bound);
        Some((below(digit), below(digit + 1))).filter(|(start, end)| start < end)
    }

    fn accepts(&self, _: Self::State) -> bool {
        true
    }
}

/// Its states stay its own: as sets of them, they could be exponentially many.
struct Nondeterministic {
    starts: Vec<u32>,
    accepting: Vec<u32>,
    moves: Vec<Move>,
    /// How often it reads the separator at the start, and after each cell.
    breaks: Vec<usize>,
    separator: u16,
    shift: u16,
}

impl Nondeterministic {
    fn moves_on(&self, state: u32, value: u16) -> Range<usize> {
        let start = self
            .moves
            .partition_point(|&(from, read, _)| (from, read) < (state, value));
        let is_own = |&&(from, read, _): &&Move| (from, read) == (state, value);
        start..start + self.moves[start..].iter().take_while(is_own).count()
    }

    fn after(&self, states: &[u32], value: u16) -> Vec<u32> {
        let moves = states
            .iter()
            .flat_map(|&state| &self.moves[self.moves_on(state, value)]);
        self.closure(moves.map(|&(_, _, to)| to).collect())
    }

    fn closure(&self, mut waiting: Vec<u32>) -> Vec<u32> {
        let mut reached = Vec::new();
        while let Some(state) = waiting.pop() {
            if let Err(place) = reached.binary_search(&state) {
                reached.insert(place, state);
                waiting.extend(
                    self.moves[self.moves_on(state, EPSILON)]
                        .iter()
                        .map(|&(_, _, to)| to),
                );
            }
        }
        reached
    }

    fn past_breaks(&self, states: Vec<u32>, cells_read: usize) -> Vec<u32> {
        (0..self.breaks[cells_read]).fold(states, |states, _| self.after(&states, self.separator))
    }
}

impl Machine for Nondeterministic {
    type State = u32;

    fn starts(&self) -> Vec<u32> {
        self.past_breaks(self.closure(self.starts.clone()), 0)
    }

    fn step(&self, state: u32, position: usize, digit: u16) -> impl IntoIterator<Item = u32> {
        self.past_breaks(self.after(&[state], digit - self.shift), position + 1)
    }

    fn accepts(&self, state: u32) -> bool {
        self.accepting.binary_search(&state).is_ok()
    }
}

/// Thompson's construction of an automaton from a regular expression.
struct Thompson<'a> {
    moves: Vec<Move>,
    states: u32,
    board: &'a Board,
}

impl Thompson<'_> {
    /// Adds the paths that match, and returns the state where they end. None leads back to `from`.
    fn add(&mut self, hir: &Hir, from: u32) -> u32 {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => from,
            HirKind::Class(class) => self.read(from, |value| regex::contains(class, value)),
            HirKind::Literal(literal) => literal.0.iter().fold(from, |from, &byte| {
                self.read(from, |value| regex::symbol(value) == byte)
            }),
            HirKind::Capture(_) | HirKind::Concat(_) => hir
                .kind()
                .subs()
                .iter()
                .fold(from, |from, part| self.add(part, from)),
            HirKind::Alternation(choices) => {
                let ends: Vec<_> = choices
                    .iter()
                    .map(|choice| self.add(choice, from))
                    .collect();
                self.join(&ends)
            }
            HirKind::Repetition(times) => {
                let mut ends =
                    vec![(0..times.min).fold(from, |from, _| self.add(&times.sub, from))];
                let Some(most) = times.max else {
                    let hub = self.join(&ends);
                    let end = self.add(&times.sub, hub);
                    self.moves.push((end, EPSILON, hub));
                    return self.join(&[hub]);
                };
                for _ in times.min..most {
                    ends.push(self.add(&times.sub, ends[ends.len() - 1]));
                }
                self.join(&ends)
            }
        }
    }

    fn read(&mut self, from: u32, fits: impl Fn(u16) -> bool) -> u32 {
        let to = self.join(&[]);
        let values = self.board.values().filter(|&value| fits(value));
        self.moves.extend(values.map(|value| (from, value, to)));
        to
    }

    /// A new state, to which these lead without reading.
    fn join(&mut self, ends: &[u32]) -> u32 {
        let state = self.states;
        self.states += 1;
        self.moves
            .extend(ends.iter().map(|&end| (end, EPSILON, state)));
        state
    }
}
