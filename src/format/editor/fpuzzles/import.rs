//! Reads an f-puzzles object: the grid, the regions, and which keys are rules. An unknown key is an
//! error by default, since leaving out a rule would make it another puzzle.

use std::collections::BTreeMap;

use super::keys::{ABOUT, DRAWING_TAGS, DRAWINGS, NEGATIVES, SWITCHES, WITHOUT_RULES};
use super::oddities::{Oddity, is_nowhere};
use super::remarks::add_remarks;
use super::rules;
use crate::error::Result;
use crate::format::editor::draft::{Draft, puzzle_with_regions};
use crate::format::editor::keyed::look_up;
use crate::format::editor::value::{Value, shortened};
use crate::format::{Entry, NoteKind};
use crate::puzzle::{Cell, Puzzle, Shape};

/// The grid of an f-puzzles object is rows of objects, where other JSON has numbers.
pub(in crate::format::editor) fn is_document(root: Value<'_>) -> bool {
    let Some(grid) = root.member("grid") else {
        return false;
    };
    let first_row = grid.node.children().next();
    let first_cell = first_row.and_then(|row| row.children().next());
    first_cell.is_some_and(|node| Value { node, ..grid }.is_object())
}

pub(in crate::format::editor) fn import(
    root: Value<'_>,
    ignores_unknown_rules: bool,
) -> Result<Entry> {
    let root = Value {
        key: "grid",
        ..root
    };
    let mut draft = Draft::new(read_grid(root)?, root, ignores_unknown_rules);
    for (key, value) in root.members() {
        if !value.is_set() {
            continue;
        }
        let value = Value { key: &key, ..value };
        for name in read_member(value, &mut draft)? {
            let name = shortened(&name);
            let fault = format!("the rule {name:?} is not known");
            draft.leave_out(&format!("the unknown rule {name:?}"), &fault, value)?;
        }
    }
    add_remarks(root, &mut draft);
    Ok(draft.entry)
}

/// Adds what one top-level key says to the draft. Returns the names of the unknown rules in it.
fn read_member(value: Value<'_>, draft: &mut Draft) -> Result<Vec<String>> {
    let key = value.key;
    let mut unknown = Vec::new();
    if let Some(&name) = ABOUT.iter().find(|&&name| name == key) {
        draft.keep_text(name, value);
    } else if DRAWINGS.contains(&key) {
        unknown.extend(read_drawings(value, &mut draft.entry)?);
    } else if key == "negative" {
        for item in value.items()? {
            match look_up(&NEGATIVES, &item.content()) {
                Some(rule) => draft.add(rule, item)?,
                None if item.content() == "foglight" => {}
                None => unknown.push(format!("negative: {}", item.content())),
            }
        }
    } else if key == "metadata" {
        unknown.extend(read_metadata(value, draft)?);
    } else if let Some(found) = rules::read(value, draft.shape())? {
        for (oddity, place) in found.oddities {
            match oddity {
                Oddity::Stray(note) | Oddity::Wording(note) => {
                    draft.entry.note(NoteKind::LeftOut, note)
                }
                Oddity::UnknownLabel(what) => {
                    let fault = format!("{what}, may be a rule that is not known");
                    draft.leave_out(&what, &fault, place)?;
                }
            }
        }
        for (rule, place) in found.rules {
            draft.add(rule, place)?;
        }
    } else if !WITHOUT_RULES.contains(&key) {
        unknown.push(key.into());
    }
    Ok(unknown)
}

/// SudokuPad keeps text for people here, but also switches. Returns those that are not known.
fn read_metadata(metadata: Value<'_>, draft: &mut Draft) -> Result<Vec<String>> {
    let mut unknown = Vec::new();
    for (key, value) in metadata.members() {
        match look_up(&SWITCHES, &key) {
            Some(rule) if value.is_set() && value.flag()? => draft.add(rule, value)?,
            None if value.content() == "true" => unknown.push(format!("metadata: {key}")),
            _ => {}
        }
    }
    Ok(unknown)
}

fn read_grid(root: Value<'_>) -> Result<Puzzle> {
    let grid = root.require("grid")?;
    let rows = grid.list_of(Value::items)?;
    let size = root.number_at("size", rows.len())?;
    let usual = Shape::for_size(size).map_err(|error| grid.error(error))?;
    if rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return Err(grid.error(format!("it does not have {size} rows of {size} cells")));
    }
    let cells: Vec<(Cell, Value<'_>)> = usual.cells().zip(rows.into_iter().flatten()).collect();

    let regions = read_regions(&cells, usual)?;
    let mut puzzle = puzzle_with_regions(&regions, usual).map_err(|error| grid.error(error))?;

    for (cell, content) in cells {
        let is_given = content.get("given").map_or(Ok(false), Value::flag)?;
        if let Some(digit) = content.get("value").filter(|_| is_given) {
            puzzle
                .set_given(cell, digit.number()?)
                .map_err(|error| digit.error(error))?;
        } else if let Some(marks) = content.get("givenPencilMarks") {
            puzzle
                .restrict(cell, marks.list_of(Value::number)?)
                .map_err(|error| marks.error(error))?;
        }
    }
    Ok(puzzle)
}

/// A cell that names no region is in its usual box, and one whose region is null or negative is in
/// none. One region that holds every cell is how setters hide the boxes.
fn read_regions(cells: &[(Cell, Value<'_>)], usual: Shape) -> Result<Vec<Vec<Cell>>> {
    let mut regions: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for &(cell, content) in cells {
        if !content.is_object() {
            return Err(content.expected("a cell object"));
        }
        let region = match content.member("region") {
            None => usual.box_of(cell),
            Some(region) if region.number::<i64>().is_ok_and(i64::is_negative) => continue,
            Some(region) if region.is_set() => region.number()?,
            Some(_) => continue,
        };
        regions.entry(region).or_default().push(cell);
    }
    regions.retain(|_, region| region.len() < cells.len());
    Ok(regions.into_values().collect())
}

/// Notes drawings that may stand for a rule. Returns the first that is known to, but is not
/// supported.
fn read_drawings(drawings: Value<'_>, entry: &mut Entry) -> Result<Option<String>> {
    let mut labels = Vec::new();
    for drawing in drawings.items()? {
        let label = drawing.get("value").map(Value::content).unwrap_or_default();
        let is_tagged = DRAWING_TAGS.iter().any(|tag| drawing.get(tag).is_some());
        // A label such as "title: ..." carries text about the puzzle.
        if !is_tagged && !is_nowhere(drawing) && !label.contains(':') {
            labels.push(label);
        }
    }
    if !labels.is_empty() {
        entry.note(NoteKind::LeftOut, format!(
            "the {:?} drawings are taken as decoration; a rule that they stand for is not applied",
            drawings.key
        ));
    }
    if drawings.key != "cage" {
        return Ok(None);
    }
    let unsupported = labels.into_iter().find(|label| is_digital_root(label));
    Ok(unsupported.map(|label| format!("cage: {label}")))
}

fn is_digital_root(label: &str) -> bool {
    let label = label.to_ascii_uppercase();
    label
        .strip_prefix("DR")
        .is_some_and(|root| root.parse::<u32>().is_ok())
}
