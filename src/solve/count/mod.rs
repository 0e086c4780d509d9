//! Counts solutions without listing them.
//!
//! This is a depth-first search over assumptions about cells, which backtracks by itself. Where
//! solutions are dense, MiniSat's unit propagation is enough for each step. Where conflicts
//! outnumber them, MiniSat first solves each subtree, to refute it or give a model to descend to.

mod cache;
mod tuning;

use self::cache::CountCache;
use super::search::Search;
use crate::deduce::{CellIndex, Geometry};
use crate::encode::{Choices, Encoding};
use crate::error::Result;
use crate::minisat::{Propagation, RawLit, Values};
use crate::puzzle::Puzzle;

/// Counts the solutions of the loaded puzzle, until there are `limit` or more.
pub(super) fn count(puzzle: &Puzzle, search: &mut Search, limit: u64) -> Result<u64> {
    let mut cache = if search.encoding == Encoding::Reduced && puzzle.rules().is_empty() {
        CountCache::for_plain_grid(search.formula().variables())
    } else {
        CountCache::default()
    };
    let mut counter = Counter::new(search.geometry(), search.choices());
    let mut state = search.assume(0, &[])?;
    loop {
        let solutions = match counter.expand(state, search, &mut cache)? {
            Subtree::Counted(solutions) => solutions,
            Subtree::Branches(decision, lit) => {
                counter.decisions.push(decision);
                counter.path.push(lit);
                state = counter.propagate_last(search)?;
                continue;
            }
        };
        counter.record(solutions);
        if counter.found >= limit || !counter.backtrack(&mut cache) {
            return Ok(counter.found);
        }
        state = counter.propagate_last(search)?;
    }
}

/// What is known of the solutions in which the path holds.
enum Subtree {
    Counted(u64),
    /// They are to be counted with this literal, and then with its opposite.
    Branches(Decision, RawLit),
}

struct Decision {
    is_flipped: bool,
    found_before: u64,
    /// The cells before this one are filled.
    first_open: usize,
}

struct Counter {
    /// The literals of each cell that the encoding left open, one cell after another.
    lits: Vec<RawLit>,
    starts: Vec<usize>,
    /// One literal for each decision.
    path: Vec<RawLit>,
    decisions: Vec<Decision>,
    found: u64,
    conflicts_left: u64,
    /// A model in which the path holds, if one is known.
    model: Option<Vec<u8>>,
}

impl Counter {
    fn new(geometry: &Geometry, choices: &Choices) -> Self {
        let mut lits = Vec::new();
        let mut starts = vec![0];
        for cell in tightest_first(geometry, choices) {
            let in_cell = choices.lits(cell);
            if !in_cell.contains(&RawLit::TRUE) {
                lits.extend(in_cell.iter().filter(|lit| !lit.is_constant()));
                starts.push(lits.len());
            }
        }
        Self {
            lits,
            starts,
            path: Vec::new(),
            decisions: Vec::new(),
            found: 0,
            conflicts_left: 0,
            model: None,
        }
    }

    /// Counts or branches at the end of the path, where propagation ended in `state`.
    fn expand(
        &mut self,
        state: Propagation,
        search: &mut Search,
        cache: &mut CountCache,
    ) -> Result<Subtree> {
        match state {
            Propagation::Conflict => return Ok(Subtree::Counted(0)),
            Propagation::Model => return Ok(Subtree::Counted(1)),
            Propagation::Open => {}
        }
        if self.conflicts_left == 0 && self.model.is_none() {
            if !search.is_satisfiable(&self.path)? {
                return Ok(Subtree::Counted(0));
            }
            self.model = Some(search.values()?.to_vec());
            search.assume(self.path.len(), &[])?;
        }
        let values = search.values()?;
        if let Some(solutions) = cache.lookup(self.path.len(), values) {
            return Ok(Subtree::Counted(solutions));
        }
        if let Some(branch) = self.branch(values) {
            return Ok(branch);
        }
        // The grid is full, but some helper variables are open, and may yet fail.
        let is_solution = self.model.is_some() || search.is_satisfiable(&self.path)?;
        Ok(Subtree::Counted(u64::from(is_solution)))
    }

    /// Branches on a cell with few candidates, unless the grid is full.
    fn branch(&self, values: Values<'_>) -> Option<Subtree> {
        let from = self
            .decisions
            .last()
            .map_or(0, |decision| decision.first_open);
        let mut open_cells = (from..self.starts.len() - 1)
            .map(|cell| (cell, self.candidates(cell, values)))
            .filter(|&(_, candidates)| candidates > 0)
            .take(tuning::CELLS_COMPARED);
        let (first_open, mut fewest) = open_cells.next()?;
        let mut best = first_open;
        while fewest > 2 {
            match open_cells.next() {
                Some((cell, candidates)) if candidates < fewest => {
                    best = cell;
                    fewest = candidates;
                }
                Some(_) => {}
                None => break,
            }
        }
        let lits = self.lits_of(best).iter().copied();
        let mut open = lits.filter(|&lit| values.is_open(lit));
        let mut lit = open.clone().next()?;
        if let Some(model) = &self.model {
            let in_model = open.find(|&lit| Values::from(model.as_slice()).holds(lit));
            lit = in_model.unwrap_or(!lit);
        }
        let decision = Decision {
            is_flipped: false,
            found_before: self.found,
            first_open,
        };
        Some(Subtree::Branches(decision, lit))
    }

    /// How many of a cell's literals have no value.
    fn candidates(&self, cell: usize, values: Values<'_>) -> usize {
        let lits = self.lits_of(cell).iter();
        lits.filter(|&&lit| values.is_open(lit)).count()
    }

    fn lits_of(&self, cell: usize) -> &[RawLit] {
        &self.lits[self.starts[cell]..self.starts[cell + 1]]
    }

    fn record(&mut self, solutions: u64) {
        self.found = self.found.saturating_add(solutions);
        self.conflicts_left = if solutions == 0 {
            self.conflicts_left.saturating_sub(1)
        } else {
            tuning::MOST_CONFLICTS_IN_A_ROW
                .min(self.conflicts_left + tuning::CONFLICTS_PER_SOLUTION)
        };
    }

    /// Flips the last decision that has a side left. Returns false if there is none.
    fn backtrack(&mut self, cache: &mut CountCache) -> bool {
        self.model = None;
        while let (Some(decision), Some(lit)) = (self.decisions.last_mut(), self.path.pop()) {
            if !decision.is_flipped {
                decision.is_flipped = true;
                self.path.push(!lit);
                return true;
            }
            cache.store(self.path.len(), self.found - decision.found_before);
            self.decisions.pop();
        }
        false
    }

    fn propagate_last(&self, search: &mut Search) -> Result<Propagation> {
        let kept = self.path.len() - 1;
        search.assume(kept, &self.path[kept..])
    }
}

/// The cells, starting with those whose houses have the fewest candidates. Finishing one area of
/// the grid before the next makes the same remainders recur.
fn tightest_first(geometry: &Geometry, choices: &Choices) -> Vec<usize> {
    let candidates_in =
        |cells: &[CellIndex]| cells.iter().map(|&cell| choices.lits(cell).len()).sum();
    let in_group: Vec<usize> = geometry
        .groups
        .iter()
        .map(|group| candidates_in(&group.cells))
        .collect();
    let mut cells: Vec<_> = (0..geometry.cell_count()).collect();
    cells.sort_by_cached_key(|&cell| {
        geometry
            .groups_of(cell)
            .map(|group| in_group[group])
            .sum::<usize>()
    });
    cells
}
