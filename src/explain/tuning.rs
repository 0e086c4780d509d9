//! The constants that trade the time of an explanation against the size of its steps.

/// Trials are made with each of these limits on their facts in turn, since most steps are small.
pub(super) const TRIAL_LIMITS: [usize; 4] = [2, 4, 7, usize::MAX];
/// The subsets and fish that trials miss. Larger ones are the complements of these in a 9x9, and
/// nobody looks for them elsewhere.
pub(super) const SUBSET_SIZES: [usize; 2] = [3, 4];
/// Nobody works with a longer implied sum.
pub(super) const LONGEST_IMPLIED_SUM: usize = 5;
/// A rule with more propagators than this for each digit is too large to take in at once.
pub(super) const MOST_PROPAGATORS_PER_DIGIT: usize = 4;
/// Rules that touch are not seen as one object if they have more fillings, or more sets of digits.
pub(super) const MOST_FILLINGS_OF_CLUSTER: usize = 2000;
pub(super) const MOST_SETS_OF_CLUSTER: usize = 30;
/// Nobody compares more leftover cells than this, nor looks for them in a jigsaw with more digits.
pub(super) const MOST_LEFTOVERS: usize = 4;
pub(super) const MOST_DIGITS_FOR_LEFTOVERS: usize = 16;
/// The law of leftovers is tried once no step has so few facts.
pub(super) const FACTS_BEFORE_LEFTOVERS: usize = 2;
/// With rules, a longer chain or a net must be worth its trouble, and need not be the smallest.
pub(super) const LONGEST_EASY_CHAIN: usize = 4;
/// A net is as hard to follow as a chain of this many times its facts.
pub(super) const NET_PENALTY: usize = 3;
/// So many of the most rewarding trials are looked at link by link.
pub(super) const TRIALS_COMPARED: usize = 8;
/// That a rule must hold a digit is told with no further reason if that takes no more links.
pub(super) const MOST_LINKS_OF_MUST_HOLD: usize = 5;
/// When so many findings wait for a digit that needs them, all are told.
pub(super) const LONGEST_BACKLOG: usize = 2000;
/// MiniSat refutes so many candidates, and the smallest refutation becomes a net.
pub(super) const NET_TARGETS: usize = 6;
/// A fact stays in a net unless a search of this many conflicts shows it to be spare.
pub(super) const CONFLICTS_TO_SPARE_FACT: u64 = 300;
/// The effort of singles is the mean over this many random orders, up to so many cells. The many
/// moves of a larger board average out by themselves, so it gets fewer.
pub(super) const ORDERS: usize = 30;
pub(super) const CELLS_FOR_ALL_ORDERS: usize = 81;
