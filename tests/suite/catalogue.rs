//! Every kind of the catalogue, with random arguments on boards of each sort: solver against verifier,
//! and through each format and back.

use std::collections::{BTreeMap, BTreeSet};

use oorandom::Rand32;
use sudoku_sat::{Cell, Clue, Count, Grid, Judgement, Puzzle, RuleKind, Solver, Verdict, View};

use crate::common::{below, brute_force, puzzle, thinned};

const BOARDS: [&str; 7] = [
    "board 4x4",
    "board 4x4; values 0-3",
    "board 4x4; boxes none; given 1 r1c1; given 2 r2c3",
    "board 4x4; regions A A A B; regions A B B B; regions C C . .; regions C C . .",
    "board 2x3; values 1-5; given 2 r1c1",
    "board 2x2 free; values 0-4",
    "board 2x2; values 1-9; given 5 r1c1",
];

/// The kind's example, with other cells and mostly other numbers.
fn random_line(rng: &mut Rand32, kind: &RuleKind, base: &Puzzle) -> String {
    let board = base.board();
    let (rows, columns) = (board.rows(), board.columns());
    let mut cell = Cell::new(below(rng, rows), below(rng, columns));
    let mut words = Vec::new();
    let has_new_numbers = below(rng, 5) > 0;
    for word in kind
        .example()
        .replace('[', "[ ")
        .replace(']', " ]")
        .replace("[ 89 ]", "[23]")
        .split(' ')
    {
        let (word, end) = word
            .strip_suffix(';')
            .map_or((word, ""), |rest| (rest, ";"));
        if word.parse::<Cell>().is_ok() {
            for _ in 0..[1, 1, 1, 1, 1, 0, 2][below(rng, 7)] {
                words.push(cell.to_string());
                let mut near =
                    |at: usize, side: usize| (at + below(rng, 3)).saturating_sub(1).min(side - 1);
                cell = Cell::new(near(cell.row(), rows), near(cell.column(), columns));
            }
        } else if has_new_numbers && word.parse::<i32>().is_ok() {
            let most = [board.size() + 1, board.size() + 1, 3, 12][below(rng, 4)];
            let is_last = words
                .last()
                .is_some_and(|last| last != "[" && last.parse::<i32>().is_ok());
            if !is_last || below(rng, 3) > 0 {
                words.push(below(rng, most).to_string());
            }
        } else if ["up", "down", "left", "right"].contains(&word) {
            words.push(["up", "down", "left", "right"][below(rng, 4)].into());
        } else {
            words.push(word.into());
        }
        words.push(end.into());
        words.retain(|word| !word.is_empty());
    }
    words.join(" ")
}

/// Puzzles with one rule of each kind that fits the board, each with the grids of its board.
pub fn for_each_random_rule(seed: u32, rounds: usize, mut check: impl FnMut(&Puzzle, &[Grid])) {
    let mut rng = Rand32::new(seed.into());
    for board in BOARDS {
        let base = puzzle(board);
        let grids = brute_force(&base);
        for kind in RuleKind::all() {
            let lines =
                (0..300).map(|_| format!("{board}\n{}", random_line(&mut rng, kind, &base)));
            let fitting = lines.take(if kind.example() == kind.name() {
                1
            } else {
                300
            });
            let fitting = fitting.filter_map(|text| text.parse::<Puzzle>().ok());
            for own in fitting
                .filter(|own| own.board() == base.board() && !own.rules().is_empty())
                .take(rounds)
            {
                check(&own, &grids);
            }
        }
    }
}

fn solutions(puzzle: &Puzzle, grids: &[Grid]) -> BTreeSet<Vec<u16>> {
    let moved = |grid: &Grid| {
        let mut own = puzzle.givens().clone();
        grid.board()
            .cells()
            .for_each(|cell| own.set(cell, grid[cell]).unwrap());
        own
    };
    let solved = grids
        .iter()
        .map(moved)
        .filter(|grid| puzzle.is_solved_by(grid));
    solved.map(|grid| grid.digits().to_vec()).collect()
}

#[test]
fn the_solver_finds_just_the_solutions_that_the_verifier_accepts() {
    let mut solver = Solver::new();
    let mut rng = Rand32::new(2);
    let mut restricts = BTreeMap::new();
    for_each_random_rule(1, 6, |puzzle, grids| {
        let expected = solutions(puzzle, grids);
        let found = solver.solutions(puzzle).unwrap().map(|grid| grid.unwrap());
        let found = Vec::from_iter(found);
        let text = View::new(puzzle).to_text();
        assert_eq!(
            BTreeSet::from_iter(found.iter().map(|grid| grid.digits().to_vec())),
            expected,
            "{text}"
        );
        // No part of a solution breaks a rule.
        for solution in found
            .iter()
            .take(3)
            .filter(|_| puzzle.board().as_shape().is_some())
        {
            let part = thinned(&mut rng, solution, 60);
            assert!(
                !matches!(puzzle.verify(&part).unwrap(), Judgement::Wrong(_)),
                "{text}\n{part}"
            );
        }
        let tells = (1..grids.len()).contains(&expected.len());
        *restricts
            .entry(puzzle.rules()[0].kind().name())
            .or_insert(false) |= tells;
    });
    // These restrict nothing, or allow nothing, on such small boards, and have counts of their own below.
    let untold = RuleKind::all().iter().map(RuleKind::name);
    let untold = Vec::from_iter(untold.filter(|name| restricts.get(name) != Some(&true)));
    assert_eq!(
        untold,
        [
            "doppelganger",
            "negative-difference",
            "negative-sum",
            "unknown-regions"
        ]
    );
}

#[test]
fn a_rule_comes_back_from_each_format_that_holds_it() {
    let mut held = BTreeMap::new();
    for_each_random_rule(3, 3, |puzzle, grids| {
        let view = View::new(puzzle);
        let text = view.to_text();
        assert_eq!(text.parse::<Puzzle>().as_ref(), Ok(puzzle), "{text}");
        assert!(view.to_svg().ends_with("</svg>"));
        let expected = solutions(puzzle, grids);
        for (format, written) in [
            ("iss", view.to_iss()),
            ("fpuzzles", view.to_fpuzzles()),
            ("maker", view.to_sudoku_maker()),
        ] {
            let Ok(written) = written else {
                continue;
            };
            *held.entry(format).or_insert(0) += 1;
            let copy: Puzzle = written
                .parse()
                .unwrap_or_else(|error| panic!("{error}\n{text}\n{written}"));
            assert_eq!(solutions(&copy, grids), expected, "{text}\n{written}");
            if format == "iss" {
                // The items alone say the same, and the comments bring the rule's name back.
                let items = Vec::from_iter(written.lines().filter(|line| !line.starts_with('#')));
                assert_eq!(
                    solutions(&items.join("\n").parse().unwrap(), grids),
                    expected,
                    "{text}\n{written}"
                );
                let kinds =
                    [&copy, puzzle].map(|own| own.rules().last().map(|rule| rule.kind().name()));
                // ISS has no regions that leave cells out, which some rules speak of.
                if copy
                    .board()
                    .cells()
                    .all(|cell| copy.region_of(cell) == puzzle.region_of(cell))
                {
                    assert_eq!(kinds[0], kinds[1], "{text}\n{written}");
                }
            }
        }
    });
    assert!(
        held["iss"] > 1000 && held["fpuzzles"] > 250 && held["maker"] > 300,
        "{held:?}"
    );
}

#[test]
fn each_example_is_a_puzzle_by_itself_and_is_written_as_it_is_typed() {
    for kind in RuleKind::all() {
        let example = puzzle(&kind.example());
        let [rule] = example.rules() else {
            panic!("{}", kind.name());
        };
        assert_eq!(rule.kind(), kind);
        assert!(
            rule.sentence(example.board()).ends_with('.'),
            "{}",
            kind.name()
        );
        let text = View::new(&example).to_text();
        let last = text.lines().last().unwrap().replace(['"', '|'], "");
        let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        let typed = kind.example().replace(['"', '|'], "");
        assert_eq!(words(&last), words(typed.rsplit("; ").next().unwrap()));
    }
}

#[test]
fn rules_with_layers_get_them_unasked() {
    let count = |text| Solver::new().count(&puzzle(text), 1000).unwrap();
    // The value that a row lacks stands in the other row, beside its 0.
    assert_eq!(
        count("board 2x2; doppelganger"),
        count(".Shape~2x2~0-2.Doppelganger")
    );
    // Two Latin squares, each cut into rows or into columns.
    assert_eq!(count("board 2x2; unknown-regions CC"), Count::Exactly(4));
}

#[test]
fn no_two_clues_share_a_name() {
    let twins =
        puzzle("board 4x4; thermo r1c1 r1c2 r2c2; thermo r1c1 r2c1 r2c2; odd r4c4; odd r4c4");
    let names = Vec::from_iter(twins.clues().map(|clue| twins.describe(clue)));
    let expected = [
        "the thermometer from r1c1 to r2c2 through r1c2",
        "the thermometer from r1c1 to r2c2 through r2c1",
        "the odd cell at r4c4 (1 of 2)",
        "the odd cell at r4c4 (2 of 2)",
    ];
    assert_eq!(names, expected);

    let clashing = puzzle("board 4x4; difference 1 r1c1 r1c2; difference 2 r1c1 r1c2");
    let Verdict::Unsolvable(clash) = Solver::new().check(&clashing).unwrap() else {
        panic!("no two digits differ by both");
    };
    assert_eq!(clash, [Clue::Rule(0), Clue::Rule(1)]);
    assert_ne!(clashing.describe(clash[0]), clashing.describe(clash[1]));
}

#[test]
fn a_picture_has_each_clues_number_and_place() {
    let picture = |line| View::new(&puzzle(line)).to_svg();
    for (line, label) in [
        ("hidden-skyscraper 4 r3c9 left", ">H4<"),
        ("lunchbox 8 r1c1 r1c2 r1c3", ">L8<"),
        ("whispers 4 r1c1 r1c2", ">≥4<"),
        ("full-rank 12 r1c3 down", ">#12<"),
        ("modular 4 r1c1 r1c2", ">mod 4<"),
        ("group-line [1 2] [3 4] r1c1 r1c2", ">12/34<"),
    ] {
        assert!(picture(line).contains(label), "{line}");
    }
    assert_ne!(
        picture("hidden-skyscraper 4 r3c9"),
        picture("hidden-skyscraper 4 r3c1")
    );
}
