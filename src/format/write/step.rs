//! Shows a step on its board, with signs that need no colour.

use super::view::{Content, View};
use crate::puzzle::{Cell, Clue, Fact, Position, Step};

impl<'a> View<'a> {
    /// Shows the board before a step, with the cells and rules of its facts marked. A candidate
    /// has `=` before it if it is placed, `-` if it goes, and `*` if a fact is about it. A position
    /// of another shape is ignored.
    #[must_use]
    pub fn with_step(mut self, position: &'a Position, step: &'a Step) -> Self {
        if position.digits.shape() != self.puzzle.shape() {
            return self;
        }
        self.step = Some((position, step));
        for &fact in step.facts() {
            if let Fact::Rule(index) = fact {
                if index < self.puzzle.rules().len() {
                    self.marked.insert(Clue::Rule(index));
                }
            }
        }
        self
    }

    pub(super) fn content_before_step(&self, position: &Position, cell: Cell) -> Content {
        match (self.puzzle.givens().get(cell), position.digit(cell)) {
            (Some(digit), _) => Content::Given(digit),
            (None, Some(digit)) => Content::Solved(digit),
            (None, None) => Content::Marks(position.sets[self.puzzle.shape().index_of(cell)]),
        }
    }

    /// What stands before a candidate to show its part in the step.
    pub(super) fn sign(&self, cell: Cell, digit: u16) -> &'static str {
        match self.step {
            Some((_, step)) if step.places().contains(&(cell, digit)) => "=",
            Some((_, step)) if step.removes().contains(&(cell, digit)) => "-",
            _ if self.is_in_fact(cell, digit) => "*",
            _ => "",
        }
    }

    pub(super) fn is_fact_cell(&self, cell: Cell) -> bool {
        self.step.is_some_and(|(position, _)| {
            let digits = position.candidates(cell);
            digits.iter().any(|&digit| self.is_in_fact(cell, digit))
        })
    }

    fn is_in_fact(&self, cell: Cell, digit: u16) -> bool {
        let Some((_, step)) = self.step else {
            return false;
        };
        step.facts().iter().any(|&fact| match fact {
            Fact::Cell(other) => other == cell,
            Fact::InRow(sought, row) => sought == digit && row == cell.row(),
            Fact::InColumn(sought, column) => sought == digit && column == cell.column(),
            Fact::InRegion(sought, region) => {
                sought == digit && self.puzzle.region_of(cell) == Some(region)
            }
            Fact::Rule(_) => false,
            _ => fact.digit() == Some(digit) && self.puzzle.cells_of_fact(fact).contains(&cell),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Puzzle;

    #[test]
    fn a_step_is_drawn_with_signs_and_then_applied() {
        let puzzle: Puzzle = "12..............".parse().unwrap();
        let step = Step {
            technique: String::new(),
            text: String::new(),
            facts: vec![Fact::InRow(3, 0)],
            places: vec![(Cell::new(0, 2), 3)],
            removes: vec![(Cell::new(3, 3), 1), (Cell::new(8, 8), 9)],
        };
        let mut position = Position::new(&puzzle);
        let view = View::new(&puzzle).with_step(&position, &step);
        for word in ["[=34]", "[*34]", "-1234"] {
            assert!(view.to_board().contains(word), "{word}");
        }
        for text in [">=3<", ">*3<", ">-1<"] {
            assert!(view.to_svg().contains(text), "{text}");
        }
        position.apply(&step);
        assert_eq!(position.digit(Cell::new(0, 2)), Some(3));
        assert_eq!(position.candidates(Cell::new(0, 3)), [4]);
        assert_eq!(position.candidates(Cell::new(3, 3)), [2, 3, 4]);
    }
}
