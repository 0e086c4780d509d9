//! Takes a puzzle through deduction and encoding, to an answer or a formula.

use super::choices::Choices;
use super::cnf::Cnf;
use super::encoding::Encoding;
use super::{facts, reduced, rules, textbook};
use crate::budget::Budget;
use crate::deduce::rules::Sourced;
use crate::deduce::{self, Domains, Layout, Techniques, classic, presolve, propagate};
use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::{Cell, Clue, DigitSet, Grid, Puzzle};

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
    layout: Layout,
    cnf: Cnf,
    choices: Choices,
    draft: reduced::Draft,
}

impl Encoder {
    pub(crate) fn encode(
        &mut self,
        puzzle: &Puzzle,
        encoding: Encoding,
        budget: Budget<'_>,
    ) -> Result<Reduction> {
        self.layout.update(puzzle);
        self.cnf.clear();
        if encoding != Encoding::Reduced {
            textbook::encode(
                puzzle,
                &self.layout,
                encoding,
                budget,
                &mut self.cnf,
                &mut self.choices,
            )?;
            self.encode_rules(puzzle, None, budget)?;
            return Ok(Reduction::Open);
        }
        if puzzle.rules().is_empty() && classic::applies_to(puzzle) {
            self.reduce_classic(puzzle, budget)
        } else {
            self.reduce(puzzle, budget)
        }
    }

    /// Encodes the puzzle with a selector for each clue.
    pub(crate) fn encode_retractable(
        &mut self,
        puzzle: &Puzzle,
        budget: Budget<'_>,
    ) -> Result<Vec<Selector>> {
        self.layout.update(puzzle);
        self.cnf.clear();
        self.encode_grid(&Domains::unrestricted(puzzle.shape()), budget)?;
        let mut selectors = Vec::new();
        let mut rule_lits = Vec::new();
        for clue in puzzle.clues() {
            let lit = self.cnf.new_lit();
            match clue {
                Clue::Cell(cell) => self.restrict_while(lit, puzzle, cell),
                Clue::Rule(_) => rule_lits.push(lit),
            }
            selectors.push(Selector { clue, lit });
        }
        self.encode_rules(puzzle, Some(&rule_lits), budget)?;
        Ok(selectors)
    }

    /// Encodes a position with a selector for each fact of the grid, and then for each number that
    /// the constraints give as their rule.
    pub(crate) fn encode_facts(
        &mut self,
        puzzle: &Puzzle,
        sets: &[DigitSet],
        constraints: &[Sourced],
        budget: Budget<'_>,
    ) -> Result<Vec<RawLit>> {
        self.layout.update(puzzle);
        self.cnf.clear();
        budget.check(reduced::estimate_bytes(sets.iter().map(DigitSet::len)))?;
        let mut selectors = facts::encode(sets, &self.layout, &mut self.choices, &mut self.cnf);
        let count = constraints
            .iter()
            .map(|sourced| sourced.rules[0] + 1)
            .max()
            .unwrap_or(0);
        let of_rules: Vec<_> = (0..count).map(|_| self.cnf.new_lit()).collect();
        rules::encode_apart_from_houses(
            constraints,
            &of_rules,
            &self.layout,
            &self.choices,
            budget,
            &mut self.cnf,
        )?;
        selectors.extend(of_rules);
        Ok(selectors)
    }

    /// Whether these techniques alone fill the grid.
    pub(crate) fn yields_to(
        &mut self,
        puzzle: &Puzzle,
        techniques: Techniques,
        budget: Budget<'_>,
    ) -> Result<bool> {
        self.layout.update(puzzle);
        let domains = presolve::run(puzzle, &self.layout, &[], techniques, budget)?;
        Ok(domains.is_some_and(|domains| domains.solution().is_some()))
    }

    /// An encoder that has only the latest formula and the meaning of its literals.
    pub(crate) fn copy_of_formula(&self) -> Self {
        Self {
            cnf: self.cnf.clone(),
            choices: self.choices.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn formula(&self) -> &Formula {
        self.cnf.formula()
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        &self.choices
    }

    /// What follows from the houses, and from the rules that keep cells different.
    pub(crate) fn presolve(
        &mut self,
        puzzle: &Puzzle,
        budget: Budget<'_>,
    ) -> Result<Option<Domains>> {
        self.layout.update(puzzle);
        let constraints = deduce::rules::constraints(puzzle, &self.layout, budget)?;
        self.presolve_groups(puzzle, &constraints, budget)
    }

    /// Encodes what [`Self::presolve`] has just left open.
    pub(crate) fn encode_presolved(
        &mut self,
        puzzle: &Puzzle,
        domains: &Domains,
        budget: Budget<'_>,
    ) -> Result<()> {
        self.cnf.clear();
        let constraints = deduce::rules::constraints(puzzle, &self.layout, budget)?;
        self.encode_open(domains, constraints, budget)
    }

    fn reduce_classic(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        let Some(board) = classic::presolve(puzzle) else {
            return Ok(Reduction::Unsolvable);
        };
        if let Some(digits) = board.solution() {
            return Ok(Reduction::Solved(Grid::from_valid(puzzle.shape(), digits)));
        }
        self.draft.encode(
            &self.layout,
            board.candidates(),
            budget,
            &mut self.choices,
            &mut self.cnf,
        )?;
        self.draft
            .count_segment_digits(&self.layout, &self.choices, budget, &mut self.cnf)?;
        Ok(Reduction::Open)
    }

    /// Deduces what it can, and encodes what is left of the grid and the rules.
    fn reduce(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        let constraints = deduce::rules::constraints(puzzle, &self.layout, budget)?;
        let propagates = !constraints.is_empty() && propagate::applies_to(puzzle);
        let domains = if propagates {
            propagate::presolve(puzzle, &self.layout, &constraints, budget)?
        } else {
            self.presolve_groups(puzzle, &constraints, budget)?
        };
        let Some(domains) = domains else {
            return Ok(Reduction::Unsolvable);
        };
        // In the largest grids deduction does not see every rule, so the formula must still judge.
        if let (Some(digits), true) = (domains.solution(), propagates || constraints.is_empty()) {
            return Ok(Reduction::Solved(Grid::from_valid(puzzle.shape(), digits)));
        }
        self.encode_open(&domains, constraints, budget)?;
        Ok(Reduction::Open)
    }

    fn presolve_groups(
        &self,
        puzzle: &Puzzle,
        constraints: &[Sourced],
        budget: Budget<'_>,
    ) -> Result<Option<Domains>> {
        let groups = deduce::rules::distinct_groups(constraints);
        presolve::run(
            puzzle,
            &self.layout,
            &groups,
            Techniques::LockedCandidates,
            budget,
        )
    }

    fn encode_open(
        &mut self,
        domains: &Domains,
        mut constraints: Vec<Sourced>,
        budget: Budget<'_>,
    ) -> Result<()> {
        self.encode_grid(domains, budget)?;
        self.draft
            .count_segment_digits(&self.layout, &self.choices, budget, &mut self.cnf)?;
        constraints.retain(|sourced| rules::is_worth_clauses(sourced, &self.layout, &self.choices));
        rules::encode(
            &constraints,
            None,
            &self.layout,
            &self.choices,
            budget,
            &mut self.cnf,
        )
    }

    fn encode_grid(&mut self, domains: &Domains, budget: Budget<'_>) -> Result<()> {
        budget.check(reduced::estimate_bytes(
            domains.sets().iter().map(DigitSet::len),
        ))?;
        let candidates = domains.sets().iter().map(DigitSet::iter);
        self.draft.encode(
            &self.layout,
            candidates,
            budget,
            &mut self.choices,
            &mut self.cnf,
        )
    }

    fn encode_rules(
        &mut self,
        puzzle: &Puzzle,
        selectors: Option<&[RawLit]>,
        budget: Budget<'_>,
    ) -> Result<()> {
        if puzzle.rules().is_empty() {
            return Ok(());
        }
        let constraints = deduce::rules::constraints(puzzle, &self.layout, budget)?;
        rules::encode(
            &constraints,
            selectors,
            &self.layout,
            &self.choices,
            budget,
            &mut self.cnf,
        )
    }

    /// Holds a cell to its given or pencil marks while `selector` is true.
    fn restrict_while(&mut self, selector: RawLit, puzzle: &Puzzle, cell: Cell) {
        let allowed = puzzle.allowed_in(cell);
        for (digit, holds) in self.choices.of(puzzle.shape().index_of(cell)) {
            if !allowed.contains(digit) {
                self.cnf.clause([!selector, !holds]);
            }
        }
    }
}
