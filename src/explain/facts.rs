//! Numbers the facts of a grid, and says which candidates each of them concerns.

use crate::deduce::{CellIndex, HouseIndex, Layout};
use crate::puzzle::{Cell, Fact, Puzzle};

/// The cells come first, then each house with each digit, and last the facts of the rules.
pub(super) type FactId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    pub(super) cell: CellIndex,
    pub(super) digit: u16,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Claim {
    Filled(CellIndex),
    Somewhere(HouseIndex, u16),
    /// A place in the list of the rules' facts.
    OfRules(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum HouseKind {
    Region,
    Row,
    Column,
}

#[derive(Debug)]
pub(super) struct Facts {
    pub(super) layout: Layout,
    pub(super) size: usize,
    /// For each cell, its houses.
    houses: Vec<Vec<HouseIndex>>,
}

impl Facts {
    pub(super) fn of(puzzle: &Puzzle) -> Self {
        let layout = Layout::of(puzzle);
        let size = layout.size;
        let houses = (0..size * size)
            .map(|cell| layout.common_houses(&[cell]).collect())
            .collect();
        Self {
            layout,
            size,
            houses,
        }
    }

    pub(super) fn cell_count(&self) -> usize {
        self.houses.len()
    }

    /// How many facts the grid has without rules.
    pub(super) fn of_grid(&self) -> usize {
        self.cell_count() + self.layout.houses.len() * self.size
    }

    pub(super) fn somewhere(&self, house: HouseIndex, digit: u16) -> FactId {
        self.cell_count() + house * self.size + usize::from(digit) - 1
    }

    pub(super) fn claim(&self, fact: FactId) -> Claim {
        match (
            fact.checked_sub(self.cell_count()),
            fact.checked_sub(self.of_grid()),
        ) {
            (None, _) => Claim::Filled(fact),
            (Some(place), None) => {
                Claim::Somewhere(place / self.size, (place % self.size) as u16 + 1)
            }
            (_, Some(index)) => Claim::OfRules(index),
        }
    }

    pub(super) fn houses_of(&self, cell: CellIndex) -> &[HouseIndex] {
        &self.houses[cell]
    }

    /// The facts that placing a candidate fulfils.
    #[inline]
    pub(super) fn met_by(
        &self,
        Candidate { cell, digit }: Candidate,
    ) -> impl Iterator<Item = FactId> {
        let in_houses = self.houses[cell]
            .iter()
            .map(move |&house| self.somewhere(house, digit));
        std::iter::once(cell).chain(in_houses)
    }

    /// Every candidate that could fulfil a fact of the grid, on an empty board.
    #[inline]
    pub(super) fn scope(&self, fact: FactId) -> impl Iterator<Item = Candidate> {
        let claim = self.claim(fact);
        (0..self.size).filter_map(move |place| match claim {
            Claim::Filled(cell) => Some(Candidate {
                cell,
                digit: place as u16 + 1,
            }),
            Claim::Somewhere(house, digit) => Some(Candidate {
                cell: self.layout.houses[house][place],
                digit,
            }),
            Claim::OfRules(_) => None,
        })
    }

    /// Whether two candidates cannot both be placed, whatever the facts.
    #[inline]
    pub(super) fn clash(&self, one: Candidate, other: Candidate) -> bool {
        if one.cell == other.cell {
            return one.digit != other.digit;
        }
        one.digit == other.digit
            && self.houses[one.cell]
                .iter()
                .zip(&self.houses[other.cell])
                .any(|(a, b)| a == b)
    }

    /// The kind of a house, and its number among those, from 0.
    pub(super) fn kind_of(&self, house: HouseIndex) -> (HouseKind, usize) {
        let kind = match house / self.size {
            0 => HouseKind::Row,
            1 => HouseKind::Column,
            _ => HouseKind::Region,
        };
        (kind, house % self.size)
    }

    pub(super) fn cell(&self, cell: CellIndex) -> Cell {
        Cell::new(cell / self.size, cell % self.size)
    }

    pub(super) fn public(&self, house: HouseIndex, digit: u16) -> Fact {
        match self.kind_of(house) {
            (HouseKind::Row, row) => Fact::InRow(digit, row),
            (HouseKind::Column, column) => Fact::InColumn(digit, column),
            (HouseKind::Region, region) => Fact::InRegion(digit, region),
        }
    }
}
