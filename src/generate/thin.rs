//! Takes givens away from a full grid for as long as the puzzle stays unique and easy enough.

use oorandom::Rand32;

use super::fill::shuffle;
use super::steer::Design;
use super::symmetry::Symmetry;
use super::tuning;
use crate::deduce::Difficulty;
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle};
use crate::solve::Search;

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
        thinned.thin_out(blank, search)?;
        Ok(thinned)
    }

    /// In random order, but the main grid's first, and without the draft's own givens.
    fn given_and_blank_orbits(&self, rng: &mut Rand32) -> (Vec<Vec<Cell>>, Vec<Vec<Cell>>) {
        let mut orbits = self.symmetry.orbits(self.draft.board());
        for orbit in &mut orbits {
            orbit.retain(|&cell| self.draft.givens().get(cell).is_none());
        }
        orbits.retain(|orbit| !orbit.is_empty());
        shuffle(&mut orbits, rng);
        orbits.sort_by_key(|orbit| orbit[0].layer().is_some());
        orbits
            .into_iter()
            .partition(|orbit| self.puzzle.givens().get(orbit[0]).is_some())
    }

    fn give(&mut self, orbits: &[Vec<Cell>]) -> Result<()> {
        for &cell in orbits.iter().flatten() {
            self.puzzle.set_given(cell, self.solution[cell])?;
        }
        Ok(())
    }

    /// Removes each orbit that is redundant. Those in layers go first, so that they stay only where
    /// givens in the main grid cannot do instead.
    fn thin_out(&mut self, mut orbits: Vec<Vec<Cell>>, search: &mut Search) -> Result<()> {
        orbits.sort_by_key(|orbit| orbit[0].layer().is_none());
        for orbit in &orbits {
            let mut removed = Vec::new();
            for &cell in orbit {
                self.puzzle.set_given(cell, 0)?;
                removed.push((cell, self.solution[cell]));
            }
            let is_redundant = match self.difficulty.sufficient() {
                Some(techniques) => search.yields_to(&self.puzzle, techniques)?,
                None => are_forced(&removed, self.puzzle.clone(), search)?,
            };
            if !is_redundant {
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
        blank.truncate(tuning::ORBITS_TRADED);
        let mut hardened = self.clone();
        hardened.give(&blank)?;
        hardened.thin_out([given, blank].concat(), search)?;
        Ok((hardened.puzzle != self.puzzle).then_some(hardened))
    }
}

/// Whether it can be proved that no solution has another digit in one of these cells.
fn are_forced(placements: &[(Cell, u16)], mut puzzle: Puzzle, search: &mut Search) -> Result<bool> {
    let conflicts = tuning::conflicts_for_given(puzzle.board().size());
    for &(cell, digit) in placements {
        let mut contrary = puzzle.clone();
        let all = DigitSet::up_to(puzzle.board().size_at(cell));
        contrary.restrict_to(cell, all - DigitSet::only(digit));
        if !search.refutes(&contrary, conflicts)? {
            return Ok(false);
        }
        puzzle.set_given(cell, digit)?;
    }
    Ok(true)
}
