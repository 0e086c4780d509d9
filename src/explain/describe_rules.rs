//! The words for variant rules and implied sums in a step.

use super::finding::Finding;
use super::path::Path;
use super::rules::RuleFact;
use super::words::{self, are, joined, sorted};
use crate::deduce::rules::{Sum, digit_sets};
use crate::names::listed;
use crate::puzzle::{DigitSet, Rule};

/// A cage's sets of digits are listed if they are no more than this.
const MOST_SETS_LISTED: usize = 4;

/// Says for each cell what goes, or what is left if that is less.
pub(super) fn rule_alone(finding: &Finding, path: &Path<'_>) -> String {
    let geometry = &*path.geometry;
    let fact = path.rules.get(finding.facts[0]);
    let mut gone = Vec::new();
    let mut left = Vec::new();
    let mut removed = finding.removed.clone();
    removed.sort_unstable();
    for in_cell in removed.chunk_by(|one, other| one.cell == other.cell) {
        let mut staying: Vec<_> = path.state.domains.candidates_of(in_cell[0].cell).collect();
        staying.retain(|candidate| !in_cell.contains(candidate));
        if staying.len() <= in_cell.len() {
            left.extend(staying)
        } else {
            gone.extend(in_cell)
        }
    }
    let mut clauses = are(&left, "", geometry);
    clauses.extend(are(&gone, "not ", geometry));
    if fact.is_implied() {
        return format!(
            "{} and the rules there show that {}, so {}",
            area(fact, path),
            equation(&fact.sides, path),
            joined(clauses)
        );
    }
    match cage_sets(fact, path) {
        Some(sets) => format!(
            "{} can only be {sets}, so {}",
            name(fact, path),
            joined(clauses)
        ),
        None => format!(
            "{}{} means that {}",
            trigger(finding, fact, path),
            name(fact, path),
            joined(clauses)
        ),
    }
}

/// For a rule of the whole grid, the cell that the removals are near, with its candidates.
fn trigger(finding: &Finding, fact: &RuleFact, path: &Path<'_>) -> String {
    let Some(centre) = finding.centre.filter(|_| fact.is_everywhere) else {
        return String::new();
    };
    format!(
        "{} is {}, so ",
        path.geometry.cell(centre),
        listed(
            path.state
                .domains
                .options(centre)
                .map(|digit| path.puzzle.board().value_of(digit)),
            "or"
        )
    )
}

/// "1+5 or 2+4"
fn cage_sets(fact: &RuleFact, path: &Path<'_>) -> Option<String> {
    let Rule::Cage {
        cells,
        sum: Some(sum),
    } = &path.puzzle.rules()[fact.rules[0]]
    else {
        return None;
    };
    let board = path.puzzle.board();
    let candidates: Vec<DigitSet> = fact
        .cells
        .iter()
        .map(|&cell| path.state.domains.get(cell))
        .collect();
    let pool = candidates
        .iter()
        .fold(DigitSet::EMPTY, |pool, &digits| pool | digits);
    let total = i64::from(*sum) + cells.len() as i64 * i64::from(board.shift());
    let mut sets = digit_sets::with_sum(pool, cells.len(), total..=total)?;
    sets.retain(|&set| candidates.iter().all(|&digits| !(digits & set).is_empty()));
    let added = |set: &DigitSet| {
        set.iter()
            .map(|digit| board.value_of(digit).to_string())
            .collect::<Vec<_>>()
            .join("+")
    };
    (sets.len() <= MOST_SETS_LISTED).then(|| listed(sets.iter().map(added), "or"))
}

pub(super) fn name(fact: &RuleFact, path: &Path<'_>) -> String {
    if !fact.is_implied() {
        return format!("the {}", path.puzzle.rules()[fact.rules[0]]);
    }
    format!(
        "the sum {} from {}",
        equation(&fact.sides, path),
        area(fact, path)
    )
}

fn area(fact: &RuleFact, path: &Path<'_>) -> String {
    if fact.houses.is_empty() {
        return sorted(
            fact.rules
                .iter()
                .map(|&rule| format!("the {}", path.puzzle.rules()[rule])),
            "and",
        );
    }
    words::houses(&fact.houses, "and", path.puzzle, &path.geometry)
}

/// "r1c9 + r2c9 = r3c1 + 4"
fn equation(sides: &[Sum], path: &Path<'_>) -> String {
    let mut sides = sides.to_vec();
    Sum::shift_terms(&mut sides, path.puzzle.board().shift().into());
    sides.sort_by_key(|side| side.terms.is_empty());
    let written = |side: &Sum| {
        let mut parts = Vec::new();
        for term in &side.terms {
            let factor = if term.weight == 1 {
                String::new()
            } else {
                format!("{} x ", term.weight)
            };
            parts.push(format!("{factor}{}", path.geometry.cell(term.cell)));
        }
        if side.constant != 0 || parts.is_empty() {
            parts.push(side.constant.to_string());
        }
        parts.join(" + ")
    };
    sides.iter().map(written).collect::<Vec<_>>().join(" = ")
}
