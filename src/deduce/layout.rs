//! The geometry of a grid: its houses, and the segments in which they cross.
//!
//! Deduction and encoding both walk these lists for every puzzle, so they are worked out once and
//! kept while the next puzzle has the same grid.

use std::collections::BTreeMap;

use crate::puzzle::{Cell, Puzzle, Shape};

/// A cell's place in the grid, counted row by row from 0.
pub(crate) type CellIndex = usize;
/// A place in [`Layout::houses`].
pub(crate) type HouseIndex = usize;
/// A place in [`Layout::segments`].
type SegmentIndex = usize;

#[derive(Debug, Default)]
pub(crate) struct Layout {
    shape: Option<Shape>,
    regions: Option<Vec<Option<u16>>>,
    pub(crate) size: usize,
    /// The rows, then the columns, then the regions. Each holds every digit once.
    pub(crate) houses: Vec<Vec<CellIndex>>,
    region_houses: Vec<Option<HouseIndex>>,
    /// The cells that a line and a region share. A cell in no region is a segment by itself.
    pub(crate) segments: Vec<Vec<CellIndex>>,
    /// Houses as lists of segments: each line, and each region once by rows and once by columns.
    pub(crate) partitions: Vec<Vec<SegmentIndex>>,
}

impl Layout {
    /// Describes this puzzle's grid. That costs nothing if the last one had the same.
    pub(crate) fn update(&mut self, puzzle: &Puzzle) {
        let is_known = self.shape == Some(puzzle.shape())
            && self.regions.as_deref() == puzzle.irregular_regions();
        if !is_known {
            *self = Self::of(puzzle);
        }
    }

    pub(crate) fn of(puzzle: &Puzzle) -> Self {
        let shape = puzzle.shape();
        let size = shape.size();
        let mut layout = Self {
            shape: Some(shape),
            regions: puzzle.irregular_regions().map(<[_]>::to_vec),
            size,
            houses: vec![Vec::new(); 3 * size],
            ..Self::default()
        };
        for (index, cell) in shape.cells().enumerate() {
            let region_house = puzzle.region_of(cell).map(|region| 2 * size + region);
            layout.region_houses.push(region_house);
            for house in layout.houses_of(index).into_iter().flatten() {
                layout.houses[house].push(index);
            }
        }
        layout.houses.retain(|house| !house.is_empty());
        layout.cut_into_segments(puzzle, Cell::row);
        layout.cut_into_segments(puzzle, Cell::column);
        layout
    }

    pub(crate) fn region_house(&self, cell: CellIndex) -> Option<HouseIndex> {
        self.region_houses[cell]
    }

    /// A cell's row, column and region.
    pub(crate) fn houses_of(&self, cell: CellIndex) -> [Option<HouseIndex>; 3] {
        let row = cell / self.size;
        let column = self.size + cell % self.size;
        [Some(row), Some(column), self.region_houses[cell]]
    }

    /// The houses that hold all these cells, of which there must be at least one.
    pub(crate) fn common_houses(
        &self,
        cells: &[CellIndex],
    ) -> impl Iterator<Item = HouseIndex> + use<> {
        let mut common = self.houses_of(cells[0]);
        for &cell in &cells[1..] {
            for (shared, own) in common.iter_mut().zip(self.houses_of(cell)) {
                if *shared != own {
                    *shared = None;
                }
            }
        }
        common.into_iter().flatten()
    }

    /// Whether one house holds all these cells, so that their digits differ.
    pub(crate) fn share_house(&self, cells: &[CellIndex]) -> bool {
        self.common_houses(cells).next().is_some()
    }

    fn cut_into_segments(&mut self, puzzle: &Puzzle, line_of: fn(Cell) -> usize) {
        let mut segments: BTreeMap<_, Vec<CellIndex>> = BTreeMap::new();
        for (index, cell) in puzzle.shape().cells().enumerate() {
            // A cell in no region gets a number of its own, beyond those of the regions.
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
        partitions.retain(|partition| !partition.is_empty());
        self.partitions.extend(partitions);
    }
}
