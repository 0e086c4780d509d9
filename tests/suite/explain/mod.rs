//! Explanations and ratings. Each step is proved from its own facts.

mod checker;
mod sentences;

use std::collections::BTreeSet;
use std::time::Duration;

use oorandom::Rand32;
use sudoku_sat::{
    Cell, Difficulty, Error, Grid, Kind, Puzzle, Recipe, Shape, Solver, Verdict, Why,
};

use crate::common::*;
use crate::random_rules::*;
use checker::Checker;

/// Checks every step, and that they leave exactly the digits that occur in a solution.
pub fn explain(puzzle: &Puzzle, grids: &[Grid]) -> BTreeSet<String> {
    let mut checker = Checker::new(puzzle, grids);
    let mut techniques = BTreeSet::new();
    for step in Solver::new().explain(puzzle).unwrap().map(Result::unwrap) {
        checker.check_and_apply(&step);
        techniques.insert(step.technique().to_owned());
    }
    match Solver::new().candidates(puzzle).unwrap() {
        Some(all) => {
            let of_cell = |cell| all.get(cell).into_iter().map(move |digit| (cell, digit));
            assert_eq!(
                checker.candidates,
                puzzle.board().cells().flat_map(of_cell).collect(),
                "{puzzle:?}"
            );
        }
        None => assert!(techniques.is_empty()),
    }
    techniques
}

fn generated(recipe: &Recipe, seed: u64) -> Puzzle {
    Solver::new()
        .generate(recipe, seed)
        .unwrap()
        .unwrap()
        .puzzle()
        .clone()
}

#[test]
fn classics_of_any_size_are_explained_soundly() {
    let expert = Recipe::new(Shape::CLASSIC).with_difficulty(Difficulty::Expert);
    let mut puzzles = Vec::from_iter(HARD.lines().take(3).map(puzzle));
    puzzles.extend((0..40).map(|seed| generated(&expert, seed)));
    puzzles
        .extend([6, 7, 12].map(|size| generated(&Recipe::new(Shape::for_size(size).unwrap()), 1)));
    let jigsaw = include_str!("../../data/layouts/line-then-region-line.txt");
    puzzles.push(jigsaw.parse().unwrap());
    let seen = BTreeSet::from_iter(puzzles.iter().flat_map(|puzzle| explain(puzzle, &[])));
    for technique in [
        "pointing",
        "naked pair",
        "hidden pair",
        "skyscraper",
        "XY-wing",
        "chain",
        "forcing net",
    ] {
        assert!(
            seen.contains(technique),
            "{technique} is not among {seen:?}"
        );
    }
}

#[test]
fn drafts_and_variants_of_every_kind_are_explained_as_far_as_they_go() {
    let mut rng = Rand32::new(14);
    let mut seen = BTreeSet::new();
    for size in [4, 6, 6, 6] {
        let shape = Shape::for_size(size).unwrap();
        let solution = random_solution(&mut rng, shape);
        let base = Puzzle::from(thinned(&mut rng, &solution, if size == 4 { 0 } else { 25 }));
        let grids = brute_force(&base);
        for kind in 0..KINDS {
            let mut puzzle = base.clone();
            puzzle.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
            seen.extend(explain(&puzzle, &grids));
            for _ in 0..60 {
                let mut larger = puzzle.clone();
                let kind = [17, kind, 43][below(&mut rng, 3)];
                larger.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
                if larger.is_solved_by(&solution) {
                    puzzle = larger;
                }
            }
            seen.extend(explain(&puzzle, &grids));
        }
    }
    for technique in ["cage", "thermometer", "innies and outies", "chain"] {
        assert!(
            seen.contains(technique),
            "{technique} is not among {seen:?}"
        );
    }
}

/// The number of facts in the sound steps that rule a candidate out.
fn facts_against(puzzle: &Puzzle, cell: Cell, digit: u16) -> Option<usize> {
    let steps = match Solver::new().why(puzzle, cell, digit).unwrap() {
        Why::RuledOut(steps) => steps,
        Why::Possible(solution) => {
            assert!(puzzle.is_solved_by(&solution) && solution[cell] == digit);
            return None;
        }
        other => panic!("{other:?}"),
    };
    let mut checker = Checker::new(puzzle, &[]);
    for step in &steps {
        checker.check_and_apply(step);
    }
    assert!(!checker.candidates.contains(&(cell, digit)));
    Some(steps.iter().map(|step| step.facts().len()).sum())
}

#[test]
fn why_rules_out_every_digit_but_the_right_one() {
    for puzzle in [puzzle(CLASSIC), puzzle(HARD.lines().next().unwrap())] {
        for cell in Cell::parse_list("r1c3 r5c5 r9c1").unwrap() {
            assert_eq!(
                (1..=9)
                    .filter(|&digit| facts_against(&puzzle, cell, digit).is_none())
                    .count(),
                1
            );
        }
        for (cell, digit) in [
            (Cell::new(9, 0), 1),
            (Cell::new(0, 0), 10),
            (Cell::new(0, 0), 0),
        ] {
            assert!(matches!(
                Solver::new().why(&puzzle, cell, digit),
                Err(Error::Invalid(_))
            ));
        }
    }
}

#[test]
fn why_calls_a_single_a_single() {
    for (cell, digit, expected) in [
        (
            "r1c3",
            1,
            "Hidden single: in column 8, the 1 can only go in r1c8, so r1c3, r1c7 and r3c7 are \
             not 1, and r1c8 is not 2, 4 or 9.",
        ),
        (
            "r5c2",
            5,
            "Naked single: r5c5 can only be 5, so r4c4, r5c2, r5c3, r5c7, r5c8, r6c4 and r7c5 \
             are not 5.",
        ),
    ] {
        let why = Solver::new().why(&puzzle(CLASSIC), cell.parse().unwrap(), digit);
        let Ok(Why::RuledOut(steps)) = why else {
            panic!("{why:?}")
        };
        assert_eq!(steps[0].text(), expected);
    }
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn why_needs_no_more_facts_than_the_public_patterns() {
    let folder = public_sets();
    for row in std::fs::read_to_string(folder.join("rated/patterns.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let [_, facts, removed, marks] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let (cell, digit) = removed.split_once('=').unwrap();
        let needed = facts_against(
            &marks.parse().unwrap(),
            cell.parse().unwrap(),
            digit.parse().unwrap(),
        );
        assert!(
            needed.unwrap() <= facts.parse().unwrap(),
            "{needed:?} for {row}"
        );
    }
}

#[test]
fn an_interrupt_or_a_timeout_ends_the_steps_with_one_error() {
    let puzzle = puzzle(CLASSIC);
    let mut solver = Solver::new();
    let interrupter = solver.interrupter();
    let mut steps = solver.explain(&puzzle).unwrap();
    assert!(matches!(steps.verdict(), Verdict::Unique(_)) && steps.next().unwrap().is_ok());
    interrupter.interrupt();
    assert_eq!(Vec::from_iter(steps), [Err(Error::Interrupted)]);
    assert_eq!(
        Solver::new().with_time_limit(Duration::ZERO).rate(&puzzle),
        Err(Error::Timeout)
    );
}

#[test]
fn ratings_follow_the_difficulties_whatever_was_rated_before() {
    let mut reused = Solver::new();
    let mut hardest = Vec::new();
    for difficulty in [
        Difficulty::Easy,
        Difficulty::Medium,
        Difficulty::Hard,
        Difficulty::Expert,
    ] {
        let puzzle = generated(&Recipe::new(Shape::CLASSIC).with_difficulty(difficulty), 3);
        let rating = reused.rate(&puzzle).unwrap().unwrap();
        assert_eq!(Solver::new().rate(&puzzle).unwrap().as_ref(), Some(&rating));
        assert_eq!(rating.difficulty(), Some(difficulty));
        hardest.push(rating.hardest());
    }
    assert!(hardest.is_sorted(), "{hardest:?}");
    assert_eq!(reused.rate(&puzzle("................")), Ok(None));
}

#[test]
fn why_cell_ends_with_the_digit_of_the_cell() {
    let killer = generated(
        &Recipe::of_kind(Kind::Killer, Shape::for_size(4).unwrap()),
        2,
    );
    let grids = brute_force(&puzzle("................"));
    for (puzzle, grids) in [
        (puzzle(HARD.lines().next().unwrap()), &[][..]),
        (killer, &grids),
    ] {
        let solution = Solver::new().solve(&puzzle).unwrap().unwrap();
        for cell in puzzle.board().cells().step_by(7) {
            let Ok(Why::Placed(steps)) = Solver::new().why_cell(&puzzle, cell) else {
                panic!("{cell}")
            };
            let mut checker = Checker::new(&puzzle, grids);
            steps.iter().for_each(|step| checker.check_and_apply(step));
            let places = steps
                .last()
                .map(|step| step.places().contains(&(cell, solution[cell])));
            assert_eq!(places, puzzle.givens().get(cell).is_none().then_some(true));
        }
    }
    let draft = puzzle("..1..4.....2.2..");
    let why = |cell: &str| Solver::new().why_cell(&draft, cell.parse().unwrap());
    let cell = Cell::new(2, 0);
    assert!(matches!(why("r3c1"), Ok(Why::Open(one, other)) if one[cell] != other[cell]));
    assert!(matches!(why("r1c2"), Ok(Why::Placed(steps)) if !steps.is_empty()));
    assert!(matches!(why("r5c1"), Err(Error::Invalid(_))));
}

#[test]
fn a_variant_is_rated_as_the_difficulty_that_it_was_generated_for() {
    for kind in [Kind::Diagonal, Kind::Killer] {
        for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
            let recipe =
                Recipe::of_kind(kind, Shape::for_size(6).unwrap()).with_difficulty(difficulty);
            let rating = Solver::new().rate(&generated(&recipe, 1)).unwrap().unwrap();
            assert_eq!(rating.difficulty(), Some(difficulty), "{kind}");
        }
    }
}

#[test]
fn jigsaws_are_explained_with_the_law_of_leftovers() {
    let recipe = Recipe::of_kind(Kind::Jigsaw, Shape::CLASSIC).with_difficulty(Difficulty::Expert);
    let mut seen = (0..8).map(|seed| explain(&generated(&recipe, seed), &[]));
    assert!(seen.any(|techniques| techniques.contains("law of leftovers")));
}

#[test]
fn killers_are_explained_soundly() {
    let recipe = Recipe::of_kind(Kind::Killer, Shape::for_size(6).unwrap());
    let seen = BTreeSet::from_iter((0..6).flat_map(|seed| explain(&generated(&recipe, seed), &[])));
    assert!(seen.contains("innies and outies"), "{seen:?}");
}
