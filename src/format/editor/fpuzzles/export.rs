//! Writes a puzzle as f-puzzles JSON.

use super::drawings::drawing;
use super::keys::{DIRECTIONS, INDEXERS, LINES, NEGATIVES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use super::names::{name, names, outside_name};
use crate::error::Error;
use crate::format::View;
use crate::format::editor::json_text::{cannot_hold, list, written_sum};
use crate::format::write::shaft_origin;
use crate::puzzle::{Cell, Puzzle, Rule, Shape};

/// Stands in for a rule that was left out. Readers refuse the unknown key, so the rest is not taken
/// for the whole puzzle.
const LOSS_MEMBER: &str = r#""a rule that f-puzzles cannot hold":true"#;
/// Stands in for a whole puzzle. It has no grid, so nothing can read it as one.
const LOST_BOARD: &str = r#"{"a board that f-puzzles cannot hold":true}"#;

pub(in crate::format::editor) struct Export {
    pub(in crate::format::editor) json: String,
    /// Names the board or the first rule that the format cannot hold.
    pub(in crate::format::editor) loss: Option<Error>,
}

pub(in crate::format::editor) fn export(view: &View<'_>) -> Export {
    let puzzle = view.puzzle;
    if puzzle.board().as_shape().is_none() {
        return Export {
            json: LOST_BOARD.into(),
            loss: Some(cannot_hold("f-puzzles", puzzle.board())),
        };
    }
    let mut members = vec![format!("\"size\":{}", puzzle.shape().size())];
    for (key, text) in &puzzle.about {
        members.push(format!("\"{key}\":\"{text}\""));
    }
    members.push(format!("\"grid\":{}", grid(puzzle)));
    members.extend(rule_members(puzzle));
    if let Some(solution) = view.solution {
        members.push(format!("\"solution\":{}", list(solution.digits())));
    }
    let has_no_entry = |part| entry(part, puzzle.shape()).is_none();
    let lost = puzzle
        .rules()
        .iter()
        .find(|rule| rule.parts().iter().any(has_no_entry));
    if lost.is_some() {
        members.push(LOSS_MEMBER.into());
    }
    Export {
        json: format!("{{{}}}", members.join(",")),
        loss: lost.map(|rule| cannot_hold("f-puzzles", rule)),
    }
}

fn grid(puzzle: &Puzzle) -> String {
    let size = puzzle.shape().size();
    let usual = Shape::for_size(size).unwrap_or(puzzle.shape());
    let object = |cell| {
        let allowed = puzzle.allowed_in(cell);
        let mut fields = Vec::new();
        match puzzle.givens().get(cell) {
            // An empty list of marks would allow any digit, so `rule_members` makes the cell both
            // odd and even.
            _ if allowed.is_empty() => {}
            Some(digit) => fields.push(format!("\"value\":{digit},\"given\":true")),
            None if allowed.len() < size => {
                fields.push(format!("\"givenPencilMarks\":{}", list(allowed.iter())))
            }
            None => {}
        }
        match puzzle.region_of(cell) {
            Some(region) if region == usual.box_of(cell) => {}
            Some(region) => fields.push(format!("\"region\":{region}")),
            None => fields.push("\"region\":null".into()),
        }
        format!("{{{}}}", fields.join(","))
    };
    list((0..size).map(|row| list((0..size).map(|column| object(Cell::new(row, column))))))
}

/// One member for each key, in the order in which the keys first occur.
fn rule_members(puzzle: &Puzzle) -> Vec<String> {
    let mut rules = Vec::from_iter(puzzle.rules().iter().flat_map(Rule::parts).cloned());
    for &cell in puzzle.marks().keys() {
        if puzzle.allowed_in(cell).is_empty() {
            rules.extend([Rule::Odd(cell), Rule::Even(cell)]);
        }
    }
    let entries = rules.iter().filter_map(|rule| entry(rule, puzzle.shape()));
    let drawings = rules
        .iter()
        .filter_map(|rule| drawing(rule, puzzle.shape()));

    let mut keys: Vec<(&str, Vec<String>)> = Vec::new();
    for (key, item) in entries.chain(drawings) {
        match keys.iter_mut().find(|(known, _)| *known == key) {
            Some((_, items)) => items.push(item),
            None => keys.push((key, vec![item])),
        }
    }
    let mut members = Vec::new();
    for (key, items) in keys {
        let is_switch = items[0] == "true";
        let value = if is_switch {
            "true".into()
        } else {
            list(items)
        };
        members.push(format!("\"{key}\":{value}"));
    }
    members
}

/// A rule's key, and its entry there. The general rules and numbered rooms have none.
fn entry(rule: &Rule, shape: Shape) -> Option<(&'static str, String)> {
    let cells = rule.cells(&shape.into());
    let valued = |value: &dyn std::fmt::Display| {
        format!(r#"{{"cells":{},"value":"{value}"}}"#, names(&cells))
    };
    let bare = || format!(r#"{{"cells":{}}}"#, names(&cells));
    let outside = |first, step| format!(r#""cell":{}"#, outside_name(first, step));
    Some(match rule {
        Rule::Cage { sum: None, .. } => ("killercage", bare()),
        Rule::Cage { sum: Some(sum), .. } => ("killercage", valued(&written_sum(*sum))),
        Rule::ExtraRegion(_) => ("extraregion", bare()),
        Rule::Quadruple { digits, .. } => (
            "quadruple",
            format!(r#"{{"cells":{},"values":{}}}"#, names(&cells), list(digits)),
        ),
        Rule::Clone { cells, copies } => (
            "clone",
            format!(
                r#"{{"cells":{},"cloneCells":{}}}"#,
                names(cells),
                names(copies)
            ),
        ),
        Rule::Difference(_, 1) => ("difference", bare()),
        Rule::Difference(_, gap) => ("difference", valued(gap)),
        Rule::Ratio(_, 2) => ("ratio", bare()),
        Rule::Ratio(_, ratio) => ("ratio", valued(ratio)),
        Rule::X(_) => ("xv", valued(&'X')),
        Rule::V(_) => ("xv", valued(&'V')),
        Rule::Sum(_, sum) => ("sum", valued(sum)),
        Rule::Arrow { circle, shaft } => {
            let line = [&[shaft_origin(circle, shaft)], &shaft[..]].concat();
            (
                "arrow",
                format!(
                    r#"{{"cells":{},"lines":[{}]}}"#,
                    names(circle),
                    names(&line)
                ),
            )
        }
        Rule::Whispers(_, gap) => (
            "whispers",
            format!(r#"{{"lines":[{}],"value":"{gap}"}}"#, names(&cells)),
        ),
        Rule::LittleKiller {
            start,
            direction,
            sum,
        } => {
            let (way, _) = DIRECTIONS
                .into_iter()
                .find(|(_, known)| known == direction)?;
            let place = outside(*start, direction.step());
            let sum = written_sum(*sum);
            (
                "littlekillersum",
                format!(
                    r#"{{{place},"cells":{},"direction":"{way}","value":"{sum}"}}"#,
                    names(&cells)
                ),
            )
        }
        Rule::Sandwich(edge, value) | Rule::XSum(edge, value) | Rule::Skyscraper(edge, value) => {
            let (key, _) = OUTSIDE
                .into_iter()
                .find(|(_, make)| make(*edge, *value) == *rule)?;
            (
                key,
                format!(
                    r#"{{{},"value":"{value}"}}"#,
                    outside(cells[0], edge.entry(shape).1)
                ),
            )
        }
        _ => return entry_from_tables(rule, &cells),
    })
}

/// The entry of a rule that has one of the simple forms in `keys`.
fn entry_from_tables(rule: &Rule, cells: &[Cell]) -> Option<(&'static str, String)> {
    for (key, known) in SWITCHES {
        if known == *rule {
            return Some((key, "true".into()));
        }
    }
    for (key, known) in NEGATIVES {
        if known == *rule {
            return Some(("negative", format!("\"{key}\"")));
        }
    }
    for (key, make) in LINES {
        if make(cells.to_vec()) == *rule {
            return Some((key, format!(r#"{{"lines":[{}]}}"#, names(cells))));
        }
    }
    let first = cells.first()?;
    for (key, make) in SINGLE_CELLS {
        if make(*first) == *rule {
            return Some((key, format!(r#"{{"cell":{}}}"#, name(first))));
        }
    }
    for (key, make) in INDEXERS {
        if make(*first) == *rule {
            return Some((key, format!(r#"{{"cells":{}}}"#, names(cells))));
        }
    }
    None
}
