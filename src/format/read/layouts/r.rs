//! A matrix in R. It is filled by column unless the call says otherwise, so a line of the source
//! need not be a row of the grid.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{before, side_of, split_words};
use crate::format::read::thresholds::FEWEST_CELLS;
use crate::format::text::Text;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["r"],
    takes,
    read,
};

const CALLS: [&str; 3] = ["matrix(", "rbind(", "cbind("];
/// Brackets are counted anew for each line that may be the last, so a call must end somewhere.
const MOST_LINES_IN_CALL: usize = 200;

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let code = before(line, "#");
    let Some(piece) = piece else {
        if !CALLS.iter().any(|call| code.contains(call)) {
            return Extent::Before;
        }
        return Extent::ends_if(depth(code) <= 0);
    };
    let height = piece.line_count() - 1;
    let is_closed = || depth(code) < 0 && depth(piece.as_str()) + depth(code) <= 0;
    Extent::ends_if(height > MOST_LINES_IN_CALL || is_closed())
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let lines: Vec<_> = piece
        .as_str()
        .lines()
        .map(|line| before(line, "#"))
        .collect();
    let code = lines.concat().replace([' ', '\t'], "");
    let cells = cells_in_vectors(&lines);
    if cells.len() < FEWEST_CELLS {
        let fills_columns =
            code.contains("<-matrix(") && !code.contains("byrow") && !code.contains("matrix(0");
        // Its lists were read row by row, so the grid that is meant is the mirror image.
        let what = "R's matrix() or cbind() of earlier lists, column by column";
        return (fills_columns || code.contains("<-cbind("))
            .then(|| vec![Item::unread(piece.place_at(0), what)]);
    }
    if side_of(cells.len()).is_none() {
        let message = format!(
            "this R matrix has {} cells, but a grid is square",
            cells.len()
        );
        return Some(vec![Item::fault(piece.error_at(0, message))]);
    }
    let Some(is_by_row) = is_by_row(&code) else {
        let message = "this R matrix may be filled by row or by column: byrow is not TRUE or FALSE";
        return Some(vec![Item::fault(piece.error_at(0, message))]);
    };
    let is_transposed = code
        .match_indices("t(")
        .any(|(at, _)| !code[..at].ends_with(char::is_alphabetic));
    Some(vec![grid::matrix(
        piece,
        &cells,
        is_by_row == is_transposed,
        context.options,
    )])
}

/// `code` has no spaces. `None`: `byrow` is an expression.
fn is_by_row(code: &str) -> Option<bool> {
    let arguments = code
        .split_once("matrix(")
        .map_or(Vec::new(), |(_, call)| arguments(call));
    // R takes any start of a parameter's name, and gives the others out by position.
    let named = |parameter: &str| {
        let mut pairs = arguments
            .iter()
            .filter_map(|argument| argument.split_once('='));
        pairs.find_map(|(name, value)| parameter.starts_with(name).then_some(value))
    };
    let earlier = ["data", "nrow", "ncol"].map(named);
    let position = earlier.iter().filter(|value| value.is_none()).count();
    let mut unnamed = arguments.iter().filter(|argument| !argument.contains('='));
    match named("byrow").or(unnamed.nth(position).copied()) {
        None | Some("" | "FALSE" | "F" | "0" | "0L") => Some(code.contains("rbind(")),
        Some("TRUE" | "T" | "1" | "1L") => Some(true),
        Some(_) => None,
    }
}

/// The arguments of the call whose opening bracket stands just before `call`.
fn arguments(call: &str) -> Vec<&str> {
    let mut arguments = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (at, mark) in call.match_indices(['(', ')', ',']) {
        match mark {
            "(" => depth += 1,
            ")" if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            _ => {
                arguments.push(&call[start..at]);
                start = at + 1;
                if mark == ")" {
                    break;
                }
            }
        }
    }
    arguments
}

/// The items of every `c(...)` in these lines.
fn cells_in_vectors<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let mut cells = Vec::new();
    let mut is_in_vector = false;
    for line in lines {
        for part in line.split_inclusive(['(', ')']) {
            if is_in_vector {
                cells.extend(cells_of(part.trim_end_matches(')')));
            }
            if part.ends_with(['(', ')']) {
                is_in_vector = part
                    .strip_suffix("c(")
                    .is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
            }
        }
    }
    cells
}

/// R writes `NA` for a blank, and `5L` for a whole number.
pub(super) fn cells_of(code: &str) -> impl Iterator<Item = &str> {
    let words = split_words(code, [' ', '\t', ',', ';']);
    words.map(|word| word.trim_end_matches('L'))
}

fn depth(text: &str) -> isize {
    let mut depth = 0;
    for code in text.lines().map(|line| before(line, "#")) {
        depth += code.matches('(').count() as isize - code.matches(')').count() as isize;
    }
    depth
}
