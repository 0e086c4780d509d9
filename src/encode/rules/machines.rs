//! The automata of the rules that read cells in sequence.

use super::constraint::{Automaton, State};
use super::digit_sets;
use crate::puzzle::DigitSet;

const MAX_FILLINGS: usize = 40;

/// The state marks which entries of the list have been found.
pub(super) fn contains_all(wanted: Vec<u16>) -> Automaton {
    let all = (1 << wanted.len()) - 1;
    let step = move |[found, ..]: State, _, digit| {
        let entry = (0..wanted.len())
            .find(|&entry| found >> entry & 1 == 0 && i64::from(wanted[entry]) == digit);
        Some([found | entry.map_or(0, |entry| 1 << entry), 0, 0])
    };
    Automaton::new(step, move |[found, ..]| found == all)
}

/// Reads the two ends first, and keeps them as the state, lower one first.
fn with_ends(
    ends_fit: impl Fn(State) -> bool + 'static,
    inner_fits: fn(State, i64) -> bool,
) -> Automaton {
    let step = move |ends @ [low, ..]: State, position, digit| match position {
        0 => Some([digit, digit, 0]),
        1 => Some([low.min(digit), low.max(digit), 0]).filter(|&ends| ends_fit(ends)),
        _ => inner_fits(ends, digit).then_some(ends),
    };
    Automaton::new(step, |_| true)
}

pub(super) fn between() -> Automaton {
    with_ends(
        |_| true,
        |[low, high, _], digit| low < digit && digit < high,
    )
}

pub(super) fn lockout(gap: i64) -> Automaton {
    with_ends(
        move |[low, high, _]| high - low >= gap,
        |[low, high, _], digit| !(low..=high).contains(&digit),
    )
}

/// Reads a pill whose digits may have several figures, then subtracts the shaft from its number.
pub(super) fn wide_pill(pill_length: usize, largest_sum: i64) -> Automaton {
    let step = move |[number, ..]: State, position, digit: i64| {
        let next = if position < pill_length {
            number * 10_i64.pow(digit.ilog10() + 1) + digit
        } else {
            number - digit
        };
        (0..=largest_sum).contains(&next).then_some([next, 0, 0])
    };
    Automaton::new(step, |[left, ..]| left == 0)
}

/// The state is the crusts seen (1 for the 1, 2 for the N), then the filling: if its possible sets of
/// digits are few, which one it is and how many of those have been read; otherwise its sum so far.
pub(super) fn sandwich(size: usize, total: i64) -> Automaton {
    const BOTH: i64 = 3;
    let pool: DigitSet = (2..size as u16).collect();
    let fillings: Vec<Option<Vec<DigitSet>>> = (0..size - 1)
        .map(|count| digit_sets::with_sum(pool, count, total..=total))
        .collect();
    let fillings = fillings
        .into_iter()
        .collect::<Option<Vec<_>>>()
        .map(|sets| sets.concat())
        .filter(|sets| sets.len() <= MAX_FILLINGS);
    let starts: Vec<State> = (0..fillings.as_ref().map_or(1, Vec::len))
        .map(|index| [0, index as i64, 0])
        .collect();
    let step = move |[crusts, index, read]: State, _, digit| {
        let filling = fillings.as_ref().map(|sets| &sets[index as usize]);
        let (gain, goal) = filling.map_or((digit, total), |set| (1, set.len() as i64));
        let belongs = filling.map(|set| set.contains(digit as u16));
        let crust = i64::from(digit == 1) + 2 * i64::from(digit == size as i64);
        match (crusts, crust) {
            (0 | BOTH, 0) => (belongs != Some(true)).then_some([crusts, index, 0]),
            (_, 0) => (belongs != Some(false) && read + gain <= goal).then_some([
                crusts,
                index,
                read + gain,
            ]),
            (0, _) => Some([crust, index, 0]),
            _ => (crusts & crust == 0 && read == goal).then_some([BOTH, index, 0]),
        }
    };
    Automaton {
        starts,
        ..Automaton::new(step, |[crusts, ..]| crusts == BOTH)
    }
}

/// The state is the first digit and what is left of the total.
pub(super) fn x_sum(total: i64) -> Automaton {
    let step = move |[count, left, _]: State, position, digit| match position {
        0 => Some([digit, total - digit, 0]),
        _ if digit == count => None,
        _ if (position as i64) < count => (digit <= left).then_some([count, left - digit, 0]),
        _ => (left == 0).then_some([count, 0, 0]),
    };
    Automaton::new(step, |[_, left, _]| left == 0)
}

/// The state is the tallest digit and the number seen. The tallest of k different digits is at least k.
pub(super) fn skyscraper(size: i64, visible: i64) -> Automaton {
    let step = move |[tallest, seen, _]: State, position, digit| {
        let next = if digit > tallest {
            [digit, seen + 1, 0]
        } else {
            [tallest, seen, 0]
        };
        (digit != tallest && next[0] > position as i64 && next[1] <= visible).then_some(next)
    };
    Automaton::new(step, move |[tallest, seen, _]| {
        tallest == size && seen == visible
    })
}
