//! Shares one long search among several MiniSats, each of which takes parts of it by assumptions
//! and passes on the short clauses that it learns.
//!
//! Which of several solutions they meet first depends on timing. So their word is taken only when
//! they prove that there is one solution or none. Otherwise the search that was paused goes on, as
//! it would have on one thread, and the answer is the same for any number of threads.

use std::sync::{Arc, Mutex};

use super::parts::{Parts, locked};
use super::search::Search;
use super::search::run::CONFLICTS_PER_LOOK;
use crate::error::{Error, Result};
use crate::minisat::{Formula, RawLit};
use crate::puzzle::Grid;

/// Two solutions show that the threads cannot give the answer.
const SEVERAL: usize = 2;

pub(super) struct Split {
    threads: usize,
    parts: Parts,
    /// What the threads have learnt. It holds in every part, for every solution not yet `found`.
    lessons: Mutex<Vec<Arc<Formula>>>,
    found: Mutex<Vec<Grid>>,
}

/// A thread that leaves, even by a panic, must not leave others waiting for its parts.
struct CloseOnExit<'a>(&'a Parts);

impl Drop for CloseOnExit<'_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl Split {
    /// `None`: the search has one thread, or memory for only one copy of its formula.
    pub(super) fn of(search: &Search, lessons: Formula) -> Option<Self> {
        let copies = (search.memory_limit / search.formula().bytes().max(1)).saturating_sub(1);
        let threads = search.threads.min(copies.try_into().unwrap_or(usize::MAX));
        (threads >= 2).then(|| Self {
            threads,
            parts: Parts::whole(),
            lessons: Mutex::new(vec![Arc::new(lessons)]),
            found: Mutex::default(),
        })
    }

    /// Adds to the solutions that `search` has `found` until there are `wanted`, or no more.
    pub(super) fn gather(
        self,
        mut found: Vec<Grid>,
        wanted: usize,
        search: &mut Search,
    ) -> Result<Vec<Grid>> {
        locked(&self.found).clone_from(&found);
        // One solution may be far easier to find than to prove the only one, so the paused search
        // keeps a thread for itself.
        let keeps_searching = wanted == 1;
        let mut copies = Vec::new();
        for _ in 0..self.threads - usize::from(keeps_searching) {
            copies.push(search.copy(self.parts.closed_flag())?);
        }
        let is_answered = std::thread::scope(|scope| {
            let mut workers = Vec::new();
            for copy in &mut copies {
                let work = || self.work(copy);
                // If the system refuses a thread, the others do its share.
                workers.extend(std::thread::Builder::new().spawn_scoped(scope, work));
            }
            let mut outcome = Ok(false);
            if keeps_searching {
                // An interrupt reaches only the thread that sees it first, which stops the others.
                let _exit = CloseOnExit(&self.parts);
                outcome = search.gather_while(&mut found, wanted, || !self.parts.is_closed());
            }
            for worker in workers {
                let result = worker
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                // An interrupt is used up once seen. After any other failure the answer may be
                // known already, and otherwise the paused search meets it again or gets by.
                if result == Err(Error::Interrupted) {
                    outcome = Err(Error::Interrupted);
                }
            }
            outcome
        });
        for copy in copies {
            search.count_work(copy.statistics());
        }
        if is_answered? {
            return Ok(found);
        }
        if self.parts.are_finished() {
            return Ok(locked(&self.found).clone());
        }
        search.gather_while(&mut found, wanted, || true)?;
        Ok(found)
    }

    fn work(&self, search: &mut Search) -> Result<()> {
        let _exit = CloseOnExit(&self.parts);
        let mut lessons_seen = 0;
        while let Some(part) = self.parts.take() {
            if !self.search_part(part, &mut lessons_seen, search)? {
                break;
            }
            self.parts.finish_one();
        }
        Ok(())
    }

    /// Returns whether all solutions of what this thread kept of the part are now known.
    fn search_part(
        &self,
        mut part: Vec<RawLit>,
        lessons_seen: &mut usize,
        search: &mut Search,
    ) -> Result<bool> {
        let mut own = Vec::new();
        while !self.parts.is_closed() {
            self.trade_lessons(lessons_seen, search)?;
            // Each cut costs work, so there is only ever one part to spare.
            if !self.parts.has_spare() {
                if let Some(pivot) = search.most_active_open(&part)? {
                    self.parts.divide(&mut part, pivot);
                }
            }
            let is_finished = search.gather(&mut own, SEVERAL, &part, Some(CONFLICTS_PER_LOOK))?;
            if self.report(&own) >= SEVERAL {
                break;
            }
            if is_finished {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn trade_lessons(&self, seen: &mut usize, search: &mut Search) -> Result<()> {
        let own = Arc::new(search.keep_lessons()?);
        let mut all = locked(&self.lessons);
        let unseen = all[*seen..].to_vec();
        all.push(own);
        *seen = all.len();
        drop(all);
        for lessons in unseen {
            search.extend(&lessons)?;
        }
        Ok(())
    }

    /// Returns how many different solutions are now known.
    fn report(&self, solutions: &[Grid]) -> usize {
        let mut all = locked(&self.found);
        for solution in solutions {
            if !all.contains(solution) {
                all.push(solution.clone());
            }
        }
        all.len()
    }
}
