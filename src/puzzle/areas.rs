//! The groups of cells that rules speak of without listing them: windows, squares, whole lines, and
//! the pieces of a line.

use std::collections::{BTreeMap, BTreeSet};

use super::{Board, Cell, Puzzle, Rectangle, Rule};
use crate::error::Result;

/// The layers with what a doppelganger's rows, columns and regions lack. The names are ISS's.
pub(crate) const LACKING_LAYERS: [&str; 3] = ["DGC", "DGR", "DGB"];

/// The squarest box of this many cells that tiles the grid, wide rather than tall.
pub(crate) fn usual_boxes(rows: usize, columns: usize, size: usize) -> Option<(usize, usize)> {
    let shorter_sides = (2..=size.isqrt()).rev().filter(|side| size % side == 0);
    shorter_sides
        .flat_map(|side| [(side, size / side), (size / side, side)])
        .find(|(height, width)| rows % height == 0 && columns % width == 0)
}

impl Board {
    /// The boxes, unless there are none, or they are only the rows or columns again.
    pub(crate) fn proper_boxes(&self) -> Option<(usize, usize)> {
        self.boxes()
            .filter(|(rows, columns)| *rows.min(columns) > 1)
    }

    /// Box-sized rectangles that keep this distance from the edge and from each other.
    pub(crate) fn windows(&self, margin: usize) -> Vec<Vec<Cell>> {
        let usual = || usual_boxes(self.rows(), self.columns(), self.size());
        let sides = self.proper_boxes().or_else(usual);
        sides.map_or(Vec::new(), |sides| self.windows_of(sides, margin))
    }

    pub(crate) fn windows_of(&self, sides: (usize, usize), margin: usize) -> Vec<Vec<Cell>> {
        let (rows, columns) = sides;
        let starts = |side: usize, whole| {
            let all = (margin..).step_by(side + margin);
            all.take_while(move |start| start + side + margin <= whole)
        };
        let mut windows = Vec::new();
        for row in starts(rows, self.rows()) {
            for column in starts(columns, self.columns()) {
                let corner = Cell::new(row, column);
                let window = Rectangle {
                    corner,
                    rows,
                    columns,
                };
                windows.push(window.cells().collect());
            }
        }
        windows
    }

    /// The 2x2 square with this top left cell, row by row.
    pub(crate) fn square_at(&self, corner: Cell) -> Option<[Cell; 4]> {
        let at = |step| self.step_from(corner, step);
        Some([at((0, 0))?, at((0, 1))?, at((1, 0))?, at((1, 1))?])
    }

    pub(crate) fn squares(&self) -> Vec<[Cell; 4]> {
        let corners = self.main_cells();
        corners.filter_map(|cell| self.square_at(cell)).collect()
    }

    /// Of a main grid with no gaps.
    pub(crate) fn rows_and_columns(&self) -> [Vec<Vec<Cell>>; 2] {
        let row = |row| self.ray((Cell::new(row, 0), (0, 1)));
        let column = |column| self.ray((Cell::new(0, column), (1, 0)));
        [
            (0..self.rows()).map(row).collect(),
            (0..self.columns()).map(column).collect(),
        ]
    }

    /// The rows and the columns, and then both backwards.
    pub(crate) fn lines_both_ways(&self) -> Vec<Vec<Cell>> {
        let lines = self.rows_and_columns().concat();
        let backwards = |line: &Vec<Cell>| line.iter().rev().copied().collect();
        [lines.clone(), lines.iter().map(backwards).collect()].concat()
    }

    /// The values by their remainders, starting with those of 1.
    pub(crate) fn residues(&self, modulus: u16) -> Vec<Vec<u16>> {
        let class = |first| {
            self.values()
                .filter(|value| value % modulus == first % modulus)
                .collect()
        };
        (1..=modulus).map(class).collect()
    }

    /// The values among 1 to 3, 4 to 6, and 7 to 9.
    pub(crate) fn low_middle_high(&self) -> Vec<Vec<u16>> {
        let third = |first| {
            (first..first + 3)
                .filter(|value| self.values().contains(value))
                .collect()
        };
        [1, 4, 7].map(third).to_vec()
    }

    /// Row by row. An empty name is that of the main grid.
    pub(crate) fn cells_of_layer(&self, name: &str) -> Vec<Cell> {
        let is_in_layer = |cell: &Cell| cell.layer().unwrap_or_default() == name;
        self.cells().filter(is_in_layer).collect()
    }

    /// Adds the layers in which a rule keeps its unknowns, unless they are there. Regions to be found
    /// have `region_size` cells.
    pub(crate) fn with_layers_for(mut self, rule: &Rule, region_size: usize) -> Result<Self> {
        let (rows, columns) = (self.rows(), self.columns());
        let (names, height, size) = match rule {
            Rule::UnknownRegions { layer } => {
                (&[&layer[..]][..], rows, rows * columns / region_size)
            }
            Rule::Doppelganger => {
                let count = 2 + usize::from(self.proper_boxes().is_some());
                (&LACKING_LAYERS[..count], 1, self.size())
            }
            _ => return Ok(self),
        };
        for name in names {
            if self.layers().iter().all(|layer| layer.name() != *name) {
                self = self.with_layer(name, height, columns, size)?;
            }
        }
        Ok(self)
    }
}

impl Puzzle {
    /// The regions, or none if they are only the rows or columns again.
    pub(crate) fn proper_regions(&self) -> Vec<Vec<Cell>> {
        let board = self.board();
        let are_lines = board.proper_boxes().is_none() && !board.grids().is_empty();
        match are_lines && self.irregular_regions().is_none() {
            true => Vec::new(),
            false => self.region_lists(),
        }
    }

    /// The rows, the columns and the regions of a main grid with no gaps.
    pub(crate) fn houses_by_kind(&self) -> [Vec<Vec<Cell>>; 3] {
        let [rows, columns] = self.board().rows_and_columns();
        [rows, columns, self.proper_regions()]
    }

    pub(crate) fn largest_houses(&self) -> Vec<Vec<Cell>> {
        let mut houses = self.houses_by_kind().concat();
        let largest = houses.iter().map(Vec::len).max();
        houses.retain(|house| Some(house.len()) == largest);
        houses
    }

    /// The connected pieces into which the borders of regions cut a line of several strokes.
    pub(crate) fn region_pieces(&self, strokes: &[Vec<Cell>]) -> Vec<Vec<Cell>> {
        let areas = self.areas_of(strokes);
        pieces(strokes, |one, other| areas[&one] == areas[&other])
    }

    /// The cells of such a line in each region.
    pub(crate) fn region_shares(&self, strokes: &[Vec<Cell>]) -> Vec<Vec<Cell>> {
        let mut shares: BTreeMap<_, Vec<Cell>> = BTreeMap::new();
        for (cell, area) in self.areas_of(strokes) {
            shares.entry(area).or_default().push(cell);
        }
        shares.into_values().collect()
    }

    /// The region and the small region of each of these cells.
    fn areas_of(&self, strokes: &[Vec<Cell>]) -> BTreeMap<Cell, [Option<usize>; 2]> {
        let cells = strokes.iter().flatten();
        let mut areas =
            BTreeMap::from_iter(cells.map(|&cell| (cell, [self.region_of(cell), None])));
        for (index, rule) in self.rules().iter().enumerate() {
            let Rule::SmallRegion(cells) = rule else {
                continue;
            };
            for &cell in cells {
                areas.entry(cell).and_modify(|area| area[1] = Some(index));
            }
        }
        areas
    }
}

/// The strokes, gathered into the lines that they form by sharing cells. None may be empty.
pub(crate) fn joined_lines(strokes: Vec<Vec<Cell>>) -> Vec<Vec<Vec<Cell>>> {
    let pieces = pieces(&strokes, |_, _| true);
    let mut piece_of = BTreeMap::new();
    for (index, piece) in pieces.iter().enumerate() {
        piece_of.extend(piece.iter().map(|&cell| (cell, index)));
    }
    let mut lines = vec![Vec::new(); pieces.len()];
    for stroke in strokes {
        lines[piece_of[&stroke[0]]].push(stroke);
    }
    lines
}

/// The groups of cells that hang together by the steps that are kept, in order of appearance.
fn pieces(strokes: &[Vec<Cell>], is_kept: impl Fn(Cell, Cell) -> bool) -> Vec<Vec<Cell>> {
    let mut next_to: BTreeMap<Cell, Vec<Cell>> = BTreeMap::new();
    for step in strokes.iter().flat_map(|stroke| stroke.windows(2)) {
        if is_kept(step[0], step[1]) {
            next_to.entry(step[0]).or_default().push(step[1]);
            next_to.entry(step[1]).or_default().push(step[0]);
        }
    }
    let mut seen = BTreeSet::new();
    let mut pieces = Vec::new();
    for &start in strokes.iter().flatten() {
        let mut piece = Vec::new();
        let mut waiting = vec![start];
        while let Some(cell) = waiting.pop() {
            if seen.insert(cell) {
                piece.push(cell);
                waiting.extend(next_to.get(&cell).into_iter().flatten());
            }
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }
    pieces
}

/// Each item once, in order of appearance. A line that crosses itself names a cell twice.
pub(crate) fn once_each<T: Copy + Ord>(items: &[T]) -> Vec<T> {
    let mut seen = BTreeSet::new();
    let items = items.iter().copied();
    items.filter(|&item| seen.insert(item)).collect()
}
