//! Judges a player's digits, complete or not, and names what they break.

use super::attempt::check_board;
use super::verify_digits::repeated_cells;
use super::verify_partial::offending_cells;
use super::{Cell, Clue, Grid, Puzzle};
use crate::error::Result;

/// What [`Puzzle::verify`] says of a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Judgement {
    /// It is a solution.
    Solved,
    /// It has blanks, and nothing is seen to be broken. It may still lead to no solution.
    Incomplete,
    /// Its digits break these, whatever goes into the blanks: first the givens and pencil marks,
    /// then the rows, columns and regions, then the rules.
    Wrong(Vec<Violation>),
}

/// A clue, row, column or region that some digits break.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    name: String,
    clue: Option<Clue>,
    cells: Vec<Cell>,
}

impl Violation {
    /// Such as "r1c2" for that cell's given or pencil marks, "row 3" or "17-cage at r4c5".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The clue, or `None` for a row, column or region.
    pub fn clue(&self) -> Option<Clue> {
        self.clue
    }

    /// The cells whose digits break it, in reading order.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

impl Puzzle {
    /// Judges a grid by the clues and rules alone, with no search.
    pub(crate) fn judge(&self, grid: &Grid) -> Result<Judgement> {
        check_board(grid.board(), self.board())?;
        if self.is_solved_by(grid) {
            return Ok(Judgement::Solved);
        }
        let mut broken = Vec::new();
        let mut add = |name, clue, mut cells: Vec<Cell>| {
            cells.sort_unstable();
            cells.dedup();
            broken.push(Violation { name, clue, cells });
        };
        let mut grid = grid.clone();
        for clue in self.clues() {
            let Clue::Cell(cell) = clue else {
                break;
            };
            match grid.get(cell) {
                Some(digit) if self.allowed_in(cell).contains(digit) => {}
                Some(_) => add(cell.to_string(), Some(clue), vec![cell]),
                None => grid.set(cell, self.givens()[cell])?,
            }
        }
        for (group, cells) in self.groups() {
            let repeated = repeated_cells(&cells, &grid);
            if !repeated.is_empty() {
                add(self.describe_groups(&[group], "and"), None, repeated);
            }
        }
        for (index, rule) in self.rules().iter().enumerate() {
            if let Some(cells) = offending_cells(rule, self, &grid) {
                add(self.rule_name(index), Some(Clue::Rule(index)), cells);
            }
        }
        if broken.is_empty() {
            return Ok(Judgement::Incomplete);
        }
        Ok(Judgement::Wrong(broken))
    }
}
