//! Deduction that knows the variant rules.
//!
//! Each constraint becomes a [`Propagator`]: a pure function from the candidates of its cells to
//! fewer candidates, so whatever it removes follows from that one constraint. A [`Network`] runs
//! them until none finds anything more, and probing tries candidates on top of that. Most variants
//! are finished here, and the rest need a far smaller formula.

mod compile;
mod graph;
pub(crate) mod mask;
mod network;
mod peers;
mod probe;
mod propagator;
mod sums;

use super::domains::Domains;
use super::layout::Layout;
use super::rules::Sourced;
use crate::budget::Budget;
use crate::error::Result;
use crate::puzzle::Puzzle;
use network::Network;

pub(crate) use compile::Compiler;
pub(crate) use peers::Peers;
pub(crate) use propagator::{Propagator, Scratch};

/// In a larger grid, probing takes longer than the search that it would spare.
const LARGEST_PROBED: usize = 16;

pub(crate) fn applies_to(puzzle: &Puzzle) -> bool {
    puzzle.shape().size() <= mask::MAX_DIGIT
}

/// Narrows the cells until nothing more follows. `None`: the puzzle has no solution.
pub(crate) fn presolve(
    puzzle: &Puzzle,
    layout: &Layout,
    constraints: &[Sourced],
    budget: Budget<'_>,
) -> Result<Option<Domains>> {
    let Some(mut network) = Network::settled(puzzle, layout, constraints, budget)? else {
        return Ok(None);
    };
    if layout.size <= LARGEST_PROBED && !probe::refine(&mut network, budget)? {
        return Ok(None);
    }
    Ok(Some(Domains::of_sets(
        network
            .digits()
            .iter()
            .map(|&digits| mask::to_set(digits))
            .collect(),
    )))
}
