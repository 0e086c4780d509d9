//! Marks between neighbours, and what the negative rules forbid where there is none. The verifier
//! works that out on its own.

use std::collections::BTreeSet;

use super::{Board, Cell, Rule};

/// What a black dot means when it has no number.
const USUAL_RATIO: u32 = 2;
pub(crate) const V_SUM: u32 = 5;
pub(crate) const X_SUM: u32 = 10;

/// Two cells, in reading order.
pub(crate) type Neighbours = [Cell; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Difference,
    Ratio,
    Sum,
}

/// A dot, an X, a V or a sum mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    pub(crate) relation: Relation,
    pub(crate) cells: Neighbours,
    pub(crate) value: u32,
}

impl Rule {
    pub(crate) fn is_negative(&self) -> bool {
        Ban::of(self, &[]).is_some()
    }

    pub(crate) fn mark(&self) -> Option<Mark> {
        let (relation, [one, other], value) = match *self {
            Self::Difference(cells, gap) => (Relation::Difference, cells, gap),
            Self::Ratio(cells, ratio) => (Relation::Ratio, cells, ratio),
            Self::Sum(cells, sum) => (Relation::Sum, cells, sum),
            Self::V(cells) => (Relation::Sum, cells, V_SUM),
            Self::X(cells) => (Relation::Sum, cells, X_SUM),
            _ => return None,
        };
        Some(Mark {
            relation,
            cells: [one.min(other), one.max(other)],
            value,
        })
    }
}

impl Mark {
    pub(crate) fn rule(self) -> Rule {
        match (self.relation, self.value) {
            (Relation::Difference, gap) => Rule::Difference(self.cells, gap),
            (Relation::Ratio, ratio) => Rule::Ratio(self.cells, ratio),
            (Relation::Sum, V_SUM) => Rule::V(self.cells),
            (Relation::Sum, X_SUM) => Rule::X(self.cells),
            (Relation::Sum, sum) => Rule::Sum(self.cells, sum),
        }
    }
}

/// Neighbours do not have any of these differences, ratios or sums, unless they are exempt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ban {
    pub(crate) relation: Relation,
    pub(crate) values: BTreeSet<u32>,
    pub(crate) exempt: BTreeSet<Neighbours>,
}

impl Ban {
    /// What a rule bans that says so itself, whatever marks there are.
    pub(crate) fn stated_by(rule: &Rule) -> Option<Self> {
        let (relation, values, exempt) = match rule {
            Rule::AntiConsecutive => (Relation::Difference, &[1][..], &[][..]),
            Rule::BannedDifferences(exempt, values) => {
                (Relation::Difference, &values[..], &exempt[..])
            }
            Rule::BannedRatios(exempt, values) => (Relation::Ratio, &values[..], &exempt[..]),
            Rule::BannedSums(exempt, values) => (Relation::Sum, &values[..], &exempt[..]),
            _ => return None,
        };
        let in_order = |&[one, other]: &[Cell; 2]| [one.min(other), one.max(other)];
        Some(Self {
            relation,
            values: values.iter().copied().collect(),
            exempt: exempt.iter().map(in_order).collect(),
        })
    }

    /// The rule that states this ban.
    pub(crate) fn rule(&self) -> Rule {
        let values = Vec::from_iter(self.values.iter().copied());
        let exempt = Vec::from_iter(self.exempt.iter().copied());
        match self.relation {
            Relation::Difference if values == [1] && exempt.is_empty() => Rule::AntiConsecutive,
            Relation::Difference => Rule::BannedDifferences(exempt, values),
            Relation::Ratio => Rule::BannedRatios(exempt, values),
            Relation::Sum => Rule::BannedSums(exempt, values),
        }
    }

    /// What a negative rule means among all the `rules` of its puzzle.
    pub(crate) fn of(negative: &Rule, rules: &[Rule]) -> Option<Self> {
        let (relation, values) = match negative {
            Rule::NonConsecutive => (Relation::Difference, &[1][..]),
            Rule::NegativeDifference => (Relation::Difference, &[][..]),
            Rule::NegativeRatio => (Relation::Ratio, &[][..]),
            Rule::NegativeXv => (Relation::Sum, &[V_SUM, X_SUM][..]),
            Rule::NegativeSum => (Relation::Sum, &[][..]),
            _ => return None,
        };
        let mut ban = Self {
            relation,
            values: values.iter().copied().collect(),
            exempt: BTreeSet::new(),
        };
        for rule in rules {
            let Some(mark) = rule.mark() else {
                continue;
            };
            let is_sum_mark = matches!(rule, Rule::Sum(..));
            let lifts = match relation {
                Relation::Sum if is_sum_mark => *negative == Rule::NegativeSum,
                Relation::Sum => mark.relation == Relation::Sum,
                _ => mark.relation != Relation::Sum,
            };
            if lifts {
                ban.exempt.insert(mark.cells);
            }
            let is_x_or_v = mark.relation == Relation::Sum && !is_sum_mark;
            if values.is_empty() && mark.relation == relation && !is_x_or_v {
                ban.values.insert(mark.value);
            }
        }
        if relation == Relation::Ratio && ban.values.is_empty() {
            ban.values.insert(USUAL_RATIO);
        }
        Some(ban)
    }

    /// Those of the main grid that are side by side, then those above each other.
    pub(crate) fn banned_neighbours(&self, board: &Board) -> Vec<Neighbours> {
        let mut pairs = Vec::new();
        for step in [(0, 1), (1, 0)] {
            for cell in board.main_cells() {
                pairs.extend(board.step_from(cell, step).map(|next| [cell, next]));
            }
        }
        pairs.retain(|pair| !self.exempt.contains(pair));
        pairs
    }
}
