//! The rules of a constraint that stands alone.

use super::parts::{Clue, Constraint};
use super::positions::{self, read_cell, read_cells, read_groups, thirds};
use super::types::{self, LINES, OUTSIDE, SINGLE_CELLS, SWITCHES};
use crate::format::editor::fields::{Fault, Outcome, Scalar, expected, look_up, typed};
use crate::puzzle::{Board, Cell, Puzzle, Rule, joined_lines, once_each, said_pairs};

/// Whatever the size of the grid.
const DEFAULT_WHISPERS_GAP: u32 = 5;
/// A look-and-say cage has no use for more than one pair for each two figures.
const MAX_SAID_PAIRS: usize = 100;

/// In the first version, 0 is no clue.
pub(super) fn read(
    constraint: &Constraint,
    puzzle: &Puzzle,
    zero_is_none: bool,
) -> Outcome<Vec<Rule>> {
    let (kind, board) = (constraint.kind, puzzle.board());
    let listed = constraint.cells.as_deref().unwrap_or_default();
    let lines = lists(
        constraint
            .lines
            .as_ref()
            .or(constraint.thermometers.as_ref()),
        board,
    )?;
    let each_line = |make: &dyn Fn(Vec<Cell>) -> Rule| lines.iter().cloned().map(make).collect();
    let each = |clues: &Option<Vec<Clue>>| -> Outcome<Vec<Rule>> {
        let of_clue = |clue| read_clue(kind, clue, board, zero_is_none);
        Ok(clues
            .iter()
            .flatten()
            .map(of_clue)
            .collect::<Outcome<Vec<_>>>()?
            .concat())
    };
    Ok(match kind {
        types::DISJOINT_GROUPS => disjoint_groups(puzzle)?,
        types::SQUARES => Vec::from_iter(squares(read_groups(&constraint.groups, board)?, board)),
        types::THERMOMETERS if constraint.slow == Some(true) => each_line(&Rule::SlowThermometer),
        types::THERMOMETERS => each_line(&Rule::Thermometer),
        types::WHISPERS => {
            let gap = constraint.min_difference.unwrap_or(DEFAULT_WHISPERS_GAP);
            each_line(&|line| Rule::Whispers(line, gap))
        }
        types::GROUP_LINES => match read_groups(&constraint.groups, board)? {
            groups if groups.is_empty() => Vec::new(),
            groups => each_line(&|line| group_line(line, &groups, board)),
        },
        types::RENBAN => joined_lines(lines).into_iter().map(renban).collect(),
        types::REGION_SUM => {
            let are_totals = constraint.single_region_totals == Some(true);
            let rule = |strokes| region_sum(strokes, are_totals, puzzle);
            joined_lines(lines).into_iter().map(rule).collect()
        }
        types::CLONES => {
            let groups = constraint.groups.as_ref().map(typed).transpose()?;
            let groups = lists(groups.as_ref(), board)?
                .into_iter()
                .filter(|cells| cells.len() > 1);
            groups.map(|cells| Rule::all_equal(&cells)).collect()
        }
        types::EXTRA_REGION | types::COUNTING_CIRCLES if listed.is_empty() => Vec::new(),
        types::EXTRA_REGION => vec![Rule::ExtraRegion(once_each(&read_cells(listed, board)?))],
        types::COUNTING_CIRCLES => vec![Rule::CountingCircles(once_each(&read_cells(
            listed, board,
        )?))],
        types::CAGES | types::LOOK_AND_SAY => each(&constraint.cages)?,
        types::ARROWS => each(&constraint.bulbs_with_arrows)?,
        types::QUADRUPLES | types::LITTLE_KILLERS => each(&constraint.clues)?,
        _ if look_up(&OUTSIDE, kind).is_some() => each(&constraint.clues)?,
        _ => match (
            look_up(&SWITCHES, kind),
            look_up(&SINGLE_CELLS, kind),
            look_up(&LINES, kind),
        ) {
            (Some(rule), ..) => vec![rule],
            (_, Some(make), _) => listed
                .iter()
                .map(|&cell| read_cell(cell, board).map(make))
                .collect::<Outcome<_>>()?,
            (.., Some(make)) => each_line(&make),
            _ => Vec::new(),
        },
    })
}

/// The lists of cells that are not empty.
fn lists(numbers: Option<&Vec<Vec<usize>>>, board: &Board) -> Outcome<Vec<Vec<Cell>>> {
    let lists = numbers
        .into_iter()
        .flatten()
        .filter(|list| !list.is_empty());
    lists.map(|list| read_cells(list, board)).collect()
}

pub(super) fn required<T: Clone>(field: &Option<T>, name: &str) -> Outcome<T> {
    field
        .clone()
        .ok_or_else(|| Fault::new(format!("an entry lacks {name:?}")))
}

fn read_clue(
    kind: types::Type,
    clue: &Clue,
    board: &Board,
    zero_is_none: bool,
) -> Outcome<Vec<Rule>> {
    let listed = clue.cells.as_ref().or(clue.bulb_cells.as_ref());
    let mut cells = once_each(&read_cells(listed.map_or(&[], Vec::as_slice), board)?);
    let label = clue.value.as_ref().filter(|value| !value.text().is_empty());
    let number = || label.map(Scalar::number::<u32>).transpose();
    let place = || required(&clue.outer_cell, "outerCell");
    let rule = match (kind, label) {
        (types::CAGES | types::LOOK_AND_SAY, _) if cells.is_empty() => None,
        (types::CAGES, _) => {
            let sum = number()?.filter(|&sum| sum > 0);
            Some(Rule::Cage { cells, sum })
        }
        (types::QUADRUPLES, _) => Some(Rule::Quadruple {
            cells: positions::read_corner(required(&clue.corner, "corner")?, board)?,
            digits: clue.digits.clone().unwrap_or_default(),
        }),
        // An arrow starts in its bulb, and a pill is read in the order of the cells' numbers.
        (types::ARROWS, _) => {
            cells.sort_unstable();
            let arrow = |line: Vec<Cell>| Rule::Arrow {
                circle: cells.clone(),
                shaft: line[1..].to_vec(),
            };
            return Ok(lists(clue.arrows.as_ref(), board)?
                .into_iter()
                .map(arrow)
                .collect());
        }
        (_, None) => None,
        (types::LOOK_AND_SAY, Some(label)) => match said_pairs(&label.text()) {
            Some(said) if said.len() <= MAX_SAID_PAIRS => Some(Rule::LookAndSay(cells, said)),
            _ => return expected(label.text(), "up to 100 pairs of a count and a digit"),
        },
        _ if zero_is_none && kind != types::SANDWICHES && number()? == Some(0) => None,
        (_, Some(label)) => Some(match look_up(&OUTSIDE, kind) {
            Some(make) => make(positions::read_outside(place()?, board)?, label.number()?),
            None => {
                let slant = required(&clue.diagonal, "diagonal")?;
                let (start, direction) = positions::read_diagonal(place()?, slant, board)?;
                let sum = label.number()?;
                Rule::LittleKiller {
                    start,
                    direction,
                    sum,
                }
            }
        }),
    };
    Ok(Vec::from_iter(rule))
}

/// The editor's regions: ours, and the small ones that are rules here.
pub(super) fn all_regions(puzzle: &Puzzle) -> Vec<Vec<Cell>> {
    let mut regions = puzzle.region_lists();
    for rule in puzzle.rules() {
        match rule {
            Rule::SmallRegion(cells)
                if !regions.concat().iter().any(|cell| cells.contains(cell)) =>
            {
                regions.push(cells.clone());
            }
            _ => {}
        }
    }
    regions
}

fn disjoint_groups(puzzle: &Puzzle) -> Outcome<Vec<Rule>> {
    let (regions, board) = (all_regions(puzzle), puzzle.board());
    let length = regions.first().map_or(0, Vec::len);
    if regions.iter().any(|region| region.len() != length) {
        return Err(Fault::new(
            "disjoint groups (type 14) need regions of one size",
        ));
    }
    if regions.len() <= board.size() && board.cells().all(|cell| puzzle.region_of(cell).is_some()) {
        return Ok(vec![Rule::DisjointGroups]);
    }
    let group = |place| Rule::ExtraRegion(regions.iter().map(|region| region[place]).collect());
    Ok((0..length).map(group).collect())
}

fn are_same(groups: &[Vec<u16>], mut known: Vec<Vec<u16>>) -> bool {
    let mut groups = groups.to_vec();
    groups.sort_unstable();
    known.sort_unstable();
    groups == known
}

fn squares(groups: Vec<Vec<u16>>, board: &Board) -> Option<Rule> {
    match groups.len() {
        0 => None,
        _ if are_same(&groups, board.low_middle_high()) => Some(Rule::GlobalEntropy),
        _ if are_same(&groups, board.residues(3)) => Some(Rule::GlobalMod),
        _ => Some(Rule::DiverseSquares(groups)),
    }
}

fn group_line(line: Vec<Cell>, groups: &[Vec<u16>], board: &Board) -> Rule {
    let count = groups.len().min(board.size()) as u16;
    match count {
        _ if are_same(groups, thirds(board)) => Rule::Entropic(line),
        _ if count == 1 || !are_same(groups, board.residues(count)) => {
            Rule::GroupLine(line, groups.to_vec())
        }
        2 => Rule::Parity(line),
        3 => Rule::Modular(line),
        _ => Rule::ModuloLine(line, count),
    }
}

fn renban(mut strokes: Vec<Vec<Cell>>) -> Rule {
    match strokes.len() {
        1 => Rule::Renban(strokes.remove(0)),
        _ => Rule::BranchedRenban(strokes),
    }
}

fn region_sum(mut strokes: Vec<Vec<Cell>>, are_totals: bool, puzzle: &Puzzle) -> Rule {
    match &strokes[..] {
        _ if are_totals => Rule::RegionTotals(strokes),
        [line] if is_cut_alike(line, puzzle) => Rule::RegionSum(strokes.remove(0)),
        _ => Rule::BranchedRegionSum(strokes),
    }
}

/// Whether [`Rule::RegionSum`] cuts this line into the same pieces as the editor does.
pub(super) fn is_cut_alike(line: &[Cell], puzzle: &Puzzle) -> bool {
    once_each(line).len() == line.len() && line.iter().all(|&cell| puzzle.region_of(cell).is_some())
}
