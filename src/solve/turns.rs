//! A large grid, on which local search and MiniSat take turns.
//!
//! Nothing shows beforehand which of the two will succeed, so each gets a growing budget. Budgets
//! count steps and conflicts, not time, so that the answer does not depend on the machine.

use super::local::LocalSearch;
use super::search::Search;
use crate::deduce::Domains;
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle};

const SEED: u64 = 0;
/// MiniSat fills so few open cells in milliseconds, so the walk may not take longer before it.
const MOST_CELLS_FOR_SHORT_START: usize = 500;
const SHORT_START_STEPS_PER_CANDIDATE: u64 = 5;
const FEWEST_FIRST_CONFLICTS: u64 = 600;
/// Even an easy grid costs MiniSat conflicts in proportion to its size. Its first turn must cover
/// those, since local search then overwrites the guesses that the encoder gave it.
const OPEN_CELLS_PER_FIRST_CONFLICT: u64 = 2;
/// Local search gets as many steps as MiniSat made propagations, which takes about as long, when
/// this many candidates are open. Its share grows with their cube, up to a limit.
const CANDIDATES_FOR_EVEN_SHARE: f64 = 2000.0;
const LARGEST_SHARE: f64 = 16.0;
/// Where MiniSat cannot have a formula, local search gives up after this many first turns.
const TURNS_WITHOUT_FORMULA: u64 = 2;

/// Up to `wanted` different solutions. Fewer means that there are no more.
pub(super) fn first_solutions(
    puzzle: &Puzzle,
    wanted: usize,
    search: &mut Search,
) -> Result<Vec<Grid>> {
    let Some(domains) = search.presolve(puzzle)? else {
        return Ok(Vec::new());
    };
    if let Some(digits) = domains.solution() {
        return Ok(vec![Grid::from_valid(puzzle.shape(), digits)]);
    }
    let mut turns = Turns {
        local: LocalSearch::new(puzzle, &domains, SEED, search.budget())?,
        found: Vec::new(),
        wanted,
    };
    let first_turn = turns.local.first_turn();
    let mut start = first_turn;
    if turns.local.open_cells() <= MOST_CELLS_FOR_SHORT_START {
        start = start.min(SHORT_START_STEPS_PER_CANDIDATE * domains.open_candidates() as u64);
    }
    if turns.search_locally(start, search)? {
        return Ok(turns.found);
    }
    match search.load_presolved(puzzle, &domains) {
        Ok(()) => turns.alternate(&domains, search)?,
        Err(Error::TooLarge { .. })
            if turns.search_locally(TURNS_WITHOUT_FORMULA * first_turn, search)? => {}
        Err(error) => return Err(error),
    }
    Ok(turns.found)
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
        TURNS_WITHOUT_FORMULA * local.first_turn(),
        search.budget(),
        &search.monitor,
    )
}

struct Turns<'a> {
    local: LocalSearch<'a>,
    found: Vec<Grid>,
    wanted: usize,
}

impl Turns<'_> {
    fn alternate(&mut self, domains: &Domains, search: &mut Search) -> Result<()> {
        let share = (domains.open_candidates() as f64 / CANDIDATES_FOR_EVEN_SHARE)
            .powi(3)
            .min(LARGEST_SHARE);
        let by_size = self.local.open_cells() as u64 / OPEN_CELLS_PER_FIRST_CONFLICT;
        let mut conflicts = by_size.max(FEWEST_FIRST_CONFLICTS);
        let mut blocked = 0;
        loop {
            for solution in &self.found[blocked..] {
                search.block(solution)?;
            }
            let before = search.statistics().propagations();
            if search.gather(&mut self.found, self.wanted, &[], Some(conflicts))? {
                return Ok(());
            }
            blocked = self.found.len();
            let propagations = search.statistics().propagations() - before;
            if self.search_locally((share * propagations as f64) as u64, search)? {
                return Ok(());
            }
            search.prefer(self.local.best())?;
            conflicts += conflicts / 2;
        }
    }

    /// Each new solution earns the steps again. Returns whether there are now enough.
    fn search_locally(&mut self, steps: u64, search: &Search) -> Result<bool> {
        while self.found.len() < self.wanted {
            match self.local.run(steps, search.budget(), &search.monitor)? {
                Some(solution) if !self.found.contains(&solution) => self.found.push(solution),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}
