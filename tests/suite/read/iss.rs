//! The notation of the Interactive Sudoku Solver: what its items mean, and where a puzzle ends.

use std::collections::BTreeSet;
use std::io::{BufReader, ErrorKind, Read};
use std::time::Duration;

use sudoku_sat::{Count, Puzzle, Reader, Solver, Verdict};

use crate::common::public_sets;

fn parse(text: &str) -> Puzzle {
    text.parse()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The values of each solution, row by row.
fn solutions(text: &str) -> BTreeSet<Vec<u16>> {
    let puzzle = parse(text);
    let values = |grid: sudoku_sat::Grid| {
        grid.digits()
            .iter()
            .map(|&digit| puzzle.board().value_of(digit))
            .collect()
    };
    Solver::new()
        .solutions(&puzzle)
        .unwrap()
        .map(|grid| values(grid.unwrap()))
        .collect()
}

type Definition = fn(&[u16]) -> bool;

fn assert_meanings(board: &str, meanings: &[(&str, Definition)]) {
    let all = solutions(board);
    for (items, holds) in meanings {
        let items = items.replace('@', "~R1C1~R1C2~R1C3~R1C4");
        let wanted = BTreeSet::from_iter(all.iter().filter(|values| holds(values)).cloned());
        assert!(
            solutions(&format!("{board}{items}")) == wanted,
            "{board}{items}"
        );
    }
}

fn times(values: &[u16], value: u16) -> u16 {
    values.iter().filter(|&&other| other == value).count() as u16
}

fn differ(values: &[u16]) -> bool {
    values.iter().all(|&value| times(values, value) == 1)
}

fn sum(values: &[u16]) -> u16 {
    values.iter().sum()
}

fn has_runs(values: &[u16], total: u16) -> bool {
    (1..=values.len()).any(|end| {
        sum(&values[..end]) == total && (end == values.len() || has_runs(&values[end..], total))
    })
}

#[test]
fn rules_on_listed_cells_mean_what_they_say() {
    let meanings: &[(&str, Definition)] = &[
        (".Cage~7~R1C1~R1C2~R1C1", |v| {
            v[0] != v[1] && 2 * v[0] + v[1] == 7
        }),
        (".Sum~-1_=_2_-3~R1C1~R1C2", |v| 2 * v[0] + 1 == 3 * v[1]),
        (".EqualSum~R1C1~R1C2~-~R1C3~-~R1C4", |v| {
            v[0] + v[1] == v[2] && v[2] == v[3]
        }),
        (".SameValues~2@", |v| {
            v[..2] == v[2..] || v[..2] == [v[3], v[2]]
        }),
        (".Regex~LiooMTJ8MjQpLio=@", |v| {
            v.windows(2).any(|pair| matches!(pair, [1, 2] | [2, 4]))
        }),
        (".SameValues~4@", |v| times(v, v[0]) == 4),
        (".ContainAtLeast~1_3_1@", |v| {
            times(v, 1) >= 2 && times(v, 3) >= 1
        }),
        (".ContainExact~1_3@", |v| {
            times(v, 1) == 1 && times(v, 3) == 1
        }),
        (".LookAndSay~2304@", |v| {
            times(v, 3) == 2 && times(v, 4) == 0
        }),
        (".CountingCircles@", |v| {
            v.iter().all(|&value| times(v, value) == value)
        }),
        (".GreaterThan~R1C2~R1C1~R1C3", |v| {
            v[1] > v[0] && v[1] > v[2]
        }),
        (".Modular~2@", |v| {
            v.windows(2).all(|pair| sum(pair) % 2 == 1)
        }),
        (".Lockout~1~R1C1~R1C2~R1C3", |v| {
            v[0] != v[2] && (v[1] < v[0].min(v[2]) || v[1] > v[0].max(v[2]))
        }),
        (".SumLine~4@", |v| has_runs(v, 4)),
        (".SumLine~5@~LOOP", |v| {
            (0..4).any(|start| has_runs(&[&v[start..], &v[..start]].concat(), 5))
        }),
        (".ValueIndexing@", |v| {
            (v[1] == 1 && v[2] == v[0]) || (v[1] == 2 && v[3] == v[0])
        }),
        (".RellikCage~5~R1C1~R1C2~R1C3", |v| {
            let sums = [
                v[0],
                v[1],
                v[2],
                v[0] + v[1],
                v[0] + v[2],
                v[1] + v[2],
                sum(&v[..3]),
            ];
            differ(&v[..3]) && !sums.contains(&5)
        }),
        (".Lunchbox~3@", |v| {
            let crusts = [v.iter().min(), v.iter().max()];
            differ(v)
                && v.split(|value| crusts.contains(&Some(value)))
                    .nth(1)
                    .map(sum)
                    == Some(3)
        }),
        (".HiddenSkyscraper~R1~2", |v| {
            v.windows(2)
                .find(|pair| pair[1] < pair[0])
                .is_some_and(|pair| pair[1] == 2)
        }),
        (".AntiConsecutive.BlackDot~R1C1~R1C2", |v| {
            (v[0] == 2 * v[1] || v[1] == 2 * v[0])
                && v.windows(2).all(|pair| pair[0].abs_diff(pair[1]) != 1)
        }),
        (".AntiTaxicab", |v| {
            (0..4).all(|at| v[at] == 0 || v.get(at + usize::from(v[at])) != Some(&v[at]))
        }),
        (".Or.~R1C1_1~R1C2_2.Replicate~G.~R1C1_3_4.End.End", |v| {
            v[..2] == [1, 2] || v[1..3].iter().all(|value| [3, 4].contains(value))
        }),
    ];
    assert_meanings(".Shape~1x4~5~Raw", meanings);
    assert_meanings(".Shape~1x4~0-4~Raw", meanings);
    assert_meanings(
        ".Shape~1x2~5~Raw",
        &[(".EqualityCage~R1C1~R1C2", |v| {
            matches!(v, [1, 4] | [4, 1] | [2, 5] | [5, 2])
        })],
    );
}

/// The rows and columns of a 4x4, read both ways. The first row comes first.
fn numbers(values: &[u16]) -> Vec<Vec<u16>> {
    let mut lines = Vec::from_iter(values.chunks(4).map(<[u16]>::to_vec));
    lines.extend((0..4).map(|column| values[column..].iter().step_by(4).copied().collect()));
    let reversed = Vec::from_iter(
        lines
            .iter()
            .map(|line| line.iter().rev().copied().collect()),
    );
    [lines, reversed].concat()
}

/// Of the first row: its rank, and how many other lines tie with it.
fn rank(values: &[u16]) -> (usize, usize) {
    let lines = numbers(values);
    let smaller = lines.iter().filter(|line| **line < lines[0]).count();
    (
        smaller + 1,
        lines[1..].iter().filter(|line| **line == lines[0]).count(),
    )
}

#[test]
fn rules_on_the_grid_mean_what_they_say() {
    assert_meanings(
        ".Shape~4x4",
        &[
            (".FullRank~R1~5~", |v| rank(v) == (5, 0)),
            (".FullRank~R1~9~.FullRank~R1~7~", |v| rank(v) == (7, 0)),
            (".FullRank~R1~6~.FullRankTies~any", |v| rank(v).0 == 6),
            (".FullRankTies~none", |v| {
                BTreeSet::from_iter(numbers(v)).len() == 16
            }),
            (".LittleKiller~4~R1C3", |v| v[2] + v[5] + v[8] == 4),
        ],
    );
    assert_meanings(
        ".Shape~2x2~4~Raw",
        &[(".GlobalMod", |v| {
            BTreeSet::from_iter(v.iter().map(|value| value % 3)).len() == 3
        })],
    );
    assert_meanings(
        ".Shape~2x1~9~Raw",
        &[(".DutchFlatmates", |v| {
            (v[0] != 5 || v[1] == 9) && (v[1] != 5 || v[0] == 1)
        })],
    );
    assert_meanings(
        ".Shape~2x2~3",
        &[(".RegionSameValues", |v| v[0] == v[3] && v[1] == v[2])],
    );
}

#[test]
fn a_wrong_item_is_an_error_at_its_place() {
    let replicas = format!(
        "{}.~R1C1_1{}",
        ".Replicate~______".repeat(9),
        ".End".repeat(9)
    );
    for (items, fault) in [
        (".Thermometer~R1C1~R1C2", "the nearest is Thermo"),
        (".AntiKnigt", "the nearest is AntiKnight"),
        (".Cage~x~R1C1", "not a number"),
        (".Cage~3~R1C1~R7C1", "not on the board"),
        (".~R1C1_7", "cannot hold 7"),
        (".Or.~R1C1_1", "has no End"),
        (".Or.AntiKing.End", "cannot stand inside"),
        (".Shape~4x4", "has a Shape already"),
        (".NFA~T~R1C1", "cut short"),
        (&".And".repeat(100), "limit"),
        (&replicas, "limit"),
    ] {
        let error = format!(".Shape~6x6\n# a comment\n{items}")
            .parse::<Puzzle>()
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("line 3, column") && error.contains(fault),
            "{error}"
        );
    }
}

#[test]
fn an_ignored_rule_makes_no_alternative_stricter() {
    let text = ".Shape~4x4.Or.Fog~R1C1.~R1C1_1.End";
    let entry = Reader::new(text.as_bytes())
        .with_unknown_rules_ignored()
        .next()
        .unwrap()
        .unwrap();
    assert!(entry.notes()[0].contains("Fog"));
    assert_eq!(
        Solver::new().count(entry.puzzle(), 300).unwrap(),
        Count::Exactly(288)
    );
}

/// A slow writer: it pauses twice after each byte.
struct Pipe<'a>(&'a [u8], usize);

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.1 += 1;
        match self.1 % 3 {
            0 => self.0.read(&mut buffer[..1]),
            _ => Err(ErrorKind::WouldBlock.into()),
        }
    }
}

#[test]
fn a_puzzle_goes_on_until_the_next_shape_or_link() {
    let text = "# One\n.Shape~4x4\n\n# A cage.\n.Cage~3~R1\n  C1~R1C2\n\n# Two\n.Shape~6x6\n.AntiKing\n\
                https://example.org/Interactive-Sudoku-Solver/?q=.Shape%7E4x4.~R1C1_2\n";
    let wanted = [
        ".Shape~4x4.Cage~3~R1C1~R1C2",
        ".Shape~6x6.AntiKing",
        ".~R1C1_2.Shape~4x4",
    ]
    .map(parse);
    let is_pause =
        |result: &Result<_, sudoku_sat::Error>| matches!(result, Err(sudoku_sat::Error::Io { .. }));
    let reader = Reader::new(BufReader::new(Pipe(text.as_bytes(), 0)));
    let found = reader
        .filter(|result| !is_pause(result))
        .map(|entry| entry.unwrap().into_puzzle());
    assert_eq!(Vec::from_iter(found), wanted);
    for sample in [
        include_str!("../../data/iss/named.iss"),
        include_str!("../../data/iss/general.iss"),
    ] {
        assert_eq!(
            parse(sample).rules().len(),
            if sample.contains("Var") { 4 } else { 5 }
        );
    }
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_iss_puzzles_get_their_verdicts() {
    const LONGEST_MILLISECONDS: f64 = 100.0;
    // Listed as unique, but its Rellik cage of 5 may also hold 3, 4, 6 and 7. ISS seems to prune
    // such a cage as if the values started at 1.
    const MISJUDGED: &str = "0-indexed-sums-and-indexing";
    let folder = public_sets().join("iss");
    let mut solver = Solver::new().with_time_limit(Duration::from_secs(600));
    for row in std::fs::read_to_string(folder.join("index.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let [name, wanted, time, _, solution, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let puzzle = parse(&std::fs::read_to_string(folder.join(format!("{name}.iss"))).unwrap());
        if wanted == "-" || time.parse::<f64>().unwrap() >= LONGEST_MILLISECONDS {
            continue;
        }
        let wanted = if name == MISJUDGED {
            "multiple"
        } else {
            wanted
        };
        match solver.check(&puzzle).unwrap() {
            Verdict::Unique(grid) => {
                let values = grid
                    .digits()
                    .iter()
                    .map(|&digit| puzzle.board().value_of(digit).to_string());
                assert_eq!(
                    (wanted, solution),
                    ("unique", &*Vec::from_iter(values).join(" ")),
                    "{name}"
                );
            }
            Verdict::Unsolvable(_) => assert_eq!(wanted, "unsolvable", "{name}"),
            _ => assert_eq!(wanted, "multiple", "{name}"),
        }
    }
}
