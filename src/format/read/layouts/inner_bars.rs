//! A drawn board with bars between its boxes but none around them, and nothing for a blank. The
//! distance of a digit from the bars gives its column.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::lexer::{Row, cell_at};
use crate::format::text::Text;
use crate::puzzle::Shape;

const MOST_BARS: usize = 2;
const MOST_ROWS: usize = 9;
/// The most characters from one cell to the next, and between a bar and a cell.
const WIDEST_STEP: usize = 4;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["grid"],
    takes,
    read,
};

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let is_row = line
        .bytes()
        .all(|byte| matches!(byte, b' ' | b'|' | b'1'..=b'9'))
        && (1..=MOST_BARS).contains(&line.matches('|').count());
    Extent::goes_on_if(is_row || piece.is_some() && is_border(line))
}

fn is_border(line: &str) -> bool {
    line.contains(['-', '=', '+']) && line.chars().all(|c| "-=+| ".contains(c))
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let lines: Vec<_> = piece
        .as_str()
        .lines()
        .filter(|line| !is_border(line))
        .collect();
    let bars_of = |line: &str| Vec::from_iter(line.match_indices('|').map(|(at, _)| at));
    let size = lines.len();
    let bars = bars_of(lines[0]);
    let digits = piece.as_str().bytes().filter(u8::is_ascii_digit).count();
    let is_board = (Shape::MIN_SIZE..=MOST_ROWS).contains(&size)
        && size % (bars.len() + 1) == 0
        && (1..size * size).contains(&digits)
        && lines.iter().all(|line| bars_of(line) == bars);
    if !is_board {
        return None;
    }
    let mut readings = Vec::new();
    for step in 1..=WIDEST_STEP {
        for padding in 0..WIDEST_STEP {
            let Some(columns) = column_offsets(&bars, size, step, padding) else {
                continue;
            };
            let cells: Vec<_> = lines.iter().map(|line| cells_at(line, &columns)).collect();
            let found = cells.iter().flatten().filter(|cell| !cell.is_empty());
            if found.count() == digits {
                readings.push(cells);
            }
        }
    }
    readings.dedup();
    let [cells] = &readings[..] else {
        return None;
    };
    let mut rows = Vec::new();
    for (line, cells) in lines.iter().zip(cells) {
        rows.push(Row::of_words(piece, line, cells));
    }
    Some(vec![grid::block(&rows, None, context.options)])
}

/// Where the columns are with this spacing, if the bars allow it.
fn column_offsets(bars: &[usize], size: usize, step: usize, padding: usize) -> Option<Vec<usize>> {
    let per_box = size / (bars.len() + 1);
    let span = (per_box - 1) * step + 1;
    if bars
        .windows(2)
        .any(|pair| pair[1] - pair[0] - 1 != span + 2 * padding)
    {
        return None;
    }
    let mut starts = vec![bars[0].checked_sub(span + padding)?];
    starts.extend(bars.iter().map(|bar| bar + 1 + padding));
    let columns_from = |start| (start..start + span).step_by(step);
    Some(starts.into_iter().flat_map(columns_from).collect())
}

fn cells_at<'a>(line: &'a str, columns: &[usize]) -> Vec<&'a str> {
    columns
        .iter()
        .map(|&offset| cell_at(line, offset))
        .collect()
}
