//! Belief propagation: a rough guess at how likely each variable is to be true.

use crate::minisat::RawLit;

/// Further rounds make the guesses more confident, and worse.
const ROUNDS: usize = 10;
/// No one group may make a literal more likely than this many times.
const STRONGEST_MESSAGE: f64 = 1000.0;

/// For each variable, a number from 0 to 1. Exactly one literal of each group holds.
pub(super) fn chances<'a>(
    variables: usize,
    groups: impl Iterator<Item = &'a [RawLit]> + Clone,
) -> Vec<f64> {
    // What each group says in favour of each of its literals, and for each literal the product of that.
    let mut messages = vec![1.0; groups.clone().map(<[_]>::len).sum()];
    let mut support = vec![[1.0; 2]; variables];
    let mut odds = Vec::new();
    for _ in 0..ROUNDS {
        let mut later: &mut [f64] = &mut messages;
        for lits in groups.clone() {
            let sent: &mut [f64];
            (sent, later) = later.split_at_mut(lits.len());
            odds.clear();
            odds.extend(lits.iter().zip(&*sent).map(|(lit, message)| {
                let (both, side) = (support[lit.variable()], usize::from(lit.is_positive()));
                both[side] / (both[1 - side] * message)
            }));
            let total: f64 = odds.iter().sum();
            for ((lit, message), own) in lits.iter().zip(sent).zip(&odds) {
                // A literal is as likely as its rivals are not. Going halfway damps oscillation.
                let next = (*message + 1.0 / (total - own + 1.0 / STRONGEST_MESSAGE)) / 2.0;
                support[lit.variable()][usize::from(lit.is_positive())] *= next / *message;
                *message = next;
            }
        }
    }
    support
        .into_iter()
        .map(|[against, in_favour]| in_favour / (against + in_favour))
        .collect()
}
