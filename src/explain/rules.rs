//! The facts that variant rules add: each rule, and each sum that follows from rules and houses.

use super::board::Board;
use super::facts::{Candidate, FactId, Facts};
use crate::budget::Budget;
use crate::deduce::propagate::mask::{self, Mask};
use crate::deduce::propagate::{self, Compiler, Peers, Propagator, Scratch};
use crate::deduce::rules::{self, Constraint, Sourced, Sum};
use crate::deduce::{CellIndex, HouseIndex};
use crate::error::Result;
use crate::puzzle::Puzzle;

/// Nobody works with a longer implied sum.
const LONGEST_IMPLIED_SUM: usize = 5;

pub(super) struct RuleFact {
    /// Places in the puzzle's list.
    pub(super) rules: Vec<usize>,
    /// For an implied sum: the houses that it adds up, and its two sides.
    pub(super) houses: Vec<HouseIndex>,
    pub(super) sides: Vec<Sum>,
    pub(super) cells: Vec<CellIndex>,
    /// Whether it is a rule of the whole grid, with many constraints on each cell.
    pub(super) is_everywhere: bool,
}

impl RuleFact {
    pub(super) fn is_implied(&self) -> bool {
        !self.sides.is_empty()
    }
}

/// One constraint of a fact.
pub(super) struct Node {
    pub(super) fact: FactId,
    pub(super) propagator: Propagator,
}

pub(super) struct Rules {
    pub(super) facts: Vec<RuleFact>,
    /// Above 64x64 there are none, and only MiniSat knows the rules.
    pub(super) nodes: Vec<Node>,
    /// For each cell, the nodes that read it.
    pub(super) readers: Vec<Vec<usize>>,
}

impl Rules {
    pub(super) fn of(
        puzzle: &Puzzle,
        facts: &Facts,
        board: &Board,
        budget: Budget<'_>,
    ) -> Result<Self> {
        let fact = |rules, houses, sides| RuleFact {
            rules,
            houses,
            sides,
            cells: Vec::new(),
            is_everywhere: false,
        };
        let mut all = Self {
            facts: (0..puzzle.rules().len())
                .map(|rule| fact(vec![rule], Vec::new(), Vec::new()))
                .collect(),
            nodes: Vec::new(),
            readers: vec![Vec::new(); facts.cell_count()],
        };
        if puzzle.rules().is_empty() {
            return Ok(all);
        }
        let constraints = constraints(puzzle, facts, budget)?;
        for (index, sourced) in &constraints {
            if let (Constraint::EqualSums(sides), true) = (&sourced.constraint, sourced.is_implied)
            {
                all.facts.push(fact(
                    sourced.rules.clone(),
                    sourced.houses.clone(),
                    sides.clone(),
                ));
            }
            all.facts[*index].cells.extend(sourced.constraint.cells());
        }
        for (fact, rule) in all.facts.iter_mut().zip(puzzle.rules()) {
            fact.is_everywhere =
                fact.cells.len() > facts.cell_count() && rule.cells(puzzle.board()).is_empty();
        }
        if propagate::applies_to(puzzle) {
            // A step may take for granted only that the cells of a house differ.
            let peers = Peers::of_houses(&facts.layout);
            let compiler = Compiler {
                size: facts.size,
                peers: &peers,
                digits: &masks(board),
                budget,
            };
            for (index, sourced) in &constraints {
                if let Some(propagator) = compiler.compile_alone(&sourced.constraint)? {
                    all.add(Node {
                        fact: facts.of_grid() + index,
                        propagator,
                    });
                }
            }
        }
        Ok(all)
    }

    fn add(&mut self, node: Node) {
        for &cell in &node.propagator.cells {
            self.readers[cell].push(self.nodes.len());
        }
        self.nodes.push(node);
    }
}

/// Each constraint, with the place of its fact among those of the rules.
pub(super) fn constraints(
    puzzle: &Puzzle,
    facts: &Facts,
    budget: Budget<'_>,
) -> Result<Vec<(usize, Sourced)>> {
    let mut numbered = Vec::new();
    let mut next_implied = puzzle.rules().len();
    for sourced in rules::constraints(puzzle, &facts.layout, budget)? {
        if !sourced.is_implied {
            numbered.push((sourced.rules[0], sourced));
        } else if sourced.constraint.cells().len() <= LONGEST_IMPLIED_SUM
            || sourced.houses.len() <= 1
        {
            numbered.push((next_implied, sourced));
            next_implied += 1;
        }
    }
    Ok(numbered)
}

pub(super) fn masks(board: &Board) -> Vec<Mask> {
    board.sets.iter().map(|&set| mask::of_set(set)).collect()
}

/// Runs nodes, and keeps the room that they need.
#[derive(Default)]
pub(super) struct Runner {
    local: Vec<Mask>,
    scratch: Scratch,
}

impl Runner {
    /// Takes what a node rules out from `digits`, and lists it in `removed`. Returns whether the
    /// node can still hold.
    pub(super) fn run(
        &mut self,
        node: &Node,
        digits: &mut [Mask],
        removed: &mut Vec<Candidate>,
    ) -> bool {
        let cells = &node.propagator.cells;
        self.local.clear();
        self.local.extend(cells.iter().map(|&cell| digits[cell]));
        if node
            .propagator
            .narrow(&mut self.local, &mut self.scratch)
            .is_err()
        {
            return false;
        }
        for (&cell, &left) in cells.iter().zip(&self.local) {
            if digits[cell] & left == 0 {
                return false;
            }
            removed
                .extend(mask::digits(digits[cell] & !left).map(|digit| Candidate { cell, digit }));
            digits[cell] &= left;
        }
        true
    }
}
