//! Where the thick lines go: around the cells, and between boxes, regions and overlapping grids.
//! The text board and the picture both ask here.

use std::collections::BTreeSet;

use super::view::{Content, View};
use crate::puzzle::{Cell, Puzzle, Rectangle, Rule};

/// Indexed by the arms that meet: up 1, down 2, left 4, right 8.
const JUNCTIONS: [char; 16] = [
    ' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼',
];

/// The walls of the main grid or of one layer. Rows and columns run one past the last cell, for the
/// walls at the bottom and the right.
#[derive(Clone, Copy)]
pub(super) struct Walls<'a> {
    view: &'a View<'a>,
    /// The first cell of the layer that numbers the regions to be found.
    found_regions: Option<Cell>,
    pub(super) area: Rectangle,
    /// A futoshiki or a KenKen shows no walls around the rows that stand in for its boxes.
    shows_regions: bool,
}

impl<'a> Walls<'a> {
    /// Those of the main grid, and then those of each layer.
    pub(super) fn of(view: &'a View<'a>) -> Vec<Self> {
        let puzzle = view.puzzle;
        let found_regions = puzzle
            .region_layer()
            .and_then(|name| Cell::new(0, 0).in_layer(name).ok());
        let board = puzzle.board();
        let mut areas = vec![board.main_area()];
        areas.extend(board.layers().iter().map(|layer| layer.area()));
        let is_own_kind =
            |rule: &Rule| matches!(rule, Rule::LessThan(_) | Rule::ArithmeticCage { .. });
        let shows_regions = !(is_latin(puzzle) && puzzle.rules().iter().any(is_own_kind));
        areas
            .into_iter()
            .map(|area| Self {
                view,
                found_regions,
                area,
                shows_regions,
            })
            .collect()
    }

    /// Whether walls can stand for a KenKen's cages: no region needs them, and no cages overlap.
    pub(super) fn are_free_for_cages(puzzle: &Puzzle) -> bool {
        let mut caged = BTreeSet::new();
        let is_apart = |rule: &Rule| match rule {
            Rule::ArithmeticCage { cells, .. } => cells.iter().all(|&cell| caged.insert(cell)),
            _ => true,
        };
        is_latin(puzzle) && puzzle.rules().iter().all(is_apart)
    }

    pub(super) fn is_left_of(self, row: usize, column: usize) -> bool {
        let left = column.checked_sub(1).and_then(|left| self.cell(row, left));
        self.is_between(left, self.cell(row, column))
    }

    pub(super) fn is_above(self, row: usize, column: usize) -> bool {
        let above = row
            .checked_sub(1)
            .and_then(|above| self.cell(above, column));
        self.is_between(above, self.cell(row, column))
    }

    /// `None` in a gap or past the edge.
    pub(super) fn cell(self, row: usize, column: usize) -> Option<Cell> {
        Some(self.area.cell(row, column)).filter(|&cell| self.view.puzzle.board().contains(cell))
    }

    fn is_between(self, one: Option<Cell>, other: Option<Cell>) -> bool {
        let (Some(one), Some(other)) = (one, other) else {
            return one != other;
        };
        let board = self.view.puzzle.board();
        let parts_them = |&corner: &Cell| {
            let grid = Rectangle {
                corner,
                rows: board.size(),
                columns: board.size(),
            };
            grid.contains(one) != grid.contains(other)
        };
        (self.shows_regions && self.view.puzzle.region_of(one) != self.view.puzzle.region_of(other))
            || board.corners().iter().any(parts_them)
            || matches!([one, other].map(|cell| self.found_region(cell)), [Some(one), Some(other)] if one != other)
    }

    /// Found regions are walled in the main grid and in their own layer.
    fn found_region(self, cell: Cell) -> Option<u16> {
        let corner = self.found_regions?;
        if cell.layer().is_some() && !cell.shares_layer(corner) {
            return None;
        }
        match self
            .view
            .content(corner.moved_to(cell.row(), cell.column()))
        {
            Content::Given(digit) | Content::Solved(digit) => Some(digit),
            Content::Marks(digits) => digits.single(),
            Content::Blank => None,
        }
    }
}

/// Whether the puzzle has no regions but its rows or its columns.
fn is_latin(puzzle: &Puzzle) -> bool {
    let board = puzzle.board();
    let is_line = |sides| sides == (1, board.columns()) || sides == (board.rows(), 1);
    board.boxes().is_none_or(is_line) && puzzle.irregular_regions().is_none()
}

/// The character in which walls meet.
pub(super) fn junction([up, down, left, right]: [bool; 4]) -> char {
    JUNCTIONS
        [usize::from(up) + 2 * usize::from(down) + 4 * usize::from(left) + 8 * usize::from(right)]
}
