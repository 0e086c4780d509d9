//! The depth-first search on several threads: the subtrees that no thread has taken yet.

use std::sync::Mutex;

use super::cubes::locked;
use super::depth_first::{DepthFirst, Node, Progress};
use super::search::run::Enumeration;
use super::tuning;
use crate::budget::Budget;
use crate::error::Result;
use crate::puzzle::Grid;

pub(super) struct SubtreePool {
    /// A search with nothing left to do, which each thread copies for its weights.
    idle: Mutex<DepthFirst>,
    state: Mutex<Subtrees>,
}

struct Subtrees {
    waiting: Vec<Node>,
    unfinished: usize,
    progress: Progress,
}

/// One thread's part.
pub(super) struct Share<'a> {
    pool: &'a SubtreePool,
    search: DepthFirst,
    is_busy: bool,
}

impl SubtreePool {
    /// With all that a search has still to do.
    pub(super) fn of(mut search: DepthFirst) -> Self {
        let waiting: Vec<_> = std::iter::from_fn(|| search.split_off()).collect();
        let state = Subtrees {
            unfinished: waiting.len(),
            waiting,
            progress: search.progress,
        };
        Self {
            idle: Mutex::new(search),
            state: Mutex::new(state),
        }
    }

    pub(super) fn share(&self) -> Share<'_> {
        Share {
            pool: self,
            search: locked(&self.idle).clone(),
            is_busy: false,
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        locked(&self.state).unfinished == 0
    }
}

impl Share<'_> {
    /// Works in proportion to MiniSat's propagations, or until `found` has `wanted`. Subtrees count as
    /// finished only once `report` has had their solutions.
    pub(super) fn take_turn(
        &mut self,
        propagations: u64,
        wanted: usize,
        budget: Budget<'_>,
        mut report: impl FnMut(&[Grid]) -> usize,
    ) -> Result<()> {
        let work = propagations as f64 * locked(&self.pool.state).progress.work_per_propagation();
        let mut found = Vec::new();
        for _ in 0..=work as u64 / tuning::WORK_PER_SLICE {
            if !self.is_busy {
                let Some(node) = locked(&self.pool.state).waiting.pop() else {
                    break;
                };
                self.search.adopt(node);
            }
            self.search.progress = Progress::default();
            let outcome =
                self.search
                    .enumerate(&mut found, wanted, tuning::WORK_PER_SLICE, budget)?;
            if report(&found) >= wanted {
                break;
            }
            self.is_busy = outcome == Enumeration::Paused;
            let mut state = locked(&self.pool.state);
            state.progress.done += self.search.progress.done;
            state.progress.work += self.search.progress.work;
            state.unfinished -= usize::from(!self.is_busy);
            if state.waiting.is_empty() {
                state.waiting.extend(self.search.split_off());
                state.unfinished += state.waiting.len();
            }
        }
        Ok(())
    }
}
