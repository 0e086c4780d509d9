//! Runs the propagators of one puzzle until none finds anything more.

use super::compile::Compiler;
use super::mask::{self, Mask};
use super::peers::Peers;
use super::propagator::{Kind, Propagator, Scratch};
use crate::budget::Budget;
use crate::deduce::domains::{Contradiction, Deduction};
use crate::deduce::layout::{CellIndex, Layout};
use crate::deduce::rules::{Constraint, Sourced};
use crate::error::Result;
use crate::puzzle::Puzzle;

const WORD: usize = u64::BITS as usize;

pub(crate) struct Network {
    peers: Peers,
    /// For each cell, the cells that must differ from it.
    peer_lists: Vec<Vec<CellIndex>>,
    nodes: Vec<Node>,
    state: State,
    /// The candidates of the cells of the propagator that is running.
    local: Vec<Mask>,
    scratch: Scratch,
}

struct Node {
    propagator: Propagator,
    /// The cells that differ from all of the propagator's, and so lose the digits that it requires.
    outside: Vec<CellIndex>,
}

struct State {
    digits: Vec<Mask>,
    /// For each cell, the nodes that read it: words of `waiting`, each with its bits.
    readers: Vec<Vec<(usize, u64)>>,
    /// A bit for each node whose cells have changed since it ran.
    waiting: Vec<u64>,
    /// Cells with one digit, which their peers have yet to lose.
    filled: Vec<CellIndex>,
}

impl Network {
    /// The puzzle's candidates once nothing more follows. `None`: it has no solution.
    pub(super) fn settled(
        puzzle: &Puzzle,
        layout: &Layout,
        constraints: &[Sourced],
        budget: Budget<'_>,
    ) -> Result<Option<Self>> {
        let mut network = Self::of_peers(layout, constraints);
        // Tables are smaller over the candidates that the givens leave.
        if network.apply_clues(puzzle).is_err() {
            return Ok(None);
        }
        let compiler = Compiler {
            size: layout.size,
            peers: &network.peers,
            digits: &network.state.digits,
            budget,
        };
        let house = |cells: &Vec<CellIndex>| Propagator {
            cells: cells.clone(),
            kind: Kind::Distinct,
        };
        let mut propagators: Vec<_> = layout.houses.iter().map(house).collect();
        for sourced in constraints {
            budget.check_time()?;
            propagators.extend(compiler.compile(&sourced.constraint)?);
        }
        propagators.sort_by_key(Propagator::cost);
        network.add(propagators);
        Ok(network.settle_thoroughly(budget)?.then_some(network))
    }

    pub(super) fn digits(&self) -> &[Mask] {
        &self.state.digits
    }

    /// The groups of cells that hold one of some sets of digits, each with its sets.
    pub(super) fn groups(&self) -> impl Iterator<Item = (&[CellIndex], &[Mask])> {
        self.nodes
            .iter()
            .filter_map(|node| match &node.propagator.kind {
                Kind::Sets(sets) => Some((&node.propagator.cells[..], &sets[..])),
                _ => None,
            })
    }

    /// Leaves some cells only these digits, and propagates. After a contradiction, the network must
    /// be [restored](Self::restore).
    pub(super) fn assume(&mut self, cells: &[CellIndex], allowed: Mask) -> Deduction {
        for &cell in cells {
            self.state.keep(cell, allowed)?;
        }
        self.settle()
    }

    /// As [`Self::assume`], for every cell.
    pub(super) fn confine(&mut self, allowed: &[Mask]) -> Deduction {
        for (cell, &allowed) in allowed.iter().enumerate() {
            self.state.keep(cell, allowed)?;
        }
        self.settle()
    }

    /// Returns to candidates that were settled.
    pub(super) fn restore(&mut self, digits: &[Mask]) {
        self.state.digits.copy_from_slice(digits);
        self.state.waiting.fill(0);
        self.state.filled.clear();
    }

    /// Settles, with locked candidates too, which cost too much to be used while probing. Returns
    /// whether there may still be a solution.
    pub(super) fn settle_thoroughly(&mut self, budget: Budget<'_>) -> Result<bool> {
        loop {
            budget.check_time()?;
            if self.settle().is_err() || self.lock_required_digits().is_err() {
                return Ok(false);
            }
            if self.state.waiting.iter().all(|&word| word == 0) {
                return Ok(true);
            }
        }
    }

    fn of_peers(layout: &Layout, constraints: &[Sourced]) -> Self {
        let mut peers = Peers::of_houses(layout);
        for sourced in constraints {
            if let Constraint::Distinct(cells) = &sourced.constraint {
                peers.add_group(cells);
            }
        }
        let cells = layout.size * layout.size;
        let mut peer_lists = Vec::with_capacity(cells);
        for cell in 0..cells {
            let mut list = Vec::with_capacity(4 * layout.size);
            peers.list_common(&[cell], &mut list);
            peer_lists.push(list);
        }
        let state = State {
            digits: vec![mask::up_to(layout.size as i64); cells],
            readers: vec![Vec::new(); cells],
            waiting: Vec::new(),
            filled: Vec::new(),
        };
        Self {
            peers,
            peer_lists,
            nodes: Vec::new(),
            state,
            local: Vec::new(),
            scratch: Scratch::default(),
        }
    }

    fn apply_clues(&mut self, puzzle: &Puzzle) -> Deduction {
        let shape = puzzle.shape();
        for (cell, digit) in puzzle.givens().filled() {
            self.state.keep(shape.index_of(cell), mask::only(digit))?;
        }
        for (&cell, &allowed) in puzzle.marks() {
            self.state
                .keep(shape.index_of(cell), mask::of_set(allowed))?;
        }
        self.settle()
    }

    fn add(&mut self, propagators: Vec<Propagator>) {
        self.state.waiting = vec![0; propagators.len().div_ceil(WORD)];
        for (index, propagator) in propagators.into_iter().enumerate() {
            let word = index / WORD;
            let bit = 1 << (index % WORD);
            self.state.waiting[word] |= bit;
            for &cell in &propagator.cells {
                match self.state.readers[cell].last_mut() {
                    Some((last, bits)) if *last == word => *bits |= bit,
                    _ => self.state.readers[cell].push((word, bit)),
                }
            }
            let mut outside = Vec::new();
            if propagator.may_require_digits() {
                self.peers.list_common(&propagator.cells, &mut outside);
            }
            self.local
                .resize(self.local.len().max(propagator.cells.len()), 0);
            self.nodes.push(Node {
                propagator,
                outside,
            });
        }
    }

    fn settle(&mut self) -> Deduction {
        loop {
            while let Some(cell) = self.state.filled.pop() {
                let others = !self.state.digits[cell];
                for &peer in &self.peer_lists[cell] {
                    self.state.keep(peer, others)?;
                }
            }
            let Some(word) = self.state.waiting.iter().position(|&word| word != 0) else {
                return Ok(());
            };
            let bits = &mut self.state.waiting[word];
            let node = word * WORD + bits.trailing_zeros() as usize;
            *bits &= *bits - 1;
            self.run(node)?;
        }
    }

    /// Returns the digits that the node requires, and that have no cell yet.
    #[inline]
    fn run(&mut self, node: usize) -> std::result::Result<Mask, Contradiction> {
        let Node {
            propagator,
            outside,
        } = &self.nodes[node];
        let local = &mut self.local[..propagator.cells.len()];
        for (digits, &cell) in local.iter_mut().zip(&propagator.cells) {
            *digits = self.state.digits[cell];
        }
        let required = propagator.narrow(local, &mut self.scratch)?;
        for (&digits, &cell) in local.iter().zip(&propagator.cells) {
            self.state.keep(cell, digits)?;
        }
        if required != 0 {
            for &cell in outside {
                self.state.keep(cell, !required)?;
            }
        }
        Ok(required)
    }

    /// A digit that a house or a cage requires leaves every cell that sees all its places there.
    fn lock_required_digits(&mut self) -> Deduction {
        let mut places = Vec::new();
        let mut seeing = Vec::new();
        for node in 0..self.nodes.len() {
            if !self.nodes[node].propagator.may_require_digits() {
                continue;
            }
            for digit in mask::digits(self.run(node)?).map(mask::only) {
                places.clone_from(&self.nodes[node].propagator.cells);
                places.retain(|&cell| self.state.digits[cell] & digit != 0);
                if places.is_empty() {
                    return Err(Contradiction);
                }
                seeing.clear();
                self.peers.list_common(&places, &mut seeing);
                for &cell in &seeing {
                    self.state.keep(cell, !digit)?;
                }
            }
        }
        Ok(())
    }
}

impl State {
    #[inline]
    fn keep(&mut self, cell: CellIndex, allowed: Mask) -> Deduction {
        if self.digits[cell] & !allowed == 0 {
            return Ok(());
        }
        let left = self.digits[cell] & allowed;
        if left == 0 {
            return Err(Contradiction);
        }
        self.digits[cell] = left;
        if mask::is_single(left) {
            self.filled.push(cell);
        }
        for &(word, bits) in &self.readers[cell] {
            self.waiting[word] |= bits;
        }
        Ok(())
    }
}
