//! Sets of digits as bits. They have one fixed size for all grids, so they copy and combine without
//! allocating.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::Shape;

const WORD_BITS: usize = u64::BITS as usize;
const WORDS: usize = Shape::MAX_SIZE / WORD_BITS;

/// A set of digits from 1 to [`Shape::MAX_SIZE`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct DigitSet([u64; WORDS]);

impl DigitSet {
    pub(crate) const EMPTY: Self = Self([0; WORDS]);

    /// The digits from 1 to `size`.
    pub(crate) fn up_to(size: usize) -> Self {
        Self(std::array::from_fn(|word| {
            match size.saturating_sub(word * WORD_BITS) {
                bits @ 0..WORD_BITS => (1 << bits) - 1,
                _ => u64::MAX,
            }
        }))
    }

    pub(crate) fn only(digit: u16) -> Self {
        let mut set = Self::EMPTY;
        set.insert(digit);
        set
    }

    /// The digits up to 64, with digit d as bit d - 1.
    pub(crate) fn first_word(self) -> u64 {
        self.0[0]
    }

    pub(crate) fn from_first_word(word: u64) -> Self {
        let mut set = Self::EMPTY;
        set.0[0] = word;
        set
    }

    pub(crate) fn insert(&mut self, digit: u16) {
        let bit = usize::from(digit - 1);
        self.0[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
    }

    pub(crate) fn remove(&mut self, digit: u16) {
        let bit = usize::from(digit - 1);
        self.0[bit / 64] &= !(1 << (bit % 64));
    }

    pub(crate) fn contains(&self, digit: u16) -> bool {
        let bit = usize::from(digit).wrapping_sub(1);
        self.0
            .get(bit / WORD_BITS)
            .is_some_and(|word| word >> (bit % WORD_BITS) & 1 == 1)
    }

    pub(crate) fn is_empty(&self) -> bool {
        // A fold has no branch for each word, which `all` would.
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub(crate) fn len(&self) -> usize {
        // Most words are empty, and counting bits is slow where it is not one instruction.
        self.0
            .iter()
            .filter(|&&word| word != 0)
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// The digit, if there is exactly one.
    pub(crate) fn single(&self) -> Option<u16> {
        let mut digits = self.iter();
        let first = digits.next()?;
        digits.next().is_none().then_some(first)
    }

    /// The digits in rising order.
    pub(crate) fn iter(&self) -> Digits {
        let words_used = self
            .0
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |last| last + 1);
        Digits {
            set: *self,
            bits: self.0[0],
            word: 0,
            words_used,
        }
    }

    fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| {
            operation(self.0[word], other.0[word])
        }))
    }
}

#[derive(Clone)]
pub(crate) struct Digits {
    set: DigitSet,
    bits: u64,
    word: usize,
    words_used: usize,
}

impl Iterator for Digits {
    type Item = u16;

    fn next(&mut self) -> Option<u16> {
        while self.bits == 0 {
            if self.word + 1 >= self.words_used {
                return None;
            }
            self.word += 1;
            self.bits = self.set.0[self.word];
        }
        let digit = self.word * WORD_BITS + self.bits.trailing_zeros() as usize + 1;
        self.bits &= self.bits - 1;
        Some(digit as u16)
    }
}

impl FromIterator<u16> for DigitSet {
    fn from_iter<I: IntoIterator<Item = u16>>(digits: I) -> Self {
        let mut set = Self::EMPTY;
        for digit in digits {
            set.insert(digit);
        }
        set
    }
}

impl BitAnd for DigitSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl BitOr for DigitSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl BitOrAssign for DigitSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Sub for DigitSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}
