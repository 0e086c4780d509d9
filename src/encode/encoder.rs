//! Takes a puzzle through deduction and encoding, to an answer or a formula.

use super::choices::Choices;
use super::cnf::Cnf;
use super::encoding::Encoding;
use super::{reduced, rules, textbook};
use crate::budget::Budget;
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
        if puzzle.rules().is_empty() {
            self.reduce(puzzle, budget)
        } else {
            self.reduce_variant(puzzle, budget)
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

    /// Whether these techniques alone fill the grid.
    pub(crate) fn yields_to(
        &mut self,
        puzzle: &Puzzle,
        techniques: Techniques,
        budget: Budget<'_>,
    ) -> Result<bool> {
        self.layout.update(puzzle);
        let domains = presolve::run(puzzle, &self.layout, techniques, budget)?;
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

    /// Presolves, and encodes what is left of the grid.
    fn reduce(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        let solved = |digits| Ok(Reduction::Solved(Grid::from_valid(puzzle.shape(), digits)));
        if classic::applies_to(puzzle) {
            let Some(board) = classic::presolve(puzzle) else {
                return Ok(Reduction::Unsolvable);
            };
            if let Some(digits) = board.solution() {
                return solved(digits);
            }
            self.draft.encode(
                &self.layout,
                board.candidates(),
                budget,
                &mut self.choices,
                &mut self.cnf,
            )?;
        } else {
            let Some(domains) =
                presolve::run(puzzle, &self.layout, Techniques::LockedCandidates, budget)?
            else {
                return Ok(Reduction::Unsolvable);
            };
            if let Some(digits) = domains.solution() {
                return solved(digits);
            }
            self.encode_grid(&domains, budget)?;
        }
        self.draft
            .count_segment_digits(&self.layout, &self.choices, budget, &mut self.cnf)?;
        Ok(Reduction::Open)
    }

    /// Deduces with the rules, and encodes what is left of them and of the grid.
    fn reduce_variant(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        let mut constraints = deduce::rules::constraints(puzzle, &self.layout, budget)?;
        let domains = if propagate::applies_to(puzzle) {
            propagate::presolve(puzzle, &self.layout, &constraints, budget)?
        } else {
            presolve::run(puzzle, &self.layout, Techniques::LockedCandidates, budget)?
        };
        let Some(domains) = domains else {
            return Ok(Reduction::Unsolvable);
        };
        // In the largest grids deduction has not seen the rules, so the formula must still judge.
        if let (Some(digits), true) = (domains.solution(), propagate::applies_to(puzzle)) {
            return Ok(Reduction::Solved(Grid::from_valid(puzzle.shape(), digits)));
        }
        self.encode_grid(&domains, budget)?;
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
        )?;
        Ok(Reduction::Open)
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
