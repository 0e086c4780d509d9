//! Finds the puzzles in XML: in attributes as OpenSudoku has them, in text, and cell by cell.

use std::slice::Chunks;

use super::cells::{self, CellElement, Named, REGION_NAMES, content, field, is_among, text_of};
use crate::format::entry::Saved;
use crate::format::read::grid;
use crate::format::read::item::{Extra, Item, Remark};
use crate::format::read::lexer::{LineKind, Row, classify};
use crate::format::read::map::Map;
use crate::format::read::names::{
    JIGSAW_WORDS, Name, is_in, name_of, puzzle_name_rank, rules_turned_on,
};
use crate::format::read::options::Options;
use crate::format::read::plain::Plain;
use crate::format::read::syntax::{Document, Value};
use crate::format::read::thresholds::CLASSIC_CELLS;
use crate::format::tree::Form;
use crate::puzzle::{Attempt, Puzzle};

/// What such an element says holds for its parent.
const DESCRIPTIONS: [&str; 9] = [
    "meta",
    "metadata",
    "info",
    "header",
    "settings",
    "options",
    "properties",
    "config",
    "rules",
];
const TITLES: [&str; 5] = ["name", "title", "description", "comment", "rules"];
const DATA: [&str; 2] = ["data", "cells_data"];

pub(super) fn read(document: &Document, options: &Options) -> Vec<Item> {
    let source = document.text.as_str();
    let mut items = Vec::new();
    if is_declared(source) || source.contains("</") || source.contains("/>") {
        for root in document.roots() {
            items.extend(read_element(("", root), &[], options));
        }
        items.extend(document.fault.clone().map(Item::fault));
    }
    items
}

pub(super) fn is_declared(source: &str) -> bool {
    source.starts_with("<?xml") || source.starts_with("<opensudoku")
}

/// `inherited` are the settings and titles of the enclosing elements, which hold for all in them.
fn read_element<'a>(
    (name, element): Named<'a>,
    inherited: &[Named<'a>],
    options: &Options,
) -> Vec<Item> {
    let is_solution = |name| name_of(name) == Name::Solution;
    if is_solution(name) || field(element, &["type", "kind"]).is_some_and(is_solution) {
        return Vec::new();
    }
    let cells = cells::find(element);
    let is_row = |&(name, row): &Named<'_>| {
        is_among(name, &["row"])
            && row.form() != Form::Quoted
            && row.members().all(|(_, part)| part.form() == Form::Quoted)
    };
    let mut items = match &cells {
        // The cut may have taken givens away.
        _ if element.form() == Form::Unclosed
            && (cells.is_some() || content(element).is_some()) =>
        {
            return Vec::new();
        }
        Some(cells) => read_cells(element, cells, options),
        None => {
            let mut items = read_value((name, element), options);
            let rows = element
                .members()
                .filter(is_row)
                .filter_map(|(_, row)| content(row));
            items.extend(read_lines(rows, options));
            items
        }
    };
    let properties = properties((name, element));
    let setting = properties
        .iter()
        .copied()
        .find(|&own| is_setting(own, element));
    let title = properties
        .iter()
        .copied()
        .filter(|&(name, _)| is_among(name, &TITLES))
        .take(TITLES.len());
    let said: Vec<_> = setting
        .into_iter()
        .chain(title)
        .chain(inherited.iter().copied())
        .collect();
    if items.iter().any(Item::is_result) {
        items.extend(said.iter().filter_map(|&(name, value)| {
            match is_among(name, &TITLES) && !is_setting((name, value), element) {
                true => Remark::of_words(value.place(), text_of(value)).map(Item::Remark),
                false => Some(report((name, value))),
            }
        }));
    }
    for child in element.members() {
        let is_read =
            is_row(&child) || cells.is_some() && (cells::is_cell(child) || cells::is_group(child));
        if !is_read && !is_rule(child) {
            items.extend(read_element(child, &said, options));
        }
    }
    // Rules come last, so that they join this element's puzzle wherever they stand in it.
    let has_puzzle = items.iter().any(Item::is_result);
    if let Some(rule) = properties.into_iter().find(|&own| is_rule(own)) {
        items.push(report(rule));
        items.extend(has_puzzle.then_some(Item::End));
    } else if !has_puzzle {
        // The element only describes a puzzle that stands beside it.
        items.extend(setting.map(report));
    }
    items
}

/// The children that may say something about an element, with those of its descriptions.
fn properties((name, element): Named<'_>) -> Vec<Named<'_>> {
    let mut found = Vec::from_iter(element.members().filter(|_| !is_among(name, &DESCRIPTIONS)));
    let mut next = 0;
    while let Some(&(name, child)) = found.get(next) {
        if is_among(name, &DESCRIPTIONS) {
            found.extend(child.members());
        }
        next += 1;
    }
    found
}

/// An attribute or a child such as `antiknight="true"` or `<variant>diagonal</variant>`. Calling
/// the puzzle a jigsaw adds nothing if it has its regions.
fn is_setting((name, value): Named<'_>, parent: Value<'_>) -> bool {
    let is_news = |word: &String| !(is_in(word, JIGSAW_WORDS) && names_regions(parent));
    !value.is_object() && rules_turned_on(name, text_of(value)).iter().any(is_news)
}

fn names_regions(element: Value<'_>) -> bool {
    element
        .members()
        .any(|(name, child)| is_among(name, &REGION_NAMES) || names_regions(child))
}

/// A rule that is more than a switch.
fn is_rule((name, value): Named<'_>) -> bool {
    let is_switch = || {
        is_among(text_of(value), &["", "false", "none", "no", "off"])
            || name_of(name) == Name::Rule && text_of(value).len() <= "true".len()
    };
    name_of(name).is_rule() && (value.is_object() || !is_switch())
}

fn report((name, value): Named<'_>) -> Item {
    Item::unread(
        value.place(),
        format!("a rule in XML, {:?}", name.to_ascii_lowercase()),
    )
}

fn read_cells(parent: Value<'_>, cells: &[CellElement<'_>], options: &Options) -> Vec<Item> {
    let stated = field(parent, &["size"]).and_then(|size| size.parse().ok());
    let arranged = match cells::arrange(
        cells,
        parent,
        stated.or(options.shape.map(|shape| shape.size())),
    ) {
        Ok(arranged) => arranged,
        Err(error) => return vec![Item::fault(error)],
    };
    let mut rows = Vec::new();
    for row in arranged.chunks(arranged.len().isqrt()) {
        let given =
            |cell: &Option<CellElement<'_>>| cell.map_or("", CellElement::given).replace('\n', " ");
        let line = row[0].map_or(parent, |cell| cell.value).place().line;
        rows.push(Row::of_values(
            line,
            &row.iter().map(given).collect::<Vec<_>>(),
        ));
    }
    let mut items = vec![grid::block(&rows, None, options)];
    let labels: Option<Vec<_>> = arranged
        .iter()
        .map(|&cell| field(cell?.value, &REGION_NAMES))
        .collect();
    let map = labels.and_then(|labels| Map::new(&labels));
    let is_unread =
        |&own: &Named<'_>| !(map.is_some() && is_among(own.0, &REGION_NAMES)) && is_rule(own);
    items.extend(
        cells
            .iter()
            .flat_map(|cell| cell.value.members())
            .find(is_unread)
            .map(report),
    );
    items.extend(map.map(|map| Item::Extra(parent.place(), Extra::Regions(map))));
    items
}

fn read_value((name, element): Named<'_>, options: &Options) -> Vec<Item> {
    let Some(value) = content(element) else {
        return Vec::new();
    };
    let is_data = is_among(name, &DATA);
    if let Some(saved) = saved_game(value, options).filter(|_| is_data) {
        return vec![saved];
    }
    let has_cells = || {
        matches!(
            classify(value.text(), value.source().trim(), options.symbols),
            LineKind::Puzzles(_)
        )
    };
    if !is_data && puzzle_name_rank(name).is_none() && !has_cells() {
        return Vec::new();
    }
    let items = read_lines([value].into_iter(), options);
    if is_data && !items.iter().any(Item::is_result) {
        return vec![Item::fault(value.error("this value is not a puzzle"))];
    }
    items
}

/// OpenSudoku saves each cell as its digit, the player's notes, and whether it may be edited, with a
/// bar after each. All but its first versions put their number before that.
fn saved_game(value: Value<'_>, options: &Options) -> Option<Item> {
    let last = value.source().split_whitespace().next_back()?;
    let fields: Vec<_> = last.strip_suffix('|')?.split('|').collect();
    let per_cell = fields.len() / CLASSIC_CELLS;
    if per_cell < 3 && !value.source().starts_with("version") {
        return None;
    }
    if per_cell < 3 || fields.len() % CLASSIC_CELLS != 0 {
        return Some(Item::fault(
            value.error("this saved game of OpenSudoku does not have 81 cells"),
        ));
    }
    let is_given = |cell: &[&str]| cell[per_cell - 1] == "0";
    let givens = fields.chunks(per_cell).map(|cell| {
        if is_given(cell) {
            cell[0]
        } else {
            &cell[0][..0]
        }
    });
    let mut item = grid::square(value.text(), &givens.collect::<Vec<_>>(), options);
    if let Item::Givens(Ok(entry)) = &mut item {
        let damaged = || value.error("the player's digits or notes in this saved game are damaged");
        let attempt = saved_attempt(fields.chunks(per_cell), entry.puzzle());
        entry.save(attempt.map_or_else(|| Saved::Damaged(damaged()), Saved::Apart));
    }
    Some(item)
}

/// Notes are a list such as `1,2,`, a dash for none, or a number with bit d - 1 for the digit d.
/// Versions with two kinds of notes do not say which kind lists the candidates, so neither is read.
fn saved_attempt(cells: Chunks<'_, &str>, puzzle: &Puzzle) -> Option<Attempt> {
    let mut attempt = Attempt::from(puzzle.givens().clone());
    for (cell, fields) in puzzle.board().cells().zip(cells) {
        attempt.set_digit(cell, fields[0].parse().ok()?).ok()?;
        let marks: Vec<u16> = match *fields {
            [_, notes, _] if notes.contains(',') => {
                let digits = notes.split_terminator(',');
                digits
                    .map(|digit| digit.parse().ok())
                    .collect::<Option<_>>()?
            }
            [_, notes, _] if notes != "-" => {
                let bits: u16 = notes.parse().ok()?;
                let digits = 1..=u16::BITS as u16;
                digits
                    .filter(|digit| bits >> (digit - 1) & 1 == 1)
                    .collect()
            }
            _ => Vec::new(),
        };
        attempt.set_pencil_marks(cell, marks).ok()?;
    }
    Some(attempt)
}

fn read_lines<'a>(values: impl Iterator<Item = Value<'a>>, options: &Options) -> Vec<Item> {
    let mut plain = Plain::new(options.clone());
    for value in values {
        value
            .source()
            .lines()
            .for_each(|line| plain.push_line(value.text(), line));
    }
    plain.take()
}
