//! Assumes one candidate and follows its consequences, those that rest on the fewest facts first.
//!
//! If that ends in a contradiction, the facts on the way to it rule the candidate out. Nothing is
//! assumed on top of the assumption.

use super::board::{Board, MET};
use super::facts::{Candidate, FactId, Facts};
use super::rules::{self, Rules, Runner};
use crate::deduce::propagate::mask::{self, Mask};
use crate::lists::Lists;

/// A set of the facts that this trial has used, each of which has its own bit.
type Used = u128;
pub(super) const MOST_FACTS: usize = Used::BITS as usize - 1;

/// One consequence.
#[derive(Clone, Debug)]
pub(super) struct Link {
    /// `None` for the assumption.
    pub(super) fact: Option<FactId>,
    /// What a fact of the grid forces. In the last link, nothing is left to force.
    pub(super) forced: Option<Candidate>,
    /// What a rule removes, as far as later links need it.
    pub(super) removed: Vec<Candidate>,
    /// The links whose removals it rests on.
    pub(super) after: Vec<usize>,
}

/// Something to look at: a fact of the grid, or a node of the rules.
#[derive(Clone, Copy)]
enum Task {
    Fact(FactId),
    Node(usize),
}

struct Event {
    task: Option<Task>,
    forced: Option<Candidate>,
    used: Used,
}

pub(super) struct Trial<'a> {
    facts: &'a Facts,
    rules: &'a Rules,
    board: &'a Board,
    /// The board's candidates for each fact of the grid that is not met.
    pub(super) options: Lists<Candidate>,
    start_digits: Vec<Mask>,

    counts: Vec<u16>,
    digits: Vec<Mask>,
    /// For each candidate, the event that removed it, counted from 1, or 0.
    causes: Vec<u32>,
    removed: Vec<Candidate>,
    /// For each cell, the facts that its removals have used.
    used_in_cells: Vec<Used>,
    events: Vec<Event>,
    /// The fact that each bit of a [`Used`] stands for.
    bits: Vec<FactId>,
    /// The tasks, by the number of facts that they will have used.
    agenda: Vec<Vec<Task>>,
    is_on_agenda: Vec<bool>,
    limit: usize,
    allowed: Option<Vec<FactId>>,
    runner: Runner,
}

impl<'a> Trial<'a> {
    pub(super) fn new(board: &'a Board, facts: &'a Facts, rules: &'a Rules) -> Self {
        let mut options = Lists::default();
        for fact in 0..facts.of_grid() {
            let count = if board.counts[fact] == MET {
                0
            } else {
                board.counts[fact]
            };
            options.push(board.options(fact, facts).take(count.into()));
        }
        Self {
            facts,
            rules,
            board,
            options,
            start_digits: if rules.nodes.is_empty() {
                Vec::new()
            } else {
                rules::masks(board)
            },
            counts: Vec::new(),
            digits: Vec::new(),
            causes: vec![0; facts.cell_count() * facts.size],
            removed: Vec::new(),
            used_in_cells: Vec::new(),
            events: Vec::new(),
            bits: Vec::new(),
            agenda: vec![Vec::new(); MOST_FACTS + 1],
            is_on_agenda: Vec::new(),
            limit: 0,
            allowed: None,
            runner: Runner::default(),
        }
    }

    /// At most `limit` facts that rule a candidate out, in rising order. With `allowed`, only those
    /// may be used.
    pub(super) fn refute(
        &mut self,
        assumed: Candidate,
        limit: usize,
        allowed: Option<&[FactId]>,
    ) -> Option<Vec<FactId>> {
        self.reset(limit, allowed);
        self.place(
            Event {
                task: None,
                forced: Some(assumed),
                used: 0,
            },
            assumed,
        );
        let mut size = 1;
        while size <= self.limit {
            let Some(task) = self.agenda[size].pop() else {
                size += 1;
                continue;
            };
            if let Some(used) = self.perform(task, size) {
                let bits = self
                    .bits
                    .iter()
                    .enumerate()
                    .filter(|(bit, _)| used >> bit & 1 == 1);
                let mut facts: Vec<_> = bits.map(|(_, &fact)| fact).collect();
                facts.sort_unstable();
                return Some(facts);
            }
        }
        None
    }

    /// How far the last trial got.
    pub(super) fn reach(&self) -> usize {
        self.removed.len()
    }

    /// The consequences that the last trial's contradiction rests on, in their order.
    pub(super) fn links(&self) -> Vec<Link> {
        let mut links: Vec<Option<Link>> = vec![None; self.events.len()];
        let mut needed_removals = vec![Vec::new(); self.events.len()];
        for (index, event) in self.events.iter().enumerate().rev() {
            if index + 1 < self.events.len() && index > 0 && needed_removals[index].is_empty() {
                continue;
            }
            let mut after = Vec::new();
            for candidate in event.task.iter().flat_map(|&task| self.read_by(task)) {
                let cause = self.causes[self.index_of(candidate)] as usize;
                if (1..=index).contains(&cause) {
                    needed_removals[cause - 1].push(candidate);
                    after.push(cause - 1);
                }
            }
            let mut removed = std::mem::take(&mut needed_removals[index]);
            removed.sort_unstable();
            removed.dedup();
            links[index] = Some(Link {
                fact: event.task.map(|task| self.fact_of(task)),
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
            Task::Fact(fact) => self.options.get(fact).to_vec(),
            Task::Node(node) => {
                let cells = &self.rules.nodes[node].propagator.cells;
                cells
                    .iter()
                    .flat_map(|&cell| self.options.get(cell))
                    .copied()
                    .collect()
            }
        }
    }

    fn reset(&mut self, limit: usize, allowed: Option<&[FactId]>) {
        while let Some(candidate) = self.removed.pop() {
            let index = self.index_of(candidate);
            self.causes[index] = 0;
        }
        self.counts.clone_from(&self.board.counts);
        self.digits.clone_from(&self.start_digits);
        self.used_in_cells.clear();
        self.used_in_cells.resize(self.digits.len(), 0);
        self.is_on_agenda.clear();
        self.is_on_agenda.resize(self.rules.nodes.len(), false);
        self.events.clear();
        self.bits.clear();
        for tasks in &mut self.agenda[..=self.limit] {
            tasks.clear();
        }
        self.limit = limit.min(MOST_FACTS);
        self.allowed = allowed.map(<[_]>::to_vec);
    }

    /// Returns the facts used, if the task shows a contradiction.
    fn perform(&mut self, task: Task, size: usize) -> Option<Used> {
        if let Task::Node(node) = task {
            self.is_on_agenda[node] = false;
        }
        if matches!(task, Task::Fact(fact) if self.counts[fact] == MET) {
            return None;
        }
        // Any contradiction after this placement would need one more fact than is allowed.
        let is_futile = size == self.limit && self.rules.nodes.is_empty();
        if is_futile && matches!(task, Task::Fact(fact) if self.counts[fact] > 0) {
            return None;
        }
        let (before, needs) = self.basis(task);
        if needs > size {
            // A fact of the grid was put on the agenda again when it lost its last candidate.
            if matches!(task, Task::Node(_)) {
                self.plan(task);
            }
            return None;
        }
        let mut ruled_out = Vec::new();
        let (forced, holds) = match task {
            Task::Fact(fact) => {
                let forced = self
                    .options
                    .get(fact)
                    .iter()
                    .copied()
                    .find(|&option| self.causes[self.index_of(option)] == 0);
                (forced, forced.is_some())
            }
            Task::Node(node) => (
                None,
                self.runner
                    .run(&self.rules.nodes[node], &mut self.digits, &mut ruled_out),
            ),
        };
        if holds && forced.is_none() && ruled_out.is_empty() {
            return None;
        }
        let Some(own) = self.bit_for(self.fact_of(task)) else {
            self.limit = 0;
            self.agenda.fill(Vec::new());
            return None;
        };
        let used = before | own;
        let event = Event {
            task: Some(task),
            forced,
            used,
        };
        if let Some(candidate) = forced {
            self.place(event, candidate);
            return None;
        }
        self.events.push(event);
        if !holds {
            return Some(used);
        }
        for candidate in ruled_out {
            self.remove(candidate, used);
        }
        None
    }

    fn place(&mut self, event: Event, placed: Candidate) {
        let used = event.used;
        self.events.push(event);
        let facts = self.facts;
        for fact in facts.met_by(placed) {
            self.counts[fact] = MET;
        }
        for fact in facts.met_by(placed) {
            for place in 0..self.options.get(fact).len() {
                let rival = self.options.get(fact)[place];
                if rival != placed && self.causes[self.index_of(rival)] == 0 {
                    self.remove(rival, used);
                }
            }
        }
    }

    /// The latest event is the cause.
    fn remove(&mut self, candidate: Candidate, used: Used) {
        let index = self.index_of(candidate);
        self.causes[index] = self.events.len() as u32;
        self.removed.push(candidate);
        let facts = self.facts;
        for fact in facts.met_by(candidate) {
            if self.counts[fact] != MET {
                self.counts[fact] -= 1;
                if self.counts[fact] <= 1 {
                    self.plan(Task::Fact(fact));
                }
            }
        }
        if self.digits.is_empty() {
            return;
        }
        self.digits[candidate.cell] &= !mask::only(candidate.digit);
        self.used_in_cells[candidate.cell] |= used;
        for &node in &self.rules.readers[candidate.cell] {
            if !self.is_on_agenda[node] {
                self.plan(Task::Node(node));
            }
        }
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
        let (_, needs) = self.basis(task);
        if needs <= self.limit {
            self.agenda[needs].push(task);
            if let Task::Node(node) = task {
                self.is_on_agenda[node] = true;
            }
        }
    }

    /// The facts behind the removals that a task reads, and their number with its own fact.
    fn basis(&self, task: Task) -> (Used, usize) {
        let mut used = 0;
        let mut is_new = true;
        match task {
            Task::Fact(fact) => {
                for &option in self.options.get(fact) {
                    if let Some(cause) = self.causes[self.index_of(option)].checked_sub(1) {
                        used |= self.events[cause as usize].used;
                    }
                }
            }
            Task::Node(node) => {
                let node = &self.rules.nodes[node];
                for &cell in &node.propagator.cells {
                    used |= self.used_in_cells[cell];
                }
                let bit = self.bits.iter().position(|&fact| fact == node.fact);
                is_new = bit.is_none_or(|bit| used >> bit & 1 == 0);
            }
        }
        (used, used.count_ones() as usize + usize::from(is_new))
    }

    /// `None`: the trial has used too many facts to tell them apart.
    fn bit_for(&mut self, fact: FactId) -> Option<Used> {
        let bit = self
            .bits
            .iter()
            .position(|&known| known == fact)
            .unwrap_or(self.bits.len());
        if bit == self.bits.len() {
            self.bits.push(fact);
        }
        (1 as Used).checked_shl(bit as u32)
    }

    fn fact_of(&self, task: Task) -> FactId {
        match task {
            Task::Fact(fact) => fact,
            Task::Node(node) => self.rules.nodes[node].fact,
        }
    }

    #[inline]
    fn index_of(&self, candidate: Candidate) -> usize {
        candidate.cell * self.facts.size + usize::from(candidate.digit) - 1
    }
}
