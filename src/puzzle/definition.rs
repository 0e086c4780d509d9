use std::collections::BTreeMap;

use super::{Cell, Clue, DigitSet, Grid, Shape};
use crate::error::Result;

/// Givens, and whatever else a solution must respect.
///
/// ```
/// use sudoku_sat::{Cell, Grid, Puzzle, Shape, Solver};
///
/// let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
/// puzzle.restrict(Cell::new(4, 4), [2, 7])?;
///
/// let solution = Solver::new().solve(&puzzle)?.expect("there are many");
/// assert!(puzzle.is_solved_by(&solution));
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    givens: Grid,
    marks: BTreeMap<Cell, DigitSet>,
}

impl Puzzle {
    /// The shape of the boxes, and so the size.
    pub fn shape(&self) -> Shape {
        self.givens.shape()
    }

    /// The digits that are given.
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// Gives a cell pencil marks: it may hold only these digits. Earlier marks on it still apply.
    pub fn restrict(&mut self, cell: Cell, digits: impl IntoIterator<Item = u16>) -> Result<()> {
        let shape: Shape = self.shape();
        shape.check_cell(cell)?;
        let allowed: DigitSet =
            digits.into_iter().map(|digit| shape.check_digit(cell, digit).map(|()| digit)).collect::<Result<_>>()?;
        self.restrict_to(cell, allowed);
        Ok(())
    }

    /// The digits that pencil marks leave to a cell, in rising order, or `None` if they exclude none.
    pub fn pencil_marks(&self, cell: Cell) -> Option<Vec<u16>> {
        self.marks.get(&cell).map(|allowed| allowed.iter().collect())
    }

    /// Whether there are neither pencil marks nor rules.
    pub(crate) fn has_only_givens(&self) -> bool {
        self.marks.is_empty()
    }

    pub(crate) fn restrict_to(&mut self, cell: Cell, allowed: DigitSet) {
        if allowed != DigitSet::up_to(self.shape().size()) {
            self.marks.entry(cell).and_modify(|earlier| *earlier = *earlier & allowed).or_insert(allowed);
        }
    }

    pub(crate) fn set_given(&mut self, cell: Cell, digit: u16) -> Result<()> {
        self.givens.set(cell, digit)
    }

    /// The digits that a cell's own given and pencil marks allow.
    pub(crate) fn allowed_in(&self, cell: Cell) -> DigitSet {
        let marked: DigitSet = self.marks.get(&cell).copied().unwrap_or(DigitSet::up_to(self.shape().size()));
        self.givens.get(cell).map_or(marked, |given| marked & DigitSet::only(given))
    }

    /// A copy that lacks one clue.
    pub(crate) fn without(&self, clue: Clue) -> Result<Self> {
        let mut rest: Self = self.clone();
        match clue {
            Clue::Cell(cell) => {
                rest.givens.set(cell, 0)?;
                rest.marks.remove(&cell);
            }
        }
        Ok(rest)
    }

    pub(crate) fn marks(&self) -> &BTreeMap<Cell, DigitSet> {
        &self.marks
    }

    /// The region of a cell, from 0.
    pub(crate) fn region_of(&self, cell: Cell) -> Option<usize> {
        Some(self.shape().box_of(cell))
    }
}

impl From<Grid> for Puzzle {
    fn from(givens: Grid) -> Self {
        Self { givens, marks: BTreeMap::new() }
    }
}
