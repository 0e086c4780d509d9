//! The depth-first search and MiniSat in turns, against MiniSat alone on the textbook encoding.

use sudoku_sat::{Encoding, Kind, Method, Puzzle, Recipe, Rule, Shape, Solver, Verdict};

use crate::common::*;

#[test]
fn loosened_killers_get_the_same_verdict_from_every_search() {
    let mut methods = Vec::new();
    let mut solver = Solver::new();
    let recipe = Recipe::of_kind(Kind::Killer, Shape::for_size(6).unwrap());
    for seed in 0..30 {
        let mut puzzle = solver
            .generate(&recipe, seed)
            .unwrap()
            .unwrap()
            .puzzle()
            .clone();
        for _ in 0..seed % 6 {
            puzzle.remove_rule(0);
        }
        let verdict = solver.check(&puzzle).unwrap();
        methods.push(solver.settled_by());
        let count = Solver::new()
            .with_encoding(Encoding::Extended)
            .count(&puzzle, 2)
            .unwrap();
        match verdict {
            Verdict::Unique(only) => assert!(count.found() == 1 && puzzle.is_solved_by(&only)),
            Verdict::Multiple(one, other) => {
                assert!(one != other && puzzle.is_solved_by(&one) && puzzle.is_solved_by(&other))
            }
            other => panic!("{other:?}"),
        }
    }
    assert!(methods.contains(&Method::DepthFirst) && methods.contains(&Method::Deduction));
}

#[test]
fn a_classic_goes_to_minisat_and_a_variant_of_it_need_not() {
    let classic = puzzle(HARD.lines().next().unwrap());
    let mut solver = Solver::new();
    let solution = solver.solve(&classic).unwrap().unwrap();
    assert_eq!(solver.settled_by(), Method::MiniSat);
    let mut variant: Puzzle = classic.clone();
    variant
        .add_rule(Rule::ExtraRegion(Shape::CLASSIC.cells().take(2).collect()))
        .unwrap();
    assert_eq!(solver.check(&variant), Ok(Verdict::Unique(solution)));
    assert_eq!(solver.settled_by(), Method::DepthFirst);
}
