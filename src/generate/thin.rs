//! Takes givens away from a full grid for as long as the puzzle stays unique and easy enough.

use oorandom::Rand32;

use super::fill::shuffle;
use super::recipe::Recipe;
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle};
use crate::solve::Search;

pub(super) fn thin_out(
    recipe: &Recipe,
    solution: &Grid,
    search: &mut Search,
    rng: &mut Rand32,
) -> Result<Puzzle> {
    let shape = solution.shape();
    let mut orbits = recipe.symmetry.orbits(shape);
    shuffle(&mut orbits, rng);
    let mut puzzle = recipe.draft.clone();
    for (cell, digit) in solution.filled() {
        puzzle.set_given(cell, digit)?;
    }
    for orbit in orbits {
        let mut removed = Vec::new();
        for cell in orbit {
            if recipe.draft.givens().get(cell).is_none() {
                puzzle.set_given(cell, 0)?;
                removed.push((cell, solution.digits()[shape.index_of(cell)]));
            }
        }
        let is_spare = match recipe.difficulty.sufficient() {
            Some(techniques) => search.yields_to(&puzzle, techniques)?,
            None => are_forced(&removed, puzzle.clone(), search)?,
        };
        if !is_spare {
            for (cell, digit) in removed {
                puzzle.set_given(cell, digit)?;
            }
        }
    }
    Ok(puzzle)
}

/// Whether it can be proved that no solution has another digit in one of these cells.
fn are_forced(placements: &[(Cell, u16)], mut puzzle: Puzzle, search: &mut Search) -> Result<bool> {
    let size = puzzle.shape().size();
    for &(cell, digit) in placements {
        let mut contrary = puzzle.clone();
        contrary.restrict_to(cell, DigitSet::up_to(size) - DigitSet::only(digit));
        if !search.refutes(&contrary, conflicts_for_proof(size))? {
            return Ok(false);
        }
        puzzle.set_given(cell, digit)?;
    }
    Ok(true)
}

/// In a large grid the last proofs would take hours, so a given stays unless a short one is found.
fn conflicts_for_proof(size: usize) -> Option<u64> {
    match size {
        0..=12 => None,
        13..=16 => Some(1000),
        _ => Some(300),
    }
}
