//! Takes givens away from a full grid, and a futoshiki's signs too, for as long as the puzzle stays
//! unique and easy enough.

use oorandom::Rand32;

use super::fill::shuffle;
use super::recipe::{Kind, Recipe};
use super::steer::Design;
use super::tuning;
use crate::deduce::Difficulty;
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Rule};
use crate::solve::Search;

/// Something true of the solution, which a puzzle may tell.
#[derive(Clone, Copy)]
enum Hint {
    Given(Cell, u16),
    /// The cell with the smaller digit comes first.
    Sign([Cell; 2]),
}

/// Hints that the symmetry tells or withholds together.
#[derive(Clone)]
struct Orbit {
    hints: Vec<Hint>,
    /// It is told only where others cannot do instead.
    is_last_resort: bool,
}

/// A draft, with the hints that were added to make it unique.
#[derive(Clone)]
pub(super) struct Thinned {
    orbits: Vec<Orbit>,
    has_signs: bool,
    difficulty: Difficulty,
    puzzle: Puzzle,
}

impl Thinned {
    pub(super) fn random(
        draft: &Puzzle,
        solution: &Grid,
        recipe: &Recipe,
        difficulty: Difficulty,
        search: &mut Search,
        rng: &mut Rand32,
    ) -> Result<Self> {
        let mut thinned = Self {
            orbits: orbits(draft, solution, recipe, rng),
            has_signs: recipe.kind == Kind::Futoshiki,
            difficulty,
            puzzle: draft.clone(),
        };
        let (_, withheld) = thinned.told_and_withheld(rng);
        thinned.tell(&withheld)?;
        thinned.thin_out(withheld, usize::MAX, search)?;
        Ok(thinned)
    }

    /// In random order, but with the last resorts last.
    fn told_and_withheld(&self, rng: &mut Rand32) -> (Vec<Orbit>, Vec<Orbit>) {
        let mut orbits = self.orbits.clone();
        shuffle(&mut orbits, rng);
        orbits.sort_by_key(|orbit| orbit.is_last_resort);
        orbits.into_iter().partition(|orbit| match orbit.hints[0] {
            Hint::Given(cell, _) => self.puzzle.givens().get(cell).is_some(),
            Hint::Sign(pair) => self.puzzle.rules().contains(&Rule::LessThan(pair)),
        })
    }

    fn tell(&mut self, orbits: &[Orbit]) -> Result<()> {
        for orbit in orbits {
            for hint in &orbit.hints {
                hint.tell(&mut self.puzzle)?;
            }
        }
        Ok(())
    }

    /// Removes up to `most` orbits that are redundant, the last resorts first.
    fn thin_out(&mut self, mut orbits: Vec<Orbit>, most: usize, search: &mut Search) -> Result<()> {
        orbits.sort_by_key(|orbit| !orbit.is_last_resort);
        let mut removed = 0;
        for orbit in &orbits {
            if removed == most {
                break;
            }
            for hint in &orbit.hints {
                hint.withhold(&mut self.puzzle)?;
            }
            let is_redundant = match self.difficulty.sufficient() {
                Some(techniques) => search.yields_to(&self.puzzle, techniques)?,
                None => self.forces(orbit, search)?,
            };
            if is_redundant {
                removed += 1;
            } else {
                self.tell(std::slice::from_ref(orbit))?;
            }
        }
        Ok(())
    }

    /// The orbits that one change adds or takes away.
    fn stride(&self) -> usize {
        let signs = self.puzzle.board().slot_count() / tuning::CELLS_FOR_EACH_CHANGED_SIGN;
        if self.has_signs { signs.max(1) } else { 1 }
    }

    /// Whether it can be proved that these hints hold in every solution.
    fn forces(&self, orbit: &Orbit, search: &mut Search) -> Result<bool> {
        let mut puzzle = self.puzzle.clone();
        let conflicts = if self.has_signs {
            Some(tuning::CONFLICTS_FOR_SIGNS)
        } else {
            tuning::conflicts_for_given(puzzle.board().size())
        };
        for hint in &orbit.hints {
            let mut contrary = puzzle.clone();
            hint.deny(&mut contrary)?;
            if !search.refutes(&contrary, conflicts)? {
                return Ok(false);
            }
            hint.tell(&mut puzzle)?;
        }
        Ok(true)
    }
}

impl Design for Thinned {
    fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    fn eased(&self, _: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let (_, mut withheld) = self.told_and_withheld(rng);
        withheld.truncate(self.stride());
        let mut eased = self.clone();
        eased.tell(&withheld)?;
        Ok(Some(eased))
    }

    fn hardened(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let (told, mut withheld) = self.told_and_withheld(rng);
        withheld.truncate(tuning::ORBITS_TRADED);
        let mut hardened = self.clone();
        // A minimal futoshiki is far harder than most levels, so spare signs go a few at a time.
        if self.has_signs {
            hardened.thin_out(told.clone(), self.stride(), search)?;
            if hardened.puzzle != self.puzzle {
                return Ok(Some(hardened));
            }
        }
        hardened.tell(&withheld)?;
        hardened.thin_out([told, withheld].concat(), usize::MAX, search)?;
        Ok((hardened.puzzle != self.puzzle).then_some(hardened))
    }
}

/// All that may be added to the draft. Givens in a layer are a last resort, and so are most of a
/// futoshiki's.
fn orbits(draft: &Puzzle, solution: &Grid, recipe: &Recipe, rng: &mut Rand32) -> Vec<Orbit> {
    let board = draft.board();
    let mut orbits = Vec::new();
    for mut cells in recipe.symmetry.orbits(board) {
        cells.retain(|&cell| draft.givens().get(cell).is_none());
        if let Some(first) = cells.first() {
            orbits.push(Orbit {
                is_last_resort: first.layer().is_some(),
                hints: cells
                    .iter()
                    .map(|&cell| Hint::Given(cell, solution[cell]))
                    .collect(),
            });
        }
    }
    if recipe.kind != Kind::Futoshiki {
        return orbits;
    }
    shuffle(&mut orbits, rng);
    let mut givens = 0;
    for orbit in &mut orbits {
        givens += orbit.hints.len();
        orbit.is_last_resort = givens > board.rows() / tuning::ROWS_FOR_EACH_GIVEN;
    }
    let sign = |mut pair: [Cell; 2]| {
        pair.sort_by_key(|&cell| solution[cell]);
        Hint::Sign(pair)
    };
    for pairs in recipe.symmetry.orbits_of_neighbours(board) {
        orbits.push(Orbit {
            hints: pairs.into_iter().map(sign).collect(),
            is_last_resort: false,
        });
    }
    orbits
}

impl Hint {
    fn tell(self, puzzle: &mut Puzzle) -> Result<()> {
        match self {
            Self::Given(cell, digit) => puzzle.set_given(cell, digit),
            Self::Sign(pair) => puzzle.add_sign(pair),
        }
    }

    fn withhold(self, puzzle: &mut Puzzle) -> Result<()> {
        match self {
            Self::Given(cell, _) => puzzle.set_given(cell, 0)?,
            Self::Sign(pair) => {
                let sign = Rule::LessThan(pair);
                if let Some(index) = puzzle.rules().iter().position(|rule| *rule == sign) {
                    puzzle.remove_rule(index);
                }
            }
        }
        Ok(())
    }

    fn deny(self, puzzle: &mut Puzzle) -> Result<()> {
        match self {
            Self::Given(cell, digit) => {
                let all = DigitSet::up_to(puzzle.board().size_at(cell));
                puzzle.restrict_to(cell, all - DigitSet::only(digit));
                Ok(())
            }
            Self::Sign([smaller, larger]) => puzzle.add_sign([larger, smaller]),
        }
    }
}
