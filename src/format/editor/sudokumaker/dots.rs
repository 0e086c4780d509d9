//! Dots and negative rules. Which dots lift a negative rule is settled entry by entry here, and for
//! the whole puzzle in a [`Rule`], so the two are compared as bans.

use std::collections::BTreeSet;

use crate::puzzle::{Ban, Board, Mark, Neighbours, Relation, Rule};

/// One entry of dots, or of X and V.
pub(super) struct Dots {
    pub(super) relation: Relation,
    pub(super) marks: Vec<Mark>,
    pub(super) negative: BTreeSet<u32>,
    /// Whether these dots lift the negative rule of the other colour.
    pub(super) overrides: bool,
}

impl Dots {
    pub(super) fn new(relation: Relation, overrides: bool) -> Self {
        Self {
            relation,
            marks: Vec::new(),
            negative: BTreeSet::new(),
            overrides,
        }
    }

    /// The non-consecutive rule is such an entry without dots.
    pub(super) fn non_consecutive() -> Self {
        Self {
            negative: BTreeSet::from([1]),
            ..Self::new(Relation::Difference, true)
        }
    }

    /// What this entry's negative rule means among all entries.
    pub(super) fn ban<'a>(&self, entries: impl Iterator<Item = &'a Self>) -> Ban {
        let mut exempt: BTreeSet<_> = self.marks.iter().map(|mark| mark.cells).collect();
        for other in entries {
            for mark in &other.marks {
                let lifts = match (self.relation, other.relation) {
                    (Relation::Difference, Relation::Difference) => mark.value == 1,
                    (Relation::Difference, Relation::Ratio)
                    | (Relation::Ratio, Relation::Difference) => other.overrides,
                    _ => false,
                };
                if lifts {
                    exempt.insert(mark.cells);
                }
            }
        }
        Ban {
            relation: self.relation,
            values: self.negative.clone(),
            exempt,
        }
    }
}

/// Also exempts the neighbours whose mark rules out the banned values anyway. Bans that mean the
/// same are then equal.
pub(super) fn widened(mut ban: Ban, rules: &[Rule]) -> Ban {
    for mark in rules.iter().filter_map(Rule::mark) {
        if mark.relation == ban.relation && !ban.values.contains(&mark.value) {
            ban.exempt.insert(mark.cells);
        }
    }
    ban
}

/// The values of a ban that two neighbours could have at all.
pub(super) fn possible_values(ban: &Ban, board: &Board) -> Vec<i32> {
    let (lowest, highest) = board.values().into_inner();
    let [lowest, highest] = [lowest, highest].map(u32::from);
    let may_repeat = u32::from(board.grids().is_empty());
    let possible = match ban.relation {
        Relation::Difference => 1 - may_repeat..=highest - lowest,
        Relation::Ratio => 2 - may_repeat..=highest,
        Relation::Sum => 2 * lowest + 1 - may_repeat..=(2 * highest + may_repeat).saturating_sub(1),
    };
    let values = ban.values.iter().filter(|value| possible.contains(value));
    values.map(|&value| value as i32).collect()
}

/// A ban in terms of the general rules.
pub(super) fn forbidden_sums(ban: &Ban, board: &Board) -> Vec<Rule> {
    let values = possible_values(ban, board);
    let mut parts = Vec::new();
    for [one, other] in ban.banned_neighbours(board) {
        for &value in &values {
            let (weight, total) = match ban.relation {
                Relation::Difference => (-1, value),
                Relation::Ratio => (-value, 0),
                Relation::Sum => (1, value),
            };
            let forbid = |first, second| Rule::ForbiddenSum {
                terms: vec![(first, 1), (second, weight)],
                total,
            };
            parts.push(forbid(one, other));
            if ban.relation != Relation::Sum {
                parts.push(forbid(other, one));
            }
        }
    }
    parts
}

/// The ban whose [`forbidden_sums`] these are, if there is one.
pub(super) fn ban_in(parts: &[Rule], board: &Board) -> Option<Ban> {
    let mut ban = Ban {
        relation: Relation::Sum,
        values: BTreeSet::new(),
        exempt: BTreeSet::new(),
    };
    let mut banned: BTreeSet<Neighbours> = BTreeSet::new();
    for part in parts {
        let Rule::ForbiddenSum { terms, total } = part else {
            return None;
        };
        let [(one, _), (other, weight)] = terms[..] else {
            return None;
        };
        let (relation, value) = match weight {
            1 => (Relation::Sum, *total),
            -1 => (Relation::Difference, *total),
            _ => (Relation::Ratio, weight),
        };
        ban.relation = relation;
        ban.values.insert(value.unsigned_abs());
        banned.insert([one.min(other), one.max(other)]);
    }
    ban.exempt = &BTreeSet::from_iter(ban.banned_neighbours(board)) - &banned;
    (forbidden_sums(&ban, board) == parts).then_some(ban)
}
