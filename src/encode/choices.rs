//! The table that links a formula to its grid: which literal puts which digit in which place.

use std::ops::Range;

use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

/// For each cell or segment, the digits that it may hold, each with the literal that says it does.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choices {
    /// Each place's digits, in rising order, one place after another.
    digits: Vec<u16>,
    lits: Vec<RawLit>,
    ends: Vec<usize>,
}

impl Choices {
    pub(super) fn clear(&mut self) {
        self.digits.clear();
        self.lits.clear();
        self.ends.clear();
    }

    /// Adds a digit to the place being built.
    pub(super) fn push(&mut self, digit: u16, lit: RawLit) {
        self.digits.push(digit);
        self.lits.push(lit);
    }

    pub(super) fn end_place(&mut self) {
        self.ends.push(self.lits.len());
    }

    /// Gives each candidate a literal. The only candidate of a cell is simply true.
    pub(super) fn assign(
        &mut self,
        cells: impl Iterator<Item = impl Iterator<Item = u16>>,
        mut new_lit: impl FnMut() -> RawLit,
    ) {
        self.clear();
        for candidates in cells {
            self.digits.extend(candidates);
            match self.digits.len() - self.lits.len() {
                1 => self.lits.push(RawLit::TRUE),
                count => self.lits.extend((0..count).map(|_| new_lit())),
            }
            self.end_place();
        }
    }

    pub(super) fn all_lits_mut(&mut self) -> &mut [RawLit] {
        &mut self.lits
    }

    pub(crate) fn place_count(&self) -> usize {
        self.ends.len()
    }

    /// The literals of the digits that are neither placed nor ruled out.
    pub(crate) fn open_lits(&self) -> impl Iterator<Item = RawLit> {
        self.lits.iter().copied().filter(|lit| !lit.is_constant())
    }

    pub(super) fn digits(&self, place: usize) -> DigitSet {
        self.digits[self.range(place)].iter().copied().collect()
    }

    /// The digits that some of these places may hold.
    pub(super) fn digits_of_any(&self, places: &[usize]) -> DigitSet {
        let mut digits = DigitSet::EMPTY;
        for &place in places {
            digits |= self.digits(place);
        }
        digits
    }

    /// The literals that put `digit` in one of `places`, leaving out those that are false.
    pub(super) fn places(&self, places: &[usize], digit: u16) -> Vec<RawLit> {
        let lits = places.iter().map(|&place| self.lit(place, digit));
        lits.filter(|&lit| lit != RawLit::FALSE).collect()
    }

    pub(crate) fn lits(&self, place: usize) -> &[RawLit] {
        &self.lits[self.range(place)]
    }

    pub(crate) fn of(&self, place: usize) -> impl Iterator<Item = (u16, RawLit)> + Clone {
        self.digits[self.range(place)]
            .iter()
            .copied()
            .zip(self.lits(place).iter().copied())
    }

    /// The literal "this place holds this digit", which is false if the digit is no candidate.
    pub(crate) fn lit(&self, place: usize, digit: u16) -> RawLit {
        match self.digits[self.range(place)].binary_search(&digit) {
            Ok(rank) => self.lits(place)[rank],
            Err(_) => RawLit::FALSE,
        }
    }

    /// The digit that a model puts in each place.
    pub(crate) fn decode(&self, holds: impl Fn(RawLit) -> bool) -> Vec<u16> {
        let digit_in = |place| match self.of(place).find(|&(_, lit)| holds(lit)) {
            Some((digit, _)) => digit,
            None => 0,
        };
        (0..self.place_count()).map(digit_in).collect()
    }

    fn range(&self, place: usize) -> Range<usize> {
        let start = if place == 0 { 0 } else { self.ends[place - 1] };
        start..self.ends[place]
    }
}
