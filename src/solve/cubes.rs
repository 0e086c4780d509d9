//! The cubes of a parallel search that no thread has taken yet, and the count of those unfinished.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use crate::minisat::RawLit;

/// A cube is a list of assumptions. Together the cubes cover the whole search.
pub(super) struct CubePool {
    state: Mutex<PoolState>,
    changed: Condvar,
    /// Set only under the lock, so that no thread starts to wait just after it.
    closed: Arc<AtomicBool>,
}

struct PoolState {
    waiting: Vec<Vec<RawLit>>,
    unfinished: usize,
}

impl CubePool {
    /// One cube, which assumes nothing.
    pub(super) fn whole() -> Self {
        Self {
            state: Mutex::new(PoolState {
                waiting: vec![Vec::new()],
                unfinished: 1,
            }),
            changed: Condvar::new(),
            closed: Arc::default(),
        }
    }

    /// Waits for a cube. `None`: no more will be handed out.
    pub(super) fn take(&self) -> Option<Vec<RawLit>> {
        let must_wait = |state: &mut PoolState| state.waiting.is_empty() && !self.is_closed();
        let mut state = self
            .changed
            .wait_while(self.state(), must_wait)
            .unwrap_or_else(PoisonError::into_inner);
        if self.is_closed() {
            return None;
        }
        state.waiting.pop()
    }

    /// Narrows a taken cube to where `pivot` holds, and offers the rest to the other threads.
    pub(super) fn split(&self, cube: &mut Vec<RawLit>, pivot: RawLit) {
        let mut rest = cube.clone();
        rest.push(!pivot);
        cube.push(pivot);
        let mut state = self.state();
        state.waiting.push(rest);
        state.unfinished += 1;
        self.changed.notify_one();
    }

    pub(super) fn finish_one(&self) {
        self.state().unfinished -= 1;
        if self.are_finished() {
            self.close();
        }
    }

    /// Tells every thread to stop.
    pub(super) fn close(&self) {
        let _state = self.state();
        self.closed.store(true, Ordering::SeqCst);
        self.changed.notify_all();
    }

    pub(super) fn has_spare(&self) -> bool {
        !self.state().waiting.is_empty()
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed.load(Ordering::SeqCst)
    }

    /// What [`Self::close`] sets, for searches to poll.
    pub(super) fn closed_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.closed)
    }

    pub(super) fn are_finished(&self) -> bool {
        self.state().unfinished == 0
    }

    fn state(&self) -> MutexGuard<'_, PoolState> {
        locked(&self.state)
    }
}

/// A thread that panics ends the whole call, so poisoned data never reaches an answer.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
