//! The coded arguments of the general items: a table of pairs, and an automaton.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const BITS_PER_CHARACTER: usize = 6;
/// ISS loads no larger automaton.
const MAX_STATES: usize = 4096;
/// Before equal states are merged.
const MAX_VISITED_STATES: usize = 200_000;
/// The width of a number in a code is itself written in four bits.
const MAX_FIELD_BITS: usize = 16;
/// The form of code in which each state has a mask of the symbols that it moves on.
const MASKED_FORM: usize = 1;

/// An automaton as the notation numbers it: first the starts, and then the other accepting states.
pub(super) struct Machine {
    /// For each start, whether it accepts.
    pub(super) starts: Vec<bool>,
    pub(super) accepting: usize,
    /// The symbols and targets of each state. Symbol 0 is the lowest value.
    pub(super) moves: Vec<Vec<(usize, usize)>>,
}

impl Machine {
    /// The smallest machine that reads `length` values as `step` does, which is also told the
    /// position. `None` if it is too large.
    pub(super) fn unrolled<S: Ord + Clone>(
        length: usize,
        values: RangeInclusive<u16>,
        start: S,
        step: impl Fn(usize, &S, i64) -> Option<S>,
        accepts: impl Fn(&S) -> bool,
    ) -> Option<Self> {
        let mut states = vec![start];
        let mut layers = Vec::new();
        let mut visited = 0;
        for position in 0..length {
            let mut numbers = BTreeMap::new();
            let mut next_states = Vec::new();
            let mut layer = Vec::new();
            for state in &states {
                let mut moves = Vec::new();
                for (symbol, value) in values.clone().enumerate() {
                    if let Some(next) = step(position, state, value.into()) {
                        let number = numbers.entry(next).or_insert_with_key(|next: &S| {
                            next_states.push(next.clone());
                            next_states.len() - 1
                        });
                        moves.push((symbol, *number));
                    }
                }
                layer.push(moves);
            }
            visited += next_states.len();
            if visited > MAX_VISITED_STATES {
                return None;
            }
            layers.push(layer);
            states = next_states;
        }
        let machine = Self::merged(layers, states.iter().map(accepts).collect());
        (machine.moves.len() <= MAX_STATES).then_some(machine)
    }

    /// From the last layer back, drops the states that lead nowhere, and merges equal ones.
    fn merged(layers: Vec<Vec<Vec<(usize, usize)>>>, accepted: Vec<bool>) -> Self {
        const END: usize = 1;
        let mut all = vec![Vec::new(); END + 1];
        let mut known = BTreeMap::new();
        let mut targets = Vec::from_iter(accepted.iter().map(|is_so| is_so.then_some(END)));
        for (position, layer) in layers.into_iter().enumerate().rev() {
            let mut numbers = Vec::new();
            for moves in layer {
                let renumbered = |&(symbol, next): &(usize, usize)| Some((symbol, targets[next]?));
                let moves: Vec<_> = moves.iter().filter_map(renumbered).collect();
                if position == 0 {
                    all[0] = moves;
                } else if moves.is_empty() {
                    numbers.push(None);
                } else {
                    let number = known.entry(moves).or_insert_with_key(|moves: &Vec<_>| {
                        all.push(moves.clone());
                        all.len() - 1
                    });
                    numbers.push(Some(*number));
                }
            }
            targets = numbers;
        }
        Self {
            starts: vec![false],
            accepting: 1,
            moves: all,
        }
    }

    pub(super) fn fits_a_code(&self) -> bool {
        let is_countable = |moves: &Vec<_>| bits_for(moves.len()) < MAX_FIELD_BITS;
        bits_for(self.moves.len()) <= MAX_FIELD_BITS && self.moves.iter().all(is_countable)
    }

    /// The first argument of an `NFA`.
    pub(super) fn code(&self) -> String {
        if self.starts.is_empty() {
            return String::new();
        }
        let all_moves = || self.moves.iter().flatten();
        let symbols = all_moves().map(|(symbol, _)| symbol + 1).max().unwrap_or(1);
        let state_bits = bits_for(self.moves.len());
        let count_bits = bits_for(self.moves.iter().map(Vec::len).max().unwrap_or(0));
        let is_masked = self
            .moves
            .iter()
            .all(|moves| moves.is_sorted_by(|(symbol, _), (next, _)| symbol < next));
        let mut bits = Vec::new();
        let mut push = |number: usize, width: usize| {
            bits.extend((0..width).rev().map(|bit| number >> bit & 1 == 1));
        };
        push(if is_masked { MASKED_FORM } else { 0 }, 2);
        push(state_bits - 1, 4);
        push(symbols - 1, 4);
        push(self.starts.len(), state_bits);
        push(self.accepting, state_bits);
        for &accepts in self.starts.iter().rev() {
            push(accepts.into(), 1);
        }
        if !is_masked {
            push(count_bits, 4);
        }
        for moves in &self.moves {
            if is_masked {
                push(moves.iter().map(|(symbol, _)| 1 << symbol).sum(), symbols);
            } else {
                push(moves.len(), count_bits);
            }
            for &(symbol, target) in moves {
                if !is_masked {
                    push(symbol, bits_for(symbols - 1));
                }
                push(target, state_bits);
            }
        }
        bits.resize(bits.len().next_multiple_of(8), false);
        base64(bits)
    }
}

/// The first argument of a `Pair`.
pub(super) fn pair_key(values: RangeInclusive<u16>, allows: impl Fn(i64, i64) -> bool) -> String {
    let mut bits = Vec::new();
    for one in values.clone() {
        bits.extend(values.clone().map(|next| allows(one.into(), next.into())));
    }
    bits.resize(bits.len().next_multiple_of(BITS_PER_CHARACTER), false);
    for group in bits.chunks_mut(BITS_PER_CHARACTER) {
        group.reverse();
    }
    base64(bits)
}

pub(super) fn text_in_base64(text: &str) -> String {
    let bits_of = |byte: u8| (0..8).rev().map(move |bit| byte >> bit & 1 == 1);
    base64(text.bytes().flat_map(bits_of).collect())
}

/// Leaves no character that parts items, arguments or names, and no white space.
pub(super) fn percent_encoded(text: &str, plain: &[u8]) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || plain.contains(&byte) {
            encoded.push(byte.into());
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}

/// The highest bit of each character comes first.
fn base64(mut bits: Vec<bool>) -> String {
    bits.resize(bits.len().next_multiple_of(BITS_PER_CHARACTER), false);
    let character = |group: &[bool]| {
        let number = group
            .iter()
            .fold(0, |high, &bit| 2 * high + usize::from(bit));
        char::from(BASE64[number])
    };
    bits.chunks(BITS_PER_CHARACTER).map(character).collect()
}

fn bits_for(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}
