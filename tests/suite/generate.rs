//! Generated puzzles, judged by the `sudoku` crate.

use std::collections::HashSet;

use sudoku::strategy::{Strategy, StrategySolver};
use sudoku_sat::{
    Cell, Count, Difficulty, Error, Grid, Kind, Puzzle, Recipe, Rule, Shape, Solver, Symmetry,
};

use crate::common::*;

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

fn unique(recipe: &Recipe, seed: u64) -> Puzzle {
    let mut solver = Solver::new();
    let new = solver.generate(recipe, seed).unwrap().unwrap();
    let puzzle = new.puzzle().clone();
    assert!(puzzle.is_solved_by(new.solution()));
    assert_eq!(
        solver.check(&puzzle).unwrap(),
        sudoku_sat::Verdict::Unique(new.solution().clone())
    );
    if puzzle.shape().size() == 4 {
        assert_eq!(brute_force(&puzzle).len(), 1);
    }
    puzzle
}

fn is_connected(cells: &[Cell]) -> bool {
    let mut reached = HashSet::from([cells[0]]);
    for _ in cells {
        for &to in cells {
            let is_beside = |from: &Cell| {
                from.row().abs_diff(to.row()) + from.column().abs_diff(to.column()) == 1
            };
            if reached.iter().any(is_beside) {
                reached.insert(to);
            }
        }
    }
    reached.len() == cells.len()
}

#[test]
fn each_seed_has_a_solution_of_its_own() {
    for size in [6, 9, 12] {
        let recipe = Recipe::new(Shape::for_size(size).unwrap()).with_difficulty(Difficulty::Easy);
        let solution = |seed| {
            let new = Solver::new().generate(&recipe, seed).unwrap().unwrap();
            new.solution().digits().to_vec()
        };
        assert_eq!(HashSet::<_>::from_iter((0..10).map(solution)).len(), 10);
    }
}

#[test]
fn a_jigsaw_has_connected_regions_that_are_no_rectangles() {
    for size in 4..=9 {
        let shape = Shape::for_size(size).unwrap();
        let puzzle = unique(&Recipe::of_kind(Kind::Jigsaw, shape), 1);
        for region in 0..size {
            let cells = Vec::from_iter(
                shape
                    .cells()
                    .filter(|&cell| puzzle.region_of(cell) == Some(region)),
            );
            let rows = HashSet::<_>::from_iter(cells.iter().map(|cell| cell.row()));
            let columns = HashSet::<_>::from_iter(cells.iter().map(|cell| cell.column()));
            assert!(is_connected(&cells) && rows.len() * columns.len() > size);
        }
    }
}

#[test]
fn a_killer_is_covered_by_small_connected_cages_in_its_symmetry() {
    for size in [4, 6, 7, 9] {
        let shape = Shape::for_size(size).unwrap();
        for symmetry in [Symmetry::None, Symmetry::Quarter, Symmetry::Mirror] {
            let puzzle = unique(
                &Recipe::of_kind(Kind::Killer, shape).with_symmetry(symmetry),
                2,
            );
            assert_eq!(puzzle.givens(), &Grid::empty(shape));
            let mut cages = Vec::new();
            for rule in puzzle.rules() {
                let Rule::Cage {
                    cells,
                    sum: Some(_),
                } = rule
                else {
                    panic!("{rule:?}")
                };
                assert!(cells.len() <= 5 && is_connected(cells));
                cages.push(cells.clone());
            }
            let mut covered = cages.concat();
            covered.sort();
            assert_eq!(covered, Vec::from_iter(shape.cells()));
            assert!(cages.iter().filter(|cage| cage.len() == 1).count() <= size * size / 16);
            for cage in &cages {
                let mut image = Vec::from_iter(cage.iter().map(|&cell| match symmetry {
                    Symmetry::Quarter => Cell::new(cell.column(), size - 1 - cell.row()),
                    Symmetry::Mirror => Cell::new(cell.row(), size - 1 - cell.column()),
                    _ => cell,
                }));
                image.sort();
                assert!(cages.contains(&image));
            }
        }
    }
}

#[test]
fn ratings_land_in_the_ranges_asked_for() {
    let rate = |recipe: Recipe| Solver::new().rate(&unique(&recipe, 3)).unwrap().unwrap();
    for (kind, size) in [
        (Kind::Classic, 9),
        (Kind::Diagonal, 9),
        (Kind::Jigsaw, 9),
        (Kind::Killer, 6),
    ] {
        let recipe = Recipe::of_kind(kind, Shape::for_size(size).unwrap());
        for range in [1.0..=2.3, 4.0..=6.0] {
            let rating = rate(recipe.clone().with_hardest(range.clone()));
            assert!(range.contains(&rating.hardest()), "{kind} {rating:?}");
        }
        let effort = rate(recipe.clone()).effort();
        let range = effort * 1.1..=effort * 1.5;
        assert!(range.contains(&rate(recipe.with_effort(range.clone())).effort()));
    }
    let diagonal = Recipe::of_kind(Kind::Diagonal, Shape::CLASSIC);
    let medium = rate(diagonal.with_difficulty(Difficulty::Medium));
    assert!((2.4..=3.0).contains(&medium.hardest()));
}

#[test]
fn what_cannot_be_made_is_an_error() {
    let small = Recipe::new(Shape::for_size(4).unwrap());
    for recipe in [
        small.clone().with_hardest(9.0..=10.0),
        small.clone().with_hardest(13.0..=14.0),
        small.clone().with_effort(f64::NAN..=1.0),
        small.with_effort(2.01..=2.09),
        Recipe::of_kind(Kind::Killer, Shape::for_size(16).unwrap()),
    ] {
        assert!(matches!(
            Solver::new().generate(&recipe, 0),
            Err(Error::Invalid(_))
        ));
    }
}
