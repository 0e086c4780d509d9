//! Chooses the searches that find the first one or two solutions, as `solve` and `check` need.
//!
//! Most puzzles go to MiniSat alone, with more threads once the search runs long. On a large grid
//! MiniSat alternates with local search. Nothing shows beforehand which will succeed, so each gets
//! a growing budget: of steps and conflicts, so that the answer does not depend on the machine.

use super::local::LocalSearch;
use super::parallel::CubeAndConquer;
use super::search::Search;
use super::search::run::Enumeration;
use super::tuning;
use crate::deduce::Domains;
use crate::encode::{Encoding, Reduction};
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle};

/// Up to `wanted` different solutions. Fewer means that there are no more.
pub(crate) fn first_solutions(
    puzzle: &Puzzle,
    wanted: usize,
    search: &mut Search,
) -> Result<Vec<Grid>> {
    if search.may_search_locally(puzzle) {
        return with_local_search(puzzle, wanted, search);
    }
    match search.load(puzzle)? {
        Reduction::Unsolvable => return Ok(Vec::new()),
        Reduction::Solved(solution) => return Ok(vec![solution]),
        Reduction::Open => {}
    }
    // One thread pauses here too, so that its search takes the same path.
    let pause = (search.encoding == Encoding::Reduced).then_some(tuning::CONFLICTS_BEFORE_THREADS);
    let mut found = Vec::new();
    if search.enumerate(&mut found, wanted, &[], pause)? == Enumeration::Complete {
        return Ok(found);
    }
    search.expect_long_search()?;
    let learnts = search.keep_short_learnts()?;
    if let Some(threads) = CubeAndConquer::of(search, learnts) {
        return threads.enumerate(found, wanted, search);
    }
    search.enumerate_while(&mut found, wanted, || true)?;
    Ok(found)
}

fn with_local_search(puzzle: &Puzzle, wanted: usize, search: &mut Search) -> Result<Vec<Grid>> {
    let Some(domains) = search.presolve(puzzle)? else {
        return Ok(Vec::new());
    };
    if let Some(solution) = domains.solution() {
        return Ok(vec![solution]);
    }
    let mut portfolio = Portfolio {
        local: LocalSearch::new(puzzle, &domains, tuning::LOCAL_SEED, search.budget())?,
        found: Vec::new(),
        wanted,
    };
    let first_round = portfolio.local.first_round();
    let mut start = first_round;
    if portfolio.local.open_cells() <= tuning::MOST_CELLS_FOR_SHORT_START {
        start = start
            .min(tuning::SHORT_START_STEPS_PER_CANDIDATE * domains.open_candidate_count() as u64);
    }
    if portfolio.search_locally(start, search)? == Enumeration::Complete {
        return Ok(portfolio.found);
    }
    match search.load_presolved(puzzle, &domains) {
        Ok(()) => portfolio.alternate(&domains, search)?,
        Err(error @ Error::TooLarge { .. }) => {
            let steps = tuning::ROUNDS_WITHOUT_MINISAT * first_round;
            if portfolio.search_locally(steps, search)? == Enumeration::Paused {
                return Err(error);
            }
        }
        Err(error) => return Err(error),
    }
    Ok(portfolio.found)
}

/// A solution that depends on the seed, if local search finds one soon.
pub(crate) fn solution_by_local_search(
    puzzle: &Puzzle,
    seed: u64,
    search: &mut Search,
) -> Result<Option<Grid>> {
    if !search.may_search_locally(puzzle) {
        return Ok(None);
    }
    let Some(domains) = search
        .presolve(puzzle)?
        .filter(|domains| domains.solution().is_none())
    else {
        return Ok(None);
    };
    let mut local = LocalSearch::new(puzzle, &domains, seed, search.budget())?;
    local.run(
        tuning::ROUNDS_WITHOUT_MINISAT * local.first_round(),
        search.budget(),
        &search.monitor,
    )
}

struct Portfolio<'a> {
    local: LocalSearch<'a>,
    found: Vec<Grid>,
    wanted: usize,
}

impl Portfolio<'_> {
    fn alternate(&mut self, domains: &Domains, search: &mut Search) -> Result<()> {
        let share = (domains.open_candidate_count() as f64 / tuning::CANDIDATES_FOR_EVEN_SHARE)
            .powi(3)
            .min(tuning::LARGEST_LOCAL_SHARE);
        let by_size = self.local.open_cells() as u64 / tuning::OPEN_CELLS_PER_FIRST_CONFLICT;
        let mut conflicts = by_size.max(tuning::FEWEST_FIRST_CONFLICTS);
        let mut blocked = 0;
        loop {
            for solution in &self.found[blocked..] {
                search.block(solution)?;
            }
            let before = search.statistics().propagations();
            let outcome = search.enumerate(&mut self.found, self.wanted, &[], Some(conflicts))?;
            if outcome == Enumeration::Complete {
                return Ok(());
            }
            blocked = self.found.len();
            let propagations = search.statistics().propagations() - before;
            let steps = (share * propagations as f64) as u64;
            if self.search_locally(steps, search)? == Enumeration::Complete {
                return Ok(());
            }
            search.prefer(self.local.best())?;
            conflicts += conflicts / 2;
        }
    }

    /// Runs local search for up to so many steps for each new solution.
    fn search_locally(&mut self, steps: u64, search: &Search) -> Result<Enumeration> {
        while self.found.len() < self.wanted {
            match self.local.run(steps, search.budget(), &search.monitor)? {
                Some(solution) if !self.found.contains(&solution) => self.found.push(solution),
                _ => return Ok(Enumeration::Paused),
            }
        }
        Ok(Enumeration::Complete)
    }
}
