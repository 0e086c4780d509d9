//! X-sums and sandwiches as lists of patterns, which is how people reason about them: how far the
//! sum reaches, and which digits make it.

use super::digit_sets;
use crate::deduce::tuning::{MAX_PATTERNS, MOST_VALUES_FOR_PATTERNS};
use crate::puzzle::DigitSet;

/// The digits that each cell of a line may hold.
pub(crate) type Pattern = Vec<DigitSet>;

/// A digit is its value plus `shift`.
pub(super) fn x_sum(size: usize, total: i64, shift: i64) -> Option<Vec<Pattern>> {
    let mut patterns = Vec::new();
    for count in 1..=size - shift as usize {
        let first = DigitSet::only((count as i64 + shift) as u16);
        let pool = DigitSet::up_to(size) - first;
        let rest = total - count as i64 + (count as i64 - 1) * shift;
        for added in digit_sets::with_sum(pool, count - 1, rest..=rest)? {
            let mut pattern = vec![pool - added; size];
            pattern[0] = first;
            pattern[1..count].fill(added);
            patterns.push(pattern);
        }
        if patterns.len() > MAX_PATTERNS || size > MOST_VALUES_FOR_PATTERNS {
            return None;
        }
    }
    Some(patterns)
}

pub(super) fn sandwich(size: usize, total: i64, shift: i64) -> Option<Vec<Pattern>> {
    let crusts = DigitSet::only(1) | DigitSet::only(size as u16);
    let pool = DigitSet::up_to(size) - crusts;
    let mut patterns = Vec::new();
    for count in 0..size - 1 {
        if patterns.len() > MAX_PATTERNS || size > MOST_VALUES_FOR_PATTERNS {
            return None;
        }
        let total = total + count as i64 * shift;
        for filling in digit_sets::with_sum(pool, count, total..=total)? {
            for start in 0..size - 1 - count {
                let mut pattern = vec![pool - filling; size];
                pattern[start..start + count + 2].fill(crusts);
                pattern[start + 1..start + count + 1].fill(filling);
                patterns.push(pattern);
            }
        }
    }
    Some(patterns)
}
