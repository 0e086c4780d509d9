//! The bitboard itself: a set of cells whose operators work on all three bands at once.

use std::ops::{Add, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, Not, Shl, Shr, Sub};

/// A set of cells of a 9x9: one word for each band, with its three rows in 27 bits.
///
/// A fourth word repeats the first. That lets the compiler use one vector instruction for each
/// operation, on any processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(16))]
pub(super) struct Cells([u32; 4]);

impl Cells {
    pub(super) const NONE: Self = Self::in_each_band(0);
    pub(super) const ALL: Self = Self::in_each_band(0o777_777_777);

    pub(super) const fn in_each_band(bits: u32) -> Self {
        Self([bits; 4])
    }

    pub(super) fn from_bands([top, middle, bottom]: [u32; 3]) -> Self {
        Self([top, middle, bottom, top])
    }

    /// `cell` counts row by row.
    pub(super) fn only(cell: usize) -> Self {
        Self::from_bands([0, 1, 2].map(|band| u32::from(cell / 27 == band) << (cell % 27)))
    }

    pub(super) fn bands(self) -> [u32; 3] {
        [self.0[0], self.0[1], self.0[2]]
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::NONE
    }

    /// The cells in rising order.
    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        let mut bits =
            u128::from(self.0[0]) | u128::from(self.0[1]) << 27 | u128::from(self.0[2]) << 54;
        std::iter::from_fn(move || {
            let cell = (bits != 0).then(|| bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            cell
        })
    }

    /// Each band takes the bits of the band below it, and the last those of the first.
    pub(super) fn next_band(self) -> Self {
        Self([self.0[1], self.0[2], self.0[0], self.0[1]])
    }

    /// All bits of each band that has none.
    pub(super) fn empty_bands(self) -> Self {
        Self(self.0.map(|bits| if bits == 0 { u32::MAX } else { 0 }))
    }
}

macro_rules! for_each_band {
    ($($operator:ident $method:ident $other:ty: $word:expr;)*) => {$(
        impl $operator<$other> for Cells {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: $other) -> Self {
                let word: fn(u32, $other, usize) -> u32 = $word;
                Self([0, 1, 2, 3].map(|band| word(self.0[band], other, band)))
            }
        }
    )*};
}

for_each_band! {
    BitAnd bitand Cells: |bits, other, band| bits & other.0[band];
    BitOr bitor Cells: |bits, other, band| bits | other.0[band];
    BitXor bitxor Cells: |bits, other, band| bits ^ other.0[band];
    Add add Cells: |bits, other, band| bits.wrapping_add(other.0[band]);
    Sub sub Cells: |bits, other, band| bits.wrapping_sub(other.0[band]);
    Shl shl u32: |bits, places, _| bits << places;
    Shr shr u32: |bits, places, _| bits >> places;
}

impl Not for Cells {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self::in_each_band(u32::MAX)
    }
}

impl BitAndAssign for Cells {
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}

impl BitOrAssign for Cells {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}
