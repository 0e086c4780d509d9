//! A grid in XML with an element for each cell: in rows, in one list, or each with its position.

use super::tree::Element;
use crate::puzzle::Shape;

const CELL_NAMES: [&str; 12] = [
    "cell", "c", "square", "field", "col", "column", "entry", "given", "clue", "digit", "value",
    "number",
];
const ROW_NAMES: [&str; 4] = ["row", "r", "line", "y"];
const COLUMN_NAMES: [&str; 4] = ["column", "col", "c", "x"];
const VALUE_NAMES: [&str; 7] = ["value", "val", "v", "digit", "number", "num", "n"];
const GIVEN_NAMES: [&str; 9] = [
    "given", "isgiven", "fixed", "isfixed", "clue", "initial", "locked", "readonly", "original",
];
pub(super) const REGION_NAMES: [&str; 3] = ["region", "zone", "jigsaw"];

/// A cell, and the row element that it stands in, if any.
pub(super) struct Cell<'a> {
    pub(super) element: &'a Element,
    group: Option<&'a Element>,
}

/// The cells in `parent` or in its rows, if they are enough to be meant as a grid.
pub(super) fn find(parent: &Element) -> Option<Vec<Cell<'_>>> {
    let mut cells = Vec::new();
    for child in parent.elements() {
        if is_group(child) {
            let members = child.elements().filter(|element| is_cell(element));
            cells.extend(members.map(|element| Cell {
                element,
                group: Some(child),
            }));
        } else if is_cell(child) {
            cells.push(Cell {
                element: child,
                group: None,
            });
        }
    }
    (cells.len() >= Shape::MIN_SIZE).then_some(cells)
}

pub(super) fn is_cell(element: &Element) -> bool {
    !element.is_attribute && CELL_NAMES.contains(&element.name.as_str())
}

pub(super) fn is_group(element: &Element) -> bool {
    let name = element.name.as_str();
    (ROW_NAMES.contains(&name) || ["box", "block"].contains(&name))
        && element.elements().any(is_cell)
}

/// The cells row by row, with `None` where a list of positions leaves one out.
pub(super) fn arrange<'a>(
    cells: &'a [Cell<'a>],
    size: Option<usize>,
) -> Result<Vec<Option<&'a Cell<'a>>>, String> {
    let positions: Option<Vec<_>> = cells.iter().map(Cell::position).collect();
    let Some(positions) = positions else {
        return in_written_order(cells);
    };
    let numbers = || positions.iter().flat_map(|&(row, column)| [row, column]);
    let first = usize::from(numbers().all(|number| number > 0));
    let reach = numbers().max().unwrap_or(0).saturating_add(1) - first;
    let is_whole = reach.checked_mul(reach) == Some(cells.len());
    let usual = if is_whole || reach >= Shape::CLASSIC.size() {
        reach
    } else {
        0
    };
    let size = size.unwrap_or(usual);
    if reach > size || size > Shape::MAX_SIZE || first == 1 && reach != size {
        let doubt = "the size of this grid, or whether it counts from 0 or 1, is not clear; \
                     list every cell";
        return Err(doubt.into());
    }
    let mut grid = vec![None; size * size];
    for (cell, (row, column)) in cells.iter().zip(positions) {
        if grid[(row - first) * size + column - first]
            .replace(cell)
            .is_some()
        {
            return Err(format!("row {row}, column {column} is listed twice"));
        }
    }
    Ok(grid)
}

/// For cells that do not say where they are.
fn in_written_order<'a>(cells: &'a [Cell<'a>]) -> Result<Vec<Option<&'a Cell<'a>>>, String> {
    let side = cells.len().isqrt();
    let is_row = |group: &Element| {
        ROW_NAMES.contains(&group.name.as_str())
            && group.elements().filter(|cell| is_cell(cell)).count() == side
    };
    let has_position = |cell: &Cell<'_>| cell.position().is_some();
    if side * side != cells.len()
        || side > Shape::MAX_SIZE
        || cells.iter().any(has_position)
        || !cells.iter().all(|cell| cell.group.is_none_or(is_row))
    {
        return Err(format!(
            "these {} cells are not the rows of a square grid",
            cells.len()
        ));
    }
    Ok(cells.iter().map(Some).collect())
}

impl Cell<'_> {
    /// Empty for a player's entry.
    pub(super) fn given(&self) -> &str {
        let says = |names: &[&str], answers: &[&str]| {
            self.element
                .field(names)
                .is_some_and(|flag| answers.contains(&flag.to_ascii_lowercase().as_str()))
        };
        let is_entry = says(&GIVEN_NAMES, &["false", "no", "0"])
            || says(&["editable", "user"], &["true", "yes", "1"])
            || says(
                &["type", "state"],
                &["user", "guess", "player", "solved", "solution"],
            );
        if is_entry {
            return "";
        }
        let is_digit = |given: &&str| given.parse::<u16>().is_ok();
        let own = Some(self.element.text.trim()).filter(|text| !text.is_empty());
        let named = self.element.field(&VALUE_NAMES);
        named
            .or(own)
            .or(self.element.field(&["given", "clue"]).filter(is_digit))
            .unwrap_or_default()
    }

    pub(super) fn region(&self) -> Option<&str> {
        self.element.field(&REGION_NAMES)
    }

    fn position(&self) -> Option<(usize, usize)> {
        let of_row = || {
            self.group
                .filter(|group| ROW_NAMES.contains(&group.name.as_str()))?
                .field(&["index", "id", "n", "number"])
        };
        let column = self.element.field(&COLUMN_NAMES)?;
        let row = self.element.field(&ROW_NAMES).or_else(of_row)?;
        Some((row.parse().ok()?, column.parse().ok()?))
    }
}
