//! Matrices in R and MATLAB, in which a line of the source need not be a row of the grid.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use super::triples::{self, FEWEST_TRIPLES};
use crate::format::read::assemble::Assembler;
use crate::format::read::extras::{Extra, Place};
use crate::format::read::row::{Row, is_blank, number};
use crate::format::read::slices::{before, split_words};
use crate::format::read::square::side_of;
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const R: Layout = Layout {
    name: "R matrix",
    takes: takes_r,
    read: read_r,
};
pub(super) const MATLAB: Layout = Layout {
    name: "MATLAB matrix",
    takes: takes_matlab,
    read: read_matlab,
};

const CALLS: [&str; 3] = ["matrix(", "rbind(", "cbind("];
const CONTINUATION: &str = "...";
/// Brackets are counted anew for each line that may be the last, so a call must end somewhere.
const MOST_LINES_IN_CALL: usize = 200;

fn takes_r(piece: Option<&Text>, line: &str) -> Extent {
    let code = before(line, "#");
    let Some(piece) = piece else {
        return match CALLS.iter().any(|call| code.contains(call)) {
            false => Extent::Before,
            true if depth(code) > 0 => Extent::Beyond,
            true => Extent::With,
        };
    };
    let height = piece.line_count() - 1;
    let is_closed = || depth(code) < 0 && depth(piece.as_str()) + depth(code) <= 0;
    Extent::ends_if(height > MOST_LINES_IN_CALL || is_closed())
}

fn read_r(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let lines: Vec<_> = piece
        .as_str()
        .lines()
        .map(|line| before(line, "#"))
        .collect();
    let code = lines.concat().replace([' ', '\t'], "");
    let mut cells = Vec::new();
    let mut is_in_vector = false;
    for part in lines
        .iter()
        .flat_map(|line| line.split_inclusive(['(', ')']))
    {
        if is_in_vector {
            cells.extend(cells_of(part.trim_end_matches(')')));
        }
        if part.ends_with(['(', ')']) {
            is_in_vector = part
                .strip_suffix("c(")
                .is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
        }
    }
    if cells.len() < Shape::MIN_SIZE * Shape::MIN_SIZE {
        if !code.contains("<-matrix(") || code.contains("byrow") || code.contains("matrix(0") {
            return Claim::Declined;
        }
        // Its list was read row by row, so the grid that is meant is the mirror image.
        let what = "R's matrix() of an earlier list, column by column".into();
        assembler.end_block();
        assembler.attach(Place::at(piece, 0), Extra::Unread(what));
        return Claim::Read;
    }
    assembler.end_block();
    if side_of(cells.len()).is_none() {
        let message = format!(
            "this R matrix has {} cells, but a grid is square",
            cells.len()
        );
        assembler.fail(piece.error_at(0, message));
        return Claim::Read;
    }
    let is_by_row = ["byrow=T", ",TRUE)", ",T)", "rbind("]
        .iter()
        .any(|sign| code.contains(sign));
    let is_transposed = code
        .match_indices("t(")
        .any(|(at, _)| !code[..at].ends_with(char::is_alphabetic));
    push(piece, &cells, is_by_row == is_transposed, assembler);
    Claim::Read
}

fn takes_matlab(piece: Option<&Text>, line: &str) -> Extent {
    let code = before(line, "%");
    let inside = match (piece, code.split_once('[')) {
        (None, Some((name, inside))) if name.trim_end().ends_with('=') || inside.contains(';') => {
            inside
        }
        (Some(_), None) => code,
        _ => return Extent::Before,
    };
    let is_cell = |word: &str| number(word).is_some() || is_blank(word);
    match cells_of(before(before(inside, "]"), CONTINUATION)).all(is_cell) {
        false => Extent::Before,
        true if inside.contains(']') => Extent::With,
        true => Extent::Beyond,
    }
}

fn read_matlab(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let inside = piece
        .as_str()
        .split_once('[')
        .map_or("", |(_, inside)| inside);
    let mut rows = vec![Vec::new()];
    let mut ending = None;
    for line in inside.lines().map(|line| before(line, "%")) {
        ending = line.split_once(']').map(|(_, ending)| ending);
        for part in before(before(line, "]"), CONTINUATION).split_inclusive(';') {
            let last = rows.len() - 1;
            rows[last].extend(cells_of(part));
            if part.ends_with(';') {
                rows.push(Vec::new());
            }
        }
        if !line.contains(CONTINUATION) {
            rows.push(Vec::new());
        }
    }
    rows.retain(|row| !row.is_empty());
    let Some(ending) =
        ending.filter(|ending| !ending.contains('[') && rows.len() >= FEWEST_TRIPLES)
    else {
        return Claim::Declined;
    };
    if let Some(list) = rows
        .iter()
        .map(|row| triples::triple(row))
        .collect::<Option<Vec<_>>>()
    {
        assembler.end_block();
        triples::push(piece, &list, None, assembler);
        return Claim::Read;
    }
    if rows.iter().any(|row| row.len() != rows.len()) {
        return Claim::Declined;
    }
    assembler.end_block();
    push(
        piece,
        &rows.concat(),
        ending.trim_start_matches('.').starts_with('\''),
        assembler,
    );
    Claim::Read
}

/// `cells` are a square.
fn push(piece: &Arc<Text>, cells: &[&str], is_by_column: bool, assembler: &mut Assembler) {
    let size = cells.len().isqrt();
    let mut rows = Vec::new();
    for row in 0..size {
        let index = |column| {
            if is_by_column {
                column * size + row
            } else {
                row * size + column
            }
        };
        let words: Vec<_> = (0..size).map(|column| cells[index(column)]).collect();
        rows.push(Row::of_words(piece, words[0], &words));
    }
    assembler.interpreter.read_block(&rows, None);
}

/// R writes `NA` for a blank, and `5L` for a whole number.
fn cells_of(code: &str) -> impl Iterator<Item = &str> {
    let words = split_words(code, [' ', '\t', ',', ';']);
    words.map(|word| {
        if word == "NA" {
            &word[..0]
        } else {
            word.trim_end_matches('L')
        }
    })
}

fn depth(text: &str) -> isize {
    let mut depth = 0;
    for code in text.lines().map(|line| before(line, "#")) {
        depth += code.matches('(').count() as isize - code.matches(')').count() as isize;
    }
    depth
}
