//! Lists the sets of different digits that have a given sum, as a killer player's table does.

use std::ops::RangeInclusive;

use crate::deduce::tuning::MAX_SETS;
use crate::puzzle::DigitSet;

/// Where sets are hard to find, it gives up after this many steps.
const MAX_STEPS: usize = 100 * MAX_SETS;

/// A set that is being built from the highest digit down.
struct Partial {
    set: DigitSet,
    sum: i64,
    lacking: usize,
    /// How many of the pool's lowest digits can still be chosen.
    free: usize,
}

/// The sets of `count` digits from `pool` whose sum is in range, or `None` if they are too many.
pub(crate) fn with_sum(
    pool: DigitSet,
    count: usize,
    sums: RangeInclusive<i64>,
) -> Option<Vec<DigitSet>> {
    let digits: Vec<u16> = pool.iter().collect();
    let mut sum_of_lowest = vec![0];
    for (index, &digit) in digits.iter().enumerate() {
        sum_of_lowest.push(sum_of_lowest[index] + i64::from(digit));
    }
    let mut sets = Vec::new();
    let mut waiting = vec![Partial {
        set: DigitSet::EMPTY,
        sum: 0,
        lacking: count,
        free: digits.len(),
    }];
    for _ in 0..MAX_STEPS {
        let Some(Partial {
            set,
            sum,
            lacking,
            free,
        }) = waiting.pop()
        else {
            return (sets.len() <= MAX_SETS).then_some(sets);
        };
        if lacking > free {
            continue;
        }
        let least = sum + sum_of_lowest[lacking];
        let most = sum + sum_of_lowest[free] - sum_of_lowest[free - lacking];
        if least > *sums.end() || most < *sums.start() {
            continue;
        }
        if lacking == 0 {
            sets.push(set);
            continue;
        }
        let free = free - 1;
        let digit = digits[free];
        waiting.push(Partial {
            set,
            sum,
            lacking,
            free,
        });
        waiting.push(Partial {
            set: set | DigitSet::only(digit),
            sum: sum + i64::from(digit),
            lacking: lacking - 1,
            free,
        });
    }
    None
}
