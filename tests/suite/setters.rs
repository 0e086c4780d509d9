//! Repairs, clashes that are cut short, and the counts of candidates, against brute force.

use std::time::Duration;

use oorandom::Rand32;
use sudoku_sat::{Cell, Clue, Count, Grid, Puzzle, Repair, Rule, Shape, Solver, Verdict};

use crate::common::*;
use crate::random_rules::{KINDS, random_rule};

fn repairs(puzzle: &Puzzle) -> Option<Vec<Repair>> {
    let mut solver = Solver::new().with_repairs(true);
    let verdict = solver.check(puzzle).unwrap();
    assert_eq!(Ok(verdict), Solver::new().check(puzzle));
    let diagnosis = solver.diagnosis()?;
    assert!(diagnosis.has_all_repairs() && diagnosis.is_clash_minimal());
    diagnosis.repairs().map(<[_]>::to_vec)
}

/// A puzzle with every dot of this solution, and the rules that say so.
fn kropki(solution: &Grid) -> Puzzle {
    let mut puzzle = Puzzle::from(Grid::empty(solution.shape()));
    puzzle.add_rule(Rule::NonConsecutive).unwrap();
    puzzle.add_rule(Rule::NegativeRatio).unwrap();
    for cell in solution.shape().cells() {
        for (down, right) in [(0, 1), (1, 0)] {
            let next = Cell::new(cell.row() + down, cell.column() + right);
            let (one, Some(other)) = (solution[cell], solution.get(next)) else {
                continue;
            };
            if one.abs_diff(other) == 1 {
                puzzle.add_rule(Rule::Difference([cell, next], 1)).unwrap();
            } else if one.max(other) == 2 * one.min(other) {
                puzzle.add_rule(Rule::Ratio([cell, next], 2)).unwrap();
            }
        }
    }
    puzzle
}

#[test]
fn repairs_are_the_clues_without_which_there_is_a_solution() {
    let mut rng = Rand32::new(1);
    let shape = Shape::new(2, 2).unwrap();
    let grids = brute_force(&Grid::empty(shape).into());
    let mut unsolvable = 0;
    for kind in (0..KINDS).cycle().take(2 * KINDS) {
        let mut puzzle = random_puzzle(&mut rng, shape, 25);
        puzzle.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
        let Some(found) = repairs(&puzzle) else {
            continue;
        };
        unsolvable += 1;
        let is_negative = |clue| {
            let name = puzzle.describe(clue);
            name.contains("negative") || name.contains("non-consecutive")
        };
        for clue in puzzle.clues().filter(|&clue| !is_negative(clue)) {
            let others = Vec::from_iter(puzzle.clues().filter(|&other| other != clue));
            let rest = keeping(&puzzle, &others);
            let works = grids.iter().any(|grid| rest.is_solved_by(grid));
            assert_eq!(found.contains(&Repair::Remove(clue)), works, "{puzzle:?}");
        }
    }
    assert!(unsolvable > 30, "{unsolvable}");
}

#[test]
fn a_forgotten_dot_is_among_the_repairs() {
    let mut rng = Rand32::new(2);
    let mut unsolvable = 0;
    for _ in 0..8 {
        let mut puzzle = kropki(&random_solution(&mut rng, Shape::new(2, 3).unwrap()));
        let index = 2 + below(&mut rng, puzzle.rules().len() - 2);
        let forgotten = match puzzle.remove_rule(index) {
            Some(Rule::Difference(pair, _)) => Repair::Exempt(0, pair),
            Some(Rule::Ratio(pair, _)) => Repair::Exempt(1, pair),
            _ => unreachable!(),
        };
        if let Some(found) = repairs(&puzzle) {
            unsolvable += 1;
            assert!(found.contains(&forgotten), "{puzzle:?}");
            assert!(!found.contains(&Repair::Remove(Clue::Rule(0))));
        }
    }
    assert!(unsolvable > 4, "{unsolvable}");
}

/// Wherever the limit strikes, a verdict comes with a true clash.
#[test]
fn a_clash_that_is_cut_short_still_clashes() {
    let mut rng = Rand32::new(3);
    let mut puzzle = kropki(&random_solution(&mut rng, Shape::CLASSIC));
    puzzle.remove_rule(10);
    puzzle.add_rule(Rule::AntiKnight).unwrap();
    for milliseconds in [2, 20, 60] {
        let mut solver = Solver::new().with_time_limit(Duration::from_millis(milliseconds));
        let Ok(Verdict::Unsolvable(clash)) = solver.check(&puzzle) else {
            continue;
        };
        assert!(solver.diagnosis().is_some());
        assert_eq!(Solver::new().solve(&keeping(&puzzle, &clash)), Ok(None));
    }
}

#[test]
fn counts_are_those_of_brute_force() {
    let mut rng = Rand32::new(4);
    let mut solver = Solver::new();
    for (rows, columns, kept) in [(2, 2, 10), (2, 2, 30), (2, 3, 30)].repeat(8) {
        let puzzle = random_puzzle(&mut rng, Shape::new(rows, columns).unwrap(), kept);
        let solutions = brute_force(&puzzle);
        for limit in [1, 3, 1000] {
            let Some(counts) = solver.candidate_counts(&puzzle, limit).unwrap() else {
                assert!(solutions.is_empty());
                continue;
            };
            for cell in puzzle.board().cells() {
                for digit in digits_at(&puzzle, cell) {
                    let having = solutions.iter().filter(|grid| grid[cell] == digit);
                    let expected = match having.count() as u64 {
                        count if count < limit => Count::Exactly(count),
                        _ => Count::AtLeast(limit),
                    };
                    assert_eq!(counts.get(cell, digit), expected);
                }
            }
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn records_have_repairs_and_counts() {
    use serde_json::json;

    use crate::program::run;

    for command in ["check", "rate", "explain", "hint"] {
        let record = &run(&[command, "-f", "json", "12.....3......3."], "").json()[0];
        assert_eq!(record["repairs"], json!(["r1c1", "r1c2", "r2c4"]));
        assert_eq!(record["minimal"], true);
    }
    let arguments = [
        "candidates",
        "--counts",
        "5",
        "-f",
        "json",
        "..1..4.....2.2..",
    ];
    let record = &run(&arguments, "").json()[0];
    assert_eq!(record["candidates"][8], json!([3, 4]));
    assert_eq!(record["counts"][8], json!([1, 1]));
}
