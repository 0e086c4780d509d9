//! A solver's position: the candidates, and how many of them could still fulfil each fact.

use std::collections::VecDeque;

use super::facts::{Candidate, Claim, FactId, Facts, HouseKind};
use crate::deduce::CellIndex;
use crate::puzzle::{DigitSet, Puzzle};

/// In place of the count of a fact that a placed digit fulfils. No removal takes it down to 1.
pub(super) const MET: u16 = u16::MAX;

#[derive(Clone, Debug)]
pub(super) struct Board {
    /// A filled cell has just its digit.
    pub(super) sets: Vec<DigitSet>,
    pub(super) counts: Vec<u16>,
    pub(super) empty_cells: usize,
    /// Facts with one candidate left, in the order in which people see them: a digit in a region, a
    /// digit in a line, a cell. Some may have been met since.
    singles: [VecDeque<FactId>; 3],
}

impl Board {
    /// Each cell's pencil marks, or all digits, less the givens that it sees.
    pub(super) fn start(puzzle: &Puzzle, facts: &Facts) -> Self {
        let mut board = Self {
            sets: puzzle
                .shape()
                .cells()
                .map(|cell| puzzle.allowed_in(cell))
                .collect(),
            counts: vec![0; facts.of_grid()],
            empty_cells: facts.cell_count(),
            singles: Default::default(),
        };
        for candidate in board.clone().candidates() {
            for fact in facts.met_by(candidate) {
                board.counts[fact] += 1;
            }
        }
        for (cell, digit) in puzzle.givens().filled() {
            board.place(
                Candidate {
                    cell: puzzle.shape().index_of(cell),
                    digit,
                },
                facts,
            );
        }
        board.singles = Default::default();
        for fact in 0..facts.of_grid() {
            board.note_if_single(fact, facts);
        }
        board
    }

    pub(super) fn has(&self, candidate: Candidate) -> bool {
        self.sets[candidate.cell].contains(candidate.digit)
    }

    pub(super) fn is_filled(&self, cell: CellIndex) -> bool {
        self.counts[cell] == MET
    }

    /// The candidates of the cells that are not filled.
    pub(super) fn candidates(&self) -> impl Iterator<Item = Candidate> {
        let open = (0..self.sets.len()).filter(|&cell| !self.is_filled(cell));
        open.flat_map(|cell| {
            self.sets[cell]
                .iter()
                .map(move |digit| Candidate { cell, digit })
        })
    }

    /// The candidates that could fulfil a fact of the grid.
    pub(super) fn options(&self, fact: FactId, facts: &Facts) -> impl Iterator<Item = Candidate> {
        facts.scope(fact).filter(|&candidate| self.has(candidate))
    }

    /// Takes the easiest fact that has one candidate left, with that candidate.
    pub(super) fn take_single(&mut self, facts: &Facts) -> Option<(FactId, Candidate)> {
        while let Some(fact) = self.singles.iter_mut().find_map(VecDeque::pop_front) {
            if self.counts[fact] == 1 {
                return Some((fact, self.options(fact, facts).next()?));
            }
        }
        None
    }

    pub(super) fn place(&mut self, placed: Candidate, facts: &Facts) {
        for fact in facts.met_by(placed) {
            let has_rivals = self.counts[fact] > 1;
            self.counts[fact] = MET;
            if !has_rivals {
                continue;
            }
            for rival in facts.scope(fact) {
                if rival != placed && self.has(rival) {
                    self.remove(rival, facts);
                }
            }
        }
        self.empty_cells -= 1;
    }

    /// The board must have the candidate.
    pub(super) fn remove(&mut self, candidate: Candidate, facts: &Facts) {
        self.sets[candidate.cell].remove(candidate.digit);
        for fact in facts.met_by(candidate) {
            if self.counts[fact] != MET {
                self.counts[fact] -= 1;
                self.note_if_single(fact, facts);
            }
        }
    }

    fn note_if_single(&mut self, fact: FactId, facts: &Facts) {
        if self.counts[fact] != 1 {
            return;
        }
        let queue = match facts.claim(fact) {
            Claim::Somewhere(house, _) if facts.kind_of(house).0 == HouseKind::Region => 0,
            Claim::Somewhere(..) => 1,
            _ => 2,
        };
        self.singles[queue].push_back(fact);
    }
}
