//! Sudoku as exact cover: each fact of the board is met by exactly one of its candidates.
//!
//! The facts are that a cell holds some digit, and that a digit is somewhere in a house. A fact's
//! *options* count from 1: the digits of the cell, or the places in the house. A group that is no
//! house has such facts too, which at most one candidate meets.

use super::geometry::{CellIndex, Geometry, GroupIndex};

/// The cells come first, then each group with each digit. Explanations number the rules after them.
pub(crate) type FactIndex = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Candidate {
    pub(crate) cell: CellIndex,
    pub(crate) digit: u16,
}

/// What a fact says.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    Filled(CellIndex),
    Somewhere(GroupIndex, u16),
    /// So far past the facts of the board.
    OfRules(usize),
}

impl Geometry {
    pub(crate) fn fact_count(&self) -> usize {
        self.cell_count() + self.groups.len() * self.size
    }

    #[inline]
    pub(crate) fn somewhere(&self, group: GroupIndex, digit: u16) -> FactIndex {
        self.cell_count() + group * self.size + usize::from(digit) - 1
    }

    #[inline]
    pub(crate) fn claim(&self, fact: FactIndex) -> Claim {
        if fact < self.cell_count() {
            return Claim::Filled(fact);
        }
        if fact >= self.fact_count() {
            return Claim::OfRules(fact - self.fact_count());
        }
        let (place, size) = ((fact - self.cell_count()) as u32, self.size as u32);
        Claim::Somewhere((place / size) as GroupIndex, (place % size) as u16 + 1)
    }

    /// The candidates that some options of a fact stand for. A rule's fact has none.
    #[inline]
    pub(crate) fn candidates(
        &self,
        fact: FactIndex,
        options: impl Iterator<Item = u16>,
    ) -> impl Iterator<Item = Candidate> {
        let claim = self.claim(fact);
        options.map_while(move |option| match claim {
            Claim::Filled(cell) => Some(Candidate {
                cell,
                digit: option,
            }),
            Claim::Somewhere(group, digit) => {
                let cell = *self.groups[group].cells.get(usize::from(option) - 1)?;
                Some(Candidate { cell, digit })
            }
            Claim::OfRules(_) => None,
        })
    }

    /// Whether two candidates cannot both be placed.
    #[inline]
    pub(crate) fn clash(&self, one: Candidate, other: Candidate) -> bool {
        if one.cell == other.cell {
            return one.digit != other.digit;
        }
        one.digit == other.digit && self.share_group(&[one.cell, other.cell])
    }
}
