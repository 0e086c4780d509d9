//! Makes a puzzle by filling a grid at random, then taking away every given that can be spared.

use oorandom::Rand32;

use super::check::is_refuted;
use super::search::Search;
use super::{Difficulty, Recipe, Solver};
use crate::encode::{Choices, Reduction, Techniques};
use crate::error::{Error, Result};
use crate::minisat::Engine;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Shape};

/// Small grids, and some drafts, have no puzzle of a given difficulty at all.
const MAX_ATTEMPTS: usize = 3000;
/// MiniSat needs too long to fill a larger empty grid.
const LARGEST_FILLED_BY_SEARCH: usize = 36;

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
    /// Makes a puzzle that is proved unique. `None`: the draft has no solution. Within one version of
    /// this crate, the same recipe, seed and encoding give the same puzzle.
    ///
    /// No added given, or symmetric set of them, can be removed without losing uniqueness or exceeding
    /// the difficulty. Above 12x12, a given also stays if a short search cannot prove it spare.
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
    /// variant rules asks for one.
    pub fn generate(&mut self, recipe: &Recipe, seed: u64) -> Result<Option<Generated>> {
        self.search.begin_call()?;
        let mut rng = Rand32::new(seed);
        let (too_weak, sufficient) = recipe.difficulty.bounds();
        if recipe.difficulty != Difficulty::Any && !recipe.draft.rules().is_empty() {
            return Err(Error::Invalid(
                "difficulties are defined only for puzzles without variant rules".into(),
            ));
        }
        for _ in 0..MAX_ATTEMPTS {
            let Some(solution) = random_solution(&recipe.draft, &mut self.search, &mut rng)? else {
                return Ok(None);
            };
            let puzzle = thin_out(recipe, &solution, sufficient, &mut self.search, &mut rng)?;
            if !too_weak.map_or(Ok(false), |techniques| {
                self.search.yields_to(&puzzle, techniques)
            })? {
                return Ok(Some(Generated { puzzle, solution }));
            }
        }
        let (difficulty, size) = (recipe.difficulty, recipe.draft.shape().size());
        Err(Error::Invalid(format!(
            "no {difficulty} {size}x{size} puzzle turned up in {MAX_ATTEMPTS} attempts"
        )))
    }
}

fn random_solution(draft: &Puzzle, search: &mut Search, rng: &mut Rand32) -> Result<Option<Grid>> {
    if draft.shape().size() > LARGEST_FILLED_BY_SEARCH
        && *draft == Puzzle::from(Grid::empty(draft.shape()))
    {
        return Ok(Some(shuffled_pattern(draft.shape(), rng)));
    }
    match search.load(draft)? {
        Reduction::Unsolvable => return Ok(None),
        Reduction::Solved(solution) => return Ok(Some(solution)),
        Reduction::Open => {}
    }
    let (engine, choices) = search.parts()?;
    for lit in (0..choices.place_count())
        .flat_map(|cell| choices.lits(cell))
        .filter(|lit| !lit.is_constant())
    {
        engine.set_activity(lit.variable(), 4.0 + f64::from(rng.rand_float()))?;
    }
    search.satisfy(&[])?.then(|| search.solution()).transpose()
}

/// A grid of shifted rows, with its bands, its stacks, the lines in each, and its digits shuffled.
fn shuffled_pattern(shape: Shape, rng: &mut Rand32) -> Grid {
    let (size, height, width) = (shape.size(), shape.box_rows(), shape.box_columns());
    let mut in_bands_of = |thickness| {
        let mut bands: Vec<Vec<usize>> = Vec::from_iter(0..size)
            .chunks(thickness)
            .map(<[usize]>::to_vec)
            .collect();
        bands.iter_mut().for_each(|band| shuffle(band, rng));
        shuffle(&mut bands, rng);
        bands.concat()
    };
    let [rows, columns, digits] = [height, width, size].map(&mut in_bands_of);
    let digit = |cell: Cell| {
        let row = rows[cell.row()];
        digits[(row % height * width + row / height + columns[cell.column()]) % size] as u16 + 1
    };
    Grid::from_valid(shape, shape.cells().map(digit).collect())
}

fn shuffle<T>(items: &mut [T], rng: &mut Rand32) {
    (1..items.len())
        .for_each(|index| items.swap(index, rng.rand_range(0..index as u32 + 1) as usize));
}

fn thin_out(
    recipe: &Recipe,
    solution: &Grid,
    sufficient: Option<Techniques>,
    search: &mut Search,
    rng: &mut Rand32,
) -> Result<Puzzle> {
    let shape = solution.shape();
    let mut orbits: Vec<Vec<Cell>> = shape
        .cells()
        .map(|cell| recipe.symmetry.orbit(cell, shape))
        .collect();
    orbits.retain(|orbit| orbit.iter().min() == orbit.first());
    shuffle(&mut orbits, rng);
    let mut puzzle = recipe.draft.clone();
    solution
        .filled()
        .try_for_each(|(cell, digit)| puzzle.set_given(cell, digit))?;
    for orbit in orbits {
        let removable = orbit
            .into_iter()
            .filter(|&cell| recipe.draft.givens().get(cell).is_none());
        let removed: Vec<(Cell, u16)> = removable
            .filter_map(|cell| Some((cell, solution.get(cell)?)))
            .collect();
        removed
            .iter()
            .try_for_each(|&(cell, _)| puzzle.set_given(cell, 0))?;
        let is_spare = match sufficient {
            Some(techniques) => search.yields_to(&puzzle, techniques)?,
            None => are_forced(&removed, puzzle.clone(), search)?,
        };
        if !is_spare {
            removed
                .iter()
                .try_for_each(|&(cell, digit)| puzzle.set_given(cell, digit))?;
        }
    }
    Ok(puzzle)
}

/// Whether it can be proved that no solution has another digit in one of these cells.
fn are_forced(placements: &[(Cell, u16)], mut puzzle: Puzzle, search: &mut Search) -> Result<bool> {
    let size = puzzle.shape().size();
    let conflicts = match size {
        0..=12 => None,
        13..=16 => Some(1000),
        _ => Some(300),
    };
    for &(cell, digit) in placements {
        let mut contrary = puzzle.clone();
        contrary.restrict_to(cell, DigitSet::up_to(size) - DigitSet::only(digit));
        if !is_refuted(&contrary, search, conflicts)? {
            return Ok(false);
        }
        puzzle.set_given(cell, digit)?;
    }
    Ok(true)
}
