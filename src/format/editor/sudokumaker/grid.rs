//! The board, the regions and the givens.

use std::collections::BTreeMap;

use super::compound::Regions;
use super::types::{REGIONS, ROWS_AND_COLUMNS, Type};
use crate::error::{Error, Result};
use crate::format::editor::draft::Draft;
use crate::format::editor::value::Value;
use crate::puzzle::{Board, Cell, Shape};

/// For the size, the width, the height and the largest digit alike.
const DEFAULT_SIZE: usize = 9;
const NO_REGION: i64 = -1;

/// A constraint that is not disabled.
pub(super) type TypedValue<'a> = (Type, Value<'a>);

/// A sudoku has the usual boxes for its size, which its regions then replace.
pub(super) fn read_board(puzzle: Value<'_>, constraints: &[TypedValue<'_>]) -> Result<Board> {
    let mut has_rows = false;
    for &(_, rows) in constraints
        .iter()
        .filter(|(kind, _)| *kind == ROWS_AND_COLUMNS)
    {
        if let Some(areas) = rows.field("areas") {
            return Err(areas.error("rows and columns that hold only in areas are not supported"));
        }
        has_rows = true;
    }
    let size = match puzzle.field("type") {
        Some(kind) if kind.content() == "custom" => {
            let board = custom_board(puzzle, has_rows)?;
            match board.as_shape() {
                Some(shape) => shape.size(),
                None => return Ok(board),
            }
        }
        Some(kind) if kind.content() != "sudoku" => return Err(kind.expected("sudoku or custom")),
        _ => puzzle.number_at("size", DEFAULT_SIZE)?,
    };
    let shape = Shape::for_size(size).map_err(|error| puzzle.error(error))?;
    Ok(shape.into())
}

fn custom_board(puzzle: Value<'_>, has_rows: bool) -> Result<Board> {
    let width = puzzle.number_at("width", DEFAULT_SIZE)?;
    let height = puzzle.number_at("height", DEFAULT_SIZE)?;
    let values =
        puzzle.number_at("minDigit", 1)?..=puzzle.number_at("maxDigit", DEFAULT_SIZE as u16)?;
    let board = if has_rows {
        Board::new(height, width, values)
    } else {
        Board::free(height, width, values)
    };
    board.map_err(|error| puzzle.bare_error(format!("this custom grid cannot be read: {error}")))
}

/// Boxes are never implied.
pub(super) fn read_regions(constraints: &[TypedValue<'_>], board: &Board) -> Result<Regions> {
    let mut regions = Regions::new();
    let mut maps = constraints.iter().filter(|(kind, _)| *kind == REGIONS);
    let Some(&(_, map)) = maps.next() else {
        return Ok(regions);
    };
    if let Some((_, second)) = maps.next() {
        return Err(second.error("the regions (type 1) stand twice"));
    }
    for (cell, region) in board.cells().zip(one_for_each_cell(map, "regions", board)?) {
        if region.number() != Ok(NO_REGION) {
            regions.insert(cell, region.number()?);
        }
    }
    Ok(regions)
}

/// The cells of each region, row by row.
pub(super) fn region_lists(regions: &Regions) -> Vec<Vec<Cell>> {
    let mut lists: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for (&cell, &region) in regions {
        lists.entry(region).or_default().push(cell);
    }
    lists.into_values().collect()
}

/// A value is a clue only if it is marked as given. A grid in which every cell has one holds the
/// setter's solution, which is passed over without a note.
pub(super) fn read_givens(puzzle: Value<'_>, zero_is_none: bool, draft: &mut Draft) -> Result<()> {
    let board = &draft.board();
    let mut has_entries = false;
    let mut has_blanks = false;
    let mut has_marks = false;
    let mut has_colors = false;
    for (cell, content) in board
        .cells()
        .zip(one_for_each_cell(puzzle, "cells", board)?)
    {
        if !content.is_object() {
            return Err(content.expected("a cell object"));
        }
        let has = |key| content.get(key).is_some_and(|set| set.content() != "0");
        has_marks |= has("candidates") || has("cornerPencilMarks");
        has_colors |= has("colors");
        let mut entry = None;
        match content.get("value") {
            Some(digit) if digit.content() == "0" && zero_is_none => has_blanks = true,
            Some(digit) if content.switch_at("given", false)? => {
                let given = digit.number()?;
                let (lowest, highest) = board.values().into_inner();
                let outcome = match board.digit_of(given) {
                    Some(given) => draft.entry.puzzle.set_given(cell, given),
                    None => Err(Error::Invalid(format!(
                        "{cell} cannot hold {given}: the digits are {lowest} to {highest}"
                    ))),
                };
                outcome.map_err(|error| digit.error(error))?;
            }
            Some(digit) => entry = Some(digit),
            None => has_blanks = true,
        }
        has_entries |= entry.is_some();
        let marks = content.get("candidates").filter(|_| has("candidates"));
        draft.add_player_cell(cell, entry, marks.map(marked_values));
    }
    draft.note_player(has_entries && has_blanks, has_marks);
    draft.note_possible_rules(puzzle.get("comment").map(|_| "comment"), has_colors);
    Ok(())
}

/// Bit v of the number stands for the value v.
fn marked_values(set: Value<'_>) -> Result<Vec<u16>> {
    let bits: u64 = set.number()?;
    Ok(Vec::from_iter(
        (0..u64::BITS as u16).filter(|value| bits >> value & 1 == 1),
    ))
}

fn one_for_each_cell<'a>(
    object: Value<'a>,
    key: &'static str,
    board: &Board,
) -> Result<Vec<Value<'a>>> {
    let items = object.list_at(key)?;
    let (rows, columns) = (board.rows(), board.columns());
    if items.len() != rows * columns {
        return Err(object.bare_error(format!(
            "{key:?} lists {} cells, but a {rows}x{columns} grid has {}",
            items.len(),
            rows * columns
        )));
    }
    Ok(items)
}
