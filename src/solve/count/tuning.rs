//! The tuning constants of counting. They change only its speed.

/// Propagation alone may meet this many conflicts for each solution. After that, solutions are so
/// sparse that a search, which learns, is quicker.
pub(super) const CONFLICTS_PER_SOLUTION: u64 = 4;
/// The cap on that allowance, so that a dense subtree does not pay for a long empty one.
pub(super) const MOST_CONFLICTS_IN_A_ROW: u64 = 64;
/// Branching chooses among this many open cells, so that it stays cheap in a large grid.
pub(super) const CELLS_COMPARED: usize = 81;
/// With more variables there is no cache, since making a key costs more than a step.
pub(super) const MOST_CACHED_VARIABLES: usize = 8192;
/// The cache starts small, since most counts are, and grows by this factor up to 2 MiB.
pub(super) const FIRST_CACHE_SLOTS: usize = 64;
pub(super) const CACHE_GROWTH: usize = 4;
pub(super) const MOST_CACHE_WORDS: usize = 1 << 18;
