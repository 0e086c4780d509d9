//! Irregular regions for a jigsaw. Two regions only ever trade cells that hold the same digit, so
//! every layout on the way has a solution.

use oorandom::Rand32;

use super::fill::{pick, random_solution};
use super::tuning;
use crate::error::Result;
use crate::puzzle::{Cell, Grid, Puzzle, Shape};
use crate::solve::Search;

/// A jigsaw with no givens, and one of its solutions. The grid must be 4x4 or larger.
pub(super) fn random_jigsaw(
    shape: Shape,
    search: &mut Search,
    rng: &mut Rand32,
) -> Result<Option<(Puzzle, Grid)>> {
    let mut jigsaw = Puzzle::from(Grid::empty(shape));
    let mut regions = JigsawRegions::boxes(shape);
    // A new solution allows other trades.
    while let Some(solution) = random_solution(&jigsaw, search, rng)? {
        search.budget().check_time()?;
        for _ in 0..tuning::TRADES_TRIED_FOR_EACH_CELL * shape.cell_count() {
            regions.try_trade(&solution, rng);
        }
        jigsaw.set_regions(&regions.regions)?;
        if regions.is_irregular() {
            return Ok(Some((jigsaw, solution)));
        }
    }
    Ok(None)
}

/// The cells that share a side with this one.
pub(super) fn neighbours(cell: Cell, shape: Shape) -> Vec<Cell> {
    let (row, column) = (cell.row(), cell.column());
    let mut cells = vec![Cell::new(row + 1, column), Cell::new(row, column + 1)];
    cells.extend(row.checked_sub(1).map(|row| Cell::new(row, column)));
    cells.extend(column.checked_sub(1).map(|column| Cell::new(row, column)));
    cells.retain(|&cell| shape.contains(cell));
    cells
}

struct JigsawRegions {
    shape: Shape,
    regions: Vec<Vec<Cell>>,
    region_of: Vec<usize>,
}

impl JigsawRegions {
    fn boxes(shape: Shape) -> Self {
        let mut regions = vec![Vec::new(); shape.size()];
        for cell in shape.cells() {
            regions[shape.box_of(cell)].push(cell);
        }
        Self {
            shape,
            regions,
            region_of: shape.cells().map(|cell| shape.box_of(cell)).collect(),
        }
    }

    fn region(&self, cell: Cell) -> usize {
        self.region_of[self.shape.index_of(cell)]
    }

    fn try_trade(&mut self, solution: &Grid, rng: &mut Rand32) {
        let own = rng.rand_range(0..self.regions.len() as u32) as usize;
        let cell = pick(&self.regions[own], rng);
        let other = self.region(pick(&neighbours(cell, self.shape), rng));
        if other == own {
            return;
        }
        let mut cells = self.regions[other].iter().copied();
        let Some(twin) = cells.find(|&twin| solution.get(twin) == solution.get(cell)) else {
            return;
        };
        self.trade(cell, twin);
        if !Cell::are_connected(&self.regions[own]) || !Cell::are_connected(&self.regions[other]) {
            self.trade(cell, twin);
        }
    }

    fn trade(&mut self, first: Cell, second: Cell) {
        for (leaving, joining) in [(first, second), (second, first)] {
            let region = self.region(leaving);
            self.regions[region].retain(|&cell| cell != leaving);
            self.regions[region].push(joining);
        }
        self.region_of
            .swap(self.shape.index_of(first), self.shape.index_of(second));
    }

    fn is_irregular(&self) -> bool {
        let cells = self.shape.cells();
        let moved = cells.filter(|&cell| self.region(cell) != self.shape.box_of(cell));
        moved.count() * tuning::CELLS_FOR_EACH_MOVED >= self.shape.cell_count()
            && !self.regions.iter().any(|region| is_rectangle(region))
    }
}

fn is_rectangle(cells: &[Cell]) -> bool {
    cells.iter().all(|first| {
        let mut corners = cells
            .iter()
            .map(|second| Cell::new(first.row(), second.column()));
        corners.all(|corner| cells.contains(&corner))
    })
}
