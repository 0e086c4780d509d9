//! Assumes one candidate and propagates, with the consequences that rest on the fewest facts first.
//!
//! A trial is an agenda for the engine that records the reason for each removal. If propagation
//! ends in a contradiction, the facts on the way to it rule the candidate out.

use super::rules::RuleFacts;
use crate::deduce::{Agenda, Candidate, CellIndex, Domains, FactIndex, Listener, Task};
use crate::lists::Lists;

/// A set of the facts that this trial has used, each of which has its own bit.
type Used = u128;
const MOST_FACTS: usize = Used::BITS as usize - 1;

/// One consequence.
#[derive(Clone, Debug)]
pub(super) struct Consequence {
    /// `None` for the assumption.
    pub(super) fact: Option<FactIndex>,
    /// What a fact of the board forces. In the last link, nothing is left to force.
    pub(super) forced: Option<Candidate>,
    /// What a rule removes, as far as later links need it.
    pub(super) removed: Vec<Candidate>,
    /// The links whose removals it rests on.
    pub(super) after: Vec<usize>,
}

/// A task that was performed, or the assumption.
struct Event {
    task: Option<Task>,
    forced: Option<Candidate>,
    used: Used,
}

pub(super) struct Trial<'a> {
    start: &'a Domains,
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
    /// The tasks, by the number of facts that they will have used.
    tasks: Vec<Vec<Task>>,
    is_planned: Vec<bool>,
    /// The number of facts of the tasks at hand.
    level: usize,
    limit: usize,
    allowed: Option<Vec<FactIndex>>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(start: &'a Domains, rules: &'a RuleFacts) -> Self {
        let geometry = start.geometry();
        let mut options = Lists::default();
        for fact in 0..geometry.fact_count() {
            options.push(start.candidates_of(fact).filter(|_| !start.is_met(fact)));
        }
        let has_propagators = rules.has_propagators();
        Self {
            start,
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
            tasks: vec![Vec::new(); MOST_FACTS + 1],
            is_planned: vec![false; rules.engine.propagator_count()],
            level: 0,
            limit: 0,
            allowed: None,
        }
    }

    /// At most `limit` facts that rule a candidate out, in rising order. With `allowed`, only those
    /// may be used. `domains` is room to work in.
    pub(super) fn refute(
        &mut self,
        assumed: Candidate,
        limit: usize,
        allowed: Option<&[FactIndex]>,
        domains: &mut Domains,
    ) -> Option<Vec<FactIndex>> {
        self.reset(limit, allowed);
        self.events.push(Event {
            task: None,
            forced: Some(assumed),
            used: 0,
        });
        domains.restore(self.start);
        domains.place(assumed, self);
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

    /// How far the last trial got.
    pub(super) fn reach(&self) -> usize {
        self.removed.len()
    }

    /// The consequences that the last trial's contradiction rests on, in their order.
    pub(super) fn links(&self) -> Vec<Consequence> {
        let mut links: Vec<Option<Consequence>> = vec![None; self.events.len()];
        let mut needed_removals = vec![Vec::new(); self.events.len()];
        for (index, event) in self.events.iter().enumerate().rev() {
            if index + 1 < self.events.len() && index > 0 && needed_removals[index].is_empty() {
                continue;
            }
            let mut after = Vec::new();
            for candidate in event.task.iter().flat_map(|&task| self.read_by(task)) {
                let reason = self.reasons[self.index_of(candidate)] as usize;
                if (1..=index).contains(&reason) {
                    needed_removals[reason - 1].push(candidate);
                    after.push(reason - 1);
                }
            }
            let mut removed = std::mem::take(&mut needed_removals[index]);
            removed.sort_unstable();
            removed.dedup();
            let fact = event.task.map(|task| self.fact_of(task));
            links[index] = Some(Consequence {
                fact,
                forced: event.forced,
                removed,
                after,
            });
        }
        let numbers: Vec<_> = (0..links.len())
            .map(|index| links[..index].iter().flatten().count())
            .collect();
        let mut links: Vec<_> = links.into_iter().flatten().collect();
        for earlier in links.iter_mut().flat_map(|link| &mut link.after) {
            *earlier = numbers[*earlier];
        }
        links
    }

    fn read_by(&self, task: Task) -> Vec<Candidate> {
        match task {
            Task::Unit(fact) => self.options.get(fact).to_vec(),
            Task::Propagator(index) => {
                let cells = self.rules.engine.cells_of(index).iter();
                cells
                    .flat_map(|&cell| self.options.get(cell))
                    .copied()
                    .collect()
            }
        }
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
        self.tasks[..=self.limit].iter_mut().for_each(Vec::clear);
        self.level = 1;
        self.limit = limit.min(MOST_FACTS);
        self.allowed = allowed.map(<[_]>::to_vec);
    }

    fn plan(&mut self, task: Task) {
        let fact = self.fact_of(task);
        if self
            .allowed
            .as_ref()
            .is_some_and(|allowed| !allowed.contains(&fact))
        {
            return;
        }
        let level = self.basis(task).1.max(self.level);
        if level <= self.limit {
            self.tasks[level].push(task);
            if let Task::Propagator(index) = task {
                self.is_planned[index] = true;
            }
        }
    }

    /// The facts behind the removals that a task reads, and their number with its own fact.
    fn basis(&self, task: Task) -> (Used, usize) {
        let mut used = 0;
        let mut is_new = true;
        match task {
            Task::Unit(fact) => {
                for &option in self.options.get(fact) {
                    if let Some(reason) = self.reasons[self.index_of(option)].checked_sub(1) {
                        used |= self.events[reason as usize].used;
                    }
                }
            }
            Task::Propagator(index) => {
                for &cell in self.rules.engine.cells_of(index) {
                    used |= self.used_in_cells[cell];
                }
                let bit = self
                    .bits
                    .iter()
                    .position(|&fact| fact == self.fact_of(task));
                is_new = bit.is_none_or(|bit| used >> bit & 1 == 0);
            }
        }
        (used, used.count_ones() as usize + usize::from(is_new))
    }

    /// Records that the task runs next. `None`: the trial has too many facts to tell them apart.
    fn begin(&mut self, task: Task, before: Used, domains: &Domains) -> Option<Task> {
        let forced = match task {
            Task::Unit(fact) => domains.candidates_of(fact).next(),
            Task::Propagator(_) => {
                self.before_propagator = Some((self.removed.len(), self.bits.len()));
                None
            }
        };
        let fact = self.fact_of(task);
        let bit = self
            .bits
            .iter()
            .position(|&known| known == fact)
            .unwrap_or_else(|| {
                self.bits.push(fact);
                self.bits.len() - 1
            });
        let used = before | (1 as Used).checked_shl(bit as u32)?;
        self.events.push(Event {
            task: Some(task),
            forced,
            used,
        });
        Some(task)
    }

    fn fact_of(&self, task: Task) -> FactIndex {
        match task {
            Task::Unit(fact) => fact,
            Task::Propagator(index) => self.rules.fact_of(index),
        }
    }

    #[inline]
    fn index_of(&self, candidate: Candidate) -> usize {
        candidate.cell * self.start.geometry().size + usize::from(candidate.digit) - 1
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
            if !self.is_planned[index] {
                self.plan(Task::Propagator(index));
            }
        }
    }

    #[inline]
    fn unit(&mut self, fact: FactIndex) {
        self.plan(Task::Unit(fact));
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
        while self.level <= self.limit {
            let Some(task) = self.tasks[self.level].pop() else {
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
            match (self.basis(task), task) {
                ((before, level), _) if level <= self.level => {
                    return self.begin(task, before, domains);
                }
                (_, Task::Propagator(_)) => self.plan(task),
                // It was planned again when it lost its last candidate.
                (_, Task::Unit(_)) => {}
            }
        }
        None
    }
}
