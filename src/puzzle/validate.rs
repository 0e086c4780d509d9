//! Refuses rules and regions that make no sense in a grid.

use std::collections::BTreeSet;

use super::{Board, Cell, Puzzle, Rectangle, Rule};
use crate::error::{Error, Result};

/// Six digits of up to 512, written one after another, still fit in 64 bits.
const MAX_PILL_CELLS: usize = 6;
pub(crate) const MAX_RULE_CELLS: usize = 1024;
/// The clauses of a sum grow with the number of totals that it can reach.
const MAX_WEIGHT: u32 = 1000;
const MAX_LABEL_CHARACTERS: usize = 100;
const MAX_REGIONS: usize = u16::MAX as usize;

pub(super) fn rule(rule: &Rule, puzzle: &Puzzle) -> Result<()> {
    if let Rule::Labelled { label, parts, .. } = rule {
        // The label is not fit to be shown until it has passed.
        if let Some(fault) = label_fault(label).or_else(|| parts.iter().find_map(part_fault)) {
            let label: String = label.chars().take(MAX_LABEL_CHARACTERS).collect();
            return Err(Error::Invalid(format!("the rule {label:?}: {fault}")));
        }
    }
    match fault(rule, puzzle) {
        Some(fault) => Err(Error::Invalid(format!("the {rule}: {fault}"))),
        None => Ok(()),
    }
}

fn fault(rule: &Rule, puzzle: &Puzzle) -> Option<String> {
    let board = puzzle.board();
    let cells = rule.cells(board);
    for &cell in &cells {
        if let Err(error) = board.check_cell(cell) {
            return Some(error.to_string());
        }
    }
    let fault = count_fault(rule, &cells, board)
        .or_else(|| form_fault(rule, board))
        .or_else(|| board_fault(rule, &cells, puzzle));
    if let Some(fault) = fault {
        return Some(fault.into());
    }
    match rule {
        Rule::Quadruple { digits, .. } | Rule::Count { digits, .. } => {
            for &digit in digits {
                if board.digit_of(digit).is_none() {
                    let (lowest, highest) = board.values().into_inner();
                    let cell = cells[0];
                    return Some(format!(
                        "{cell} cannot hold {digit}: the digits are {lowest} to {highest}"
                    ));
                }
            }
        }
        Rule::Labelled { parts, .. } => {
            for part in parts {
                if let Some(fault) = self::fault(part, puzzle) {
                    return Some(format!("the {part}: {fault}"));
                }
            }
        }
        _ => {}
    }
    None
}

fn label_fault(label: &str) -> Option<&'static str> {
    if label.trim().is_empty() || label.chars().count() > MAX_LABEL_CHARACTERS {
        return Some("a label has from 1 to 100 characters");
    }
    let has_control = label.contains(char::is_control);
    has_control.then_some("a label cannot hold a control character")
}

/// A part must mean the same as it would as a clue of its own.
fn part_fault(part: &Rule) -> Option<&'static str> {
    const DEPENDS: &str =
        "a negative rule, a mark between two cells, a minimum or a maximum cannot be a part";
    match part {
        Rule::Labelled { .. } => Some("a part cannot be labelled itself"),
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum
        | Rule::Minimum(_)
        | Rule::Maximum(_) => Some(DEPENDS),
        _ => part.mark().map(|_| DEPENDS),
    }
}

/// Too many cells, too few, or one of them twice.
fn count_fault(rule: &Rule, cells: &[Cell], board: &Board) -> Option<&'static str> {
    if cells.len() > MAX_RULE_CELLS {
        return Some("it has more than the limit of 1,024 cells");
    }
    let different = BTreeSet::from_iter(cells).len();
    match rule {
        Rule::Cage { .. } | Rule::ExtraRegion(_) | Rule::Renban(_) | Rule::Nabner(_)
            if different > board.size() =>
        {
            Some("it has more cells than there are digits")
        }
        Rule::Cage { .. }
        | Rule::ExtraRegion(_)
        | Rule::Quadruple { .. }
        | Rule::Difference(..)
        | Rule::Ratio(..)
        | Rule::X(_)
        | Rule::V(_)
        | Rule::Sum(..)
            if different < cells.len() =>
        {
            Some("it names a cell twice")
        }
        Rule::Cage { .. }
        | Rule::ExtraRegion(_)
        | Rule::Clone { .. }
        | Rule::Count { .. }
        | Rule::WeightedSum { .. }
        | Rule::ForbiddenSum { .. }
            if cells.is_empty() =>
        {
            Some("it has no cells")
        }
        _ if rule.line().is_some_and(<[Cell]>::is_empty) => Some("it has no cells"),
        _ => None,
    }
}

/// What only one kind of rule can get wrong.
fn form_fault(rule: &Rule, board: &Board) -> Option<&'static str> {
    match rule {
        Rule::Quadruple { cells, digits } if digits.len() > cells.len() => {
            Some("it lists more than four digits")
        }
        Rule::Clone { cells, copies } if cells.len() != copies.len() => {
            Some("its two parts differ in size")
        }
        Rule::WeightedSum { terms, .. } | Rule::ForbiddenSum { terms, .. } => {
            let is_too_large = |&(_, weight): &(Cell, i32)| weight.unsigned_abs() > MAX_WEIGHT;
            let has_large = terms.iter().any(is_too_large);
            has_large.then_some("a weight is beyond the limit of 1,000")
        }
        Rule::Labelled { parts, .. } if parts.is_empty() => Some("it has no parts"),
        Rule::Labelled { lines, .. } if lines.iter().any(Vec::is_empty) => {
            Some("one of its lines has no cells")
        }
        Rule::Ratio(_, 0) => Some("a ratio cannot be 0"),
        Rule::Arrow { circle, shaft } if circle.is_empty() || shaft.is_empty() => {
            Some("it needs a circle and a shaft")
        }
        Rule::Arrow { circle, .. } if circle.len() > MAX_PILL_CELLS => {
            Some("its pill has more than the limit of 6 cells")
        }
        Rule::LittleKiller {
            start, direction, ..
        } => {
            let (down, right) = direction.step();
            let behind = board.step_from(*start, (-down, -right));
            behind
                .is_some()
                .then_some("it does not start at the border")
        }
        _ => None,
    }
}

/// What a rule needs of the board and its regions.
fn board_fault(rule: &Rule, cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let is_in_no_region = |cell| puzzle.region_of(cell).is_none();
    let has_all = |grid: &Rectangle| cells.iter().all(|&cell| grid.contains(cell));
    match rule {
        Rule::RisingDiagonal | Rule::FallingDiagonal => {
            if board.rows() != board.columns() {
                Some("the board is not square")
            } else if cells.len() < board.rows() {
                Some("it crosses a gap")
            } else {
                (cells.len() > board.size()).then_some("it has more cells than there are digits")
            }
        }
        Rule::BoxIndexer(cell) if is_in_no_region(*cell) => Some("its cell is in no region"),
        Rule::DisjointGroups if board.main_cells().any(is_in_no_region) => {
            Some("some cells are in no region")
        }
        Rule::DisjointGroups if puzzle.region_lists().len() > board.size() => {
            Some("there are more regions than digits")
        }
        Rule::Sandwich(..) if cells.len() != board.size() || !board.grids().iter().any(has_all) => {
            Some("its line need not hold every digit once")
        }
        _ => None,
    }
}

/// The region of each of the board's slots, numbered in the order in which they first appear.
pub(super) fn regions(regions: &[Vec<Cell>], board: &Board) -> Result<Vec<Option<u16>>> {
    let size = board.size();
    let is_shape = board.as_shape().is_some();
    let mut sorted: Vec<&Vec<Cell>> = regions.iter().collect();
    sorted.sort_by_key(|region| region.iter().min());
    let mut numbers = vec![None; board.slot_count()];
    for (number, region) in sorted.into_iter().enumerate() {
        let name = match region.iter().min() {
            Some(cell) => format!("the region at {cell}"),
            None => "an empty region".into(),
        };
        let refuse = |fault| Err(Error::Invalid(format!("{name}: {fault}")));
        let count = region.len();
        if is_shape && count != size {
            return refuse(format!("it has {count} cells, not {size}"));
        }
        if !(1..=size).contains(&count) {
            return refuse(format!("it has {count} cells, not from 1 to {size}"));
        }
        if number == MAX_REGIONS {
            return refuse("a board has at most 65,535 regions".into());
        }
        for &cell in region {
            if let Err(error) = board.check_cell(cell) {
                return refuse(error.to_string());
            }
            if cell.layer().is_some() {
                return refuse(format!("{cell} is in a layer"));
            }
            if numbers[board.slot_of(cell)]
                .replace(number as u16)
                .is_some()
            {
                return refuse(format!("{cell} is in a region already"));
            }
        }
    }
    Ok(numbers)
}
