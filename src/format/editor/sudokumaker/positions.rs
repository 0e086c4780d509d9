//! Sudoku Maker gives a number to each cell, edge, corner, place outside the grid and set of digits.
//! Each is read here, beside the function that writes it.

use serde_json::Value;

use crate::format::editor::fields::{Fault, Outcome, expected, typed};
use crate::puzzle::{Board, Cell, Direction, Edge, MAX_RULE_CELLS, Neighbours};

/// JavaScript's numbers are exact up to this bit.
const LARGEST_DIGIT_IN_SET: u16 = 52;
/// Each direction with the `diagonal` of its clue: 1 for one like `/`, -1 for one like `\`.
pub(super) const DIAGONALS: [(Direction, i8); 4] = [
    (Direction::UpRight, 1),
    (Direction::DownLeft, 1),
    (Direction::UpLeft, -1),
    (Direction::DownRight, -1),
];

pub(super) fn read_cell(number: usize, board: &Board) -> Outcome<Cell> {
    let cell = Cell::new(number / board.columns(), number % board.columns());
    match board.contains(cell) {
        true => Ok(cell),
        false => expected(number, "the number of a cell of the grid"),
    }
}

pub(super) fn read_cells(numbers: &[usize], board: &Board) -> Outcome<Vec<Cell>> {
    if numbers.len() > MAX_RULE_CELLS {
        return Err(Fault::new("a list has more than the limit of 1,024 cells"));
    }
    numbers
        .iter()
        .map(|&number| read_cell(number, board))
        .collect()
}

pub(super) fn cell_numbers(cells: &[Cell], board: &Board) -> Vec<usize> {
    cells.iter().map(|&cell| board.slot_of(cell)).collect()
}

/// Each row has the left sides of its cells, then their bottom sides.
pub(super) fn read_edge(number: usize, board: &Board) -> Outcome<Neighbours> {
    let size = board.columns();
    let cell = Cell::new(number / (2 * size), number % size);
    let step = if number % (2 * size) < size {
        (0, -1)
    } else {
        (1, 0)
    };
    match board.step_from(cell, step) {
        Some(other) if board.contains(cell) => Ok([cell.min(other), cell.max(other)]),
        _ => expected(number, "an edge between two cells"),
    }
}

pub(super) fn edge_number([one, other]: Neighbours, board: &Board) -> Option<usize> {
    let size = board.columns();
    let across = if one.row() == other.row() {
        other.column()
    } else {
        size + one.column()
    };
    one.is_beside(other).then(|| 2 * size * one.row() + across)
}

/// The four cells around a corner.
pub(super) fn read_corner(number: usize, board: &Board) -> Outcome<[Cell; 4]> {
    let (row, column) = (
        number / (board.columns() + 1),
        number % (board.columns() + 1),
    );
    let square = board.square_at(Cell::new(row.wrapping_sub(1), column.wrapping_sub(1)));
    square.map_or_else(|| expected(number, "a corner between four cells"), Ok)
}

pub(super) fn corner_number(mut cells: [Cell; 4], board: &Board) -> Option<usize> {
    cells.sort_unstable();
    let number = cells[3].row() * (board.columns() + 1) + cells[3].column();
    (board.square_at(cells[0]) == Some(cells)).then_some(number)
}

/// The place beside a row or column.
pub(super) fn read_outside(number: usize, board: &Board) -> Outcome<Edge> {
    let framed = board.columns() + 2;
    let (row, column) = (
        (number / framed).wrapping_sub(1),
        (number % framed).wrapping_sub(1),
    );
    let is_here = |&edge: &Edge| {
        let (first, step) = board.entry(edge);
        board.contains(first) && outside_number((first, step), board) == number
    };
    Edge::of_lines(row, column)
        .into_iter()
        .find(is_here)
        .map_or_else(|| expected(number, "a place beside a row or column"), Ok)
}

/// The first cell of a little killer's diagonal, and the way that it runs.
pub(super) fn read_diagonal(number: usize, slant: i8, board: &Board) -> Outcome<(Cell, Direction)> {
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
    expected(
        number,
        "a place from which this diagonal leads into the grid",
    )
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

/// Bit d stands for the value d.
pub(super) fn values_in(set: u64) -> impl Iterator<Item = u16> {
    (0..u64::BITS as u16).filter(move |value| set >> value & 1 == 1)
}

/// Digits outside the grid are dropped.
pub(super) fn read_groups(groups: &Option<Value>, board: &Board) -> Outcome<Vec<Vec<u16>>> {
    let sets: Vec<u64> = groups.as_ref().map_or(Ok(Vec::new()), typed)?;
    let group = |set| {
        values_in(set)
            .filter(|value| board.values().contains(value))
            .collect()
    };
    Ok(sets.into_iter().map(group).collect())
}

pub(super) fn group_numbers(groups: &[Vec<u16>]) -> Option<Value> {
    let bit = |&digit: &u16| (digit <= LARGEST_DIGIT_IN_SET).then(|| 1_u64 << digit);
    groups
        .iter()
        .map(|group| group.iter().map(bit).sum::<Option<u64>>())
        .collect()
}

/// The groups with which an entropic line is a line of groups.
pub(super) fn thirds(board: &Board) -> Vec<Vec<u16>> {
    let values = Vec::from_iter(board.values());
    let outer = (values.len() + 1) / 3;
    let (low, rest) = values.split_at(outer);
    let (middle, high) = rest.split_at(rest.len() - outer);
    vec![low.to_vec(), middle.to_vec(), high.to_vec()]
}
