//! Dots and negative rules. Which dots lift a negative rule is settled entry by entry here, and for
//! the whole puzzle in a [`Rule`], so the two are compared as bans.

use std::collections::BTreeSet;

use crate::puzzle::{Ban, Mark, Relation, Rule};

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
