//! A matrix in MATLAB. Semicolons end rows, `...` continues them and `'` transposes the whole, so a
//! line of the source need not be a row of the grid.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use super::r::cells_of;
use super::triples;
use crate::format::read::grid;
use crate::format::read::grid::sparse::FEWEST_TRIPLES;
use crate::format::read::lexer::{before, is_blank, number};
use crate::format::text::Text;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["matlab"],
    takes,
    read,
};

const CONTINUATION: &str = "...";

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let code = before(line, "%");
    let inside = match (piece, code.split_once('[')) {
        (None, Some((name, inside))) if name.trim_end().ends_with('=') || inside.contains(';') => {
            inside
        }
        (Some(_), None) => code,
        _ => return Extent::Before,
    };
    let is_cell = |word: &str| number(word).is_some() || is_blank(word);
    if !cells_of(matrix_part(inside)).all(is_cell) {
        return Extent::Before;
    }
    Extent::ends_if(inside.contains(']'))
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let (_, inside) = piece.as_str().split_once('[')?;
    let last_line = inside.lines().next_back().unwrap_or_default();
    let (_, ending) = before(last_line, "%").split_once(']')?;
    let rows = rows_of(inside);
    if ending.contains('[') || rows.len() < FEWEST_TRIPLES {
        return None;
    }
    let list: Option<Vec<_>> = rows.iter().map(|row| triples::triple(row)).collect();
    if let Some(list) = list {
        return Some(vec![triples::givens(piece, &list, None, context)]);
    }
    if rows.iter().any(|row| row.len() != rows.len()) {
        return None;
    }
    let is_transposed = ending.trim_start_matches('.').starts_with('\'');
    Some(vec![grid::matrix(
        piece,
        &rows.concat(),
        is_transposed,
        context.options,
    )])
}

/// `inside` is what follows the opening bracket.
fn rows_of(inside: &str) -> Vec<Vec<&str>> {
    let mut rows = Vec::new();
    let mut row = Vec::new();
    for line in inside.lines() {
        let code = before(line, "%");
        for part in matrix_part(code).split_inclusive(';') {
            row.extend(cells_of(part));
            if part.ends_with(';') {
                rows.push(std::mem::take(&mut row));
            }
        }
        if !code.contains(CONTINUATION) {
            rows.push(std::mem::take(&mut row));
        }
    }
    rows.push(row);
    rows.retain(|row| !row.is_empty());
    rows
}

/// The part of a line of code that holds cells.
fn matrix_part(code: &str) -> &str {
    before(before(code, "]"), CONTINUATION)
}
