use std::collections::BTreeMap;

use crate::puzzle::{Cell, Puzzle, Shape};

/// The geometry of a grid, in row-by-row cell numbers.
#[derive(Debug, Default)]
pub(super) struct Layout {
    shape: Option<Shape>,
    pub(super) size: usize,
    /// The rows, then the columns, then the regions. Each holds every digit once.
    pub(super) houses: Vec<Vec<usize>>,
    /// The cells that a line and a region share. A cell in no region is a segment by itself.
    pub(super) segments: Vec<Vec<usize>>,
    /// Houses as lists of segments: each line, and each region once by rows and once by columns.
    pub(super) partitions: Vec<Vec<usize>>,
}

impl Layout {
    /// Describes this puzzle's grid. That costs nothing if the last one had the same.
    pub(super) fn update(&mut self, puzzle: &Puzzle) {
        let shape: Shape = puzzle.shape();
        if self.shape == Some(shape) {
            return;
        }
        let size: usize = shape.size();
        *self = Self { shape: Some(shape), size, houses: vec![Vec::new(); 3 * size], ..Self::default() };
        for (index, cell) in shape.cells().enumerate() {
            self.houses[cell.row()].push(index);
            self.houses[size + cell.column()].push(index);
            if let Some(region) = puzzle.region_of(cell) {
                self.houses[2 * size + region].push(index);
            }
        }
        self.houses.retain(|house| !house.is_empty());
        self.cut_into_segments(puzzle, Cell::row);
        self.cut_into_segments(puzzle, Cell::column);
    }

    fn cut_into_segments(&mut self, puzzle: &Puzzle, line_of: fn(Cell) -> usize) {
        let mut segments: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (index, cell) in puzzle.shape().cells().enumerate() {
            let region: usize = puzzle.region_of(cell).unwrap_or(self.size + index);
            segments.entry((line_of(cell), region)).or_default().push(index);
        }
        let mut partitions: Vec<Vec<usize>> = vec![Vec::new(); 2 * self.size];
        for ((line, region), cells) in segments {
            partitions[line].push(self.segments.len());
            if region < self.size {
                partitions[self.size + region].push(self.segments.len());
            }
            self.segments.push(cells);
        }
        self.partitions.extend(partitions.into_iter().filter(|partition| !partition.is_empty()));
    }
}
