//! Ways of writing a grid that only a document has, and whether a value may hold a grid at all.

use super::value::Value;
use crate::format::editor::{Link, find_link};
use crate::format::read::classify::{Kind, classify};
use crate::format::read::digits::with_marks;
use crate::format::read::interpret::Interpreter;
use crate::format::read::row::{Row, is_blank_character, number};
use crate::format::read::slices::{characters, split_words};
use crate::format::read::square::side_of;
use crate::format::read::thresholds::{FEWEST_CELLS, SHORTEST_PUZZLE_RUN};
use crate::format::tree::Form;
use crate::puzzle::{DigitSet, Puzzle, Shape};

/// Keeps ids, dates and times under unknown keys from being reported as damaged puzzles.
pub(super) fn may_hold_puzzle(value: Value<'_>, interpreter: &Interpreter) -> bool {
    match value.form() {
        Form::Word | Form::Key => false,
        Form::Quoted if is_editor_link(value) || value.source().contains("\\n") => true,
        Form::Quoted if spaced_line(value).is_some() => true,
        Form::Quoted => match classify(value.text, value.source(), interpreter.symbols) {
            Kind::Row(row) => interpreter.could_be_whole(&row),
            kind => matches!(kind, Kind::Puzzles(_)),
        },
        Form::List | Form::Unclosed => value.cells().is_none_or(|cells| {
            let is_too_large = |cell: &&str| number(cell) > Some(cells.len().isqrt() + 1);
            let is_tally = cells.len() < SHORTEST_PUZZLE_RUN && cells.iter().any(is_too_large);
            cells.len() >= FEWEST_CELLS && !is_tally
        }),
    }
}

pub(super) fn is_editor_link(value: Value<'_>) -> bool {
    matches!(find_link(value.source()), Some((_, Link::Payload(_))))
}

/// A string of a whole grid, in which spaces are blanks.
pub(super) fn spaced_line(value: Value<'_>) -> Option<Row> {
    let source = value.source();
    let size = side_of(source.len())?;
    if size < Shape::MIN_SIZE || !source.contains(' ') || source.contains(is_blank_character) {
        return None;
    }
    row_of_characters(value, size)
}

/// A string for each row, in which spaces are blanks.
pub(super) fn spaced_rows(list: Value<'_>) -> Option<Vec<Row>> {
    let size = list.children().count();
    if size < Shape::MIN_SIZE || !list.children().any(|row| row.source().contains(' ')) {
        return None;
    }
    let row = |row: Value<'_>| row_of_characters(row, size).filter(|row| row.width() == size);
    list.children().map(row).collect()
}

fn row_of_characters(value: Value<'_>, size: usize) -> Option<Row> {
    let source = value.source();
    let is_cell = |c: char| match c.to_digit(36) {
        Some(digit) => digit as usize <= size && !c.is_ascii_lowercase(),
        None => c == ' ',
    };
    if value.form() != Form::Quoted || !source.chars().all(is_cell) {
        return None;
    }
    let cells: Vec<_> = characters(source).map(str::trim).collect();
    Some(Row::of_words(value.text, source, &cells))
}

/// Whether the items are as long as a 4x4 or a 5x5, and are not the rows of one grid.
pub(super) fn lists_small_puzzles(list: Value<'_>) -> bool {
    let count = list.children().count();
    list.children().all(|item| {
        let width = item
            .cells()
            .map_or(item.source().len(), |cells| cells.len());
        width != count
            && side_of(width).is_some()
            && (FEWEST_CELLS..SHORTEST_PUZZLE_RUN).contains(&width)
    })
}

/// A list of digits for each cell.
pub(super) fn candidate_lists(list: Value<'_>, stated: Option<Shape>) -> Option<Puzzle> {
    let count = list.children().count();
    let size = count.isqrt();
    let shape = stated.or(Shape::for_size(size).ok());
    let shape = shape.filter(|shape| shape.cell_count() == count)?;
    if list.is_off() {
        return None;
    }
    let digit = |word: &&str| {
        let digit = number(word).filter(|digit| (1..=size).contains(digit))?;
        Some(digit as u16)
    };
    let allowed = |cell: Value<'_>| {
        let digits = cell.cells().filter(|digits| digits.len() <= size)?;
        digits.iter().map(digit).collect()
    };
    let marks: Vec<DigitSet> = list.children().map(allowed).collect::<Option<_>>()?;
    Some(with_marks(
        shape,
        vec![0; count],
        marks.into_iter().enumerate().collect(),
    ))
}

/// The labels of a map: a string, a flat list, or rows of either.
pub(super) fn labels(value: Value<'_>) -> Vec<&str> {
    let mut labels = Vec::new();
    if value.form() == Form::Quoted {
        for line in value.source().split("\\n") {
            push_labels(line, &mut labels);
        }
        return labels;
    }
    for item in value.children() {
        match item.form() {
            Form::List => labels.extend(item.children().map(Value::source)),
            Form::Quoted if item.source().len() >= Shape::MIN_SIZE => {
                push_labels(item.source(), &mut labels)
            }
            _ => labels.push(item.source()),
        }
    }
    labels
}

fn push_labels<'a>(line: &'a str, labels: &mut Vec<&'a str>) {
    if line.contains([' ', ',']) {
        labels.extend(split_words(line, [' ', ',']));
    } else {
        labels.extend(characters(line));
    }
}
