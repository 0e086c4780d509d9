//! Draws the empty board in a picture: thin lines between cells, walls, holes and the names of
//! layers. Lengths are in cells.

use std::collections::BTreeSet;

use super::canvas::{Canvas, MIN_WIDTH, Point, corner_on};
use super::figures::shifted;
use super::palette::{CANDIDATE, HOLE, INK, PAPER};
use super::view::View;
use super::walls::Walls;
use crate::puzzle::{Board, Cell, GroupKind, Puzzle, Rectangle};

const COORDINATE_GAP: f64 = 0.2;
const COORDINATE_SIZE: f64 = 0.28;
/// From the top left corner of a cell to the number of its region.
const REGION_NUMBER_SPOT: Point = (0.85, 0.84);
const LAYER_NAME_GAP: f64 = 0.52;
const LAYER_NAME_SIZE: f64 = 0.3;

pub(super) fn draw_board(view: &View<'_>, canvas: &mut Canvas) {
    let board = view.puzzle.board();
    for walls in Walls::of(view) {
        let area = walls.area;
        let (left, top) = corner_on(board, area.corner);
        let placed = |line: [Point; 2]| line.map(|(x, y)| (left + x, top + y));
        for hole in holes(board, area) {
            canvas.rectangle(corner_on(board, hole), (1.0, 1.0), HOLE);
        }
        canvas.lines(thin_lines(walls).into_iter().map(placed), "#888", 0.015, "");
        canvas.lines(thick_lines(walls).into_iter().map(placed), INK, 0.05, "");
        if let Some(name) = area.corner.layer() {
            let middle = (area.columns as f64).max(MIN_WIDTH) / 2.0;
            canvas.text((middle, top - LAYER_NAME_GAP), LAYER_NAME_SIZE, INK, name);
        }
    }
}

/// Numbers the regions of a jigsaw, each in a cell with a given if it has one, for room.
pub(super) fn draw_region_numbers(puzzle: &Puzzle, canvas: &mut Canvas) {
    if puzzle.irregular_regions().is_none() {
        return;
    }
    for (name, cells) in puzzle.groups() {
        let is_row = cells.iter().all(|cell| cell.row() == cells[0].row());
        let given = cells
            .iter()
            .find(|&&cell| puzzle.givens().get(cell).is_some());
        let Some(&cell) = given.or(cells.last()) else {
            continue;
        };
        if name.kind == GroupKind::Region && !is_row {
            let spot = shifted(corner_on(puzzle.board(), cell), REGION_NUMBER_SPOT, 1.0);
            canvas.circle(spot, 0.55 * COORDINATE_SIZE, CANDIDATE, "none");
            canvas.text(spot, COORDINATE_SIZE, PAPER, name.number + 1);
        }
    }
}

/// Numbers the rows and columns, by which sentences name cells. Those of the main grid stand
/// beyond its outside clues, which take up the width `clues`.
pub(super) fn draw_coordinates(view: &View<'_>, clues: f64, canvas: &mut Canvas) {
    for Walls { area, .. } in Walls::of(view) {
        let gap = COORDINATE_GAP + area.corner.layer().map_or(clues, |_| 0.0);
        let (left, top) = corner_on(view.puzzle.board(), area.corner);
        for index in 0..area.rows.max(area.columns) {
            let along = index as f64 + 0.5;
            for (count, spot) in [
                (area.columns, (left + along, top - gap)),
                (area.rows, (left - gap, top + along)),
            ] {
                if index < count {
                    canvas.text(spot, COORDINATE_SIZE, CANDIDATE, index + 1);
                }
            }
        }
    }
}

/// One line for each stretch that has cells on both sides.
fn thin_lines(walls: Walls<'_>) -> Vec<[Point; 2]> {
    let Rectangle { rows, columns, .. } = walls.area;
    let has_cell = |row, column| walls.cell(row, column).is_some();
    let mut lines = Vec::new();
    for index in 1..rows.max(columns) {
        let at = index as f64;
        for (from, to) in runs(rows, |row| has_cell(row, index - 1) && has_cell(row, index)) {
            lines.push([(at, from), (at, to)]);
        }
        let is_inner = |column| has_cell(index - 1, column) && has_cell(index, column);
        for (from, to) in runs(columns, is_inner) {
            lines.push([(from, at), (to, at)]);
        }
    }
    lines
}

/// The start and end of each run of indices below `count` that pass the test.
fn runs(count: usize, passes: impl Fn(usize) -> bool) -> Vec<(f64, f64)> {
    let mut runs: Vec<(f64, f64)> = Vec::new();
    for index in (0..count).filter(|&index| passes(index)) {
        let start = index as f64;
        match runs.last_mut() {
            Some((_, end)) if *end == start => *end += 1.0,
            _ => runs.push((start, start + 1.0)),
        }
    }
    runs
}

fn thick_lines(walls: Walls<'_>) -> Vec<[Point; 2]> {
    let mut lines = Vec::new();
    for row in 0..=walls.area.rows {
        for column in 0..=walls.area.columns {
            let (x, y) = (column as f64, row as f64);
            if walls.is_left_of(row, column) {
                lines.push([(x, y), (x, y + 1.0)]);
            }
            if walls.is_above(row, column) {
                lines.push([(x, y), (x + 1.0, y)]);
            }
        }
    }
    lines
}

/// The gaps that cells enclose. Left white, they would look like blank cells.
fn holes(board: &Board, area: Rectangle) -> BTreeSet<Cell> {
    let mut gaps: BTreeSet<Cell> = area.cells().filter(|&cell| board.is_gap(cell)).collect();
    let is_at_edge = |cell: &Cell| {
        [0, area.rows - 1].contains(&cell.row()) || [0, area.columns - 1].contains(&cell.column())
    };
    let mut open: Vec<Cell> = gaps.iter().copied().filter(is_at_edge).collect();
    while let Some(cell) = open.pop() {
        if gaps.remove(&cell) {
            let (row, column) = (cell.row(), cell.column());
            open.extend([
                area.cell(row.saturating_sub(1), column),
                area.cell(row + 1, column),
                area.cell(row, column.saturating_sub(1)),
                area.cell(row, column + 1),
            ]);
        }
    }
    gaps
}
