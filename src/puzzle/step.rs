//! A step of an explanation, as plain data that can be printed and drawn.

use super::{Cell, Puzzle};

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
        let in_house = |digit: u16, noun: &str, index: usize| {
            format!("{digit} in {noun} {}", index.saturating_add(1))
        };
        match fact {
            Fact::Cell(cell) => cell.to_string(),
            Fact::InRow(digit, row) => in_house(digit, "row", row),
            Fact::InColumn(digit, column) => in_house(digit, "column", column),
            Fact::InRegion(digit, region) => in_house(digit, self.region_noun(), region),
            Fact::Rule(index) => match self.rules().get(index) {
                Some(rule) => rule.to_string(),
                None => "unknown rule".into(),
            },
        }
    }

    pub(crate) fn region_noun(&self) -> &'static str {
        if self.irregular_regions().is_some() {
            "region"
        } else {
            "box"
        }
    }
}
