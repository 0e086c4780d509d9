//! A grid in XML with an element for each cell: in rows, in one list, or each with its position.

use crate::error::Result;
use crate::format::read::grid::sparse;
use crate::format::read::syntax::Value;
use crate::format::tree::Form;
use crate::puzzle::Shape;

const CELL_NAMES: [&str; 12] = [
    "cell", "c", "square", "field", "col", "column", "entry", "given", "clue", "digit", "value",
    "number",
];
const ROW_NAMES: [&str; 4] = ["row", "r", "line", "y"];
const COLUMN_NAMES: [&str; 4] = ["column", "col", "c", "x"];
const GIVEN_NAMES: [&str; 9] = [
    "given", "isgiven", "fixed", "isfixed", "clue", "initial", "locked", "readonly", "original",
];
pub(super) const REGION_NAMES: [&str; 3] = ["region", "zone", "jigsaw"];

/// An element or an attribute, with its name.
pub(super) type Named<'a> = (&'a str, Value<'a>);

/// A cell, and the row or box that it stands in, if any.
#[derive(Clone, Copy)]
pub(super) struct CellElement<'a> {
    pub(super) value: Value<'a>,
    group: Option<Named<'a>>,
}

/// The cells in `parent` or in its rows, if they are enough to be meant as a grid.
pub(super) fn find(parent: Value<'_>) -> Option<Vec<CellElement<'_>>> {
    let mut cells = Vec::new();
    for child in parent.members() {
        if is_group(child) {
            let members = child.1.members().filter(|&member| is_cell(member));
            cells.extend(members.map(|(_, value)| CellElement {
                value,
                group: Some(child),
            }));
        } else if is_cell(child) {
            cells.push(CellElement {
                value: child.1,
                group: None,
            });
        }
    }
    (cells.len() >= Shape::MIN_SIZE).then_some(cells)
}

pub(super) fn is_cell((name, value): Named<'_>) -> bool {
    value.form() != Form::Quoted && is_among(name, &CELL_NAMES)
}

pub(super) fn is_group((name, value): Named<'_>) -> bool {
    (is_among(name, &ROW_NAMES) || is_among(name, &["box", "block"]))
        && value.members().any(is_cell)
}

pub(super) fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// An attribute itself, or the text of an element.
pub(super) fn content(value: Value<'_>) -> Option<Value<'_>> {
    match value.form() {
        Form::Quoted => Some(value),
        _ => value
            .children()
            .last()
            .filter(|last| last.form() == Form::Word),
    }
}

pub(super) fn text_of(value: Value<'_>) -> &str {
    content(value).map_or("", |text| text.source().trim())
}

pub(super) fn field<'a>(element: Value<'a>, names: &[&str]) -> Option<&'a str> {
    element.member(names).map(text_of)
}

/// The cells row by row, with `None` where a list of positions leaves one out.
pub(super) fn arrange<'a>(
    cells: &[CellElement<'a>],
    parent: Value<'_>,
    size: Option<usize>,
) -> Result<Vec<Option<CellElement<'a>>>> {
    let side = cells.len().isqrt();
    let is_square = side * side == cells.len() && side <= Shape::MAX_SIZE;
    let triples: Vec<_> = cells.iter().filter_map(CellElement::position).collect();
    if triples.len() < cells.len() {
        let is_row = |(name, row): Named<'_>| {
            is_among(name, &ROW_NAMES)
                && row.members().filter(|&cell| is_cell(cell)).count() == side
        };
        if !is_square
            || !triples.is_empty()
            || !cells.iter().all(|cell| cell.group.is_none_or(is_row))
        {
            return Err(parent.error(format!(
                "these {} cells are not the rows of a square grid",
                cells.len()
            )));
        }
        return Ok(cells.iter().copied().map(Some).collect());
    }
    let numbers = || triples.iter().flat_map(|&[row, column, _]| [row, column]);
    let reach = numbers()
        .max()
        .unwrap_or(0)
        .saturating_add(usize::from(numbers().any(|number| number == 0)));
    let is_telling = is_square && reach == side || reach >= Shape::CLASSIC.size();
    let Some(size) = size.or(is_telling.then_some(reach)) else {
        return Err(parent.error("the size of this grid, or whether it counts from 0 or 1, is not clear; list every cell"));
    };
    let (size, first) = sparse::frame(
        &triples,
        Some(size),
        parent.place(),
        "cells with their positions",
    )?;
    let mut grid = vec![None; size * size];
    for (&cell, [row, column, _]) in cells.iter().zip(triples) {
        if grid[(row - first) * size + column - first]
            .replace(cell)
            .is_some()
        {
            return Err(parent.error(format!("row {row}, column {column} is listed twice")));
        }
    }
    Ok(grid)
}

impl<'a> CellElement<'a> {
    /// Empty for a player's entry.
    pub(super) fn given(self) -> &'a str {
        let says = |names: &[&str], answers: &[&str]| {
            field(self.value, names).is_some_and(|flag| is_among(flag, answers))
        };
        let is_entry = says(&GIVEN_NAMES, &["false", "no", "0"])
            || says(&["editable", "user"], &["true", "yes", "1"])
            || says(&["origin", "source"], &["calculated", "computed", "solver"])
            || says(
                &["type", "state"],
                &["user", "guess", "player", "solved", "solution"],
            );
        let flag_as_digit =
            field(self.value, &["given", "clue"]).filter(|given| given.parse::<u16>().is_ok());
        let written = self
            .value
            .cell_value()
            .or(content(self.value).map(|_| self.value));
        written
            .map(text_of)
            .or(flag_as_digit)
            .filter(|_| !is_entry)
            .unwrap_or_default()
    }

    fn position(&self) -> Option<sparse::Triple> {
        let row = self.group.filter(|(name, _)| is_among(name, &ROW_NAMES));
        let of_row = || field(row?.1, &["index", "id", "n", "number"]);
        let column = field(self.value, &COLUMN_NAMES)?;
        let row = field(self.value, &ROW_NAMES).or_else(of_row)?;
        Some([row.parse().ok()?, column.parse().ok()?, 0])
    }
}
