//! The small rules of which the named ones are put together.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::scope::Scope;
use super::syntax::refuse;
use crate::error::Result;
use crate::puzzle::{Automaton, Cell, Rule};

pub(super) const MAX_LABEL_CHARACTERS: usize = 100;
const MAX_STATES: usize = 1 << 16;
/// What a part counts towards the limit on size, besides its tuples and moves.
const PART_SIZE: usize = 8;

impl Scope {
    /// One clue, or none if there is no part.
    pub(super) fn labelled(
        &mut self,
        label: &str,
        parts: Vec<Rule>,
        lines: Vec<Vec<Cell>>,
    ) -> Result<Vec<Rule>> {
        if parts.is_empty() {
            return Ok(parts);
        }
        self.charge(parts.len() * PART_SIZE)?;
        let label = label.chars().take(MAX_LABEL_CHARACTERS).collect();
        Ok(vec![Rule::Labelled {
            label,
            parts,
            lines,
        }])
    }

    pub(super) fn table(
        &mut self,
        cells: &[Cell],
        allows: impl Fn(&[u16]) -> bool,
    ) -> Result<Rule> {
        self.charge(self.board.size().saturating_pow(cells.len() as u32))?;
        Rule::table(&self.board, cells.to_vec(), allows)
    }

    /// The cell holds a value that passes the test.
    pub(super) fn restriction(&mut self, cell: Cell, allows: impl Fn(u16) -> bool) -> Result<Rule> {
        self.table(&[cell], |values| allows(values[0]))
    }

    /// So many of the cells hold a value that passes the test.
    pub(super) fn count(
        &mut self,
        cells: &[Cell],
        is_counted: impl Fn(u16) -> bool,
        counts: impl IntoIterator<Item = usize>,
    ) -> Result<Rule> {
        self.charge(cells.len())?;
        let digits = Vec::from_iter(self.values().filter(|&value| is_counted(value)));
        let counts = counts.into_iter().filter(|&count| count <= cells.len());
        let counts = Vec::from_iter(counts.map(|count| count as u32));
        if counts.is_empty() || digits.is_empty() {
            return self.restriction(cells[0], |_| counts.contains(&0));
        }
        Ok(Rule::Count {
            cells: cells.to_vec(),
            digits,
            counts,
        })
    }

    /// The automaton of all states that can be reached. Several starts let it guess.
    pub(super) fn automaton<State: Clone + Ord>(
        &mut self,
        symbols: RangeInclusive<u16>,
        mut states: Vec<State>,
        step: impl Fn(&State, u16) -> Option<State>,
        accepts: impl Fn(&State) -> bool,
    ) -> Result<Automaton> {
        let starts = Vec::from_iter(0..states.len() as u32);
        let mut numbers = BTreeMap::from_iter(states.iter().cloned().zip(0_u32..));
        let (mut accepting, mut moves) = (Vec::new(), Vec::new());
        let mut from = 0;
        while let Some(state) = states.get(from as usize).cloned() {
            if states.len() > MAX_STATES {
                return refuse("its automaton has more states than the limit of 65,536");
            }
            self.charge(symbols.len())?;
            if accepts(&state) {
                accepting.push(from);
            }
            for symbol in symbols.clone() {
                let Some(next) = step(&state, symbol) else {
                    continue;
                };
                let to = numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() as u32 - 1
                });
                moves.push((from, symbol, *to));
            }
            from += 1;
        }
        Automaton::new(starts, accepting, moves)
    }
}

pub(super) fn accepted(cells: &[Cell], automaton: &Automaton) -> Rule {
    Rule::Automaton {
        segments: vec![cells.to_vec()],
        automaton: automaton.clone(),
    }
}

pub(super) fn all_of(rules: Vec<Rule>) -> Rule {
    match <[Rule; 1]>::try_from(rules) {
        Ok([rule]) => rule,
        Err(rules) => Rule::AllOf(rules),
    }
}

/// A cell that is listed twice need not differ from itself.
pub(super) fn different(cells: &[Cell]) -> Rule {
    let mut seen = BTreeSet::new();
    Rule::ExtraRegion(
        cells
            .iter()
            .copied()
            .filter(|&cell| seen.insert(cell))
            .collect(),
    )
}

pub(super) fn has_repeats(cells: &[Cell]) -> bool {
    BTreeSet::from_iter(cells).len() < cells.len()
}

pub(super) fn weighted(cells: &[Cell], weight: i32) -> Vec<(Cell, i32)> {
    cells.iter().map(|&cell| (cell, weight)).collect()
}

/// Each list has the sum of the shortest.
pub(super) fn equal_sums(lists: &[Vec<Cell>]) -> Vec<Rule> {
    let mut lists = Vec::from_iter(lists);
    lists.sort_by_key(|list| list.len());
    let equal_to_first = |list: &&Vec<Cell>| Rule::WeightedSum {
        terms: [weighted(list, 1), weighted(lists[0], -1)].concat(),
        total: 0,
    };
    lists.iter().skip(1).map(equal_to_first).collect()
}

/// Each cell with each later one, at most so many places on, that is another cell.
pub(super) fn pairs_within(cells: &[Cell], places: usize) -> Vec<[Cell; 2]> {
    let mut pairs = Vec::new();
    for (index, &one) in cells.iter().enumerate() {
        let later = cells[index + 1..].iter().take(places);
        pairs.extend(
            later
                .filter(|&&other| other != one)
                .map(|&other| [one, other]),
        );
    }
    pairs
}
