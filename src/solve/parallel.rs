//! Cube and conquer: several MiniSats share one long search, and their short learnt clauses.
//!
//! Which of several solutions they meet first depends on timing. So their result is used only when
//! they prove that there is one solution or none. Otherwise the search that was paused goes on, as
//! it would have on one thread, and the answer is the same for any number of threads.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use super::cubes::{CubePool, locked};
use super::method::Method;
use super::rounds::Rounds;
use super::search::Search;
use super::search::run::Enumeration;
use super::subtrees::{Share, SubtreePool};
use super::tuning;
use crate::error::{Error, Result};
use crate::minisat::{Formula, RawLit};
use crate::puzzle::Grid;

/// Two solutions show that the threads cannot give the answer.
const SEVERAL: usize = 2;

pub(super) struct CubeAndConquer {
    threads: usize,
    cubes: CubePool,
    /// The same search once more, depth first. Whichever is finished first gives the answer.
    subtrees: Option<SubtreePool>,
    /// What the threads have learnt. It holds in every cube, for every solution not yet `found`.
    /// The latest rounds are kept, each with its number.
    learnts: Mutex<VecDeque<(usize, Arc<Formula>)>>,
    found: Mutex<Vec<Grid>>,
}

/// A thread that leaves, even by a panic, must not leave others waiting for its cubes.
struct CloseOnExit<'a>(&'a CubePool);

impl Drop for CloseOnExit<'_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

impl CubeAndConquer {
    /// `None`: the search has one thread, or memory for only one copy of its formula.
    pub(super) fn of(search: &Search, learnts: Formula, rounds: &Rounds) -> Option<Self> {
        let copies = (search.memory_limit / search.formula().bytes().max(1)).saturating_sub(1);
        let threads = search.threads.min(copies.try_into().unwrap_or(usize::MAX));
        (threads >= 2).then(|| Self {
            threads,
            cubes: CubePool::whole(),
            subtrees: rounds.depth_first.clone().map(SubtreePool::of),
            learnts: Mutex::new([(1, Arc::new(learnts))].into()),
            found: Mutex::new(rounds.found.clone()),
        })
    }

    /// Adds to the solutions of the paused rounds until there are enough, or no more.
    pub(super) fn finish(self, rounds: &mut Rounds, search: &mut Search) -> Result<()> {
        // One solution may be far easier to find than to prove the only one, so the paused search
        // keeps a thread for itself.
        let keeps_searching = rounds.wanted == 1;
        let mut copies = Vec::new();
        for _ in 0..self.threads - usize::from(keeps_searching) {
            copies.push(search.copy(self.cubes.closed_flag())?);
        }
        let outcome = std::thread::scope(|scope| {
            let mut workers = Vec::new();
            for copy in &mut copies {
                let work = || self.work(copy);
                // If the system refuses a thread, the others do its share.
                workers.extend(std::thread::Builder::new().spawn_scoped(scope, work));
            }
            let mut outcome = Ok(Enumeration::Paused);
            if keeps_searching {
                // An interrupt reaches only the thread that sees it first, which stops the others.
                let _exit = CloseOnExit(&self.cubes);
                outcome = rounds.run_while(search, || !self.cubes.is_closed());
            }
            for worker in workers {
                let result = worker
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                // Only an interrupt must be passed on, since seeing it clears it. The paused search
                // meets any other failure itself, unless it can finish in spite of it.
                if result == Err(Error::Interrupted) {
                    outcome = Err(Error::Interrupted);
                }
            }
            outcome
        });
        for copy in copies {
            search.count_work(copy.statistics());
        }
        if outcome? == Enumeration::Complete {
            return Ok(());
        }
        let found = locked(&self.found).clone();
        if found.len() < SEVERAL && (self.cubes.are_finished() || self.is_finished_depth_first()) {
            search.settled_by = if self.cubes.are_finished() {
                Method::MiniSat
            } else {
                Method::DepthFirst
            };
            rounds.found = found;
            return Ok(());
        }
        rounds.run_while(search, || true).map(drop)
    }

    fn work(&self, search: &mut Search) -> Result<()> {
        let _exit = CloseOnExit(&self.cubes);
        let mut learnts_seen = 0;
        let mut share = self.subtrees.as_ref().map(SubtreePool::share);
        while let Some(cube) = self.cubes.take() {
            if self.conquer(cube, &mut learnts_seen, &mut share, search)? == Enumeration::Paused {
                break;
            }
            self.cubes.finish_one();
        }
        Ok(())
    }

    /// Finds the solutions in a cube, less what it splits off for other threads.
    fn conquer(
        &self,
        mut cube: Vec<RawLit>,
        learnts_seen: &mut usize,
        share: &mut Option<Share<'_>>,
        search: &mut Search,
    ) -> Result<Enumeration> {
        let mut own = Vec::new();
        while !self.cubes.is_closed() {
            self.share_learnts(learnts_seen, search)?;
            // Each split costs work, so there is only ever one cube to spare.
            if !self.cubes.has_spare() {
                if let Some(pivot) = search.most_active_open(&cube)? {
                    self.cubes.split(&mut cube, pivot);
                }
            }
            let conflicts = Some(tuning::CONFLICTS_PER_ROUND);
            let before = search.statistics().propagations();
            let outcome = search.enumerate(&mut own, SEVERAL, &cube, conflicts)?;
            if let Some(share) = share {
                let propagations = search.statistics().propagations() - before;
                share.take_turn(propagations, SEVERAL, search.budget(), |found| {
                    self.report(found)
                })?;
            }
            if self.report(&own) >= SEVERAL || self.is_finished_depth_first() {
                break;
            }
            if outcome == Enumeration::Complete {
                return Ok(outcome);
            }
        }
        Ok(Enumeration::Paused)
    }

    fn share_learnts(&self, seen: &mut usize, search: &mut Search) -> Result<()> {
        let own = Arc::new(search.keep_short_learnts()?);
        let mut all = locked(&self.learnts);
        let unseen: Vec<_> = all
            .iter()
            .filter(|(round, _)| round > seen)
            .cloned()
            .collect();
        *seen = all.back().map_or(0, |(round, _)| round + 1);
        all.push_back((*seen, own));
        if all.len() > tuning::SHARED_ROUNDS_PER_THREAD * self.threads {
            all.pop_front();
        }
        drop(all);
        for (_, learnts) in unseen {
            search.keep_learnts(&learnts)?;
        }
        Ok(())
    }

    fn is_finished_depth_first(&self) -> bool {
        self.subtrees.as_ref().is_some_and(SubtreePool::is_finished)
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
