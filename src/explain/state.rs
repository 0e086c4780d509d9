//! Where a person is in a puzzle: the candidates, and the singles in the order that they are seen.

use std::collections::VecDeque;
use std::sync::Arc;

use super::finding::Finding;
use super::technique::Technique;
use crate::deduce::{Candidate, Domains, FactIndex, Geometry, Listener};
use crate::puzzle::Puzzle;

/// From the easiest.
const SINGLES: [Technique; 4] = [
    Technique::HiddenSingleInRegion,
    Technique::HiddenSingleInLine,
    Technique::MarkedSingle,
    Technique::NakedSingle,
];

#[derive(Clone)]
pub(super) struct State {
    pub(super) domains: Domains,
    pub(super) empty_cells: usize,
    /// For each of [`SINGLES`], the facts that had one candidate left.
    singles: [VecDeque<FactIndex>; SINGLES.len()],
    /// Those that are not yet sorted into `singles`.
    units: Units,
    /// The cells that a rule has narrowed, and whose candidates a person has therefore written down.
    is_marked: Vec<bool>,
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
            is_marked: vec![false; geometry.cell_count()],
        }
    }

    /// Takes the easiest fact that has one candidate left, if it is no harder than `highest_level`.
    pub(super) fn take_single(
        &mut self,
        highest_level: f64,
    ) -> Option<(Technique, FactIndex, Candidate)> {
        for fact in self.units.0.drain(..) {
            let technique = match self.is_marked.get(fact) {
                Some(true) => Technique::MarkedSingle,
                _ => Technique::of_single(fact, self.domains.geometry()),
            };
            let queue = SINGLES.iter().position(|&single| single == technique)?;
            self.singles[queue].push_back(fact);
        }
        for (technique, queue) in SINGLES.into_iter().zip(&mut self.singles) {
            while let Some(fact) = queue.front().copied() {
                if !self.domains.is_met(fact) && technique.level(1) > highest_level {
                    return None;
                }
                queue.pop_front();
                if !self.domains.is_met(fact) {
                    return Some((technique, fact, self.domains.candidates_of(fact).next()?));
                }
            }
        }
        None
    }

    pub(super) fn place(&mut self, placed: Candidate) {
        self.domains.place(placed, &mut self.units);
        self.empty_cells -= 1;
    }

    pub(super) fn apply(&mut self, finding: &Finding) {
        finding.apply(&mut self.domains, &mut self.units);
        self.empty_cells -= finding.placed.len();
        if let Technique::Rule(_) = finding.technique {
            for removed in &finding.removed {
                self.is_marked[removed.cell] = true;
            }
        }
    }
}
