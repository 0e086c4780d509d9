//! The arguments that are not plain text: percent-encoding, base 64, bit lists and automata.

use std::ops::RangeInclusive;

use super::syntax::{quoted, refuse};
use crate::error::Result;
use crate::puzzle::Automaton;

const SEXTET: usize = 6;
const BYTE: usize = 8;
const MAX_CODE_CHARACTERS: usize = 1 << 20;
const MAX_STATES: u32 = 1 << 16;
/// The bits of the form of an automaton's code, and of each field that gives a width.
const FORM_BITS: usize = 2;
const WIDTH_BITS: usize = 4;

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

pub(super) fn bytes(code: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let (mut waiting, mut width) = (0_u32, 0);
    for sextet in sextets(code)? {
        waiting = waiting << SEXTET | u32::from(sextet);
        width += SEXTET;
        if width >= BYTE {
            width -= BYTE;
            bytes.push((waiting >> width) as u8);
        }
    }
    Ok(bytes)
}

fn sextets(code: &str) -> Result<Vec<u8>> {
    if code.len() > MAX_CODE_CHARACTERS {
        return refuse("its code is longer than the limit of 1 MiB");
    }
    let sextet = |byte| match byte {
        b'A'..=b'Z' => Ok(byte - b'A'),
        b'a'..=b'z' => Ok(byte - b'a' + 26),
        b'0'..=b'9' => Ok(byte - b'0' + 52),
        b'-' => Ok(62),
        b'_' => Ok(63),
        _ => refuse(format!("{} is not base 64", quoted(code))),
    };
    // Some puzzles were published with padding.
    code.trim_end_matches('=').bytes().map(sextet).collect()
}

/// A `%` without its two figures stays as it is.
pub(in crate::format) fn percent_decoded(text: &str) -> String {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    let figure = |byte: &u8| char::from(*byte).to_digit(16);
    while let [first, others @ ..] = rest {
        let figures = [0, 1].map(|index| others.get(index).and_then(figure));
        if let (b'%', [Some(high), Some(low)]) = (first, figures) {
            bytes.push((high * 16 + low) as u8);
            rest = &others[2..];
        } else {
            bytes.push(*first);
            rest = others;
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
