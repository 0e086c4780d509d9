//! Futoshikis and KenKens: their rules, their layouts, and new ones.

use std::collections::HashSet;

use sudoku_sat::{
    Board, Cell, Count, Difficulty, Kind, Operator, Puzzle, Reader, Recipe, Rule, Shape, Solver,
    Symmetry, Verdict, View,
};

use crate::program::run;

const OPERATORS: [Operator; 4] = [
    Operator::Add,
    Operator::Subtract,
    Operator::Multiply,
    Operator::Divide,
];

fn cage(cells: &str, operator: Option<Operator>, target: u64) -> Rule {
    let cells = Cell::parse_list(cells).unwrap();
    Rule::ArithmeticCage {
        cells,
        operator,
        target,
    }
}

fn with_rules(board: Board, rules: impl IntoIterator<Item = Rule>) -> Puzzle {
    let mut puzzle = Puzzle::new(board);
    for rule in rules {
        puzzle.add_rule(rule).unwrap();
    }
    puzzle
}

#[test]
fn cages_allow_the_fillings_that_arithmetic_does() {
    let board = Board::free(1, 3, 0..=6).unwrap();
    for operator in OPERATORS.map(Some).into_iter().chain([None]) {
        for target in [0, 1, 2, 3, 6, 12, 17, 216] {
            let mut expected = 0;
            for number in 0..343_i64 {
                let mut values = [number % 7, number / 7 % 7, number / 49];
                values.sort();
                let [a, b, c] = values;
                let fits = [
                    a + b + c == target,
                    c - a - b == target,
                    a * b * c == target,
                    a > 0 && c == target * a * b,
                ];
                let is_chosen = |own| operator.is_none_or(|operator| operator == own);
                expected += u64::from(
                    OPERATORS
                        .into_iter()
                        .zip(fits)
                        .any(|(own, fits)| fits && is_chosen(own)),
                );
            }
            let puzzle = with_rules(
                board.clone(),
                [cage("r1c1 r1c2 r1c3", operator, target as u64)],
            );
            let count = Solver::new().count(&puzzle, 1000);
            assert_eq!(count, Ok(Count::Exactly(expected)), "{target} {operator:?}");
        }
    }
}

#[test]
fn large_cages_are_solved_and_a_hopeless_target_is_refused() {
    let board = Board::new(9, 9, 1..=9).unwrap();
    let stairs = "r1c1 r1c2 r2c2 r2c3 r3c3 r3c4 r4c4 r4c5 r5c5 r5c6 r6c6 r6c7";
    for operator in [Some(Operator::Multiply), None] {
        let puzzle = with_rules(board.clone(), [cage(stairs, operator, 72_u64.pow(6))]);
        let solution = Solver::new().solve(&puzzle).unwrap().unwrap();
        assert!(puzzle.is_solved_by(&solution));
    }
    let error = Puzzle::new(board)
        .add_rule(cage(stairs, None, u64::MAX))
        .unwrap_err();
    assert!(error.to_string().contains("beyond the limit"), "{error}");
}

#[test]
fn signs_and_cages_are_drawn_and_named() {
    let sign = |names| Rule::LessThan(Cell::parse_list(names).unwrap().try_into().unwrap());
    let rules = [
        cage("r1c1 r1c2", Some(Operator::Divide), 2),
        sign("r2c2 r2c1"),
        sign("r1c2 r2c2"),
    ];
    let names = rules.each_ref().map(Rule::to_string);
    assert_eq!(names[..2], ["cage 2÷ at r1c1", "inequality r2c2 < r2c1"]);
    let puzzle = with_rules(Board::new(2, 2, 1..=2).unwrap(), rules);
    let lines = [
        "┌───────────┐",
        "│2÷         │",
        "│  .     .  │",
        "├────────^──┤",
        "│           │",
        "│  .  >  .  │",
        "└───────────┘",
    ];
    assert_eq!(View::new(&puzzle).to_board(), lines.join("\n"));
}

#[test]
fn new_ones_are_unique_and_of_their_kind_and_level() {
    let mut solver = Solver::new();
    for kind in [Kind::Futoshiki, Kind::KenKen] {
        for (size, symmetry, difficulty, hardest) in [
            (3, Symmetry::None, Difficulty::Any, 0.0..=12.0),
            (4, Symmetry::Rotational, Difficulty::Easy, 0.0..=2.3),
            (5, Symmetry::None, Difficulty::Hard, 3.1..=5.4),
        ] {
            let recipe = Recipe::of_size(kind, size).unwrap();
            let recipe = recipe.with_symmetry(symmetry).with_difficulty(difficulty);
            let new = solver.generate(&recipe, 1).unwrap().unwrap();
            let puzzle = new.puzzle();
            assert_eq!(
                solver.check(puzzle),
                Ok(Verdict::Unique(new.solution().clone()))
            );
            let rating = solver.rate(puzzle).unwrap().unwrap();
            assert!(hardest.contains(&rating.hardest()), "{puzzle}");
            assert_eq!(
                new.rating(),
                (difficulty != Difficulty::Any).then_some(&rating)
            );

            let givens = puzzle.givens().digits().iter().filter(|&&digit| digit > 0);
            assert!(
                givens.count() <= if kind == Kind::KenKen { 0 } else { size },
                "{puzzle}"
            );
            let bare = Puzzle::from(puzzle.givens().clone());
            assert!(matches!(solver.check(&bare), Ok(Verdict::Multiple(..))));
        }
    }
}

#[test]
fn a_new_samurai_is_unique_and_of_its_level() {
    let recipe = Recipe::of_kind(Kind::Samurai, Shape::CLASSIC).with_difficulty(Difficulty::Easy);
    let mut solver = Solver::new();
    let new = solver.generate(&recipe, 1).unwrap().unwrap();
    assert_eq!(new.puzzle().board().cells().count(), 369);
    let rating = solver.rate(new.puzzle()).unwrap().unwrap();
    assert_eq!(rating.difficulty(), Some(Difficulty::Easy));
}

#[test]
fn one_seed_gives_each_level_its_own_solution() {
    let plain = Recipe::new(Shape::CLASSIC);
    let recipes = [
        plain.clone().with_difficulty(Difficulty::Easy),
        plain.clone().with_hardest(0.0..=11.0),
        plain.clone().with_effort(0.0..=1000.0),
        plain,
    ];
    let solution = |recipe| {
        Solver::new()
            .generate(&recipe, 5)
            .unwrap()
            .unwrap()
            .solution()
            .clone()
    };
    assert_eq!(HashSet::from(recipes.map(solution)).len(), 4);
}

fn read_all(text: &str) -> Vec<Puzzle> {
    Reader::new(text.as_bytes())
        .map(|entry| entry.expect(text).into_puzzle())
        .collect()
}

#[test]
fn what_generate_prints_reads_back() {
    for kind in [Kind::Futoshiki, Kind::KenKen] {
        for size in [3, 4, 5] {
            let first = Solver::new().generate(&Recipe::of_size(kind, size).unwrap(), 7);
            let mut copies = Vec::new();
            for format in ["", "--format grid", "--format json"] {
                let line = format!("generate --kind {kind} --size {size} --seed 7 -n 3 {format}");
                copies.push(read_all(
                    &run(&Vec::from_iter(line.split_whitespace()), "").out,
                ));
            }
            assert_eq!(copies[0].len(), 3);
            assert_eq!(&copies[0][0], first.unwrap().unwrap().puzzle());
            assert!(
                copies.iter().all(|copy| *copy == copies[0]),
                "{kind} {size}"
            );
        }
    }
}

#[test]
fn all_layouts_of_a_puzzle_agree() {
    let futoshikis = [
        "2 .<. .\n  v\n. . . .\n\n.>. . .\n      ^\n. . . 4\n",
        "Futoshiki\n 2   0 < 0   0\n     v\n 0   0   0   0\n\n 0 > 0   0   0\n             ^\n 0   0   0   4\n",
        "2 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 4\n\n0 < 0\n0 0 0\n> 0 0\n0 0 0\n\n0 v 0 0\n0 0 0 0\n0 0 0 ^\n",
        "4:2,0D,0L,e0R,f4U\n",
        "{\"puzzle\": \"4de:2,0D,0L,e0R,f4U,\"}\n",
    ];
    let kenkens = [
        "18x 1,2,4\n2- 3,6\n1 5\n2÷ 7,8\n3 9\n",
        "aab\nacb\ndde\na 18 *\nb 2 -\nc 1 =\nd 2 /\ne 3 =\n",
        "KenKen\n3 3\n18* . 2-\n. 1 .\n2/ . 3\n1 1 2\n1 3 2\n4 4 5\n",
        "18* - 2-\n- 1 -\n2/ - 3\n\n1 1 2\n1 3 2\n4 4 5\n",
        "3:a__aa__a_,m18s2a1d2a3\n",
        r#"{"cages": [{"cells": [[0,0],[0,1],[1,0]], "target": 18, "op": "*"},
            {"cells": [[0,2],[1,2]], "target": 2, "op": "-"}, {"cells": [[1,1]], "target": 1, "op": "="},
            {"cells": [[2,0],[2,1]], "target": 2, "op": "/"}, {"cells": [[2,2]], "target": 3}]}
        "#,
    ];
    for (texts, last_rule) in [
        (&futoshikis[..], "inequality r3c4 < r4c4"),
        (&kenkens, "cage 3 at r3c3"),
    ] {
        let puzzle: Puzzle = texts[0].parse().unwrap();
        assert_eq!(puzzle.rules().last().unwrap().to_string(), last_rule);
        for text in texts {
            assert_eq!(
                read_all(&format!("{text}\n{text}")),
                [puzzle.clone(), puzzle.clone()],
                "{text}"
            );
        }
    }
}

#[test]
fn a_damaged_one_is_refused_by_name() {
    for (text, cause) in [
        (". .<.\n ^\n. . .\n\n. . .\n", "not straight under a cell"),
        (". .<. .\n\n. . . .\n", "row 1 of 2 has 4 cells"),
        ("AABACBDDE;18*,2-,1,2/,3\n", "a KenKen on one line"),
        ("3a:0R,0L,0,0,0,0,0,0,0,\n", "Adjacent"),
        ("3:0U,0,0,0,0,0,0,0,0,\n", "does not describe 3x3 cells"),
        ("3:_99999999999,a1\n", "does not describe 3x3 cells"),
        (
            "18x 1,2,4\n2- 3,6\n1 5\n2÷ 7,8\n3 8\n",
            "each of 3x3 cells once",
        ),
        ("aab\nacb\ndde\na 18 *\n", "the cage 'b' has no target"),
        (
            "18* 3+ 2-\n. 1 .\n2/ . 3\n1 1 2\n1 3 2\n4 4 5\n",
            "the cage at r1c1 has 2 targets",
        ),
    ] {
        let error = text.parse::<Puzzle>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_drawn_futoshiki_with_two_figures_reads_back() {
    let pairs = [["r1c1", "r2c1"], ["r2c2", "r1c2"], ["r2c4", "r2c3"]];
    let signs = pairs.map(|pair| Rule::LessThan(pair.map(|name| name.parse().unwrap())));
    let mut puzzle = with_rules(Board::new(11, 11, 1..=11).unwrap(), signs);
    puzzle.set_given(Cell::new(0, 1), 11).unwrap();
    assert_eq!(read_all(&View::new(&puzzle).to_board()), [puzzle]);
}
