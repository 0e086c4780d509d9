//! Belief propagation: a rough guess at how likely each variable is to be true.

use super::tuning::{BELIEF_ROUNDS, STRONGEST_MESSAGE};
use crate::minisat::RawLit;

/// For each variable, a number from 0 to 1. Exactly one literal of each group holds.
pub(super) fn chances<'a>(
    variables: usize,
    groups: impl Iterator<Item = &'a [RawLit]> + Clone,
) -> Vec<f64> {
    // What each group says in favour of each of its literals.
    let mut messages = vec![1.0; groups.clone().map(<[_]>::len).sum()];
    let mut beliefs = Beliefs {
        support: vec![[1.0; 2]; variables],
        odds: Vec::new(),
    };
    for _ in 0..BELIEF_ROUNDS {
        let mut start = 0;
        for lits in groups.clone() {
            beliefs.update(lits, &mut messages[start..start + lits.len()]);
            start += lits.len();
        }
    }
    let chance = |[against, in_favour]: [f64; 2]| in_favour / (against + in_favour);
    beliefs.support.into_iter().map(chance).collect()
}

struct Beliefs {
    /// For each variable, the product of the messages for false and for true.
    support: Vec<[f64; 2]>,
    /// Room for the odds of one group's literals, by what the other groups say.
    odds: Vec<f64>,
}

impl Beliefs {
    fn update(&mut self, group: &[RawLit], messages: &mut [f64]) {
        self.odds.clear();
        for (lit, message) in group.iter().zip(&*messages) {
            let support = self.support[lit.variable()];
            let side = usize::from(lit.is_positive());
            self.odds
                .push(support[side] / (support[1 - side] * message));
        }
        let total: f64 = self.odds.iter().sum();
        for ((lit, message), own) in group.iter().zip(messages).zip(&self.odds) {
            // A literal is as likely as its rivals are not. Going halfway damps oscillation.
            let next = (*message + 1.0 / (total - own + 1.0 / STRONGEST_MESSAGE)) / 2.0;
            self.support[lit.variable()][usize::from(lit.is_positive())] *= next / *message;
            *message = next;
        }
    }
}
