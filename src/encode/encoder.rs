//! Takes a puzzle through deduction and encoding, to an answer or a formula.

use std::sync::Arc;

use super::choices::Choices;
use super::cnf::Cnf;
use super::encoding::Encoding;
use super::reduced::{self, GridEncoder};
use super::rules::ClauseWriter;
use super::{facts, textbook};
use crate::budget::Budget;
use crate::deduce::rules::{self, Sourced};
use crate::deduce::{Compiler, Domains, Geometry, Network, Techniques, classic, presolve};
use crate::error::Result;
use crate::minisat::{Formula, RawLit, Values};
use crate::puzzle::{Clue, Grid, Puzzle, Shape};

/// What is left of a puzzle once it is encoded.
pub(crate) enum Reduction {
    Unsolvable,
    /// Deduction alone filled the grid, so the solution is unique.
    Solved(Grid),
    /// The encoder holds a formula to search.
    Open,
}

/// A clue that holds only while its literal is assumed.
pub(crate) struct Selector {
    pub(crate) clue: Clue,
    pub(crate) lit: RawLit,
}

/// Encodes one puzzle after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub(crate) struct Encoder {
    /// That of the latest puzzle, which the next one most likely shares.
    geometry: Option<Arc<Geometry>>,
    cnf: Cnf,
    choices: Choices,
    grid: GridEncoder,
}

impl Encoder {
    pub(crate) fn encode(
        &mut self,
        puzzle: &Puzzle,
        encoding: Encoding,
        budget: Budget<'_>,
    ) -> Result<Reduction> {
        if encoding == Encoding::Reduced && classic::applies_to(puzzle) {
            return self.reduce_classic(puzzle, budget);
        }
        let geometry = self.geometry_of(puzzle);
        let constraints = rules::constraints(puzzle, &geometry, budget)?;
        if encoding != Encoding::Reduced {
            self.cnf.clear();
            textbook::encode(
                puzzle,
                &geometry,
                encoding,
                budget,
                &mut self.cnf,
                &mut self.choices,
            )?;
            if !constraints.is_empty() {
                self.writer(&geometry, budget)
                    .write_all(&constraints, None)?;
            }
            return Ok(Reduction::Open);
        }
        let techniques = Techniques::LockedCandidates;
        let Some(Network { domains, .. }) =
            presolve::run(puzzle, &geometry, &constraints, techniques, budget)?
        else {
            return Ok(Reduction::Unsolvable);
        };
        // With the most digits, deduction does not see every rule, so the formula must still judge.
        let knows_all = constraints.is_empty() || Compiler::handles(geometry.size);
        if let Some(solution) = domains.solution().filter(|_| knows_all) {
            return Ok(Reduction::Solved(solution));
        }
        self.encode_open(&domains, constraints, budget)?;
        Ok(Reduction::Open)
    }

    /// Encodes the puzzle with a selector for each clue.
    pub(crate) fn encode_retractable(
        &mut self,
        puzzle: &Puzzle,
        budget: Budget<'_>,
    ) -> Result<Vec<Selector>> {
        let geometry = self.geometry_of(puzzle);
        let sizes = (0..geometry.cell_count()).map(|cell| geometry.size_at(cell));
        budget.check(reduced::estimate_bytes(sizes.clone()))?;
        let digits = sizes.map(|size| 1..=size as u16);
        self.grid
            .encode(&geometry, digits, budget, &mut self.choices, &mut self.cnf)?;
        let mut selectors = Vec::new();
        let mut rule_lits = Vec::new();
        for clue in puzzle.clues() {
            let lit = self.cnf.new_lit();
            selectors.push(Selector { clue, lit });
            let Clue::Cell(cell) = clue else {
                rule_lits.push(lit);
                continue;
            };
            let allowed = puzzle.allowed_in(cell);
            for (digit, holds) in self.choices.of(geometry.index_of(cell)) {
                if !allowed.contains(digit) {
                    self.cnf.clause([!lit, !holds]);
                }
            }
        }
        let constraints = rules::constraints(puzzle, &geometry, budget)?;
        self.writer(&geometry, budget)
            .write_all(&constraints, Some(&rule_lits))?;
        Ok(selectors)
    }

    /// Encodes a position with a selector for each fact of the board, and then for each number that
    /// the constraints give as their rule.
    pub(crate) fn encode_facts(
        &mut self,
        domains: &Domains,
        constraints: &[Sourced],
        budget: Budget<'_>,
    ) -> Result<Vec<RawLit>> {
        let geometry = domains.geometry();
        self.geometry = Some(Arc::clone(geometry));
        self.cnf.clear();
        budget.check(estimate_bytes(domains))?;
        let mut selectors = facts::encode(domains, &mut self.choices, &mut self.cnf);
        let count = constraints.iter().map(|sourced| sourced.rules[0] + 1).max();
        let of_rules: Vec<_> = (0..count.unwrap_or(0))
            .map(|_| self.cnf.new_lit())
            .collect();
        self.writer(geometry, budget)
            .write_each(constraints, Some(&of_rules))?;
        selectors.extend(of_rules);
        Ok(selectors)
    }

    /// What follows from the puzzle by these techniques and its rules. `None`: it has no solution.
    pub(crate) fn presolve(
        &mut self,
        puzzle: &Puzzle,
        techniques: Techniques,
        budget: Budget<'_>,
    ) -> Result<Option<Network>> {
        let geometry = self.geometry_of(puzzle);
        let constraints = rules::constraints(puzzle, &geometry, budget)?;
        presolve::run(puzzle, &geometry, &constraints, techniques, budget)
    }

    /// Encodes what [`Self::presolve`] has just left open.
    pub(crate) fn encode_presolved(
        &mut self,
        puzzle: &Puzzle,
        domains: &Domains,
        budget: Budget<'_>,
    ) -> Result<()> {
        let constraints = rules::constraints(puzzle, domains.geometry(), budget)?;
        self.encode_open(domains, constraints, budget)
    }

    /// An encoder that has only the latest formula and the meaning of its literals.
    pub(crate) fn copy_of_formula(&self) -> Self {
        Self {
            geometry: self.geometry.clone(),
            cnf: self.cnf.clone(),
            choices: self.choices.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn formula(&self) -> &Formula {
        self.cnf.formula()
    }

    /// What a search of the formula must ask for further clauses, if anything.
    pub(crate) fn lazy_clauses(&self) -> Option<impl FnMut(Values<'_>, &mut Formula)> {
        self.cnf.lazy_clauses()
    }

    /// Makes the formula say everything by itself, as one for another program must.
    pub(crate) fn complete(&mut self, budget: Budget<'_>) -> Result<&mut Formula> {
        self.cnf.complete(budget)?;
        Ok(self.cnf.formula_mut())
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        &self.choices
    }

    /// That of the latest formula, of which there must be one.
    pub(crate) fn geometry(&self) -> &Geometry {
        self.geometry.as_ref().expect("a puzzle has been encoded")
    }

    pub(crate) fn geometry_of(&mut self, puzzle: &Puzzle) -> Arc<Geometry> {
        let known = self.geometry.take().filter(|known| known.describes(puzzle));
        Arc::clone(
            self.geometry
                .insert(known.unwrap_or_else(|| Arc::new(Geometry::of(puzzle)))),
        )
    }

    fn reduce_classic(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        let Some(bitboards) = classic::presolve(puzzle) else {
            return Ok(Reduction::Unsolvable);
        };
        if let Some(digits) = bitboards.solution() {
            return Ok(Reduction::Solved(Grid::from_valid(Shape::CLASSIC, digits)));
        }
        let geometry = self.geometry_of(puzzle);
        self.grid.encode(
            &geometry,
            bitboards.candidates(),
            budget,
            &mut self.choices,
            &mut self.cnf,
        )?;
        self.grid
            .count_segment_digits(&self.choices, budget, &mut self.cnf)?;
        Ok(Reduction::Open)
    }

    fn encode_open(
        &mut self,
        domains: &Domains,
        mut constraints: Vec<Sourced>,
        budget: Budget<'_>,
    ) -> Result<()> {
        let geometry = domains.geometry();
        budget.check(estimate_bytes(domains))?;
        let digits = (0..geometry.cell_count()).map(|cell| domains.options(cell));
        self.grid
            .encode(geometry, digits, budget, &mut self.choices, &mut self.cnf)?;
        self.grid
            .count_segment_digits(&self.choices, budget, &mut self.cnf)?;
        if constraints.is_empty() {
            return Ok(());
        }
        let mut writer = self.writer(geometry, budget);
        constraints.retain(|sourced| writer.is_worth_clauses(sourced));
        writer.write_all(&constraints, None)
    }

    fn writer<'a>(
        &'a mut self,
        geometry: &'a Arc<Geometry>,
        budget: Budget<'a>,
    ) -> ClauseWriter<'a> {
        ClauseWriter::new(geometry, &self.choices, budget, &mut self.cnf)
    }
}

fn estimate_bytes(domains: &Domains) -> u64 {
    reduced::estimate_bytes(domains.open_cells().map(|cell| domains.count(cell)))
}
