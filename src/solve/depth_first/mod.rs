//! A depth-first search on the shared propagators.
//!
//! A failure costs it a fraction of what a conflict costs MiniSat, and on sums it needs hardly more
//! of them. But it learns nothing, so elsewhere it can take hundreds of times as long. It therefore
//! works in turns, and can say how far it has come.

mod branching;
mod tuning;

use super::search::run::Enumeration;
use crate::budget::Budget;
use crate::deduce::{CellIndex, Deduction, Domains, Network};
use crate::error::Result;
use crate::puzzle::{Grid, Mask};
use branching::{Split, Weights};

/// That some cells hold only digits of a set.
pub(super) type Case<'a> = (&'a [CellIndex], Mask);

#[derive(Clone)]
pub(super) struct DepthFirst {
    network: Network,
    weights: Weights,
    /// The first `depth` are the path. The others keep their memory for later.
    nodes: Vec<Node>,
    depth: usize,
    /// What another search has ruled out: cells, and the digits that they have left.
    known: Vec<(CellIndex, Mask)>,
    pub(super) progress: Progress,
}

/// Candidates, and the cases into which they are split. It stands for the cases not yet tried.
#[derive(Clone)]
pub(super) struct Node {
    domains: Domains,
    split: Split,
    cases: Vec<Mask>,
    tried: usize,
    /// How many refuted cases have been passed on, and how much of `known` has been taken in.
    reported: usize,
    known: usize,
    /// The share of the whole tree that each case has, were all alike.
    share: f64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// The share of the tree that is done.
    pub(super) done: f64,
    pub(super) work: u64,
}

impl DepthFirst {
    /// The network must be at a fixpoint, with a cell still open.
    pub(super) fn new(network: Network) -> Self {
        let weights = Weights::new(&network);
        let mut search = Self {
            network,
            weights,
            nodes: Vec::new(),
            depth: 0,
            known: Vec::new(),
            progress: Progress::default(),
        };
        search.descend(1.0);
        search
    }

    /// How much work it gets before MiniSat starts.
    pub(super) fn first_work(&self) -> u64 {
        if self.network.share_of_sums() >= tuning::SHARE_OF_SUMS {
            tuning::FIRST_WORK_ON_SUMS
        } else {
            tuning::FIRST_WORK
        }
    }

    /// Adds solutions that are not yet `found`, until there are `wanted`, or for so much work.
    pub(super) fn enumerate(
        &mut self,
        found: &mut Vec<Grid>,
        wanted: usize,
        work: u64,
        budget: Budget<'_>,
    ) -> Result<Enumeration> {
        let (mut spent, mut next_check) = (0, 0);
        while self.depth > 0 && found.len() < wanted {
            if spent >= work {
                return Ok(Enumeration::Paused);
            }
            if spent >= next_check {
                budget.check_time()?;
                next_check = spent + tuning::WORK_PER_CHECK;
            }
            let before = self.network.work();
            found.extend(self.step().filter(|solution| !found.contains(solution)));
            let step = self.network.work() - before + self.weights.work_of_choice();
            self.progress.work += step;
            spent += step;
        }
        Ok(Enumeration::Complete)
    }

    /// The candidates before any decision.
    pub(super) fn root(&self) -> &Domains {
        &self.nodes[0].domains
    }

    /// Takes in that a cell has only these digits, in every solution not yet found.
    pub(super) fn restrict(&mut self, cell: CellIndex, digits: Mask) {
        let is_news = !(self.root().mask(cell) - digits).is_empty();
        if is_news && !self.known.contains(&(cell, digits)) {
            self.known.push((cell, digits));
        }
    }

    /// Gives each short list of cases that, since the last call, has been shown to hold no further solution.
    pub(super) fn report_refuted(&mut self, mut report: impl FnMut(&[Case<'_>])) {
        let mut path = Vec::new();
        let depth = self.depth;
        for (level, node) in self.nodes[..depth.min(tuning::LONGEST_REPORTED)]
            .iter_mut()
            .enumerate()
        {
            // Above the last node, the latest case is still being searched.
            let refuted = node.tried - usize::from(level + 1 < depth);
            let first = std::mem::replace(&mut node.reported, refuted);
            let cells = node.split.cells(&self.network);
            for &case in &node.cases[first..refuted] {
                report(&[&path[..], &[(cells, case)]].concat());
            }
            path.extend(node.cases.get(refuted).map(|&case| (cells, case)));
        }
    }

    /// Gives up the cases not yet tried at the highest node that has any, for another thread.
    pub(super) fn split_off(&mut self) -> Option<Node> {
        let node = self.nodes[..self.depth]
            .iter_mut()
            .find(|node| node.tried < node.cases.len())?;
        let rest = node.clone();
        node.cases.truncate(node.tried);
        Some(rest)
    }

    /// Starts anew on what [`Self::split_off`] gave.
    pub(super) fn adopt(&mut self, node: Node) {
        self.nodes[0] = node;
        self.depth = 1;
    }

    /// Tries the next case of the deepest node, or leaves that node.
    fn step(&mut self) -> Option<Grid> {
        let node = &mut self.nodes[self.depth - 1];
        let Some(&case) = node.cases.get(node.tried) else {
            self.depth -= 1;
            return None;
        };
        node.tried += 1;
        let share = node.share;
        if self.assume(case).is_err() {
            self.weights.blame(&self.network);
        } else if self.descend(share) {
            return None;
        } else {
            self.progress.done += share;
            return self.network.domains.solution();
        }
        self.progress.done += share;
        None
    }

    fn assume(&mut self, case: Mask) -> Deduction {
        let (node, network) = (&self.nodes[self.depth - 1], &mut self.network);
        network.restore(&node.domains);
        for &(cell, digits) in &self.known[node.known..] {
            network.keep(cell, digits)?;
        }
        for place in 0..node.split.cells(network).len() {
            network.keep(node.split.cells(network)[place], case)?;
        }
        network.propagate()
    }

    /// Adds a node for the candidates at hand. Returns false if they are a solution.
    fn descend(&mut self, share: f64) -> bool {
        let Some(split) = self.weights.choose(&self.network) else {
            return false;
        };
        let domains = &self.network.domains;
        if self.depth == self.nodes.len() {
            self.nodes.push(Node {
                domains: domains.clone(),
                split,
                cases: Vec::new(),
                tried: 0,
                reported: 0,
                known: 0,
                share,
            });
        }
        let node = &mut self.nodes[self.depth];
        node.domains.restore(domains);
        node.cases.clear();
        split.for_each_case(&self.network, |case| node.cases.push(case));
        (node.split, node.tried, node.reported, node.known) = (split, 0, 0, self.known.len());
        node.share = share / node.cases.len() as f64;
        self.depth += 1;
        true
    }
}

impl Progress {
    /// How much work this search should get for each of MiniSat's propagations. It gets the most
    /// while its end is in sight.
    pub(super) fn work_per_propagation(self) -> f64 {
        let work_left = self.work as f64 * (1.0 - self.done) / self.done.max(f64::MIN_POSITIVE);
        let in_sight = tuning::WORK_IN_SIGHT.max(tuning::MULTIPLE_IN_SIGHT * self.work as f64);
        let lean = (in_sight / work_left).clamp(tuning::LEAST_LEAN, 1.0);
        tuning::WORK_PER_PROPAGATION * lean
    }
}
