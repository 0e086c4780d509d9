//! Tells MiniSat which variables to decide first, and which value to try. Poor hints cost only time.

use super::beliefs;
use super::lists::Lists;
use crate::minisat::{Formula, RawLit};

/// In conflicts: a few of those outweigh the initial order.
const GROUP_WEIGHT: f32 = 0.27;
const SEGMENT_WEIGHT: f32 = 0.1;
/// Up to this size, searches are over before beliefs would pay.
const LARGEST_WITHOUT_BELIEFS: usize = 12;
/// Far below a half, since placing a digit settles much more than ruling one out.
const LEAST_CHANCE_TO_TRY: f64 = 0.15;

#[derive(Debug, Default)]
pub(super) struct Hints {
    weights: Vec<f32>,
}

impl Hints {
    /// Exactly one literal of each group and each definition holds. A definition starts with "the digit
    /// is not in this segment".
    pub(super) fn give(
        &mut self,
        size: usize,
        groups: &Lists<RawLit>,
        definitions: &Lists<RawLit>,
        formula: &mut Formula,
    ) {
        // Variables in many tight groups come first, since either value then has consequences.
        self.weights.clear();
        self.weights.resize(formula.variables(), 0.0);
        for lits in groups.iter() {
            let rivals: f32 = (lits.len().max(2) - 1) as f32;
            let weight: f32 = GROUP_WEIGHT / (rivals * rivals.sqrt());
            lits.iter().for_each(|lit| self.weights[lit.variable()] += weight);
        }
        definitions.iter().for_each(|definition| self.weights[definition[0].variable()] += SEGMENT_WEIGHT);

        let lits = (0..).map(RawLit::positive).zip(&self.weights);
        if size <= LARGEST_WITHOUT_BELIEFS {
            return lits.for_each(|(lit, &weight)| formula.prioritise(lit, weight));
        }
        let chances: Vec<f64> = beliefs::chances(self.weights.len(), definitions.iter().chain(groups.iter()));
        for ((lit, &weight), chance) in lits.zip(chances) {
            formula.prioritise(if chance > LEAST_CHANCE_TO_TRY { lit } else { !lit }, weight * chance as f32);
        }
    }
}
