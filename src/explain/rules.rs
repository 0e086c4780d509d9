//! The facts that variant rules add: each rule, each sum that follows from rules and houses, and each
//! cluster of rules that a person sees as one object.

use std::ops::Range;

use super::clusters;
use super::idea::Idea;
use super::tuning::{LONGEST_IMPLIED_SUM, MOST_PROPAGATORS_PER_DIGIT};
use crate::budget::Budget;
use crate::deduce::rules::{self, Constraint, Sourced};
use crate::deduce::{
    CellIndex, Compiler, Domains, Engine, FactIndex, GroupIndex, Peers, Propagator,
};
use crate::error::Result;
use crate::lists::Lists;
use crate::puzzle::Puzzle;

pub(super) struct RuleFact {
    pub(super) origin: Origin,
    /// Places in the puzzle's list.
    pub(super) rules: Vec<usize>,
    /// In rising order.
    pub(super) cells: Vec<CellIndex>,
    pub(super) propagators: Range<usize>,
    /// Whether it is too large to take in at once, as a rule of the whole grid is.
    pub(super) is_wide: bool,
    pub(super) idea: Option<Idea>,
}

pub(super) enum Origin {
    Rule,
    /// It adds up these houses.
    ImpliedSum {
        houses: Vec<GroupIndex>,
    },
    /// Its cells lie in this group.
    Cluster(GroupIndex),
}

pub(super) struct RuleFacts {
    facts: Vec<RuleFact>,
    /// The number of the first, which follows those of the board.
    first: FactIndex,
    /// Above 64 digits it has no propagators, and only MiniSat knows the rules.
    pub(super) engine: Engine,
    /// For each propagator, the fact that it belongs to.
    owners: Vec<FactIndex>,
    /// For each cell, the facts that are on it and are not wide.
    covering: Lists<FactIndex>,
}

/// The facts so far, with their propagators.
struct Builder<'a> {
    puzzle: &'a Puzzle,
    compiler: Compiler<'a>,
    facts: Vec<RuleFact>,
    propagators: Vec<Propagator>,
}

impl RuleFacts {
    pub(super) fn of(puzzle: &Puzzle, domains: &Domains, budget: Budget<'_>) -> Result<Self> {
        let geometry = domains.geometry();
        // A step may take for granted only that the cells of the board's groups differ.
        let peers = Peers::new(geometry, &[]);
        let mut builder = Builder {
            puzzle,
            compiler: Compiler {
                peers: &peers,
                domains,
                budget,
            },
            facts: Vec::new(),
            propagators: Vec::new(),
        };
        let mut numbered = constraints(puzzle, domains, budget)?.into_iter().peekable();
        for rule in 0..puzzle.rules().len() {
            let own = std::iter::from_fn(|| numbered.next_if(|&(index, _)| index == rule));
            let own = own.map(|(_, sourced)| sourced.constraint);
            builder.add(Origin::Rule, vec![rule], &Vec::from_iter(own))?;
        }
        let pairs = builder.pairs();
        for (_, implied) in numbered {
            let houses = implied.houses;
            let origin = Origin::ImpliedSum { houses };
            builder.add(origin, implied.rules, &[implied.constraint])?;
        }
        for cluster in clusters::find(&pairs, domains, budget)? {
            let constraint = Constraint::OneOfSets(cluster.cells, cluster.sets);
            builder.add(Origin::Cluster(cluster.group), cluster.rules, &[constraint])?;
        }

        let Builder {
            facts, propagators, ..
        } = builder;
        let (mut owners, mut covered) = (Vec::new(), Vec::new());
        for (number, fact) in (geometry.fact_count()..).zip(&facts) {
            owners.resize(fact.propagators.end, number);
            if !fact.is_wide {
                covered.extend(fact.cells.iter().map(|&cell| (cell, number)));
            }
        }
        Ok(Self {
            facts,
            first: geometry.fact_count(),
            engine: Engine::new(peers, propagators, geometry.cell_count()),
            owners,
            covering: Lists::grouped(geometry.cell_count(), &covered),
        })
    }

    pub(super) fn get(&self, fact: FactIndex) -> &RuleFact {
        &self.facts[fact - self.first]
    }

    pub(super) fn is_of_rules(&self, fact: FactIndex) -> bool {
        fact >= self.first
    }

    pub(super) fn is_wide(&self, fact: FactIndex) -> bool {
        self.is_of_rules(fact) && self.get(fact).is_wide
    }

    pub(super) fn fact_of(&self, propagator: usize) -> FactIndex {
        self.owners[propagator]
    }

    /// The facts that say, among other things, that this cell holds a digit.
    pub(super) fn covering(&self, cell: CellIndex) -> &[FactIndex] {
        self.covering.get(cell)
    }

    pub(super) fn has_propagators(&self) -> bool {
        !self.owners.is_empty()
    }
}

impl Builder<'_> {
    fn add(&mut self, origin: Origin, rules: Vec<usize>, constraints: &[Constraint]) -> Result<()> {
        let geometry = self.compiler.domains.geometry();
        let first = self.propagators.len();
        for constraint in constraints {
            if !matches!(constraint, Constraint::Distinct(cells) if geometry.share_group(cells)) {
                self.propagators.extend(self.compiler.compile(constraint)?);
            }
        }
        let propagators = first..self.propagators.len();
        let mut cells: Vec<_> = constraints.iter().flat_map(Constraint::cells).collect();
        cells.sort_unstable();
        cells.dedup();
        let has_no_place = matches!(origin, Origin::Rule)
            && self.puzzle.rules()[rules[0]]
                .cells(self.puzzle.board())
                .is_empty();
        self.facts.push(RuleFact {
            is_wide: has_no_place || propagators.len() > MOST_PROPAGATORS_PER_DIGIT * geometry.size,
            idea: Idea::of(constraints, self.compiler.peers, geometry),
            origin,
            rules,
            cells,
            propagators,
        });
        Ok(())
    }

    /// The relations between two cells that the rules so far state, but for the wide rules.
    fn pairs(&self) -> Vec<clusters::Pair> {
        let mut pairs = Vec::new();
        for fact in self.facts.iter().filter(|fact| !fact.is_wide) {
            for propagator in &self.propagators[fact.propagators.clone()] {
                if let Some((cells, partners)) = propagator.as_pair() {
                    pairs.push(clusters::Pair {
                        rule: fact.rules[0],
                        cells,
                        partners: partners.to_vec(),
                    });
                }
            }
        }
        pairs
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
                || sourced.houses.is_empty())
        {
            numbered.push((next_implied, sourced));
            next_implied += 1;
        }
    }
    Ok(numbered)
}
