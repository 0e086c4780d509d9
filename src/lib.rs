//! Solves sudoku of any size by handing it to the MiniSat SAT solver, in process.
//!
//! ```
//! use sudoku_sat::{Grid, solve_grid};
//!
//! let grid: Grid = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79".parse()?;
//! let solution = solve_grid(&grid)?.expect("this one has a solution");
//! assert_eq!(solution.digits()[..9], [5, 3, 4, 6, 7, 8, 9, 1, 2]);
//! println!("{solution}");
//! # Ok::<(), sudoku_sat::Error>(())
//! ```
//!
//! [`Solver`] is the reusable form, with limits. [`minisat`] is the binding, for any SAT problem.

mod encode;
mod error;
mod format;
pub mod minisat;
mod names;
mod puzzle;
mod solve;

use std::cell::RefCell;

pub use encode::Encoding;
pub use error::Error;
pub use format::{Entry, Reader, Symbols, View};
pub use minisat::Interrupter;
pub use puzzle::{Candidates, Cell, Clue, Direction, Edge, Grid, Puzzle, Rule, Shape};
pub use solve::{Count, Difficulty, Generated, Recipe, Solutions, Solver, Symmetry, Verdict};

/// Solves a classic sudoku of any size. `Ok(None)` means that it has no solution.
///
/// Each thread keeps one [`Solver`] for this call, so it is fast in a loop and from many threads.
///
/// ```
/// use sudoku_sat::{Grid, solve_grid};
///
/// let mut rows = [[0u8; 9]; 9];
/// assert!(solve_grid(&Grid::try_from(rows)?)?.is_some());
/// rows[0] = [7, 7, 0, 0, 0, 0, 0, 0, 0];
/// assert_eq!(solve_grid(&Grid::try_from(rows)?)?, None);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
pub fn solve_grid(grid: &Grid) -> Result<Option<Grid>, Error> {
    thread_local! {
        static SOLVER: RefCell<Solver> = RefCell::default();
    }
    let puzzle: Puzzle = Puzzle::from(grid.clone());
    // The thread's solver is gone if this is called while the thread is ending.
    SOLVER.try_with(|solver| solver.borrow_mut().solve(&puzzle)).unwrap_or_else(|_| Solver::new().solve(&puzzle))
}
