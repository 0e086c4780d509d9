//! Reads an f-puzzles object: the grid, the regions, and which keys are rules.

use std::collections::BTreeMap;

use super::keys::{ABOUT, DRAWING_TAGS, DRAWINGS, NEGATIVES, WITHOUT_RULES, look_up};
use super::value::{Value, shortened};
use super::{MAX_BYTES, rules};
use crate::error::Result;
use crate::format::Entry;
use crate::format::text::Text;
use crate::format::tree::{Form, Node};
use crate::puzzle::{Cell, Grid, Puzzle, Rule, Shape};

const MAX_RULES: usize = 20_000;

/// The grid of an f-puzzles object is rows of objects, where other JSON has numbers.
pub(in crate::format) fn is_fpuzzles(text: &Text, node: Node<'_>) -> bool {
    let first_cell = |grid: Value<'_>| {
        Some(
            Value {
                node: grid.node.children().next()?.children().next()?,
                ..grid
            }
            .is_object(),
        )
    };
    Value {
        text,
        node,
        key: "",
    }
    .member("grid")
    .and_then(first_cell)
        == Some(true)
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
        let mut unknown = Vec::new();
        if let Some(&name) = ABOUT.iter().find(|&&name| name == key) {
            let is_json_string = value.node.form() == Form::Quoted
                && text.as_str()[..value.node.span().start].ends_with('"');
            entry
                .puzzle
                .about
                .extend(is_json_string.then(|| (name, value.source().to_owned())));
        } else if DRAWINGS.contains(&key) {
            unknown = read_drawings(value, &mut entry.notes)?;
        } else if key == "negative" {
            for item in value
                .items()?
                .into_iter()
                .filter(|item| item.source() != "foglight")
            {
                match look_up(&NEGATIVES, item.source()) {
                    Some(rule) => add(&mut entry.puzzle, rule, item)?,
                    None => unknown.push(format!("negative: {}", item.source())),
                }
            }
        } else if let Some(found) = rules::read(value, entry.puzzle.shape())? {
            found
                .into_iter()
                .try_for_each(|(rule, place)| add(&mut entry.puzzle, rule, place))?;
        } else if !WITHOUT_RULES.contains(&key) {
            unknown.push(key.into());
        }
        for name in unknown.iter().map(|name| shortened(name)) {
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
    Ok(entry)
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
    let size = root.get("size").map_or(Ok(rows.len()), |size| {
        Value {
            key: "size",
            ..size
        }
        .number()
    })?;
    let usual = Shape::for_size(size).map_err(|error| grid.error(error))?;
    if rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return Err(grid.error(format!("it does not have {size} rows of {size} cells")));
    }
    let cells: Vec<(Cell, Value<'_>)> = usual.cells().zip(rows.into_iter().flatten()).collect();

    let mut regions: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for &(cell, content) in &cells {
        let region = match content.member("region") {
            _ if !content.is_object() => return Err(content.expected("a cell object")),
            None => Some(usual.box_of(cell)),
            Some(region) => region.is_set().then(|| region.number()).transpose()?,
        };
        region
            .into_iter()
            .for_each(|region| regions.entry(region).or_default().push(cell));
    }
    let regions: Vec<Vec<Cell>> = regions.into_values().collect();
    let are_boxes = |shape: &Shape| {
        regions.len() == size
            && regions.iter().all(|region| {
                region
                    .iter()
                    .all(|&cell| shape.box_of(cell) == shape.box_of(region[0]))
            })
    };
    let mut shapes = (1..=size)
        .filter(|rows| size % rows == 0)
        .filter_map(|rows| Shape::new(rows, size / rows).ok());
    let mut puzzle: Puzzle = Grid::empty(shapes.find(are_boxes).unwrap_or(usual)).into();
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

/// Notes drawings that may stand for a rule. Returns those that are known to, but are not
/// supported.
fn read_drawings(drawings: Value<'_>, notes: &mut Vec<String>) -> Result<Vec<String>> {
    let mut untagged = drawings.items()?;
    let label = |drawing: &Value<'_>| drawing.get("value").map_or("", Value::source).to_owned();
    untagged.retain(|drawing| {
        DRAWING_TAGS.iter().all(|tag| drawing.get(tag).is_none()) && !label(drawing).contains(':')
    });
    if !untagged.is_empty() {
        notes.push(format!(
            "the {:?} drawings are taken as decoration; a rule that they stand for is not applied",
            drawings.key
        ));
    }
    let is_digital_root = |label: &String| {
        label
            .to_ascii_uppercase()
            .strip_prefix("DR")
            .is_some_and(|root| root.parse::<u32>().is_ok())
    };
    let labels = untagged
        .iter()
        .filter(|_| drawings.key == "cage")
        .map(label);
    Ok(labels
        .filter(is_digital_root)
        .take(1)
        .map(|label| format!("cage: {label}"))
        .collect())
}
