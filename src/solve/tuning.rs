//! The tuning constants of the portfolio, and of MiniSat within it. They change the speed, and
//! which of several solutions is found. MiniSat's own settings are the presets of `Options`.

// MiniSat

/// A grid with more open candidates is mostly empty, and frequent restarts fill it sooner.
pub(super) const MOST_CANDIDATES_TO_EXHAUST: usize = 2500;
/// A cage's first choice of digits is often wrong, and restarts soon take it back.
pub(super) const RESTART_INTERVAL_WITH_RULES: u32 = 100;
/// A long search pauses this often, to keep its short learnt clauses and see whether it is still
/// needed. Each pause also resets the sequence of restarts.
pub(super) const CONFLICTS_PER_ROUND: u64 = 2500;
/// The longest learnt clause that is kept for long. Longer ones cost more than they save.
pub(super) const LONGEST_KEPT_LEARNT: u32 = 12;
/// All kept clauses together have at most so many literals, which take about 20 MB.
pub(super) const MOST_KEPT_LITERALS: u64 = 2_000_000;
/// The activity of a suggested digit: less than one conflict's, so that learning soon overrides it.
pub(super) const PREFERRED_ACTIVITY: f32 = 0.1;
/// The activity of a candidate not yet seen in a solution: enough to be decided first.
pub(super) const UNSEEN_ACTIVITY: f32 = 6.0;
/// After a larger formula, MiniSat is rebuilt so that it gives the memory back.
pub(super) const LARGEST_REUSED_BYTES: u64 = 64 << 20;
/// Up to this size, one formula finds a minimal clash: MiniSat soon fills a nearly empty grid.
pub(super) const LARGEST_CLASH_IN_ONE_FORMULA: usize = 25;

/// MiniSat's first turn beside the depth-first search. It doubles until the search counts as long.
pub(super) const FIRST_CONFLICTS_IN_TURN: u64 = 250;

// Repairs

/// The short search that each possible repair gets first, so that a hard one holds up no others.
pub(super) const CONFLICTS_PER_REPAIR: u64 = 500;
/// Above this size a repaired puzzle can take hours, so the short search is all that it gets.
pub(super) const LARGEST_WITH_ALL_REPAIRS: usize = 16;
/// With more to try, it is quicker to let the clash rule most of them out.
pub(super) const MOST_REPAIRS_BEFORE_CLASH: usize = 1000;

// Threads

/// When a search counts as long. A shorter one is over before other threads would be ready.
pub(super) const CONFLICTS_BEFORE_THREADS: u64 = 2000;
/// A thread sees this often whether another needs a subtree of the depth-first search.
pub(super) const WORK_PER_SLICE: u64 = 500_000;
/// The rounds of learnt clauses that wait for each thread. One that falls further behind misses some.
pub(super) const SHARED_ROUNDS_PER_THREAD: usize = 8;
/// A thread's copied activities are scaled to this, about what the busiest variable has.
pub(super) const HIGHEST_COPIED_ACTIVITY: f64 = 50.0;

// Alternating with local search

/// Up to this size there is no local search, since MiniSat fills any grid at once.
pub(super) const LARGEST_LEFT_TO_MINISAT: usize = 16;
/// Fixed, so that a puzzle always gets the same answer.
pub(super) const LOCAL_SEED: u64 = 0;
/// With so few open cells, local search has a short first round: MiniSat takes only milliseconds.
pub(super) const MOST_CELLS_FOR_SHORT_START: usize = 500;
pub(super) const SHORT_START_STEPS_PER_CANDIDATE: u64 = 5;
/// MiniSat's first budget grows with the grid. It must suffice for an easy one, since local search
/// then overwrites the phases that the encoder chose.
pub(super) const OPEN_CELLS_PER_FIRST_CONFLICT: u64 = 2;
pub(super) const FEWEST_FIRST_CONFLICTS: u64 = 600;
/// The open candidates at which both get equal time: one step for each of MiniSat's propagations.
/// Emptier grids favour local search, so its share grows with their third power, up to a limit.
pub(super) const CANDIDATES_FOR_EVEN_SHARE: f64 = 2000.0;
pub(super) const LARGEST_LOCAL_SHARE: f64 = 16.0;
/// Local search on its own gives up after this many first rounds, since it can prove nothing.
pub(super) const ROUNDS_WITHOUT_MINISAT: u64 = 2;
