//! Lists solutions, and asks `count` for their number.
//!
//! A clause that blocks each solution found would make every later search slower. Instead, each
//! solution is implied by a few cell literals d1..dk, and the solutions still to come fall into
//! k separate cubes: d1..d(i-1) hold and di does not. MiniSat searches each cube under assumptions.

use std::fmt;
use std::iter::FusedIterator;

use super::count;
use super::search::Search;
use super::solver::Solver;
use crate::encode::Reduction;
use crate::error::Result;
use crate::minisat::RawLit;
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

    pub(super) fn up_to(limit: u64, found: u64) -> Self {
        if found < limit {
            Self::Exactly(found)
        } else {
            Self::AtLeast(limit)
        }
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
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn count(&mut self, puzzle: &Puzzle, limit: u64) -> Result<Count> {
        self.search.begin_call_on(puzzle)?;
        count_up_to(limit, puzzle, &mut self.search)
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
    ///
    /// # Errors
    /// As for [`Self::solve`], both here and from the iterator.
    pub fn solutions(&mut self, puzzle: &Puzzle) -> Result<Solutions<'_>> {
        self.search.begin_call_on(puzzle)?;
        Solutions::of(puzzle, &mut self.search)
    }
}

pub(super) fn count_up_to(limit: u64, puzzle: &Puzzle, search: &mut Search) -> Result<Count> {
    let found = match search.load(puzzle)? {
        Reduction::Unsolvable => 0,
        Reduction::Solved(_) => 1,
        Reduction::Open if limit == 0 => 0,
        Reduction::Open => count::count(puzzle, search, limit)?,
    };
    Ok(Count::up_to(limit, found))
}

/// The iterator that [`Solver::solutions`] returns.
#[derive(Debug)]
#[must_use]
pub struct Solutions<'a> {
    search: &'a mut Search,
    deduced: Option<Grid>,
    has_cubes_left: bool,
    /// The cube to search next, and for each of its literals whether the opposite is done with.
    cube: Vec<RawLit>,
    is_flipped: Vec<bool>,
}

impl<'a> Solutions<'a> {
    pub(super) fn of(puzzle: &Puzzle, search: &'a mut Search) -> Result<Self> {
        let reduction = search.load(puzzle)?;
        let has_cubes_left = matches!(reduction, Reduction::Open);
        let deduced = match reduction {
            Reduction::Solved(grid) => Some(grid),
            _ => None,
        };
        Ok(Self {
            search,
            deduced,
            has_cubes_left,
            cube: Vec::new(),
            is_flipped: Vec::new(),
        })
    }

    fn search_cubes(&mut self) -> Result<Option<Grid>> {
        while self.has_cubes_left {
            if self.search.is_satisfiable(&self.cube)? {
                let solution = self.narrow_cube()?;
                self.move_to_next_cube();
                return Ok(Some(solution));
            }
            self.move_to_next_cube();
        }
        Ok(None)
    }

    /// Narrows the cube until it holds only the solution just found.
    fn narrow_cube(&mut self) -> Result<Grid> {
        let solution = self.search.solution()?;
        self.cube.clear();
        self.cube
            .extend_from_slice(self.search.solution_cube(&solution)?);
        self.is_flipped.resize(self.cube.len(), false);
        Ok(solution)
    }

    fn move_to_next_cube(&mut self) {
        let Some(last) = self.is_flipped.iter().rposition(|&is_flipped| !is_flipped) else {
            self.has_cubes_left = false;
            return;
        };
        self.cube.truncate(last + 1);
        self.is_flipped.truncate(last + 1);
        self.cube[last] = !self.cube[last];
        self.is_flipped[last] = true;
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<Grid>;

    fn next(&mut self) -> Option<Result<Grid>> {
        if let Some(solution) = self.deduced.take() {
            return Some(Ok(solution));
        }
        let found = self.search_cubes();
        if found.is_err() {
            self.has_cubes_left = false;
        }
        found.transpose()
    }
}

impl FusedIterator for Solutions<'_> {}
