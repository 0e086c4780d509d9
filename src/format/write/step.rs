//! Shows a step on its board, with signs that need no colour.

use std::collections::{BTreeMap, BTreeSet};

use super::view::{Content, View};
use crate::deduce::Position;
use crate::puzzle::{Cell, Clue, Fact, Step};

/// More outlines than this could not be told apart.
const MAX_HOUSES_SHOWN: usize = 6;

impl<'a> View<'a> {
    /// Shows the board before a step, with the cells and rules of its facts marked. A candidate
    /// has `=` before it if it is placed, `-` if it goes, and `*` if a fact is about it. A position
    /// of another board is ignored.
    #[must_use]
    pub fn with_step(mut self, position: &'a Position, step: &'a Step) -> Self {
        if position.grid().board() != self.puzzle.board() {
            return self;
        }
        self.step = Some((position, step));
        self.in_facts.clear();
        self.houses.clear();
        self.summed.clear();
        let mut houses: BTreeMap<_, Vec<Fact>> = BTreeMap::new();
        for &fact in step.facts() {
            match (fact, fact.in_group()) {
                (Fact::Rule(index), _) => {
                    self.marked.insert(Clue::Rule(index));
                }
                (_, Some((_, house))) => houses.entry(house).or_default().push(fact),
                (_, None) => self.mark_candidates(position, fact),
            }
        }
        let has_rules = step
            .facts()
            .iter()
            .any(|fact| matches!(fact, Fact::Rule(_)));
        for facts in houses.into_values() {
            let cells = self.puzzle.cells_of_fact(facts[0]);
            let open = cells.iter().filter(|&&cell| position.digit(cell).is_none());
            // An implied sum rests on every digit that its houses lack.
            if has_rules && facts.len() >= open.count().max(2) {
                self.summed.extend(cells);
                continue;
            }
            self.houses.push(cells);
            for fact in facts {
                self.mark_candidates(position, fact);
            }
        }
        if self.houses.is_empty() && !has_rules {
            self.houses.extend(self.house_of_subset(step));
        }
        if self.houses.len() > MAX_HOUSES_SHOWN {
            self.houses.clear();
        }
        self
    }

    /// The facts of a naked subset are only cells. Its house is the one that also has its removals.
    fn house_of_subset(&self, step: &Step) -> Option<Vec<Cell>> {
        if step.removes().is_empty() {
            return None;
        }
        let candidates = self.in_facts.iter().chain(step.removes());
        let cells = BTreeSet::from_iter(candidates.map(|&(cell, _)| cell));
        let mut houses = self.puzzle.groups().into_iter().map(|(_, house)| house);
        houses.find(|house| cells.iter().all(|cell| house.contains(cell)))
    }

    pub(super) fn content_before_step(&self, position: &Position, cell: Cell) -> Content {
        match (self.puzzle.givens().get(cell), position.digit(cell)) {
            (Some(digit), _) => Content::Given(digit),
            (None, Some(digit)) => Content::Solved(digit),
            (None, None) => Content::Marks(position.candidates(cell).into_iter().collect()),
        }
    }

    /// What stands before a candidate to show its part in the step.
    pub(super) fn sign(&self, cell: Cell, digit: u16) -> &'static str {
        match self.step {
            Some((_, step)) if step.places().contains(&(cell, digit)) => "=",
            Some((_, step)) if step.removes().contains(&(cell, digit)) => "-",
            _ if self.in_facts.contains(&(cell, digit)) => "*",
            _ => "",
        }
    }

    fn mark_candidates(&mut self, position: &Position, fact: Fact) {
        for cell in self.puzzle.cells_of_fact(fact) {
            for digit in position.candidates(cell) {
                if fact.digit().is_none_or(|sought| sought == digit) {
                    self.in_facts.insert((cell, digit));
                }
            }
        }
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
