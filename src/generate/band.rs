//! Ranges of ratings. Whole tenths, unlike floats, compare exactly and let a recipe be `Eq`.

use std::ops::RangeInclusive;

/// Keeps a bound such as 2.3, which no float holds exactly, on its own tenth.
const ROUNDING_SLACK: f64 = 1e-6;

/// A range of ratings, in the tenths to which they are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Band {
    low: i32,
    high: i32,
}

impl Band {
    pub(super) const ANY: Self = Self {
        low: 0,
        high: i32::MAX,
    };
    const NONE: Self = Self { low: 1, high: 0 };

    pub(super) fn new(range: RangeInclusive<f64>) -> Self {
        if range.is_empty() {
            return Self::NONE;
        }
        Self {
            low: (range.start() * 10.0 - ROUNDING_SLACK).ceil().max(0.0) as i32,
            high: (range.end() * 10.0 + ROUNDING_SLACK).floor() as i32,
        }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        }
    }

    /// A number that differs from band to band, and is 0 for any rating.
    pub(super) fn number(self) -> u64 {
        (self.low as u64) << 16 ^ (Self::ANY.high ^ self.high) as u64
    }

    pub(super) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(super) fn shortfall(self, rating: f64) -> i64 {
        (i64::from(self.low) - tenths(rating)).max(0)
    }

    pub(super) fn is_exceeded_by(self, rating: f64) -> bool {
        tenths(rating) > i64::from(self.high)
    }
}

fn tenths(rating: f64) -> i64 {
    (rating * 10.0).round() as i64
}
