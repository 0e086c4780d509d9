//! A set of digits in one word, with digit d as bit d - 1. Propagation spends its time on these.

use crate::puzzle::DigitSet;

pub(crate) type Mask = u64;

pub(crate) const MAX_DIGIT: usize = Mask::BITS as usize;

pub(crate) fn only(digit: u16) -> Mask {
    1 << (digit - 1)
}

/// The digits from 1 to `highest`, which may be out of range on either side.
pub(crate) fn up_to(highest: i64) -> Mask {
    match highest {
        ..=0 => 0,
        1..64 => (1 << highest) - 1,
        _ => Mask::MAX,
    }
}

/// Also true of the empty set.
pub(crate) fn is_single(mask: Mask) -> bool {
    mask & mask.wrapping_sub(1) == 0
}

pub(crate) fn lowest(mask: Mask) -> u16 {
    mask.trailing_zeros() as u16 + 1
}

pub(crate) fn highest(mask: Mask) -> u16 {
    (Mask::BITS - mask.leading_zeros()) as u16
}

/// The digits in rising order.
pub(crate) fn digits(mut mask: Mask) -> impl Iterator<Item = u16> {
    std::iter::from_fn(move || {
        let digit = (mask != 0).then(|| lowest(mask));
        mask &= mask.wrapping_sub(1);
        digit
    })
}

pub(crate) fn of_set(set: DigitSet) -> Mask {
    set.first_word()
}

pub(crate) fn to_set(mask: Mask) -> DigitSet {
    DigitSet::from_first_word(mask)
}
