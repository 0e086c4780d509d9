//! One name for givens, pencil marks and rules, so that a clash or a list of redundant clues can
//! mix them.

use super::{Cell, Puzzle};
use crate::error::Result;

/// One part of a puzzle that a setter could take away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Clue {
    /// The given or the pencil marks in a cell.
    Cell(Cell),
    /// The rule at this index of [`Puzzle::rules`].
    Rule(usize),
}

impl Puzzle {
    /// Every clue: the cells row by row, then the rules.
    pub fn clues(&self) -> impl Iterator<Item = Clue> {
        let has_clue =
            |cell: &Cell| self.givens().get(*cell).is_some() || self.marks().contains_key(cell);
        self.board()
            .cells()
            .filter(has_clue)
            .map(Clue::Cell)
            .chain((0..self.rules().len()).map(Clue::Rule))
    }

    /// A clue in words, such as "the given r4c6" or "the 17-cage at r4c5". No two clues of a
    /// puzzle get the same words.
    pub fn describe(&self, clue: Clue) -> String {
        match clue {
            Clue::Cell(cell) if self.givens().get(cell).is_some() => format!("the given {cell}"),
            Clue::Cell(cell) => format!("the pencil marks in {cell}"),
            Clue::Rule(index) if index < self.rules().len() => {
                format!("the {}", self.rule_name(index))
            }
            Clue::Rule(_) => "an unknown rule".into(),
        }
    }

    pub(crate) fn cells_of(&self, clue: Clue) -> Vec<Cell> {
        match clue {
            Clue::Cell(cell) if self.board().contains(cell) => vec![cell],
            Clue::Cell(_) => Vec::new(),
            Clue::Rule(index) => match self.rules().get(index) {
                Some(rule) => rule.cells(self.board()),
                None => Vec::new(),
            },
        }
    }

    /// A copy that lacks one clue.
    pub(crate) fn without(&self, clue: Clue) -> Result<Self> {
        let mut rest = self.clone();
        rest.remove(clue)?;
        Ok(rest)
    }

    /// A copy that has only these clues, which must be in the order of [`Self::clues`].
    pub(crate) fn keeping(&self, clues: &[Clue]) -> Result<Self> {
        let mut kept = self.clone();
        let mut dropped: Vec<_> = self.clues().collect();
        dropped.retain(|clue| clues.binary_search(clue).is_err());
        // From the last, so that the rules still to go keep their places.
        for &clue in dropped.iter().rev() {
            kept.remove(clue)?;
        }
        Ok(kept)
    }

    fn remove(&mut self, clue: Clue) -> Result<()> {
        match clue {
            Clue::Cell(cell) => self.clear_cell(cell)?,
            Clue::Rule(index) => {
                self.remove_rule(index);
            }
        }
        Ok(())
    }
}
