//! Takes givens away from a full grid for as long as the puzzle stays unique and easy enough.

use oorandom::Rand32;

use super::fill::shuffle;
use super::steer::Design;
use super::symmetry::Symmetry;
use crate::deduce::Difficulty;
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle};
use crate::solve::Search;

/// So many sets of givens are put back, in the hope that others can then go.
const ORBITS_TRADED: usize = 2;

/// A draft, with the givens that were added to make it unique.
#[derive(Clone)]
pub(super) struct Thinned<'a> {
    draft: &'a Puzzle,
    solution: &'a Grid,
    symmetry: Symmetry,
    difficulty: Difficulty,
    puzzle: Puzzle,
}

impl<'a> Thinned<'a> {
    pub(super) fn random(
        draft: &'a Puzzle,
        solution: &'a Grid,
        symmetry: Symmetry,
        difficulty: Difficulty,
        search: &mut Search,
        rng: &mut Rand32,
    ) -> Result<Self> {
        let puzzle = draft.clone();
        let mut thinned = Self {
            draft,
            solution,
            symmetry,
            difficulty,
            puzzle,
        };
        let (_, blank) = thinned.given_and_blank_orbits(rng);
        thinned.give(&blank)?;
        thinned.thin_out(&blank, search)?;
        Ok(thinned)
    }

    /// In random order, and without the draft's own givens.
    fn given_and_blank_orbits(&self, rng: &mut Rand32) -> (Vec<Vec<Cell>>, Vec<Vec<Cell>>) {
        let mut orbits = self.symmetry.orbits(self.draft.shape());
        for orbit in &mut orbits {
            orbit.retain(|&cell| self.draft.givens().get(cell).is_none());
        }
        orbits.retain(|orbit| !orbit.is_empty());
        shuffle(&mut orbits, rng);
        orbits
            .into_iter()
            .partition(|orbit| self.puzzle.givens().get(orbit[0]).is_some())
    }

    fn placement(&self, cell: Cell) -> (Cell, u16) {
        (
            cell,
            self.solution.digits()[self.draft.shape().index_of(cell)],
        )
    }

    fn give(&mut self, orbits: &[Vec<Cell>]) -> Result<()> {
        for &cell in orbits.iter().flatten() {
            self.puzzle.set_given(cell, self.placement(cell).1)?;
        }
        Ok(())
    }

    fn thin_out(&mut self, orbits: &[Vec<Cell>], search: &mut Search) -> Result<()> {
        for orbit in orbits {
            let mut removed = Vec::new();
            for &cell in orbit {
                self.puzzle.set_given(cell, 0)?;
                removed.push(self.placement(cell));
            }
            let is_spare = match self.difficulty.sufficient() {
                Some(techniques) => search.yields_to(&self.puzzle, techniques)?,
                None => are_forced(&removed, self.puzzle.clone(), search)?,
            };
            if !is_spare {
                self.give(std::slice::from_ref(orbit))?;
            }
        }
        Ok(())
    }
}

impl Design for Thinned<'_> {
    fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    fn eased(&self, _: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let (_, mut blank) = self.given_and_blank_orbits(rng);
        blank.truncate(1);
        let mut eased = self.clone();
        eased.give(&blank)?;
        Ok(Some(eased))
    }

    fn hardened(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let (given, mut blank) = self.given_and_blank_orbits(rng);
        blank.truncate(ORBITS_TRADED);
        let mut hardened = self.clone();
        hardened.give(&blank)?;
        hardened.thin_out(&[given, blank].concat(), search)?;
        Ok((hardened.puzzle != self.puzzle).then_some(hardened))
    }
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
