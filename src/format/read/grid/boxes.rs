//! Works out the shape of a grid's boxes. A size such as 12 allows several, so bars, headings and
//! the givens themselves are all taken as evidence.

use crate::error::{Advice, Result};
use crate::format::read::lexer::{Row, number};
use crate::format::{Entry, Note, NoteKind};
use crate::puzzle::{Puzzle, Shape};

/// With this many repeats in the usual boxes and none in others, the others are meant. Fewer may be
/// typos.
const REPEATS_THAT_RULE_OUT_A_SHAPE: usize = 3;

/// Two numbers above a grid, whose product is its side, give the height and width of a box.
pub(crate) fn declared_shape(headings: &[Row], size: usize) -> Option<Shape> {
    let numbers: Vec<usize> = headings
        .iter()
        .flat_map(Row::words)
        .map(number)
        .collect::<Option<_>>()?;
    let [rows @ 2..=usize::MAX, columns @ 2..=usize::MAX] = numbers[..] else {
        return None;
    };
    Shape::new(rows, columns)
        .ok()
        .filter(|shape| shape.size() == size)
}

/// The boxes that bars show, if every row has them at the same intervals.
pub(crate) fn drawn_shape(rows: &[Row]) -> Option<Shape> {
    let size = rows.len();
    let columns = rows[0].cells_between_bars()?;
    let agrees = |row: &Row| row.cells_between_bars() == Some(columns);
    if !(2..size).contains(&columns) || !rows.iter().all(agrees) {
        return None;
    }
    Shape::new(size / columns, columns).ok()
}

/// For a grid whose text does not say which boxes are meant, and that was read with the usual ones.
pub(crate) fn reconsider_boxes(entry: &mut Entry, read_as: impl Fn(Shape) -> Result<Puzzle>) {
    let usual = entry.puzzle.shape();
    let size = usual.size();
    if usual.box_rows() == 1 {
        return entry.note(
            NoteKind::Boxes,
            format!("a {size}x{size} grid has no boxes, so it is read as a Latin square"),
        );
    }
    if usual.box_rows() == usual.box_columns() {
        return;
    }
    let repeats = |puzzle: &Puzzle| puzzle.repeats_in(puzzle.givens()).count();
    let usual_repeats = repeats(&entry.puzzle);
    if usual_repeats == 0 {
        return;
    }
    let mut fitting = Vec::new();
    for rows in (2..=size / 2).filter(|rows| size % rows == 0) {
        match Shape::new(rows, size / rows).and_then(&read_as) {
            Ok(puzzle) if repeats(&puzzle) == 0 => fitting.push(puzzle),
            _ => {}
        }
    }
    let Some(other) = fitting.pop() else {
        return;
    };
    let shape = other.shape();
    let (text, advised) = if fitting.is_empty() && usual_repeats >= REPEATS_THAT_RULE_OUT_A_SHAPE {
        entry.puzzle = other;
        (
            format!("read with {shape} boxes, the only ones that the givens fit, and not {usual}"),
            usual,
        )
    } else {
        (
            format!("the givens clash in the usual {usual} boxes, but fit {shape} boxes"),
            shape,
        )
    };
    entry.add_note(Note::new(NoteKind::Boxes, text).advising(advice(advised)));
}

pub(crate) fn advice(shape: Shape) -> Advice {
    Advice::Shape(Some((shape.box_rows() as u16, shape.box_columns() as u16)))
}
