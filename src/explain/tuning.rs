//! The constants that trade the time of an explanation against the size of its steps.

/// Trials are made with each of these limits on their facts in turn, since most steps are small.
pub(super) const TRIAL_LIMITS: [usize; 4] = [2, 4, 7, usize::MAX];
/// The subsets and fish that trials miss. Larger ones are the complements of these in a 9x9, and
/// nobody looks for them elsewhere.
pub(super) const SUBSET_SIZES: [usize; 2] = [3, 4];
/// Nobody works with a longer implied sum.
pub(super) const LONGEST_IMPLIED_SUM: usize = 5;
/// MiniSat refutes so many candidates, and the smallest refutation becomes a net.
pub(super) const NET_TARGETS: usize = 6;
/// A fact stays in a net unless a search of this many conflicts shows it to be spare.
pub(super) const CONFLICTS_TO_SPARE_FACT: u64 = 300;
/// The effort of singles is the mean over this many random orders, up to so many cells. The many
/// moves of a larger board average out by themselves, so it gets fewer.
pub(super) const ORDERS: usize = 30;
pub(super) const CELLS_FOR_ALL_ORDERS: usize = 81;
