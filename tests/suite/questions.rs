//! Counting, checking and candidates, against brute force and the `sudoku` crate.

use std::collections::BTreeSet;
use std::time::Duration;

use oorandom::Rand32;
use sudoku_sat::{
    Cell, Clue, Count, Encoding, Error, Grid, Puzzle, Recipe, Shape, Solver, Verdict,
};

use crate::common::*;

fn small_puzzles(seed: u64) -> Vec<Puzzle> {
    let mut rng = Rand32::new(seed);
    let kinds = [(2, 2, 25), (2, 3, 35), (3, 2, 50), (1, 5, 40), (3, 3, 55)].repeat(30);
    kinds
        .into_iter()
        .map(|(rows, columns, kept)| {
            random_puzzle(&mut rng, Shape::new(rows, columns).unwrap(), kept)
        })
        .collect()
}

/// Hard puzzles with one more given that is wrong but repeats nothing.
fn subtly_broken(count: usize) -> Vec<Puzzle> {
    let spoil = |line: &str| {
        let grid: Grid = line.parse().unwrap();
        let cell = grid
            .shape()
            .cells()
            .find(|&cell| grid.get(cell).is_none())
            .unwrap();
        (1..=9).find_map(|digit| {
            let sees = |other: &Cell| {
                other.row() == cell.row()
                    || other.column() == cell.column()
                    || (other.row() / 3, other.column() / 3) == (cell.row() / 3, cell.column() / 3)
            };
            let repeats = grid
                .shape()
                .cells()
                .filter(sees)
                .any(|other| grid.get(other) == Some(digit));
            let mut spoilt = grid.clone();
            spoilt.set(cell, digit).unwrap();
            (!repeats && for_sudoku_crate(&spoilt).some_solution().is_none())
                .then(|| Puzzle::from(spoilt))
        })
    };
    HARD.lines().filter_map(spoil).take(count).collect()
}

#[test]
fn solutions_counts_and_candidates_match_brute_force() {
    for encoding in [Encoding::Reduced, Encoding::Extended, Encoding::Plain] {
        let mut solver = Solver::new().with_encoding(encoding);
        for puzzle in small_puzzles(1) {
            assert_matches(&mut solver, &puzzle, &brute_force(&puzzle));
        }
    }
}

#[test]
fn counts_and_candidates_match_the_sudoku_crate() {
    let mut solver = Solver::new();
    for line in HARD.lines().take(12) {
        let first_given = line.find(|cell| cell != '.').unwrap();
        let loosened = puzzle(&format!(
            "{}.{}",
            &line[..first_given],
            &line[first_given + 1..]
        ));
        let theirs = for_sudoku_crate(loosened.givens()).solutions_up_to(1_000_000);
        let grid = |sudoku: &sudoku::Sudoku| {
            Grid::from_digits(Shape::CLASSIC, sudoku.to_bytes().map(u16::from)).unwrap()
        };
        assert_matches(
            &mut solver,
            &loosened,
            &theirs.iter().map(grid).collect::<Vec<_>>(),
        );
    }
}

fn assert_count(puzzle: &Puzzle, count: &str) {
    let expected = if count == ">=100" { "1000+" } else { count };
    let found = Solver::new().count(puzzle, 1000).unwrap();
    assert_eq!(found.to_string(), expected);
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_counts_are_matched() {
    let text = std::fs::read_to_string(public_sets().join("classic/counts.txt")).unwrap();
    assert!(!text.is_empty());
    for line in text.lines() {
        assert_count(&puzzle(line), line.split(':').nth(1).unwrap());
    }
}

#[test]
fn known_counts_are_matched() {
    for (puzzle, count) in reported() {
        assert_count(&puzzle, count);
    }
    assert_count(&puzzle("................"), "288");
    assert_eq!(
        Solver::new().count(&puzzle("................"), 288),
        Ok(Count::AtLeast(288))
    );
}

#[test]
fn verdicts_are_right_and_clashes_are_minimal() {
    let mut solver = Solver::new();
    let mut seen = [0; 3];
    for puzzle in small_puzzles(2)
        .into_iter()
        .chain(subtly_broken(8))
        .chain(reported().into_iter().map(|row| row.0))
    {
        let count = solver.count(&puzzle, 2).unwrap().found();
        seen[count as usize] += 1;
        match solver.check(&puzzle).unwrap() {
            Verdict::Unique(solution) => assert!(count == 1 && puzzle.is_solved_by(&solution)),
            Verdict::Multiple(one, other) => {
                assert!(one != other && puzzle.is_solved_by(&one) && puzzle.is_solved_by(&other))
            }
            Verdict::Unsolvable(clash) => assert_minimal_clash(&puzzle, &clash),
            other => panic!("{other:?}"),
        }
    }
    assert!(seen.iter().all(|&count| count >= 15), "{seen:?}");
}

#[test]
fn redundant_clues_are_those_that_can_be_removed() {
    let mut seen = BTreeSet::new();
    for puzzle in small_puzzles(3)
        .into_iter()
        .filter(|puzzle| brute_force(puzzle).len() == 1)
    {
        let (_, redundant) = Solver::new().check_with_redundant(&puzzle).unwrap();
        for clue in puzzle.clues() {
            let others: Vec<Clue> = puzzle.clues().filter(|&other| other != clue).collect();
            let is_redundant = brute_force(&keeping(&puzzle, &others)).len() == 1;
            assert_eq!(redundant.contains(&clue), is_redundant);
            seen.insert(is_redundant);
        }
    }
    assert_eq!(seen.len(), 2);
}

#[test]
fn a_repeated_given_is_named_at_any_size() {
    let mut grid = Grid::empty(Shape::for_size(400).unwrap());
    let cells = [Cell::new(3, 7), Cell::new(300, 7)];
    for cell in cells {
        grid.set(cell, 333).unwrap();
    }
    assert_eq!(
        Solver::new().check(&grid.into()),
        Ok(Verdict::Unsolvable(cells.map(Clue::Cell).into()))
    );
}

#[test]
fn a_time_out_is_never_an_answer() {
    let mut rng = Rand32::new(5);
    let solution = random_solution(&mut rng, Shape::for_size(25).unwrap());
    let endless = Puzzle::from(thinned(&mut rng, &solution, 35));
    let mut solver = Solver::new()
        .with_encoding(Encoding::Plain)
        .with_time_limit(Duration::from_millis(30));
    assert_eq!(solver.check(&endless), Err(Error::Timeout));
    assert_eq!(solver.count(&endless, 5), Err(Error::Timeout));
    assert_eq!(solver.candidates(&endless), Err(Error::Timeout));
    assert_eq!(
        solver.generate(&Recipe::from_draft(endless), 1),
        Err(Error::Timeout)
    );

    let mut solver = Solver::new().with_time_limit(Duration::from_millis(100));
    let empty = Puzzle::from(Grid::empty(Shape::CLASSIC));
    assert_eq!(solver.count(&empty, u64::MAX), Err(Error::Timeout));
    assert_eq!(
        solver
            .solutions(&empty)
            .map(|solutions| solutions.last().unwrap())
            .and_then(|last| last),
        Err(Error::Timeout)
    );
}

#[test]
fn counts_of_loose_grids_match_the_listing_and_the_sudoku_crate() {
    let mut solver = Solver::new();
    for line in HARD.lines().take(12) {
        let loose = puzzle(&line.replacen(|cell| cell != '.', ".", 2));
        let expected = for_sudoku_crate(loose.givens()).solutions_count_up_to(5000);
        assert_eq!(solver.count(&loose, 5000).unwrap().found(), expected as u64);
    }
    let mut rng = Rand32::new(4);
    let mut exact_and_many = 0;
    for (rows, columns, kept) in [(2, 3, 20), (1, 6, 25), (3, 4, 50), (4, 5, 62)].repeat(5) {
        let loose = random_puzzle(&mut rng, Shape::new(rows, columns).unwrap(), kept);
        let listed = solver.solutions(&loose).unwrap().take(1000).count() as u64;
        assert_eq!(solver.count(&loose, 1000).unwrap().found(), listed);
        exact_and_many += usize::from((20..1000).contains(&listed));
    }
    assert!(exact_and_many >= 3, "{exact_and_many}");
}

/// Losing one of these would break programs, yet no signature shows it.
#[test]
fn public_types_can_cross_threads() {
    use sudoku_sat::{Monitor, Position, Rating, Solutions, Step, Steps, Why};

    fn movable<T: Send>() {}
    fn shareable<T: Send + Sync>() {}
    movable::<(Solver, Solutions<'_>, Steps<'_>)>();
    shareable::<(Puzzle, Verdict, Monitor, Position, Rating, Step, Why)>();
    shareable::<(sudoku_sat::Error, sudoku_sat::minisat::DimacsError)>();
}
