//! How long a person will look for the next move.
//!
//! People's times depend less on the hardest technique than on how few moves are open. Each move
//! costs the cells to look through, times its facts, over the moves that there are to find.

use oorandom::Rand32;

use super::board::Board;
use super::facts::{Candidate, Facts};
use super::finding::Finding;

/// Singles are filled in this many random orders, or fewer in grids above 9x9, whose many moves
/// average out by themselves.
const ORDERS: usize = 30;
const CELLS_FOR_ALL_ORDERS: usize = 81;

/// For a step that is no single, on the board before it.
pub(super) fn of_step(finding: &Finding, board: &Board) -> f64 {
    (board.empty_cells * finding.facts.len()) as f64 / finding.alternatives as f64
}

/// For filling singles until none is left.
pub(super) fn of_singles(board: &Board, facts: &Facts, rng: &mut Rand32) -> f64 {
    let orders = (ORDERS * CELLS_FOR_ALL_ORDERS / facts.cell_count()).clamp(1, ORDERS);
    let mut total = 0.0;
    for done in 0..orders {
        let (effort, had_choice) = in_random_order(board.clone(), facts, rng);
        if done == 0 && !had_choice {
            return effort;
        }
        total += effort;
    }
    total / orders as f64
}

/// Also returns whether there was ever more than one cell to fill.
fn in_random_order(mut board: Board, facts: &Facts, rng: &mut Rand32) -> (f64, bool) {
    let mut open: Vec<Candidate> = Vec::new();
    let mut is_open = vec![false; facts.cell_count()];
    let mut effort = 0.0;
    let mut had_choice = false;
    loop {
        while let Some((_, single)) = board.take_single(facts) {
            if !std::mem::replace(&mut is_open[single.cell], true) {
                open.push(single);
            }
        }
        if open.is_empty() {
            return (effort, had_choice);
        }
        had_choice |= open.len() > 1;
        effort += board.empty_cells as f64 / open.len() as f64;
        let chosen = open.swap_remove(rng.rand_range(0..open.len() as u32) as usize);
        board.place(chosen, facts);
    }
}
