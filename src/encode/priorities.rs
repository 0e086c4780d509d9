//! Tells MiniSat which variables to decide first, and which value to try.
//!
//! MiniSat starts with no idea of what matters, and most searches are over before its own
//! activities would settle. Poor priorities cost only time. Weights count in conflicts.

use super::beliefs;
use crate::lists::Lists;
use crate::minisat::{Formula, RawLit};

/// Up to this size, searches are over before beliefs would pay.
const LARGEST_WITHOUT_BELIEFS: usize = 12;

/// How a variable's score in a small grid differs from its tightness.
struct SegmentWeights {
    /// Added for a segment: once, and times the tightness of each of its cells.
    segment: f32,
    per_cell_tightness: f32,
    /// Added for a cell, once for each segment that it helps to define.
    cell: f32,
    /// Turns the square of the score into conflicts: enough to hold through a short search.
    scale: f32,
}

/// Fitted to hard 9x9s.
const SMALL: SegmentWeights = SegmentWeights {
    segment: -0.07,
    per_cell_tightness: 0.087,
    cell: -0.46,
    scale: 40.0,
};

/// How a variable's chance of being true becomes its priority in a large grid.
struct BeliefWeights {
    /// Added to the tightness of a segment.
    segment: f32,
    /// Small, so that conflicts soon overrule the beliefs.
    scale: f32,
    /// Far below a half, since placing a digit settles much more than ruling one out.
    least_chance_to_try: f64,
}

/// Fitted to hard 16x16s and 25x25s.
const LARGE: BeliefWeights = BeliefWeights {
    segment: 0.6,
    scale: 0.16,
    least_chance_to_try: 0.15,
};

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
