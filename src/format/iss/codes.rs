//! The arguments that are not plain text: percent-encoding, base 64, bit lists and automata.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::percent_decode_str;

use super::syntax::refuse;
use crate::error::Result;
use crate::names::quoted;
use crate::puzzle::Automaton;

const SEXTET: usize = 6;
const BYTE: usize = 8;
const MAX_CODE_CHARACTERS: usize = 1 << 20;
const MAX_STATES: u32 = 1 << 16;
/// The bits of the form of an automaton's code, and of each field that gives a width.
const FORM_BITS: usize = 2;
const WIDTH_BITS: usize = 4;
const MAX_SYMBOLS: usize = 1 << WIDTH_BITS;
/// ISS loads no larger automaton.
const MAX_WRITTEN_STATES: usize = 4096;

/// Symbol 0 is the first of the values. Moves on symbols beyond the last are left out.
pub(super) fn automaton(code: &str, values: RangeInclusive<u16>) -> Result<Automaton> {
    let mut fields = Fields {
        bytes: bytes(code)?,
        position: 0,
    };
    let form = fields.take(FORM_BITS)?;
    if form > 1 {
        return refuse("the automaton's code is of an unknown form");
    }
    let state_bits = fields.take(WIDTH_BITS)? as usize + 1;
    let symbols = fields.take(WIDTH_BITS)? + 1;
    let symbol_bits = (u32::BITS - (symbols - 1).leading_zeros()) as usize;
    let starts = fields.take(state_bits)?;
    let further_accepting = fields.take(state_bits)?;
    let mut accepting = Vec::new();
    for start in (0..starts).rev() {
        if fields.take(1)? == 1 {
            accepting.push(start);
        }
    }
    accepting.reverse();
    accepting.extend(starts..starts + further_accepting);
    let first_bits = match form {
        0 => fields.take(WIDTH_BITS)? as usize,
        _ => symbols as usize,
    };

    let mut moves = Vec::new();
    let mut state = 0;
    while first_bits > 0 && fields.has(first_bits) {
        let first = fields.take(first_bits)?;
        if first > 0 && state >= MAX_STATES {
            return refuse("the automaton has more states than the limit of 65,536");
        }
        let mut marked = (0..symbols).filter(|symbol| first >> symbol & 1 == 1);
        for _ in 0..if form == 0 { first } else { first.count_ones() } {
            let symbol = match form {
                0 => fields.take(symbol_bits)?,
                _ => marked.next().unwrap_or_default(),
            };
            let target = fields.take(state_bits)?;
            let value = values.start() + symbol as u16;
            if values.contains(&value) {
                moves.push((state, value, target));
            }
        }
        state += 1;
    }
    Automaton::new((0..starts).collect(), accepting, moves)
}

/// The code of an automaton that reads these values. `None` if ISS could not load it.
pub(super) fn automaton_code(automaton: &Automaton, values: RangeInclusive<u16>) -> Option<String> {
    let (starts, accepting) = (automaton.starts(), automaton.accepting());
    let mut moves = automaton.moves().to_vec();
    moves.retain(|(_, value, _)| values.contains(value));
    // The starts come first, and then the other accepting states.
    let others = BTreeSet::from_iter(moves.iter().flat_map(|(from, _, to)| [from, to]));
    let mut numbers = BTreeMap::new();
    for &state in starts.iter().chain(accepting).chain(others) {
        let next = numbers.len();
        numbers.entry(state).or_insert(next);
    }
    let mut states = vec![Vec::new(); numbers.len()];
    for (from, value, to) in &moves {
        states[numbers[from]].push((usize::from(value - values.start()), numbers[to]));
    }
    states.iter_mut().for_each(|moves| moves.sort_unstable());
    let symbols = values.len();
    let count_bits = bits_for(states.iter().map(Vec::len).max()?);
    if starts.is_empty()
        || states.len() > MAX_WRITTEN_STATES
        || symbols.max(count_bits + 1) > MAX_SYMBOLS
    {
        return None;
    }

    let state_bits = bits_for(states.len());
    let has_one_move_a_symbol =
        |moves: &Vec<(usize, _)>| moves.is_sorted_by(|one, next| one.0 < next.0);
    let is_masked = states.iter().all(has_one_move_a_symbol);
    let mut bits = Vec::new();
    let mut push = |number: usize, width: usize| {
        bits.extend((0..width).rev().map(|bit| (number >> bit & 1) as u8));
    };
    push(is_masked.into(), FORM_BITS);
    push(state_bits - 1, WIDTH_BITS);
    push(symbols - 1, WIDTH_BITS);
    push(starts.len(), state_bits);
    push(
        accepting
            .iter()
            .filter(|state| numbers[state] >= starts.len())
            .count(),
        state_bits,
    );
    for start in starts.iter().rev() {
        push(accepting.contains(start).into(), 1);
    }
    if !is_masked {
        push(count_bits, WIDTH_BITS);
    }
    for moves in &states {
        match is_masked {
            true => push(moves.iter().map(|(symbol, _)| 1 << symbol).sum(), symbols),
            false => push(moves.len(), count_bits),
        }
        for &(symbol, target) in moves {
            push(symbol, if is_masked { 0 } else { bits_for(symbols - 1) });
            push(target, state_bits);
        }
    }
    bits.resize(bits.len().next_multiple_of(BYTE), 0);
    let bytes = bits
        .chunks(BYTE)
        .map(|bits| bits.iter().fold(0, |high, bit| high << 1 | bit));
    Some(base64(&Vec::from_iter(bytes)))
}

fn bits_for(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}

/// Bytes that are read as numbers of any width, from the highest bit.
struct Fields {
    bytes: Vec<u8>,
    position: usize,
}

impl Fields {
    fn has(&self, width: usize) -> bool {
        self.position + width <= self.bytes.len() * BYTE
    }

    fn take(&mut self, width: usize) -> Result<u32> {
        if !self.has(width) {
            return refuse("the automaton's code is cut short");
        }
        let mut number = 0;
        for at in self.position..self.position + width {
            let bit = self.bytes[at / BYTE] >> (BYTE - 1 - at % BYTE) & 1;
            number = number << 1 | u32::from(bit);
        }
        self.position += width;
        Ok(number)
    }
}

/// The places of the bits that are set in a bit list, in rising order.
pub(super) fn set_bits(code: &str) -> Result<Vec<usize>> {
    let mut places = Vec::new();
    for (index, sextet) in sextets(code)?.into_iter().enumerate() {
        let bits = (0..SEXTET).filter(|bit| sextet >> bit & 1 == 1);
        places.extend(bits.map(|bit| index * SEXTET + bit));
    }
    Ok(places)
}

pub(super) fn bit_list(bits: &[bool]) -> String {
    let character = |bits: &[bool]| {
        let sextet = bits
            .iter()
            .rev()
            .fold(0, |high, &bit| high << 1 | usize::from(bit));
        &URL_SAFE.as_str()[sextet..=sextet]
    };
    bits.chunks(SEXTET).map(character).collect()
}

pub(super) fn bytes(code: &str) -> Result<Vec<u8>> {
    let count = sextets(code)?.len() * SEXTET / BYTE;
    // A code may end anywhere in a group of four characters, so zeros fill that up.
    let code = code.trim_end_matches('=');
    let filled = code.to_owned() + &"A".repeat(code.len().next_multiple_of(4) - code.len());
    let mut bytes = URL_SAFE_NO_PAD.decode(filled).unwrap_or_default();
    bytes.truncate(count);
    Ok(bytes)
}

pub(super) fn base64(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(bytes)
}

fn sextets(code: &str) -> Result<Vec<usize>> {
    if code.len() > MAX_CODE_CHARACTERS {
        return refuse("its code is longer than the limit of 1 MiB");
    }
    let sextet = |character| match URL_SAFE.as_str().find(character) {
        Some(sextet) => Ok(sextet),
        None => refuse(format!("{} is not base 64", quoted(code))),
    };
    // Some puzzles were published with padding.
    code.trim_end_matches('=').chars().map(sextet).collect()
}

pub(in crate::format) fn percent_decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
