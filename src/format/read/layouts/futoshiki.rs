//! A futoshiki with its signs drawn between the cells, or in two blocks under the givens. The point
//! of a sign is at the smaller digit.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::item::{Extra, Item};
use crate::format::read::latin_square::{Parts, SIZES};
use crate::format::text::Text;
use crate::puzzle::Cell;

pub(super) const DRAWN: Layout = Layout {
    formats: &["grid", "futoshiki"],
    takes: takes_drawn,
    read: read_drawn,
};
pub(super) const SIGN_BLOCKS: Layout = Layout {
    formats: &["grid", "futoshiki"],
    takes: takes_blocks,
    read: read_blocks,
};

const SIGNS: [char; 7] = ['<', '>', '^', '∧', 'v', 'V', '∨'];
const BLANKS: [char; 4] = ['.', '0', '_', '-'];
/// The widest row with generous padding.
const LONGEST_LINE: usize = 128;

/// A cell of a row, with the column of its last character and the sign before it.
struct Slot {
    digit: u16,
    column: usize,
    sign: Option<char>,
}

/// `first` is the left or upper cell.
fn ordered(sign: char, first: Cell, second: Cell) -> [Cell; 2] {
    match sign {
        '<' | '^' | '∧' => [first, second],
        _ => [second, first],
    }
}

pub(super) fn is_frame(line: &str) -> bool {
    let line = line.trim();
    line.starts_with('+') && line.bytes().all(|byte| matches!(byte, b'+' | b'-'))
}

/// The line with spaces in place of the sides of a frame.
fn unframed(line: &str) -> String {
    line.trim_end().trim_end_matches('|').replacen(
        '|',
        " ",
        usize::from(line.trim_start().starts_with('|')),
    )
}

/// Cells with spaces or a sign between them.
fn row_in(line: &str) -> Option<Vec<Slot>> {
    let mut slots: Vec<Slot> = Vec::new();
    let (mut sign, mut previous) = (None, ' ');
    for (column, character) in line.chars().enumerate() {
        let digit = character.to_digit(10).map(|digit| digit as u16);
        match (character, slots.last_mut(), digit) {
            (' ' | '\t', ..) => {}
            ('<' | '>', Some(_), _) if sign.is_none() => sign = Some(character),
            (_, Some(slot), Some(digit)) if previous == '1' && slot.digit == 1 && digit <= 5 => {
                (slot.digit, slot.column) = (10 + digit, column);
            }
            _ if " \t<>".contains(previous) && (digit.is_some() || BLANKS.contains(&character)) => {
                slots.push(Slot {
                    digit: digit.unwrap_or(0),
                    column,
                    sign: sign.take(),
                });
            }
            _ => return None,
        }
        previous = character;
    }
    (sign.is_none() && SIZES.contains(&slots.len())).then_some(slots)
}

fn is_lane(line: &str) -> bool {
    line.chars()
        .all(|c| c.is_whitespace() || SIGNS[2..].contains(&c))
}

fn takes_drawn(piece: Option<&Text>, line: &str) -> Extent {
    if line.len() > LONGEST_LINE {
        return Extent::Before;
    }
    let Some(piece) = piece.map(Text::as_str) else {
        return Extent::opens_if(
            is_frame(line) || line.contains([' ', '<', '>']) && row_in(line).is_some(),
        );
    };
    let has_frame = piece.trim_start().starts_with('+');
    let last = piece.rsplit('\n').next().unwrap_or_default();
    let (line, last) = match has_frame {
        true if is_frame(line) => return Extent::With,
        true => (unframed(line), unframed(last)),
        false => (line.into(), last.into()),
    };
    if is_lane(&line) {
        return Extent::goes_on_if(row_in(&last).is_some());
    }
    let may_follow =
        is_lane(&last) || is_frame(&last) || piece.contains(SIGNS) || line.contains(SIGNS);
    let Some(row) = may_follow.then(|| row_in(&line)).flatten() else {
        return Extent::Before;
    };
    let rows = 1 + piece
        .lines()
        .filter(|line| row_in(&unframed(line)).is_some())
        .count();
    match rows > *SIZES.end() {
        true => Extent::Before,
        false => Extent::ends_if(!has_frame && rows >= row.len()),
    }
}

fn read_drawn(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let text = piece.as_str();
    text.find(SIGNS)?;
    Some(vec![Parts::item(
        drawn(text),
        "futoshiki",
        piece.place_of(text),
        context.options,
    )])
}

fn drawn(text: &str) -> Result<Parts, String> {
    let mut parts = Parts::default();
    let mut rows: Vec<Vec<Slot>> = Vec::new();
    for line in text.lines().filter(|line| !is_frame(line)).map(unframed) {
        let row = rows.len();
        if let Some(slots) = row_in(&line) {
            for (column, slot) in slots.iter().enumerate() {
                let cells =
                    |sign| ordered(sign, Cell::new(row, column - 1), Cell::new(row, column));
                parts.signs.extend(slot.sign.map(cells));
                parts.givens.push(slot.digit);
            }
            rows.push(slots);
            continue;
        }
        for (at, sign) in line.chars().enumerate().filter(|(_, c)| SIGNS.contains(c)) {
            let is_above =
                |slot: &Slot| slot.column == at || slot.digit > 9 && slot.column == at + 1;
            let Some(column) = rows
                .last()
                .and_then(|slots| slots.iter().position(is_above))
            else {
                return Err(format!(
                    "a sign below row {row} is not straight under a cell"
                ));
            };
            parts.signs.push(ordered(
                sign,
                Cell::new(row - 1, column),
                Cell::new(row, column),
            ));
        }
    }
    parts.size = rows.len();
    match rows.iter().position(|row| row.len() != rows.len()) {
        Some(row) => Err(format!(
            "row {} of {} has {} cells",
            row + 1,
            rows.len(),
            rows[row].len()
        )),
        None => Ok(parts),
    }
}

/// A sign or a blank for each word. An empty line has none.
fn signs_in(line: &str) -> Option<Vec<char>> {
    let sign = |word: &str| {
        word.parse()
            .ok()
            .filter(|c| SIGNS.contains(c) || BLANKS.contains(c))
    };
    line.split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .take(LONGEST_LINE)
        .map(sign)
        .collect()
}

/// N rows of N - 1 signs, perhaps an empty line, and N - 1 rows of N.
fn takes_blocks(piece: Option<&Text>, line: &str) -> Extent {
    let is_short = line.len() <= LONGEST_LINE;
    let Some(signs) = is_short.then(|| signs_in(line)).flatten() else {
        return Extent::Before;
    };
    let Some(piece) = piece else {
        return Extent::opens_if(SIZES.contains(&(signs.len() + 1)));
    };
    let mut rows = piece
        .as_str()
        .lines()
        .filter_map(signs_in)
        .filter(|row| !row.is_empty());
    let size = rows.next().map_or(0, |first| first.len() + 1);
    match 1 + rows.count() {
        _ if signs.is_empty() => Extent::goes_on_if(piece.line_count() == size),
        rows if rows < size => Extent::goes_on_if(signs.len() + 1 == size),
        rows if signs.len() == size => Extent::ends_if(rows + 2 == 2 * size),
        _ => Extent::Before,
    }
}

fn read_blocks(piece: &Arc<Text>, _: &Context<'_>) -> Reading {
    let text = piece.as_str();
    let mut rows: Vec<_> = text.lines().filter_map(signs_in).collect();
    rows.retain(|row| !row.is_empty());
    let size = rows[0].len() + 1;
    let mut pairs = Vec::new();
    for (row, signs) in rows.iter().enumerate() {
        for (column, &sign) in signs
            .iter()
            .enumerate()
            .filter(|(_, sign)| SIGNS.contains(sign))
        {
            pairs.push(match row.checked_sub(size) {
                None if "<>".contains(sign) => {
                    ordered(sign, Cell::new(row, column), Cell::new(row, column + 1))
                }
                None => return None,
                Some(row) => ordered(sign, Cell::new(row, column), Cell::new(row + 1, column)),
            });
        }
    }
    let is_whole = rows.len() + 1 == 2 * size && !pairs.is_empty();
    is_whole.then(|| vec![Item::Extra(piece.place_of(text), Extra::Signs(size, pairs))])
}
