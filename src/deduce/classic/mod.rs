//! The presolve of a 9x9 with boxes, on bitboards.
//!
//! Nearly every puzzle is of this kind, and nearly all of those are finished here, so it gets code
//! of its own. A test holds it to the same results as the general presolve.

mod bitboards;
mod cells;

use super::Deduction;
use crate::puzzle::{Puzzle, Shape};
use bitboards::{Bitboards, in_pairs};
use cells::Cells;

pub(crate) fn applies_to(puzzle: &Puzzle) -> bool {
    *puzzle.board() == Shape::CLASSIC.into()
        && puzzle.irregular_regions().is_none()
        && puzzle.rules().is_empty()
}

/// Narrows the cells until nothing more follows. `None`: the puzzle has no solution.
pub(crate) fn presolve(puzzle: &Puzzle) -> Option<Bitboards> {
    let mut board = Bitboards::of(puzzle);
    board.settle().ok()?;
    probe(&mut board).ok()?;
    Some(board)
}

/// Failed-literal probing: a candidate goes if placing it leads straight to a contradiction.
///
/// Only candidates with a single rival are tried, since the rival then fills a cell: first rivals
/// in the same cell, which fail more often, then rivals in a house.
fn probe(board: &mut Bitboards) -> Deduction {
    while !board.open().is_empty() {
        let before = *board;
        // Whatever a harmless placement implies is harmless too.
        let mut harmless = [Cells::NONE; 9];
        probe_each(board, &mut harmless, |board, slot| {
            board.0[slot] & board.with_two_candidates()
        })?;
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
fn probe_each(
    board: &mut Bitboards,
    harmless: &mut [Cells; 9],
    suspects: fn(&Bitboards, usize) -> Cells,
) -> Deduction {
    for slot in 0..9 {
        for cell in suspects(board, slot).iter().map(Cells::only) {
            if (cell & board.0[slot] & board.open() & !harmless[slot]).is_empty() {
                continue;
            }
            let mut trial = Bitboards(board.0.map(|places| places & !cell));
            trial.0[slot] |= cell;
            if trial.settle().is_ok() {
                let filled = !trial.open();
                for (harmless, places) in harmless.iter_mut().zip(trial.0) {
                    *harmless |= places & filled;
                }
            } else {
                board.0[slot] &= !cell;
                board.settle()?;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use oorandom::Rand32;

    use super::*;
    use crate::budget::Budget;
    use crate::deduce::{Geometry, Techniques, presolve as general};
    use crate::minisat::Limits;

    /// A solved grid of which some digits are given, some excluded, and now and then one is wrong.
    fn random_puzzle(rng: &mut Rand32) -> Puzzle {
        let solution =
            "534678912672195348198342567859761423426853791713924856961537284287419635345286179";
        let mut puzzle = Puzzle::from(crate::Grid::empty(Shape::CLASSIC));
        let (percent_given, percent_marked) = (rng.rand_range(0..45), rng.rand_range(0..100));
        for (cell, figure) in Shape::CLASSIC.cells().zip(solution.bytes()) {
            let digit = if rng.rand_range(0..100) == 0 {
                rng.rand_range(1..10) as u16
            } else {
                (figure - b'0').into()
            };
            if rng.rand_range(0..100) < percent_given {
                puzzle.set_given(cell, digit).unwrap();
            } else if rng.rand_range(0..100) < percent_marked {
                puzzle
                    .restrict(
                        cell,
                        (1..=9).filter(|&other| other == digit || rng.rand_range(0..2) == 0),
                    )
                    .unwrap();
            }
        }
        puzzle
    }

    #[test]
    fn bitboards_leave_the_same_candidates_as_the_general_presolve() {
        let (mut rng, limits) = (Rand32::new(9), Limits::default());
        let mut outcomes = [0; 3];
        for _ in 0..5000 {
            let puzzle = random_puzzle(&mut rng);
            let geometry = Arc::new(Geometry::of(&puzzle));
            let budget = Budget {
                limits: &limits,
                memory: u64::MAX,
            };
            let domains = general::run(
                &puzzle,
                &geometry,
                &[],
                Techniques::LockedCandidates,
                budget,
            )
            .unwrap()
            .map(|network| network.domains);
            let mut board = Bitboards::of(&puzzle);
            assert_eq!(board.settle().is_ok(), domains.is_some(), "{puzzle:?}");
            if let Some(domains) = &domains {
                assert!(
                    board
                        .candidates()
                        .enumerate()
                        .all(|(cell, own)| own.eq(domains.options(cell))),
                    "{puzzle:?}"
                );
                assert_eq!(
                    board.solution().map(|digits| geometry.grid(digits)),
                    domains.solution()
                );
            }
            outcomes[domains.map_or(0, |domains| 1 + usize::from(domains.solution().is_some()))] +=
                1;
        }
        assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
    }

    #[test]
    fn pairs_are_the_cells_of_houses_with_two() {
        let mut rng = Rand32::new(2);
        let geometry = Geometry::of(&crate::Grid::empty(Shape::CLASSIC).into());
        let set_of = |cells: &[usize]| {
            cells
                .iter()
                .fold(Cells::NONE, |set, &cell| set | Cells::only(cell))
        };
        for _ in 0..500 {
            let places = set_of(&Vec::from_iter(
                (0..81).filter(|_| rng.rand_range(0..4) == 0),
            ));
            let in_houses = geometry
                .groups
                .iter()
                .map(|house| set_of(&house.cells) & places);
            let expected = in_houses
                .filter(|set| set.iter().count() == 2)
                .fold(Cells::NONE, |all, set| all | set);
            assert_eq!(in_pairs(places), expected);
        }
    }
}
