//! Givens as triples of row, column and digit: one on each line, or `118 159 ...` on one line.
//! Such lists do not say where they count from, so the numbers must show it.

use std::collections::HashSet;
use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use crate::format::Entry;
use crate::format::read::assemble::Assembler;
use crate::format::read::row::number;
use crate::format::read::slices::{DELIMITERS, split_words};
use crate::format::text::Text;
use crate::puzzle::{Grid, Shape};

pub(super) const LAYOUT: Layout = Layout {
    name: "list of triples",
    takes,
    read,
};

pub(super) type Triple = [usize; 3];

/// Fewer lines may be a heading.
pub(super) const FEWEST_TRIPLES: usize = 4;
/// Fewer words on one line may be a row of pencil marks.
const FEWEST_ON_A_LINE: usize = 10;
const LONGEST_LINE: usize = 512;
/// Any other largest number more likely means a grid whose last row, column and digit are unused.
const USUAL_SIZES: [usize; 7] = [4, 6, 9, 12, 16, 25, 36];
const NAMES: [&[&str]; 3] = [
    &["row", "r", "i", "y"],
    &["column", "col", "c", "j", "x"],
    &[
        "digit", "value", "val", "number", "num", "clue", "given", "d", "v", "k", "n",
    ],
];

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    if line.len() > LONGEST_LINE {
        return Extent::Before;
    }
    let words = words_of(line);
    let is_heading = || order_of(&words).is_some() || sizes_in(&words).is_some();
    if triple(&words).is_some() || piece.is_none() && is_heading() {
        return Extent::Beyond;
    }
    Extent::one_line_if(piece.is_none() && packed_line(&words).is_some())
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let lines: Vec<_> = piece.as_str().lines().map(words_of).collect();
    if let Some(triples) = packed_line(&lines[0]) {
        assembler.end_block();
        push(piece, &triples, None, assembler);
        return Claim::Read;
    }
    let mut triples: Vec<_> = lines.iter().filter_map(|words| triple(words)).collect();
    if triples.len() < FEWEST_TRIPLES {
        return Claim::Declined;
    }
    assembler.end_block();
    // After a grid, such a list may as well be its rules.
    if assembler.results().count() > 0 {
        return Claim::Declined;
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
    push(piece, &triples, size, assembler);
    Claim::Read
}

/// Adds the puzzle that the triples give, or an error at the start of `piece`.
pub(super) fn push(
    piece: &Text,
    triples: &[Triple],
    size: Option<usize>,
    assembler: &mut Assembler,
) {
    let entry = match grid_of(triples, size, assembler.interpreter.shape) {
        Ok(grid) => Ok(Entry::new(grid.into(), piece.line_at(0))),
        Err(doubt) => Err(piece.error_at(
            0,
            format!("these look like triples of row, column and digit, but {doubt}"),
        )),
    };
    assembler.results().push(entry);
}

fn grid_of(triples: &[Triple], size: Option<usize>, shape: Option<Shape>) -> Result<Grid, String> {
    let places = || triples.iter().flat_map(|&[row, column, _]| [row, column]);
    let first = usize::from(places().all(|place| place > 0));
    let extent = places().max().unwrap_or(first) + 1 - first;
    let highest = triples.iter().map(|triple| triple[2]).max().unwrap_or(0);
    let needed = extent.max(highest);
    let size = shape
        .map(Shape::size)
        .or(size)
        .or(USUAL_SIZES.contains(&needed).then_some(needed));
    let Some(size) = size else {
        return Err("they do not show the size of the grid; say it with --box".into());
    };
    if needed > size {
        return Err(format!("they do not fit a {size}x{size} grid"));
    }
    if first == 1 && extent < size {
        return Err(format!(
            "no row or column is 0 or {size}, so they may count from 0 or from 1; \
             write the grid out"
        ));
    }
    // No digit occurs more often than the grid has rows, so more zeros than that are blanks.
    let zeros = triples.iter().filter(|triple| triple[2] == 0).count();
    if highest < size && zeros <= size && (first == 0 || zeros > 0) {
        return Err(format!(
            "no digit is {size}, so the digits may count from 0 or from 1; write the grid out"
        ));
    }
    let shape = shape
        .map_or_else(|| Shape::for_size(size), Ok)
        .map_err(|error| error.to_string())?;
    let mut digits = vec![0; size * size];
    for &[row, column, digit] in triples {
        let held = &mut digits[(row - first) * size + column - first];
        if *held != 0 && usize::from(*held) != digit {
            return Err(format!("row {row}, column {column} has two digits"));
        }
        *held = digit as u16;
    }
    Grid::from_digits(shape, digits).map_err(|error| error.to_string())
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
