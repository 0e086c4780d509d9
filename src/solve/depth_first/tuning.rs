//! The tuning constants of the depth-first search. A unit of work is a few nanoseconds.

/// It searches alone for so long, since most variants are settled before a formula is even built.
pub(super) const FIRST_WORK: u64 = 5_000_000;
/// On sums it needs hardly more failures than MiniSat needs conflicts, so it goes on for longer where
/// they are this share of the propagators' work. Favouring it in later turns too costs more than it gains.
pub(super) const FIRST_WORK_ON_SUMS: u64 = 50_000_000;
pub(super) const SHARE_OF_SUMS: f64 = 0.9;
pub(super) const WORK_PER_CHECK: u64 = 200_000;
/// While its end is in sight, it gets about half as long as MiniSat, and else down to a twelfth of that.
pub(super) const WORK_PER_PROPAGATION: f64 = 14.0;
pub(super) const LEAST_LEAN: f64 = 1.0 / 12.0;
/// The end is in sight if the work left looks less than this, or than this many times the work so far.
pub(super) const WORK_IN_SIGHT: f64 = 5e7;
pub(super) const MULTIPLE_IN_SIGHT: f64 = 20.0;
/// A longer refuted path makes a clause that MiniSat would hardly ever use.
pub(super) const LONGEST_REPORTED: usize = 6;

/// Each failure weighs this much more than the one before, so that old ones fade.
pub(super) const GROWTH: f32 = 1.001;
/// All weights are scaled down once a failure weighs this much.
pub(super) const HEAVIEST_FAILURE: f32 = 1e20;
/// A constraint with more cells gives each of them less of its failure.
pub(super) const CELLS_FULLY_BLAMED: f32 = 6.0;
/// How a cage's weight compares with a cell's.
pub(super) const SETS_FACTOR: f32 = 20.0;
