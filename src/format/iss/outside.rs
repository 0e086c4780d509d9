//! The clues that stand outside the grid.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::groups::lunchbox_on;
use super::named::noun;
use super::parts::accepted;
use super::scope::{MAX_SIDE, Scope, line_figure, line_index};
use super::syntax::{Item, argument, at_most, number, quoted, refuse};
use crate::error::Result;
use crate::puzzle::{Automaton, Cell, Direction, Edge, Rule};

const SIDES: [fn(usize) -> Edge; 4] = [Edge::Left, Edge::Right, Edge::Top, Edge::Bottom];

/// Of two clues of one type at one place, the later stands.
pub(super) fn drop_replaced(items: &mut Vec<Item>) {
    let mut seen = HashSet::new();
    items.reverse();
    items.retain_mut(|item| {
        let mut is_new =
            |place: &str, end| seen.insert((item.name.clone(), place.to_ascii_uppercase(), end));
        match item.name.as_str() {
            "LittleKiller" | "Sandwich" => return is_new(argument(&item.arguments, 1), 0),
            "XSum" | "Skyscraper" | "HiddenSkyscraper" | "NumberedRoom" | "FullRank" => {
                for end in 1..item.arguments.len() {
                    if !item.arguments[end].is_empty() && !is_new(&item.arguments[0], end) {
                        item.arguments[end].clear();
                    }
                }
            }
            _ => {}
        }
        true
    });
    items.reverse();
}

pub(super) fn little_killer(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(2, arguments)?;
    let (sum, start) = (
        number(argument(arguments, 0))?,
        scope.cell(argument(arguments, 1))?,
    );
    let direction = match (start.row(), start.column()) {
        _ if start.layer().is_some() => return refuse("its cell is not in the grid"),
        (_, 0) => Direction::DownRight,
        (0, _) => Direction::DownLeft,
        (_, column) if column + 1 == scope.board.columns() => Direction::UpLeft,
        (row, _) if row + 1 == scope.board.rows() => Direction::UpRight,
        _ => return refuse("its cell is not at the border"),
    };
    Ok(vec![Rule::LittleKiller {
        start,
        direction,
        sum,
    }])
}

pub(super) fn sandwich(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(2, arguments)?;
    let total: u16 = number(argument(arguments, 0))?;
    let [edge, _] = ends(argument(arguments, 1), scope)?;
    let cells = line_from(edge, scope);
    if cells.len() == scope.board.size() && !scope.board.grids().is_empty() {
        return Ok(vec![Rule::Sandwich(edge, total.into())]);
    }
    lunchbox_on(cells, total, scope)
}

type Clue = fn(Edge, u16, &mut Scope) -> Result<Vec<Rule>>;

/// A row or a column, and a clue or none for each of its ends.
pub(super) fn at_both_ends(
    arguments: &[String],
    clue: Clue,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    at_most(3, arguments)?;
    let mut rules = Vec::new();
    for (edge, word) in ends(argument(arguments, 0), scope)?
        .into_iter()
        .zip(&arguments[1..])
    {
        if !word.is_empty() {
            rules.extend(clue(edge, number(word)?, scope)?);
        }
    }
    Ok(rules)
}

fn ends(name: &str, scope: &Scope) -> Result<[Edge; 2]> {
    let line = match *name.as_bytes() {
        [kind, figure] => line_index(figure).map(|index| (kind, index)),
        _ => None,
    };
    match line {
        Some((b'R' | b'r', row)) if row < scope.board.rows() => {
            Ok([Edge::Left(row), Edge::Right(row)])
        }
        Some((b'C' | b'c', column)) if column < scope.board.columns() => {
            Ok([Edge::Top(column), Edge::Bottom(column)])
        }
        _ => refuse(format!(
            "{} is not a row or column of the grid, such as R3 or C3",
            quoted(name)
        )),
    }
}

fn line_from(edge: Edge, scope: &Scope) -> Vec<Cell> {
    scope.board.ray(scope.board.entry(edge))
}

/// A clue is drawn as a stub, from the cell nearest to it to the next.
fn labelled_at(edge: Edge, label: &str, parts: Vec<Rule>, scope: &mut Scope) -> Result<Vec<Rule>> {
    let stub = line_from(edge, scope).into_iter().take(2).collect();
    scope.labelled(label, parts, vec![stub])
}

/// The arguments of the item whose clue is drawn as this stub.
pub(super) fn arguments_at(stub: &[Cell], clue: &str) -> Option<Vec<String>> {
    let [first, second] = *stub else {
        return None;
    };
    let line = match first.row() == second.row() {
        true => format!("R{}", line_figure(first.row())?),
        false => format!("C{}", line_figure(first.column())?),
    };
    Some(match first < second {
        true => vec![line, clue.into(), String::new()],
        false => vec![line, String::new(), clue.into()],
    })
}

pub(super) fn hidden_skyscraper(edge: Edge, hidden: u16, scope: &mut Scope) -> Result<Vec<Rule>> {
    // A state is the tallest so far, until the first hidden one has come.
    let step = |&tallest: &Option<u16>, value| match tallest {
        None => Some(None),
        Some(tallest) if value >= tallest => Some(Some(value)),
        Some(_) => (value == hidden).then_some(None),
    };
    let automaton = scope.automaton(scope.values(), vec![Some(0)], step, Option::is_none)?;
    let parts = vec![accepted(&line_from(edge, scope), &automaton)];
    labelled_at(
        edge,
        &format!("{} {hidden}", noun::HIDDEN_SKYSCRAPER),
        parts,
        scope,
    )
}

/// Each value starts one line on each side. So the rank fixes the first value, and on how many of
/// the other three sides the line that starts with it is smaller.
pub(super) fn full_rank(edge: Edge, rank: u16, scope: &mut Scope) -> Result<Vec<Rule>> {
    let side = latin_side(scope)?;
    let most = side * SIDES.len();
    if !(1..=most).contains(&rank.into()) {
        return refuse(format!("a rank is from 1 to {most}"));
    }
    let first = scope.values().start() + (rank - 1) / SIDES.len() as u16;
    let smaller_count = u32::from(rank - 1) % SIDES.len() as u32;
    let line = line_from(edge, scope);
    let smaller = comparison(Some(first), Ordering::is_lt, scope)?;
    let not_smaller = match scope.allows_tied_ranks {
        true => comparison(Some(first), Ordering::is_ge, scope)?,
        false => comparison(Some(first), Ordering::is_gt, scope)?,
    };
    let is_other = |edge_at: &fn(usize) -> Edge| (0..side).all(|index| edge_at(index) != edge);
    let other_sides = Vec::from_iter(SIDES.into_iter().filter(is_other));
    let mut ways = Vec::new();
    for chosen in (0_u32..1 << other_sides.len()).filter(|set| set.count_ones() == smaller_count) {
        scope.charge(most * side)?;
        let mut comparisons = Vec::new();
        for (bit, edge_at) in other_sides.iter().enumerate() {
            let automaton = if chosen >> bit & 1 == 1 {
                &smaller
            } else {
                &not_smaller
            };
            for index in 0..side {
                let other = line_from(edge_at(index), scope);
                let cells = [&other[..1], &interleaved(&other[1..], &line[1..])].concat();
                comparisons.push(accepted(&cells, automaton));
            }
        }
        ways.push(comparisons);
    }
    let mut parts = vec![scope.restriction(line[0], |value| value == first)?];
    match ways.len() {
        1 => parts.extend(ways.concat()),
        _ => parts.push(Rule::AnyOf(ways.into_iter().map(Rule::AllOf).collect())),
    }
    labelled_at(edge, &format!("{} {rank}", noun::FULL_RANK), parts, scope)
}

pub(super) fn full_rank_ties(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(1, arguments)?;
    match argument(arguments, 0) {
        "none" => {}
        "any" | "only-unclued" => return Ok(Vec::new()),
        other => {
            return refuse(format!(
                "{} is not none, only-unclued or any",
                quoted(other)
            ));
        }
    }
    let side = latin_side(scope)?;
    scope.charge(SIDES.len() * side.pow(3))?;
    let differ = comparison(None, Ordering::is_ne, scope)?;
    let lines = [scope.rows(), scope.columns()].concat();
    let mut parts = Vec::new();
    for (index, one) in lines.iter().enumerate() {
        for other in &lines[index + 1..] {
            let reversed = Vec::from_iter(other.iter().rev().copied());
            parts.push(accepted(&interleaved(one, &reversed), &differ));
            // Two rows, or two columns, differ anyway.
            if other.iter().any(|cell| one.contains(cell)) {
                parts.push(accepted(&interleaved(one, other), &differ));
            }
        }
    }
    scope.labelled(&format!("{} none", noun::RANK_TIES), parts, Vec::new())
}

fn latin_side(scope: &Scope) -> Result<usize> {
    let board = &scope.board;
    let side = board.size();
    if [board.rows(), board.columns()] != [side; 2]
        || side > MAX_SIDE
        || board.grids().is_empty()
        || board.main_cell_count() != side * side
    {
        return refuse("it needs a square grid of up to 16 rows, each of which holds every value");
    }
    Ok(side)
}

fn interleaved(one: &[Cell], other: &[Cell]) -> Vec<Cell> {
    one.iter()
        .zip(other)
        .flat_map(|(&one, &other)| [one, other])
        .collect()
}

/// Accepts two interleaved numbers if their order passes the test. With a guard, one more value
/// comes first, and the test applies only if that is the guard.
fn comparison(
    guard: Option<u16>,
    test: fn(Ordering) -> bool,
    scope: &mut Scope,
) -> Result<Automaton> {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum State {
        Guarded(u16),
        Equal,
        Holding(u16),
        Passed,
    }

    let step = |&state: &State, value: u16| match state {
        State::Guarded(guard) if value == guard => Some(State::Equal),
        State::Guarded(_) | State::Passed => Some(State::Passed),
        State::Equal => Some(State::Holding(value)),
        State::Holding(held) if held == value => Some(State::Equal),
        State::Holding(held) => test(held.cmp(&value)).then_some(State::Passed),
    };
    let accepts =
        |&state: &State| state == State::Passed || (state == State::Equal && test(Ordering::Equal));
    let start = guard.map_or(State::Equal, State::Guarded);
    scope.automaton(scope.values(), vec![start], step, accepts)
}
