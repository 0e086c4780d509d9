//! The size, the regions and the givens. A custom grid is read only if it is a sudoku after all.

use std::collections::BTreeMap;

use super::compound::Regions;
use super::types::{REGIONS, ROWS_AND_COLUMNS, Type};
use crate::error::Result;
use crate::format::editor::draft::Draft;
use crate::format::editor::value::Value;
use crate::puzzle::{Cell, Shape};

/// For the size, the width, the height and the largest digit alike.
const DEFAULT_SIZE: usize = 9;
const NO_REGION: i64 = -1;

/// A constraint that is not disabled.
pub(super) type TypedValue<'a> = (Type, Value<'a>);

/// The usual shape for the grid's size.
pub(super) fn read_shape(puzzle: Value<'_>, constraints: &[TypedValue<'_>]) -> Result<Shape> {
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
        Some(kind) if kind.content() == "custom" => custom_size(puzzle, has_rows)?,
        Some(kind) if kind.content() != "sudoku" => return Err(kind.expected("sudoku or custom")),
        _ => puzzle.number_at("size", DEFAULT_SIZE)?,
    };
    Shape::for_size(size).map_err(|error| puzzle.error(error))
}

fn custom_size(puzzle: Value<'_>, has_rows: bool) -> Result<usize> {
    let width = puzzle.number_at("width", DEFAULT_SIZE)?;
    let height = puzzle.number_at("height", DEFAULT_SIZE)?;
    let lowest: usize = puzzle.number_at("minDigit", 1)?;
    let highest = puzzle.number_at("maxDigit", DEFAULT_SIZE)?;
    if width != height || lowest != 1 || highest != width {
        return Err(puzzle.bare_error(format!(
            "this custom grid is {width}x{height} with the digits {lowest} to {highest}; \
             only N x N with the digits 1 to N is supported"
        )));
    }
    if !has_rows {
        return Err(puzzle.bare_error(
            "this custom grid is no sudoku: it lacks the rule for rows and columns (type 2003)",
        ));
    }
    Ok(width)
}

/// Boxes are never implied.
pub(super) fn read_regions(constraints: &[TypedValue<'_>], shape: Shape) -> Result<Regions> {
    let mut regions = Regions::new();
    let mut maps = constraints.iter().filter(|(kind, _)| *kind == REGIONS);
    let Some(&(_, map)) = maps.next() else {
        return Ok(regions);
    };
    if let Some((_, second)) = maps.next() {
        return Err(second.error("the regions (type 1) stand twice"));
    }
    for (cell, region) in shape.cells().zip(one_for_each_cell(map, "regions", shape)?) {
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
    let shape = draft.shape();
    let mut has_entries = false;
    let mut has_blanks = false;
    let mut has_marks = false;
    let mut has_colors = false;
    for (cell, content) in shape
        .cells()
        .zip(one_for_each_cell(puzzle, "cells", shape)?)
    {
        if !content.is_object() {
            return Err(content.expected("a cell object"));
        }
        let has = |key| content.get(key).is_some_and(|set| set.content() != "0");
        has_marks |= has("candidates") || has("cornerPencilMarks");
        has_colors |= has("colors");
        match content.get("value") {
            Some(digit) if digit.content() == "0" && zero_is_none => has_blanks = true,
            Some(digit) if content.switch_at("given", false)? => {
                let given = digit.number()?;
                let givens = &mut draft.entry.puzzle;
                let outcome = shape
                    .check_digit(cell, given)
                    .and_then(|()| givens.set_given(cell, given));
                outcome.map_err(|error| digit.error(error))?;
            }
            Some(_) => has_entries = true,
            None => has_blanks = true,
        }
    }
    draft.note_player(has_entries && has_blanks, has_marks);
    draft.note_possible_rules(puzzle.get("comment").map(|_| "comment"), has_colors);
    Ok(())
}

fn one_for_each_cell<'a>(
    object: Value<'a>,
    key: &'static str,
    shape: Shape,
) -> Result<Vec<Value<'a>>> {
    let items = object.list_at(key)?;
    if items.len() != shape.cell_count() {
        let size = shape.size();
        return Err(object.bare_error(format!(
            "{key:?} lists {} cells, but a {size}x{size} grid has {}",
            items.len(),
            shape.cell_count()
        )));
    }
    Ok(items)
}
