//! Sets of digits as bits. They have a fixed size, so they copy and combine without allocating.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub, SubAssign};

use super::Shape;

const WORD_BITS: usize = u64::BITS as usize;

/// A set of numbers from 1 to 64 times `WORDS`, with d as bit d - 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits<const WORDS: usize>([u64; WORDS]);

/// Holds the digits of any board.
pub(crate) type DigitSet = Bits<{ Shape::MAX_SIZE / WORD_BITS }>;
/// Holds the digits up to 64 in one word, on which propagators spend their time.
pub(crate) type Mask = Bits<1>;

impl<const WORDS: usize> Bits<WORDS> {
    pub(crate) const EMPTY: Self = Self([0; WORDS]);
    pub(crate) const ALL: Self = Self([u64::MAX; WORDS]);
    pub(crate) const WORDS: usize = WORDS;
    pub(crate) const CAPACITY: usize = WORDS * WORD_BITS;

    /// The digits from 1 to `size`, as far as they fit.
    #[inline]
    pub(crate) fn up_to(size: usize) -> Self {
        Self(std::array::from_fn(|word| {
            match size.saturating_sub(word * WORD_BITS) {
                bits @ 0..WORD_BITS => (1 << bits) - 1,
                _ => u64::MAX,
            }
        }))
    }

    #[inline]
    pub(crate) fn only(digit: u16) -> Self {
        let mut set = Self::EMPTY;
        set.insert(digit);
        set
    }

    /// Joins sets of 64 digits each, lowest first, as far as they fit.
    #[inline]
    pub(crate) fn from_masks(masks: &[Mask]) -> Self {
        Self(std::array::from_fn(|word| {
            masks.get(word).map_or(0, |mask| mask.bits())
        }))
    }

    /// The digits up to 64.
    pub(crate) fn mask(self) -> Mask {
        Bits([self.0[0]])
    }

    #[inline]
    pub(crate) fn insert(&mut self, digit: u16) {
        let bit = usize::from(digit - 1);
        self.0[bit / WORD_BITS % WORDS] |= 1 << (bit % WORD_BITS);
    }

    #[inline]
    pub(crate) fn contains(&self, digit: u16) -> bool {
        let bit = usize::from(digit).wrapping_sub(1);
        self.0
            .get(bit / WORD_BITS)
            .is_some_and(|word| word >> (bit % WORD_BITS) & 1 == 1)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        // A fold has no branch for each word, which `all` would.
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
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
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = u16> + Clone + use<WORDS> {
        let words = self.0;
        let last_used = words.iter().rposition(|&word| word != 0).unwrap_or(0);
        let mut word = 0;
        let mut bits = words[0];
        std::iter::from_fn(move || {
            while bits == 0 {
                if word == last_used {
                    return None;
                }
                word += 1;
                bits = words[word];
            }
            let digit = word * WORD_BITS + bits.trailing_zeros() as usize + 1;
            bits &= bits - 1;
            Some(digit as u16)
        })
    }
}

impl Mask {
    #[inline]
    pub(crate) fn from_bits(bits: u64) -> Self {
        Self([bits])
    }

    #[inline]
    pub(crate) fn bits(self) -> u64 {
        self.0[0]
    }

    pub(crate) fn widened(self) -> DigitSet {
        DigitSet::from_masks(&[self])
    }

    #[inline]
    pub(crate) fn has_several(self) -> bool {
        self.bits() & self.bits().wrapping_sub(1) != 0
    }

    /// The set itself or the empty set, with no branch.
    #[inline]
    pub(crate) fn only_if(self, condition: bool) -> Self {
        Self([self.bits() & u64::from(condition).wrapping_neg()])
    }

    /// The set must not be empty.
    #[inline]
    pub(crate) fn lowest(self) -> u16 {
        self.bits().trailing_zeros() as u16 + 1
    }

    #[inline]
    pub(crate) fn highest(self) -> u16 {
        (u64::BITS - self.bits().leading_zeros()) as u16
    }
}

impl<const WORDS: usize> Default for Bits<WORDS> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const WORDS: usize> FromIterator<u16> for Bits<WORDS> {
    fn from_iter<I: IntoIterator<Item = u16>>(digits: I) -> Self {
        let mut set = Self::EMPTY;
        for digit in digits {
            set.insert(digit);
        }
        set
    }
}

macro_rules! set_operators {
    ($($operator:ident $method:ident, $assign:ident $assign_method:ident: $word:expr;)*) => {$(
        impl<const WORDS: usize> $operator for Bits<WORDS> {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                let combine: fn(u64, u64) -> u64 = $word;
                for word in 0..WORDS {
                    self.0[word] = combine(self.0[word], other.0[word]);
                }
                self
            }
        }

        impl<const WORDS: usize> $assign for Bits<WORDS> {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    )*};
}

set_operators! {
    BitAnd bitand, BitAndAssign bitand_assign: |one, other| one & other;
    BitOr bitor, BitOrAssign bitor_assign: |one, other| one | other;
    Sub sub, SubAssign sub_assign: |one, other| one & !other;
}
