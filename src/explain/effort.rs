//! How long a person will look for the next move.
//!
//! People's times depend less on the hardest technique than on how few moves are open. Each move
//! costs the cells to look through, times its facts, over the moves that there are to find.

use oorandom::Rand32;

use super::finding::Finding;
use super::state::State;
use super::tuning::{CELLS_FOR_ALL_ORDERS, ORDERS};
use crate::deduce::Candidate;

/// For a step that is no single, in the state before it.
pub(super) fn of_step(finding: &Finding, state: &State) -> f64 {
    (state.empty_cells * finding.facts.len()) as f64 / finding.alternatives as f64
}

/// For filling singles until none is left.
pub(super) fn of_singles(state: &State, rng: &mut Rand32) -> f64 {
    let orders =
        (ORDERS * CELLS_FOR_ALL_ORDERS / state.domains.geometry().cell_count()).clamp(1, ORDERS);
    let mut total = 0.0;
    for done in 0..orders {
        let (effort, had_choice) = in_random_order(state.clone(), rng);
        if done == 0 && !had_choice {
            return effort;
        }
        total += effort;
    }
    total / orders as f64
}

/// Also returns whether there was ever more than one cell to fill.
fn in_random_order(mut state: State, rng: &mut Rand32) -> (f64, bool) {
    let mut open: Vec<Candidate> = Vec::new();
    let mut is_open = vec![false; state.domains.geometry().cell_count()];
    let mut effort = 0.0;
    let mut had_choice = false;
    loop {
        while let Some((_, _, single)) = state.take_single(f64::MAX) {
            if !std::mem::replace(&mut is_open[single.cell], true) {
                open.push(single);
            }
        }
        if open.is_empty() {
            return (effort, had_choice);
        }
        had_choice |= open.len() > 1;
        effort += state.empty_cells as f64 / open.len() as f64;
        let chosen = open.swap_remove(rng.rand_range(0..open.len() as u32) as usize);
        state.place(chosen);
    }
}
