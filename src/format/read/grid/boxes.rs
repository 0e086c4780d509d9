//! Works out the shape of a grid's boxes. A size such as 12 allows several, so bars and headings
//! are taken as evidence, and givens that fit only other boxes as a cause for doubt.

use crate::error::{Advice, Result};
use crate::format::read::lexer::{Row, number};
use crate::format::{Entry, Note, NoteKind};
use crate::puzzle::{Puzzle, Shape};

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
    let fits = |puzzle: &Puzzle| !puzzle.has_repeated_given();
    if fits(&entry.puzzle) {
        return;
    }
    let heights = (2..=size / 2).filter(|rows| size % rows == 0);
    let mut others = heights.flat_map(|rows| Shape::new(rows, size / rows).and_then(&read_as));
    if let Some(shape) = others.find(fits).map(|other| other.shape()) {
        let text = format!("the givens clash in the usual {usual} boxes, but fit {shape} boxes");
        entry.add_note(Note::new(NoteKind::Boxes, text).advising(advice(shape)));
    }
}

pub(crate) fn advice(shape: Shape) -> Advice {
    Advice::Shape(Some((shape.box_rows() as u16, shape.box_columns() as u16)))
}
