//! The arguments of the items that name a rule of the catalogue.

use super::scope::Scope;
use crate::error::Result;
use crate::format::iss::names::{LOOP, REGION_LAYER, diagonal_from, line_ends};
use crate::format::iss::syntax::{argument, at_most, number, numbers, refuse, split_first};
use crate::names::quoted;
use crate::puzzle::{Cell, Edge, LARGEST_FIGURE, Rule, once_each, said_pairs};

const GERMAN_GAP: u32 = 5;

pub(super) fn bare(arguments: &[String], rule: Rule) -> Result<Vec<Rule>> {
    at_most(0, arguments).map(|()| vec![rule])
}

pub(super) fn line(
    arguments: &[String],
    rule: fn(Vec<Cell>) -> Rule,
    scope: &Scope,
) -> Result<Vec<Rule>> {
    Ok(vec![rule(scope.cells(arguments)?)])
}

/// A number, and then cells.
pub(super) fn numbered<T: std::str::FromStr>(
    arguments: &[String],
    rule: impl FnOnce(Vec<Cell>, T) -> Rule,
    scope: &Scope,
) -> Result<Rule> {
    let (first, names) = split_first(arguments);
    let first = number(first)?;
    Ok(rule(scope.cells(names)?, first))
}

fn labelled(label: &str, parts: Vec<Rule>, line: Vec<Cell>) -> Rule {
    let (label, lines) = (label.into(), vec![line]);
    Rule::Labelled {
        label,
        parts,
        lines,
    }
}

fn adding_up(cells: &[Cell], total: i32) -> Rule {
    let terms = cells.iter().map(|&cell| (cell, 1)).collect();
    Rule::WeightedSum { terms, total }
}

pub(super) fn diagonal(arguments: &[String], _: &mut Scope) -> Result<Vec<Rule>> {
    match split_first(arguments) {
        ("1", rest) => bare(rest, Rule::RisingDiagonal),
        ("-1", rest) => bare(rest, Rule::FallingDiagonal),
        _ => refuse("use 1 for the rising diagonal, or -1 for the falling one"),
    }
}

/// Without dots it is the rule that the editors know too.
pub(super) fn anti_consecutive(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    match scope.has_dots {
        true => bare(arguments, Rule::AntiConsecutive),
        false => bare(arguments, Rule::NonConsecutive),
    }
}

pub(super) fn strict_kropki(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    if scope.has_other_ratios {
        return refuse("the puzzle has a black dot whose ratio is not 2");
    }
    at_most(0, arguments).map(|()| vec![Rule::NonConsecutive, Rule::NegativeRatio])
}

pub(super) fn disjoint_sets(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let boxes = windows(arguments, 0, scope)?;
    let group = |place| Rule::ExtraRegion(boxes.iter().map(|cells| cells[place]).collect());
    Ok(match boxes.first() {
        None => Vec::new(),
        Some(_) if scope.has_own_regions && scope.regions == boxes => vec![Rule::DisjointGroups],
        Some(_) if scope.board.windows(0) == boxes => vec![Rule::DisjointBoxes],
        Some(first) => (0..first.len()).map(group).collect(),
    })
}

pub(super) fn windoku(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let windows = windows(arguments, 1, scope)?;
    if !windows.is_empty() && windows == scope.board.windows(1) {
        return Ok(vec![Rule::Windoku]);
    }
    Ok(windows.into_iter().map(Rule::ExtraRegion).collect())
}

fn windows(arguments: &[String], margin: usize, scope: &mut Scope) -> Result<Vec<Vec<Cell>>> {
    at_most(0, arguments)?;
    scope.charge(scope.board.main_cell_count())?;
    Ok(scope
        .window
        .map_or(Vec::new(), |sides| scope.board.windows_of(sides, margin)))
}

pub(super) fn region_same_values(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    if scope.layer_cells(REGION_LAYER).is_ok() {
        return refuse("it cannot be read with regions to be found");
    }
    let mut rules = bare(arguments, Rule::RegionSameValues)?;
    // A jigsaw beside the boxes is not among our regions.
    let houses = [
        scope.board.rows_and_columns().concat(),
        scope.regions.clone(),
    ]
    .concat();
    let largest = houses.into_iter().max_by_key(Vec::len).unwrap_or_default();
    if scope
        .extra_regions
        .first()
        .is_some_and(|region| region.len() == largest.len())
    {
        rules.push(Rule::SameValues(
            [vec![largest], scope.extra_regions.clone()].concat(),
        ));
    }
    Ok(rules)
}

pub(super) fn doppelganger(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    if scope.board.boxes().is_none() && !scope.regions.is_empty() {
        return refuse("it cannot be read with a jigsaw in place of the boxes");
    }
    bare(arguments, Rule::Doppelganger)
}

pub(super) fn full_rank_ties(arguments: &[String], _: &mut Scope) -> Result<Vec<Rule>> {
    match split_first(arguments) {
        ("none", rest) => bare(rest, Rule::NoTiedRanks),
        ("any" | "only-unclued", rest) => at_most(0, rest).map(|()| Vec::new()),
        (other, _) => refuse(format!(
            "{} is not none, only-unclued or any",
            quoted(other)
        )),
    }
}

/// One mark for every two of the cells that are neighbours, the earlier first.
pub(super) fn marks(
    arguments: &[String],
    rule: fn([Cell; 2]) -> Rule,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    scope.charge(cells.len() * cells.len())?;
    let mut rules = Vec::new();
    for (index, &one) in cells.iter().enumerate() {
        let neighbours = cells[index + 1..]
            .iter()
            .filter(|other| other.is_beside(one));
        rules.extend(neighbours.map(|&other| rule([one, other])));
    }
    if rules.is_empty() {
        return refuse("no two of its cells are neighbours");
    }
    Ok(rules)
}

pub(super) fn renban(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    if once_each(&cells).len() < cells.len() {
        return scope.unmeetable("it names a cell twice, which in ISS must differ from itself");
    }
    scope.if_different(Rule::Renban(cells))
}

/// With no cell between its circles, ours demands nothing, and ISS's that they add up to 0.
pub(super) fn double_arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    Ok(vec![match cells.len() {
        1 | 2 => labelled("double arrow", vec![adding_up(&cells, 0)], cells),
        _ => Rule::DoubleArrow(cells),
    }])
}

pub(super) fn arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let mut circle = scope.cells(arguments)?;
    let shaft = circle.split_off(1);
    Ok(vec![Rule::Arrow { circle, shaft }])
}

pub(super) fn pill_arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (length, names) = split_first(arguments);
    let (length, mut pill): (usize, _) = (number(length)?, scope.cells(names)?);
    let shaft = pill.split_off(length.min(pill.len()));
    pill.sort();
    if length == 1 || usize::from(*scope.values().end()) <= LARGEST_FIGURE {
        return Ok(vec![Rule::Arrow {
            circle: pill,
            shaft,
        }]);
    }
    Ok(vec![Rule::PillArrow { pill, shaft }])
}

pub(super) fn whisper(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    Ok(vec![match split_first(arguments) {
        ("", names) => Rule::Whispers(scope.cells(names)?, 0),
        (first, _) if first.starts_with(char::is_alphabetic) => {
            Rule::Whispers(scope.cells(arguments)?, GERMAN_GAP)
        }
        _ => numbered(arguments, Rule::Whispers, scope)?,
    }])
}

pub(super) fn lockout(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let rule = |cells, gap| match usize::from(gap) == scope.board.size() / 2 {
        true => Rule::Lockout(cells),
        false => Rule::GapLockout(cells, gap),
    };
    Ok(vec![numbered(arguments, rule, scope)?])
}

pub(super) fn modular(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let rule = |cells, modulus| match modulus {
        2 => Rule::Parity(cells),
        3 => Rule::Modular(cells),
        _ => Rule::ModuloLine(cells, modulus),
    };
    Ok(vec![numbered(arguments, rule, scope)?])
}

/// Unlike ours, it counts a run outside all regions as a piece too.
pub(super) fn region_sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let cells = scope.cells(arguments)?;
    if scope.regions.is_empty() {
        return refuse("there are no boxes or regions to cut it");
    }
    let region = |cell: &Cell| {
        scope
            .regions
            .iter()
            .position(|region| region.contains(cell))
    };
    if scope.has_own_regions && cells.iter().all(|cell| region(cell).is_some()) {
        return Ok(vec![Rule::RegionSum(cells)]);
    }
    let pieces = cells.chunk_by(|one, next| region(one) == region(next));
    let pieces = Vec::from_iter(pieces.map(<[Cell]>::to_vec));
    Ok(Vec::from_iter(
        (pieces.len() > 1).then_some(Rule::EqualSums(pieces)),
    ))
}

pub(super) fn sum_line(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    Ok(vec![match arguments {
        [rest @ .., last] if last == LOOP => numbered(rest, Rule::SumLoop, scope)?,
        _ => numbered(arguments, Rule::SumLine, scope)?,
    }])
}

/// A cell that is listed twice counts twice, and need not differ from itself.
pub(super) fn cage(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (total, names) = split_first(arguments);
    let total: u16 = if total.is_empty() { 0 } else { number(total)? };
    let (listed, sum) = (scope.cells(names)?, (total > 0).then_some(total.into()));
    let cells = once_each(&listed);
    if cells.len() == listed.len() || sum.is_none() {
        return scope.if_different(Rule::Cage { cells, sum });
    }
    let parts = vec![Rule::ExtraRegion(cells), adding_up(&listed, total.into())];
    scope.if_different(labelled(&format!("cage {total}"), parts, listed))
}

pub(super) fn all_different(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    scope.if_different(Rule::ExtraRegion(once_each(&scope.cells(arguments)?)))
}

pub(super) fn equal_sum(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let lists = scope.segments(arguments)?;
    Ok(Vec::from_iter(
        (lists.len() > 1).then_some(Rule::EqualSums(lists)),
    ))
}

pub(super) fn same_values(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (count, names) = split_first(arguments);
    let (count, cells): (usize, _) = (number(count)?, scope.cells(names)?);
    if count == 0 || cells.len() % count != 0 {
        return refuse(format!(
            "{} cells cannot be cut into {count} equal parts",
            cells.len()
        ));
    }
    let lists = Vec::from_iter(cells.chunks(cells.len() / count).map(<[Cell]>::to_vec));
    Ok(match count {
        1 => Vec::new(),
        _ if count == cells.len() => vec![Rule::all_equal(&cells)],
        _ => vec![Rule::SameValues(lists)],
    })
}

pub(super) fn contain(
    arguments: &[String],
    rule: fn(Vec<Cell>, Vec<u16>) -> Rule,
    scope: &mut Scope,
) -> Result<Vec<Rule>> {
    let (listed, names) = split_first(arguments);
    let values: Vec<u16> = numbers(listed)?;
    scope.if_on_board(&values, rule(scope.cells(names)?, values.clone()))
}

pub(super) fn count_distinct(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (counter, names) = split_first(arguments);
    let (counter, cells) = (scope.cell(counter)?, scope.cells(names)?);
    Ok(vec![Rule::CountDistinct { counter, cells }])
}

pub(super) fn quad(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (name, values) = split_first(arguments);
    let Some(cells) = scope.board.square_at(scope.cell(name)?) else {
        return refuse(format!("{name} is not the top left cell of a 2x2"));
    };
    let digits: Vec<u16> = values
        .iter()
        .map(|value| number(value))
        .collect::<Result<_>>()?;
    if digits.len() > cells.len() {
        return scope.unmeetable("it lists more than four values");
    }
    scope.if_on_board(&digits.clone(), Rule::Quadruple { cells, digits })
}

pub(super) fn look_and_say(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (clue, names) = split_first(arguments);
    match said_pairs(clue) {
        Some(said) => Ok(vec![Rule::LookAndSay(scope.cells(names)?, said)]),
        None => refuse(format!(
            "{} is not pairs of a count and a value",
            quoted(clue)
        )),
    }
}

pub(super) fn indexing(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (kind, names) = split_first(arguments);
    let rule = match kind {
        "C" => Rule::ColumnIndexer,
        "R" => Rule::RowIndexer,
        _ => return refuse(format!("{} is neither R nor C", quoted(kind))),
    };
    Ok(scope.cells(names)?.into_iter().map(rule).collect())
}

pub(super) fn little_killer(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(2, arguments)?;
    let sum = number(argument(arguments, 0))?;
    let start = scope.cell(argument(arguments, 1))?;
    match diagonal_from(start, &scope.board) {
        Some(direction) => Ok(vec![Rule::LittleKiller {
            start,
            direction,
            sum,
        }]),
        None => refuse("its cell is not at the border of the grid"),
    }
}

pub(super) fn sandwich(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    at_most(2, arguments)?;
    let sum = number(argument(arguments, 0))?;
    let [edge, _] = ends(argument(arguments, 1), scope)?;
    let cells = scope.board.ray(scope.board.entry(edge));
    if cells.len() == scope.board.size() && !scope.board.grids().is_empty() {
        return Ok(vec![Rule::Sandwich(edge, sum)]);
    }
    scope.if_different(Rule::Lunchbox(cells, sum))
}

pub(super) fn full_rank(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    match scope.allows_tied_ranks {
        true => at_both_ends(arguments, Rule::TiedRank, scope),
        false => at_both_ends(arguments, Rule::FullRank, scope),
    }
}

/// A row or a column, and a clue or none for each of its ends.
pub(super) fn at_both_ends(
    arguments: &[String],
    rule: fn(Edge, u32) -> Rule,
    scope: &Scope,
) -> Result<Vec<Rule>> {
    at_most(3, arguments)?;
    let (name, clues) = split_first(arguments);
    let ends = ends(name, scope)?.into_iter().zip(clues);
    let clued = ends.filter(|(_, clue)| !clue.is_empty());
    clued
        .map(|(edge, clue)| Ok(rule(edge, number(clue)?)))
        .collect()
}

fn ends(name: &str, scope: &Scope) -> Result<[Edge; 2]> {
    match line_ends(name, &scope.board) {
        Some(ends) => Ok(ends),
        None => refuse(format!(
            "{} is not a row or column of the grid, such as R3 or C3",
            quoted(name)
        )),
    }
}
