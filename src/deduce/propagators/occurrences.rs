//! How often each digit may occur among some cells, as a propagator. The counts add up to the number
//! of cells, and a digit occurs at most once in a row, a column or a region.

use super::members;
use crate::deduce::{Contradiction, Deduction};
use crate::puzzle::Mask;

/// Bit i stands for the i-th cell, or for the count i.
type Flags = u128;

#[derive(Clone)]
pub(super) struct Occurrences {
    pub(super) allowed: Vec<Flags>,
    /// Three ways to cut the cells into parts that differ.
    pub(super) partitions: [Vec<Flags>; 3],
}

impl Occurrences {
    pub(super) fn narrow(&self, digits: &mut [Mask]) -> Deduction {
        let size = self.allowed.len();
        let mut places: Vec<Flags> = vec![0; size];
        let mut filled: Flags = 0;
        for (at, cell) in digits.iter().enumerate() {
            cell.iter()
                .for_each(|digit| places[usize::from(digit) - 1] |= 1 << at);
            filled |= Flags::from(!cell.has_several()) << at;
        }
        let parts_with = |partition: &[Flags], places: Flags| {
            partition.iter().filter(|&part| part & places != 0).count() as u32
        };
        // For each digit, its counts, and the totals that the digits before it can reach.
        let (mut counts, mut reached) = (Vec::new(), 1);
        for (&allowed, &places) in self.allowed.iter().zip(&places) {
            let most = self
                .partitions
                .iter()
                .map(|partition| parts_with(partition, places))
                .min()
                .unwrap_or(0);
            let own = allowed
                & Flags::MAX << (places & filled).count_ones()
                & Flags::MAX >> (Flags::BITS - 1 - most);
            counts.push((own, reached));
            reached = members(own).fold(0, |totals, count| totals | reached << count);
        }
        let mut wanted: Flags = 1 << digits.len();
        for (index, &(own, before)) in counts.iter().enumerate().rev() {
            let useful = members(own).filter(|&count| wanted >> count & before != 0);
            let (least, most) = useful
                .clone()
                .min()
                .zip(useful.clone().max())
                .ok_or(Contradiction)?;
            wanted = useful.fold(0, |earlier, count| earlier | wanted >> count);
            let (digit, places) = (Mask::only(index as u16 + 1), places[index]);
            if most == (places & filled).count_ones() {
                members(places & !filled).for_each(|at| digits[at as usize] -= digit);
            }
            for partition in self
                .partitions
                .iter()
                .filter(|partition| parts_with(partition, places) == least)
            {
                for only in partition
                    .iter()
                    .map(|part| part & places)
                    .filter(|part| part.is_power_of_two())
                {
                    digits[only.trailing_zeros() as usize] &= digit;
                }
            }
        }
        Ok(())
    }
}
