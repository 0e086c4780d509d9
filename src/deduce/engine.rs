//! The one propagation engine.
//!
//! Each [`Task`] narrows the candidates by one fact of the board or by one constraint, so whatever
//! goes while it runs has that task as its reason. An [`Agenda`] chooses the next task and hears of
//! each change. It may record the reasons, as explanations do, or just be fast.

use std::cell::RefCell;

use super::domains::{Domains, Listener};
use super::facts::{Candidate, FactIndex};
use super::geometry::CellIndex;
use super::peers::Peers;
use super::propagators::{Propagator, Scratch};
use super::{Contradiction, Deduction};
use crate::lists::Lists;
use crate::puzzle::Mask;

#[derive(Clone, Copy)]
pub(crate) enum Task {
    /// Places the last candidate of a fact of the board, unless the fact is met.
    Unit(FactIndex),
    /// Runs the propagator at this place in the engine's list.
    Propagator(usize),
}

pub(crate) trait Agenda: Listener {
    /// `None` ends the propagation.
    fn next(&mut self, domains: &Domains) -> Option<Task>;
}

/// All that is known of a puzzle but its candidates.
#[derive(Clone)]
pub(crate) struct Engine {
    pub(super) peers: Peers,
    pub(super) propagators: Vec<Propagator>,
    /// For each cell, the propagators that read it.
    watchers: Lists<usize>,
    /// The candidates of the cells of the propagator that is running, and its own room.
    scratch: RefCell<(Vec<Mask>, Scratch)>,
}

impl Engine {
    pub(crate) fn new(peers: Peers, propagators: Vec<Propagator>, cell_count: usize) -> Self {
        let mut watchers = Vec::new();
        for (index, propagator) in propagators.iter().enumerate() {
            watchers.extend(propagator.cells.iter().map(|&cell| (cell, index)));
        }
        let longest = propagators
            .iter()
            .map(|propagator| propagator.cells.len())
            .max();
        Self {
            peers,
            propagators,
            watchers: Lists::grouped(cell_count, &watchers),
            scratch: RefCell::new((vec![Mask::EMPTY; longest.unwrap_or(0)], Scratch::default())),
        }
    }

    /// Performs tasks until the agenda has none, or one of them fails.
    #[inline]
    pub(crate) fn propagate(&self, domains: &mut Domains, agenda: &mut impl Agenda) -> Deduction {
        while let Some(task) = agenda.next(domains) {
            match task {
                Task::Unit(fact) if domains.is_met(fact) => {}
                Task::Unit(fact) => {
                    let last = domains
                        .geometry()
                        .candidates(fact, domains.first_option(fact).into_iter())
                        .next();
                    self.place(last.ok_or(Contradiction)?, domains, agenda)?;
                }
                Task::Propagator(index) => self.run(index, domains, agenda)?,
            }
        }
        Ok(())
    }

    /// Fills a cell with one of its candidates, and takes that digit from all its peers.
    #[inline]
    pub(crate) fn place(
        &self,
        placed: Candidate,
        domains: &mut Domains,
        listener: &mut impl Listener,
    ) -> Deduction {
        domains.place(placed, listener);
        for group in self.peers.rule_groups_of(placed.cell) {
            for &cell in group.iter().filter(|&&cell| cell != placed.cell) {
                remove(Candidate { cell, ..placed }, domains, listener)?;
            }
        }
        Ok(())
    }

    /// Runs one propagator.
    #[inline]
    pub(crate) fn run(
        &self,
        index: usize,
        domains: &mut Domains,
        listener: &mut impl Listener,
    ) -> Deduction {
        let propagator = &self.propagators[index];
        let (masks, scratch) = &mut *self.scratch.borrow_mut();
        let masks = &mut masks[..propagator.cells.len()];
        for (mask, &cell) in masks.iter_mut().zip(&propagator.cells) {
            *mask = domains.mask(cell);
        }
        let required = propagator.narrow(masks, scratch)?;
        for (&mask, &cell) in masks.iter().zip(&propagator.cells) {
            keep(cell, mask, domains, listener)?;
        }
        if propagator.is_idempotent() {
            listener.settled(index);
        }
        for digit in required.only_if(propagator.claims_digits).iter() {
            self.claim(digit, &propagator.cells, domains, listener)?;
        }
        Ok(())
    }

    /// One of the cells holds the digit, so it leaves each cell that sees all its places among them.
    #[inline]
    pub(super) fn claim(
        &self,
        digit: u16,
        cells: &[CellIndex],
        domains: &mut Domains,
        listener: &mut impl Listener,
    ) -> Deduction {
        for word in 0..self.peers.words() {
            let mut rivals = domains.bitboard(digit)[word];
            for &cell in cells {
                let is_place = domains.mask(cell).contains(digit);
                rivals &= self.peers.row(cell)[word] | u64::from(is_place).wrapping_sub(1);
            }
            for bit in Mask::from_bits(rivals).iter() {
                let cell = word * Mask::CAPACITY + usize::from(bit) - 1;
                remove(Candidate { cell, digit }, domains, listener)?;
            }
        }
        Ok(())
    }

    pub(crate) fn propagator_count(&self) -> usize {
        self.propagators.len()
    }

    pub(crate) fn cells_of(&self, propagator: usize) -> &[CellIndex] {
        &self.propagators[propagator].cells
    }

    /// Whether a propagator removes nothing until one of its cells is down to one digit.
    #[inline]
    pub(crate) fn waits_for_digit(&self, propagator: usize) -> bool {
        self.propagators[propagator].is_difference()
    }

    #[inline]
    pub(crate) fn watchers(&self, cell: CellIndex) -> &[usize] {
        self.watchers.get(cell)
    }
}

/// Leaves a cell only these digits, on a board of up to 64.
#[inline]
pub(super) fn keep(
    cell: CellIndex,
    allowed: Mask,
    domains: &mut Domains,
    listener: &mut impl Listener,
) -> Deduction {
    let digits = domains.mask(cell);
    if !digits.meets(allowed) {
        return Err(Contradiction);
    }
    if !(digits - allowed).is_empty() {
        domains.remove(cell, (digits - allowed).iter(), listener);
    }
    Ok(())
}

/// Removes a candidate, if it is still there.
#[inline]
pub(super) fn remove(
    candidate: Candidate,
    domains: &mut Domains,
    listener: &mut impl Listener,
) -> Deduction {
    if domains.has(candidate) {
        if domains.is_met(candidate.cell) {
            return Err(Contradiction);
        }
        domains.remove(candidate.cell, [candidate.digit], listener);
    }
    Ok(())
}
