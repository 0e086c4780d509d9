//! A symmetric layout of connected cages that covers a solved grid, and how it is redrawn in part.

use oorandom::Rand32;

use super::fill::{pick, shuffle};
use super::regions::neighbours;
use super::symmetry::Symmetry;
use super::tuning;
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle, Rule};

/// Every symmetry is back at its start after this many steps.
const MOST_IMAGES: usize = 4;

#[derive(Clone)]
pub(super) struct Cages<'a> {
    solution: &'a Grid,
    symmetry: Symmetry,
    /// For each cell, the index of one cell that stands for its cage.
    leaders: Vec<usize>,
}

impl<'a> Cages<'a> {
    /// Each cage aims at a number of cells drawn from `sizes`.
    pub(super) fn random(
        solution: &'a Grid,
        symmetry: Symmetry,
        sizes: &[usize],
        rng: &mut Rand32,
    ) -> Self {
        let shape = solution.shape();
        let mut cages = Self {
            solution,
            symmetry,
            leaders: (0..shape.cell_count()).collect(),
        };
        cages.grow(shape.cells().collect(), sizes, rng);
        cages
    }

    /// A copy in which this cell's cage and those beside the cell are drawn again.
    pub(super) fn redrawn_at(&self, cell: Cell, sizes: &[usize], rng: &mut Rand32) -> Self {
        let shape = self.solution.shape();
        let mut cages = self.clone();
        let mut freed = Vec::new();
        let beside = neighbours(cell, shape);
        for seed in [cell, pick(&beside, rng), pick(&beside, rng)] {
            for member in self.cage_of(seed) {
                for image in self.symmetry.images(member, self.solution.board()) {
                    cages.leaders[shape.index_of(image)] = shape.index_of(image);
                    freed.push(image);
                }
            }
        }
        cages.grow(freed, sizes, rng);
        cages
    }

    pub(super) fn to_puzzle(&self) -> Result<Puzzle> {
        let mut puzzle = Puzzle::from(Grid::empty(self.solution.shape()));
        for cells in self.lists() {
            let digits = cells.iter().filter_map(|&cell| self.solution.get(cell));
            let sum = Some(digits.map(u32::from).sum());
            puzzle.add_rule(Rule::Cage { cells, sum })?;
        }
        Ok(puzzle)
    }

    /// The cages, in the order of their first cells.
    pub(super) fn lists(&self) -> Vec<Vec<Cell>> {
        let mut lists = vec![Vec::new(); self.leaders.len()];
        for (cell, &leader) in self.solution.shape().cells().zip(&self.leaders) {
            lists[leader].push(cell);
        }
        lists.retain(|cells| !cells.is_empty());
        lists.sort();
        lists
    }

    pub(super) fn lone_cells(&self) -> usize {
        self.lists().iter().filter(|cells| cells.len() == 1).count()
    }

    fn leader(&self, cell: Cell) -> usize {
        self.leaders[self.solution.shape().index_of(cell)]
    }

    fn cage_of(&self, cell: Cell) -> Vec<Cell> {
        let leader = self.leader(cell);
        let cells = self.solution.shape().cells();
        cells
            .filter(|&other| self.leader(other) == leader)
            .collect()
    }

    fn grow(&mut self, mut cells: Vec<Cell>, sizes: &[usize], rng: &mut Rand32) {
        shuffle(&mut cells, rng);
        for cell in cells {
            if self.cage_of(cell).len() > 1 {
                continue;
            }
            let size = pick(sizes, rng);
            while self.cage_of(cell).len() < size && self.extend(cell, size, rng) {}
            if self.cage_of(cell).len() == 1 {
                self.extend(cell, tuning::LARGEST_CAGE, rng);
            }
        }
    }

    /// Joins this cell's cage to the smallest one beside it that will do. Returns whether one did.
    fn extend(&mut self, cell: Cell, largest: usize, rng: &mut Rand32) -> bool {
        let mut borders = Vec::new();
        for inside in self.cage_of(cell) {
            for outside in neighbours(inside, self.solution.shape()) {
                if self.leader(outside) != self.leader(inside) {
                    borders.push((inside, outside));
                }
            }
        }
        shuffle(&mut borders, rng);
        borders.sort_by_cached_key(|&(_, outside)| self.cage_of(outside).len());
        for (inside, outside) in borders {
            let joined = self.joined(inside, outside);
            if joined.cage_of(cell).len() <= largest && joined.has_no_repeat_in_images_of(cell) {
                *self = joined;
                return true;
            }
        }
        false
    }

    /// A copy without the border between these cells, nor its images.
    fn joined(&self, mut first: Cell, mut second: Cell) -> Self {
        let board = self.solution.board();
        let mut cages = self.clone();
        for _ in 0..MOST_IMAGES {
            let (kept, lost) = (cages.leader(first), cages.leader(second));
            for leader in &mut cages.leaders {
                if *leader == lost {
                    *leader = kept;
                }
            }
            first = self.symmetry.image(first, board);
            second = self.symmetry.image(second, board);
        }
        cages
    }

    fn has_no_repeat_in_images_of(&self, cell: Cell) -> bool {
        let images = self.symmetry.images(cell, self.solution.board());
        images.into_iter().all(|image| {
            let cage = self.cage_of(image);
            let digits = cage.iter().filter_map(|&cell| self.solution.get(cell));
            digits.collect::<DigitSet>().len() == cage.len()
        })
    }
}
