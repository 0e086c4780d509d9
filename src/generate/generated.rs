//! The public call: tries grids until one gives a puzzle that the recipe accepts.

use oorandom::Rand32;

use super::caged::Caged;
use super::fill::random_solution;
use super::recipe::{Kind, Recipe};
use super::regions::random_jigsaw;
use super::steer::Steering;
use super::target::Target;
use super::thin::Thinned;
use crate::error::{Error, Result};
use crate::explain::Rating;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::Solver;

/// A new puzzle with its only solution.
#[derive(Clone, Debug, PartialEq)]
pub struct Generated {
    puzzle: Puzzle,
    solution: Grid,
    rating: Option<Rating>,
}

/// A rating holds no NaN.
impl Eq for Generated {}

impl Generated {
    /// The puzzle.
    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// Its solution.
    pub fn solution(&self) -> &Grid {
        &self.solution
    }

    /// What [`Solver::rate`] says of it, if that had to be worked out to follow the recipe.
    pub fn rating(&self) -> Option<&Rating> {
        self.rating.as_ref()
    }
}

impl Solver {
    /// Makes a puzzle that is proved unique. `None`: the draft has no solution. Within one version
    /// of this crate, the same recipe, seed and encoding give the same puzzle. Another
    /// difficulty or range of ratings gives another solution.
    ///
    /// No added given, or symmetric set of them, can be removed without losing uniqueness or
    /// exceeding the difficulty. With over 12 values, or in a futoshiki, a clue also stays if a short search cannot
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
        let rng = &mut Rand32::new_inc(seed, Rand32::DEFAULT_INC ^ recipe.stream());
        let draft = recipe.draft_of_kind()?;
        search.begin_call_on(&draft)?;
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
            let found = if matches!(recipe.kind, Kind::Killer | Kind::KenKen) {
                match Caged::random(recipe.kind, &solution, recipe.symmetry, search, rng)? {
                    Some(caged) => steering.steer(caged, &solution, search, rng)?,
                    None => None,
                }
            } else {
                let difficulty = steering.target.difficulty;
                let thinned = Thinned::random(&draft, &solution, recipe, difficulty, search, rng)?;
                steering.steer(thinned, &solution, search, rng)?
            };
            let Some((puzzle, mut rating)) = found else {
                continue;
            };
            if recipe.kind == Kind::Futoshiki && puzzle.rules().is_empty() {
                continue;
            }
            if let Some(rating) = &mut rating {
                rating.add_difficulty(&puzzle, search)?;
            }
            return Ok(Some(Generated {
                puzzle,
                solution,
                rating,
            }));
        }
        Err(Error::Invalid(format!(
            "no {} turned up in {} attempts",
            recipe.description(),
            steering.attempts
        )))
    }
}
