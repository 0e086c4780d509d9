//! The puzzles and errors that the reader has found, in order.
//!
//! A killer's cages or a jigsaw's regions may stand before or after its givens. So the latest
//! puzzle stays open, with whatever [`Extra`]s belong to it, until something shows that it is
//! whole.

use std::collections::VecDeque;

use super::extras::{Extra, Extras, Place};
use crate::error::{Error, Result};
use crate::format::Entry;

#[derive(Debug, Default)]
pub(super) struct Results {
    pub(super) ignores_unknown_rules: bool,
    ready: VecDeque<Result<Entry>>,
    open: Option<Result<Entry>>,
    extras: Extras,
    /// Whether the open puzzle came after its extras, which is then the order of this input.
    are_extras_first: bool,
    /// Whether the latest puzzle was handed out before it was known to be whole.
    was_released_early: bool,
    /// Whether a heading has announced that the next grid is a solution.
    expects_solution: bool,
    has_seen_extras: bool,
    count: usize,
}

impl Results {
    /// Adds the givens of a puzzle, or why they cannot be read.
    pub(super) fn push(&mut self, result: Result<Entry>) {
        if std::mem::take(&mut self.expects_solution) && self.is_stored_solution(&result) {
            return;
        }
        if self.open.is_some() {
            self.close();
        }
        self.are_extras_first = !self.extras.is_empty();
        self.was_released_early = false;
        self.open = Some(result);
        self.count += 1;
    }

    /// Adds a result to which nothing around it can belong, such as a link.
    pub(super) fn push_whole(&mut self, result: Result<Entry>) {
        self.close();
        self.ready.push_back(result);
        self.count += 1;
    }

    pub(super) fn fail(&mut self, error: Error) {
        self.push(Err(error));
    }

    /// Puts an error in place of the open puzzle, whose rules cannot be read.
    pub(super) fn refuse_open(&mut self, error: Error) {
        self.count += usize::from(self.open.is_none());
        self.open = Some(Err(error));
    }

    /// Gives the open puzzle, or else the next, something that was written apart from its givens.
    pub(super) fn attach(&mut self, place: Place, extra: Extra) {
        if self.was_released_early {
            let message =
                "this belongs to a puzzle that has been answered without it; write both at once";
            self.push_whole(Err(place.error(message)));
            return;
        }
        let starts_next =
            self.open.is_some() && self.are_extras_first && self.extras.has_kind_of(&extra);
        if starts_next || self.extras.excludes(&extra) {
            self.close();
        }
        self.has_seen_extras = true;
        self.count += usize::from(self.open.is_none() && self.extras.is_empty());
        self.extras.add(place, extra);
    }

    /// Whether the open puzzle has cages that are known by their labels.
    pub(super) fn awaits_sums(&self) -> bool {
        self.extras.has_cage_map()
    }

    pub(super) fn announce_solution(&mut self) {
        self.expects_solution = true;
    }

    /// Ends the open puzzle. Extras that have no givens become a puzzle, or an error, of their own.
    pub(super) fn close(&mut self) {
        self.was_released_early = false;
        let givens = self.open.take();
        if self.extras.is_empty() {
            self.ready.extend(givens);
        } else {
            let extras = std::mem::take(&mut self.extras);
            self.ready
                .push_back(extras.apply(givens, self.ignores_unknown_rules));
        }
    }

    /// Ends the open puzzle because its writer may be waiting for the answer.
    pub(super) fn release(&mut self) {
        // Extras without givens are not a puzzle yet, so nobody waits for their answer.
        if let Some(open) = &self.open {
            let is_answered = open.is_ok();
            self.close();
            self.was_released_early = is_answered;
        }
    }

    /// Passes on, after the puzzles so far, that the input has stalled.
    pub(super) fn report_stall(&mut self, error: Error) {
        self.ready.push_back(Err(error));
    }

    /// Whether this input has puzzles in several parts, so that the open one may lack some.
    pub(super) fn has_seen_extras(&self) -> bool {
        self.has_seen_extras
    }

    /// Grows with each puzzle or error, so that a caller can tell whether a value held any.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn pop(&mut self) -> Option<Result<Entry>> {
        self.ready.pop_front()
    }

    fn is_stored_solution(&self, result: &Result<Entry>) -> bool {
        let (Some(Ok(open)), Ok(next)) = (&self.open, result) else {
            return false;
        };
        let givens = open.puzzle.givens().digits();
        let digits = next.puzzle.givens().digits();
        let is_kept = |(&given, &digit): (&u16, &u16)| digit != 0 && (given == 0 || given == digit);
        givens.len() == digits.len()
            && givens.contains(&0)
            && givens.iter().zip(digits).all(is_kept)
    }
}
