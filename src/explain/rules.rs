//! The facts that variant rules add: each rule, and each sum that follows from rules and houses.

use super::tuning::LONGEST_IMPLIED_SUM;
use crate::budget::Budget;
use crate::deduce::rules::{self, Constraint, Sourced, Sum};
use crate::deduce::{CellIndex, Compiler, Domains, Engine, FactIndex, GroupIndex, Peers};
use crate::error::Result;
use crate::puzzle::Puzzle;

#[derive(Default)]
pub(super) struct RuleFact {
    /// Places in the puzzle's list.
    pub(super) rules: Vec<usize>,
    /// For an implied sum: the houses that it adds up, and its two sides.
    pub(super) houses: Vec<GroupIndex>,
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

pub(super) struct RuleFacts {
    facts: Vec<RuleFact>,
    /// The number of the first, which follows those of the board.
    first: FactIndex,
    /// Above 64 digits it has no propagators, and only MiniSat knows the rules.
    pub(super) engine: Engine,
    /// For each propagator, the fact that it belongs to.
    owners: Vec<FactIndex>,
}

impl RuleFacts {
    pub(super) fn of(puzzle: &Puzzle, domains: &Domains, budget: Budget<'_>) -> Result<Self> {
        let geometry = domains.geometry();
        let of_rule = |rule| RuleFact {
            rules: vec![rule],
            ..RuleFact::default()
        };
        let mut facts: Vec<_> = (0..puzzle.rules().len()).map(of_rule).collect();
        // A step may take for granted only that the cells of the board's groups differ.
        let peers = Peers::new(geometry, &[]);
        let compiler = Compiler {
            peers: &peers,
            domains,
            budget,
        };
        let mut propagators = Vec::new();
        let mut owners = Vec::new();
        for (index, sourced) in constraints(puzzle, domains, budget)? {
            let Sourced {
                constraint,
                rules,
                houses,
                is_implied,
            } = sourced;
            if let (Constraint::EqualSums(sides), true) = (&constraint, is_implied) {
                facts.push(RuleFact {
                    rules,
                    houses,
                    sides: sides.clone(),
                    ..RuleFact::default()
                });
            }
            facts[index].cells.extend(constraint.cells());
            if !matches!(&constraint, Constraint::Distinct(cells) if geometry.share_group(cells)) {
                propagators.extend(compiler.compile(&constraint)?);
                owners.resize(propagators.len(), geometry.fact_count() + index);
            }
        }
        for (fact, rule) in facts.iter_mut().zip(puzzle.rules()) {
            fact.is_everywhere =
                fact.cells.len() > geometry.cell_count() && rule.cells(puzzle.board()).is_empty();
        }
        let engine = Engine::new(peers, propagators, geometry.cell_count());
        Ok(Self {
            facts,
            first: geometry.fact_count(),
            engine,
            owners,
        })
    }

    pub(super) fn get(&self, fact: FactIndex) -> &RuleFact {
        &self.facts[fact - self.first]
    }

    pub(super) fn fact_of(&self, propagator: usize) -> FactIndex {
        self.owners[propagator]
    }

    pub(super) fn has_propagators(&self) -> bool {
        !self.owners.is_empty()
    }
}

/// Each constraint, with the place of its fact among those of the rules.
pub(super) fn constraints(
    puzzle: &Puzzle,
    domains: &Domains,
    budget: Budget<'_>,
) -> Result<Vec<(usize, Sourced)>> {
    let mut numbered = Vec::new();
    let mut next_implied = puzzle.rules().len();
    for sourced in rules::constraints(puzzle, domains.geometry(), budget)? {
        if !sourced.is_implied {
            numbered.push((sourced.rules[0], sourced));
        } else if matches!(sourced.constraint, Constraint::EqualSums(_))
            && (sourced.constraint.cells().len() <= LONGEST_IMPLIED_SUM
                || sourced.houses.len() <= 1)
        {
            numbered.push((next_implied, sourced));
            next_implied += 1;
        }
    }
    Ok(numbered)
}
