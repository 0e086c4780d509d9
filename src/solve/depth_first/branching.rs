//! Where to branch: on what has often failed, and has few cases.

use super::tuning;
use crate::deduce::{CellIndex, Claim, Network, Task};
use crate::puzzle::Mask;

#[derive(Clone, Copy)]
pub(super) enum Split {
    /// The digits of a cell.
    Cell([CellIndex; 1]),
    /// The sets of digits of a propagator, such as a cage's.
    Sets(usize),
}

#[derive(Clone)]
pub(super) struct Weights {
    of_cells: Vec<f32>,
    of_propagators: Vec<f32>,
    /// The propagators that list sets.
    with_sets: Vec<usize>,
    of_failure: f32,
}

impl Split {
    pub(super) fn cells<'a>(&'a self, network: &'a Network) -> &'a [CellIndex] {
        match self {
            Self::Cell(cell) => cell,
            Self::Sets(propagator) => network.scope(*propagator).0,
        }
    }

    pub(super) fn for_each_case(self, network: &Network, each: impl FnMut(Mask)) {
        let domains = &network.domains;
        let (cells, sets) = match self {
            Self::Cell([cell]) => return domains.mask(cell).iter().map(Mask::only).for_each(each),
            Self::Sets(propagator) => network.scope(propagator),
        };
        let (mut pool, mut placed) = (Mask::EMPTY, Mask::EMPTY);
        for digits in cells.iter().map(|&cell| domains.mask(cell)) {
            pool |= digits;
            placed |= digits.only_if(!digits.has_several());
        }
        let fits = |&set: &Mask| {
            ((set - pool) | (placed - set)).is_empty()
                && cells.iter().all(|&cell| domains.mask(cell).meets(set))
        };
        sets.iter().copied().filter(fits).for_each(each);
    }
}

impl Weights {
    /// At first, each constraint counts as having failed once.
    pub(super) fn new(network: &Network) -> Self {
        let scopes = network.scopes().enumerate();
        let mut weights = Self {
            of_cells: vec![1.0; network.domains.geometry().cell_count()],
            of_propagators: vec![1.0; scopes.len()],
            with_sets: scopes
                .filter(|(_, (_, sets))| sets.len() > 1)
                .map(|(index, _)| index)
                .collect(),
            of_failure: 1.0,
        };
        network.scopes().for_each(|(cells, _)| weights.add(cells));
        weights
    }

    /// `None`: every cell is filled.
    pub(super) fn choose(&self, network: &Network) -> Option<Split> {
        let (mut best, mut highest) = (None, -1.0);
        for (cell, &weight) in self.of_cells.iter().enumerate() {
            let digits = network.domains.mask(cell);
            if digits.has_several()
                && weight > 2.0 * highest
                && weight > highest * digits.len() as f32
            {
                (best, highest) = (Some(Split::Cell([cell])), weight / digits.len() as f32);
            }
        }
        for &propagator in &self.with_sets {
            let weight = tuning::SETS_FACTOR * self.of_propagators[propagator];
            let mut sets = 0.0;
            if weight > 4.0 * highest {
                Split::Sets(propagator).for_each_case(network, |_| sets += 1.0);
            }
            if sets > 1.0 && weight > highest * sets * sets {
                (best, highest) = (Some(Split::Sets(propagator)), weight / (sets * sets));
            }
        }
        best
    }

    pub(super) fn work_of_choice(&self) -> u64 {
        2 * self.of_cells.len() as u64
    }

    /// A failure adds weight to the constraint that failed and to its cells, not to the decision.
    pub(super) fn blame(&mut self, network: &Network) {
        let geometry = network.domains.geometry();
        match network.latest_task() {
            Task::Propagator(propagator) => {
                self.of_propagators[propagator] += self.of_failure;
                self.add(network.scope(propagator).0);
            }
            Task::Unit(fact) => match geometry.claim(fact) {
                Claim::Somewhere(group, _) => self.add(&geometry.groups[group].cells),
                _ => self.add(&[fact]),
            },
        }
        self.of_failure *= tuning::GROWTH;
        if self.of_failure > tuning::HEAVIEST_FAILURE {
            let all = self.of_cells.iter_mut().chain(&mut self.of_propagators);
            all.for_each(|weight| *weight = (*weight / self.of_failure).max(f32::EPSILON));
            self.of_failure = 1.0;
        }
    }

    fn add(&mut self, cells: &[CellIndex]) {
        let each = self.of_failure * (tuning::CELLS_FULLY_BLAMED / cells.len() as f32).min(1.0);
        cells.iter().for_each(|&cell| self.of_cells[cell] += each);
    }
}
