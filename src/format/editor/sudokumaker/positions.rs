//! Sudoku Maker gives a number to each cell, edge, corner, place outside the grid and set of digits.
//! Each is read here, beside the function that writes it.

use crate::error::Result;
use crate::format::editor::json::{Json, list};
use crate::format::editor::value::Value;
use crate::puzzle::{Board, Cell, Direction, Edge, MAX_RULE_CELLS, Neighbours, Shape};

/// JavaScript's numbers are exact up to this bit.
const LARGEST_DIGIT_IN_SET: u16 = 52;
/// Each direction with the `diagonal` of its clue: 1 for one like `/`, -1 for one like `\`.
const DIAGONALS: [(Direction, i8); 4] = [
    (Direction::UpRight, 1),
    (Direction::DownLeft, 1),
    (Direction::UpLeft, -1),
    (Direction::DownRight, -1),
];

pub(super) fn read_cell(value: Value<'_>, board: &Board) -> Result<Cell> {
    let width = board.columns();
    match value.number::<usize>() {
        Ok(index) if index < board.rows() * width => Ok(Cell::new(index / width, index % width)),
        _ => Err(value.expected("the number of a cell of the grid")),
    }
}

pub(super) fn read_cells(value: Value<'_>, board: &Board) -> Result<Vec<Cell>> {
    if value.node.children().nth(MAX_RULE_CELLS).is_some() {
        return Err(value.error("a list has more than the limit of 1,024 cells"));
    }
    value.list_of(|cell| read_cell(cell, board))
}

/// The cells under a key, which may be missing.
pub(super) fn read_cells_at(
    object: Value<'_>,
    key: &'static str,
    board: &Board,
) -> Result<Vec<Cell>> {
    match object.field(key) {
        Some(cells) => read_cells(cells, board),
        None => Ok(Vec::new()),
    }
}

pub(super) fn cell_numbers(cells: &[Cell], shape: Shape) -> Json {
    list(cells.iter().map(|&cell| shape.index_of(cell)))
}

/// Each row has the left sides of its cells, then their bottom sides.
pub(super) fn read_edge(value: Value<'_>, board: &Board) -> Result<Neighbours> {
    let size = board.columns();
    let number: usize = value.number()?;
    let cell = Cell::new(number / (2 * size), number % size);
    let is_left = number % (2 * size) < size;
    let step = if is_left { (0, -1) } else { (1, 0) };
    match board.step_from(cell, step) {
        Some(other) if board.contains(cell) => Ok([cell.min(other), cell.max(other)]),
        _ => Err(value.expected("an edge between two cells")),
    }
}

pub(super) fn edge_number([one, other]: Neighbours, shape: Shape) -> Option<usize> {
    let size = shape.size();
    if shape.step_from(one, (0, 1)) == Some(other) {
        return Some(2 * size * other.row() + other.column());
    }
    let is_below = shape.step_from(one, (1, 0)) == Some(other);
    is_below.then(|| 2 * size * one.row() + size + one.column())
}

/// The four cells around a corner.
pub(super) fn read_corner(value: Value<'_>, board: &Board) -> Result<[Cell; 4]> {
    let number: usize = value.number()?;
    let row = number / (board.columns() + 1);
    let column = number % (board.columns() + 1);
    if row == 0 || column == 0 || !board.contains(Cell::new(row, column)) {
        return Err(value.expected("a corner between four cells"));
    }
    Ok(square_at(Cell::new(row - 1, column - 1)))
}

pub(super) fn corner_number(mut cells: [Cell; 4], shape: Shape) -> Option<usize> {
    cells.sort_unstable();
    let [top_left, .., last] = cells;
    (cells == square_at(top_left)).then(|| last.row() * (shape.size() + 1) + last.column())
}

pub(super) fn square_at(top_left: Cell) -> [Cell; 4] {
    [(0, 0), (0, 1), (1, 0), (1, 1)]
        .map(|(down, right)| Cell::new(top_left.row() + down, top_left.column() + right))
}

/// The place beside a row or column.
pub(super) fn read_outside(value: Value<'_>, board: &Board) -> Result<Edge> {
    let number: usize = value.number()?;
    let framed = board.columns() + 2;
    let row = (number / framed).wrapping_sub(1);
    let column = (number % framed).wrapping_sub(1);
    for edge in [
        Edge::Top(column),
        Edge::Bottom(column),
        Edge::Left(row),
        Edge::Right(row),
    ] {
        let (first, step) = board.entry(edge);
        if board.contains(first) && outside_number((first, step), board) == number {
            return Ok(edge);
        }
    }
    Err(value.expected("a place beside a row or column"))
}

/// The first cell of a little killer's diagonal, and the way that it runs.
pub(super) fn read_diagonal(clue: Value<'_>, board: &Board) -> Result<(Cell, Direction)> {
    let place = clue.require("outerCell")?;
    let number: usize = place.number()?;
    let slant: i8 = clue.require("diagonal")?.number()?;
    let framed = board.columns() + 2;
    for (direction, _) in DIAGONALS.into_iter().filter(|&(_, known)| known == slant) {
        let (down, right) = direction.step();
        let start = Cell::new(
            (number / framed).wrapping_add_signed(down - 1),
            (number % framed).wrapping_add_signed(right - 1),
        );
        if board.contains(start) && board.step_from(start, (-down, -right)).is_none() {
            return Ok((start, direction));
        }
    }
    Err(place.expected("a place from which this diagonal leads into the grid"))
}

pub(super) fn slant_of(direction: Direction) -> i8 {
    let known = DIAGONALS.iter().find(|(known, _)| *known == direction);
    known.map_or(0, |&(_, slant)| slant)
}

/// The place from which the step leads to the first cell, in a grid with a frame of such places.
pub(super) fn outside_number(
    (first, (down, right)): (Cell, (isize, isize)),
    board: &Board,
) -> usize {
    let row = (first.row() + 1).wrapping_add_signed(-down);
    let column = (first.column() + 1).wrapping_add_signed(-right);
    row * (board.columns() + 2) + column
}

/// Sets that share no digit. Bit d stands for the digit d, and digits outside the grid are dropped.
pub(super) fn read_groups(entry: Value<'_>, board: &Board) -> Result<Vec<Vec<u16>>> {
    let mut groups = Vec::new();
    let mut seen = 0;
    for group in entry.list_at("groups")? {
        let bits: u64 = group.number()?;
        if bits & seen != 0 || groups.len() == u64::BITS as usize {
            return Err(group.error("the groups of digits overlap, or are more than 64"));
        }
        seen |= bits;
        let digits = board
            .values()
            .take_while(|&digit| u32::from(digit) < u64::BITS);
        groups.push(digits.filter(|digit| bits >> digit & 1 == 1).collect());
    }
    Ok(groups)
}

pub(super) fn group_numbers(groups: &[Vec<u16>]) -> Option<Json> {
    let mut numbers = Vec::new();
    let mut seen = 0_u64;
    for group in groups {
        let mut bits = 0_u64;
        for &digit in group {
            if digit > LARGEST_DIGIT_IN_SET || seen >> digit & 1 == 1 {
                return None;
            }
            bits |= 1 << digit;
        }
        seen |= bits;
        numbers.push(bits);
    }
    Some(list(numbers))
}
