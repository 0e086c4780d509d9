//! The public call: tries grids until one gives a puzzle that the recipe accepts.

use oorandom::Rand32;

use super::fill::random_solution;
use super::recipe::Recipe;
use super::thin::thin_out;
use crate::deduce::Difficulty;
use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Solver;

/// Small grids, and some drafts, have no puzzle of a given difficulty at all.
const MAX_ATTEMPTS: usize = 3000;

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
    /// exceeding the difficulty. Above 12x12, a given also stays if a short search cannot prove it
    /// spare.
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
    /// [`Error::Invalid`] if 3,000 attempts give no puzzle of the difficulty, or if a draft with
    /// variant rules asks for one. Otherwise as for [`Self::solve`].
    pub fn generate(&mut self, recipe: &Recipe, seed: u64) -> Result<Option<Generated>> {
        self.search.begin_call()?;
        let mut rng = Rand32::new(seed);

        if recipe.difficulty != Difficulty::Any && !recipe.draft.rules().is_empty() {
            return Err(Error::Invalid(
                "difficulties are defined only for puzzles without variant rules".into(),
            ));
        }
        for _ in 0..MAX_ATTEMPTS {
            let Some(solution) = random_solution(&recipe.draft, &mut self.search, &mut rng)? else {
                return Ok(None);
            };
            let puzzle = thin_out(recipe, &solution, &mut self.search, &mut rng)?;
            let is_too_easy = match recipe.difficulty.too_weak() {
                Some(techniques) => self.search.yields_to(&puzzle, techniques)?,
                None => false,
            };
            if !is_too_easy {
                return Ok(Some(Generated { puzzle, solution }));
            }
        }
        let difficulty = recipe.difficulty;
        let size = recipe.draft.shape().size();
        Err(Error::Invalid(format!(
            "no {difficulty} {size}x{size} puzzle turned up in {MAX_ATTEMPTS} attempts"
        )))
    }
}
