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

// Futoshikis

/// Signs replace all the givens that they can, except for one cell in so many rows.
pub(super) const ROWS_FOR_EACH_GIVEN: usize = 2;
/// The conflicts allowed to prove a futoshiki's clue redundant.
pub(super) const CONFLICTS_FOR_SIGNS: u64 = 300;
/// One sign changes little, so a futoshiki gains or loses one for each so many cells.
pub(super) const CELLS_FOR_EACH_CHANGED_SIGN: usize = 16;

// Cages

pub(super) struct CageSizes {
    /// The sizes from which a cage draws its own: at first, to ease a puzzle, and to harden it.
    pub(super) usual: &'static [usize],
    pub(super) small: &'static [usize],
    pub(super) large: &'static [usize],
    pub(super) largest: usize,
    /// At most one cell in this many is alone in its cage, since that is as good as a given.
    pub(super) cells_for_each_lone: usize,
}

pub(super) const KILLER_SIZES: CageSizes = CageSizes {
    usual: &[2, 2, 2, 3, 3, 3, 4, 4, 5],
    small: &[2, 2, 2, 3],
    large: &[3, 4, 4, 5],
    largest: 5,
    cells_for_each_lone: 16,
};
pub(super) const KENKEN_SIZES: CageSizes = CageSizes {
    usual: &[1, 2, 2, 2, 2, 2, 2, 2, 3, 3],
    small: &[1, 2, 2, 2],
    large: &[2, 3, 3, 4],
    largest: 4,
    cells_for_each_lone: 7,
};
/// The conflicts allowed to prove cages unique. Those that take more are made smaller instead.
pub(super) const CONFLICTS_FOR_CAGES: u64 = 3000;
/// The repairs before a grid is given up, and the drawings tried to rule out one second solution.
pub(super) const MAX_REPAIRS: usize = 200;
pub(super) const DRAWINGS_FOR_EACH_REPAIR: usize = 30;

// Jigsaws

/// The trades between regions that are tried before a new solution allows other ones.
pub(super) const TRADES_TRIED_FOR_EACH_CELL: usize = 30;
/// At least one cell in this many must have left its box, so that the regions look irregular.
pub(super) const CELLS_FOR_EACH_MOVED: usize = 5;
