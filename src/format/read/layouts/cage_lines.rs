//! The cages of a killer or a KenKen, one a line however it is spelt: `17: r1c1 r1c2`,
//! `(0,0) (0,1) = 17`, `Divide 2 1,1 1,2` or `*12 a1 a2`. Also `a=17`, for a lettered cage.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::address::Address;
use crate::format::read::item::{Extra, Item};
use crate::format::read::latin_square::operator_named;
use crate::format::read::lexer::{before, is_square_name};
use crate::format::text::Text;
use crate::puzzle::{CageLabel, Cell};

pub(super) const CAGE: Layout = Layout {
    formats: &["grid", "line"],
    takes: takes_cage,
    read: read_cage,
};
pub(super) const SUMS: Layout = Layout {
    formats: &["grid", "line"],
    takes: takes_sums,
    read: read_sums,
};

/// The words that may stand in a cage's line without changing what it says.
const FILLER_WORDS: [&str; 5] = ["cage", "killer", "sum", "total", "cells"];
/// A cage of a hundred cells, with room to spare.
const LONGEST_LINE: usize = 2048;
const LONGEST_LABEL: usize = 2;
/// With no map before them, fewer are more likely settings such as `n=9`.
const FEWEST_SUMS_ALONE: usize = 4;

fn takes_cage(_: Option<&Text>, line: &str) -> Extent {
    let may_name_cells = line
        .bytes()
        .any(|byte| byte == b',' || byte.is_ascii_alphabetic());
    Extent::one_line_if(may_name_cells && line.len() <= LONGEST_LINE && cage_in(line).is_some())
}

fn read_cage(piece: &Arc<Text>, _: &Context<'_>) -> Reading {
    let line = piece.as_str();
    Some(vec![Item::Extra(piece.place_of(line), cage_in(line)?)])
}

/// One number, some cells and perhaps an operator, in any order, and nothing else.
fn cage_in(line: &str) -> Option<Extra> {
    let line = before(line, "#");
    let (mut target, mut operator, mut cells) = (None, None, Vec::new());
    let mut are_cells_plain = true;
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_alphanumeric() || "(<+-.*/×÷".contains(c)) {
        rest = &rest[start..];
        let plain = bracketed_pair(rest).or_else(|| named_cell(rest));
        let stands_apart = !line[..line.len() - rest.len()].ends_with(',');
        if let Some((address, after)) = plain.or_else(|| loose_cell(rest).filter(|_| stands_apart))
        {
            are_cells_plain &= plain.is_some();
            cells.push(address);
            rest = after;
            continue;
        }
        let first = rest.chars().next()?;
        let is_alike = |c: char| {
            first.is_alphanumeric() && c.is_alphanumeric() && c.is_numeric() == first.is_numeric()
        };
        let length = rest
            .find(|c| !is_alike(c))
            .unwrap_or(rest.len())
            .max(first.len_utf8());
        let (word, after) = rest.split_at(length);
        let is_repeat = match word.parse::<u32>() {
            Ok(number) => target.replace(number).is_some(),
            Err(_)
                if FILLER_WORDS
                    .iter()
                    .any(|filler| word.eq_ignore_ascii_case(filler)) =>
            {
                false
            }
            Err(_) => operator.replace(operator_named(word)?).is_some(),
        };
        if is_repeat {
            return None;
        }
        rest = after;
    }
    // `r1c2=5` and `r1c2-5` are steps in a solver's log, and one loose cell may be anything.
    let is_step = cells.len() == 1 && line.trim_start().starts_with(['r', 'R']);
    let starts_with_operator =
        operator.is_some() && !line.trim_start().starts_with(char::is_numeric);
    let is_sure = are_cells_plain || cells.len() > 1 || starts_with_operator || line.contains(';');
    match operator {
        _ if cells.is_empty() || is_step || !is_sure => None,
        Some(operator) => Some(Extra::Arithmetic(
            CageLabel(target?.into(), operator),
            cells,
        )),
        None => Some(Extra::Cage(Some(target?), cells)),
    }
}

/// `3,4` or `c4` at the start, and what follows it. Either may as well give the column first.
fn loose_cell(text: &str) -> Option<(Address, &str)> {
    let (word, after) = text.split_at(text.find([' ', '\t', ';']).unwrap_or(text.len()));
    let name = word.trim_end_matches(',');
    let (row, column) = match *name.as_bytes() {
        [row, column] if is_square_name(name) => (
            usize::from(row.to_ascii_lowercase() - b'a' + 1),
            usize::from(column - b'0'),
        ),
        _ => {
            let (row, column) = word.split_once(',')?;
            let figures = |part: &str| part.parse::<u8>().ok().filter(|_| !part.starts_with('+'));
            (figures(row)?.into(), figures(column)?.into())
        }
    };
    Some((Address::Pair(row, column), after))
}

/// `(3,4)` at the start, and what follows it.
fn bracketed_pair(text: &str) -> Option<(Address, &str)> {
    let (inside, after) = text.strip_prefix('(')?.split_once(')')?;
    let (row, column) = inside.split_once(',')?;
    Some((
        Address::Pair(row.trim().parse().ok()?, column.trim().parse().ok()?),
        after,
    ))
}

/// `r3c4` at the start, and what follows it, which may be another name.
fn named_cell(text: &str) -> Option<(Address, &str)> {
    let figures = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let after_r = text.strip_prefix(['r', 'R'])?;
    let after_c = after_r[figures(after_r)..].strip_prefix(['c', 'C'])?;
    let after = &after_c[figures(after_c)..];
    let (row, column) = Cell::numbers_in(&text[..text.len() - after.len()])?;
    Some((Address::Named(row, column), after))
}

fn takes_sums(_: Option<&Text>, line: &str) -> Extent {
    Extent::goes_on_if(line.contains(['=', ':']) && sums_in(line).is_some())
}

fn read_sums(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let sums: Vec<_> = piece
        .as_str()
        .lines()
        .filter_map(sums_in)
        .flatten()
        .collect();
    let has_letters = sums
        .iter()
        .any(|(label, _)| label.contains(char::is_alphabetic));
    if !context.awaits_sums && (sums.len() < FEWEST_SUMS_ALONE || !has_letters) {
        return None;
    }
    let item = |(label, sum): (&str, u32)| {
        Item::Extra(piece.place_of(label), Extra::CageSum(label.into(), sum))
    };
    Some(sums.into_iter().map(item).collect())
}

/// A line of nothing but `label=sum` or `label: sum`.
fn sums_in(line: &str) -> Option<Vec<(&str, u32)>> {
    let mut sums = Vec::new();
    let mut rest = line.trim();
    while !rest.is_empty() {
        let (label, after) = rest.split_once(['=', ':'])?;
        let label = label.trim_end();
        if !(1..=LONGEST_LABEL).contains(&label.len()) || !label.chars().all(char::is_alphanumeric)
        {
            return None;
        }
        let after = after.trim_start();
        let figures = after.bytes().take_while(u8::is_ascii_digit).count();
        sums.push((label, after[..figures].parse::<u16>().ok()?.into()));
        rest = after[figures..].trim_start_matches([' ', '\t', ',', ';']);
    }
    Some(sums)
}
