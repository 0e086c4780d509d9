//! Assumes one candidate and propagates, with the consequences that rest on the fewest facts first.
//!
//! A trial is an agenda for the engine that records the reason for each removal. If propagation
//! ends in a contradiction, the facts on the way to it rule the candidate out.

mod links;

pub(super) use links::{Link, is_chain};

use super::rules::RuleFacts;
use crate::deduce::{Agenda, Candidate, CellIndex, Domains, FactIndex, Listener, Task};
use crate::lists::Lists;

/// A set of the facts that this trial has used, each of which has its own bit.
type Used = u128;
const MOST_FACTS: usize = Used::BITS as usize - 1;

/// A task that was performed, or the assumption.
struct Event {
    task: Option<Task>,
    forced: Option<Candidate>,
    used: Used,
}

/// The facts behind the removals that a task reads, its own fact, and the number of them all.
#[derive(Clone, Copy)]
struct Basis {
    before: Used,
    fact: FactIndex,
    level: usize,
}

pub(super) struct Trial<'a> {
    size: usize,
    rules: &'a RuleFacts,
    /// The candidates at the start of each fact of the board that is not met.
    pub(super) options: Lists<Candidate>,
    /// For each candidate, the event that removed it, counted from 1, or 0.
    reasons: Vec<u32>,
    removed: Vec<Candidate>,
    /// For each cell, the facts that its removals have used.
    used_in_cells: Vec<Used>,
    events: Vec<Event>,
    /// The fact that each bit of a [`Used`] stands for.
    bits: Vec<FactIndex>,
    /// How many removals and bits there were before the running propagator.
    before_propagator: Option<(usize, usize)>,
    /// The tasks, by the number of facts that they will have used. Propagators go first: after a digit
    /// is placed, they would seem to rest on that too.
    propagators: Vec<Vec<Task>>,
    units: Vec<Vec<Task>>,
    is_planned: Vec<bool>,
    /// The cell that the latest event filled, until the propagators that wait for that are planned.
    filled: Option<CellIndex>,
    /// The number of facts of the tasks at hand.
    level: usize,
    limit: usize,
    allowed: Option<Vec<FactIndex>>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(start: &Domains, rules: &'a RuleFacts) -> Self {
        let geometry = start.geometry();
        let mut options = Lists::default();
        for fact in 0..geometry.fact_count() {
            options.push(start.candidates_of(fact).filter(|_| !start.is_met(fact)));
        }
        let has_propagators = rules.has_propagators();
        Self {
            size: geometry.size,
            rules,
            options,
            reasons: vec![0; geometry.cell_count() * geometry.size],
            removed: Vec::new(),
            used_in_cells: vec![
                0;
                if has_propagators {
                    geometry.cell_count()
                } else {
                    0
                }
            ],
            events: Vec::new(),
            bits: Vec::new(),
            before_propagator: None,
            propagators: vec![Vec::new(); MOST_FACTS + 1],
            units: vec![Vec::new(); MOST_FACTS + 1],
            is_planned: vec![false; rules.engine.propagator_count()],
            filled: None,
            level: 0,
            limit: 0,
            allowed: None,
        }
    }

    /// At most `limit` facts by which a cell holds none of these candidates, in rising order. With
    /// `allowed`, only those may be used. `domains` has the start, or less, and is used up.
    pub(super) fn refute(
        &mut self,
        assumed: &[Candidate],
        limit: usize,
        allowed: Option<&[FactIndex]>,
        domains: &mut Domains,
    ) -> Option<Vec<FactIndex>> {
        self.reset(limit, allowed);
        self.assume(assumed, domains);
        self.propagate(domains)
    }

    /// The same where the facts have consequences even without the assumption.
    pub(super) fn refute_from_scratch(
        &mut self,
        assumed: &[Candidate],
        facts: &[FactIndex],
        domains: &mut Domains,
    ) -> Option<Vec<FactIndex>> {
        self.reset(usize::MAX, Some(facts));
        self.assume(assumed, domains);
        let mut units = Vec::new();
        for &fact in facts {
            if self.rules.is_of_rules(fact) {
                let rule = self.rules.get(fact);
                for index in rule.propagators.clone() {
                    self.plan(Task::Propagator(index), None);
                }
                units.extend(&rule.cells);
            } else {
                units.push(fact);
            }
        }
        for fact in units.into_iter().filter(|&fact| domains.count(fact) <= 1) {
            self.unit(fact);
        }
        self.propagate(domains)
    }

    /// How far the last trial got.
    pub(super) fn reach(&self) -> usize {
        self.removed.len()
    }

    fn assume(&mut self, assumed: &[Candidate], domains: &mut Domains) {
        let cell = assumed[0].cell;
        let forced = (assumed.len() == 1).then_some(assumed[0]);
        self.record(None, forced, 0);
        match forced {
            Some(forced) => domains.place(forced, self),
            None => {
                let is_other = |&digit: &u16| !assumed.contains(&Candidate { cell, digit });
                let others = Vec::from_iter(domains.options(cell).filter(is_other));
                domains.remove(cell, others, self);
            }
        }
    }

    fn propagate(&mut self, domains: &mut Domains) -> Option<Vec<FactIndex>> {
        self.rules.engine.propagate(domains, self).err()?;
        let used = self.events.last()?.used;
        let bits = self
            .bits
            .iter()
            .enumerate()
            .filter(|(bit, _)| used >> bit & 1 == 1);
        let mut facts: Vec<_> = bits.map(|(_, &fact)| fact).collect();
        facts.sort_unstable();
        Some(facts)
    }

    fn reset(&mut self, limit: usize, allowed: Option<&[FactIndex]>) {
        while let Some(candidate) = self.removed.pop() {
            let index = self.index_of(candidate);
            self.reasons[index] = 0;
        }
        self.used_in_cells.fill(0);
        self.is_planned.fill(false);
        self.events.clear();
        self.bits.clear();
        self.before_propagator = None;
        for tasks in [&mut self.propagators, &mut self.units] {
            tasks[..=self.limit].iter_mut().for_each(Vec::clear);
        }
        self.level = 1;
        self.limit = limit.min(MOST_FACTS);
        self.allowed = allowed.map(<[_]>::to_vec);
    }

    fn plan(&mut self, task: Task, domains: Option<&Domains>) {
        let Some(basis) = self.basis(task, domains) else {
            return;
        };
        let level = basis.level.max(self.level);
        if level <= self.limit {
            match task {
                Task::Unit(_) => self.units[level].push(task),
                Task::Propagator(index) => {
                    self.propagators[level].push(task);
                    self.is_planned[index] = true;
                }
            }
        }
    }

    /// What a task would rest on. `None`: it is not allowed. Without `domains`, the level of a
    /// propagator may be too low.
    fn basis(&self, task: Task, domains: Option<&Domains>) -> Option<Basis> {
        let is_allowed =
            |fact: &FactIndex| self.allowed.as_ref().is_none_or(|all| all.contains(fact));
        let mut fact = self.fact_of(task);
        let covering = match task {
            Task::Unit(cell) if cell < self.used_in_cells.len() => self.rules.covering(cell),
            _ => &[],
        };
        if !is_allowed(&fact) {
            fact = covering.iter().copied().find(is_allowed)?;
        }
        let mut before = 0;
        match task {
            Task::Unit(fact) => {
                for &option in self.options.get(fact) {
                    if let Some(reason) = self.reason(option).checked_sub(1) {
                        before |= self.events[reason].used;
                    }
                }
            }
            Task::Propagator(index) => {
                let reads_all = !self.rules.engine.waits_for_digit(index);
                for &cell in self.rules.engine.cells_of(index) {
                    if reads_all || domains.is_some_and(|domains| domains.count(cell) <= 1) {
                        before |= self.used_in_cells[cell];
                    }
                }
            }
        }
        let is_used = |fact: &FactIndex| {
            self.rules.is_of_rules(*fact)
                && self.bit_of(*fact).is_some_and(|bit| before >> bit & 1 == 1)
        };
        // A rule says that its cells hold digits, so to fill one of them takes no further fact.
        let fact = covering.iter().copied().find(is_used).unwrap_or(fact);
        let level = before.count_ones() as usize + usize::from(!is_used(&fact));
        Some(Basis {
            before,
            fact,
            level,
        })
    }

    /// Records that the task runs next. `None`: the trial has too many facts to tell them apart.
    fn begin(&mut self, task: Task, basis: Basis, domains: &Domains) -> Option<Task> {
        let forced = match task {
            Task::Unit(fact) => domains.candidates_of(fact).next(),
            Task::Propagator(_) => {
                self.before_propagator = Some((self.removed.len(), self.bits.len()));
                None
            }
        };
        let bit = self.bit_of(basis.fact).unwrap_or_else(|| {
            self.bits.push(basis.fact);
            self.bits.len() - 1
        });
        let used = basis.before | (1 as Used).checked_shl(bit as u32)?;
        self.record(Some(task), forced, used);
        Some(task)
    }

    fn record(&mut self, task: Option<Task>, forced: Option<Candidate>, used: Used) {
        self.events.push(Event { task, forced, used });
        self.filled = forced.map(|placed| placed.cell);
    }

    fn bit_of(&self, fact: FactIndex) -> Option<usize> {
        self.bits.iter().position(|&known| known == fact)
    }

    /// The event that removed a candidate, counted from 1, or 0.
    #[inline]
    fn reason(&self, candidate: Candidate) -> usize {
        self.reasons[self.index_of(candidate)] as usize
    }

    fn fact_of(&self, task: Task) -> FactIndex {
        match task {
            Task::Unit(fact) => fact,
            Task::Propagator(index) => self.rules.fact_of(index),
        }
    }

    #[inline]
    fn index_of(&self, candidate: Candidate) -> usize {
        candidate.cell * self.size + usize::from(candidate.digit) - 1
    }
}

impl Listener for Trial<'_> {
    #[inline]
    fn removing(&mut self, candidate: Candidate) {
        let index = self.index_of(candidate);
        self.reasons[index] = self.events.len() as u32;
        self.removed.push(candidate);
    }

    #[inline]
    fn changed(&mut self, cell: CellIndex) {
        let (Some(used), Some(reason)) = (self.used_in_cells.get_mut(cell), self.events.last())
        else {
            return;
        };
        *used |= reason.used;
        for &index in self.rules.engine.watchers(cell) {
            if !self.is_planned[index] && !self.rules.engine.waits_for_digit(index) {
                self.plan(Task::Propagator(index), None);
            }
        }
    }

    #[inline]
    fn unit(&mut self, fact: FactIndex) {
        self.plan(Task::Unit(fact), None);
    }
}

impl Agenda for Trial<'_> {
    fn next(&mut self, domains: &Domains) -> Option<Task> {
        // A propagator that removed nothing is no reason for anything.
        if let Some((removed, bits)) = self.before_propagator.take() {
            if removed == self.removed.len() {
                self.events.pop();
                self.bits.truncate(bits);
            }
        }
        if let Some(cell) = self.filled.take() {
            for &index in self.rules.engine.watchers(cell) {
                if self.rules.engine.waits_for_digit(index) {
                    self.plan(Task::Propagator(index), Some(domains));
                }
            }
        }
        while self.level <= self.limit {
            let propagator = self.propagators[self.level].pop();
            let Some(task) = propagator.or_else(|| self.units[self.level].pop()) else {
                self.level += 1;
                continue;
            };
            // Any contradiction after a placement would need one more fact than is allowed.
            let is_last = self.level == self.limit && !self.rules.has_propagators();
            match task {
                Task::Unit(fact) if domains.is_met(fact) || is_last && domains.count(fact) > 0 => {
                    continue;
                }
                Task::Unit(_) => {}
                Task::Propagator(index) => self.is_planned[index] = false,
            }
            match (self.basis(task, Some(domains)), task) {
                (Some(basis), _) if basis.level <= self.level => {
                    return self.begin(task, basis, domains);
                }
                (_, Task::Propagator(_)) => self.plan(task, Some(domains)),
                // It was planned again when it lost its last candidate.
                (_, Task::Unit(_)) => {}
            }
        }
        None
    }
}
