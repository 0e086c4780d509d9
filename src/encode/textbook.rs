//! The `plain` and `extended` encodings: a variable for every digit in every cell.

use super::cnf::Cnf;
use super::layout::Layout;
use super::{Budget, Choices, Encoding};
use crate::error::Result;
use crate::minisat::{Formula, RawLit};
use crate::puzzle::{Puzzle, Shape};

pub(super) fn encode(
    puzzle: &Puzzle,
    layout: &Layout,
    encoding: Encoding,
    budget: Budget<'_>,
    cnf: &mut Cnf,
    choices: &mut Choices,
) -> Result<()> {
    let shape = puzzle.shape();
    let (size, cells) = (shape.size(), shape.cell_count());
    let is_extended = encoding == Encoding::Extended;
    let pairs = (if is_extended { 4 } else { 1 }) * (size as u64).pow(3) * (size as u64 - 1) / 2;
    budget.check(Formula::bytes_for((size as u64).pow(3), pairs, 2 * pairs))?;

    let formula = cnf.formula_mut();
    let variables: Vec<RawLit> = (0..size * cells).map(|_| formula.new_lit()).collect();
    let holds = |cell, digit| variables[usize::from(digit - 1) * cells + cell];
    let digits = 1..=size as u16;

    choices.clear();
    for cell in 0..cells {
        digits
            .clone()
            .for_each(|digit| choices.push(digit, holds(cell, digit)));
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
