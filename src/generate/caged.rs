//! Makes a killer or a KenKen unique by redrawing its cages where a second solution differs.

use oorandom::Rand32;

use super::cages::Cages;
use super::fill::pick;
use super::recipe::Kind;
use super::steer::Design;
use super::symmetry::Symmetry;
use super::tuning;
use crate::error::Result;
use crate::puzzle::{Cell, Grid, Puzzle};
use crate::solve::{Search, SecondSolution};

pub(super) struct Caged<'a> {
    cages: Cages<'a>,
    solution: &'a Grid,
    puzzle: Puzzle,
}

impl<'a> Caged<'a> {
    /// `None`: this layout could not be made unique.
    pub(super) fn random(
        kind: Kind,
        solution: &'a Grid,
        symmetry: Symmetry,
        search: &mut Search,
        rng: &mut Rand32,
    ) -> Result<Option<Self>> {
        let cages = Cages::random(kind, solution, symmetry, rng);
        Self::made_unique(cages, solution, search, rng)
    }

    fn made_unique(
        mut cages: Cages<'a>,
        solution: &'a Grid,
        search: &mut Search,
        rng: &mut Rand32,
    ) -> Result<Option<Self>> {
        let most_lone = solution.shape().cell_count() / cages.sizes().cells_for_each_lone;
        for _ in 0..tuning::MAX_REPAIRS {
            search.budget().check_time()?;
            if cages.lone_cells() > most_lone {
                let mut lone = cages.lists();
                lone.retain(|cells| cells.len() == 1);
                cages = cages.redrawn_at(pick(&lone.concat(), rng), cages.sizes().usual, rng);
                continue;
            }
            let puzzle = cages.to_puzzle()?;
            cages = match search.second_solution(&puzzle, solution, tuning::CONFLICTS_FOR_CAGES)? {
                SecondSolution::None => {
                    return Ok(Some(Self {
                        cages,
                        solution,
                        puzzle,
                    }));
                }
                SecondSolution::Found(other) => ruling_out(&other, cages, solution, rng)?,
                SecondSolution::Unknown => with_smaller_cages(&cages, rng),
            };
        }
        Ok(None)
    }
}

impl Design for Caged<'_> {
    fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    fn eased(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let cages = with_smaller_cages(&self.cages, rng);
        Self::made_unique(cages, self.solution, search, rng)
    }

    fn hardened(&self, search: &mut Search, rng: &mut Rand32) -> Result<Option<Self>> {
        let cell = pick(&self.cages.lists().concat(), rng);
        let cages = self.cages.redrawn_at(cell, self.cages.sizes().large, rng);
        Self::made_unique(cages, self.solution, search, rng)
    }
}

/// Returns the cages unchanged if no drawing rules out the other solution.
fn ruling_out<'a>(
    other: &Grid,
    cages: Cages<'a>,
    solution: &Grid,
    rng: &mut Rand32,
) -> Result<Cages<'a>> {
    let cells = solution.shape().cells();
    let differing: Vec<Cell> = cells
        .filter(|&cell| other.get(cell) != solution.get(cell))
        .collect();
    for _ in 0..tuning::DRAWINGS_FOR_EACH_REPAIR {
        let redrawn = cages.redrawn_at(pick(&differing, rng), cages.sizes().usual, rng);
        if redrawn.lone_cells() <= cages.lone_cells() && !redrawn.to_puzzle()?.is_solved_by(other) {
            return Ok(redrawn);
        }
    }
    Ok(cages)
}

fn with_smaller_cages<'a>(cages: &Cages<'a>, rng: &mut Rand32) -> Cages<'a> {
    let mut lists = cages.lists();
    let largest = lists.iter().map(Vec::len).max();
    lists.retain(|cells| Some(cells.len() + 1) >= largest);
    cages.redrawn_at(pick(&lists.concat(), rng), cages.sizes().small, rng)
}
