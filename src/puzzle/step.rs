//! A step of an explanation, as plain data that can be printed and drawn.

use super::{Cell, Clue, GroupKind, GroupName, Puzzle, Symbols};

/// Something that a [`Step`] rests on. Rows, columns and regions count from 0.
///
/// That a cell holds at most one digit, and a row, column or region a digit at most once, is taken
/// for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fact {
    /// This cell holds some digit.
    Cell(Cell),
    /// This digit is somewhere in this row.
    InRow(u16, usize),
    /// This digit is somewhere in this column.
    InColumn(u16, usize),
    /// This digit is somewhere in this box or [region](Puzzle::region_of).
    InRegion(u16, usize),
    /// The rule at this index of [`Puzzle::rules`] holds.
    Rule(usize),
    /// This digit is somewhere in this row of the board, within this one of its
    /// [overlapping grids](super::Board::corners).
    InRowOfGrid(u16, usize, usize),
    /// The same for a column.
    InColumnOfGrid(u16, usize, usize),
}

impl Fact {
    /// The digit that it is about.
    pub(crate) fn digit(self) -> Option<u16> {
        Some(self.in_group()?.0)
    }

    pub(crate) fn of_group(digit: u16, name: GroupName) -> Self {
        match (name.kind, name.grid) {
            (GroupKind::Row, None) => Self::InRow(digit, name.number),
            (GroupKind::Row, Some(grid)) => Self::InRowOfGrid(digit, name.number, grid),
            (GroupKind::Column, None) => Self::InColumn(digit, name.number),
            (GroupKind::Column, Some(grid)) => Self::InColumnOfGrid(digit, name.number, grid),
            (GroupKind::Region, _) => Self::InRegion(digit, name.number),
        }
    }

    pub(crate) fn in_group(self) -> Option<(u16, GroupName)> {
        let (digit, kind, number, grid) = match self {
            Self::Cell(_) | Self::Rule(_) => return None,
            Self::InRow(digit, row) => (digit, GroupKind::Row, row, None),
            Self::InColumn(digit, column) => (digit, GroupKind::Column, column, None),
            Self::InRegion(digit, region) => (digit, GroupKind::Region, region, None),
            Self::InRowOfGrid(digit, row, grid) => (digit, GroupKind::Row, row, Some(grid)),
            Self::InColumnOfGrid(digit, at, grid) => (digit, GroupKind::Column, at, Some(grid)),
        };
        Some((digit, GroupName { kind, grid, number }))
    }
}

/// One deduction. What it places and removes follows from its facts and the candidates before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub(crate) technique: String,
    pub(crate) text: String,
    pub(crate) facts: Vec<Fact>,
    pub(crate) places: Vec<(Cell, u16)>,
    pub(crate) removes: Vec<(Cell, u16)>,
}

impl Step {
    /// Its usual name, such as "naked pair" or "X-wing".
    pub fn technique(&self) -> &str {
        &self.technique
    }

    /// A sentence for a person.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it rests on.
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// The digits that it places. Each also leaves the rest of its row, column and region.
    pub fn places(&self) -> &[(Cell, u16)] {
        &self.places
    }

    /// The candidates that it removes.
    pub fn removes(&self) -> &[(Cell, u16)] {
        &self.removes
    }
}

impl Puzzle {
    /// A fact's name, such as "r4c1", "5 in row 3" or "17-cage at r4c5".
    pub fn describe_fact(&self, fact: Fact) -> String {
        self.describe_fact_in(fact, Symbols::NUMBERS)
    }

    /// The same, with its digit in these symbols.
    pub fn describe_fact_in(&self, fact: Fact, symbols: Symbols) -> String {
        if let Some((digit, name)) = fact.in_group() {
            let value = symbols.name(self.board(), digit);
            return format!("{value} in {}", self.describe_groups(&[name], "and"));
        }
        match fact {
            Fact::Cell(cell) => cell.to_string(),
            Fact::Rule(index) if index < self.rules().len() => self.rule_name(index),
            _ => "unknown rule".into(),
        }
    }

    /// The cells that a fact is about, as far as the board has them.
    pub(crate) fn cells_of_fact(&self, fact: Fact) -> Vec<Cell> {
        match (fact, fact.in_group()) {
            (Fact::Cell(cell), _) => self.cells_of(Clue::Cell(cell)),
            (Fact::Rule(index), _) => self.cells_of(Clue::Rule(index)),
            (_, Some((_, name))) => self.cells_of_group(name),
            (_, None) => Vec::new(),
        }
    }
}
