//! An unrolled automaton as clauses: one variable for each state that matters at each position.

use super::writer::ClauseWriter;
use crate::deduce::CellIndex;
use crate::deduce::rules::{Moves, Unroll};
use crate::error::Result;
use crate::minisat::RawLit;

/// The columns of a table of transitions.
const FROM: usize = 0;
const DIGIT: usize = 1;
const TO: usize = 2;

impl ClauseWriter<'_> {
    pub(super) fn sequence(&mut self, cells: &[CellIndex], automaton: &dyn Unroll) -> Result<()> {
        let candidates: Vec<_> = cells
            .iter()
            .map(|&cell| self.choices.digits(cell))
            .collect();
        let levels = automaton.unroll(&candidates, &|bytes| self.check_budget_with(bytes))?;
        let mut states = self.one_state_of(levels[0].len());
        if states.is_empty() {
            return Ok(());
        }
        for (position, (&cell, level)) in cells.iter().zip(&levels).enumerate() {
            let next = self.one_state_of(levels.get(position + 1).map_or(1, Vec::len));
            self.connect(&states, self.choices.lits(cell), level, &next);
            states = next;
            self.check_budget()?;
        }
        Ok(())
    }

    fn one_state_of(&mut self, count: usize) -> Vec<RawLit> {
        if count == 1 {
            return vec![RawLit::TRUE];
        }
        let states: Vec<_> = (0..count).map(|_| self.cnf.new_lit()).collect();
        self.cnf.clause(states.iter().copied());
        self.cnf.at_most_one(&states);
        states
    }

    /// The transitions, and for each state and digit a clause on each side that it needs support
    /// from.
    fn connect(&mut self, states: &[RawLit], digits: &[RawLit], level: &[Moves], next: &[RawLit]) {
        let mut table = Vec::new();
        for (from, moves) in level.iter().enumerate() {
            for (digit, &holds) in digits.iter().enumerate() {
                let arrivals = moves.iter().filter(|&&(rank, _)| rank == digit);
                self.cnf.clause(
                    [!states[from], !holds]
                        .into_iter()
                        .chain(arrivals.map(|&(_, to)| next[to])),
                );
            }
            table.extend(moves.iter().map(|&(digit, to)| [from, digit, to]));
        }
        let lits = [states, digits, next];
        for needy in [FROM, DIGIT, TO] {
            for supporting in [FROM, DIGIT, TO]
                .into_iter()
                .filter(|&column| column != needy)
            {
                let mut supports = vec![Vec::new(); lits[needy].len()];
                for row in &table {
                    supports[row[needy]].push(lits[supporting][row[supporting]]);
                }
                for (&lit, support) in lits[needy].iter().zip(supports) {
                    self.require_support(lit, support, lits[supporting].len());
                }
            }
        }
    }

    /// Support from any of `all` literals, of which one always holds, needs no clause.
    fn require_support(&mut self, lit: RawLit, mut support: Vec<RawLit>, all: usize) {
        support.sort_unstable();
        support.dedup();
        if support.len() < all {
            self.cnf.clause(support.into_iter().chain([!lit]));
        }
    }
}
