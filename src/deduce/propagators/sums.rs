//! Sums that must be equal, as a propagator.
//!
//! First come bounds, which know that the cells of a part differ. Once few cells of each side are
//! open, the totals that they can reach are worked out exactly, as the bits of one number.

use std::ops::Range;

use super::members;
use crate::deduce::tuning::MOST_OPEN_FOR_TOTALS;
use crate::deduce::{Contradiction, Deduction};
use crate::puzzle::Mask;

/// Bit t stands for the total t.
type Totals = u128;

#[derive(Clone)]
pub(super) struct EqualSums(pub(super) Vec<Side>);

#[derive(Clone)]
pub(super) struct Side {
    pub(super) constant: i64,
    pub(super) parts: Vec<PartRange>,
}

/// A part of the sum, as places in the propagator's list: cells of one weight that all differ.
#[derive(Clone)]
pub(super) struct PartRange {
    pub(super) cells: Range<usize>,
    pub(super) weight: i64,
}

#[derive(Clone, Default)]
pub(super) struct SumScratch {
    extremes: Vec<Extremes>,
    sides: Vec<Reach>,
    addends: Vec<Addend>,
}

/// The lowest and the highest different digits that the open cells of a part can take.
#[derive(Clone, Copy, Default)]
struct Extremes {
    low: Mask,
    high: Mask,
    /// How much of those two totals is due to the digits having to differ.
    low_push: i64,
    high_push: i64,
}

/// What one side can add up to.
#[derive(Clone, Copy)]
struct Reach {
    least: i64,
    most: i64,
    open: usize,
}

/// One open cell, or two that differ, with the totals that the side reaches before it.
#[derive(Clone)]
struct Addend {
    cell: usize,
    partner: Option<usize>,
    weight: i64,
    before: Totals,
    is_first: bool,
}

impl EqualSums {
    pub(super) fn narrow(&self, digits: &mut [Mask], scratch: &mut SumScratch) -> Deduction {
        scratch.extremes.clear();
        scratch.sides.clear();
        let mut least = i64::MIN;
        let mut most = i64::MAX;
        let mut are_few_open = true;
        for side in &self.0 {
            let reach = side.reach(digits, &mut scratch.extremes)?;
            least = least.max(reach.least);
            most = most.min(reach.most);
            are_few_open &= reach.open <= MOST_OPEN_FOR_TOTALS;
            scratch.sides.push(reach);
        }
        if least > most {
            return Err(Contradiction);
        }
        let mut extremes = scratch.extremes.iter();
        for (side, reach) in self.0.iter().zip(&scratch.sides) {
            for (part, extremes) in side.parts.iter().zip(&mut extremes) {
                let (rise, fall) = match part.weight {
                    1 => (most - reach.least, reach.most - least),
                    weight => ((most - reach.least) / weight, (reach.most - least) / weight),
                };
                extremes.confine(rise, fall, &mut digits[part.cells.clone()]);
            }
        }
        if are_few_open && most < Totals::BITS.into() {
            let common = Totals::MAX << least & Totals::MAX >> (i64::from(Totals::BITS) - 1 - most);
            self.narrow_by_totals(common, digits, scratch)?;
        }
        Ok(())
    }

    fn narrow_by_totals(
        &self,
        mut common: Totals,
        digits: &mut [Mask],
        scratch: &mut SumScratch,
    ) -> Deduction {
        scratch.addends.clear();
        for side in &self.0 {
            let first = scratch.addends.len();
            let known = side.list_addends(digits, &mut scratch.addends)?;
            let mut totals = raised(1, known);
            for (index, addend) in scratch.addends[first..].iter_mut().enumerate() {
                addend.is_first = index == 0;
                addend.before = totals;
                totals = addend.added_to(totals, digits);
            }
            common &= totals;
        }
        if common == 0 {
            return Err(Contradiction);
        }
        let mut wanted = common;
        for addend in scratch.addends.iter().rev() {
            wanted = addend.narrow(wanted, digits);
            if addend.is_first {
                wanted = common;
            }
        }
        Ok(())
    }
}

impl Side {
    /// Also lists the extremes of each part.
    fn reach(
        &self,
        digits: &[Mask],
        all_extremes: &mut Vec<Extremes>,
    ) -> Result<Reach, Contradiction> {
        let mut reach = Reach {
            least: self.constant,
            most: self.constant,
            open: 0,
        };
        for part in &self.parts {
            let cells = &digits[part.cells.clone()];
            let mut pool = Mask::EMPTY;
            let mut placed = Mask::EMPTY;
            for &cell in cells {
                pool |= cell;
                placed |= cell.only_if(!cell.has_several());
            }
            let mut extremes = Extremes::default();
            for &cell in cells {
                let (low, high) = if !cell.has_several() {
                    (cell.lowest(), cell.lowest())
                } else {
                    reach.open += 1;
                    extremes.add(cell, pool - placed)?
                };
                reach.least += part.weight * i64::from(low);
                reach.most += part.weight * i64::from(high);
            }
            all_extremes.push(extremes);
        }
        Ok(reach)
    }

    /// Returns what the constant and the filled cells add up to.
    fn list_addends(
        &self,
        digits: &[Mask],
        addends: &mut Vec<Addend>,
    ) -> Result<i64, Contradiction> {
        let mut known = self.constant;
        for PartRange { cells, weight } in &self.parts {
            let first = addends.len();
            for cell in cells.clone() {
                match addends[first..].last_mut() {
                    _ if digits[cell].is_empty() => return Err(Contradiction),
                    _ if !digits[cell].has_several() => {
                        known += weight * i64::from(digits[cell].lowest())
                    }
                    Some(addend) if addend.partner.is_none() && *weight == 1 => {
                        addend.partner = Some(cell)
                    }
                    _ => addends.push(Addend {
                        cell,
                        partner: None,
                        weight: *weight,
                        before: 0,
                        is_first: false,
                    }),
                }
            }
        }
        Ok(known)
    }
}

impl Extremes {
    /// Gives a cell the first free digit from its lowest up, and from its highest down. Whatever
    /// the order of the cells, no choice of different digits is lower, or higher.
    fn add(&mut self, cell: Mask, pool: Mask) -> Result<(u16, u16), Contradiction> {
        let lowest = cell.lowest();
        let highest = cell.highest();
        let from_lowest = (pool - self.low) & Mask::from_bits(u64::MAX << (lowest - 1));
        let to_highest =
            (pool - self.high) & Mask::from_bits(u64::MAX >> cell.bits().leading_zeros());
        if from_lowest.is_empty() || to_highest.is_empty() {
            return Err(Contradiction);
        }
        let low = from_lowest.lowest();
        let high = to_highest.highest();
        self.low |= Mask::only(low);
        self.high |= Mask::only(high);
        self.low_push += i64::from(low - lowest);
        self.high_push += i64::from(highest - high);
        Ok((low, high))
    }

    /// Keeps the digits with which the part is at most `rise` above its least total, and at most
    /// `fall` below its greatest.
    fn confine(&self, rise: i64, fall: i64, cells: &mut [Mask]) {
        if self.low.is_empty() {
            return;
        }
        let span = i64::from(self.high.highest() - self.low.lowest());
        if rise >= span && fall >= span {
            return;
        }
        let mut above_low = self.low.bits();
        for _ in 0..rise.min(span) {
            above_low |= above_low << 1;
        }
        let mut below_high = self.high.bits();
        for _ in 0..fall.min(span) {
            below_high |= below_high >> 1;
        }
        for cell in cells.iter_mut().filter(|cell| cell.has_several()) {
            let most = i64::from(cell.lowest()) + rise + self.low_push;
            let least = i64::from(cell.highest()) - fall - self.high_push;
            let in_bounds =
                Mask::up_to(most.max(0) as usize) - Mask::up_to(least.max(1) as usize - 1);
            *cell &= Mask::from_bits(above_low & below_high) & in_bounds;
        }
    }
}

impl Addend {
    /// The totals of the addend by itself, before its weight.
    fn totals(&self, digits: &[Mask]) -> Totals {
        let Some(partner) = self.partner else {
            return Totals::from(digits[self.cell].bits()) << 1;
        };
        let mut totals = 0;
        for digit in digits[self.cell].iter() {
            totals |= Totals::from((digits[partner] - Mask::only(digit)).bits()) << (digit + 1);
        }
        totals
    }

    fn added_to(&self, before: Totals, digits: &[Mask]) -> Totals {
        let mut after = 0;
        for total in members(self.totals(digits)).map(i64::from) {
            after |= raised(before, self.weight * total);
        }
        after
    }

    /// Keeps the digits that lead to a `wanted` total. Returns the totals wanted before the addend.
    fn narrow(&self, wanted: Totals, digits: &mut [Mask]) -> Totals {
        let mut useful: Totals = 0;
        let mut wanted_before = 0;
        for total in members(self.totals(digits)).map(i64::from) {
            let starts = self.before & lowered(wanted, self.weight * total);
            useful |= Totals::from(starts != 0) << total;
            wanted_before |= starts;
        }
        let Some(partner) = self.partner else {
            digits[self.cell] = Mask::from_bits((useful >> 1) as u64);
            return wanted_before;
        };
        let mut partners = Mask::EMPTY;
        for digit in digits[self.cell].iter() {
            let with = Mask::from_bits((useful >> (digit + 1)) as u64)
                & (digits[partner] - Mask::only(digit));
            partners |= with;
            if with.is_empty() {
                digits[self.cell] -= Mask::only(digit);
            }
        }
        digits[partner] = partners;
        wanted_before
    }
}

/// Totals that leave the range are lost, and none of them is wanted.
fn raised(totals: Totals, by: i64) -> Totals {
    if by < Totals::BITS.into() {
        totals << by
    } else {
        0
    }
}

fn lowered(totals: Totals, by: i64) -> Totals {
    if by < Totals::BITS.into() {
        totals >> by
    } else {
        0
    }
}
