//! The public call: tries grids until one gives a puzzle that the recipe accepts.

use oorandom::Rand32;

use super::fill::random_solution;
use super::killer::Killer;
use super::recipe::{Kind, Recipe};
use super::regions::random_jigsaw;
use super::steer::Steering;
use super::target::Target;
use super::thin::Thinned;
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Solver;

/// A new puzzle with its only solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generated {
    puzzle: Puzzle,
    solution: Grid,
}

impl Generated {
    /// The puzzle.
    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// Its solution.
    pub fn solution(&self) -> &Grid {
        &self.solution
    }
}

impl Solver {
    /// Makes a puzzle that is proved unique. `None`: the draft has no solution. Within one version
    /// of this crate, the same recipe, seed and encoding give the same puzzle.
    ///
    /// No added given, or symmetric set of them, can be removed without losing uniqueness or
    /// exceeding the difficulty. With over 12 values, a given also stays if a short search cannot
    /// prove it spare. A range of ratings, or a difficulty for a puzzle with rules, may take spare
    /// givens.
    ///
    /// ```
    /// use sudoku_sat::{Difficulty, Recipe, Shape, Solver, Symmetry, Verdict};
    ///
    /// let recipe = Recipe::new(Shape::CLASSIC).with_symmetry(Symmetry::Rotational).with_difficulty(Difficulty::Medium);
    /// let mut solver = Solver::new();
    /// let new = solver.generate(&recipe, 42)?.expect("an empty grid has solutions");
    /// assert_eq!(solver.check(new.puzzle())?, Verdict::Unique(new.solution().clone()));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the kind does not come in this size, if the board lacks the symmetry,
    /// if a range is empty, or if 3,000 attempts, or 30 seconds of rating them, give no puzzle that
    /// is accepted. Otherwise as for [`Self::solve`].
    pub fn generate(&mut self, recipe: &Recipe, seed: u64) -> Result<Option<Generated>> {
        let search = &mut self.search;
        search.begin_call()?;
        let rng = &mut Rand32::new(seed);
        let draft = recipe.draft_of_kind()?;
        recipe.symmetry.check(draft.board())?;
        let mut steering = Steering::new(Target::of(recipe)?);

        while steering.may_try_again() {
            let start = match recipe.kind {
                Kind::Jigsaw => random_jigsaw(draft.shape(), search, rng)?,
                _ => random_solution(&draft, search, rng)?.map(|grid| (draft.clone(), grid)),
            };
            let Some((draft, solution)) = start else {
                return Ok(None);
            };
            let puzzle = if recipe.kind == Kind::Killer {
                match Killer::random(&solution, recipe.symmetry, search, rng)? {
                    Some(killer) => steering.steer(killer, &solution, search, rng)?,
                    None => None,
                }
            } else {
                let difficulty = steering.target.difficulty;
                let thinned =
                    Thinned::random(&draft, &solution, recipe.symmetry, difficulty, search, rng)?;
                steering.steer(thinned, &solution, search, rng)?
            };
            if let Some(puzzle) = puzzle {
                return Ok(Some(Generated { puzzle, solution }));
            }
        }
        Err(Error::Invalid(format!(
            "no {} turned up in {} attempts",
            recipe.description(),
            steering.attempts
        )))
    }
}
