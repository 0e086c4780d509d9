//! Nothing that could be a rule or a puzzle is passed over in silence.

use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use oorandom::Rand32;
use sudoku_sat::{Cell, Entry, Error, Puzzle, Reader, Rule, Shape, Solver, Verdict, View};

use crate::common::*;

const REGIONS: &str =
    "111222333111522333441552336411552636444522666477555666478888899478788999777789999";
const CAGES: &str =
    "aabccdddeafbcgggeeffbhiijjklmmhniokkllmhnpoqqrssstpouvrrwttpxuvywwtzAxuvyywBzAxCC";

fn entries(bytes: &[u8]) -> Vec<Result<Entry, Error>> {
    Reader::new(bytes).with_look_ahead().collect()
}

fn only(text: &str) -> Puzzle {
    text.parse()
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn block(cells: &str, between: &str) -> String {
    let cells: Vec<String> = cells.chars().map(String::from).collect();
    cells
        .chunks(9)
        .map(|row| row.join(between) + "\n")
        .collect()
}

fn groups(labels: &str) -> Vec<(char, Vec<Cell>)> {
    let mut groups: Vec<(char, Vec<Cell>)> = Vec::new();
    for (cell, label) in Shape::CLASSIC.cells().zip(labels.chars()) {
        match groups.iter_mut().find(|(known, _)| *known == label) {
            Some((_, cells)) => cells.push(cell),
            None => groups.push((label, vec![cell])),
        }
    }
    groups
}

/// Each cage of [`CAGES`] on a line of its own.
fn cage_lines(line: impl Fn(char, u32, &[Cell]) -> String) -> String {
    let solution = puzzle(CLASSIC_SOLUTION);
    let sum = |cells: &[Cell]| {
        cells
            .iter()
            .map(|&cell| u32::from(solution.givens().get(cell).unwrap()))
            .sum()
    };
    groups(CAGES)
        .iter()
        .map(|(label, cells)| line(*label, sum(cells), cells) + "\n")
        .collect()
}

fn names(cells: &[Cell]) -> String {
    Vec::from_iter(cells.iter().map(Cell::to_string)).join(" ")
}

fn pairs(cells: &[Cell], first: usize) -> String {
    let pair = |cell: &Cell| format!("({}, {})", cell.row() + first, cell.column() + first);
    Vec::from_iter(cells.iter().map(pair)).join(" ")
}

/// Each sample's path, what is wanted of it, and the words of which a refusal must have one.
fn samples() -> Vec<(PathBuf, String, Vec<String>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/layouts");
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let sample = |row: &str| {
        let fields = Vec::from_iter(row.split('\t'));
        (
            folder.join(fields[0]),
            fields[1].into(),
            fields[2].split('|').map(str::to_lowercase).collect(),
        )
    };
    index.lines().skip(1).map(sample).collect()
}

fn stored(sample: &Path, extension: &str) -> Option<Vec<Puzzle>> {
    let text = std::fs::read_to_string(format!("{}.{extension}", sample.display())).ok()?;
    Some(text.lines().map(puzzle).collect())
}

#[test]
fn each_sample_is_read_or_refused_by_name() {
    for (path, want, names) in samples() {
        let read: Result<Vec<Entry>, Error> = entries(&std::fs::read(&path).unwrap())
            .into_iter()
            .collect();
        match read {
            Err(error) => {
                let message = error.to_string().to_lowercase();
                assert!(want == "refuse" || want == "either", "{path:?}: {error}");
                assert!(
                    names.iter().any(|name| message.contains(name)),
                    "{path:?}: {error}"
                );
            }
            Ok(entries) => {
                let givens = entries
                    .iter()
                    .map(|entry| Puzzle::from(entry.puzzle().givens().clone()));
                assert_eq!(
                    Some(givens.collect()),
                    stored(&path, "expected"),
                    "{path:?}"
                );
                for (entry, solution) in entries
                    .iter()
                    .zip(stored(&path, "solution").unwrap_or_default())
                {
                    let verdict = Solver::new().check(entry.puzzle());
                    assert_eq!(
                        verdict,
                        Ok(Verdict::Unique(solution.givens().clone())),
                        "{path:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_map_of_regions_is_found_wherever_it_stands() {
    let mut jigsaw = puzzle(CLASSIC);
    jigsaw
        .set_regions(&Vec::from_iter(
            groups(REGIONS).into_iter().map(|(_, cells)| cells),
        ))
        .unwrap();
    let shifted = |by: i8| {
        String::from_iter(
            REGIONS
                .bytes()
                .map(|label| char::from(label.wrapping_add_signed(by))),
        )
    };
    for map in [REGIONS.into(), shifted(-1), shifted(16), shifted(48)] {
        let beside = |left: &str, right: &str, between: &str| -> String {
            let (left, right) = (block(left, between), block(right, between));
            left.lines()
                .zip(right.lines())
                .map(|(left, right)| format!("{left}   {right}\n"))
                .collect()
        };
        for text in [
            format!("{CLASSIC}\n{map}"),
            format!("{map}\n{CLASSIC}"),
            format!("{CLASSIC} {map}"),
            format!("puzzle,regions,solution\n{CLASSIC},{map},{CLASSIC_SOLUTION}"),
            format!("{}\nRegions:\n{}", block(CLASSIC, ""), block(&map, "")),
            format!("{}\n{}", block(&map, " "), block(CLASSIC, " ")),
            format!("{}{}", block(CLASSIC, ","), block(&map, ",")),
            beside(CLASSIC, &map, ""),
            beside(&map, CLASSIC, " "),
        ] {
            assert_eq!(only(&text), jigsaw, "{text}");
        }
        for pack in [format!("{CLASSIC}\n{map}\n"), format!("{map}\n{CLASSIC}\n")] {
            let read = entries(pack.repeat(3).as_bytes());
            assert_eq!(
                Vec::from_iter(read.into_iter().map(|entry| entry.unwrap().into_puzzle())),
                vec![jigsaw.clone(); 3]
            );
        }
    }
}

#[test]
fn cages_are_read_in_each_notation() {
    let sums = cage_lines(|label, sum, _| format!("{label} = {sum}"));
    let killer = only(&format!("{CLASSIC}\n{}{sums}", block(CAGES, "")));
    assert_eq!(killer.rules().len(), groups(CAGES).len());
    assert_eq!(
        killer.rules()[0],
        Rule::Cage {
            cells: Cell::parse_list("r1c1 r1c2 r2c1").unwrap(),
            sum: Some(14)
        }
    );
    for cages in [
        format!("{}\n{sums}", block(CAGES, " ")),
        format!("{CAGES}\n{}", sums.replace('\n', ", ")),
        cage_lines(|_, sum, cells| format!("{sum}: {}", names(cells))),
        cage_lines(|_, sum, cells| {
            format!(
                "Cage {sum} = {}",
                names(cells).to_uppercase().replace(' ', ",")
            )
        }),
        cage_lines(|_, sum, cells| format!("{sum}: {}", pairs(cells, 0))),
        cage_lines(|_, sum, cells| format!("{} = {sum}", pairs(cells, 1))),
    ] {
        assert_eq!(only(&format!("{CLASSIC}\n\n{cages}")), killer, "{cages}");
        assert_eq!(
            only(&format!("{cages}\n{}", block(CLASSIC, " "))),
            killer,
            "{cages}"
        );
        assert_eq!(only(&cages).rules(), killer.rules(), "{cages}");
    }
}

#[test]
fn what_is_in_doubt_is_an_error_in_place_of_the_puzzle() {
    for (rest, words) in [
        (
            "9: (1,2) (2,2)",
            "line 2, column 1: nothing shows whether these cages count their cells from 0 or from 1",
        ),
        (
            "thermo: r1c3 r1c4 r2c4",
            "line 2, column 1: this looks like a list of cells",
        ),
        ("Arrow R1C3-R1C4-R2C4", "may be a rule"),
        ("m <- matrix(x, 9, 9)", "column by column"),
        (CAGES, "no sum such as a=15"),
        (&REGIONS.replacen('2', "1", 1), "it has 10 cells, not 9"),
        ("a=3 b=4 c=5 d=6", "no map has the label \"a\""),
    ] {
        let read = entries(format!("{CLASSIC}\n{rest}").as_bytes());
        let [Err(error)] = &read[..] else {
            panic!("{read:?}")
        };
        assert!(error.to_string().contains(words), "{error}");
    }
    let text = format!("{CLASSIC}\nthermo: r1c3 r1c4 r2c4");
    let entry = Reader::new(text.as_bytes())
        .with_unknown_rules_ignored()
        .next()
        .unwrap()
        .unwrap();
    assert!(entry.notes()[0].contains("a list of cells") && *entry.puzzle() == puzzle(CLASSIC));
}

#[test]
fn solutions_and_remarks_are_harmless() {
    for rest in [
        format!("Solution:\n{}", block(CLASSIC_SOLUTION, " ")),
        "Naked Single: r5c5=5\nX-Wing: r1c3,r7c6<>3".into(),
        "multiple because two solutions differ in r3c1, r3c3, r4c1 and r4c3".into(),
        "n=9".into(),
    ] {
        assert_eq!(only(&format!("{CLASSIC}\n{rest}")), puzzle(CLASSIC));
    }
}

#[test]
fn regions_that_arrive_after_the_answer_are_an_error_unless_the_reader_looks_ahead() {
    let (first, second) = (format!("{CLASSIC}\n"), format!("{REGIONS}\n"));
    let in_two_parts = || BufReader::new(first.as_bytes().chain(second.as_bytes()));
    let read = Vec::from_iter(Reader::new(in_two_parts()));
    assert!(
        matches!(&read[..], [Ok(_), Err(Error::Parse { line: 2, .. })]),
        "{read:?}"
    );
    let read = Vec::from_iter(Reader::new(in_two_parts()).with_look_ahead());
    assert!(
        matches!(&read[..], [Ok(entry)] if entry.puzzle().is_variant()),
        "{read:?}"
    );
}

#[test]
fn nothing_appended_to_a_valid_input_goes_unnoticed() {
    let mut rng = Rand32::new(10);
    let classic = puzzle(CLASSIC);
    let view = View::new(&classic);
    let mut inputs = vec![
        view.to_line(),
        view.to_board(),
        view.to_link(),
        block(CLASSIC, ","),
    ];
    inputs.extend(
        samples()
            .iter()
            .filter_map(|(path, ..)| std::fs::read_to_string(path).ok()),
    );
    inputs.retain(|input| entries(input.as_bytes()).iter().all(Result::is_ok));
    assert!(inputs.len() > 30);
    for input in &inputs {
        for round in 0..12 {
            let between = ["", " ", ","][below(&mut rng, 3)];
            let mut damaged = HARD.lines().nth(below(&mut rng, 100)).unwrap().to_owned();
            let addition = match round % 6 {
                0 => cage_lines(|_, sum, cells| format!("{sum}: {}", names(cells))),
                1 => block(CAGES, between) + &cage_lines(|label, sum, _| format!("{label}={sum}")),
                2 => REGIONS.into(),
                3 => block(REGIONS, between),
                kind => {
                    damaged.remove(below(&mut rng, 81));
                    if kind == 4 {
                        damaged
                    } else {
                        block(&damaged, between)
                    }
                }
            };
            let text = format!(
                "{}\n{}{addition}",
                input.trim_end_matches('\n'),
                "\n".repeat(round / 6)
            );
            assert_ne!(
                entries(text.as_bytes()),
                entries(input.as_bytes()),
                "{text}"
            );
        }
    }
}

#[test]
fn regions_that_show_only_in_the_weight_of_borders_are_not_dropped() {
    let boxes = "111222333".repeat(9);
    for (map, is_jigsaw) in [(REGIONS, true), (&boxes, false)] {
        let mut board = String::new();
        let mut table = String::from("<table>");
        for (index, digit) in CLASSIC.chars().enumerate() {
            let is_wall = index % 9 == 0 || map.as_bytes()[index] != map.as_bytes()[index - 1];
            let (stroke, style) = if is_wall {
                ('┃', "border-left: 3px")
            } else {
                ('│', "")
            };
            board += &format!(
                "{stroke} {digit} {}",
                if index % 9 == 8 { "┃\n" } else { "" }
            );
            table += &format!(
                "{}<td style='{style}'>{digit}",
                if index % 9 == 0 { "\n<tr>" } else { "" }
            );
        }
        for text in [board, table + "</table>"] {
            match text.parse::<Puzzle>() {
                Ok(read) => assert!(!is_jigsaw && read == puzzle(CLASSIC), "{text}"),
                Err(error) => assert!(
                    is_jigsaw && error.to_string().contains("regions"),
                    "{error}"
                ),
            }
        }
    }
}

#[test]
fn a_rule_in_a_column_or_an_attribute_is_not_dropped() {
    let refusals = |text: &str| Vec::from_iter(entries(text.as_bytes()).iter().map(Result::is_err));
    for (name, value, is_rule) in [
        ("killer", "3:0 1;15:2 3 4", true),
        ("antiknight", "true", true),
        ("anti_king", "1", true),
        ("non_consecutive", "Yes", true),
        ("is_diagonal", "TRUE", true),
        ("variant", "diagonal", true),
        ("type", "Killer Sudoku", true),
        ("type", "jigsaw", true),
        ("antiknight", "false", false),
        ("variant", "classic", false),
        ("type", "9x9", false),
        ("line", "1", false),
        ("diagonal_symmetry", "true", false),
    ] {
        let csv = format!("puzzle,cages,{name}\n{CLASSIC},,{value}\n{CLASSIC},,");
        assert_eq!(refusals(&csv), [is_rule, false], "{csv}");
        let grid = format!("<puzzle>{CLASSIC}</puzzle>");
        for xml in [
            format!("<sudoku {name}='{value}'>{grid}</sudoku>"),
            format!("<sudoku>{grid}<{name}>{value}</{name}></sudoku>"),
            format!("<sudoku><meta {name}='{value}'/>{grid}</sudoku>"),
            format!("<game data='{CLASSIC}' {name}='{value}'/>"),
        ] {
            let pack = format!("<pack>{grid}{xml}{grid}</pack>");
            assert_eq!(refusals(&pack), [false, is_rule, false], "{pack}");
        }
    }
    let pack = format!("<puzzle>{CLASSIC}</puzzle>").repeat(3);
    assert_eq!(
        refusals(&format!("<pack variant='windoku'>{pack}</pack>")),
        [true; 3]
    );
    assert!(only(&format!("puzzle,type,regions\n{CLASSIC},jigsaw,{REGIONS}")).is_variant());
}

#[test]
fn an_r_matrix_is_filled_the_way_that_its_call_says() {
    let call = |rest| format!("m <- matrix(c(1,2,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,4), {rest})");
    for rest in [
        "4, 4, byrow=1",
        "4, 4, TRUE, NULL",
        "nrow=4, 4, T",
        "by = TRUE, 4",
    ] {
        assert_eq!(only(&call(rest)), puzzle("12.............4"), "{rest}");
    }
    for rest in ["4", "4, 4", "4, 4, FALSE", "ncol=4, byrow=0"] {
        assert_eq!(only(&call(rest)), puzzle("1...2..........4"), "{rest}");
    }
    let error = call("4, byrow=flag").parse::<Puzzle>().unwrap_err();
    assert!(error.to_string().contains("byrow"), "{error}");
}
