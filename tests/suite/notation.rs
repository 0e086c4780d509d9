//! Our own notation, as people type it and as we write it.

use oorandom::Rand32;
use sudoku_sat::{
    Board, Cell, Count, Edge, Error, Operator, Puzzle, Reader, Rule, Shape, Solver, View,
};

use crate::common::{below, puzzle, random_puzzle};
use crate::random_rules::{KINDS, random_rule};

const CLASSIC: &str =
    "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

fn cells(names: &str) -> Vec<Cell> {
    Cell::parse_list(names).unwrap()
}

fn read_all(text: &str) -> Vec<Result<Puzzle, Error>> {
    let entries = Reader::new(text.as_bytes()).with_look_ahead();
    entries.map(|entry| Ok(entry?.into_puzzle())).collect()
}

fn rule_counts(text: &str) -> Vec<usize> {
    read_all(text)
        .iter()
        .map(|read| read.as_ref().unwrap().rules().len())
        .collect()
}

fn assert_round_trip(original: &Puzzle) {
    let text = View::new(original).to_text();
    let copy: Puzzle = text
        .parse()
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(&copy, original, "{text}");
    assert_eq!(copy.stored_solution(), original.stored_solution());
    assert_eq!(View::new(&copy).to_text(), text);
    let twice = read_all(&format!("{text}\n\n{text}\n"));
    assert_eq!(twice, [Ok(copy.clone()), Ok(copy)], "{text}");
}

#[test]
fn random_puzzles_of_every_shape_come_back() {
    let mut rng = Rand32::new(30);
    for (rows, columns) in [
        (2, 2),
        (3, 2),
        (2, 3),
        (1, 5),
        (6, 1),
        (1, 9),
        (3, 3),
        (3, 4),
        (4, 4),
    ] {
        for percent in [0, 30, 100] {
            let shape = Shape::new(rows, columns).unwrap();
            let mut original = random_puzzle(&mut rng, shape, percent);
            assert_round_trip(&original);
            for kind in 0..KINDS {
                original
                    .add_rule(random_rule(&mut rng, shape, kind))
                    .unwrap();
            }
            original.restrict(Cell::new(0, 0), []).unwrap();
            assert_round_trip(&original);
        }
    }
}

#[test]
fn every_sort_of_board_comes_back() -> Result<(), Error> {
    let mut rng = Rand32::new(31);
    let samurai = Board::named("samurai").unwrap();
    for board in [
        Board::new(1, 1, 1..=1)?,
        Board::new(3, 3, 1..=3)?,
        Board::new(4, 6, 1..=6)?.with_boxes(2, 3)?,
        Board::new(4, 6, 1..=12)?,
        Board::new(9, 9, 0..=8)?.with_boxes(3, 3)?,
        Board::new(16, 16, 0..=15)?,
        Board::free(9, 9, 1..=9)?,
        Board::free(4, 4, 1..=2)?.with_boxes(1, 2)?,
        Board::from(Shape::new(2, 2)?).with_gaps(&cells("r2c1 r2c2 r2c3 r2c4 r1c1"))?,
        Board::from(Shape::new(4, 1)?).with_gaps(&cells("r2c2"))?,
        Board::from(Shape::CLASSIC)
            .with_layer("z", 2, 3, 2)?
            .with_layer("B", 1, 12, 9)?,
        Board::overlapping(Shape::new(1, 5)?, &cells("r1c1 r2c3"))?,
        Board::overlapping(Shape::new(2, 3)?, &cells("r1c1 r5c4"))?,
        Board::named("butterfly").unwrap(),
        samurai.clone(),
        samurai
            .with_layer("a", 2, 2, 2)?
            .with_gaps(&cells("r8c8 a:r1c2"))?,
    ] {
        let mut original = Puzzle::new(board.clone());
        assert_round_trip(&original);
        let mut solution = original.givens().clone();
        for cell in board.cells() {
            let digit = 1 + below(&mut rng, board.values_at(cell).len()) as u16;
            solution.set(cell, digit)?;
            match below(&mut rng, 4) {
                0 => original.set_given(cell, digit)?,
                1 => original.restrict(cell, [1, digit])?,
                _ => {}
            }
        }
        original.set_stored_solution(Some(solution))?;
        original.set_regions(&[vec![board.cells().next().unwrap()]])?;
        assert_round_trip(&original);
    }
    Ok(())
}

#[test]
fn words_are_kept_as_they_are_written() {
    for words in [
        "Café – 5·3 “left”… １２ 数独 🧩",
        "Killer #12; or not",
        "\"Quoted\"",
        "\" padded \"",
        "  two\n\nparagraphs\r\n",
        "\u{1b}[31mred\u{9b}",
        "board 4x4",
    ] {
        let mut original = puzzle("board 4x4");
        for key in ["title", "author", "ruleset", "successMessage"] {
            original.set_about(key, words).unwrap();
        }
        assert_round_trip(&original);
        let view = View::new(&original);
        assert!(!view.to_text().contains(['\u{1b}', '\u{9b}', '\r']));
        assert_eq!(view.to_iss().unwrap().parse(), Ok(original.clone()));
        assert_eq!(view.to_fpuzzles().unwrap().parse(), Ok(original.clone()));
    }
    assert_eq!(
        puzzle("title Killer #12\nboard 4x4")
            .about("title")
            .unwrap(),
        "Killer #12"
    );
}

#[test]
fn what_people_type_means_the_rule() {
    let (one, two, three) = (Cell::new(0, 0), Cell::new(0, 1), Cell::new(0, 2));
    let product = Rule::ArithmeticCage {
        cells: vec![one, two],
        operator: Some(Operator::Multiply),
        target: 12,
    };
    for (lines, rules) in [
        (
            &["killer 10 R1C1, R1C2", "Cage 10 r1c1 r1c2  # sure"][..],
            vec![Rule::Cage {
                cells: vec![one, two],
                sum: Some(10),
            }],
        ),
        (
            &["anti-knight", "AntiKnight", "Anti knight", "anti_knight"],
            vec![Rule::AntiKnight],
        ),
        (
            &["white dot r1c1 r1c2", "difference 1 r1c1 r1c2"],
            vec![Rule::Difference([one, two], 1)],
        ),
        (
            &[
                "cage 12x r1c1 r1c2",
                "kenken 12 × r1c1 r1c2",
                "arithmetic-cage 12 2 r1c1 r1c2",
            ],
            vec![product],
        ),
        (
            &["odd r1c1 r1c2", "odd r1c1; odd r1c2"],
            vec![Rule::Odd(one), Rule::Odd(two)],
        ),
        (
            &["sandwich 5 r1c3", "sandwich 5 r1c3 down"],
            vec![Rule::Sandwich(Edge::Top(2), 5)],
        ),
        (
            &["arrow r1c1 r1c2 r1c3", "arrow r1c1 | r1c2 r1c3"],
            vec![Rule::Arrow {
                circle: vec![one],
                shaft: vec![two, three],
            }],
        ),
        (
            &["count [1 3] 0 r1c1", "count 2 1 3 0 r1c1"],
            vec![Rule::Count {
                cells: vec![one],
                digits: vec![1, 3],
                counts: vec![0],
            }],
        ),
        (
            &[
                "any-of\n odd r1c1\n even r1c2\nend",
                "any-of 2\nodd r1c1\neven r1c2",
            ],
            vec![Rule::AnyOf(vec![Rule::Odd(one), Rule::Even(two)])],
        ),
    ] {
        for line in lines {
            assert_eq!(puzzle(line).rules(), rules, "{line}");
        }
    }
    let count = |text| Solver::new().count(&puzzle(text), 1000).unwrap();
    assert_eq!(count("board 4x4\ncage 3 r1c1 r1c2"), Count::Exactly(48));
}

#[test]
fn a_wrong_line_gets_its_place_and_the_right_form() {
    for (line, message) in [
        (
            "thermometre r1c1 r1c2",
            "the nearest is thermometer, as in `thermometer r1c1 r1c2 r1c3`",
        ),
        ("anti-knigt", "the nearest is anti-knight"),
        (
            "whispers r1c1 r1c2",
            "write it as in `whispers 5 r1c1 r1c2 r1c3`",
        ),
        ("cage 1 2 r1c1 r1c2", "write it as in `cage 10 r1c1 r1c2`"),
        ("cage 10 r1c1 r1c", "\"r1c\" is no number, nor a cell"),
        ("cage 10 r1c1 r10c1", "r10c1 is outside the 9x9 grid"),
        ("sandwich 5 r1c1", "write it as in `sandwich 10 r1c3 down`"),
        ("given 10 r1c1", "cannot hold 10"),
        ("any-of; odd r1c1", "have no end"),
        (&"all-of; ".repeat(40), "limit of 32"),
    ] {
        for before in ["board 9x9", CLASSIC] {
            let error = format!("{before}\n{line}")
                .parse::<Puzzle>()
                .unwrap_err()
                .to_string();
            assert!(
                error.starts_with("line 2, column") && error.contains(message),
                "{error}"
            );
        }
    }
    for (text, message) in [
        ("board 4x4\nhorse", "line 2, column 1: \"horse\" is no rule"),
        ("board 4x4\ncage 10", "line 2, column 1: cage:"),
        (
            "board 3x3\n1 . .\n. .\n. . .",
            "line 3, column 1: this row has 2 cells, not 3",
        ),
        ("board 3x3\n1 . .\n. . .", "this grid has 2 rows, not 3"),
        (
            &format!("board 4x4\n{CLASSIC}"),
            "this board is 4x4, but its grid is 9x9",
        ),
        (
            &format!("board 4x4\n{}", "anti-king\n".repeat(1001)),
            "limit of 1,000",
        ),
        (
            &format!("board 4x4\n{}", "odd r1c1\n".repeat(500_001)),
            "limit of 500,000",
        ),
    ] {
        let error = text.parse::<Puzzle>().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn lines_belong_to_the_grid_that_they_stand_beside() {
    let board = View::new(&puzzle(CLASSIC)).to_board();
    let csv = CLASSIC
        .as_bytes()
        .chunks(9)
        .map(|row| Vec::from_iter(row.iter().map(|&cell| char::from(cell).to_string())).join(","));
    let link = View::new(&puzzle(CLASSIC)).to_fpuzzles().unwrap();
    let mut expected = puzzle(CLASSIC);
    expected.add_rule(Rule::AntiKing).unwrap();
    for grid in [CLASSIC, &board, &Vec::from_iter(csv).join("\n"), &link] {
        for text in [
            format!("{grid}\nanti-king"),
            format!("{grid}\n\nanti-king\n"),
            format!("anti-king\n{grid}"),
        ] {
            assert_eq!(puzzle(&text), expected, "{text}");
        }
        assert_eq!(rule_counts(&format!("{grid}\n\nanti-king\n{grid}")), [0, 1]);
        assert_eq!(rule_counts(&format!("{grid}\nanti-king\n\n{grid}")), [1, 0]);
    }
    for grid in [CLASSIC, &board] {
        assert_eq!(puzzle(&format!("board 9x9\n{grid}\nanti-king")), expected);
        assert_eq!(
            rule_counts(&format!("anti-king\n{grid}\nodd r1c1; odd r1c2\n{grid}")),
            [1, 2]
        );
        assert_eq!(
            rule_counts(&format!("{grid}\nanti-king\n{grid}\nodd r1c1; odd r1c2")),
            [1, 2]
        );
        assert_eq!(
            rule_counts(&format!("{grid}\n# parked: thermo r1c1 r1c2\nanti-king")),
            [1]
        );
    }
    // These are titles.
    assert_eq!(
        rule_counts(&format!(
            "Killer 12\n{CLASSIC}\n\nTable 3\n{CLASSIC}\n\nX\n{CLASSIC}"
        )),
        [0, 0, 0]
    );
}

#[test]
fn a_wrong_puzzle_spares_its_neighbours() {
    let results =
        read_all("board 4x4\nodd r1c1\n\ntitle B\nboard 4x4\nthermo r9c9 r1c1\n\nboard 6x6\n");
    let sizes = Vec::from_iter(
        results
            .iter()
            .map(|read| read.as_ref().map(|own| own.board().size()).ok()),
    );
    assert_eq!(sizes, [Some(4), None, Some(6)]);
}

#[cfg(feature = "cli")]
mod program {
    use sudoku_sat::RuleKind;

    use crate::program::run;

    #[test]
    fn what_is_printed_into_a_pipe_reads_back_as_the_same_puzzle() {
        for flags in [
            "--box 3x2",
            "--box 1x6",
            "--size 4",
            "--size 16",
            "--kind kenken --size 5",
            "--kind futoshiki --size 3",
            "--kind killer --box 3x2",
            "--kind jigsaw --size 6",
            "--kind diagonal --size 4",
        ] {
            let count = if flags == "--size 16" { "1" } else { "16" };
            let mut arguments = vec!["generate", "--seed", "1", "--count", count];
            arguments.extend(flags.split(' '));
            let piped = run(&arguments, "").out;
            let texts = |input: &str| {
                Vec::from_iter(
                    run(&["convert", "--format", "json"], input)
                        .json()
                        .iter()
                        .map(|record| record["text"].clone()),
                )
            };
            arguments.extend(["--format", "json"]);
            let generated = run(&arguments, "");
            let unsolved = |text: &serde_json::Value| {
                Vec::from_iter(
                    text.as_str()
                        .unwrap()
                        .lines()
                        .filter(|line| !line.starts_with("solution"))
                        .map(String::from),
                )
            };
            let expected = Vec::from_iter(
                generated
                    .json()
                    .iter()
                    .map(|record| unsolved(&record["text"])),
            );
            for input in [&piped, &run(&["convert"], &piped).out, &generated.out] {
                assert_eq!(
                    Vec::from_iter(texts(input).iter().map(unsolved)),
                    expected,
                    "{flags}"
                );
            }
        }
    }

    #[test]
    fn rules_are_listed_and_added() {
        let listing = run(&["rules"], "").out;
        for kind in RuleKind::all() {
            assert!(
                listing
                    .lines()
                    .any(|line| line.starts_with(&kind.example())),
                "{}",
                kind.name()
            );
        }
        assert!(listing.contains("Digits rise along a thermometer"));
        let counted = run(
            &["count", "--rules", "cage 3 r1c1 r1c2; .~R1C1_1"],
            "................",
        );
        assert_eq!(counted.out, "24\n");
        let wrong = run(
            &["count", "--rules", "odd r1c1; thermometre r1c1 r1c2"],
            "................",
        );
        assert!(
            wrong.status == 2 && wrong.err.contains("column 11"),
            "{}",
            wrong.err
        );
    }
}
