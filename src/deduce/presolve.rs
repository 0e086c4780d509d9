//! Deduces what it can before a search. Most puzzles end here, and the rest need a smaller formula.

use std::sync::Arc;

use super::difficulty::Techniques;
use super::geometry::Geometry;
use super::network::Network;
use super::rules::Sourced;
use super::tuning::{MOST_CELLS_PROBED, MOST_VALUES_PROBED};
use super::{Contradiction, Deduction, locked, probe, subsets};
use crate::budget::Budget;
use crate::error::Error;
use crate::puzzle::{Board, Puzzle};

/// Why deduction ends before it has run its course.
pub(super) enum Halt {
    Contradiction,
    Limit(Error),
}

/// Narrows the cells with the techniques and the constraints until nothing more follows. `None`:
/// the puzzle has no solution.
pub(crate) fn run(
    puzzle: &Puzzle,
    geometry: &Arc<Geometry>,
    constraints: &[Sourced],
    techniques: Techniques,
    budget: Budget<'_>,
) -> Result<Option<Network>, Error> {
    let Some(mut network) = Network::new(puzzle, geometry, constraints, budget)? else {
        return Ok(None);
    };
    let mut outcome = to_fixpoint(&mut network, techniques, budget);
    if outcome.is_ok() && is_small(geometry.board()) && !constraints.is_empty() {
        outcome = probe::run(&mut network, budget);
    }
    match outcome {
        Ok(()) => Ok(Some(network)),
        Err(Halt::Contradiction) => Ok(None),
        Err(Halt::Limit(error)) => Err(error),
    }
}

/// Whether assuming a case and propagating it is quick enough to do it again and again.
pub(crate) fn is_small(board: &Board) -> bool {
    board.size() <= MOST_VALUES_PROBED && board.slot_count() <= MOST_CELLS_PROBED
}

/// Tries a costlier technique only when the cheaper ones are stuck.
pub(super) fn to_fixpoint(
    network: &mut Network,
    techniques: Techniques,
    budget: Budget<'_>,
) -> Result<(), Halt> {
    type Technique = fn(&mut Network) -> Deduction;
    let in_order: [(Techniques, Technique); 3] = [
        (Techniques::LockedCandidates, locked::in_houses),
        (Techniques::LockedCandidates, locked::with_rules),
        (Techniques::Subsets, subsets::eliminate),
    ];
    loop {
        budget.check_time()?;
        network.propagate()?;
        let before = network.queue.changes;
        for (level, technique) in in_order {
            if level <= techniques && network.queue.changes == before {
                technique(network)?;
            }
        }
        if network.queue.changes == before {
            return Ok(());
        }
    }
}

impl From<Contradiction> for Halt {
    fn from(_: Contradiction) -> Self {
        Self::Contradiction
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Limit(error)
    }
}
