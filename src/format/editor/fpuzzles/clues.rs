//! A rule as an entry under its key, and back. Most keys share a form and come from the tables in
//! `keys`.

use super::keys::{DIRECTIONS, INDEXERS, LINES, OUTSIDE, SINGLE_CELLS};
use super::parts::{Clue, Spot, cells, spots};
use crate::format::editor::fields::{
    Fault, Outcome, Scalar, expected, key_of, look_up, numbers, written_sum,
};
use crate::format::write::shaft_origin;
use crate::puzzle::{Board, Cell, Direction, Edge, Rule};

/// The keys of the rules whose entries have a form of their own.
pub(super) const OTHER_KEYS: [&str; 11] = [
    "killercage",
    "littlekillersum",
    "difference",
    "ratio",
    "sum",
    "xv",
    "extraregion",
    "quadruple",
    "clone",
    "whispers",
    "arrow",
];
/// Pills this long are refused later anyway; copying more for each shaft would be wasteful.
const MAX_COPIED_PILL_CELLS: usize = 16;

/// The label must be a number, an X or a V, or none.
pub(super) fn read(key: &str, clue: &Clue, board: &Board) -> Outcome<Vec<Rule>> {
    let listed = || cells(required(&clue.cells, "cells")?);
    let pair = || {
        listed()?
            .try_into()
            .or(Err(Fault::new("it does not have 2 cells")))
    };
    let lines = || -> Outcome<Vec<Vec<Cell>>> {
        let drawn = required(&clue.lines, "lines")?
            .iter()
            .filter(|line| !line.is_empty());
        drawn.map(|line| cells(line)).collect()
    };
    if let Some(rule) = look_up(&SINGLE_CELLS, key) {
        return Ok(vec![rule(required(&clue.cell, "cell")?.cell()?)]);
    } else if let Some(rule) = look_up(&INDEXERS, key) {
        return Ok(listed()?.into_iter().map(rule).collect());
    } else if let Some(rule) = look_up(&LINES, key) {
        return Ok(lines()?.into_iter().map(rule).collect());
    }
    let label = clue.label();
    let number = match &clue.value {
        Some(value) if !label.is_empty() && key != "xv" && has_number(key) => {
            Some(value.number::<u32>()?)
        }
        _ => None,
    };
    let rule = match (key, number) {
        ("killercage", _) => Rule::Cage {
            cells: listed()?,
            sum: number.filter(|&sum| sum != 0),
        },
        ("extraregion", _) => Rule::ExtraRegion(listed()?),
        ("quadruple", _) => Rule::Quadruple {
            cells: listed()?
                .try_into()
                .or(Err(Fault::new("it does not have 4 cells")))?,
            digits: numbers(&clue.values)?,
        },
        ("clone", _) => Rule::Clone {
            cells: listed()?,
            copies: cells(required(&clue.clone_cells, "cloneCells")?)?,
        },
        ("difference", _) => Rule::Difference(pair()?, number.unwrap_or(1)),
        ("ratio", _) => Rule::Ratio(pair()?, number.unwrap_or(2)),
        ("sum", Some(sum)) => Rule::Sum(pair()?, sum),
        ("xv", _) if label.eq_ignore_ascii_case("x") => Rule::X(pair()?),
        ("xv", _) if label.eq_ignore_ascii_case("v") => Rule::V(pair()?),
        ("whispers", _) => {
            let gap = number.unwrap_or(board.size().div_ceil(2) as u32);
            return Ok(lines()?
                .into_iter()
                .map(|line| Rule::Whispers(line, gap))
                .collect());
        }
        ("arrow", _) => {
            let mut circle = listed()?;
            circle.truncate(MAX_COPIED_PILL_CELLS);
            // A shaft's line starts in the circle.
            let arrow = |line: Vec<Cell>| Rule::Arrow {
                circle: circle.clone(),
                shaft: line[1..].to_vec(),
            };
            return Ok(lines()?
                .into_iter()
                .filter(|line| line.len() > 1)
                .map(arrow)
                .collect());
        }
        ("littlekillersum", Some(sum @ 1..)) => little_killer(clue, board, sum)?,
        _ => match look_up(&OUTSIDE, key).zip(number) {
            Some((rule, number)) => rule(edge(*required(&clue.cell, "cell")?, board)?, number),
            None => return Ok(Vec::new()),
        },
    };
    Ok(vec![rule])
}

/// Whether the label of such a clue says something.
pub(super) fn has_number(key: &str) -> bool {
    OTHER_KEYS[..6].contains(&key) || key == "whispers" || look_up(&OUTSIDE, key).is_some()
}

fn required<'a, T>(field: &'a Option<T>, name: &str) -> Outcome<&'a T> {
    field
        .as_ref()
        .ok_or_else(|| Fault::new(format!("an entry lacks {name:?}")))
}

fn edge(spot: Spot, board: &Board) -> Outcome<Edge> {
    let (row, column) = (spot.0.wrapping_sub(1), spot.1.wrapping_sub(1));
    let is_here = |&edge: &Edge| {
        let (first, step) = board.entry(edge);
        board.contains(first) && Spot::before(first, step) == spot
    };
    Edge::of_lines(row, column)
        .into_iter()
        .find(is_here)
        .map_or_else(|| expected(spot, "beside a row or column"), Ok)
}

fn little_killer(clue: &Clue, board: &Board, sum: u32) -> Outcome<Rule> {
    let Spot(row, column) = *required(&clue.cell, "cell")?;
    let mut listed = cells(clue.cells.as_deref().unwrap_or_default())?;
    listed.sort_unstable();
    let diagonal = |&(name, direction): &(&str, Direction)| {
        let (down, right) = direction.step();
        let start = Cell::new(
            row.checked_add_signed(down - 1)?,
            column.checked_add_signed(right - 1)?,
        );
        let mut ray = board.ray((start, direction.step()));
        ray.sort_unstable();
        let fits = match clue.direction.as_deref().filter(|named| !named.is_empty()) {
            Some(named) => named.eq_ignore_ascii_case(name) && (listed.is_empty() || listed == ray),
            None => listed == ray,
        };
        (board.contains(start) && fits).then_some(Rule::LittleKiller {
            start,
            direction,
            sum,
        })
    };
    let fault =
        || Fault::new("the cell, direction and cells of a clue do not describe one diagonal");
    DIRECTIONS.iter().find_map(diagonal).ok_or_else(fault)
}

/// A rule's key, and its entry there. `None` if it has no list of entries.
pub(super) fn write(rule: &Rule, board: &Board) -> Option<(&'static str, Clue)> {
    let cells = &rule.cells(board)[..];
    let bare = Clue::on(cells);
    Some(match rule {
        Rule::Cage { sum: None, .. } => ("killercage", bare),
        Rule::Cage { sum: Some(sum), .. } => ("killercage", bare.valued(written_sum(*sum))),
        Rule::ExtraRegion(_) => ("extraregion", bare),
        Rule::Quadruple { digits, .. } => {
            let values = digits.iter().map(|&digit| Scalar::of(digit)).collect();
            ("quadruple", Clue { values, ..bare })
        }
        Rule::Clone { cells, copies } => {
            let clone_cells = Some(spots(copies));
            (
                "clone",
                Clue {
                    clone_cells,
                    ..Clue::on(cells)
                },
            )
        }
        Rule::Difference(_, 1) => ("difference", bare),
        Rule::Difference(_, gap) => ("difference", bare.valued(gap)),
        Rule::Ratio(_, 2) => ("ratio", bare),
        Rule::Ratio(_, ratio) => ("ratio", bare.valued(ratio)),
        Rule::X(_) => ("xv", bare.valued('X')),
        Rule::V(_) => ("xv", bare.valued('V')),
        Rule::Sum(_, sum) => ("sum", bare.valued(sum)),
        Rule::Arrow { circle, shaft } => {
            let line = [&[shaft_origin(circle, shaft)], &shaft[..]].concat();
            let cells = Some(spots(circle));
            (
                "arrow",
                Clue {
                    cells,
                    ..Clue::along(&line)
                },
            )
        }
        Rule::Whispers(_, gap) => ("whispers", Clue::along(cells).valued(gap)),
        Rule::LittleKiller {
            start,
            direction,
            sum,
        } => {
            let cell = Some(Spot::before(*start, direction.step()));
            let direction = key_of(&DIRECTIONS, |known| known == direction).map(String::from);
            (
                "littlekillersum",
                Clue {
                    cell,
                    direction,
                    ..bare
                }
                .valued(written_sum(*sum)),
            )
        }
        _ => match (rule.outside_clue(), rule.line(), cells) {
            (Some((edge, value)), ..) => {
                let key = key_of(&OUTSIDE, |make| make(edge, value) == *rule)?;
                (
                    key,
                    Clue::at(Spot::before(cells[0], board.entry(edge).1)).valued(value),
                )
            }
            (_, Some(line), _) => (
                key_of(&LINES, |make| make(line.to_vec()) == *rule)?,
                Clue::along(line),
            ),
            (_, _, &[cell]) => match key_of(&INDEXERS, |make| make(cell) == *rule) {
                Some(key) => (key, bare),
                None => (
                    key_of(&SINGLE_CELLS, |make| make(cell) == *rule)?,
                    Clue::at(spots(cells)[0]),
                ),
            },
            _ => return None,
        },
    })
}
