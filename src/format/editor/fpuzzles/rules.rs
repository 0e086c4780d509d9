//! Reads the rules under one key. Most keys share a form and come from the tables in `keys`; each
//! of the others has its reading here.

use super::keys::{ALIASES, DIRECTIONS, INDEXERS, LINES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use super::oddities::{Oddity, is_nowhere, oddity};
use crate::error::Result;
use crate::format::editor::keyed::look_up;
use crate::format::editor::limits::MAX_COPIED_PILL_CELLS;
use crate::format::editor::value::Value;
use crate::puzzle::{Cell, Direction, Edge, Rule, Shape};

/// Turns one entry of a list into its rules.
type Reading<'a> = Box<dyn Fn(Value<'a>) -> Result<Vec<Rule>> + 'a>;

/// What stands under one key, each with the entry that it came from.
#[derive(Default)]
pub(super) struct Found<'a> {
    pub(super) rules: Vec<(Rule, Value<'a>)>,
    pub(super) oddities: Vec<(Oddity, Value<'a>)>,
}

/// `None` if the key is not a known rule.
pub(super) fn read(value: Value<'_>, shape: Shape) -> Result<Option<Found<'_>>> {
    let key = look_up(&ALIASES, value.key).unwrap_or(value.key);
    let mut found = Found::default();
    if let Some(rule) = look_up(&SWITCHES, key) {
        if value.flag()? {
            found.rules.push((rule, value));
        }
        return Ok(Some(found));
    }
    let Some(read_entry) = reading(key, shape) else {
        return Ok(None);
    };
    for entry in value.items()? {
        if is_nowhere(entry) {
            continue;
        }
        let oddity = oddity(key, entry, shape);
        let rules = match oddity {
            None => read_entry(entry)?,
            // Whatever its label means, the digits of a cage differ.
            Some(_) if key == "killercage" => vec![Rule::Cage {
                cells: cells(entry)?,
                sum: None,
            }],
            Some(_) => Vec::new(),
        };
        found
            .rules
            .extend(rules.into_iter().map(|rule| (rule, entry)));
        found.oddities.extend(oddity.map(|oddity| (oddity, entry)));
    }
    Ok(Some(found))
}

fn reading<'a>(key: &str, shape: Shape) -> Option<Reading<'a>> {
    if let Some(rule) = look_up(&SINGLE_CELLS, key) {
        return Some(Box::new(move |entry| {
            Ok(vec![rule(entry.require("cell")?.cell()?)])
        }));
    }
    if let Some(rule) = look_up(&INDEXERS, key) {
        return Some(Box::new(move |entry| {
            Ok(cells(entry)?.into_iter().map(rule).collect())
        }));
    }
    if let Some(rule) = look_up(&LINES, key) {
        return Some(Box::new(move |entry| {
            Ok(lines(entry)?.into_iter().map(rule).collect())
        }));
    }
    if let Some(rule) = look_up(&OUTSIDE, key) {
        return Some(Box::new(move |entry| match clue(entry)? {
            Some(value) => Ok(vec![rule(edge(entry, shape)?, value)]),
            None => Ok(Vec::new()),
        }));
    }
    let read: fn(Value<'a>, Shape) -> Result<Vec<Rule>> = match key {
        "killercage" => |entry, _| {
            Ok(vec![Rule::Cage {
                cells: cells(entry)?,
                sum: clue(entry)?.filter(|&sum| sum != 0),
            }])
        },
        "extraregion" => |entry, _| Ok(vec![Rule::ExtraRegion(cells(entry)?)]),
        "quadruple" => |entry, _| {
            let digits = match entry.get("values") {
                Some(digits) => digits.list_of(Value::number)?,
                None => Vec::new(),
            };
            Ok(vec![Rule::Quadruple {
                cells: entry.require("cells")?.exact_cells()?,
                digits,
            }])
        },
        "clone" => |entry, _| {
            Ok(vec![Rule::Clone {
                cells: cells(entry)?,
                copies: entry.require("cloneCells")?.cells()?,
            }])
        },
        "difference" => |entry, _| Ok(vec![Rule::Difference(pair(entry)?, value_or(entry, 1)?)]),
        "ratio" => |entry, _| Ok(vec![Rule::Ratio(pair(entry)?, value_or(entry, 2)?)]),
        "sum" => |entry, _| match entry.get("value") {
            Some(sum) => Ok(vec![Rule::Sum(pair(entry)?, sum.number()?)]),
            None => Ok(Vec::new()),
        },
        "xv" => |entry, _| match entry.get("value") {
            Some(letter) => Ok(vec![xv(entry, letter)?]),
            None => Ok(Vec::new()),
        },
        "whispers" => |entry, shape| {
            let gap = value_or(entry, shape.size().div_ceil(2) as u32)?;
            Ok(lines(entry)?
                .into_iter()
                .map(|line| Rule::Whispers(line, gap))
                .collect())
        },
        "arrow" => |entry, _| arrows(entry),
        "littlekillersum" => |entry, shape| match clue(entry)? {
            None | Some(0) => Ok(Vec::new()),
            Some(sum) => Ok(vec![little_killer(entry, shape, sum)?]),
        },
        _ => return None,
    };
    Some(Box::new(move |entry| read(entry, shape)))
}

fn cells(entry: Value<'_>) -> Result<Vec<Cell>> {
    entry.require("cells")?.cells()
}

fn pair(entry: Value<'_>) -> Result<[Cell; 2]> {
    entry.require("cells")?.exact_cells()
}

fn lines(entry: Value<'_>) -> Result<Vec<Vec<Cell>>> {
    let mut lines = entry.require("lines")?.list_of(Value::cells)?;
    lines.retain(|line| !line.is_empty());
    Ok(lines)
}

fn value_or(entry: Value<'_>, default: u32) -> Result<u32> {
    entry.get("value").map_or(Ok(default), Value::number)
}

/// Text without figures, such as "?", is no clue. Text such as "<10" means a rule that we lack.
fn clue(entry: Value<'_>) -> Result<Option<u32>> {
    match entry.get("value") {
        Some(value) if value.content().contains(|c: char| c.is_ascii_digit()) => {
            Ok(Some(value.number()?))
        }
        _ => Ok(None),
    }
}

/// One rule for each shaft. A shaft's line starts in the circle.
fn arrows(entry: Value<'_>) -> Result<Vec<Rule>> {
    let mut circle = cells(entry)?;
    circle.truncate(MAX_COPIED_PILL_CELLS);
    let mut arrows = Vec::new();
    for line in lines(entry)? {
        if line.len() > 1 {
            arrows.push(Rule::Arrow {
                circle: circle.clone(),
                shaft: line[1..].to_vec(),
            });
        }
    }
    Ok(arrows)
}

fn xv(entry: Value<'_>, letter: Value<'_>) -> Result<Rule> {
    match &*letter.content() {
        "X" | "x" => Ok(Rule::X(pair(entry)?)),
        "V" | "v" => Ok(Rule::V(pair(entry)?)),
        _ => Err(letter.expected("X or V")),
    }
}

fn edge(entry: Value<'_>, shape: Shape) -> Result<Edge> {
    let cell = entry.require("cell")?;
    let beyond = shape.size() + 1;
    let is_inside = |line| (1..beyond).contains(&line);
    match cell.position()? {
        (0, column) if is_inside(column) => Ok(Edge::Top(column - 1)),
        (row, 0) if is_inside(row) => Ok(Edge::Left(row - 1)),
        (row, column) if row == beyond && is_inside(column) => Ok(Edge::Bottom(column - 1)),
        (row, column) if column == beyond && is_inside(row) => Ok(Edge::Right(row - 1)),
        _ => Err(cell.expected("beside a row or column")),
    }
}

fn little_killer(entry: Value<'_>, shape: Shape, sum: u32) -> Result<Rule> {
    let (row, column) = entry.require("cell")?.position()?;
    let listed = entry.get("cells").map(Value::cells).transpose()?;
    let named = entry.get("direction").map(Value::content);
    let diagonal = |&(name, direction): &(&str, Direction)| {
        let (down, right) = direction.step();
        let start = Cell::new(
            row.checked_add_signed(down - 1)?,
            column.checked_add_signed(right - 1)?,
        );
        let rule = Rule::LittleKiller {
            start,
            direction,
            sum,
        };
        let is_listed = |listed: &Vec<Cell>| {
            listed.len() == rule.cells(&shape.into()).len()
                && rule
                    .cells(&shape.into())
                    .iter()
                    .all(|cell| listed.contains(cell))
        };
        let has_direction = match &named {
            Some(named) => named.eq_ignore_ascii_case(name),
            None => listed.is_some(),
        };
        let fits = has_direction && listed.as_ref().is_none_or(is_listed);
        (shape.contains(start) && fits).then_some(rule)
    };
    DIRECTIONS.iter().find_map(diagonal).ok_or_else(|| {
        entry.error("the cell, direction and cells of a clue do not describe one diagonal")
    })
}
