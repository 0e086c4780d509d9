//! Solves sudoku of any size by handing it to the MiniSat SAT solver, in process.
//!
//! Deduction finishes most ordinary puzzles. What it leaves open goes to MiniSat, as this one does:
//!
//! ```
//! use sudoku_sat::{Grid, solve_grid};
//!
//! let grid: Grid = "5...973...4.....6...3.8.5..3.5..8....2.1.........73...........11..7...4...7..98..".parse()?;
//! let solution = solve_grid(&grid)?.expect("this one has a solution");
//! assert_eq!(solution.digits()[..9], [5, 8, 6, 4, 9, 7, 3, 1, 2]);
//! println!("{solution}");
//! # Ok::<(), sudoku_sat::Error>(())
//! ```
//!
//! A [`Puzzle`] adds pencil marks, irregular regions and [variant rules](Rule) to a [`Grid`]. A
//! [`Solver`] answers a setter's questions about it, under time and memory limits:
//!
//! ```
//! use sudoku_sat::{Cell, Grid, Puzzle, Rule, Shape, Solver, Verdict};
//!
//! let mut givens = Grid::empty(Shape::CLASSIC);
//! givens.set("r4c1".parse()?, 9)?;
//! let mut puzzle = Puzzle::from(givens);
//! puzzle.add_rule(Rule::AntiKnight)?;
//! puzzle.add_rule(Rule::Cage { cells: Cell::parse_list("r4c5 r4c6")?, sum: Some(17) })?;
//!
//! let Verdict::Unsolvable(clash) = Solver::new().check(&puzzle)? else { panic!("the cage needs a 9") };
//! let words: Vec<String> = clash.iter().map(|&clue| puzzle.describe(clue)).collect();
//! assert_eq!(words, ["the given r4c1", "the 17-cage at r4c5"]);
//! # Ok::<(), sudoku_sat::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | solve, count or list solutions | [`solve_grid`], [`Solver::solve`], [`Solver::count`], [`Solver::solutions`] |
//! | see whether a puzzle is unique, and why not | [`Solver::check`], [`Solver::with_repairs`], [`Solver::candidates`], [`Solver::candidate_counts`] |
//! | use a rectangle, gaps, overlapping grids or layers | [`Board`], [`Puzzle::new`] |
//! | edit a puzzle | [`Puzzle::set_given`], [`Puzzle::clear_pencil_marks`], [`Puzzle::remove_rule`] |
//! | state a rule of your own | [`Rule::table`], [`Automaton`], [`Rule::AnyOf`], [`Rule::Labelled`] |
//! | help a player, or judge a player's digits | [`Solver::hint`], [`Puzzle::verify`] |
//! | get an explanation or a rating | [`Solver::explain`], [`Solver::why`], [`Solver::rate`] |
//! | make a puzzle | [`Solver::generate`] |
//! | list the rules, with their lines in our notation | [`RuleKind`], [`Rule::sentence`] |
//! | read our notation, other text, JSON, or f-puzzles and Sudoku Maker links | `str::parse` for one puzzle, [`Reader`] for many |
//! | write our notation, a line, a board, a picture or a link | [`View`] |
//! | solve any other SAT problem | [`minisat`] |
//!
//! The default feature `cli` builds the programs. A library user can turn it off. The feature
//! `serde`, off by default, makes [`Grid`] and [`Puzzle`] serializable, in a versioned form that
//! `docs/formats.md` describes.

mod budget;
mod deduce;
mod encode;
mod error;
mod explain;
mod format;
mod generate;
mod lists;
pub mod minisat;
mod names;
mod puzzle;
mod shrink;
mod solve;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/rules.md")]
struct RulesExamples;

use std::cell::RefCell;

pub use deduce::{Difficulty, Position};
pub use encode::Encoding;
pub use error::{Advice, Error};
pub use explain::{Hint, Mistake, Rating, Steps, Why};
pub use format::{Entry, InputFormat, Note, NoteKind, Reader, Symbols, View};
pub use generate::{Generated, Kind, Recipe, Symmetry};
pub use minisat::Interrupter;
pub use puzzle::{
    Attempt, Automaton, Board, Candidates, Cell, Clue, Direction, Edge, Fact, Grid, Judgement,
    Layer, Operator, Puzzle, Repair, Rule, RuleKind, Shape, Step, Violation,
};
pub use solve::{CandidateCounts, Count, Diagnosis, Method, Monitor, Solutions, Solver, Verdict};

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
///
/// # Errors
/// [`Error::TooLarge`] if the formula would exceed the [default memory limit](Solver::new), and
/// [`Error::OutOfMemory`] if MiniSat gets no more memory.
pub fn solve_grid(grid: &Grid) -> Result<Option<Grid>, Error> {
    thread_local! {
        static SOLVER: RefCell<Solver> = RefCell::default();
    }
    let puzzle = Puzzle::from(grid.clone());
    match SOLVER.try_with(|solver| solver.borrow_mut().solve(&puzzle)) {
        Ok(answer) => answer,
        // The thread's solver is gone if this is called while the thread is ending.
        Err(_) => Solver::new().solve(&puzzle),
    }
}
