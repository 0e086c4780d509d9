//! Cells, digits and houses as a solver would say them.

use std::collections::BTreeSet;
use std::fmt::Display;

use super::Scene;
use crate::deduce::{Candidate, CellIndex, GroupIndex};
use crate::explain::idea::Classes;
use crate::names::listed;

/// Cells that have the same digits, and those digits.
pub(super) type Alike = (Vec<CellIndex>, Vec<u16>);

impl Scene<'_> {
    /// "r1c1, r1c2 and r2c1", in rising order and without repeats.
    pub(super) fn cells(
        &self,
        cells: impl IntoIterator<Item = CellIndex>,
        conjunction: &str,
    ) -> String {
        sorted(
            cells.into_iter().map(|cell| self.geometry.cell(cell)),
            conjunction,
        )
    }

    /// The same for digits.
    pub(super) fn digits(
        &self,
        digits: impl IntoIterator<Item = u16>,
        conjunction: &str,
    ) -> String {
        let digits = BTreeSet::from_iter(digits).into_iter();
        listed(digits.map(|digit| self.symbol(digit)), conjunction)
    }

    pub(super) fn symbol(&self, digit: u16) -> String {
        self.symbols.name(self.puzzle.board(), digit)
    }

    /// What a digit counts as in a sum.
    pub(super) fn value(&self, digit: u16) -> u16 {
        self.puzzle.board().value_of(digit)
    }

    /// "row 3", or "rows 3 and 7 and box 2"
    pub(super) fn houses(&self, houses: &[GroupIndex], conjunction: &str) -> String {
        let names = houses.iter().map(|&house| self.geometry.groups[house].name);
        self.puzzle
            .describe_groups(&Vec::from_iter(names), conjunction)
    }

    /// "low (1, 2 or 4)", if the digits are several and of one class.
    pub(super) fn class(&self, digits: &[u16], classes: Option<Classes>) -> Option<String> {
        let name = |&digit: &u16| classes?.name(digit, self.geometry);
        let first = name(digits.first()?)?;
        (digits.len() > 1 && digits.iter().all(|digit| name(digit) == Some(first)))
            .then(|| format!("{first} ({})", self.digits(digits.iter().copied(), "or")))
    }

    /// "r1c3 is 3" and "r2c1 and r2c2 are 4 or 5"
    pub(super) fn are(&self, candidates: &[Candidate], classes: Option<Classes>) -> Vec<String> {
        let clause = |(cells, digits): Alike| {
            let class = self.class(&digits, classes);
            let digits = class.unwrap_or_else(|| self.digits(digits, "or"));
            format!("{} {digits}", self.subject(cells))
        };
        grouped(candidates).into_iter().map(clause).collect()
    }

    /// "r1c3 is not 3" and "r2c1 and r2c2 are not 4 or 5"
    pub(super) fn are_not(&self, candidates: &[Candidate]) -> Vec<String> {
        let clause = |(cells, digits): Alike| {
            format!("{} not {}", self.subject(cells), self.digits(digits, "or"))
        };
        grouped(candidates).into_iter().map(clause).collect()
    }

    fn subject(&self, cells: Vec<CellIndex>) -> String {
        let verb = if cells.len() == 1 { "is" } else { "are" };
        format!("{} {verb}", self.cells(cells, "and"))
    }
}

/// As [`listed`], in rising order and without repeats.
pub(super) fn sorted<T: Ord + Display>(
    items: impl IntoIterator<Item = T>,
    conjunction: &str,
) -> String {
    listed(BTreeSet::from_iter(items), conjunction)
}

/// "a 7" or "an 8"
pub(super) fn with_article(symbol: String) -> String {
    let starts_with_vowel = match symbol.parse::<u16>() {
        Ok(value) => matches!(value, 8 | 11 | 18 | 80..=89),
        Err(_) => "AEFHILMNORSX".contains(&symbol.to_uppercase()),
    };
    format!("{} {symbol}", if starts_with_vowel { "an" } else { "a" })
}

/// The candidates by cell, with cells that have the same digits taken together.
pub(super) fn grouped(candidates: &[Candidate]) -> Vec<Alike> {
    let candidates = Vec::from_iter(BTreeSet::from_iter(candidates));
    let mut groups: Vec<Alike> = Vec::new();
    for in_cell in candidates.chunk_by(|one, other| one.cell == other.cell) {
        let digits: Vec<_> = in_cell.iter().map(|candidate| candidate.digit).collect();
        match groups.iter_mut().find(|(_, known)| *known == digits) {
            Some((cells, _)) => cells.push(in_cell[0].cell),
            None => groups.push((vec![in_cell[0].cell], digits)),
        }
    }
    groups
}

/// Clauses that may have an "and" of their own, joined.
pub(super) fn joined(clauses: Vec<String>) -> String {
    joined_by(clauses, ",")
}

pub(super) fn joined_by(mut clauses: Vec<String>, mark: &str) -> String {
    let last = clauses.pop().unwrap_or_default();
    if clauses.is_empty() {
        last
    } else {
        format!("{}{mark} and {last}", clauses.join(&format!("{mark} ")))
    }
}
