//! The type that users hold: its settings, and the simplest question.

use std::time::Duration;

use super::diagnosis::Diagnosis;
use super::method::Method;
use super::monitor::Monitor;
use super::portfolio::first_solutions;
use super::search::Search;
use crate::encode::Encoding;
use crate::error::Result;
use crate::minisat::{Interrupter, Statistics};
use crate::puzzle::{Grid, Puzzle, Symbols};

const DEFAULT_MEMORY_LIMIT: u64 = 2 << 30;

/// Answers questions about one puzzle after another, reusing its memory.
///
/// The same puzzle and settings give the same answer, whatever was solved before.
///
/// ```
/// use std::time::Duration;
/// use sudoku_sat::{Grid, Puzzle, Solver};
///
/// let mut solver = Solver::new().with_time_limit(Duration::from_secs(10));
/// for line in ["1..4..2..3..4..1", "11.............."] {
///     let puzzle = Puzzle::from(line.parse::<Grid>()?);
///     match solver.solve(&puzzle)? {
///         Some(solution) => println!("{solution}"),
///         None => println!("unsolvable"),
///     }
/// }
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Debug)]
pub struct Solver {
    pub(crate) search: Search,
    pub(super) finds_repairs: bool,
    pub(super) diagnosis: Option<Diagnosis>,
    pub(crate) symbols: Symbols,
}

impl Solver {
    /// A solver with the `reduced` encoding, no time limit, and a memory limit of 2 GiB.
    pub fn new() -> Self {
        Self {
            search: Search::new(DEFAULT_MEMORY_LIMIT),
            finds_repairs: false,
            diagnosis: None,
            symbols: Symbols::NUMBERS,
        }
    }

    /// Chooses the encoding.
    #[must_use]
    pub fn with_encoding(mut self, encoding: Encoding) -> Self {
        self.search.encoding = encoding;
        self
    }

    /// Ends each call that takes longer with [`Error::Timeout`](crate::Error::Timeout).
    #[must_use]
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.search.time_limit = Some(limit);
        self
    }

    /// Changes the [time limit](Self::with_time_limit) for later calls. `None` takes it off.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.search.time_limit = limit;
    }

    /// Chooses how the sentences of later [steps](crate::Step) write digits. Sums stay in numbers.
    pub fn set_symbols(&mut self, symbols: Symbols) {
        self.symbols = symbols;
    }

    /// Refuses, with [`Error::TooLarge`](crate::Error::TooLarge), a puzzle whose formula would take
    /// more than about this many bytes. The clauses that a long search learns come on top.
    #[must_use]
    pub fn with_memory_limit(mut self, bytes: u64) -> Self {
        self.search.memory_limit = bytes;
        self
    }

    /// Lets [`Self::solve`] and [`Self::check`] use up to this many threads once a search runs
    /// long, except where they alternate with local search. The default is 1, and 0 means the
    /// same. The answers do not change.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.search.threads = threads.max(1);
        self
    }

    /// A handle with which another thread can end a call with
    /// [`Error::Interrupted`](crate::Error::Interrupted).
    pub fn interrupter(&self) -> Interrupter {
        self.search.interrupter()
    }

    /// A handle with which another thread can watch a long call.
    pub fn monitor(&self) -> Monitor {
        self.search.monitor.clone()
    }

    /// The work that MiniSat did in the latest call.
    pub fn statistics(&self) -> Statistics {
        self.search.statistics()
    }

    /// What found the last solution, or showed that there is none, in the latest call of
    /// [`Self::solve`] or [`Self::check`].
    pub fn settled_by(&self) -> Method {
        self.search.settled_by
    }

    /// Finds a solution, or `None` if there is none. There may be others.
    ///
    /// # Errors
    /// [`Error::Timeout`](crate::Error::Timeout) or [`Error::TooLarge`](crate::Error::TooLarge) at
    /// a limit, [`Error::Interrupted`](crate::Error::Interrupted) after an interrupt, and
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if MiniSat gets no more memory.
    /// [`Error::Unread`](crate::Error::Unread) if the puzzle [may lack a rule](Self::confirm).
    pub fn solve(&mut self, puzzle: &Puzzle) -> Result<Option<Grid>> {
        if let Some(only) = self.search.begin_call_on(puzzle)? {
            return Ok(Some(only));
        }
        Ok(first_solutions(puzzle, 1, &mut self.search)?.pop())
    }

    /// Makes a further call within the time limit of the latest one.
    pub(crate) fn in_time_left<T>(&mut self, call: impl FnOnce(&mut Self) -> T) -> T {
        let limit = self.search.time_limit;
        self.search.time_limit = self.search.time_left();
        let answer = call(self);
        self.search.time_limit = limit;
        answer
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}
