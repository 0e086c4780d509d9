//! Every question on small boards of each sort, against brute force.

use oorandom::Rand32;
use sudoku_sat::{Board, Cell, Encoding, Puzzle, Recipe, Rule, Shape, Solver, Verdict};

use crate::common::*;
use crate::explain::explain;
use crate::random_rules::{KINDS, random_rule};

/// A few blanks keep brute force quick, even where nothing but rules binds them.
const BLANKS: [usize; 2] = [5, 7];

fn boards() -> Vec<Board> {
    let four = Shape::new(2, 2).unwrap();
    let cells = |names| Cell::parse_list(names).unwrap();
    [
        Board::new(4, 6, 1..=6).and_then(|board| board.with_boxes(2, 3)),
        Board::new(5, 4, 0..=4),
        Board::new(4, 4, 0..=3).and_then(|board| board.with_boxes(2, 2)),
        Board::new(4, 4, 1..=6).and_then(|board| board.with_boxes(2, 2)),
        Board::from(four).with_gaps(&cells("r1c4 r3c2")),
        Board::free(4, 4, 0..=2),
        Board::free(4, 4, 1..=4).and_then(|board| board.with_boxes(2, 2)),
        Board::overlapping(four, &cells("r1c1 r3c3")),
        Board::overlapping(four, &cells("r1c1 r1c3")),
        Board::from(four).with_layer("shade", 1, 3, 2),
    ]
    .map(Result::unwrap)
    .into()
}

/// A solution of the board, with so many cells taken out again.
fn nearly_solved(rng: &mut Rand32, board: &Board, blanks: usize) -> Puzzle {
    let draft = Recipe::from_draft(Puzzle::new(board.clone()));
    let generated = Solver::new().generate(&draft, rng.rand_u32().into());
    let solution = generated.unwrap().unwrap().solution().clone();
    let mut puzzle = Puzzle::new(board.clone());
    assert!(puzzle.is_solved_by(&solution));
    for cell in shuffled(rng, board.cells()).into_iter().skip(blanks) {
        puzzle.set_given(cell, solution[cell]).unwrap();
    }
    puzzle
}

/// Returns whether the puzzle has a solution.
fn assert_all_answers(puzzle: &Puzzle, base: &Puzzle) -> bool {
    let grids = brute_force(base);
    let mut expected = grids.clone();
    expected.retain(|grid| puzzle.is_solved_by(grid));
    for encoding in [Encoding::Reduced, Encoding::Extended, Encoding::Plain] {
        let mut solver = Solver::new().with_encoding(encoding);
        if expected.len() < 200 {
            assert_matches(&mut solver, puzzle, &expected);
        }
        match solver.check(puzzle).unwrap() {
            Verdict::Unsolvable(clash) => {
                assert!(expected.is_empty(), "{puzzle:?}");
                assert_minimal_clash(puzzle, &clash);
            }
            Verdict::Unique(grid) => assert_eq!(expected, [grid], "{puzzle:?}"),
            _ => assert!(expected.len() > 1, "{puzzle:?}"),
        }
    }
    explain(puzzle, &grids);
    !expected.is_empty()
}

#[test]
fn every_rule_on_every_board_agrees_with_brute_force() {
    let mut rng = Rand32::new(20);
    for board in boards() {
        let mut solvable = 0;
        for kind in 0..KINDS {
            let base = nearly_solved(&mut rng, &board, BLANKS[kind % 2]);
            let some = Solver::new().solve(&base).unwrap().unwrap();
            // Most random rules leave no solution, so one that does is preferred.
            let mut last = None;
            for _ in 0..20 {
                let mut puzzle = base.clone();
                let rule = random_rule(&mut rng, Shape::new(2, 2).unwrap(), kind);
                if puzzle.add_rule(rule).is_ok() && last.insert(puzzle).is_solved_by(&some) {
                    break;
                }
            }
            if let Some(puzzle) = last {
                solvable += usize::from(assert_all_answers(&puzzle, &base));
            }
        }
        assert!(solvable >= 15, "{solvable} on the {board}");
    }
}

#[test]
fn rules_tie_a_layer_to_the_grid() {
    let mut rng = Rand32::new(21);
    let board = boards().pop().unwrap();
    let shade = |column| Cell::new(0, column).in_layer("shade").unwrap();
    for _ in 0..30 {
        let mut base = nearly_solved(&mut rng, &board, 8);
        base.set_given(shade(0), 0).unwrap();
        let mut puzzle = base.clone();
        for column in 0..3 {
            let cell = Cell::new(below(&mut rng, 4), column);
            let total = 3 + below(&mut rng, 3) as u32;
            let sum = Rule::Sum([cell, shade(column)], total);
            puzzle.add_rule(sum).unwrap();
        }
        assert_all_answers(&puzzle, &base);
    }
}

#[test]
fn puzzles_from_a_draft_are_unique_and_rated() {
    let mut solver = Solver::new();
    for board in boards() {
        let draft = Recipe::from_draft(Puzzle::new(board.clone()));
        let generated = solver.generate(&draft, 1).unwrap().unwrap();
        let puzzle = generated.puzzle();
        assert_eq!(brute_force(puzzle), [generated.solution().clone()]);
        explain(puzzle, &[]);
        assert!(solver.rate(puzzle).unwrap().is_some(), "{board}");
    }
}
