//! The `plain` and `extended` encodings: a variable for every digit in every cell.

use super::choices::Choices;
use super::cnf::Cnf;
use super::encoding::Encoding;
use crate::budget::Budget;
use crate::deduce::Geometry;
use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::Puzzle;

pub(super) fn encode(
    puzzle: &Puzzle,
    geometry: &Geometry,
    encoding: Encoding,
    budget: Budget<'_>,
    cnf: &mut Cnf,
    choices: &mut Choices,
) -> Result<()> {
    let size = geometry.size;
    let cells = geometry.cell_count();
    let is_extended = encoding == Encoding::Extended;
    budget.check(estimate_bytes(geometry, is_extended))?;

    let formula = cnf.formula_mut();
    let variables: Vec<RawLit> = (0..size * cells).map(|_| formula.new_lit()).collect();
    let holds = |cell, digit| variables[usize::from(digit - 1) * cells + cell];
    let digits = 1..=size as u16;

    choices.clear();
    for cell in 0..cells {
        for digit in digits.clone() {
            choices.push(digit, holds(cell, digit));
        }
        choices.end_place();
        formula.pairwise_exactly_one(choices.lits(cell));
    }
    let mut places = Vec::new();
    for group in &geometry.groups {
        for digit in digits.clone() {
            places.clear();
            places.extend(group.cells.iter().map(|&cell| holds(cell, digit)));
            if places.len() < size {
                for (index, &one) in places.iter().enumerate() {
                    places[..index]
                        .iter()
                        .for_each(|&other| formula.clause([!one, !other]));
                }
            } else if is_extended {
                formula.pairwise_exactly_one(&places);
            } else {
                formula.clause(places.iter().copied());
            }
        }
    }
    for (cell, digit) in puzzle.givens().filled() {
        formula.clause([holds(geometry.index_of(cell), digit)]);
    }
    for cell in 0..cells {
        let marked = puzzle.marks().get(&geometry.cell(cell));
        let is_banned = |&digit: &u16| {
            usize::from(digit) > geometry.size_at(cell)
                || marked.is_some_and(|marked| !marked.contains(digit))
        };
        for digit in digits.clone().filter(is_banned) {
            formula.clause([!holds(cell, digit)]);
        }
    }
    Ok(())
}

fn estimate_bytes(geometry: &Geometry, is_extended: bool) -> u64 {
    // A variable is paired with its rivals in a cell, and perhaps in its groups too.
    let pairs_among = |count: usize| (count * (count - 1) / 2) as u64;
    let variables = (geometry.cell_count() * geometry.size) as u64;
    let mut pairs = geometry.cell_count() as u64 * pairs_among(geometry.size);
    for group in &geometry.groups {
        if is_extended || group.cells.len() < geometry.size {
            pairs += geometry.size as u64 * pairs_among(group.cells.len());
        }
    }
    Formula::bytes_for(variables, pairs, 2 * pairs)
}
