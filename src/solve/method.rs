//! Which of the searches answered a question, for benchmarks.

/// What [settled](super::Solver::settled_by) a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// No search was needed.
    Deduction,
    /// The depth-first search on the propagators of variant rules.
    DepthFirst,
    /// MiniSat.
    MiniSat,
    /// The local search for large grids.
    LocalSearch,
}
