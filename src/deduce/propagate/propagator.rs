//! What one constraint can say about the candidates of its own cells.

use super::graph::Graph;
use super::mask::{self, Mask};
use super::sums::EqualSums;
use crate::deduce::domains::Contradiction;
use crate::deduce::layout::CellIndex;

pub(crate) struct Propagator {
    /// A cell may occur twice, and must then keep only what both places leave it.
    pub(crate) cells: Vec<CellIndex>,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Allowed(Mask),
    /// For each digit of the first cell, the digits that the second may then hold.
    Pair(Vec<Mask>),
    Distinct,
    /// The same, but it also takes placed digits from the other cells.
    DistinctAlone,
    /// Distinct cells hold exactly one of these sets.
    Sets(Vec<Mask>),
    /// A house fits one of these patterns, which follow each other with a mask for each cell.
    Patterns(Vec<Mask>),
    Sums(EqualSums),
    Graph(Graph),
}

/// Room that propagators may use as they like.
#[derive(Default)]
pub(crate) struct Scratch {
    words: Vec<u64>,
    sums: super::sums::Scratch,
}

/// The digits that must occur somewhere in a propagator's cells.
type Required = Result<Mask, Contradiction>;

impl Propagator {
    /// Narrows `digits`, which has the candidates of each of the cells. A cell that is left with
    /// none is a contradiction too, which the caller must notice.
    #[inline]
    pub(crate) fn narrow(&self, digits: &mut [Mask], scratch: &mut Scratch) -> Required {
        match &self.kind {
            Kind::Allowed(allowed) => digits[0] &= allowed,
            Kind::Pair(partners) => pair(partners, digits),
            Kind::Distinct => return distinct(digits),
            Kind::DistinctAlone => {
                take_placed_digits(digits);
                return distinct(digits);
            }
            Kind::Sets(sets) => return one_of_sets(sets, digits),
            Kind::Patterns(patterns) => one_of_patterns(patterns, digits, &mut scratch.words),
            Kind::Sums(sums) => sums.narrow(digits, &mut scratch.sums)?,
            Kind::Graph(graph) => graph.narrow(digits, &mut scratch.words),
        }
        Ok(0)
    }

    pub(super) fn may_require_digits(&self) -> bool {
        matches!(self.kind, Kind::Distinct | Kind::Sets(_))
    }

    /// Cheap propagators run first, since they may spare the others.
    pub(super) fn cost(&self) -> u8 {
        match self.kind {
            Kind::Allowed(_) | Kind::Pair(_) => 0,
            Kind::Sets(_) => 1,
            Kind::Distinct | Kind::DistinctAlone => 2,
            Kind::Sums(_) => 3,
            Kind::Patterns(_) => 4,
            Kind::Graph(_) => 5,
        }
    }
}

fn pair(partners: &[Mask], digits: &mut [Mask]) {
    let mut first = 0;
    let mut second = 0;
    for digit in mask::digits(digits[0]) {
        let with = partners[usize::from(digit - 1)] & digits[1];
        first |= Mask::from(with != 0) << (digit - 1);
        second |= with;
    }
    digits[0] = first;
    digits[1] = second;
}

/// What some distinct cells may hold.
#[derive(Default)]
struct Census {
    once: Mask,
    twice: Mask,
    placed: Mask,
}

impl Census {
    #[inline]
    fn of(digits: &[Mask]) -> Self {
        let mut census = Self::default();
        for &cell in digits {
            census.twice |= census.once & cell;
            census.once |= cell;
            census.placed |= if mask::is_single(cell) { cell } else { 0 };
        }
        census
    }

    /// A required digit with one place goes there. Returns those that are still to be placed.
    #[inline]
    fn place(&self, required: Mask, digits: &mut [Mask]) -> Required {
        let hidden = required & !self.twice & !self.placed;
        if hidden != 0 {
            for cell in digits.iter_mut().filter(|cell| **cell & hidden != 0) {
                *cell &= hidden;
                if !mask::is_single(*cell) {
                    return Err(Contradiction);
                }
            }
        }
        Ok(required & !self.placed)
    }
}

/// Taking a placed digit from the other cells is left to the caller, which does it sooner.
fn distinct(digits: &mut [Mask]) -> Required {
    let census = Census::of(digits);
    match (census.once.count_ones() as usize).checked_sub(digits.len()) {
        None => Err(Contradiction),
        Some(0) => census.place(census.once, digits),
        Some(_) => Ok(0),
    }
}

fn take_placed_digits(digits: &mut [Mask]) {
    let placed = Census::of(digits).placed;
    let mut seen = 0;
    for cell in digits {
        if mask::is_single(*cell) {
            let own = *cell;
            *cell &= !seen;
            seen |= own;
        } else {
            *cell &= !placed;
        }
    }
}

fn one_of_sets(sets: &[Mask], digits: &mut [Mask]) -> Required {
    let census = Census::of(digits);
    let mut possible = 0;
    let mut required = Mask::MAX;
    for &set in sets {
        let is_in_reach = set & !census.once | census.placed & !set == 0;
        if is_in_reach && digits.iter().all(|cell| cell & set != 0) {
            possible |= set;
            required &= set;
        }
    }
    if possible == 0 {
        return Err(Contradiction);
    }
    for cell in digits.iter_mut() {
        *cell &= possible;
    }
    census.place(required, digits)
}

fn one_of_patterns(patterns: &[Mask], digits: &mut [Mask], possible: &mut Vec<Mask>) {
    let every_digit = mask::up_to(digits.len() as i64);
    possible.clear();
    possible.resize(digits.len(), 0);
    'patterns: for pattern in patterns.chunks_exact(digits.len()) {
        let mut covered = 0;
        for (cell, allowed) in digits.iter().zip(pattern) {
            if cell & allowed == 0 {
                continue 'patterns;
            }
            covered |= cell & allowed;
        }
        if covered == every_digit {
            for (possible, allowed) in possible.iter_mut().zip(pattern) {
                *possible |= allowed;
            }
        }
    }
    for (cell, possible) in digits.iter_mut().zip(possible) {
        *cell &= *possible;
    }
}
