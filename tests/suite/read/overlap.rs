//! Overlapping grids, in each way of writing them.

use sudoku_sat::{Board, Cell, Puzzle, Reader, Shape, Solver, View};

use super::message;
use crate::program::run;

const GUESSED: [&str; 6] = ["samurai", "sohei", "windmill", "gattai8", "shogun", "sumo"];

/// A solution on the board, with the cells kept for which `keeps` holds of their number.
fn puzzle_on(board: Board, keeps: fn(usize) -> bool) -> Puzzle {
    let mut puzzle = Puzzle::new(board.clone());
    let (rows, columns) = board.boxes().unwrap();
    for (_, cell) in board.cells().enumerate().filter(|&(at, _)| keeps(at)) {
        let shift = cell.row() % rows * columns + cell.row() / rows;
        let digit = (shift + cell.column()) % board.size() + 1;
        puzzle.set_given(cell, digit as u16).unwrap();
    }
    puzzle
}

fn named(name: &str) -> Puzzle {
    puzzle_on(Board::named(name).unwrap(), |at| at % 5 < 2)
}

fn rows(puzzle: &Puzzle, blank: &str, gap: Option<&str>, separator: &str) -> Vec<String> {
    let board = puzzle.board();
    let word = |cell| match puzzle.givens().get(cell) {
        _ if !board.contains(cell) => gap.map(String::from),
        Some(digit) => Some(digit.to_string()),
        None => Some(blank.into()),
    };
    let row = |row| (0..board.columns()).filter_map(move |column| word(Cell::new(row, column)));
    (0..board.rows())
        .map(|at| Vec::from_iter(row(at)).join(separator))
        .collect()
}

fn assert_reads(text: &str, expected: &[&Puzzle]) {
    let entries = Reader::new(text.as_bytes()).with_look_ahead();
    let found: Vec<_> = entries
        .map(|entry| entry.unwrap_or_else(|error| panic!("{error}\n{text}")))
        .collect();
    assert!(
        found
            .iter()
            .map(|entry| entry.puzzle())
            .eq(expected.iter().copied()),
        "{text}"
    );
}

#[test]
fn each_board_is_told_from_its_text() {
    for name in GUESSED {
        let puzzle = named(name);
        let size = format!("{} {}", puzzle.board().rows(), puzzle.board().columns());
        for (blank, gap, separator) in [
            ("-", Some("-"), " "),
            ("0", Some("0"), ""),
            (".", Some(" "), ""),
            (".", Some(" "), " "),
            ("*", None, ""),
            ("0", None, " "),
            ("", Some(""), ","),
            ("0", Some(""), ","),
            (".", Some("x"), ""),
        ] {
            let rows = rows(&puzzle, blank, gap, separator);
            let text = rows.join("\n");
            assert_reads(&text, &[&puzzle]);
            assert_reads(
                &format!("{size}\n{text}\n\nNext\n{text}\n{text}"),
                &[&puzzle; 3],
            );
            assert_reads(&format!("{{\"puzzle\": {text:?}}}"), &[&puzzle]);
            let bands = Vec::from_iter(rows.chunks(3).map(|band| band.join("\n")));
            if gap.is_none() || gap == Some(blank) {
                assert_reads(&bands.join("\n\n"), &[&puzzle]);
            }
            assert_reads(&format!("{rows:?}"), &[&puzzle]);
        }
        for gap in [Some("0"), Some("null"), None] {
            let rows = rows(&puzzle, "0", gap, ",");
            assert_reads(
                &format!("{{\"grid\": [[{}]]}}", rows.join("],[")),
                &[&puzzle],
            );
            assert_reads(&format!("[{}]", rows.join(",")), &[&puzzle]);
        }
        assert_reads(&rows(&puzzle, ".", None, "").concat(), &[&puzzle]);
    }
}

#[test]
fn what_the_program_prints_reads_back() {
    let twins = Board::overlapping(
        Shape::new(2, 2).unwrap(),
        &Cell::parse_list("r1c1 r3c3").unwrap(),
    );
    let mut cases = Vec::from(GUESSED.map(|name| (named(name), Vec::new())));
    cases.push((named("butterfly"), vec!["--grids", "butterfly"]));
    cases.push((
        puzzle_on(twins.unwrap(), |at| at % 5 < 2),
        vec!["--grids", "r1c1,r3c3", "--box", "2x2"],
    ));
    for (puzzle, flags) in cases {
        let with = |flags: &[&str], command, format, input: &str| {
            let result = run(&[&[command, "--format", format], flags].concat(), input);
            assert_eq!(
                result.status, 0,
                "{command} {format}: {}\n{input}",
                result.err
            );
            result.out
        };
        let line = format!("{}\n", View::new(&puzzle).to_line()).repeat(2);
        let solution = Solver::new().solve(&puzzle).unwrap().unwrap().into();
        let solved = format!("{}\n", View::new(&solution).to_line()).repeat(2);
        for format in ["line", "grid", "json"] {
            let needed = if format == "json" { &[][..] } else { &flags };
            for (command, expected) in [("convert", &line), ("solve", &solved)] {
                let printed = with(&flags, command, format, &line);
                assert_eq!(&with(needed, "convert", "line", &printed), expected);
            }
        }
    }
}

#[test]
fn a_generated_samurai_reads_back() {
    let generate = |format| {
        run(
            &[
                "generate",
                "--kind",
                "samurai",
                "--seed",
                "1",
                "--difficulty",
                "easy",
                "-f",
                format,
            ],
            "",
        )
    };
    let line = generate("line");
    assert_eq!(line.err, "");
    let puzzle: Puzzle = line.out.parse().unwrap();
    assert_eq!(Some(puzzle.board()), Board::named("samurai").as_ref());
    assert_reads(
        &(generate("grid").out + &generate("json").out),
        &[&puzzle; 2],
    );
}

#[test]
fn a_step_names_a_grid_by_its_corner() {
    let samurai = include_str!("../../data/kin/samurai-spaces.txt");
    let steps = run(&["explain"], samurai).out;
    assert!(steps.contains(" of the grid at r"), "{steps}");
}

#[test]
fn a_large_sudoku_stays_one() {
    for (box_rows, box_columns) in [(3, 7), (4, 6), (3, 11), (5, 9)] {
        let board = Board::from(Shape::new(box_rows, box_columns).unwrap());
        for keeps in [|at| at % 5 < 2, |at| at < 9, |_| false] {
            let puzzle = puzzle_on(board.clone(), keeps);
            assert_reads(&rows(&puzzle, "0", None, " ").join("\n"), &[&puzzle]);
            assert_reads(&View::new(&puzzle).to_line(), &[&puzzle]);
        }
    }
}

#[test]
fn a_damaged_board_is_never_answered() {
    let puzzle = named("samurai");
    let full = rows(&puzzle, ".", Some("."), "").join("\n");
    let in_gap = format!("{}5{}", &full[..9], &full[10..]);
    let ragged = rows(&puzzle, ".", None, "").join("\n");
    for (text, words) in [
        (&in_gap[..], "-:1:10: r1c10 is a gap"),
        (&ragged[1..], "has 17 cells, but row 1 of the 21x21 board"),
        (&ragged[..ragged.len() - 19], "too few rows"),
        (
            crate::common::CLASSIC,
            "not the 21x21 board of 5 overlapping grids",
        ),
    ] {
        let result = run(&["solve", "--grids", "samurai"], text);
        assert!(
            result.status == 2 && result.err.contains(words),
            "{}",
            result.err
        );
    }
    assert!(message(&ragged[1..]).starts_with("line 1"));
    assert!(run(&["solve"], &in_gap).err.contains("--grids"));
    assert!(
        run(&["solve", "--grids", "r1c1,r2c2"], &full)
            .err
            .contains("corner of a box")
    );
}

#[test]
fn a_doubt_replaces_the_answer_of_every_command_that_solves() {
    let butterfly = rows(&named("butterfly"), ".", None, " ").join("\n");
    for command in ["solve", "check", "count", "candidates", "explain", "rate"] {
        let result = run(&[command, "--format", "json"], &butterfly);
        let record = &result.json()[0];
        assert!(
            result.status == 2 && record["status"] == "invalid",
            "{command}"
        );
        for words in [&record["message"], &record["notes"][0]] {
            assert!(words.as_str().unwrap().contains("--grids butterfly"));
        }
    }
    assert_eq!(run(&["convert"], &butterfly).status, 0);
    let booklet = run(&["convert", "--format", "html"], &butterfly);
    assert!(booklet.status == 2 && booklet.out.contains("--grids butterfly"));
    let unique = run(&["solve"], &format!("A killer\n{}", crate::common::CLASSIC));
    assert!(unique.status == 0 && unique.err.contains("killer"));
}
