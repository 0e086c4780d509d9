//! The `plain` and `extended` encodings: a variable for every digit in every cell.

use super::choices::Choices;
use super::cnf::Cnf;
use super::encoding::Encoding;
use crate::budget::Budget;
use crate::deduce::Layout;
use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::Puzzle;

pub(super) fn encode(
    puzzle: &Puzzle,
    layout: &Layout,
    encoding: Encoding,
    budget: Budget<'_>,
    cnf: &mut Cnf,
    choices: &mut Choices,
) -> Result<()> {
    let shape = puzzle.shape();
    let size = shape.size();
    let cells = shape.cell_count();
    let is_extended = encoding == Encoding::Extended;
    budget.check(estimate_bytes(size as u64, is_extended))?;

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
    for house in &layout.houses {
        for digit in digits.clone() {
            places.clear();
            places.extend(house.iter().map(|&cell| holds(cell, digit)));
            if is_extended {
                formula.pairwise_exactly_one(&places);
            } else {
                formula.clause(places.iter().copied());
            }
        }
    }
    for (cell, digit) in puzzle.givens().filled() {
        formula.clause([holds(shape.index_of(cell), digit)]);
    }
    for (&cell, allowed) in puzzle.marks() {
        for digit in digits.clone().filter(|&digit| !allowed.contains(digit)) {
            formula.clause([!holds(shape.index_of(cell), digit)]);
        }
    }
    Ok(())
}

fn estimate_bytes(size: u64, is_extended: bool) -> u64 {
    // A variable is paired with its rivals in a cell, and perhaps in its three houses too.
    let families = if is_extended { 4 } else { 1 };
    let pairs = families * size.pow(3) * (size - 1) / 2;
    Formula::bytes_for(size.pow(3), pairs, 2 * pairs)
}
