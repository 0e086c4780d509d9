use std::collections::BTreeMap;

use crate::puzzle::{Cell, Puzzle, Shape};

/// The geometry of a grid, in row-by-row cell numbers.
#[derive(Debug, Default)]
pub(super) struct Layout {
    shape: Option<Shape>,
    regions: Option<Vec<Option<u16>>>,
    pub(super) size: usize,
    /// The rows, then the columns, then the regions. Each holds every digit once.
    pub(super) houses: Vec<Vec<usize>>,
    region_houses: Vec<Option<usize>>,
    /// The cells that a line and a region share. A cell in no region is a segment by itself.
    pub(super) segments: Vec<Vec<usize>>,
    /// Houses as lists of segments: each line, and each region once by rows and once by columns.
    pub(super) partitions: Vec<Vec<usize>>,
}

impl Layout {
    /// Describes this puzzle's grid. That costs nothing if the last one had the same.
    pub(super) fn update(&mut self, puzzle: &Puzzle) {
        let shape = puzzle.shape();
        if self.shape == Some(shape) && self.regions.as_deref() == puzzle.irregular_regions() {
            return;
        }
        let size = shape.size();
        *self = Self {
            shape: Some(shape),
            size,
            houses: vec![Vec::new(); 3 * size],
            ..Self::default()
        };
        self.regions = puzzle.irregular_regions().map(<[_]>::to_vec);
        self.region_houses = shape
            .cells()
            .map(|cell| Some(2 * size + puzzle.region_of(cell)?))
            .collect();
        for (index, cell) in shape.cells().enumerate() {
            self.houses[cell.row()].push(index);
            self.houses[size + cell.column()].push(index);
            self.region_houses[index]
                .into_iter()
                .for_each(|house| self.houses[house].push(index));
        }
        self.houses.retain(|house| !house.is_empty());
        self.cut_into_segments(puzzle, Cell::row);
        self.cut_into_segments(puzzle, Cell::column);
    }

    pub(super) fn region_house(&self, cell: usize) -> Option<usize> {
        self.region_houses[cell]
    }

    /// The houses that hold all these cells, of which there must be at least one.
    pub(super) fn common_houses(&self, cells: &[usize]) -> impl Iterator<Item = usize> + use<> {
        let houses = |cell| {
            [
                Some(cell / self.size),
                Some(self.size + cell % self.size),
                self.region_houses[cell],
            ]
        };
        let mut common = houses(cells[0]);
        for &cell in &cells[1..] {
            common
                .iter_mut()
                .zip(houses(cell))
                .for_each(|(shared, own)| *shared = shared.filter(|_| *shared == own));
        }
        common.into_iter().flatten()
    }

    fn cut_into_segments(&mut self, puzzle: &Puzzle, line_of: fn(Cell) -> usize) {
        let mut segments: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (index, cell) in puzzle.shape().cells().enumerate() {
            let region = puzzle.region_of(cell).unwrap_or(self.size + index);
            segments
                .entry((line_of(cell), region))
                .or_default()
                .push(index);
        }
        let mut partitions = vec![Vec::new(); 2 * self.size];
        for ((line, region), cells) in segments {
            partitions[line].push(self.segments.len());
            if region < self.size {
                partitions[self.size + region].push(self.segments.len());
            }
            self.segments.push(cells);
        }
        self.partitions.extend(
            partitions
                .into_iter()
                .filter(|partition| !partition.is_empty()),
        );
    }
}
