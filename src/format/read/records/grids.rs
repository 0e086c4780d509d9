//! Ways of writing a grid that only a document has, and whether a value may hold a grid at all.

use crate::format::editor::{Link, find_link};
use crate::format::read::address::Address;
use crate::format::read::grid::sparse::{self, FEWEST_TRIPLES, Triple};
use crate::format::read::grid::{self, could_be_whole, with_marks};
use crate::format::read::item::Item;
use crate::format::read::layouts::{is_game_id, is_iss_link};
use crate::format::read::lexer::{
    LineKind, Row, characters, classify, is_blank, is_blank_character, number, side_of, split_words,
};
use crate::format::read::options::Options;
use crate::format::read::syntax::Value;
use crate::format::read::thresholds::{FEWEST_CELLS, SHORTEST_PUZZLE_RUN};
use crate::format::tree::Form;
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Board, DigitSet, Puzzle, Shape};

const GIVEN_KEYS: [&str; 6] = ["given", "isGiven", "is_given", "fixed", "isFixed", "locked"];

/// A list that is one puzzle, and whose items are not rows of plain cells.
pub(super) fn whole_list(list: Value<'_>, size: Option<usize>, options: &Options) -> Option<Item> {
    let stated = options.stated_shape();
    if let Some(puzzle) = candidate_lists(list, stated) {
        return Some(Item::Givens(Ok(Entry::new(puzzle, list.place().line))));
    }
    if let Some(clues) = clues_in(list) {
        let mut entry = sparse::read(&clues, size, stated, list.place(), "clues");
        if let (Ok(entry), false) = (&mut entry, list.children().any(Value::is_object)) {
            let first = usize::from(clues.iter().all(|&[row, column, _]| row.min(column) > 0));
            entry.note(
                NoteKind::Assumed,
                format!("the clues are read as row, column and digit, counted from {first}"),
            );
        }
        return Some(Item::Givens(entry));
    }
    let is_cell = |cell: Value<'_>| {
        cell.is_object()
            && cell
                .cell_value()
                .is_some_and(|value| value.form() == Form::Word)
    };
    if list.children().all(is_cell)
        && list
            .children()
            .any(|cell| cell.member(&["candidates"]).is_some())
    {
        let message = "cells as objects with candidates, as in SudokuJS, are not read; write a list of digits for each cell";
        return Some(Item::fault(list.error(message)));
    }
    Some(grid::block(&spaced_rows(list)?, None, options))
}

/// Our own records list the top left cells of overlapping grids.
pub(super) fn declared_board(object: Value<'_>, boxes: Option<Shape>) -> Option<Board> {
    let corners = object.member(&["corners"])?.children();
    let corners: Option<Vec<_>> = corners.map(|cell| cell.source().parse().ok()).collect();
    Board::overlapping(boxes?, &corners?).ok()
}

/// The boxes that two keys such as `box_rows` and `boxWidth` give.
pub(super) fn box_sides(object: Value<'_>) -> Option<Shape> {
    let side = |names: &[&str]| {
        let is_named = |key: &str| {
            let key = key.to_ascii_lowercase().replace(['_', '-'], "");
            let rest = ["box", "block", "subgrid"]
                .iter()
                .find_map(|start| key.strip_prefix(start));
            rest.is_some_and(|rest| names.contains(&rest))
        };
        let mut numbers = object
            .members()
            .filter(|(_, value)| value.form() == Form::Word);
        numbers.find(|(key, _)| is_named(key))?.1.number()
    };
    Shape::new(
        side(&["rows", "height", "h"])?,
        side(&["cols", "columns", "width", "w"])?,
    )
    .ok()
}

/// Givens listed one by one, as `{row, col, value}` or `[row, column, digit]`.
pub(super) fn clues_in(list: Value<'_>) -> Option<Vec<Triple>> {
    let clue = |source: Value<'_>| {
        let Some(Address::RowColumn(row, column)) = source.coordinates() else {
            return source.numbers();
        };
        let value = source.cell_value()?;
        let is_empty =
            is_blank(value.source()) || source.member(&GIVEN_KEYS).is_some_and(Value::is_off);
        Some([row, column, if is_empty { 0 } else { value.number()? }])
    };
    let clues: Vec<_> = list.children().map(clue).collect::<Option<_>>()?;
    let has_labels = list.children().next()?.is_object();
    // Bare triples in rising order may be candidates, and a few may be anything.
    let is_rising = |clue: &Triple| clue[0] < clue[1] && clue[1] < clue[2];
    (has_labels || clues.len() >= FEWEST_TRIPLES && !clues.iter().all(is_rising)).then_some(clues)
}

/// Keeps ids, dates and times under unknown keys from being reported as damaged puzzles.
pub(super) fn may_hold_puzzle(value: Value<'_>, options: &Options) -> bool {
    match value.form() {
        Form::Word | Form::Key => false,
        Form::Quoted if is_editor_link(value) || value.source().contains('\n') => true,
        Form::Quoted if spaced_line(value).is_some() => true,
        Form::Quoted => match classify(value.text(), value.source(), options.symbols) {
            LineKind::Row(row) => could_be_whole(&row, options),
            kind => matches!(kind, LineKind::Puzzles(_)),
        },
        Form::List | Form::Unclosed => value.cells().is_none_or(|cells| {
            let is_too_large = |cell: &&str| number(cell) > Some(cells.len().isqrt() + 1);
            let repeats = |row: &[&str]| (1..row.len()).any(|at| row[..at].contains(&row[at]));
            let rows = || cells.chunks(cells.len().isqrt().max(1));
            let is_no_grid = || {
                !cells.iter().any(|cell| is_blank(cell))
                    && rows().filter(|row| repeats(row)).count() > 1
            };
            let is_tally = cells.len() < SHORTEST_PUZZLE_RUN
                && (cells.iter().any(is_too_large) || is_no_grid());
            cells.len() >= FEWEST_CELLS && !is_tally
        }),
    }
}

pub(super) fn is_editor_link(value: Value<'_>) -> bool {
    matches!(find_link(value.source()), Some((_, Link::Payload(_))))
        || is_game_id(value.source())
        || is_iss_link(value.source())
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
    Some(Row::of_words(value.text(), source, &cells))
}

/// A list of digits for each cell.
fn candidate_lists(list: Value<'_>, stated: Option<Shape>) -> Option<Puzzle> {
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
        for line in value.source().split('\n') {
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
