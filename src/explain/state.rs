//! Where a person is in a puzzle: the candidates, and the singles in the order that they are seen.

use std::collections::VecDeque;
use std::sync::Arc;

use super::technique::Technique;
use crate::deduce::{Candidate, Domains, FactIndex, Geometry, Listener};
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub(super) struct State {
    pub(super) domains: Domains,
    pub(super) empty_cells: usize,
    /// Facts that had one candidate left: a digit in a region, a digit in a line, a cell.
    singles: [VecDeque<FactIndex>; 3],
    /// Those that are not yet sorted into `singles`.
    units: Units,
}

#[derive(Clone, Default)]
struct Units(Vec<FactIndex>);

impl Listener for Units {
    fn unit(&mut self, fact: FactIndex) {
        self.0.push(fact);
    }
}

impl State {
    pub(super) fn start(puzzle: &Puzzle, geometry: &Arc<Geometry>) -> Self {
        let domains = Domains::start(puzzle, geometry);
        let mut units = Units::default();
        domains.report_units(&mut units);
        Self {
            empty_cells: domains.open_cells().count(),
            domains,
            singles: Default::default(),
            units,
        }
    }

    /// Takes the easiest fact that has one candidate left, with that candidate.
    pub(super) fn take_single(&mut self) -> Option<(FactIndex, Candidate)> {
        for fact in self.units.0.drain(..) {
            let queue = match Technique::of_single(fact, self.domains.geometry()) {
                Technique::HiddenSingleInRegion => 0,
                Technique::HiddenSingleInLine => 1,
                _ => 2,
            };
            self.singles[queue].push_back(fact);
        }
        while let Some(fact) = self.singles.iter_mut().find_map(VecDeque::pop_front) {
            if !self.domains.is_met(fact) {
                return Some((fact, self.domains.candidates_of(fact).next()?));
            }
        }
        None
    }

    pub(super) fn place(&mut self, placed: Candidate) {
        self.domains.place(placed, &mut self.units);
        self.empty_cells -= 1;
    }

    pub(super) fn remove(&mut self, Candidate { cell, digit }: Candidate) {
        self.domains.remove(cell, [digit], &mut self.units);
    }
}
