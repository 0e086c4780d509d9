//! The state machines of the rules that read cells in sequence.
//!
//! They read digits. Those that need values have a `shift`: a digit is its value plus that.

use super::automaton::Machine;
use super::digit_sets;
use crate::deduce::tuning::MAX_FILLINGS;
use crate::puzzle::DigitSet;

/// Each of these digits occurs, as often as it is listed.
pub(super) struct ContainsAll(pub(super) Vec<u16>);

impl Machine for ContainsAll {
    /// A bit for each entry of the list that has been found.
    type State = u8;

    fn starts(&self) -> Vec<u8> {
        vec![0]
    }

    fn step(&self, found: u8, _: usize, digit: u16) -> Option<u8> {
        for (entry, &wanted) in self.0.iter().enumerate() {
            if wanted == digit && found >> entry & 1 == 0 {
                return Some(found | 1 << entry);
            }
        }
        Some(found)
    }

    fn accepts(&self, found: u8) -> bool {
        found.count_ones() as usize == self.0.len()
    }
}

/// A line whose two ends, which are read first, bound its inner digits.
pub(super) enum Bounded {
    Between,
    Lockout { least_gap: u16 },
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ends {
    low: u16,
    high: u16,
}

impl Machine for Bounded {
    type State = Ends;

    fn starts(&self) -> Vec<Ends> {
        vec![Ends::default()]
    }

    fn step(&self, ends: Ends, position: usize, digit: u16) -> Option<Ends> {
        let Ends { low, high } = ends;
        let both = Ends {
            low: low.min(digit),
            high: high.max(digit),
        };
        match (position, self) {
            (0, _) => Some(Ends {
                low: digit,
                high: digit,
            }),
            (1, Self::Between) => Some(both),
            (1, Self::Lockout { least_gap }) => {
                (both.high - both.low >= *least_gap).then_some(both)
            }
            (_, Self::Between) => (low < digit && digit < high).then_some(ends),
            (_, Self::Lockout { .. }) => (digit < low || high < digit).then_some(ends),
        }
    }

    fn accepts(&self, _: Ends) -> bool {
        true
    }
}

/// Reads a pill whose digits may have several figures, then subtracts the shaft from its number.
pub(super) struct WidePill {
    pub(super) pill_length: usize,
    pub(super) largest_sum: i64,
    pub(super) shift: i64,
}

impl Machine for WidePill {
    /// The number so far, and later what is left of it.
    type State = i64;

    fn starts(&self) -> Vec<i64> {
        vec![0]
    }

    fn step(&self, number: i64, position: usize, digit: u16) -> Option<i64> {
        let value = i64::from(digit) - self.shift;
        let next = if position < self.pill_length {
            number * 10_i64.pow(value.max(1).ilog10() + 1) + value
        } else {
            number - value
        };
        (0..=self.largest_sum).contains(&next).then_some(next)
    }

    fn accepts(&self, left: i64) -> bool {
        left == 0
    }
}

pub(super) struct Sandwich {
    size: u16,
    total: i64,
    shift: i64,
    /// The sets of digits that can be the filling, if they are few.
    fillings: Option<Vec<DigitSet>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Crusts {
    Neither,
    /// This one has been read, so the filling comes next.
    One(u16),
    Both,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SandwichState {
    crusts: Crusts,
    /// Which of the possible fillings this is.
    filling: usize,
    /// How many of its digits have been read or, where fillings are not listed, their sum.
    progress: i64,
}

impl Sandwich {
    pub(super) fn new(size: usize, total: i64, shift: i64) -> Self {
        Self {
            size: size as u16,
            total,
            shift,
            fillings: Self::few_fillings(size, total, shift),
        }
    }

    fn few_fillings(size: usize, total: i64, shift: i64) -> Option<Vec<DigitSet>> {
        let pool = (2..size as u16).collect();
        let mut fillings = Vec::new();
        for count in 0..size - 1 {
            let total = total + count as i64 * shift;
            fillings.extend(digit_sets::with_sum(pool, count, total..=total)?);
        }
        (fillings.len() <= MAX_FILLINGS).then_some(fillings)
    }
}

impl Machine for Sandwich {
    type State = SandwichState;

    fn starts(&self) -> Vec<SandwichState> {
        let count = self.fillings.as_ref().map_or(1, Vec::len);
        let start = |filling| SandwichState {
            crusts: Crusts::Neither,
            filling,
            progress: 0,
        };
        (0..count).map(start).collect()
    }

    fn step(&self, state: SandwichState, _: usize, digit: u16) -> Option<SandwichState> {
        let filling = self.fillings.as_ref().map(|sets| sets[state.filling]);
        let (gain, goal) = match filling {
            Some(set) => (1, set.len() as i64),
            None => (i64::from(digit) - self.shift, self.total),
        };
        let is_crust = digit == 1 || digit == self.size;
        match state.crusts {
            Crusts::Neither | Crusts::Both if !is_crust => filling
                .is_none_or(|set| !set.contains(digit))
                .then_some(state),
            Crusts::One(_) if !is_crust => {
                let progress = state.progress + gain;
                let fits = progress <= goal && filling.is_none_or(|set| set.contains(digit));
                fits.then_some(SandwichState { progress, ..state })
            }
            Crusts::Neither => Some(SandwichState {
                crusts: Crusts::One(digit),
                ..state
            }),
            Crusts::One(first) if first != digit && state.progress == goal => Some(SandwichState {
                crusts: Crusts::Both,
                progress: 0,
                ..state
            }),
            Crusts::One(_) | Crusts::Both => None,
        }
    }

    fn accepts(&self, state: SandwichState) -> bool {
        state.crusts == Crusts::Both
    }
}

pub(super) struct XSum {
    pub(super) total: i64,
    pub(super) shift: i64,
    pub(super) length: usize,
    pub(super) are_distinct: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct XSumState {
    /// The first value.
    count: i64,
    /// What is left of the total.
    left: i64,
}

impl Machine for XSum {
    type State = XSumState;

    fn starts(&self) -> Vec<XSumState> {
        vec![XSumState::default()]
    }

    fn step(&self, state: XSumState, position: usize, digit: u16) -> Option<XSumState> {
        let value = i64::from(digit) - self.shift;
        if position == 0 {
            let first = XSumState {
                count: value,
                left: self.total - value,
            };
            return (1..=self.length as i64).contains(&value).then_some(first);
        }
        if value == state.count && self.are_distinct {
            return None;
        }
        if position as i64 >= state.count {
            return (state.left == 0).then_some(state);
        }
        let left = state.left - value;
        (left >= 0).then_some(XSumState { left, ..state })
    }

    fn accepts(&self, state: XSumState) -> bool {
        state.left == 0
    }
}

pub(super) struct Skyscraper {
    pub(super) visible: u32,
    pub(super) shift: i64,
    /// The largest digit, if the line holds every digit.
    pub(super) house_size: Option<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Skyline {
    tallest: u16,
    seen: u32,
}

impl Machine for Skyscraper {
    type State = Skyline;

    fn starts(&self) -> Vec<Skyline> {
        // The value 0 is never seen.
        vec![Skyline {
            tallest: self.shift as u16,
            seen: 0,
        }]
    }

    fn step(&self, skyline: Skyline, position: usize, digit: u16) -> Option<Skyline> {
        let next = if digit > skyline.tallest {
            Skyline {
                tallest: digit,
                seen: skyline.seen + 1,
            }
        } else {
            skyline
        };
        // The tallest of k different digits is at least k.
        let repeats =
            usize::from(next.tallest) <= position || skyline.seen > 0 && digit == skyline.tallest;
        (next.seen <= self.visible && !(repeats && self.house_size.is_some())).then_some(next)
    }

    fn accepts(&self, skyline: Skyline) -> bool {
        self.house_size.is_none_or(|size| skyline.tallest == size) && skyline.seen == self.visible
    }
}
