//! The files of PUZ-PRE and puzz.link: a kind, a size, the givens, and then the player's answer,
//! which is not a puzzle.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::error::Result;
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, number, shortened};
use crate::format::text::Text;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["pzprv3"],
    takes,
    read,
};

/// The signature, the kind and the size.
const HEADER_LINES: usize = 3;
/// A sudoku's header ends well within this.
const MAX_HEADER_BYTES: usize = 64;

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let signature = line.trim().split('/').next().unwrap_or_default();
    let is_signature = matches!(signature, "pzprv3" | "pzprv3.1");
    let Some(piece) = piece else {
        return Extent::goes_on_if(is_signature);
    };
    if is_signature || line.trim().is_empty() {
        return Extent::Before;
    }
    let text = piece.as_str();
    let header = text.get(..MAX_HEADER_BYTES).unwrap_or(text);
    let height = piece.line_count();
    let is_whole = match fields(header)[..] {
        [_, "sudoku", size, ..] => {
            number(size).is_some_and(|size| height >= HEADER_LINES + 2 * size)
        }
        _ => false,
    };
    // The history of moves and the author's details follow as JSON.
    let is_trailer =
        line.starts_with(['\t', ' ', '[', ']', '}', '"']) || line.contains(['{', '[', '"']);
    if is_whole && !is_trailer {
        Extent::Before
    } else {
        Extent::Beyond
    }
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let block = |rows: Vec<Row>| grid::block(&rows, None, context.options);
    Some(vec![givens(piece).map_or_else(Item::fault, block)])
}

fn givens(piece: &Arc<Text>) -> Result<Vec<Row>> {
    let lines = fields(piece.as_str());
    let cut_off = || piece.error_at(0, "this pzprv3 file ends before its grid does");
    let [_, kind, size, rest @ ..] = &lines[..] else {
        return Err(cut_off());
    };
    if *kind != "sudoku" {
        let kind = shortened(kind, MAX_HEADER_BYTES);
        return Err(piece.error_at(
            0,
            format!("this pzprv3 file holds a {kind:?} puzzle; only its sudoku is read"),
        ));
    }
    let Some(size) = number(size).filter(|&size| size > 0) else {
        return Err(piece.error_on(size, "a pzprv3 file has the size of its grid here"));
    };
    let mut rows = Vec::new();
    for line in rest.get(..size).ok_or_else(cut_off)? {
        let words: Vec<_> = line.split_whitespace().collect();
        rows.push(Row::of_words(piece, line, &words));
    }
    Ok(rows)
}

/// On one line, slashes stand for the line breaks.
fn fields(text: &str) -> Vec<&str> {
    text.split(['\n', '/']).map(str::trim).collect()
}
