//! The constants that trade the time of deduction against its strength. None changes a verdict.

// Probing, fitted to published variants. Their total time is flat around these values.

/// With more values or cells, probing takes longer than the search that it would spare.
pub(super) const MOST_VALUES_PROBED: usize = 16;
pub(super) const MOST_CELLS_PROBED: usize = 1024;
/// Probing starts with this credit, pays one for each assumption, and stops when none is left.
pub(super) const PROBE_CREDIT: i64 = 100;
/// The credit that each removed candidate earns.
pub(super) const PROBE_REWARD: i64 = 10;
/// Splits with few cases are probed first. Each fruitless probe counts as this many more cases.
pub(super) const CASES_PER_FRUITLESS_PROBE: usize = 3;
/// Locked candidates are sought after a probe that removes more than this. Less seldom makes any.
pub(super) const REMOVALS_BEFORE_LOCKING: usize = 20;
/// Hardly any cell sees more places of a digit than this, unless one group holds them all.
pub(super) const MOST_PLACES_SEEN: usize = 6;
/// Up to this many cells, a matrix says which are peers. It then takes 2 MB.
pub(super) const MOST_CELLS_IN_MATRIX: usize = 4096;
/// A change to a cell takes about as long as so many steps of a propagator.
pub(super) const WORK_PER_CHANGE: u64 = 6;

// Sums and tables

/// A sum's exact totals are worked out once no side has more open cells. Before, bounds do as well.
pub(super) const MOST_OPEN_FOR_TOTALS: usize = 3;
/// The largest part of a sum is sought around this many cells, which keeps long sums linear.
pub(super) const PART_SEEDS: usize = 32;
/// A forbidden sum of more terms has too many running totals for an automaton.
pub(super) const MOST_TERMS_AVOIDED_EXACTLY: usize = 3;
/// With more sets of digits than this, handling each costs more than it deduces.
pub(super) const MAX_SETS: usize = 300;
/// An X-sum or a sandwich with more patterns, or more values, is an automaton instead.
pub(super) const MAX_PATTERNS: usize = 300;
pub(super) const MOST_VALUES_FOR_PATTERNS: usize = 16;
/// A sandwich's automaton keeps a running sum if more sets of digits can be its filling.
pub(super) const MAX_FILLINGS: usize = 40;
/// Only so many connected areas are compared with each other, which keeps that quick.
pub(super) const MOST_AREAS_PAIRED: usize = 16;
/// The propagators of an alternative run at most this often in turn. Little follows after that.
pub(super) const PASSES_IN_ALTERNATIVE: usize = 3;

// Implied sums

/// With more values or cells, only single houses are added up.
pub(super) const MOST_VALUES_FOR_UNIONS: usize = 16;
pub(super) const MOST_CELLS_FOR_UNIONS: usize = 1024;
/// A longer remainder is worth having only if its cells share a group.
pub(super) const MAX_SCATTERED_CELLS: usize = 4;
/// A sum of this many cells is long, and may be joined to other long sums.
pub(super) const MIN_LONG_CELLS: usize = 5;
/// How many long sums are looked at, and how many of them are joined to each.
pub(super) const MAX_LONG_EQUATIONS: usize = 40;
pub(super) const MAX_JOINS: usize = 4;
/// A union of long sums is kept if it has at most this slack, and this much over its first sum's.
pub(super) const MAX_SLACK: i64 = 30;
pub(super) const EXTRA_SLACK: i64 = 10;

/// A KenKen's cage knows which of its cells differ if all but its last have at most so many fillings.
pub(super) const MOST_FILLINGS_REMEMBERED: usize = 2000;
