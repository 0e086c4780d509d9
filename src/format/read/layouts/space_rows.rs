//! Packed rows with a space for each blank. Editors trim the spaces at the right, so rows may be
//! short, or empty.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use crate::format::read::assemble::Assembler;
use crate::format::read::row::Row;
use crate::format::read::slices::cell_at;
use crate::format::text::Text;

const SIZES: [usize; 4] = [4, 6, 8, 9];
const WIDEST: usize = 9;

pub(super) const LAYOUT: Layout = Layout {
    name: "grid with spaces for blanks",
    takes,
    read,
};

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

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let lines: Vec<_> = piece.as_str().trim_end_matches('\n').split('\n').collect();
    let size = lines.len();
    let width = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    if !has_scattered_digits(&lines) || !SIZES.contains(&size.max(width)) {
        return Claim::Declined;
    }
    if width == size + 1 {
        assembler.end_block();
        let message = format!(
            "this looks like a grid with spaces for blanks, but has {size} rows of up to {width} \
             cells; write an empty row as dots"
        );
        assembler.fail(piece.error_at(0, message));
        return Claim::Read;
    }
    // Only a 9x9 is believed with its last column empty, since the rest may be a 9x9 cut short.
    if width != size && !(size == WIDEST && width + 1 == size) {
        return Claim::Declined;
    }
    let mut rows = Vec::new();
    for line in lines {
        let cells: Vec<_> = (0..size).map(|at| cell_at(line, at)).collect();
        rows.push(Row::of_words(piece, line, &cells));
    }
    assembler.end_block();
    assembler.interpreter.read_block(&rows, None);
    Claim::Read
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
