//! A symmetric layout of connected cages that covers a solved grid, and how it is redrawn in part.

use oorandom::Rand32;

use super::fill::{pick, shuffle};
use super::recipe::Kind;
use super::regions::neighbours;
use super::symmetry::Symmetry;
use super::tuning::{self, CageSizes};
use crate::error::Result;
use crate::puzzle::{Cell, DigitSet, Grid, Operator, Puzzle, Rule};

/// Every symmetry is back at its start after this many steps.
const MOST_IMAGES: usize = 4;

#[derive(Clone)]
pub(super) struct Cages<'a> {
    kind: Kind,
    solution: &'a Grid,
    symmetry: Symmetry,
    /// For each cell, the index of one cell that stands for its cage.
    leaders: Vec<usize>,
    /// In a KenKen, a random number for each cell. That of a cage's first cell picks its operator.
    lots: Vec<u32>,
}

impl<'a> Cages<'a> {
    pub(super) fn random(
        kind: Kind,
        solution: &'a Grid,
        symmetry: Symmetry,
        rng: &mut Rand32,
    ) -> Self {
        let shape = solution.shape();
        let mut cages = Self {
            kind,
            solution,
            symmetry,
            leaders: (0..shape.cell_count()).collect(),
            lots: vec![0; shape.cell_count()],
        };
        cages.grow(shape.cells().collect(), cages.sizes().usual, rng);
        cages
    }

    pub(super) fn sizes(&self) -> &'static CageSizes {
        match self.kind {
            Kind::KenKen => &tuning::KENKEN_SIZES,
            _ => &tuning::KILLER_SIZES,
        }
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
        let mut puzzle = Puzzle::new(self.solution.board().clone());
        for cells in self.lists() {
            puzzle.add_rule(self.rule(cells))?;
        }
        Ok(puzzle)
    }

    /// As is usual, only cages of two cells subtract or divide, and they do so by preference.
    fn rule(&self, cells: Vec<Cell>) -> Rule {
        let mut digits = Vec::from_iter(cells.iter().map(|&cell| u32::from(self.solution[cell])));
        let sum = digits.iter().sum();
        if self.kind != Kind::KenKen {
            return Rule::Cage {
                cells,
                sum: Some(sum),
            };
        }
        digits.sort_unstable();
        let mut choices = vec![
            (Some(Operator::Add), sum),
            (Some(Operator::Multiply), digits.iter().product()),
        ];
        match digits[..] {
            [only] => choices = vec![(None, only)],
            [low, high] => {
                choices.extend([(Some(Operator::Subtract), high - low); 2]);
                if high % low == 0 {
                    choices.extend([(Some(Operator::Divide), high / low); 3]);
                }
            }
            _ => {}
        }
        let lot = self.lots[self.solution.shape().index_of(cells[0])];
        let (operator, target) = choices[lot as usize % choices.len()];
        Rule::ArithmeticCage {
            cells,
            operator,
            target: target.into(),
        }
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

    /// Each cage aims at a number of cells drawn from `sizes`.
    fn grow(&mut self, mut cells: Vec<Cell>, sizes: &[usize], rng: &mut Rand32) {
        shuffle(&mut cells, rng);
        for cell in cells {
            if self.kind == Kind::KenKen {
                self.lots[self.solution.shape().index_of(cell)] = rng.rand_u32();
            }
            if self.cage_of(cell).len() > 1 {
                continue;
            }
            let size = pick(sizes, rng);
            while self.cage_of(cell).len() < size && self.extend(cell, size, rng) {}
            if size > 1 && self.cage_of(cell).len() == 1 {
                self.extend(cell, self.sizes().largest, rng);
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
            let is_allowed =
                || self.kind == Kind::KenKen || joined.has_no_repeat_in_images_of(cell);
            if joined.cage_of(cell).len() <= largest && is_allowed() {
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
