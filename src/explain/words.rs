//! Cells, digits and houses as a solver would say them.

use std::fmt::Display;

use crate::deduce::{Candidate, Geometry, GroupIndex};
use crate::names::listed;
use crate::puzzle::Puzzle;

/// As [`listed`], in rising order and without repeats.
pub(super) fn sorted<T: Ord + Display>(
    items: impl IntoIterator<Item = T>,
    conjunction: &str,
) -> String {
    listed(
        items.into_iter().collect::<std::collections::BTreeSet<_>>(),
        conjunction,
    )
}

pub(super) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .collect()
}

/// "row 3", or "rows 3 and 7 and box 2"
pub(super) fn houses(
    houses: &[GroupIndex],
    conjunction: &str,
    puzzle: &Puzzle,
    geometry: &Geometry,
) -> String {
    let names: Vec<_> = houses
        .iter()
        .map(|&house| geometry.groups[house].name)
        .collect();
    puzzle.describe_groups(&names, conjunction)
}

/// The candidates by cell, with cells that have the same values taken together.
pub(super) fn grouped(
    candidates: &[Candidate],
    geometry: &Geometry,
) -> Vec<(Vec<String>, Vec<u16>)> {
    let mut candidates = candidates.to_vec();
    candidates.sort_unstable();
    let mut groups: Vec<(Vec<String>, Vec<u16>)> = Vec::new();
    for in_cell in candidates.chunk_by(|one, other| one.cell == other.cell) {
        let name = geometry.cell(in_cell[0].cell).to_string();
        let digits: Vec<_> = in_cell
            .iter()
            .map(|candidate| geometry.board().value_of(candidate.digit))
            .collect();
        match groups.iter_mut().find(|(_, known)| *known == digits) {
            Some((cells, _)) => cells.push(name),
            None => groups.push((vec![name], digits)),
        }
    }
    groups
}

/// "r1c3 is not 3 and r2c1 and r2c2 are not 4 or 5", with `adverb` in place of "not".
pub(super) fn are(candidates: &[Candidate], adverb: &str, geometry: &Geometry) -> Vec<String> {
    let clause = |(cells, digits): (Vec<String>, Vec<u16>)| {
        let verb = if cells.len() == 1 { "is" } else { "are" };
        format!(
            "{} {verb} {adverb}{}",
            listed(cells, "and"),
            listed(digits, "or")
        )
    };
    grouped(candidates, geometry)
        .into_iter()
        .map(clause)
        .collect()
}

/// Clauses that may have an "and" of their own, joined.
pub(super) fn joined(mut clauses: Vec<String>) -> String {
    let last = clauses.pop().unwrap_or_default();
    if clauses.is_empty() {
        last
    } else {
        format!("{}, and {last}", clauses.join(", "))
    }
}
