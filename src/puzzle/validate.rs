//! Refuses rules and regions that make no sense in a grid.

use std::collections::BTreeSet;

use super::{Cell, Puzzle, Rule, Shape};
use crate::error::{Error, Result};

/// Six digits of up to 512, written one after another, still fit in 64 bits.
const MAX_PILL_CELLS: usize = 6;
const MAX_RULE_CELLS: usize = 1024;

pub(super) fn rule(rule: &Rule, puzzle: &Puzzle) -> Result<()> {
    fault(rule, puzzle).map_or(Ok(()), |fault| {
        Err(Error::Invalid(format!("the {rule}: {fault}")))
    })
}

fn fault(rule: &Rule, puzzle: &Puzzle) -> Option<String> {
    let shape = puzzle.shape();
    let cells = rule.cells(shape);
    if let Some(error) = cells.iter().find_map(|&cell| shape.check_cell(cell).err()) {
        return Some(error.to_string());
    }
    let different = cells.iter().collect::<BTreeSet<&Cell>>().len();
    let fault = match rule {
        _ if cells.len() > MAX_RULE_CELLS => "it has more than the limit of 1,024 cells",
        Rule::Cage { .. } | Rule::ExtraRegion(_) | Rule::Renban(_) | Rule::Nabner(_)
            if different > shape.size() =>
        {
            "it has more cells than there are digits"
        }
        Rule::Cage { .. } | Rule::ExtraRegion(_) | Rule::Quadruple { .. }
            if different < cells.len() =>
        {
            "it names a cell twice"
        }
        Rule::Cage { .. } | Rule::ExtraRegion(_) | Rule::Clone { .. } if cells.is_empty() => {
            "it has no cells"
        }
        _ if rule.line().is_some_and(<[Cell]>::is_empty) => "it has no cells",
        Rule::Quadruple { digits, .. } if digits.len() > 4 => "it lists more than four digits",
        Rule::Quadruple { digits, .. } => {
            return digits
                .iter()
                .find_map(|&digit| Some(shape.check_digit(cells[0], digit).err()?.to_string()));
        }
        Rule::Clone { cells, copies } if cells.len() != copies.len() => {
            "its two parts differ in size"
        }
        Rule::Difference(..) | Rule::Ratio(..) | Rule::X(_) | Rule::V(_) | Rule::Sum(..)
            if different < 2 =>
        {
            "it names a cell twice"
        }
        Rule::Ratio(_, 0) => "a ratio cannot be 0",
        Rule::Arrow { circle, shaft } if circle.is_empty() || shaft.is_empty() => {
            "it needs a circle and a shaft"
        }
        Rule::Arrow { circle, .. } if circle.len() > MAX_PILL_CELLS => {
            "its pill has more than the limit of 6 cells"
        }
        Rule::LittleKiller {
            start, direction, ..
        } => {
            let (down, right) = direction.step();
            shape
                .step_from(*start, (-down, -right))
                .map(|_| "it does not start at the border")?
        }
        Rule::BoxIndexer(cell) if puzzle.region_of(*cell).is_none() => "its cell is in no region",
        Rule::DisjointGroups if shape.cells().any(|cell| puzzle.region_of(cell).is_none()) => {
            "some cells are in no region"
        }
        _ => return None,
    };
    Some(fault.into())
}

/// The region of each cell, numbered in the order in which the regions first appear.
pub(super) fn regions(regions: &[Vec<Cell>], shape: Shape) -> Result<Vec<Option<u16>>> {
    let mut sorted: Vec<&Vec<Cell>> = regions.iter().collect();
    sorted.sort_by_key(|region| region.iter().min());
    let mut numbers = vec![None; shape.cell_count()];
    for (number, region) in sorted.into_iter().enumerate() {
        let name = region
            .iter()
            .min()
            .map_or("an empty region".into(), |cell| {
                format!("the region at {cell}")
            });
        let refuse = |fault| Error::Invalid(format!("{name}: {fault}"));
        if region.len() != shape.size() {
            return Err(refuse(format!(
                "it has {} cells, not {}",
                region.len(),
                shape.size()
            )));
        }
        for &cell in region {
            shape
                .check_cell(cell)
                .map_err(|error| refuse(error.to_string()))?;
            if numbers[shape.index_of(cell)]
                .replace(number as u16)
                .is_some()
            {
                return Err(refuse(format!("{cell} is in a region already")));
            }
        }
    }
    Ok(numbers)
}
