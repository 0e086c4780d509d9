//! X-sums and sandwiches as lists of patterns, which is how people reason about them: how far the
//! sum reaches, and which digits make it.

use super::digit_sets;
use crate::puzzle::DigitSet;

/// A clue with more ways to be met, or in a larger grid, is an automaton instead.
const MAX_PATTERNS: usize = 300;
const LARGEST_GRID: usize = 16;

/// The digits that each cell of a line may hold.
pub(crate) type Pattern = Vec<DigitSet>;

pub(super) fn x_sum(size: usize, total: i64) -> Option<Vec<Pattern>> {
    let mut patterns = Vec::new();
    for count in 1..=size {
        let first = DigitSet::only(count as u16);
        let pool = DigitSet::up_to(size) - first;
        let rest = total - count as i64;
        for added in digit_sets::with_sum(pool, count - 1, rest..=rest)? {
            let mut pattern = vec![pool - added; size];
            pattern[0] = first;
            pattern[1..count].fill(added);
            patterns.push(pattern);
        }
        if patterns.len() > MAX_PATTERNS || size > LARGEST_GRID {
            return None;
        }
    }
    Some(patterns)
}

pub(super) fn sandwich(size: usize, total: i64) -> Option<Vec<Pattern>> {
    let crusts = DigitSet::only(1) | DigitSet::only(size as u16);
    let pool = DigitSet::up_to(size) - crusts;
    let mut patterns = Vec::new();
    for count in 0..size - 1 {
        if patterns.len() > MAX_PATTERNS || size > LARGEST_GRID {
            return None;
        }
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
