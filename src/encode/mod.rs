//! Turns a puzzle into clauses, and a model back into a grid.

mod budget;
mod choices;
mod cnf;
mod domains;
mod encoding;
mod equivalences;
mod layout;
mod lists;
mod presolve;
mod reduced;
mod textbook;

pub use encoding::Encoding;

pub(crate) use budget::Budget;
pub(crate) use choices::Choices;

use crate::error::Result;
use crate::minisat::Formula;
use crate::puzzle::{Grid, Puzzle};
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
    pub(crate) fn encode(&mut self, puzzle: &Puzzle, encoding: Encoding, budget: Budget<'_>) -> Result<Reduction> {
        self.layout.update(puzzle);
        self.cnf.clear();
        if encoding != Encoding::Reduced {
            textbook::encode(puzzle, &self.layout, encoding, budget, &mut self.cnf, &mut self.choices)?;
            return Ok(Reduction::Open);
        }
        let Some(domains): Option<Domains> = presolve::run(puzzle, &self.layout, budget)? else {
            return Ok(Reduction::Unsolvable);
        };
        if let Some(digits) = domains.solution() {
            return Ok(Reduction::Solved(Grid::from_valid(puzzle.shape(), digits)));
        }
        budget.check(reduced::estimate_bytes(domains.sets().iter().map(|set| set.len())))?;
        let candidates = domains.sets().iter().map(|set| set.iter());
        self.draft.encode(&self.layout, candidates, budget, &mut self.choices, &mut self.cnf)?;
        Ok(Reduction::Open)
    }

    pub(crate) fn formula(&self) -> &Formula {
        self.cnf.formula()
    }

    /// The literals of the formula that stand for digits in cells.
    pub(crate) fn choices(&self) -> &Choices {
        &self.choices
    }
}
