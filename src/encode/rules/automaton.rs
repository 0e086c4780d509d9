//! An automaton, unrolled over its cells: one variable for each state that matters at each position.

use std::collections::BTreeMap;

use super::constraint::{Automaton, State};
use super::writer::Writer;
use crate::error::Result;
use crate::minisat::RawLit;

/// For each candidate of a cell, the state that it leads to in the next layer.
type Moves = Vec<Option<usize>>;

impl Writer<'_> {
    pub(super) fn sequence(&mut self, cells: &[usize], automaton: &Automaton) -> Result<()> {
        let layers = self.unroll(cells, automaton)?;
        let mut states = self.one_of(layers[0].len());
        for (position, (&cell, layer)) in cells
            .iter()
            .zip(&layers)
            .enumerate()
            .filter(|_| !layers[0].is_empty())
        {
            let next = self.one_of(layers.get(position + 1).map_or(1, Vec::len));
            self.connect(&states, self.choices.lits(cell), layer, &next);
            states = next;
            self.check_budget()?;
        }
        Ok(())
    }

    fn one_of(&mut self, count: usize) -> Vec<RawLit> {
        let states: Vec<RawLit> = (0..count)
            .map(|_| {
                if count == 1 {
                    RawLit::TRUE
                } else {
                    self.cnf.new_lit()
                }
            })
            .collect();
        self.cnf.clause(states.iter().copied());
        self.cnf.at_most_one(&states);
        states
    }

    /// Explores forwards, then goes backwards to drop dead states and merge those that behave alike.
    fn unroll(&self, cells: &[usize], automaton: &Automaton) -> Result<Vec<Vec<Moves>>> {
        let mut layers: Vec<Vec<Moves>> = Vec::new();
        let mut states = automaton.starts.clone();
        let mut bytes = 0;
        for (position, &cell) in cells.iter().enumerate() {
            bytes += states.len() * self.choices.lits(cell).len() * 4 * size_of::<Option<usize>>();
            self.check_budget_with(bytes)?;
            let mut reached = Numbering::default();
            let mut moves_from = |&state| {
                let steps = self
                    .choices
                    .of(cell)
                    .map(|(digit, _)| (automaton.step)(state, position, digit.into()));
                steps.map(|next| Some(reached.number(next?))).collect()
            };
            layers.push(states.iter().map(&mut moves_from).collect());
            states = reached.items;
        }
        let mut merged_into: Vec<Option<usize>> = states
            .into_iter()
            .map(|state| (automaton.accepts)(state).then_some(0))
            .collect();
        for layer in layers.iter_mut().rev() {
            self.check_budget()?;
            let mut behaviours = Numbering::default();
            let merge = |moves: &Moves| {
                let live: Moves = moves.iter().map(|&next| merged_into[next?]).collect();
                live.iter()
                    .any(Option::is_some)
                    .then(|| behaviours.number(live))
            };
            merged_into = layer.iter().map(merge).collect();
            *layer = behaviours.items;
        }
        Ok(layers)
    }

    /// The transitions, and for each state and digit a clause on each side that it needs support from.
    fn connect(&mut self, states: &[RawLit], digits: &[RawLit], layer: &[Moves], next: &[RawLit]) {
        // The three columns of the transition table: state, digit, next state.
        let mut rows = Vec::new();
        for (from, moves) in layer.iter().enumerate() {
            for (digit, &to) in moves.iter().enumerate() {
                self.cnf.clause([
                    !states[from],
                    !digits[digit],
                    to.map_or(RawLit::FALSE, |to| next[to]),
                ]);
                rows.extend(to.map(|to| [from, digit, to]));
            }
        }
        let columns = [states, digits, next];
        for (needy, supporting) in [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)] {
            let mut lists = vec![Vec::new(); columns[needy].len()];
            rows.iter()
                .for_each(|row| lists[row[needy]].push(columns[supporting][row[supporting]]));
            for (&lit, mut list) in columns[needy].iter().zip(lists) {
                list.sort_unstable();
                list.dedup();
                if list.len() < columns[supporting].len() {
                    self.cnf.clause(list.into_iter().chain([!lit]));
                }
            }
        }
    }
}

/// Numbers different items in the order in which they are first seen.
#[derive(Default)]
struct Numbering<T> {
    numbers: BTreeMap<T, usize>,
    items: Vec<T>,
}

impl<T: Clone + Ord> Numbering<T> {
    fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
