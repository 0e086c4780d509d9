//! Shares out the dots among entries, so that each negative rule is lifted just where it should be.

use std::collections::BTreeSet;

use super::dots::{Dots, widened};
use super::parts::{Clue, Constraint};
use super::positions::edge_number;
use super::types::{self, DOTS};
use crate::format::editor::fields::{Scalar, key_of};
use crate::puzzle::{Ban, Board, Mark, Puzzle, Relation, Rule};

/// Among X and V, a clue with this value demands nothing, and only lifts the negative rule.
const NO_SUM: u32 = 0;

/// The puzzle's marks, and its negative rules with what they ban. The error is a rule that
/// the format cannot hold.
pub(super) fn constraints<'a>(
    puzzle: &'a Puzzle,
    mut bans: Vec<(&'a Rule, Ban)>,
) -> Result<Vec<Constraint>, &'a Rule> {
    let board = puzzle.board();
    bans.retain(|(_, ban)| !ban.values.is_empty());
    for (_, ban) in &mut bans {
        *ban = widened(ban.clone(), puzzle.rules());
    }
    let mut marks = Vec::new();
    for rule in puzzle.rules() {
        let Some(mark) = rule.mark() else {
            continue;
        };
        if matches!(mark.rule(), Rule::Sum(..)) || edge_number(mark.cells, board).is_none() {
            return Err(rule);
        }
        marks.push((mark, should_override(mark, &bans)));
    }

    let mut entries = Vec::new();
    for (rule, ban) in &bans {
        entries.push(match rule {
            Rule::NonConsecutive => Dots::non_consecutive(),
            _ => entry_for(ban, &marks),
        });
    }
    add_the_other_marks(&marks, &mut entries);

    for ((rule, ban), dots) in bans.iter().zip(&entries) {
        if widened(dots.ban(entries.iter()), puzzle.rules()) != *ban {
            return Err(rule);
        }
    }
    let constraint = |(index, dots): (usize, &Dots)| match bans.get(index) {
        Some((Rule::NonConsecutive, _)) => Constraint::of(types::NON_CONSECUTIVE),
        _ => written(dots, board),
    };
    Ok(entries.iter().enumerate().map(constraint).collect())
}

/// Whether all negative rules of the other colour exempt this dot.
fn should_override(mark: Mark, bans: &[(&Rule, Ban)]) -> bool {
    let other_colour = match mark.relation {
        Relation::Difference => Relation::Ratio,
        Relation::Ratio => Relation::Difference,
        Relation::Sum => return true,
    };
    let is_lifted = |ban: &Ban| ban.relation != other_colour || ban.exempt.contains(&mark.cells);
    bans.iter().all(|(_, ban)| is_lifted(ban))
}

/// A negative rule, with the marks of its own kind that lift it.
fn entry_for(ban: &Ban, marks: &[(Mark, bool)]) -> Dots {
    let mut dots = Dots::new(ban.relation, true);
    dots.negative.clone_from(&ban.values);
    let mut unmarked = ban.exempt.clone();
    for &(mark, overrides) in marks {
        if mark.relation == ban.relation && ban.exempt.contains(&mark.cells) {
            dots.marks.push(mark);
            dots.overrides &= overrides;
            unmarked.remove(&mark.cells);
        }
    }
    if ban.relation == Relation::Sum {
        dots.marks.extend(unmarked.into_iter().map(|cells| Mark {
            relation: Relation::Sum,
            cells,
            value: NO_SUM,
        }));
    }
    dots
}

/// Adds each mark that no entry yet holds with the same `overrides` setting.
fn add_the_other_marks(marks: &[(Mark, bool)], entries: &mut Vec<Dots>) {
    let mut held = BTreeSet::new();
    for dots in entries.iter() {
        held.extend(dots.marks.iter().map(|&mark| (mark, dots.overrides)));
    }
    let first_plain = entries.len();
    for &(mark, overrides) in marks.iter().filter(|&mark| held.insert(*mark)) {
        let fits = |dots: &&mut Dots| dots.relation == mark.relation && dots.overrides == overrides;
        match entries[first_plain..].iter_mut().find(fits) {
            Some(dots) => dots.marks.push(mark),
            None => entries.push(Dots {
                marks: vec![mark],
                ..Dots::new(mark.relation, overrides)
            }),
        }
    }
}

fn written(dots: &Dots, board: &Board) -> Constraint {
    let clue = |mark: &Mark| Clue {
        value: Scalar::of(mark.value),
        edge: edge_number(mark.cells, board),
        ..Clue::default()
    };
    let overrides = |relation| (dots.relation == relation).then_some(dots.overrides);
    Constraint {
        kind: key_of(&DOTS, |&relation| relation == dots.relation).unwrap_or_default(),
        clues: Some(dots.marks.iter().map(clue).collect()),
        negative: Some(dots.negative.iter().copied().collect()),
        override_negative_ratios: overrides(Relation::Difference),
        override_negative_differences: overrides(Relation::Ratio),
        ..Constraint::default()
    }
}
