//! Regions to be found, and the clues that count their cells.

use super::scope::Scope;
use crate::error::Result;
use crate::format::iss::names::REGION_LAYER;
use crate::format::iss::syntax::{refuse, split_first};
use crate::names::quoted;
use crate::puzzle::{Cell, NEIGHBOUR_STEPS, Rule};

pub(super) fn count(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (counter, offset, names) = counter_and_offset(arguments, scope)?;
    let mut cells = Vec::new();
    if names.is_empty() {
        let origin = region_cell(counter, scope)?;
        let steps = (-1..=1).flat_map(|down| (-1..=1).map(move |right| (down, right)));
        let around = steps.filter_map(|step| scope.board.step_from(origin, step));
        cells.push(origin);
        cells.extend(around.filter(|&cell| cell != origin));
    } else {
        cells = scope.cells(names)?;
    }
    let (origin, arms) = (
        cells[0],
        cells[1..].iter().map(|&cell| vec![cell]).collect(),
    );
    Ok(vec![Rule::CountMatches {
        counter,
        origin,
        arms,
        offset,
    }])
}

pub(super) fn arrow(arguments: &[String], scope: &mut Scope) -> Result<Vec<Rule>> {
    let (counter, offset, names) = counter_and_offset(arguments, scope)?;
    let mut arms = match names {
        [] => {
            let origin = region_cell(counter, scope)?;
            NEIGHBOUR_STEPS
                .map(|step| scope.board.ray((origin, step)))
                .to_vec()
        }
        _ => scope.segments(names)?,
    };
    let origin = arms[0][0];
    for arm in &mut arms {
        if arm.remove(0) != origin {
            return refuse("its arms do not start at one cell");
        }
    }
    arms.retain(|arm| !arm.is_empty());
    Ok(vec![Rule::CountMatches {
        counter,
        origin,
        arms,
        offset,
    }])
}

/// The offset is what the origin itself counts. The other arguments come last.
fn counter_and_offset<'a>(
    arguments: &'a [String],
    scope: &Scope,
) -> Result<(Cell, i32, &'a [String])> {
    let (counter, rest) = split_first(arguments);
    let (less, names) = split_first(rest);
    let offset = match less {
        "" | "0" => 1,
        "1" => 0,
        _ => return refuse(format!("{} is neither 0 nor 1", quoted(less))),
    };
    Ok((scope.cell(counter)?, offset, names))
}

fn region_cell(cell: Cell, scope: &Scope) -> Result<Cell> {
    let in_layer = cell.in_layer(REGION_LAYER)?;
    if cell.layer().is_some() || !scope.board.contains(in_layer) {
        return refuse("it needs a ChaosConstruction, and a cell of the grid");
    }
    Ok(in_layer)
}
