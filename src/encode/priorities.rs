//! Tells MiniSat which variables to decide first, and which value to try.
//!
//! MiniSat starts with no idea of what matters, and most searches are over before its own
//! activities would settle. Poor priorities cost only time.

use super::beliefs;
use super::tuning::{LARGE, LARGEST_WITHOUT_BELIEFS, SMALL};
use crate::lists::Lists;
use crate::minisat::{Formula, RawLit};

#[derive(Debug, Default)]
pub(super) struct Priorities {
    /// For each variable, the sum over its groups of one in so many rivals.
    tightness: Vec<f32>,
    scores: Vec<f32>,
}

impl Priorities {
    /// Exactly one literal of each group and each definition holds. A definition is "the digit is
    /// not in this segment", then the segment's cells.
    pub(super) fn give(
        &mut self,
        size: usize,
        groups: &Lists<RawLit>,
        definitions: &Lists<RawLit>,
        formula: &mut Formula,
    ) {
        self.tightness.clear();
        self.tightness.resize(formula.variables(), 0.0);
        for lits in groups.iter() {
            let rivals = lits.len().max(2) - 1;
            let share = 1.0 / rivals as f32;
            for lit in lits {
                self.tightness[lit.variable()] += share;
            }
        }
        if size <= LARGEST_WITHOUT_BELIEFS {
            self.prefer_segments(definitions, formula);
        } else {
            self.follow_beliefs(groups, definitions, formula);
        }
    }

    /// A segment in tight groups and over tight cells has consequences whether it is true or false,
    /// while a cell has few when false.
    fn prefer_segments(&mut self, definitions: &Lists<RawLit>, formula: &mut Formula) {
        self.scores.clone_from(&self.tightness);
        for definition in definitions.iter() {
            let segment = definition[0].variable();
            self.scores[segment] += SMALL.segment;
            for cell in &definition[1..] {
                self.scores[segment] += SMALL.per_cell_tightness * self.tightness[cell.variable()];
                self.scores[cell.variable()] += SMALL.cell;
            }
        }
        for (variable, score) in self.scores.iter().enumerate() {
            formula.prioritise(
                RawLit::positive(variable),
                SMALL.scale * score.max(0.0).powi(2),
            );
        }
    }

    /// Tries likely variables first.
    fn follow_beliefs(
        &mut self,
        groups: &Lists<RawLit>,
        definitions: &Lists<RawLit>,
        formula: &mut Formula,
    ) {
        let chances =
            beliefs::chances(formula.variables(), definitions.iter().chain(groups.iter()));
        for definition in definitions.iter() {
            self.tightness[definition[0].variable()] += LARGE.segment;
        }
        for (variable, chance) in chances.into_iter().enumerate() {
            let lit = RawLit::positive(variable);
            let tried = if chance > LARGE.least_chance_to_try {
                lit
            } else {
                !lit
            };
            let weight = LARGE.scale * self.tightness[variable].sqrt() * (chance * chance) as f32;
            formula.prioritise(tried, weight);
        }
    }
}
