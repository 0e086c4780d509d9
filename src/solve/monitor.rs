//! Lets another thread see that a long call is alive.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Shows how far a [`Solver`](crate::Solver)'s call of `solve` or `check` has got. The figures are
/// updated now and then, and start again with each call.
#[derive(Clone, Debug)]
pub struct Monitor(Arc<Figures>);

#[derive(Debug, Default)]
struct Figures {
    conflicts: AtomicU64,
    cells_left: AtomicU64,
}

impl Monitor {
    /// The dead ends that MiniSat has met.
    pub fn conflicts(&self) -> u64 {
        self.0.conflicts.load(Ordering::Relaxed)
    }

    /// About how many cells local search has lacked at best, while it looks for a solution.
    pub fn cells_left(&self) -> Option<u64> {
        Some(self.0.cells_left.load(Ordering::Relaxed)).filter(|&cells| cells > 0)
    }

    pub(super) fn new() -> Self {
        Self(Arc::default())
    }

    pub(super) fn reset(&self) {
        self.0.conflicts.store(0, Ordering::Relaxed);
        self.set_cells_left(0);
    }

    pub(super) fn add_conflicts(&self, conflicts: u64) {
        // Most puzzles have none, and an atomic addition would show in their time.
        if conflicts > 0 {
            self.0.conflicts.fetch_add(conflicts, Ordering::Relaxed);
        }
    }

    pub(super) fn set_cells_left(&self, cells: usize) {
        self.0.cells_left.store(cells as u64, Ordering::Relaxed);
    }
}
