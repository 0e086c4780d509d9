//! The constants that shape the formula and MiniSat's first decisions. None changes a verdict.

// The grid

/// Up to this many literals, a clause for each pair propagates fastest.
pub(super) const PAIRWISE_LIMIT: usize = 16;

/// The most clauses that may say that a segment has at most, and at least, so many digits.
pub(super) struct CountingClauses {
    pub(super) at_most: usize,
    pub(super) at_least: usize,
}

pub(super) const COUNTING: CountingClauses = CountingClauses {
    at_most: 56,
    at_least: 21,
};
/// A formula with few variables is solved before more of them would pay.
pub(super) const COUNTING_IF_SMALL: CountingClauses = CountingClauses {
    at_most: 0,
    at_least: 4,
};
pub(super) const MOST_VARIABLES_IF_SMALL: usize = 550;

// Rules

/// An implied sum within one group gets clauses only if it has at most this many open cells.
pub(super) const LONGEST_REST_OF_HOUSE: usize = 3;
/// Where a sum's total is not known, more digit sets than this cost more than they deduce.
pub(super) const MAX_SETS_OF_OPEN_TOTAL: usize = 20;
/// The priority that a cage's sets share, so that the search starts on the cage with the fewest.
pub(super) const SETS_WEIGHT: f32 = 1000.0;
/// A sum whose adders would pair more values than this is lazy. A little killer pairs about 2,500.
pub(super) const MOST_ADDED_PAIRS: f64 = 15_000.0;
/// With more values, even the cells of a lazy sum that share a group have too many totals.
pub(super) const MOST_VALUES_ADDED_IN_PARTS: usize = 12;
/// Up to so many cells of one constraint get a literal for each pair that may be equal.
pub(super) const MOST_CELLS_COMPARED: usize = 24;
/// The priority of "these neighbours share a region", so that the search starts on shapes.
pub(super) const EDGE_WEIGHT: f32 = 1.0;

// Priorities, whose weights count in conflicts

/// With up to this many digits, searches are over before belief propagation would pay.
pub(super) const LARGEST_WITHOUT_BELIEFS: usize = 12;
/// Further rounds of belief propagation make its guesses more confident, and worse.
pub(super) const BELIEF_ROUNDS: usize = 10;
/// No one constraint may raise a literal's odds by more than this factor.
pub(super) const STRONGEST_MESSAGE: f64 = 1000.0;

/// How a variable's score in a small grid differs from its tightness.
pub(super) struct SegmentWeights {
    /// Added for a segment: once, and times the tightness of each of its cells.
    pub(super) segment: f32,
    pub(super) per_cell_tightness: f32,
    /// Added for a cell, once for each segment that it helps to define.
    pub(super) cell: f32,
    /// Turns the square of the score into conflicts: enough to hold through a short search.
    pub(super) scale: f32,
}

/// Fitted to hard 9x9s.
pub(super) const SMALL: SegmentWeights = SegmentWeights {
    segment: -0.07,
    per_cell_tightness: 0.087,
    cell: -0.46,
    scale: 40.0,
};

/// How a variable's chance of being true becomes its priority in a large grid.
pub(super) struct BeliefWeights {
    /// Added to the tightness of a segment.
    pub(super) segment: f32,
    /// Small, so that conflicts soon overrule the beliefs.
    pub(super) scale: f32,
    /// Far below a half, since placing a digit settles much more than ruling one out.
    pub(super) least_chance_to_try: f64,
}

/// Fitted to hard 16x16s and 25x25s.
pub(super) const LARGE: BeliefWeights = BeliefWeights {
    segment: 0.6,
    scale: 0.16,
    least_chance_to_try: 0.15,
};
