//! The fast path for the commonest input: 81 figures with one kind of blank, and perhaps a rating
//! or the solution after them. The folds here have no early exit, unlike `all`, so they compile to
//! vector code.

use crate::format::read::thresholds::{CLASSIC_CELLS, SHORTEST_DAMAGED_RUN};
use crate::puzzle::{Grid, Shape};

/// In a 9x9, only the last digit of a row can equal the next.
const MOST_RUNS_IN_GRID: u8 = 8;

/// `None`: the line needs a closer look.
pub(crate) fn read(line: &str) -> Option<Grid> {
    let (cells, rest) = line.as_bytes().split_first_chunk::<CLASSIC_CELLS>()?;
    let uses_blank = |blank| {
        cells.iter().fold(true, |all, &byte| {
            all & (byte == blank || matches!(byte, b'1'..=b'9'))
        })
    };
    let is_classic =
        is_harmless(rest) && (uses_blank(b'.') || uses_blank(b'0')) && !has_many_runs(cells);
    if !is_classic {
        return None;
    }
    let digits = cells
        .iter()
        .map(|byte| u16::from(byte.saturating_sub(b'0')))
        .collect();
    Some(Grid::from_valid(Shape::CLASSIC, digits))
}

/// Whether what follows the cells can be neither another puzzle nor a map.
fn is_harmless(rest: &[u8]) -> bool {
    match rest {
        [] => true,
        [b' ' | b'\t' | b',' | b';', solution @ ..] if solution.len() == CLASSIC_CELLS => {
            solution
                .iter()
                .fold(true, |all, byte| all & matches!(byte, b'1'..=b'9'))
                && !has_many_runs(solution)
        }
        [b' ' | b'\t' | b',' | b';', rating @ ..] => {
            rating.len() < SHORTEST_DAMAGED_RUN
                && rating
                    .iter()
                    .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b' '))
        }
        _ => false,
    }
}

/// Whether digits often follow their equals, as the labels of a map do.
fn has_many_runs(bytes: &[u8]) -> bool {
    let mut runs = 0;
    for (&byte, &next) in bytes.iter().zip(&bytes[1..]) {
        runs += u8::from((byte == next) & (byte > b'0'));
    }
    runs > MOST_RUNS_IN_GRID
}
