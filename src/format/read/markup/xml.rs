//! Finds the puzzles in XML: in attributes as OpenSudoku has them, in text, and cell by cell.

use std::sync::Arc;

use super::cells::{self, Cell};
use super::tree::{self, Element};
use crate::format::read::assemble::Assembler;
use crate::format::read::classify::{Kind, classify};
use crate::format::read::extras::{Extra, Map, Place};
use crate::format::read::names::{
    is_in, is_rule_name, is_solution_name, puzzle_name_rank, turns_on_rule,
};
use crate::format::read::row::Row;
use crate::format::text::Text;

/// What such an element says holds for its parent.
const DESCRIPTIONS: &str = "meta metadata info header settings options properties config rules";

pub(super) fn read(text: &Arc<Text>, assembler: &mut Assembler) {
    let (document, fault) = tree::parse(text);
    read_element(text, &document, None, assembler);
    if let Some(error) = fault {
        assembler.fail(error);
    }
}

/// `inherited` is a setting of an enclosing element that turns on a rule for all puzzles in it.
fn read_element(
    text: &Arc<Text>,
    element: &Element,
    inherited: Option<&Element>,
    assembler: &mut Assembler,
) {
    if is_solution_name(&element.name)
        || element
            .field(&["type", "kind"])
            .is_some_and(is_solution_name)
    {
        return;
    }
    let before = assembler.results().count();
    let cells = cells::find(element);
    let is_row = |child: &&Element| child.name == "row" && child.elements().next().is_none();
    match &cells {
        // The cut may have taken givens away.
        _ if element.is_cut_off && (cells.is_some() || !element.text.trim().is_empty()) => return,
        Some(cells) => read_cells(text, element, cells, assembler),
        None => {
            read_value(text, element, assembler);
            for row in element.elements().filter(is_row) {
                push_lines(text, row, assembler);
            }
            assembler.end_block();
        }
    }
    let own_setting = setting(element);
    let setting = own_setting.or(inherited);
    if let Some(setting) = setting.filter(|_| assembler.results().count() > before) {
        report(text, setting, assembler);
    }
    for child in &element.children {
        let is_read =
            is_row(&child) || cells.is_some() && (cells::is_cell(child) || cells::is_group(child));
        if !is_read && !is_rule(child) {
            read_element(text, child, setting, assembler);
        }
    }
    // Rules come last, so that they join this element's puzzle wherever they stand in it.
    let has_puzzle = assembler.results().count() > before;
    if let Some(rule) = properties(element).into_iter().find(|child| is_rule(child)) {
        report(text, rule, assembler);
        if has_puzzle {
            assembler.results().close();
        }
    } else if let Some(setting) = own_setting.filter(|_| !has_puzzle) {
        // The element only describes a puzzle that stands beside it.
        report(text, setting, assembler);
    }
}

/// The children that may say something about an element, with those of its descriptions.
fn properties(element: &Element) -> Vec<&Element> {
    fn gather<'a>(element: &'a Element, found: &mut Vec<&'a Element>) {
        for child in &element.children {
            found.push(child);
            if is_in(&child.name, DESCRIPTIONS) {
                gather(child, found);
            }
        }
    }
    let mut found = Vec::new();
    if !is_in(&element.name, DESCRIPTIONS) {
        gather(element, &mut found);
    }
    found
}

/// An attribute or a child such as `antiknight="true"` or `<variant>diagonal</variant>`.
fn setting(element: &Element) -> Option<&Element> {
    let turns_on = |child: &Element, has_regions| {
        child.children.is_empty() && turns_on_rule(&child.name, child.text.trim(), has_regions)
    };
    let mut children = properties(element).into_iter();
    children.find(|child| turns_on(child, false) && turns_on(child, names_regions(element)))
}

fn names_regions(element: &Element) -> bool {
    cells::REGION_NAMES.contains(&element.name.as_str())
        || element.children.iter().any(names_regions)
}

fn read_cells(text: &Text, parent: &Element, cells: &[Cell<'_>], assembler: &mut Assembler) {
    let stated = parent.field(&["size"]).and_then(|size| size.parse().ok());
    let size = stated.or(assembler.interpreter.shape.map(|shape| shape.size()));
    let grid = match cells::arrange(cells, size) {
        Ok(grid) => grid,
        Err(message) => {
            return assembler.fail(text.error_at(parent.start, message));
        }
    };
    let mut rows = Vec::new();
    for row in grid.chunks(grid.len().isqrt()) {
        let values: Vec<_> = row
            .iter()
            .map(|cell| cell.map_or("", Cell::given).replace('\n', " "))
            .collect();
        let start = row[0].map_or(parent.start, |cell| cell.element.start);
        rows.push(Row::of_values(text.line_at(start), &values));
    }
    assembler.interpreter.read_block(&rows, None);

    let labels: Option<Vec<_>> = grid.iter().map(|cell| (*cell)?.region()).collect();
    let map = labels.and_then(|labels| Map::new(&labels));
    let mut fields = cells.iter().flat_map(|cell| &cell.element.children);
    let is_mapped =
        |field: &Element| map.is_some() && cells::REGION_NAMES.contains(&field.name.as_str());
    if let Some(rule) = fields.find(|field| is_rule(field) && !is_mapped(field)) {
        report(text, rule, assembler);
    }
    if let Some(map) = map {
        assembler.attach(Place::at(text, parent.start), Extra::Regions(map));
    }
}

fn is_rule(element: &Element) -> bool {
    let is_void =
        element.children.is_empty() && ["", "false", "none"].contains(&element.text.trim());
    !is_void && is_rule_name(&element.name)
}

fn report(text: &Text, rule: &Element, assembler: &mut Assembler) {
    let what = Extra::Unread(format!("a rule in XML, {:?}", rule.name));
    assembler.attach(Place::at(text, rule.start), what);
}

fn read_value(text: &Arc<Text>, element: &Element, assembler: &mut Assembler) {
    let name = element.name.as_str();
    let value = element.text.trim();
    if value.is_empty() && !element.is_attribute {
        return;
    }
    if name != "data" && puzzle_name_rank(name).is_none() {
        let alone = Arc::new(Text::new(1, value));
        if !matches!(
            classify(&alone, alone.as_str(), assembler.interpreter.symbols),
            Kind::Puzzles(_)
        ) {
            return;
        }
    }
    let before = assembler.results().count();
    push_lines(text, element, assembler);
    assembler.end_block();
    if name == "data" && assembler.results().count() == before {
        assembler.fail(text.error_at(element.text_start, "this value is not a puzzle"));
    }
}

/// Errors keep their columns, unless decoding has changed the text.
fn push_lines(text: &Arc<Text>, element: &Element, assembler: &mut Assembler) {
    let start = element.text_start;
    let source = text.as_str().get(start..start + element.text.len());
    if let Some(source) = source.filter(|&source| source == element.text) {
        for line in source.lines() {
            assembler.push_text(text, line);
        }
        return;
    }
    for (number, line) in (text.line_at(start)..).zip(element.text.lines()) {
        assembler.push_line(number, line);
    }
}
