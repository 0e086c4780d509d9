//! Writes a puzzle as f-puzzles JSON.

use super::drawings::drawing;
use super::keys::{DIRECTIONS, INDEXERS, LINES, NEGATIVES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use super::names::{name, names, outside_name};
use crate::error::Error;
use crate::format::View;
use crate::format::editor::json::{Json, Object, cannot_hold, list, object, written_sum};
use crate::format::write::shaft_origin;
use crate::puzzle::{Cell, Puzzle, Rule, Shape};

/// Stands in for a rule that was left out. Readers refuse the unknown key, so the rest is not taken
/// for the whole puzzle.
const LOST_RULE: &str = "a rule that f-puzzles cannot hold";
/// Stands in for a whole puzzle. It has no grid, so nothing can read it as one.
const LOST_BOARD: &str = "a board that f-puzzles cannot hold";

pub(in crate::format::editor) struct Export {
    pub(in crate::format::editor) json: String,
    /// Names the board or the first rule that the format cannot hold.
    pub(in crate::format::editor) loss: Option<Error>,
}

pub(in crate::format::editor) fn export(view: &View<'_>) -> Export {
    let puzzle = view.puzzle;
    if puzzle.board().as_shape().is_none() {
        return Export {
            json: object(LOST_BOARD, true).into_text(),
            loss: Some(cannot_hold("f-puzzles", puzzle.board())),
        };
    }
    let mut document = object("size", puzzle.shape().size());
    for (topic, text) in puzzle.about.texts() {
        document.add(topic.key(), text);
    }
    document.add("grid", grid(puzzle));
    add_rules(puzzle, &mut document);
    if let Some(solution) = view.solution {
        document.add("solution", list(solution.digits().iter().copied()));
    }
    let has_no_entry = |part| entry(part, puzzle.shape()).is_none();
    let lost = puzzle
        .rules()
        .iter()
        .find(|rule| rule.parts().iter().any(has_no_entry));
    if lost.is_some() {
        document.add(LOST_RULE, true);
    }
    Export {
        json: document.into_text(),
        loss: lost.map(|rule| cannot_hold("f-puzzles", rule)),
    }
}

fn grid(puzzle: &Puzzle) -> Json {
    let size = puzzle.shape().size();
    let usual = Shape::for_size(size).unwrap_or(puzzle.shape());
    let content = |cell| {
        let allowed = puzzle.allowed_in(cell);
        let mut fields = Object::default();
        match puzzle.givens().get(cell) {
            // An empty list of marks would allow any digit, so `add_rules` makes the cell both
            // odd and even.
            _ if allowed.is_empty() => {}
            Some(digit) => fields = object("value", digit).with("given", true),
            None if allowed.len() < size => fields.add("givenPencilMarks", list(allowed.iter())),
            None => {}
        }
        match puzzle.region_of(cell) {
            Some(region) if region == usual.box_of(cell) => {}
            region => fields.add("region", region),
        }
        fields
    };
    list((0..size).map(|row| list((0..size).map(|column| content(Cell::new(row, column))))))
}

/// One member for each key, in the order in which the keys first occur.
fn add_rules(puzzle: &Puzzle, document: &mut Object) {
    let mut rules = Vec::from_iter(puzzle.rules().iter().flat_map(Rule::parts).cloned());
    for &cell in puzzle.marks().keys() {
        if puzzle.allowed_in(cell).is_empty() {
            rules.extend([Rule::Odd(cell), Rule::Even(cell)]);
        }
    }
    let entries = rules.iter().filter_map(|rule| entry(rule, puzzle.shape()));
    let drawings = rules
        .iter()
        .filter_map(|rule| drawing(rule, puzzle.shape()))
        .map(|(key, drawing)| (key, drawing.into()));

    let mut keys: Vec<(&str, Vec<Json>)> = Vec::new();
    for (key, item) in entries.chain(drawings) {
        match keys.iter_mut().find(|(known, _)| *known == key) {
            Some((_, items)) => items.push(item),
            None => keys.push((key, vec![item])),
        }
    }
    for (key, items) in keys {
        if items[0] == true.into() {
            document.add(key, true);
        } else {
            document.add(key, list(items));
        }
    }
}

/// A rule's key, and its entry there. The general rules and numbered rooms have none.
fn entry(rule: &Rule, shape: Shape) -> Option<(&'static str, Json)> {
    let cells = rule.cells(&shape.into());
    let bare = || object("cells", names(&cells));
    let valued = |value: &dyn ToString| bare().with("value", value.to_string());
    let outside = |first, step| object("cell", outside_name(first, step));
    let (key, entry) = match rule {
        Rule::Cage { sum: None, .. } => ("killercage", bare()),
        Rule::Cage { sum: Some(sum), .. } => ("killercage", valued(&written_sum(*sum))),
        Rule::LessThan(pair) => return entry(&Rule::Thermometer(pair.to_vec()), shape),
        Rule::ExtraRegion(_) => ("extraregion", bare()),
        Rule::Quadruple { digits, .. } => ("quadruple", bare().with("values", &digits[..])),
        Rule::Clone { cells, copies } => {
            let entry = object("cells", names(cells));
            ("clone", entry.with("cloneCells", names(copies)))
        }
        Rule::Difference(_, 1) => ("difference", bare()),
        Rule::Difference(_, gap) => ("difference", valued(gap)),
        Rule::Ratio(_, 2) => ("ratio", bare()),
        Rule::Ratio(_, ratio) => ("ratio", valued(ratio)),
        Rule::X(_) => ("xv", valued(&'X')),
        Rule::V(_) => ("xv", valued(&'V')),
        Rule::Sum(_, sum) => ("sum", valued(sum)),
        Rule::Arrow { circle, shaft } => {
            let line = [&[shaft_origin(circle, shaft)], &shaft[..]].concat();
            let entry = object("cells", names(circle));
            ("arrow", entry.with("lines", list([names(&line)])))
        }
        Rule::Whispers(_, gap) => {
            let entry = object("lines", list([names(&cells)]));
            ("whispers", entry.with("value", gap.to_string()))
        }
        Rule::LittleKiller {
            start,
            direction,
            sum,
        } => {
            let (way, _) = DIRECTIONS
                .into_iter()
                .find(|(_, known)| known == direction)?;
            let entry = outside(*start, direction.step())
                .with("cells", names(&cells))
                .with("direction", way)
                .with("value", written_sum(*sum).to_string());
            ("littlekillersum", entry)
        }
        Rule::Sandwich(edge, value) | Rule::XSum(edge, value) | Rule::Skyscraper(edge, value) => {
            let (key, _) = OUTSIDE
                .into_iter()
                .find(|(_, make)| make(*edge, *value) == *rule)?;
            let entry = outside(cells[0], edge.entry(shape).1);
            (key, entry.with("value", value.to_string()))
        }
        _ => return entry_from_tables(rule, &cells),
    };
    Some((key, entry.into()))
}

/// The entry of a rule that has one of the simple forms in `keys`.
fn entry_from_tables(rule: &Rule, cells: &[Cell]) -> Option<(&'static str, Json)> {
    for (key, known) in SWITCHES {
        if known == *rule {
            return Some((key, true.into()));
        }
    }
    for (key, known) in NEGATIVES {
        if known == *rule {
            return Some(("negative", key.into()));
        }
    }
    for (key, make) in LINES {
        if make(cells.to_vec()) == *rule {
            return Some((key, object("lines", list([names(cells)])).into()));
        }
    }
    let first = cells.first()?;
    for (key, make) in SINGLE_CELLS {
        if make(*first) == *rule {
            return Some((key, object("cell", name(first)).into()));
        }
    }
    for (key, make) in INDEXERS {
        if make(*first) == *rule {
            return Some((key, object("cells", names(cells)).into()));
        }
    }
    None
}
