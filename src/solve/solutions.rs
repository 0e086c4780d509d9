//! Lists and counts solutions.
//!
//! A clause that blocks each solution found would make every later search slower. Instead, each
//! solution is pinned down by a few cell literals d1..dk, and the solutions still to come fall into
//! k separate parts: d1..d(i-1) hold and di does not. MiniSat searches each part under assumptions.

use std::fmt;
use std::iter::FusedIterator;

use super::Solver;
use super::search::Search;
use crate::encode::{Choices, Reduction};
use crate::error::Result;
use crate::minisat::{Engine, RawLit};
use crate::puzzle::{Grid, Puzzle};

/// How many solutions a puzzle has. It displays as `6` or `10000+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// There are this many and no more.
    Exactly(u64),
    /// Counting stopped at this limit.
    AtLeast(u64),
}

impl Count {
    /// The number of solutions found.
    pub fn found(self) -> u64 {
        let (Self::Exactly(found) | Self::AtLeast(found)) = self;
        found
    }

    /// Whether those are all.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Exactly(_))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{}{}",
            self.found(),
            if self.is_exact() { "" } else { "+" }
        )
    }
}

impl Solver {
    /// Counts solutions, and stops at `limit`.
    ///
    /// ```
    /// use sudoku_sat::{Count, Grid, Puzzle, Shape, Solver};
    ///
    /// let empty = Puzzle::from(Grid::empty(Shape::new(2, 2)?));
    /// assert_eq!(Solver::new().count(&empty, 1000)?, Count::Exactly(288));
    /// assert_eq!(Solver::new().count(&empty, 10)?, Count::AtLeast(10));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn count(&mut self, puzzle: &Puzzle, limit: u64) -> Result<Count> {
        let mut solutions = self.solutions(puzzle)?;
        for found in 0..limit {
            if solutions.next().transpose()?.is_none() {
                return Ok(Count::Exactly(found));
            }
        }
        Ok(Count::AtLeast(limit))
    }

    /// Lists each solution once. The time limit covers the whole listing, and an error ends it.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver};
    ///
    /// let puzzle: Puzzle = "..1..4.....2.2..".parse()?;
    /// for solution in Solver::new().solutions(&puzzle)? {
    ///     assert!(puzzle.is_solved_by(&solution?));
    /// }
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn solutions(&mut self, puzzle: &Puzzle) -> Result<Solutions<'_>> {
        self.search.begin_call()?;
        Solutions::of(puzzle, &mut self.search)
    }
}

/// The iterator that [`Solver::solutions`] returns.
#[derive(Debug)]
#[must_use]
pub struct Solutions<'a> {
    search: &'a mut Search,
    deduced: Option<Grid>,
    has_parts_left: bool,
    /// The part to search next, and for each of its literals whether the opposite is done with.
    part: Vec<RawLit>,
    is_flipped: Vec<bool>,
}

impl<'a> Solutions<'a> {
    pub(super) fn of(puzzle: &Puzzle, search: &'a mut Search) -> Result<Self> {
        let reduction = search.load(puzzle)?;
        let has_parts_left = matches!(reduction, Reduction::Open);
        let deduced = if let Reduction::Solved(grid) = reduction {
            Some(grid)
        } else {
            None
        };
        Ok(Self {
            search,
            deduced,
            has_parts_left,
            part: Vec::new(),
            is_flipped: Vec::new(),
        })
    }

    fn search_parts(&mut self) -> Result<Option<Grid>> {
        while self.has_parts_left {
            let solution = self
                .search
                .satisfy(&self.part)?
                .then(|| self.split_part())
                .transpose()?;
            self.move_to_next_part();
            if solution.is_some() {
                return Ok(solution);
            }
        }
        Ok(None)
    }

    /// Narrows the part until it holds only the solution just found.
    fn split_part(&mut self) -> Result<Grid> {
        let solution = self.search.solution()?;
        let (engine, choices) = self.search.parts()?;
        let placed = solution
            .digits()
            .iter()
            .enumerate()
            .map(|(cell, &digit)| choices.lit(cell, digit));
        let placed: Vec<RawLit> = placed.filter(|lit| !lit.is_constant()).collect();
        self.part.clear();
        self.part.extend_from_slice(engine.pin_down(&placed)?);
        self.is_flipped.resize(self.part.len(), false);
        Ok(solution)
    }

    fn move_to_next_part(&mut self) {
        let Some(last) = self.is_flipped.iter().rposition(|&is_flipped| !is_flipped) else {
            self.has_parts_left = false;
            return;
        };
        self.part.truncate(last + 1);
        self.is_flipped.truncate(last + 1);
        (self.part[last], self.is_flipped[last]) = (!self.part[last], true);
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Grid>;

    fn next(&mut self) -> Option<Result<Grid>> {
        self.deduced.take().map(Ok).or_else(|| {
            self.search_parts()
                .inspect_err(|_| self.has_parts_left = false)
                .transpose()
        })
    }
}

impl FusedIterator for Solutions<'_> {}
