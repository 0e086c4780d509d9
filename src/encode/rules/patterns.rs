//! A choice of patterns as clauses: one variable for each pattern that the candidates still allow.

use std::collections::HashMap;

use super::writer::ClauseWriter;
use crate::deduce::CellIndex;
use crate::deduce::rules::Pattern;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

impl ClauseWriter<'_> {
    pub(super) fn one_of_patterns(&mut self, house: &[CellIndex], patterns: &[Pattern]) {
        let candidates: Vec<_> = house
            .iter()
            .map(|&cell| self.choices.digits(cell))
            .collect();
        let fitting: Vec<_> = patterns
            .iter()
            .filter_map(|pattern| narrowed(pattern, &candidates))
            .collect();
        let chosen = self.choose_one(fitting.len());
        for (place, &cell) in house.iter().enumerate() {
            let mut holds_any_of = HashMap::new();
            for (pattern, &chosen) in fitting.iter().zip(&chosen) {
                if pattern[place] != candidates[place] {
                    let define = || self.holds_any_of(cell, pattern[place]);
                    let fits = *holds_any_of.entry(pattern[place]).or_insert_with(define);
                    self.cnf.clause([!chosen, fits]);
                }
            }
            for (digit, holds) in self.choices.of(cell) {
                let allowing = fitting
                    .iter()
                    .zip(&chosen)
                    .filter(|(pattern, _)| pattern[place].contains(digit));
                if allowing.clone().count() < fitting.len() {
                    self.cnf
                        .clause(allowing.map(|(_, &chosen)| chosen).chain([!holds]));
                }
            }
        }
        // A pattern also fails once a digit has no place left in it.
        for (pattern, &chosen) in fitting.iter().zip(&chosen) {
            for digit in 1..=house.len() as u16 {
                let places = house
                    .iter()
                    .zip(pattern)
                    .filter(|(_, allowed)| allowed.contains(digit));
                let holds = places.map(|(&cell, _)| self.choices.lit(cell, digit));
                self.cnf.clause(holds.chain([!chosen]));
            }
        }
    }

    fn holds_any_of(&mut self, cell: CellIndex, digits: DigitSet) -> RawLit {
        let lits: Vec<_> = digits
            .iter()
            .map(|digit| self.choices.lit(cell, digit))
            .collect();
        self.cnf.any_of(&lits)
    }
}

/// What the candidates leave of a pattern, unless a cell or a digit has nothing left.
fn narrowed(pattern: &[DigitSet], candidates: &[DigitSet]) -> Option<Pattern> {
    let mut left = Pattern::new();
    let mut covered = DigitSet::EMPTY;
    for (&allowed, &digits) in pattern.iter().zip(candidates) {
        if (allowed & digits).is_empty() {
            return None;
        }
        covered |= allowed & digits;
        left.push(allowed & digits);
    }
    (covered.len() == pattern.len()).then_some(left)
}
