//! Givens as triples of row, column and digit: one on each line, or `118 159 ...` on one line.

use std::collections::HashSet;
use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid::sparse::{self, FEWEST_TRIPLES, Triple};
use crate::format::read::item::Item;
use crate::format::read::lexer::{DELIMITERS, number, split_words};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["triples"],
    takes,
    read,
};

/// Fewer words on one line may be a row of pencil marks.
const FEWEST_ON_A_LINE: usize = 10;
const MOST_FIGURES: usize = 6;
const LONGEST_LINE: usize = 512;
const NAMES: [&[&str]; 3] = [
    &["row", "r", "i", "y"],
    &["column", "col", "c", "j", "x"],
    &[
        "digit", "value", "val", "number", "num", "clue", "given", "d", "v", "k", "n",
    ],
];

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    // Most rows of a grid have more figures than one triple, and fewer than a line of them.
    let figures = line.bytes().filter(u8::is_ascii_digit).count();
    if line.len() > LONGEST_LINE || (MOST_FIGURES + 1..3 * FEWEST_ON_A_LINE).contains(&figures) {
        return Extent::Before;
    }
    let words = words_of(line);
    let is_heading = || order_of(&words).is_some() || sizes_in(&words).is_some();
    if triple(&words).is_some() || piece.is_none() && is_heading() {
        return Extent::Beyond;
    }
    Extent::one_line_if(piece.is_none() && packed_line(&words).is_some())
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let lines: Vec<_> = piece.as_str().lines().map(words_of).collect();
    if let Some(triples) = packed_line(&lines[0]) {
        return Some(vec![givens(piece, &triples, None, context)]);
    }
    let mut triples: Vec<_> = lines.iter().filter_map(|words| triple(words)).collect();
    // After a grid, such a list may as well be its rules.
    if triples.len() < FEWEST_TRIPLES || context.follows_puzzle && context.options.format.is_none()
    {
        return None;
    }
    if let Some(order) = order_of(&lines[0]) {
        for triple in &mut triples {
            *triple = order.map(|place| triple[place]);
        }
    }
    let largest = triples.iter().flatten().copied().max().unwrap_or(0);
    let size = match (sizes_in(&lines[0]).as_deref(), triples[0]) {
        (Some(&[count]), _) if count == triples.len() && count > largest + 1 => None,
        (Some(&[side]), _) if side < Shape::MIN_SIZE => Some(side * side),
        (Some(&[rows, columns]), _) if rows < largest => Some(rows * columns),
        (Some(&[size, ..]), _) => Some(size),
        // A sparse matrix opens with its height, its width and the number of its entries.
        (_, [height, width, count])
            if height == width && count + 1 == triples.len() && count > height =>
        {
            triples.remove(0);
            Some(height)
        }
        _ => None,
    };
    Some(vec![givens(piece, &triples, size, context)])
}

pub(super) fn givens(
    piece: &Text,
    triples: &[Triple],
    size: Option<usize>,
    context: &Context<'_>,
) -> Item {
    let what = "triples of row, column and digit";
    let entry = sparse::read(
        triples,
        size,
        context.options.shape,
        piece.place_at(0),
        what,
    );
    Item::Givens(entry.and_then(|entry| {
        let size = entry.puzzle.board().size();
        // No digit occurs more often than the grid has rows, so more zeros than that are blanks.
        let zeros = triples.iter().filter(|triple| triple[2] == 0).count();
        let has_zero = triples.iter().any(|triple| triple.contains(&0));
        if has_zero && zeros <= size && triples.iter().all(|triple| triple[2] < size) {
            return Err(piece.error_at(0, format!(
                "these look like {what}, but no digit is {size}, so the digits may count from 0 or \
                 from 1; write the grid out"
            )));
        }
        Ok(entry)
    }))
}

/// `None` also for a grid whose cells stand in groups of three.
fn packed_line(words: &[&str]) -> Option<Vec<Triple>> {
    if words.len() < FEWEST_ON_A_LINE {
        return None;
    }
    let triples: Vec<_> = words
        .iter()
        .map(|word| packed(word))
        .collect::<Option<_>>()?;
    let mut cells = HashSet::new();
    if !triples
        .iter()
        .all(|&[row, column, digit]| digit != 0 && cells.insert((row, column)))
    {
        return None;
    }
    let figures = triples.concat();
    let size = figures.len().isqrt();
    let mut repeats = 0;
    for row in figures.chunks(size) {
        repeats += (0..row.len())
            .filter(|&at| row[at] != 0 && row[..at].contains(&row[at]))
            .count();
    }
    // A repeat or two may be typos in a grid.
    (repeats > size / 2).then_some(triples)
}

fn packed(word: &str) -> Option<Triple> {
    let value = number(word).filter(|_| word.len() == 3 && !word.contains('.'))?;
    Some([value / 100, value / 10 % 10, value % 10])
}

pub(super) fn triple(words: &[&str]) -> Option<Triple> {
    match words {
        [row, column, digit] if words.iter().all(|word| word.len() < 3) => {
            Some([number(row)?, number(column)?, number(digit)?])
        }
        _ => None,
    }
}

/// Where a header puts the row, the column and the digit.
fn order_of(words: &[&str]) -> Option<Triple> {
    if words.len() != NAMES.len() {
        return None;
    }
    let place = |names: &[&str]| {
        words
            .iter()
            .position(|word| names.contains(&word.to_ascii_lowercase().as_str()))
    };
    Some([place(NAMES[0])?, place(NAMES[1])?, place(NAMES[2])?])
}

fn sizes_in(words: &[&str]) -> Option<Vec<usize>> {
    if !matches!(words.len(), 1 | 2) || words.iter().any(|word| word.len() > 2) {
        return None;
    }
    words.iter().map(|word| number(word)).collect()
}

fn words_of(line: &str) -> Vec<&str> {
    // A spreadsheet's row with empty fields is a row of a grid, however few digits it has.
    let fields = line.trim_matches(' ').matches(DELIMITERS).count();
    let words: Vec<_> = split_words(line, [' ', '\t', ',', ';', ':', '=', '(', ')', '"']).collect();
    let has_trailing_comma = line.trim_end().ends_with("),");
    if fields >= words.len() + usize::from(has_trailing_comma) {
        return Vec::new();
    }
    words
}
