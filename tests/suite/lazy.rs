//! Long and weighted sums, whose clauses come only when a search needs them, and proofs.

use oorandom::Rand32;
use sudoku_sat::{Cell, Encoding, Error, Grid, Puzzle, Rule, Shape, Solver, Verdict, minisat};

use crate::common::*;

#[path = "../common/drat.rs"]
mod drat;

/// A sum of so many cells that the solution meets, or misses by `offset`.
fn long_sum(
    rng: &mut Rand32,
    solution: &Grid,
    cells: &[Cell],
    offset: i32,
) -> (Vec<(Cell, i32)>, i32) {
    let terms = Vec::from_iter(cells.iter().map(|&cell| {
        (
            cell,
            [1, 1, -1][below(rng, 3)] * (1 + below(rng, 30) as i32),
        )
    }));
    let total: i32 = terms
        .iter()
        .map(|&(cell, weight)| weight * i32::from(solution[cell]))
        .sum();
    (terms, total + offset)
}

fn formula_of(puzzle: &Puzzle, encoding: Encoding) -> Vec<u8> {
    let mut text = Vec::new();
    Solver::new()
        .with_encoding(encoding)
        .write_dimacs(puzzle, &mut text)
        .unwrap();
    text
}

#[test]
fn every_question_respects_long_sums() {
    let mut rng = Rand32::new(22);
    let shape = Shape::for_size(6).unwrap();
    let mut unsolvable = 0;
    for round in 0..12 {
        let solution = random_solution(&mut rng, shape);
        let mut puzzle = Puzzle::from(thinned(&mut rng, &solution, 30));
        let mut expected = brute_force(&puzzle);
        let cells = shuffled(&mut rng, shape.cells());
        let (terms, total) = long_sum(&mut rng, &solution, &cells[..24], [0, 0, 1, 0][round % 4]);
        let rule = match round % 4 {
            3 => Rule::ForbiddenSum { terms, total },
            _ => Rule::WeightedSum { terms, total },
        };
        puzzle.add_rule(rule).unwrap();
        expected.retain(|grid| puzzle.is_solved_by(grid));
        for encoding in [Encoding::Reduced, Encoding::Extended] {
            let mut solver = Solver::new().with_encoding(encoding).with_threads(2);
            assert_matches(&mut solver, &puzzle, &expected);
            let mut other = minisat::Solver::new().unwrap();
            other
                .read_dimacs(&formula_of(&puzzle, encoding)[..], 100_000)
                .unwrap();
            assert_eq!(other.solve().unwrap().is_sat(), !expected.is_empty());
        }
        if let Verdict::Unsolvable(clash) = Solver::new().check(&puzzle).unwrap() {
            assert_minimal_clash(&puzzle, &clash);
            unsolvable += 1;
        }
    }
    assert!(unsolvable > 0);
}

#[test]
fn a_sum_of_thirty_weighted_terms_needs_little_memory() {
    let mut rng = Rand32::new(30);
    let solution = random_solution(&mut rng, Shape::CLASSIC);
    let cells = shuffled(&mut rng, Shape::CLASSIC.cells());
    let (terms, total) = long_sum(&mut rng, &solution, &cells[..30], 0);
    let forbidden = Rule::ForbiddenSum {
        terms: terms.clone(),
        total,
    };
    for rule in [Rule::WeightedSum { terms, total }, forbidden] {
        let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
        puzzle.add_rule(rule).unwrap();
        let mut solver = Solver::new().with_memory_limit(4 << 20);
        assert!(puzzle.is_solved_by(&solver.solve(&puzzle).unwrap().unwrap()));
        assert!(solver.clause_count(&puzzle).unwrap() < 40_000);
    }
}

#[test]
fn proofs_refute_the_extended_formula_and_the_solution() {
    let mut rng = Rand32::new(5);
    let mut solver = Solver::new();
    let mut seen = [0; 3];
    for _ in 0..40 {
        let puzzle = random_puzzle(&mut rng, Shape::for_size(6).unwrap(), 40);
        let solutions = brute_force(&puzzle);
        let (mut formula, mut proof) = (Vec::new(), Vec::new());
        let outcome = solver.write_proof(&puzzle, solutions.first(), &mut formula, &mut proof);
        seen[solutions.len().min(2)] += 1;
        if solutions.len() > 1 {
            assert!(matches!(outcome, Err(Error::Invalid(_))));
            continue;
        }
        let clauses = |text: &[u8]| {
            Vec::from_iter(
                std::str::from_utf8(text)
                    .unwrap()
                    .lines()
                    .filter_map(drat::parse),
            )
        };
        let (own, plain) = (
            clauses(&formula),
            clauses(&formula_of(&puzzle, Encoding::Extended)),
        );
        assert!(
            outcome.is_ok()
                && own.starts_with(&plain)
                && own.len() == plain.len() + solutions.len()
        );
        assert!(drat::proves(&own, &proof, &[]));
        assert_eq!(drat::proves(&plain, &proof, &[]), solutions.is_empty());
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}
