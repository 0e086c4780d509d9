//! Chooses the searches that find the first one or two solutions, as `solve` and `check` need.
//!
//! A classic goes to MiniSat alone. On a variant it takes turns with a depth-first search, and on a
//! large grid with local search. Nothing shows beforehand which will succeed, so each gets a growing
//! budget: of work and not of time, so that the answer does not depend on the machine.

use super::depth_first::DepthFirst;
use super::local::LocalSearch;
use super::method::Method;
use super::parallel::CubeAndConquer;
use super::rounds::Rounds;
use super::search::Search;
use super::search::run::Enumeration;
use super::tuning;
use crate::deduce::{Domains, Network, presolve};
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
    let mut rounds = Rounds {
        depth_first: None,
        found: Vec::new(),
        wanted,
    };
    let mut conflicts = tuning::CONFLICTS_BEFORE_THREADS;
    if search.encoding == Encoding::Reduced
        && !puzzle.rules().is_empty()
        && presolve::is_small(puzzle.board())
    {
        let Some(network) = search.presolve(puzzle)? else {
            return Ok(Vec::new());
        };
        if let Some(solution) = network.domains.solution() {
            return Ok(vec![solution]);
        }
        search.settled_by = Method::DepthFirst;
        let depth_first = rounds.depth_first.insert(DepthFirst::new(network));
        let outcome = depth_first.enumerate(
            &mut rounds.found,
            wanted,
            depth_first.first_work(),
            search.budget(),
        )?;
        if outcome == Enumeration::Complete {
            return Ok(rounds.found);
        }
        search.load_presolved(puzzle, depth_first.root())?;
        rounds.inform_minisat(0, search)?;
        conflicts = tuning::FIRST_CONFLICTS_IN_TURN;
    } else {
        match search.load(puzzle)? {
            Reduction::Unsolvable => return Ok(Vec::new()),
            Reduction::Solved(solution) => return Ok(vec![solution]),
            Reduction::Open => {}
        }
    }
    // One thread pauses here too, so that its search takes the same path.
    while conflicts <= tuning::CONFLICTS_BEFORE_THREADS {
        let pause = (search.encoding == Encoding::Reduced).then_some(conflicts);
        if rounds.run(pause, search)? == Enumeration::Complete {
            return Ok(rounds.found);
        }
        conflicts *= 2;
    }
    search.expect_long_search()?;
    let learnts = search.keep_short_learnts()?;
    match CubeAndConquer::of(search, learnts, &rounds) {
        Some(threads) => threads.finish(&mut rounds, search)?,
        None => _ = rounds.run_while(search, || true)?,
    }
    Ok(rounds.found)
}

fn with_local_search(puzzle: &Puzzle, wanted: usize, search: &mut Search) -> Result<Vec<Grid>> {
    let Some(Network { domains, .. }) = search.presolve(puzzle)? else {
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
        .map(|network| network.domains)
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
            search.settled_by = Method::MiniSat;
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
    fn search_locally(&mut self, steps: u64, search: &mut Search) -> Result<Enumeration> {
        search.settled_by = Method::LocalSearch;
        while self.found.len() < self.wanted {
            match self.local.run(steps, search.budget(), &search.monitor)? {
                Some(solution) if !self.found.contains(&solution) => self.found.push(solution),
                _ => return Ok(Enumeration::Paused),
            }
        }
        Ok(Enumeration::Complete)
    }
}
