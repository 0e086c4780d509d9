//! Moves a unique puzzle toward the ratings that were asked for, by small changes to its clues.

use std::time::Instant;

use oorandom::Rand32;

use super::target::{Fit, Target};
use super::tuning;
use crate::error::Result;
use crate::explain::Rating;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Search;

/// A unique puzzle whose clues can change while its solution stays. A change may fail.
pub(super) trait Design: Sized {
    fn puzzle(&self) -> &Puzzle;
    fn eased(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>>;
    fn hardened(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>>;
}

pub(super) struct Steering {
    pub(super) target: Target,
    pub(super) attempts: usize,
    started: Instant,
}

impl Steering {
    pub(super) fn new(target: Target) -> Self {
        Self {
            target,
            attempts: 0,
            started: Instant::now(),
        }
    }

    /// Counts an attempt, unless there are none left.
    pub(super) fn may_try_again(&mut self) -> bool {
        let is_late =
            self.target.needs_rating() && self.started.elapsed() > tuning::MAX_STEERING_TIME;
        if is_late || self.attempts == tuning::MAX_ATTEMPTS {
            return false;
        }
        self.attempts += 1;
        true
    }

    /// `None`: the target was not reached from this start.
    pub(super) fn steer(
        &mut self,
        mut design: impl Design,
        solution: &Grid,
        search: &mut Search,
        rng: &mut Rand32,
    ) -> Result<Option<(Puzzle, Option<Rating>)>> {
        let mut fit = self.target.fit(design.puzzle(), solution, search)?;
        // Only a rating says how near a puzzle is.
        let changes = if self.target.needs_rating() {
            tuning::CHANGES_FOR_EACH_GRID
        } else {
            0
        };
        for _ in 0..changes {
            if matches!(fit, Fit::Within(_)) || !self.may_try_again() {
                break;
            }
            let changed = match fit {
                Fit::TooHard => design.eased(search, rng)?,
                _ => design.hardened(search, rng)?,
            };
            let Some(changed) = changed else {
                continue;
            };
            let new_fit = self.target.fit(changed.puzzle(), solution, search)?;
            let is_worse =
                matches!((&fit, &new_fit), (Fit::TooEasy(old), Fit::TooEasy(new)) if new > old);
            if !is_worse {
                (design, fit) = (changed, new_fit);
            }
        }
        Ok(match fit {
            Fit::Within(rating) => Some((design.puzzle().clone(), rating)),
            _ => None,
        })
    }
}
