//! Shares one long search among several MiniSats, each of which takes parts of it by assumptions.
//!
//! Which of several solutions they meet first depends on timing. So their word is taken only when
//! they prove that there is one solution or none. Otherwise the search that was paused goes on, as
//! it would have on one thread, and the answer is the same for any number of threads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::search::Search;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::Grid;

/// Parts differ greatly in their work, so each thread needs many.
const PARTS_PER_THREAD: usize = 128;
/// How often a thread looks whether the others have made its work needless.
const CONFLICTS_PER_SLICE: u64 = 1000;
/// Two solutions show that the threads cannot give the answer.
const SEVERAL: usize = 2;

pub(super) struct Split {
    threads: usize,
    /// Part i assumes each of these, or its negation, by the bits of i.
    pivots: Vec<RawLit>,
    is_taken: Vec<AtomicBool>,
    parts_finished: AtomicUsize,
    found: Mutex<Vec<Grid>>,
    is_stopped: AtomicBool,
}

impl Split {
    /// `None`: the search has one thread, or memory for only one copy of its formula.
    pub(super) fn of(search: &mut Search) -> Result<Option<Self>> {
        let copies = (search.memory_limit / search.formula().bytes().max(1)).saturating_sub(1);
        let threads = search.threads.min(copies.try_into().unwrap_or(usize::MAX));
        if threads < 2 {
            return Ok(None);
        }
        let pivots = search.most_active((threads * PARTS_PER_THREAD).ilog2() as usize)?;
        Ok(Some(Self {
            threads,
            is_taken: (0..1 << pivots.len())
                .map(|_| AtomicBool::new(false))
                .collect(),
            pivots,
            parts_finished: AtomicUsize::new(0),
            found: Mutex::default(),
            is_stopped: AtomicBool::new(false),
        }))
    }

    /// Adds to the solutions that `search` has `found` until there are `wanted`, or no more.
    pub(super) fn gather(
        self,
        mut found: Vec<Grid>,
        wanted: usize,
        search: &mut Search,
    ) -> Result<Vec<Grid>> {
        self.solutions().clone_from(&found);
        // One solution may be far easier to find than to prove the only one, so the paused search
        // keeps a thread for itself.
        let keeps_searching = wanted == 1;
        let count = self.threads - usize::from(keeps_searching);
        let mut copies = Vec::new();
        for _ in 0..count {
            copies.push(search.copy()?);
        }
        let is_answered = std::thread::scope(|scope| {
            let mut workers = Vec::new();
            for (index, copy) in copies.iter_mut().enumerate() {
                let first_part = index * self.is_taken.len() / count;
                let split = &self;
                let work = move || split.work(first_part, copy);
                // If the system refuses a thread, the others do its share.
                workers.extend(std::thread::Builder::new().spawn_scoped(scope, work));
            }
            let mut outcome = Ok(false);
            if keeps_searching {
                // An interrupt reaches only the thread that sees it first, which stops the others.
                let is_needed = || !self.is_proved() && !self.is_stopped.load(Ordering::SeqCst);
                outcome = search.gather_while(&mut found, wanted, is_needed);
                self.is_stopped.store(true, Ordering::SeqCst);
            }
            for worker in workers {
                let result = worker
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                outcome = outcome.and_then(|is_answered| result.map(|()| is_answered));
            }
            outcome
        });
        for copy in &copies {
            search.count_work(copy.statistics());
        }
        if is_answered? {
            return Ok(found);
        }
        if self.is_proved() {
            return Ok(self.solutions().clone());
        }
        search.gather_while(&mut found, wanted, || true)?;
        Ok(found)
    }

    /// Neighbouring parts share most assumptions, and so what is learnt in them. Each thread goes
    /// through its own range first.
    fn work(&self, first_part: usize, search: &mut Search) -> Result<()> {
        let parts = self.is_taken.len();
        for part in (first_part..parts).chain((0..first_part).rev()) {
            if self.is_taken[part].swap(true, Ordering::SeqCst) {
                continue;
            }
            let outcome = self.search_part(part, search);
            if outcome != Ok(true) {
                self.is_stopped.store(true, Ordering::SeqCst);
                return outcome.map(|_| ());
            }
            self.parts_finished.fetch_add(1, Ordering::SeqCst);
        }
        Ok(())
    }

    /// Returns whether all of the part's solutions are now known.
    fn search_part(&self, part: usize, search: &mut Search) -> Result<bool> {
        let mut assumed = Vec::new();
        for (bit, &pivot) in (0..self.pivots.len()).rev().zip(&self.pivots) {
            assumed.push(if part >> bit & 1 == 1 { pivot } else { !pivot });
        }
        let mut own = Vec::new();
        while !self.is_stopped.load(Ordering::SeqCst) {
            let is_finished =
                search.gather(&mut own, SEVERAL, &assumed, Some(CONFLICTS_PER_SLICE))?;
            let mut all = self.solutions();
            for solution in &own {
                if !all.contains(solution) {
                    all.push(solution.clone());
                }
            }
            if all.len() >= SEVERAL {
                break;
            }
            if is_finished {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_proved(&self) -> bool {
        self.parts_finished.load(Ordering::SeqCst) == self.is_taken.len()
    }

    fn solutions(&self) -> MutexGuard<'_, Vec<Grid>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
