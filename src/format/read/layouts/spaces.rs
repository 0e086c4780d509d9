//! Packed cells with a space for each blank: a 9x9 on a line of exactly 81 characters, or rows.
//! Editors trim the spaces at the right, so rows may be short, or empty.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, cell_at};
use crate::format::read::thresholds::CLASSIC_CELLS;
use crate::format::text::Text;

const SIZES: [usize; 4] = [4, 6, 8, 9];
const WIDEST: usize = 9;

pub(super) const LINE: Layout = Layout {
    formats: &["line"],
    takes: takes_line,
    read: read_line,
};
pub(super) const ROWS: Layout = Layout {
    formats: &["grid"],
    takes,
    read,
};

fn takes_line(_: Option<&Text>, line: &str) -> Extent {
    let cells = line.trim_matches('"');
    // With no more words than a row has cells, it may be one padded row of pencil marks.
    Extent::one_line_if(
        cells.len() == CLASSIC_CELLS
            && cells.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
            && cells.contains("  ")
            && cells.split_whitespace().count() > WIDEST,
    )
}

fn read_line(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let line = piece.as_str().trim_matches('"');
    let places: Vec<_> = line.match_indices(|c| c != ' ').map(|(at, _)| at).collect();
    let is_even = |pair: &[usize]| pair[1] - pair[0] == places[1] - places[0];
    let cells: Vec<_> = (0..CLASSIC_CELLS).map(|at| cell_at(line, at)).collect();
    let row = Row::of_words(piece, line, &cells);
    (!places.windows(2).all(is_even)).then(|| vec![grid::line(&row, context.options)])
}

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let is_row =
        line.len() <= WIDEST && line.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'));
    if !is_row || line.is_empty() && piece.is_none_or(is_tall_enough) {
        return Extent::Before;
    }
    Extent::Beyond
}

/// Whether an empty line after these is a gap, rather than a row of blanks.
fn is_tall_enough(piece: &Text) -> bool {
    let lines = || piece.as_str().split('\n').take(WIDEST);
    let height = lines().count();
    height == WIDEST || lines().map(str::len).max() == Some(height) && SIZES.contains(&height)
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let lines: Vec<_> = piece.as_str().trim_end_matches('\n').split('\n').collect();
    let size = lines.len();
    let width = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    if !has_scattered_digits(&lines) || !SIZES.contains(&size.max(width)) {
        return None;
    }
    if width == size + 1 {
        let message = format!(
            "this looks like a grid with spaces for blanks, but has {size} rows of up to {width} \
             cells; write an empty row as dots"
        );
        return Some(vec![Item::fault(piece.error_at(0, message))]);
    }
    // Only a 9x9 is believed with its last column empty, since the rest may be a 9x9 cut short.
    if width != size && !(size == WIDEST && width + 1 == size) {
        return None;
    }
    let mut rows = Vec::new();
    for line in lines {
        let cells: Vec<_> = (0..size).map(|at| cell_at(line, at)).collect();
        rows.push(Row::of_words(piece, line, &cells));
    }
    Some(vec![grid::block(&rows, None, context.options)])
}

/// Where spaces only separate, most lines have the same number of words, or no space at all.
fn has_scattered_digits(lines: &[&str]) -> bool {
    let mut patterns = Vec::new();
    for line in lines.iter().filter(|line| line.trim_end().contains(' ')) {
        patterns.push(line.trim_end().replace(|c| c != ' ', "1"));
    }
    patterns.sort_unstable();
    patterns.dedup();
    let has_blanks = lines
        .iter()
        .any(|line| line.starts_with(' ') || line.contains("  "));
    has_blanks && patterns.len() > 1 && 3 * patterns.len() >= lines.len()
}
