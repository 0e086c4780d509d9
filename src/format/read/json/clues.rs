//! Givens listed one by one, as `{row, col, value}` or `[row, column, digit]`.

use super::value::Value;
use crate::error::Result;
use crate::format::read::extras::Position;
use crate::format::read::row::is_blank;
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Grid, Shape};

pub(super) struct Clue<'a> {
    source: Value<'a>,
    row: usize,
    column: usize,
    digit: usize,
}

/// `None`: the list is of another kind.
pub(super) fn clues_in(list: Value<'_>) -> Option<Vec<Clue<'_>>> {
    let clues: Vec<_> = list.children().map(clue).collect::<Option<_>>()?;
    let has_labels = clues.first()?.source.is_object();
    // Bare triples in rising order may be candidates, and a few may be anything.
    let is_rising = |clue: &Clue<'_>| clue.row < clue.column && clue.column < clue.digit;
    (has_labels || clues.len() >= Shape::MIN_SIZE && !clues.iter().all(is_rising)).then_some(clues)
}

fn clue(source: Value<'_>) -> Option<Clue<'_>> {
    if let Some([row, column, digit]) = source.numbers() {
        return Some(Clue {
            source,
            row,
            column,
            digit,
        });
    }
    let Position::RowColumn(row, column) = source.coordinates()? else {
        return None;
    };
    let value = source.member(&["value", "val", "v", "digit", "d", "number", "num", "n"])?;
    let flag = source.member(&["given", "isGiven", "is_given", "fixed", "isFixed", "locked"]);
    let is_empty = is_blank(value.source()) || flag.is_some_and(Value::is_off);
    let digit = if is_empty { 0 } else { value.number()? };
    Some(Clue {
        source,
        row,
        column,
        digit,
    })
}

pub(super) fn read(list: Value<'_>, clues: &[Clue<'_>], stated: Option<Shape>) -> Result<Entry> {
    let largest = clues
        .iter()
        .map(|clue| clue.row.max(clue.column).max(clue.digit))
        .max();
    let shape = match stated {
        Some(shape) => shape,
        None if largest == Some(Shape::CLASSIC.size()) => Shape::CLASSIC,
        None => {
            return Err(list.error("these clues do not show the size of their grid; pass --box"));
        }
    };
    let size = shape.size();
    let has = |number| {
        clues
            .iter()
            .any(|clue| clue.row == number || clue.column == number)
    };
    if !has(0) && !has(size) {
        return Err(list.error(
            "nothing shows whether these clues count their cells from 0 or from 1; write the grid",
        ));
    }
    let first = usize::from(!has(0));
    let mut digits = vec![0; shape.cell_count()];
    for clue in clues {
        if clue.row.max(clue.column) - first >= size || clue.digit > size {
            return Err(clue
                .source
                .error(format!("this clue does not fit a {size}x{size} grid")));
        }
        let digit = &mut digits[(clue.row - first) * size + clue.column - first];
        if ![0, clue.digit as u16].contains(digit) {
            return Err(clue.source.error("this cell has another clue already"));
        }
        *digit = clue.digit as u16;
    }
    let mut entry = Entry::new(Grid::from_valid(shape, digits).into(), list.line());
    if !clues[0].source.is_object() {
        let note = format!("the clues are read as row, column and digit, counted from {first}");
        entry.note(NoteKind::Assumed, note);
    }
    Ok(entry)
}
