//! Counts solutions without listing them.
//!
//! The count walks a binary tree of assumptions about cells. Where solutions are dense, MiniSat's
//! unit propagation is enough for each step. Where dead ends outrun solutions, MiniSat searches
//! each part first, so that it either refutes the part or gives a model to follow down.

use super::memo::Memo;
use super::search::Search;
use crate::encode::{Choices, Encoding};
use crate::error::Result;
use crate::minisat::{Propagation, RawLit, Values};
use crate::puzzle::{Cell, Puzzle};

/// The dead ends that propagation alone may meet for each solution, and the most it can save up.
const DEAD_ENDS_PER_SOLUTION: u64 = 4;
const MOST_DEAD_ENDS_IN_A_ROW: u64 = 64;
/// A split chooses among this many open cells, so that it stays cheap in a large grid.
const CELLS_COMPARED: usize = 81;

/// Counts the solutions of the loaded puzzle, until there are `limit` or more.
pub(super) fn count(puzzle: &Puzzle, search: &mut Search, limit: u64) -> Result<u64> {
    let mut memo = if search.encoding == Encoding::Reduced && puzzle.rules().is_empty() {
        Memo::for_plain_grid(search.formula().variables())
    } else {
        Memo::default()
    };
    let mut walk = Walk::new(puzzle, search.choices());
    let mut state = search.assume(0, &[])?;
    loop {
        let solutions = match walk.look(state, search, &mut memo)? {
            Part::Holds(solutions) => solutions,
            Part::Splits(fork, lit) => {
                walk.forks.push(fork);
                walk.path.push(lit);
                state = walk.take_last_step(search)?;
                continue;
            }
        };
        walk.record(solutions);
        if walk.found >= limit || !walk.turn(&mut memo) {
            return Ok(walk.found);
        }
        state = walk.take_last_step(search)?;
    }
}

/// What is known of the solutions in which the path holds.
enum Part {
    Holds(u64),
    /// They are to be counted with this literal, and then with its opposite.
    Splits(Fork, RawLit),
}

struct Fork {
    is_flipped: bool,
    found_before: u64,
    /// The cells before this one are filled.
    first_open: usize,
}

struct Walk {
    /// The literals of each cell that the encoding left open, one cell after another.
    lits: Vec<RawLit>,
    starts: Vec<usize>,
    /// One literal for each fork.
    path: Vec<RawLit>,
    forks: Vec<Fork>,
    found: u64,
    dead_ends_left: u64,
    /// A model in which the path holds, if one is known.
    guide: Option<Vec<u8>>,
}

impl Walk {
    fn new(puzzle: &Puzzle, choices: &Choices) -> Self {
        let mut lits = Vec::new();
        let mut starts = vec![0];
        for cell in tightest_first(puzzle, choices) {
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
            forks: Vec::new(),
            found: 0,
            dead_ends_left: 0,
            guide: None,
        }
    }

    /// Counts or splits the part at the end of the path, where propagation ended in `state`.
    fn look(&mut self, state: Propagation, search: &mut Search, memo: &mut Memo) -> Result<Part> {
        match state {
            Propagation::Conflict => return Ok(Part::Holds(0)),
            Propagation::Model => return Ok(Part::Holds(1)),
            Propagation::Open => {}
        }
        if self.dead_ends_left == 0 && self.guide.is_none() {
            if !search.satisfy(&self.path)? {
                return Ok(Part::Holds(0));
            }
            self.guide = Some(search.values()?.to_vec());
            search.assume(self.path.len(), &[])?;
        }
        let values = search.values()?;
        if let Some(solutions) = memo.recall(self.path.len(), values) {
            return Ok(Part::Holds(solutions));
        }
        if let Some(split) = self.split(values) {
            return Ok(split);
        }
        // The grid is full, but some helper variables are open, and may yet fail.
        let is_solution = self.guide.is_some() || search.satisfy(&self.path)?;
        Ok(Part::Holds(u64::from(is_solution)))
    }

    /// Splits on a cell with few candidates, unless the grid is full.
    fn split(&self, values: Values<'_>) -> Option<Part> {
        let from = self.forks.last().map_or(0, |fork| fork.first_open);
        let mut open_cells = (from..self.starts.len() - 1)
            .map(|cell| (cell, self.candidates(cell, values)))
            .filter(|&(_, candidates)| candidates > 0)
            .take(CELLS_COMPARED);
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
        if let Some(guide) = &self.guide {
            let in_guide = open.find(|&lit| Values::from(guide.as_slice()).holds(lit));
            lit = in_guide.unwrap_or(!lit);
        }
        let fork = Fork {
            is_flipped: false,
            found_before: self.found,
            first_open,
        };
        Some(Part::Splits(fork, lit))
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
        self.dead_ends_left = if solutions == 0 {
            self.dead_ends_left.saturating_sub(1)
        } else {
            MOST_DEAD_ENDS_IN_A_ROW.min(self.dead_ends_left + DEAD_ENDS_PER_SOLUTION)
        };
    }

    /// Goes back to the last fork with a side left, and takes it. Returns false if there is none.
    fn turn(&mut self, memo: &mut Memo) -> bool {
        self.guide = None;
        while let (Some(fork), Some(lit)) = (self.forks.last_mut(), self.path.pop()) {
            if !fork.is_flipped {
                fork.is_flipped = true;
                self.path.push(!lit);
                return true;
            }
            memo.remember(self.path.len(), self.found - fork.found_before);
            self.forks.pop();
        }
        false
    }

    fn take_last_step(&self, search: &mut Search) -> Result<Propagation> {
        let kept = self.path.len() - 1;
        search.assume(kept, &self.path[kept..])
    }
}

/// The cells, starting with those whose houses have the fewest candidates. Finishing one area of
/// the grid before the next makes the same remainders recur.
fn tightest_first(puzzle: &Puzzle, choices: &Choices) -> Vec<usize> {
    let shape = puzzle.shape();
    let size = shape.size();
    let houses_of = |cell: Cell| {
        let index = shape.index_of(cell);
        let region = puzzle.region_of(cell).map(|region| 2 * size + region);
        [index / size, size + index % size]
            .into_iter()
            .chain(region)
    };
    let mut in_house = vec![0; 3 * size];
    for (index, cell) in shape.cells().enumerate() {
        for house in houses_of(cell) {
            in_house[house] += choices.lits(index).len();
        }
    }
    let mut ranked = Vec::new();
    for (index, cell) in shape.cells().enumerate() {
        let candidates: usize = houses_of(cell).map(|house| in_house[house]).sum();
        ranked.push((candidates, index));
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}
