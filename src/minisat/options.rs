//! MiniSat's search settings, laid out as the shim reads them. The shim also checks their ranges.

/// Search settings for [`Solver::with_options`](super::Solver::with_options). The defaults are
/// MiniSat's own.
///
/// ```
/// use sudoku_sat::minisat::{Error, Options, Solver};
///
/// assert!(Solver::with_options(Options::default().with_restart_interval(50)).is_ok());
/// let endless = Solver::with_options(Options::default().with_restart_interval(0));
/// assert_eq!(endless.err(), Some(Error::InvalidOption));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Options {
    seed: u32,
    restart_interval: u32,
    random_frequency: f64,
    activity_decay: f64,
    /// How many learnt clauses are kept at first, for each clause of the formula.
    learnt_share: f64,
    saves_phases: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 91_648_252,
            restart_interval: 100,
            random_frequency: 0.0,
            activity_decay: 0.95,
            learnt_share: 1.0 / 3.0,
            saves_phases: true,
        }
    }
}

impl Options {
    /// For a search that must rule out most of a small space. No phase is saved, so each decision
    /// tries the value that the formula prioritised.
    pub(crate) fn exhaustive() -> Self {
        Self {
            restart_interval: 1000,
            activity_decay: 0.98,
            learnt_share: 0.15,
            saves_phases: false,
            ..Self::default()
        }
    }

    /// For an exhaustive search that has run long, and whose caller keeps the short learnt clauses.
    /// Such a search is mostly a refutation, which gains from rare restarts and slow decay.
    pub(crate) fn long(restart_interval: u32) -> Self {
        Self {
            restart_interval,
            activity_decay: 0.995,
            learnt_share: 0.06,
            ..Self::exhaustive()
        }
    }

    /// Seeds the random decisions. Every value is valid.
    #[must_use]
    pub fn with_seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// The share of decisions that pick a random variable, from 0 (the default) to 1.
    #[must_use]
    pub fn with_random_frequency(self, random_frequency: f64) -> Self {
        Self {
            random_frequency,
            ..self
        }
    }

    /// The conflicts in one unit of the Luby restart sequence, from 1 to `i32::MAX`. The default is
    /// 100.
    #[must_use]
    pub fn with_restart_interval(self, restart_interval: u32) -> Self {
        Self {
            restart_interval,
            ..self
        }
    }

    /// What activities are multiplied by after each conflict, from 0.5 to 1. The default is 0.95.
    #[must_use]
    pub fn with_activity_decay(self, activity_decay: f64) -> Self {
        Self {
            activity_decay,
            ..self
        }
    }
}
