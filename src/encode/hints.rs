//! Tells MiniSat which variables to decide first, and which value to try. Poor hints cost only time.
//!
//! The constants are fitted to hard puzzles. Weights count in conflicts.

use super::beliefs;
use super::lists::Lists;
use crate::minisat::{Formula, RawLit};

/// Up to this size, searches are over before beliefs would pay.
const LARGEST_WITHOUT_BELIEFS: usize = 12;
/// Far below a half, since placing a digit settles much more than ruling one out.
const LEAST_CHANCE_TO_TRY: f64 = 0.15;

#[derive(Debug, Default)]
pub(super) struct Hints {
    /// For each variable, the sum over its groups of one in so many rivals.
    tightness: Vec<f32>,
    scores: Vec<f32>,
}

impl Hints {
    /// Exactly one literal of each group and each definition holds. A definition is "the digit is not in
    /// this segment", then the segment's cells.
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
            let share: f32 = 1.0 / (lits.len().max(2) - 1) as f32;
            lits.iter()
                .for_each(|lit| self.tightness[lit.variable()] += share);
        }
        if size <= LARGEST_WITHOUT_BELIEFS {
            self.prefer_segments(definitions, formula);
        } else {
            self.follow_beliefs(groups, definitions, formula);
        }
    }

    /// A segment in tight groups and over tight cells has consequences whether it is true or false,
    /// while a cell has few when false. The weights are large enough to hold through a short search.
    fn prefer_segments(&mut self, definitions: &Lists<RawLit>, formula: &mut Formula) {
        self.scores.clone_from(&self.tightness);
        for definition in definitions.iter() {
            self.scores[definition[0].variable()] -= 0.07;
            for cell in &definition[1..] {
                self.scores[definition[0].variable()] += 0.087 * self.tightness[cell.variable()];
                self.scores[cell.variable()] -= 0.46;
            }
        }
        for (variable, score) in self.scores.iter().enumerate() {
            formula.prioritise(RawLit::positive(variable), 40.0 * score.max(0.0).powi(2));
        }
    }

    /// Tries likely variables first. The weights are small, so that conflicts soon overrule them.
    fn follow_beliefs(
        &mut self,
        groups: &Lists<RawLit>,
        definitions: &Lists<RawLit>,
        formula: &mut Formula,
    ) {
        let chances =
            beliefs::chances(formula.variables(), definitions.iter().chain(groups.iter()));
        definitions
            .iter()
            .for_each(|definition| self.tightness[definition[0].variable()] += 0.6);
        for ((lit, tightness), chance) in (0..)
            .map(RawLit::positive)
            .zip(&self.tightness)
            .zip(chances)
        {
            formula.prioritise(
                if chance > LEAST_CHANCE_TO_TRY {
                    lit
                } else {
                    !lit
                },
                0.16 * tightness.sqrt() * (chance * chance) as f32,
            );
        }
    }
}
