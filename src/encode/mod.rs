//! Turns a puzzle into clauses, and a model back into a grid.

mod beliefs;
mod budget;
mod choices;
mod classic;
mod cnf;
mod domains;
mod encoding;
mod equivalences;
mod hints;
mod layout;
mod lists;
mod presolve;
mod reduced;
mod rules;
mod techniques;
mod textbook;

pub use encoding::Encoding;

pub(crate) use budget::Budget;
pub(crate) use choices::Choices;
pub(crate) use techniques::Techniques;

use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::{Clue, DigitSet, Grid, Puzzle};
use cnf::Cnf;
use domains::Domains;
use layout::Layout;

/// What is left of a puzzle once it is encoded.
pub(crate) enum Reduction {
    Unsolvable,
    /// Deduction alone filled the grid, so the solution is unique.
    Solved(Grid),
    /// The encoder holds a formula to search.
    Open,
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
        } else if let settled @ (Reduction::Unsolvable | Reduction::Solved(_)) =
            self.reduce(puzzle, budget)?
        {
            return Ok(settled);
        }
        rules::encode(
            puzzle,
            None,
            &self.layout,
            &self.choices,
            budget,
            &mut self.cnf,
        )?;
        Ok(Reduction::Open)
    }

    /// Encodes the puzzle so that each clue holds only while the literal listed with it is assumed.
    pub(crate) fn encode_retractable(
        &mut self,
        puzzle: &Puzzle,
        budget: Budget<'_>,
    ) -> Result<Vec<(Clue, RawLit)>> {
        self.layout.update(puzzle);
        self.cnf.clear();
        self.encode_grid(&Domains::unrestricted(puzzle.shape()), budget)?;
        let mut selectors = Vec::new();
        let mut rule_selectors = Vec::new();
        for clue in puzzle.clues() {
            let selector = self.cnf.new_lit();
            match clue {
                Clue::Cell(cell) => {
                    let (place, allowed) = (puzzle.shape().index_of(cell), puzzle.allowed_in(cell));
                    for (_, banned) in self
                        .choices
                        .of(place)
                        .filter(|&(digit, _)| !allowed.contains(digit))
                    {
                        self.cnf.clause([!selector, !banned]);
                    }
                }
                Clue::Rule(_) => rule_selectors.push(selector),
            }
            selectors.push((clue, selector));
        }
        rules::encode(
            puzzle,
            Some(&rule_selectors),
            &self.layout,
            &self.choices,
            budget,
            &mut self.cnf,
        )?;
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
        Ok(presolve::run(puzzle, &self.layout, techniques, budget)?
            .is_some_and(|domains| domains.solution().is_some()))
    }

    /// Presolves, and encodes what is left of the grid.
    fn reduce(&mut self, puzzle: &Puzzle, budget: Budget<'_>) -> Result<Reduction> {
        // Presolve does not look at rules, so a grid that it fills may still break them.
        let solved = |digits: Option<Vec<u16>>| {
            Some(Reduction::Solved(Grid::from_valid(
                puzzle.shape(),
                digits.filter(|_| puzzle.rules().is_empty())?,
            )))
        };
        if classic::applies_to(puzzle) {
            let Some(board) = classic::presolve(puzzle) else {
                return Ok(Reduction::Unsolvable);
            };
            if let Some(solved) = solved(board.solution()) {
                return Ok(solved);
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
            if let Some(solved) = solved(domains.solution()) {
                return Ok(solved);
            }
            self.encode_grid(&domains, budget)?;
        }
        if puzzle.rules().is_empty() {
            self.draft
                .count_segment_digits(&self.layout, &self.choices, budget, &mut self.cnf)?;
        }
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

    pub(crate) fn formula(&self) -> &Formula {
        self.cnf.formula()
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        &self.choices
    }
}
