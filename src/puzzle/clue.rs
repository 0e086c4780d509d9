use super::{Cell, Puzzle};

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
        self.shape()
            .cells()
            .filter(has_clue)
            .map(Clue::Cell)
            .chain((0..self.rules().len()).map(Clue::Rule))
    }

    /// A clue in words, such as "the given r4c6" or "the 17-cage at r4c5".
    pub fn describe(&self, clue: Clue) -> String {
        match clue {
            Clue::Cell(cell) if self.givens().get(cell).is_some() => format!("the given {cell}"),
            Clue::Cell(cell) => format!("the pencil marks in {cell}"),
            Clue::Rule(index) => self
                .rules()
                .get(index)
                .map_or("an unknown rule".into(), |rule| format!("the {rule}")),
        }
    }

    pub(crate) fn cells_of(&self, clue: Clue) -> Vec<Cell> {
        match clue {
            Clue::Cell(cell) => Vec::from_iter(self.shape().contains(cell).then_some(cell)),
            Clue::Rule(index) => self
                .rules()
                .get(index)
                .map(|rule| rule.cells(self.shape()))
                .unwrap_or_default(),
        }
    }
}
