//! Reads an f-puzzles object: the grid, the regions, and which keys are rules. An unknown key is an
//! error by default, since leaving out a rule would make it another puzzle.

use std::collections::BTreeMap;

use super::keys::{ABOUT, DRAWING_TAGS, DRAWINGS, NEGATIVES, SWITCHES, WITHOUT_RULES, look_up};
use super::limits::{MAX_BYTES, MAX_RULES};
use super::oddities::Oddity;
use super::remarks::add_remarks;
use super::rules;
use super::value::{Value, shortened};
use crate::error::Result;
use crate::format::Entry;
use crate::format::text::Text;
use crate::format::tree::{Form, Node};
use crate::puzzle::{Cell, Grid, Puzzle, Rule, Shape};

/// The grid of an f-puzzles object is rows of objects, where other JSON has numbers.
pub(in crate::format) fn is_fpuzzles(text: &Text, node: Node<'_>) -> bool {
    let root = Value {
        text,
        node,
        key: "",
    };
    let Some(grid) = root.member("grid") else {
        return false;
    };
    let first_row = grid.node.children().next();
    let first_cell = first_row.and_then(|row| row.children().next());
    first_cell.is_some_and(|node| Value { node, ..grid }.is_object())
}

pub(in crate::format) fn import(
    text: &Text,
    node: Node<'_>,
    ignores_unknown_rules: bool,
) -> Result<Entry> {
    let root = Value {
        text,
        node,
        key: "grid",
    };
    if root.source().len() > MAX_BYTES {
        return Err(text.error_at(
            node.span().start,
            "this f-puzzles document is larger than the limit of 8 MiB",
        ));
    }
    root.check_structure()?;
    let mut entry = Entry::new(read_grid(root)?, text.line_at(node.span().start));
    for (key, value) in root.members().filter(|(_, value)| value.is_set()) {
        let value = Value { key, ..value };
        for name in read_member(value, &mut entry, ignores_unknown_rules)? {
            let name = shortened(&name);
            if !ignores_unknown_rules {
                let message = format!(
                    "the rule {name:?} is not known; --ignore-unknown-rules goes on without it"
                );
                return Err(text.error_at(value.node.span().start, message));
            }
            entry
                .notes
                .push(format!("going on without the unknown rule {name:?}"));
        }
    }
    add_remarks(root, &mut entry);
    Ok(entry)
}

/// Adds what one top-level key says to the entry. Returns the names of the unknown rules in it.
fn read_member(
    value: Value<'_>,
    entry: &mut Entry,
    ignores_unknown_rules: bool,
) -> Result<Vec<String>> {
    let key = value.key;
    let mut unknown = Vec::new();
    if let Some(&name) = ABOUT.iter().find(|&&name| name == key) {
        // The text is written back as it stands, so it must already be valid between double quotes.
        let before = &value.text.as_str()[..value.node.span().start];
        let backslashes = value
            .source()
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\');
        let ends_in_escape = backslashes.count() % 2 == 1;
        if value.node.form() == Form::Quoted && before.ends_with('"') && !ends_in_escape {
            entry
                .puzzle
                .about
                .extend([(name, value.source().to_owned())]);
        }
    } else if DRAWINGS.contains(&key) {
        unknown.extend(read_drawings(value, &mut entry.notes)?);
    } else if key == "negative" {
        for item in value.items()? {
            match look_up(&NEGATIVES, item.source()) {
                Some(rule) => add(&mut entry.puzzle, rule, item)?,
                None if item.source() == "foglight" => {}
                None => unknown.push(format!("negative: {}", item.source())),
            }
        }
    } else if key == "metadata" {
        unknown.extend(read_metadata(value, &mut entry.puzzle)?);
    } else if let Some(found) = rules::read(value, entry.puzzle.shape())? {
        for (oddity, place) in found.oddities {
            entry
                .notes
                .push(note_on(oddity, place, ignores_unknown_rules)?);
        }
        for (rule, place) in found.rules {
            add(&mut entry.puzzle, rule, place)?;
        }
    } else if !WITHOUT_RULES.contains(&key) {
        unknown.push(key.into());
    }
    Ok(unknown)
}

/// SudokuPad keeps text for people here, but also switches. Returns those that are not known.
fn read_metadata(metadata: Value<'_>, puzzle: &mut Puzzle) -> Result<Vec<String>> {
    let mut unknown = Vec::new();
    for (key, value) in metadata.members().filter(|(_, value)| value.is_set()) {
        match look_up(&SWITCHES, key) {
            Some(rule) if value.flag()? => add(puzzle, rule, value)?,
            None if value.source() == "true" => unknown.push(format!("metadata: {key}")),
            _ => {}
        }
    }
    Ok(unknown)
}

fn note_on(oddity: Oddity, place: Value<'_>, ignores_unknown_rules: bool) -> Result<String> {
    match oddity {
        Oddity::Stray(note) | Oddity::Wording(note) => Ok(note),
        Oddity::UnknownLabel(what) if ignores_unknown_rules => {
            Ok(format!("going on without {what}"))
        }
        Oddity::UnknownLabel(what) => Err(place.text.error_at(
            place.node.span().start,
            format!(
                "{what}, may be a rule that is not known; --ignore-unknown-rules goes on without it"
            ),
        )),
    }
}

fn add(puzzle: &mut Puzzle, rule: Rule, place: Value<'_>) -> Result<()> {
    if puzzle.rules().len() == MAX_RULES {
        return Err(place.error("the puzzle has more than the limit of 20,000 rules"));
    }
    puzzle.add_rule(rule).map_err(|error| place.error(error))
}

fn read_grid(root: Value<'_>) -> Result<Puzzle> {
    let grid = root.require("grid")?;
    let rows = grid.list_of(Value::items)?;
    let size = match root.get("size") {
        Some(size) => Value {
            key: "size",
            ..size
        }
        .number()?,
        None => rows.len(),
    };
    let usual = Shape::for_size(size).map_err(|error| grid.error(error))?;
    if rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return Err(grid.error(format!("it does not have {size} rows of {size} cells")));
    }
    let cells: Vec<(Cell, Value<'_>)> = usual.cells().zip(rows.into_iter().flatten()).collect();

    let regions = read_regions(&cells, usual)?;
    let shape = shape_with_boxes(&regions, size).unwrap_or(usual);
    let mut puzzle = Puzzle::from(Grid::empty(shape));
    puzzle
        .set_regions(&regions)
        .map_err(|error| grid.error(error))?;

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

/// The shape whose boxes these regions are, if there is one.
fn shape_with_boxes(regions: &[Vec<Cell>], size: usize) -> Option<Shape> {
    if regions.len() != size {
        return None;
    }
    for rows in (1..=size).filter(|rows| size % rows == 0) {
        let Ok(shape) = Shape::new(rows, size / rows) else {
            continue;
        };
        let is_in_one_box = |region: &Vec<Cell>| {
            let first = shape.box_of(region[0]);
            region.iter().all(|&cell| shape.box_of(cell) == first)
        };
        if regions.iter().all(is_in_one_box) {
            return Some(shape);
        }
    }
    None
}

/// Notes drawings that may stand for a rule. Returns the first that is known to, but is not
/// supported.
fn read_drawings(drawings: Value<'_>, notes: &mut Vec<String>) -> Result<Option<String>> {
    let mut labels = Vec::new();
    for drawing in drawings.items()? {
        let label = drawing.get("value").map_or("", Value::source);
        let is_tagged = DRAWING_TAGS.iter().any(|tag| drawing.get(tag).is_some());
        // A label such as "title: ..." carries text about the puzzle.
        if !is_tagged && !label.contains(':') {
            labels.push(label);
        }
    }
    if !labels.is_empty() {
        notes.push(format!(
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
