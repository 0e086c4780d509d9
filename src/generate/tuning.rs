//! The tuning constants of generating. Changing one may change the puzzle that a seed gives.

// Steering

/// When to give up: small grids, and some drafts, have no puzzle of some difficulties.
pub(super) const MAX_ATTEMPTS: usize = 3000;
/// Rating a variant can take seconds. Running out of time is an error, never another puzzle, so
/// the result of a seed does not depend on the machine.
pub(super) const MAX_STEERING_TIME: std::time::Duration = std::time::Duration::from_secs(30);
/// After this many changes to the clues, a new grid is more likely to reach the target.
pub(super) const CHANGES_FOR_EACH_GRID: usize = 60;

// Givens

/// The activity of the random decisions that fill a grid. It must exceed any that the encoder
/// gives, whose decisions would otherwise fix the whole grid.
pub(super) const CANDIDATE_ACTIVITY: f64 = 65_536.0;
/// To harden a puzzle, so many orbits of givens are put back, so that others may then go.
pub(super) const ORBITS_TRADED: usize = 2;

/// The conflicts allowed to prove a given redundant. With many values, the last proofs take hours.
pub(super) fn conflicts_for_given(size: usize) -> Option<u64> {
    match size {
        0..=12 => None,
        13..=16 => Some(1000),
        _ => Some(300),
    }
}

// Killers

/// The sizes from which a cage draws its own: at first, to ease a puzzle, and to harden it.
pub(super) const USUAL_SIZES: &[usize] = &[2, 2, 2, 3, 3, 3, 4, 4, 5];
pub(super) const SMALL_SIZES: &[usize] = &[2, 2, 2, 3];
pub(super) const LARGE_SIZES: &[usize] = &[3, 4, 4, 5];
pub(super) const LARGEST_CAGE: usize = 5;
/// The conflicts allowed to prove cages unique. Those that take more are made smaller instead.
pub(super) const CONFLICTS_FOR_CAGES: u64 = 3000;
/// The repairs before a grid is given up, and the drawings tried to rule out one second solution.
pub(super) const MAX_REPAIRS: usize = 200;
pub(super) const DRAWINGS_FOR_EACH_REPAIR: usize = 30;
/// At most one cell in this many is alone in its cage, since that is as good as a given.
pub(super) const CELLS_FOR_EACH_LONE: usize = 16;

// Jigsaws

/// The trades between regions that are tried before a new solution allows other ones.
pub(super) const TRADES_TRIED_FOR_EACH_CELL: usize = 30;
/// At least one cell in this many must have left its box, so that the regions look irregular.
pub(super) const CELLS_FOR_EACH_MOVED: usize = 5;
