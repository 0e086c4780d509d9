//! The presolve of a 9x9 with boxes, on bitboards.

mod board;
mod cells;

use super::domains::Deduction;
use crate::puzzle::{Puzzle, Shape};
use board::{Board, in_pairs};
use cells::Cells;

pub(super) fn applies_to(puzzle: &Puzzle) -> bool {
    puzzle.shape() == Shape::CLASSIC && puzzle.irregular_regions().is_none()
}

/// Narrows the cells until nothing more follows. `None`: the puzzle has no solution.
pub(super) fn presolve(puzzle: &Puzzle) -> Option<Board> {
    let mut board: Board = Board::of(puzzle);
    board.settle().and_then(|()| probe(&mut board)).ok().map(|()| board)
}

/// Failed-literal probing: a candidate goes if placing it leads straight to a contradiction.
///
/// Only candidates with a single rival are tried, since the rival then fills a cell: first rivals in
/// the same cell, which fail more often, then rivals in a house.
fn probe(board: &mut Board) -> Deduction {
    while !board.open().is_empty() {
        let before: Board = *board;
        // Whatever a harmless placement implies is harmless too.
        let mut harmless: [Cells; 9] = [Cells::NONE; 9];
        probe_each(board, &mut harmless, |board, slot| board.0[slot] & board.with_two_candidates())?;
        if *board == before {
            probe_each(board, &mut harmless, |board, slot| in_pairs(board.0[slot]))?;
        }
        if *board == before {
            break;
        }
    }
    Ok(())
}

/// `suspects` gives the cells to try for the digit in each slot of the board.
fn probe_each(board: &mut Board, harmless: &mut [Cells; 9], suspects: fn(&Board, usize) -> Cells) -> Deduction {
    for slot in 0..9 {
        for cell in suspects(board, slot).iter().map(Cells::only) {
            if (cell & board.0[slot] & board.open() & !harmless[slot]).is_empty() {
                continue;
            }
            let mut trial: Board = Board(board.0.map(|places| places & !cell));
            trial.0[slot] |= cell;
            if trial.settle().is_ok() {
                let filled: Cells = !trial.open();
                harmless.iter_mut().zip(trial.0).for_each(|(harmless, places)| *harmless |= places & filled);
            } else {
                board.0[slot] &= !cell;
                board.settle()?;
            }
        }
    }
    Ok(())
}
