//! How a person thinks of a rule. It is read from the rule's constraints, so it needs no code for
//! each rule, and it only chooses the words of a step.

use crate::deduce::rules::{Constraint, Part, Sum};
use crate::deduce::{CellIndex, Geometry, Peers};
use crate::puzzle::{DigitSet, Mask};

pub(super) enum Idea {
    /// The cells hold one of these sets of digits.
    Sets(Vec<DigitSet>),
    /// Two sums are equal. Each comes with its parts, whose cells differ.
    Sums(Vec<(Sum, Vec<Part>)>),
    /// The two cells of each pair hold the same digit.
    Equal(Vec<[CellIndex; 2]>),
    /// The two cells of each pair hold digits of different classes.
    Classes(Classes),
}

#[derive(Clone, Copy)]
pub(super) enum Classes {
    Halves,
    Parity,
    Thirds,
}

impl Idea {
    pub(super) fn of(
        constraints: &[Constraint],
        peers: &Peers,
        geometry: &Geometry,
    ) -> Option<Self> {
        let telling = |own: &&Constraint| !matches!(own, Constraint::Distinct(_));
        match Vec::from_iter(constraints.iter().filter(telling))[..] {
            _ if geometry.size > Mask::CAPACITY => None,
            [] => None,
            [Constraint::OneOfSets(_, sets)] => Some(Self::Sets(sets.clone())),
            [Constraint::EqualSums(sums)] if sums.len() == 2 => {
                let with_parts = |sum: &Sum| (sum.clone(), sum.parts(peers));
                Some(Self::Sums(sums.iter().map(with_parts).collect()))
            }
            _ => Self::of_pairs(constraints, geometry),
        }
    }

    fn of_pairs(constraints: &[Constraint], geometry: &Geometry) -> Option<Self> {
        let mut pairs = Vec::new();
        for constraint in constraints {
            let Constraint::Pair(one, other, relation) = constraint else {
                return None;
            };
            pairs.push(([*one, *other], relation));
        }
        let digits = 1..=geometry.size as u16;
        let always = |holds: &dyn Fn(u16, u16) -> bool| {
            pairs.iter().all(|(_, related)| {
                let fits = |one| {
                    digits
                        .clone()
                        .all(|other| !related(one, other) || holds(one, other))
                };
                digits.clone().all(fits)
            })
        };
        if always(&|one, other| one == other) {
            return Some(Self::Equal(pairs.iter().map(|&(cells, _)| cells).collect()));
        }
        let parts = |classes: &Classes| {
            always(&|one, other| {
                let names = [one, other].map(|digit| classes.name(digit, geometry));
                matches!(names, [Some(one), Some(other)] if one != other)
            })
        };
        let all = [Classes::Halves, Classes::Parity, Classes::Thirds];
        all.into_iter().find(parts).map(Self::Classes)
    }
}

impl Classes {
    /// The middle digit is in neither half.
    pub(super) fn name(self, digit: u16, geometry: &Geometry) -> Option<&'static str> {
        let top = geometry.size as u16;
        let outer = match self {
            Self::Parity if geometry.board().value_of(digit) % 2 == 1 => return Some("odd"),
            Self::Parity => return Some("even"),
            Self::Halves => top / 2,
            Self::Thirds => (top + 1) / 3,
        };
        match self {
            _ if digit <= outer => Some("low"),
            _ if digit + outer > top => Some("high"),
            Self::Thirds => Some("middle"),
            _ => None,
        }
    }

    /// What a rule with these classes does.
    pub(super) fn habit(self) -> &'static str {
        match self {
            Self::Halves => "pairs low digits with high ones",
            Self::Parity => "pairs odd digits with even ones",
            Self::Thirds => "mixes low, middle and high digits",
        }
    }
}
