//! A 9x9 on one line of exactly 81 characters, with a space for each blank.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use crate::format::read::assemble::Assembler;
use crate::format::read::row::Row;
use crate::format::read::slices::cell_at;
use crate::format::read::thresholds::CLASSIC_CELLS;
use crate::format::text::Text;

/// A line with no more words than this may be one padded row of pencil marks.
const WORDS_IN_ROW: usize = 9;

pub(super) const LAYOUT: Layout = Layout {
    name: "line with spaces for blanks",
    takes,
    read,
};

fn takes(_: Option<&Text>, line: &str) -> Extent {
    let cells = line.trim_matches('"');
    Extent::one_line_if(
        cells.len() == CLASSIC_CELLS
            && cells.bytes().all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
            && cells.contains("  ")
            && cells.split_whitespace().count() > WORDS_IN_ROW,
    )
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let line = piece.as_str().trim_matches('"');
    let places: Vec<_> = line.match_indices(|c| c != ' ').map(|(at, _)| at).collect();
    let is_evenly_spaced = places
        .windows(2)
        .all(|pair| pair[1] - pair[0] == places[1] - places[0]);
    if is_evenly_spaced {
        return Claim::Declined;
    }
    let cells: Vec<_> = (0..CLASSIC_CELLS).map(|at| cell_at(line, at)).collect();
    assembler.end_block();
    assembler
        .interpreter
        .read_line(&Row::of_words(piece, line, &cells));
    Claim::Read
}
