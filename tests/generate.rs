//! Generated puzzles, judged by the `sudoku` crate.

mod common;

use std::collections::HashSet;

use common::*;
use sudoku::strategy::{Strategy, StrategySolver};
use sudoku_sat::{Cell, Count, Difficulty, Error, Grid, Recipe, Shape, Solver, Symmetry};

fn generate(recipe: &Recipe, seed: u64) -> Grid {
    let new = Solver::new().generate(recipe, seed).unwrap().unwrap();
    assert!(new.puzzle().is_solved_by(new.solution()));
    new.puzzle().givens().clone()
}

#[test]
fn puzzles_are_unique_minimal_and_set_by_the_seed() {
    let recipe = Recipe::new(Shape::CLASSIC);
    let grids: Vec<Grid> = (0..20).map(|seed| generate(&recipe, seed)).collect();
    assert_eq!(grids.iter().collect::<HashSet<_>>().len(), 20);
    assert_eq!(generate(&recipe, 7), grids[7]);
    for grid in grids {
        assert!(for_sudoku_crate(&grid).is_uniquely_solvable());
        for cell in grid
            .shape()
            .cells()
            .filter(|&cell| grid.get(cell).is_some())
        {
            let mut thinner = grid.clone();
            thinner.set(cell, 0).unwrap();
            assert!(!for_sudoku_crate(&thinner).is_uniquely_solvable());
        }
    }
}

#[test]
fn symmetries_hold_at_every_shape() {
    type Image = fn(usize, usize, usize) -> Cell;
    let images: [(Symmetry, Image); 4] = [
        (Symmetry::Rotational, |row, column, last| {
            Cell::new(last - row, last - column)
        }),
        (Symmetry::Quarter, |row, column, last| {
            Cell::new(last - column, row)
        }),
        (Symmetry::Mirror, |row, column, last| {
            Cell::new(row, last - column)
        }),
        (Symmetry::Diagonal, |row, column, _| Cell::new(column, row)),
    ];
    for ((symmetry, image), size) in images
        .into_iter()
        .flat_map(|image| [4, 6, 7, 9, 12].map(|size| (image, size)))
    {
        let grid = generate(
            &Recipe::new(Shape::for_size(size).unwrap()).with_symmetry(symmetry),
            1,
        );
        let is_given = |cell| grid.get(cell).is_some();
        assert!(
            grid.shape()
                .cells()
                .all(|cell| is_given(cell) == is_given(image(cell.row(), cell.column(), size - 1)))
        );
        assert_eq!(Solver::new().count(&grid.into(), 2), Ok(Count::Exactly(1)));
    }
}

#[test]
fn a_16x16_is_unique() {
    let grid = generate(&Recipe::new(Shape::for_size(16).unwrap()), 1);
    assert!(grid.digits().iter().filter(|&&digit| digit != 0).count() < 110);
    assert_eq!(Solver::new().count(&grid.into(), 2), Ok(Count::Exactly(1)));
}

#[test]
fn each_difficulty_takes_exactly_its_techniques() {
    use Strategy::*;
    let techniques = [
        NakedSingles,
        HiddenSingles,
        LockedCandidates,
        NakedPairs,
        HiddenPairs,
        NakedTriples,
        HiddenTriples,
        XWing,
        Swordfish,
    ];
    let levels = [
        Difficulty::Easy,
        Difficulty::Medium,
        Difficulty::Hard,
        Difficulty::Expert,
    ];
    for ((level, difficulty), seed) in levels
        .into_iter()
        .enumerate()
        .flat_map(|level| (0..8).map(move |seed| (level, seed)))
    {
        let sudoku = for_sudoku_crate(&generate(
            &Recipe::new(Shape::CLASSIC).with_difficulty(difficulty),
            seed,
        ));
        // Their solver can stop while singles remain, so it is run again on its own result.
        let fails = |&count: &usize| {
            let advance = |from| {
                StrategySolver::from_sudoku(from)
                    .solve(&techniques[..count])
                    .unwrap_or_else(|stuck| stuck)
                    .0
            };
            !(0..30).fold(sudoku, |from, _| advance(from)).is_solved()
        };
        assert!(sudoku.is_uniquely_solvable());
        assert_eq!(
            [2, 3, 9].into_iter().filter(fails).count(),
            level,
            "{difficulty} {sudoku}"
        );
    }
}

#[test]
fn impossible_wishes_end() {
    let recipe = Recipe::new(Shape::new(2, 2).unwrap()).with_difficulty(Difficulty::Expert);
    assert!(matches!(
        Solver::new().generate(&recipe, 1),
        Err(Error::Invalid(_))
    ));
    assert_eq!(
        Solver::new().generate(&Recipe::from_draft(puzzle("11..............")), 1),
        Ok(None)
    );
}
