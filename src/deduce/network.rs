//! A puzzle under propagation at full speed: the engine, the candidates, and an agenda that takes
//! the cheapest task first and records no reasons.

use std::sync::Arc;

use super::Deduction;
use super::domains::{Domains, Listener};
use super::engine::{self, Agenda, Engine, Task};
use super::facts::{Candidate, FactIndex};
use super::geometry::{CellIndex, Geometry};
use super::peers::Peers;
use super::propagators::{Compiler, Propagator};
use super::rules::Sourced;
use super::tuning::WORK_PER_CHANGE;
use crate::budget::Budget;
use crate::error::Result;
use crate::lists::Lists;
use crate::puzzle::{Mask, Puzzle};

const WORD: usize = u64::BITS as usize;

#[derive(Clone)]
pub(crate) struct Network {
    pub(super) engine: Engine,
    pub(crate) domains: Domains,
    pub(super) queue: Queue,
}

#[derive(Clone)]
pub(super) struct Queue {
    /// The first so many are waiting. A fact comes at most twice: with one option, and with none.
    units: Vec<u32>,
    unit_count: usize,
    /// A bit for each propagator whose cells have changed since it ran.
    waiting: Vec<u64>,
    /// For each cell, the propagators that read it: words of `waiting`, each with its bits.
    watchers: Lists<(usize, u64)>,
    /// Counts the changes, so that a caller can see whether there were any.
    pub(super) changes: u64,
    /// The work of each propagator, and that of all runs so far.
    prices: Vec<u64>,
    work: u64,
    latest: Task,
}

impl Network {
    /// Ready to [propagate](Self::propagate). `None`: the givens already lead to a contradiction.
    pub(super) fn new(
        puzzle: &Puzzle,
        geometry: &Arc<Geometry>,
        constraints: &[Sourced],
        budget: Budget<'_>,
    ) -> Result<Option<Self>> {
        budget.check(Domains::bytes(geometry))?;
        let domains = Domains::start(puzzle, geometry);
        let mut network = Self::of(Peers::new(geometry, constraints), Vec::new(), domains);
        // Tables are smaller over the candidates that the givens leave.
        if network.propagate_givens().is_err() {
            return Ok(None);
        }
        if constraints.is_empty() {
            return Ok(Some(network));
        }
        let Self {
            engine, domains, ..
        } = network;
        let compiler = Compiler {
            peers: &engine.peers,
            domains: &domains,
            budget,
        };
        let propagators = compiler.compile_together(constraints)?;
        Ok(Some(Self::of(engine.peers, propagators, domains)))
    }

    #[inline]
    pub(crate) fn propagate(&mut self) -> Deduction {
        self.engine.propagate(&mut self.domains, &mut self.queue)
    }

    /// Leaves a cell only these digits, on a board of up to 64.
    #[inline]
    pub(crate) fn keep(&mut self, cell: CellIndex, allowed: Mask) -> Deduction {
        engine::keep(cell, allowed, &mut self.domains, &mut self.queue)
    }

    pub(super) fn remove(&mut self, candidate: Candidate) -> Deduction {
        engine::remove(candidate, &mut self.domains, &mut self.queue)
    }

    /// Goes back to candidates from which nothing more followed.
    pub(crate) fn restore(&mut self, domains: &Domains) {
        self.domains.restore(domains);
        self.queue.unit_count = 0;
        self.queue.waiting.fill(0);
    }

    /// The task that ran last, and so the one that failed.
    pub(crate) fn latest_task(&self) -> Task {
        self.queue.latest
    }

    /// Stands in for the time spent so far, and is the same on every machine.
    pub(crate) fn work(&self) -> u64 {
        self.queue.work + WORK_PER_CHANGE * self.queue.changes
    }

    /// How much of the propagators' work is on sums, from 0 to 1.
    pub(crate) fn share_of_sums(&self) -> f64 {
        let all = self.engine.propagators.iter();
        let of_sums: u64 = all
            .clone()
            .filter(|own| own.is_sum())
            .map(Propagator::work)
            .sum();
        of_sums as f64 / all.map(Propagator::work).sum::<u64>().max(1) as f64
    }

    /// The cells of each propagator, and the sets of digits of which they hold one, if it lists any.
    pub(crate) fn scopes(&self) -> impl ExactSizeIterator<Item = (&[CellIndex], &[Mask])> {
        (0..self.engine.propagator_count()).map(|index| self.scope(index))
    }

    pub(crate) fn scope(&self, propagator: usize) -> (&[CellIndex], &[Mask]) {
        let propagator = &self.engine.propagators[propagator];
        (&propagator.cells, propagator.sets().unwrap_or_default())
    }

    /// Every propagator starts out waiting.
    fn of(peers: Peers, propagators: Vec<Propagator>, domains: Domains) -> Self {
        let cell_count = domains.geometry().cell_count();
        let engine = Engine::new(peers, propagators, cell_count);
        let mut queue = Queue {
            units: vec![0; 2 * domains.geometry().fact_count() + 1],
            unit_count: 0,
            waiting: vec![0; engine.propagator_count().div_ceil(WORD)],
            watchers: Lists::default(),
            changes: 0,
            prices: engine.propagators.iter().map(Propagator::work).collect(),
            work: 0,
            latest: Task::Unit(0),
        };
        for cell in 0..cell_count {
            let by_word = engine
                .watchers(cell)
                .chunk_by(|one, other| one / WORD == other / WORD);
            queue.watchers.push(by_word.map(|indices| {
                let bits = indices
                    .iter()
                    .fold(0, |bits, index| bits | 1 << (index % WORD));
                (indices[0] / WORD, bits)
            }));
            queue.changed(cell);
        }
        Self {
            engine,
            domains,
            queue,
        }
    }

    fn propagate_givens(&mut self) -> Deduction {
        self.domains.report_units(&mut self.queue);
        // The start knows the board's groups, but not those of the rules.
        for cell in 0..self.domains.geometry().cell_count() {
            if self.domains.is_met(cell) && self.engine.peers.rule_groups_of(cell).next().is_some()
            {
                let digit = self.domains.digit(cell);
                self.engine.place(
                    Candidate { cell, digit },
                    &mut self.domains,
                    &mut self.queue,
                )?;
            }
        }
        self.propagate()
    }
}

impl Listener for Queue {
    #[inline]
    fn changed(&mut self, cell: CellIndex) {
        self.changes += 1;
        for &(word, bits) in self.watchers.get(cell) {
            self.waiting[word] |= bits;
        }
    }

    #[inline]
    fn settled(&mut self, propagator: usize) {
        self.waiting[propagator / WORD] &= !(1 << (propagator % WORD));
    }

    #[inline]
    fn unit(&mut self, fact: FactIndex) {
        self.unit_if(true, fact);
    }

    #[inline(always)]
    fn unit_if(&mut self, is_unit: bool, fact: FactIndex) {
        self.units[self.unit_count] = fact as u32;
        self.unit_count += usize::from(is_unit);
    }
}

impl Agenda for Queue {
    #[inline]
    fn next(&mut self, _: &Domains) -> Option<Task> {
        if self.unit_count > 0 {
            self.unit_count -= 1;
            self.latest = Task::Unit(self.units[self.unit_count] as FactIndex);
            return Some(self.latest);
        }
        let word = self.waiting.iter().position(|&word| word != 0)?;
        let bits = &mut self.waiting[word];
        let index = word * WORD + bits.trailing_zeros() as usize;
        *bits &= *bits - 1;
        self.work += self.prices[index];
        self.latest = Task::Propagator(index);
        Some(self.latest)
    }
}
