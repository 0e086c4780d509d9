//! The public call that says how hard a puzzle is.

use oorandom::Rand32;

use super::effort;
use super::path::Path;
use crate::deduce::Difficulty;
use crate::error::Result;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::{Search, Solver, first_solutions};

const SEED: u64 = 0;

/// How hard a puzzle is: see [`Solver::rate`]. Its numbers are rounded to one decimal.
#[derive(Clone, Debug, PartialEq)]
pub struct Rating {
    effort: f64,
    hardest: f64,
    technique: String,
    difficulty: Option<Difficulty>,
}

impl Rating {
    /// A number that rises with the time that a person takes.
    pub fn effort(&self) -> f64 {
        self.effort
    }

    /// The level of the hardest step, on about Sudoku Explainer's scale from 1 to 12. It is 0 for
    /// a full grid.
    pub fn hardest(&self) -> f64 {
        self.hardest
    }

    /// The technique of the hardest step, or "none" for a full grid.
    pub fn technique(&self) -> &str {
        &self.technique
    }

    /// Its level among the four that a recipe can ask for. Every rating of [`Solver::rate`] has one.
    pub fn difficulty(&self) -> Option<Difficulty> {
        self.difficulty
    }

    pub(crate) fn add_difficulty(&mut self, puzzle: &Puzzle, search: &mut Search) -> Result<()> {
        self.difficulty = Some(match puzzle.rules() {
            [] => difficulty_of(puzzle, search)?,
            _ => Difficulty::of_hardest_step(self.hardest),
        });
        Ok(())
    }
}

impl Solver {
    /// Rates a puzzle by the steps of its [explanation](Self::explain). `None`: it is not unique,
    /// and [`Self::check`] says why.
    ///
    /// ```
    /// use sudoku_sat::Solver;
    ///
    /// let rating = Solver::new().rate(&".1....3..24.....".parse()?)?.expect("it is unique");
    /// assert_eq!((rating.hardest(), rating.technique()), (1.2, "hidden single"));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::check`].
    pub fn rate(&mut self, puzzle: &Puzzle) -> Result<Option<Rating>> {
        self.search.begin_call_on(puzzle)?;
        match &first_solutions(puzzle, 2, &mut self.search)?[..] {
            [solution] => {
                let mut rating = rate_until(puzzle, solution, &mut self.search, |_| false)?;
                rating.add_difficulty(puzzle, &mut self.search)?;
                Ok(Some(rating))
            }
            _ => Ok(None),
        }
    }
}

/// The numbers of a unique puzzle. They only rise, so a caller may stop once it has seen enough.
pub(crate) fn rate_until(
    puzzle: &Puzzle,
    solution: &Grid,
    search: &mut Search,
    is_enough: impl Fn(&Rating) -> bool,
) -> Result<Rating> {
    let mut path = Path::new(puzzle, std::slice::from_ref(solution), search)?;
    let mut rng = Rand32::new(SEED);
    let mut rating = Rating {
        effort: effort::of_singles(&path.state, &mut rng),
        hardest: 0.0,
        technique: "none".into(),
        difficulty: None,
    };
    while let Some(finding) = path.find(search)? {
        if finding.level() > rating.hardest {
            rating.hardest = finding.level();
            rating.technique = path
                .scene_with(&path.state.domains)
                .technique_name(&finding);
        }
        if is_enough(&rating) {
            break;
        }
        let is_single = finding.is_single();
        if !is_single {
            rating.effort += effort::of_step(&finding, &path.state);
        }
        path.state.apply(&finding);
        if !is_single {
            rating.effort += effort::of_singles(&path.state, &mut rng);
        }
    }
    rating.effort = (rating.effort * 10.0).round() / 10.0;
    rating.hardest = (rating.hardest * 10.0).round() / 10.0;
    Ok(rating)
}

fn difficulty_of(puzzle: &Puzzle, search: &mut Search) -> Result<Difficulty> {
    for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        if let Some(techniques) = difficulty.sufficient() {
            if search.yields_to(puzzle, techniques)? {
                return Ok(difficulty);
            }
        }
    }
    Ok(Difficulty::Expert)
}
