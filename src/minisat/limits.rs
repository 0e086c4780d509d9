//! What can cut a search short. The shim polls these, since MiniSat has no clock and its own
//! interrupt flag is racy.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// What ended a search before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The conflict budget was spent.
    ConflictBudget,
    /// The deadline passed.
    Deadline,
    /// An [`Interrupter`] asked for it.
    Interrupt,
}

/// Stops a solver from another thread. It is harmless once the solver is gone.
///
/// ```
/// use sudoku_sat::{Error, Grid, Shape, Solver};
///
/// let mut solver = Solver::new();
/// let interrupter = solver.interrupter();
/// std::thread::spawn(move || interrupter.interrupt());
/// let empty = Grid::empty(Shape::CLASSIC).into();
/// assert_eq!(solver.count(&empty, u64::MAX), Err(Error::Interrupted));
/// ```
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Stops one search: the one that is running or, if none is or it ends before it notices, the
    /// next. Later ones run as usual. [`Self::clear`] takes it back.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Withdraws an interrupt that no search has used up, such as one that came just after its
    /// search had ended. Call it before the next search.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

/// Everything that can cut a call short.
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits {
    pub(crate) conflicts: Option<u64>,
    pub(crate) deadline: Option<Instant>,
    /// Once set, ends each search as a spent conflict budget would. Many solvers may share it.
    pub(crate) cancelled: Option<Arc<AtomicBool>>,
    interrupted: Arc<AtomicBool>,
}

impl Limits {
    pub(crate) fn interrupter(&self) -> Interrupter {
        Interrupter(Arc::clone(&self.interrupted))
    }

    pub(super) fn is_due(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed) || self.is_past_deadline() || self.is_cancelled()
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    fn is_past_deadline(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Says which limit made [`Self::is_due`] true, and uses up the interrupt.
    pub(super) fn take_cause(&self) -> Stop {
        if self.interrupted.swap(false, Ordering::Relaxed) {
            Stop::Interrupt
        } else if self.is_past_deadline() {
            Stop::Deadline
        } else if self.is_cancelled() {
            Stop::ConflictBudget
        } else {
            // Another thread has cleared the interrupt since the search saw it.
            Stop::Interrupt
        }
    }

    pub(crate) fn check(&self) -> Result<(), Stop> {
        if self.is_due() {
            Err(self.take_cause())
        } else {
            Ok(())
        }
    }
}
