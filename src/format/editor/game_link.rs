//! Links to Simon Tatham's Unequal and Keen, which hold a plain futoshiki or KenKen.

use std::collections::BTreeMap;

use crate::puzzle::{Board, Cell, Operator, Puzzle, Rule};

const GAMES: &str = "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js";
/// The letters of Unequal for the neighbours that are smaller than a cell, with the steps to them.
pub(in crate::format) const SMALLER_NEIGHBOURS: [(char, (isize, isize)); 4] =
    [('U', (-1, 0)), ('R', (0, 1)), ('D', (1, 0)), ('L', (0, -1))];
/// The letters of Keen for [`Operator::ALL`].
pub(in crate::format) const OPERATOR_LETTERS: &str = "asmd";
/// Keen's symbols for a wall after so many open edges, from none.
pub(in crate::format) const WALL_SYMBOLS: &str = "_abcdefghijklmnopqrstuvwx";

const MAX_UNEQUAL_SIZE: usize = 32;
const MAX_KEEN_SIZE: usize = 9;
/// Keen keeps the operator in the higher bits of the same word.
const KEEN_TARGET_BITS: u32 = 29;

/// `None`: neither game holds the whole puzzle.
pub(super) fn game_link(puzzle: &Puzzle) -> Option<String> {
    let size = puzzle.board().size();
    let is_plain = Board::new(size, size, 1..=size as u16)
        .is_ok_and(|latin| latin == *puzzle.board())
        && (MIN_LATIN_SIZE..=MAX_UNEQUAL_SIZE).contains(&size)
        && puzzle.irregular_regions().is_none()
        && puzzle.marks().is_empty();
    match puzzle.rules().first().filter(|_| is_plain)? {
        Rule::LessThan(_) => Some(format!("{GAMES}/unequal.html#{size}:{}", unequal(puzzle)?)),
        _ => Some(format!("{GAMES}/keen.html#{size}:{}", keen(puzzle)?)),
    }
}

/// The side of the smallest futoshiki or KenKen in text.
pub(in crate::format) const MIN_LATIN_SIZE: usize = 3;

/// The pairs of neighbours in Keen's order: along the rows, then down the columns.
pub(in crate::format) fn keen_edges(size: usize) -> Vec<[Cell; 2]> {
    let places = || (0..size).flat_map(|line| (1..size).map(move |at| (line, at)));
    let across = places().map(|(row, at)| [Cell::new(row, at - 1), Cell::new(row, at)]);
    let down = places().map(|(column, at)| [Cell::new(at - 1, column), Cell::new(at, column)]);
    across.chain(down).collect()
}

fn unequal(puzzle: &Puzzle) -> Option<String> {
    let board = puzzle.board();
    let mut letters: BTreeMap<Cell, String> = BTreeMap::new();
    for rule in puzzle.rules() {
        let &Rule::LessThan([smaller, larger]) = rule else {
            return None;
        };
        let mut neighbours = SMALLER_NEIGHBOURS.into_iter();
        let (letter, _) =
            neighbours.find(|&(_, step)| board.step_from(larger, step) == Some(smaller))?;
        letters.entry(larger).or_default().push(letter);
    }
    let mut text = String::new();
    for cell in board.cells() {
        text += &format!(
            "{}{},",
            puzzle.givens()[cell],
            letters.remove(&cell).unwrap_or_default()
        );
    }
    Some(text)
}

fn keen(puzzle: &Puzzle) -> Option<String> {
    let board = puzzle.board();
    let mut first_cells = BTreeMap::new();
    let mut clues = BTreeMap::new();
    for rule in puzzle.rules() {
        let Rule::ArithmeticCage {
            cells,
            operator,
            target,
        } = rule
        else {
            return None;
        };
        let operator = match (*operator, cells.len()) {
            (_, 1) => Operator::Add,
            (Some(Operator::Subtract | Operator::Divide), 3..) => return None,
            (operator, _) => operator?,
        };
        let place = Operator::ALL.iter().position(|&own| own == operator)?;
        let first = *cells.iter().min()?;
        clues.insert(
            first,
            format!("{}{target}", &OPERATOR_LETTERS[place..=place]),
        );
        let overlaps = cells
            .iter()
            .any(|&cell| first_cells.insert(cell, first).is_some());
        let is_too_large = board.size() > MAX_KEEN_SIZE || target >> KEEN_TARGET_BITS != 0;
        if overlaps || is_too_large || !Cell::are_connected(cells) {
            return None;
        }
    }
    if first_cells.len() < board.slot_count() || puzzle.givens().filled().next().is_some() {
        return None;
    }
    let mut text = String::new();
    let is_wall = |[one, other]: &[Cell; 2]| first_cells[one] != first_cells[other];
    for open in keen_edges(board.size()).split(is_wall) {
        text += WALL_SYMBOLS.get(open.len()..=open.len())?;
    }
    Some(format!("{text},{}", String::from_iter(clues.into_values())))
}
