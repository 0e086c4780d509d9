//! Sudoku Maker's JSON and links.

mod model;
mod random_constraints;

use oorandom::Rand32;
use serde_json::{Value, json};
use sudoku_sat::{Cell, Entry, Grid, Puzzle, Reader, Rule, Shape, Solver, Verdict, View};

use crate::common::*;
use crate::random_rules::*;
use model::Model;
use random_constraints::*;

const BOXES: [u8; 16] = [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3];

/// An empty 4x4 with boxes, and these constraints and other members.
fn document(constraints: Value, members: Value) -> String {
    let mut all = vec![json!({"type": 1, "regions": BOXES})];
    all.extend(constraints.as_array().unwrap().clone());
    let mut puzzle = json!({"size": 4, "cells": vec![json!({}); 16], "constraints": all});
    for (key, value) in members.as_object().unwrap() {
        puzzle[key] = value.clone();
    }
    json!({"formatVersion": "1.5.0", "puzzle": puzzle}).to_string()
}

fn link_to(json: &str) -> String {
    let payload = lz_str::compress_to_encoded_uri_component(json);
    format!("https://sudokumaker.app/?puzzle={payload}")
}

fn unpacked(link: &str) -> Value {
    let payload = link.split_once("puzzle=").unwrap().1.replace("%2B", "+");
    let units = lz_str::decompress_from_encoded_uri_component(&payload).unwrap();
    serde_json::from_str(&String::from_utf16(&units).unwrap()).unwrap()
}

fn entry(text: &str) -> Entry {
    Reader::new(text.as_bytes()).next().unwrap().unwrap()
}

/// Every grid with different digits in each row and column that fits some givens.
fn latin_squares(rng: &mut Rand32, shape: Shape) -> Vec<Grid> {
    let solution = random_solution(rng, shape);
    let percent_kept = if shape.size() == 4 { 0 } else { 35 };
    let mut base = Puzzle::from(thinned(rng, &solution, percent_kept));
    base.set_regions(&[]).unwrap();
    let mut grids = brute_force(&base);
    grids.retain(|grid| *grid != solution);
    grids.insert(0, solution);
    grids
}

/// A link may have boxes of another shape, so the grids are taken by their digits.
fn accepted(puzzle: &Puzzle, grids: &[Grid]) -> Vec<bool> {
    let refit = |grid: &Grid| Grid::from_digits(puzzle.shape(), grid.digits()).unwrap();
    Vec::from_iter(grids.iter().map(|grid| puzzle.is_solved_by(&refit(grid))))
}

#[test]
fn links_get_their_verdicts_and_keep_them_when_written() {
    assert_verdicts(include_str!("../../data/sudokumaker.tsv"));
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_links_get_their_verdicts_and_keep_them_when_written() {
    assert_verdicts(&std::fs::read_to_string(public_sets().join("sudokumaker.tsv")).unwrap());
}

fn assert_verdicts(table: &str) {
    let mut solver = Solver::new();
    for row in table.lines().skip(1) {
        let [name, wanted, solution, .., link] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let Ok(puzzle) = link.parse::<Puzzle>() else {
            assert_eq!(wanted, "refuse", "{name}");
            continue;
        };
        // The public table has no verdict for custom grids. Two solutions prove their own.
        let is_custom = wanted == "refuse" && puzzle.board().as_shape().is_none();
        let wanted = if is_custom { "multiple" } else { wanted };
        let view = View::new(&puzzle);
        let mut texts = vec![link.to_owned()];
        if puzzle.board().as_shape().is_some() {
            texts.push(view.to_sudoku_maker().unwrap());
        }
        texts.extend(view.to_fpuzzles());
        // The table's verdicts are those of the clues alone, so only a unique one is confirmed.
        if !puzzle.unread_parts().is_empty() {
            assert_eq!(
                solver.confirm(&puzzle).is_ok(),
                wanted == "unique",
                "{name}"
            );
        }
        let as_read = |text: &str| {
            let mut read: Puzzle = text.parse().unwrap();
            read.ignore_unread_parts();
            read
        };
        let count = solver.count(&as_read(link), 50).unwrap();
        for text in texts {
            let copy = as_read(&text);
            assert_eq!(solver.count(&copy, 50), Ok(count), "{name}");
            match solver.check(&copy).unwrap() {
                Verdict::Unique(grid) => {
                    let digits = Vec::from_iter(grid.digits().iter().map(u16::to_string));
                    assert_eq!((wanted, solution), ("unique", &*digits.join(",")), "{name}");
                }
                Verdict::Multiple(one, other) => {
                    assert_eq!(wanted, "multiple", "{name}");
                    let is_proved = match puzzle.board().as_shape() {
                        Some(_) => accepted(&puzzle, &[one, other]) == [true; 2],
                        None => puzzle.is_solved_by(&one) && puzzle.is_solved_by(&other),
                    };
                    assert!(is_proved, "{name}");
                }
                _ => assert_eq!(wanted, "unsolvable", "{name}"),
            }
        }
    }
}

#[test]
fn a_custom_grid_has_its_own_sides_and_digits() {
    let mut cells = vec![json!({}); 6];
    cells[5] = json!({"value": 0, "given": true});
    let members = json!({
        "type": "custom", "width": 3, "height": 2, "minDigit": 0, "maxDigit": 3, "cells": cells,
        "constraints": [
            {"type": 200, "clues": [{"edge": 4, "value": 2}]},
            {"type": 202, "negative": [0, 6]},
            {"type": 303, "clues": [{"corner": 5, "digits": [0]}]},
            {"type": 500, "clues": [{"outerCell": 0, "diagonal": -1, "value": 3}]},
        ],
    });
    let puzzle: Puzzle = document(json!([]), members).parse().unwrap();
    let obeys = |code: &u32| {
        let [a, b, c, d, e] = [0, 2, 4, 6, 8].map(|shift| code >> shift & 3);
        let sums = [a + b, b + c, d + e, e, a + d, b + e, c];
        let has_zero = [a, b, d, e].contains(&0);
        b.abs_diff(e) == 2 && has_zero && a + e == 3 && sums.iter().all(|sum| sum % 6 != 0)
    };
    let count = (0..1 << 10).filter(obeys).count() as u64;
    assert!(count > 0);
    assert_eq!(
        Solver::new().count(&puzzle, 1000),
        Ok(sudoku_sat::Count::Exactly(count))
    );
}

#[test]
fn random_documents_mean_what_a_direct_reading_says() {
    let mut rng = Rand32::new(16);
    let mut bitten = Vec::new();
    for size in [4, 6, 4, 6, 6] {
        let shape = Shape::for_size(size).unwrap();
        let mut grids = latin_squares(&mut rng, shape);
        grids.truncate(576);
        for kind in TYPES.repeat(6) {
            let mut constraints = vec![random_regions(&mut rng, shape)];
            let others = match kind {
                _ if below(&mut rng, 2) == 0 => vec![],
                15 | 200 | 201 => vec![200, 201],
                102 | 103 | 202 => vec![kind],
                _ => vec![],
            };
            for kind in [kind].into_iter().chain(others) {
                constraints.push(random_constraint(&mut rng, size, kind));
            }
            let blank = vec![json!({}); size * size];
            let members = json!({"size": size, "cells": blank, "constraints": constraints});
            let text = document(json!([]), members);
            let obeys = |constraints: &[Value], grid: &Grid| {
                let digits = grid.digits().iter().map(|&digit| digit.into()).collect();
                Model {
                    size,
                    constraints,
                    digits,
                }
                .is_obeyed()
            };
            let expected = Vec::from_iter(grids.iter().map(|grid| obeys(&constraints, grid)));
            let puzzle: Puzzle = match text.parse() {
                Ok(puzzle) => puzzle,
                Err(error) => {
                    assert!(!expected.contains(&true), "{error}: {text}");
                    continue;
                }
            };
            let view = View::new(&puzzle);
            let written = view.to_sudoku_maker().expect(&text);
            for link in [written].into_iter().chain(view.to_fpuzzles()) {
                assert!(
                    accepted(&link.parse().unwrap(), &grids) == expected,
                    "{text}"
                );
            }
            assert!(accepted(&puzzle, &grids) == expected, "{text}");
            let plain = grids.iter().filter(|grid| obeys(&constraints[..1], grid));
            let count = expected.iter().filter(|&&is_obeyed| is_obeyed).count();
            bitten.extend((0 < count && count < plain.count()).then_some(kind));
            if size == 4 {
                assert_eq!(
                    Solver::new().count(&puzzle, 600).unwrap().found(),
                    count as u64
                );
            }
        }
    }
    // Grids without consecutive neighbours are too rare to be met. Type 200 bans them in part.
    assert_eq!(
        Vec::from_iter(
            TYPES
                .iter()
                .filter(|&&kind| kind != 15 && !bitten.contains(&kind))
        ),
        [&0; 0]
    );
}

/// Few grids obey a negative rule, so here the dots are laid where one grid needs them, or nearly.
#[test]
fn dots_lift_the_negative_rules_that_they_should() {
    let mut rng = Rand32::new(200);
    let shape = Shape::for_size(4).unwrap();
    let grids = latin_squares(&mut rng, shape);
    let mut solvable = 0;
    for _ in 0..300 {
        let digits_of = |grid: &Grid| grid.digits().iter().map(|&digit| digit.into()).collect();
        let planted = Model {
            size: 4,
            constraints: &[],
            digits: digits_of(&grids[below(&mut rng, grids.len())]),
        };
        let mut clues = [vec![], vec![], vec![]];
        for (edge, one, other) in planted.neighbours() {
            let (one, other) = (planted.digits[one], planted.digits[other]);
            let (low, high) = (one.min(other), one.max(other));
            if high == 2 * low && (low > 1 || below(&mut rng, 2) == 0) {
                clues[2].push(json!({"edge": edge, "value": 2}));
            } else if high - low == 1 || below(&mut rng, 4) == 0 {
                clues[below(&mut rng, 2)].push(json!({"edge": edge, "value": high - low}));
            }
        }
        let mut constraints = vec![json!({"type": 15}); below(&mut rng, 2)];
        for (kind, clues) in [200, 200, 201].into_iter().zip(clues) {
            let negative = vec![kind - 199; below(&mut rng, 2)];
            let switch = ["overrideNegativeRatios", "overrideNegativeDifferences"][kind - 200];
            constraints.push(json!({"type": kind, "clues": clues, "negative": negative, switch: below(&mut rng, 4) > 0}));
        }
        let obeys = |grid| {
            Model {
                size: 4,
                constraints: &constraints,
                digits: digits_of(grid),
            }
            .is_obeyed()
        };
        let expected = Vec::from_iter(grids.iter().map(obeys));
        solvable += usize::from(expected.contains(&true));
        let text = document(json!([]), json!({"constraints": constraints}));
        let puzzle: Puzzle = text.parse().unwrap();
        let view = View::new(&puzzle);
        let written = view.to_sudoku_maker().expect(&text);
        for copy in [text.clone(), written]
            .into_iter()
            .chain(view.to_fpuzzles())
        {
            assert!(
                accepted(&copy.parse().unwrap(), &grids) == expected,
                "{text}"
            );
        }
    }
    assert!((100..290).contains(&solvable), "{solvable}");
}

#[test]
fn a_rule_is_written_with_its_meaning_or_refused_by_name() {
    let mut rng = Rand32::new(17);
    let mut never_written = Vec::from_iter(0..KINDS);
    for size in [4, 6, 4, 6] {
        let shape = Shape::for_size(size).unwrap();
        let grids = latin_squares(&mut rng, shape);
        for kind in Vec::from_iter(0..KINDS).repeat(5) {
            let mut puzzle = Puzzle::from(Grid::empty(shape));
            let marks = if (5..10).contains(&kind) {
                &[21, 22, 24][..]
            } else {
                &[]
            };
            for &kind in marks.iter().chain([&kind]) {
                puzzle.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
            }
            let view = View::new(&puzzle);
            let expected = accepted(&puzzle, &grids);
            for link in [view.to_fpuzzles(), view.to_sudoku_maker()] {
                match link {
                    Ok(link) => assert!(
                        accepted(&link.parse().unwrap(), &grids) == expected,
                        "{puzzle:?}"
                    ),
                    Err(error) => {
                        let is_named = |rule: &Rule| error.to_string().ends_with(&rule.to_string());
                        assert!(puzzle.rules().iter().any(is_named), "{error}");
                    }
                }
            }
            match view.to_link().parse() {
                Ok(copy) => assert!(accepted(&copy, &grids) == expected, "{puzzle:?}"),
                Err(_) => assert!(view.to_fpuzzles().is_err() && view.to_sudoku_maker().is_err()),
            }
            never_written.retain(|&other| other != kind || view.to_sudoku_maker().is_err());
            assert!(xmlparser::Tokenizer::from(&*view.to_svg()).all(|token| token.is_ok()));
        }
    }
    // A box indexer, a pill that is read backwards, nabner and zipper lines, made-up rules, and
    // from cages with operators on, all that are more general than the editor's.
    let (older, general) = never_written.split_at(7);
    assert_eq!(older, [16, 27, 33, 37, 46, 47, 48]);
    assert_eq!(general, Vec::from_iter(50..KINDS));
}

#[test]
fn every_form_of_link_and_file_is_read() {
    let json = document(
        json!([{"type": 13}, {"type": 101, "cells": [1]}, {"type": 12, "disabled": true}]),
        json!({"name": "\"Zoë\" 🧩 ???>>>", "comment": HARD}),
    );
    let expected: Puzzle = json.parse().unwrap();
    assert_eq!(
        expected.rules(),
        [Rule::AntiKnight, Rule::Odd(Cell::new(0, 1))]
    );
    let link = link_to(&json);
    let payload = link.split_once('=').unwrap().1;
    assert!(payload.contains('+') && payload.contains('-'));
    let pretty = format!("{:#}", json.parse::<Value>().unwrap());
    for text in [
        &link,
        &link.replace('+', "%2B"),
        &link.replace('+', " "),
        &format!("Tuesday: {link}&tab=1"),
        payload,
        &payload.replace('-', "/"),
        &pretty,
        &pretty.replace("\"puzzle\"", "\"sudoku\""),
        &format!("[{json}]"),
        &View::new(&expected).to_sudoku_maker().unwrap(),
    ] {
        assert_eq!(text.parse().as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn a_written_link_has_the_editors_numbers() {
    let mut puzzle = puzzle("1...............");
    let pair = [Cell::new(1, 0), Cell::new(1, 1)];
    puzzle.add_rule(Rule::V(pair)).unwrap();
    let room = Rule::NumberedRoom(sudoku_sat::Edge::Left(0), 1);
    puzzle.add_rule(room).unwrap();
    let json = unpacked(&View::new(&puzzle).to_sudoku_maker().unwrap());
    assert_eq!(json["formatVersion"], "1.5.0");
    assert_eq!(
        json["puzzle"]["cells"][0],
        json!({"given": true, "value": 1})
    );
    assert_eq!(
        json["puzzle"]["constraints"],
        json!([
            {"type": 0},
            {"type": 1, "regions": BOXES},
            {"type": 504, "style": {"color": "#000000"}, "clues": [{"outerCell": 6, "value": 1}]},
            {"type": 202, "clues": [{"edge": 9, "value": 5}], "negative": []},
        ])
    );
}

#[test]
fn what_cannot_be_read_says_why_and_spares_its_neighbours() {
    let good = link_to(&document(json!([]), json!({})));
    let custom = json!({"type": "custom", "width": 4, "height": 4, "maxDigit": 4});
    let many = json!({"type": 402, "lines": vec![[0, 5]; 20_001]});
    let bad_constraints = [
        (
            json!({"type": 1000, "definition": {"name": "Magic"}}),
            "\"Magic\"",
        ),
        (json!({"type": 777}), "type 777"),
        (json!({"type": 2003, "areas": [{"x": 0}]}), "areas"),
        (json!({"type": 100, "cells": [16]}), "a cell of the grid"),
        (
            json!({"type": 200, "clues": [{"edge": 0, "value": 1}]}),
            "an edge",
        ),
        (json!({"type": 303, "clues": [{"corner": 0}]}), "a corner"),
        (
            json!({"type": 501, "clues": [{"outerCell": 7, "value": 1}]}),
            "beside a row",
        ),
        (
            json!({"type": 304, "cages": [{"cells": [0], "value": "123"}]}),
            "pairs",
        ),
        (json!({"type": 16, "groups": [6, 12]}), "overlap"),
        (many, "20,000"),
    ];
    let mut cases = vec![
        (
            document(json!([{"type": 502}]), custom),
            "X-sums (type 502)",
        ),
        (
            document(json!([]), json!({"type": "custom", "minDigit": 2})),
            "not 2 to 9",
        ),
        (document(json!([]), json!({"cells": [{}]})), "lists 1 cells"),
        (
            document(json!([]), json!({})).replace("1.5.0", "2.0.0"),
            "version",
        ),
    ];
    cases.extend(bad_constraints.map(|(bad, words)| (document(json!([bad]), json!({})), words)));
    let oversized = document(json!([]), json!({"name": "a".repeat(9 << 20)}));
    let bomb = format!(
        "https://sudokumaker.app/?puzzle={}",
        BOMB.replace('/', "-").replace('=', "")
    );
    let mut texts = vec![(oversized, "8 MiB"), (bomb, "8 MiB")];
    for (json, words) in cases {
        texts.extend([(link_to(&json), words), (json, words)]);
    }
    for (bad, words) in texts {
        let text = format!("{good}\n{bad}\n{good}");
        let results = Vec::from_iter(Reader::new(text.as_bytes()));
        let [Ok(_), Err(error), Ok(_)] = &results[..] else {
            panic!("{words}")
        };
        let message = error.to_string();
        assert!(
            message.starts_with("line 2") && message.contains(words),
            "{message}"
        );
    }
}

#[test]
fn code_drawings_and_entries_get_notes() {
    let code = json!([{"type": 1000, "name": "Magic"}, {"type": 13, "solverIgnored": true}]);
    let text = document(code, json!({}));
    let mut reader = Reader::new(text.as_bytes()).with_unknown_rules_ignored();
    let waived = reader.next().unwrap().unwrap();
    assert_eq!(waived.puzzle().rules(), [Rule::AntiKnight]);
    assert!(waived.notes()[0].contains("Magic") && waived.notes()[1].contains("solverIgnored"));

    let drawn = entry(&document(
        json!([{"type": 2001, "name": "Odd cages"}, {"type": 4000}]),
        json!({}),
    ));
    assert!(drawn.puzzle().unread_parts()[0].contains("Odd cages"));

    let mut cells = vec![json!({}); 16];
    cells[0] = json!({"value": 1, "given": true});
    cells[1] = json!({"value": 2, "candidates": 12});
    let played = entry(&document(json!([]), json!({"cells": cells})));
    assert_eq!(played.puzzle(), &puzzle("1..............."));
    assert_eq!(played.notes().len(), 2);
}

#[test]
fn a_lost_mark_of_punctuation_never_changes_the_puzzle_in_silence() {
    let rules = json!([{"type": 405, "lines": [[0, 1, 2]]}, {"type": 202, "negative": [5]}]);
    let text = document(rules, json!({}));
    let whole: Puzzle = text.parse().unwrap();
    for (at, mark) in text.match_indices(['[', ']', '{', '}', ':', ',', '"']) {
        // Without a comma between two figures, it is good JSON with another number.
        if mark == "," && text.as_bytes()[at + 1].is_ascii_digit() {
            continue;
        }
        let read = [&text[..at], &text[at + 1..]].concat().parse::<Puzzle>();
        assert!(
            read.is_err() || read.as_ref() == Ok(&whole),
            "{mark} at {at}"
        );
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_draft_returns_to_its_editor_and_a_clue_keeps_its_name() {
    use crate::program::run;

    let sequence = json!([{"type": 405, "lines": [[4, 5, 6, 7]]}]);
    let draft = link_to(&document(sequence.clone(), json!({})));
    for format in [&[][..], &["--format", "sudokumaker"]] {
        let made = run(&[&["generate", "--from", &draft], format].concat(), "");
        let json = unpacked(made.out.trim());
        assert_eq!(json["puzzle"]["constraints"][2], sequence[0]);
        assert_eq!(run(&["check"], &made.out).lines(), ["unique"]);
    }
    let lossy = run(&["convert", "--format", "fpuzzles", &draft], "");
    assert!(
        lossy.status == 2
            && lossy
                .err
                .contains("cannot hold the sequence line from r2c1 to r2c4")
    );

    let mut cells = vec![json!({}); 16];
    cells[4] = json!({"value": 2, "given": true});
    let broken = run(&["check"], &document(sequence, json!({"cells": cells})));
    assert_eq!(
        broken.out,
        "unsolvable because the sequence line from r2c1 to r2c4 and the given r2c1 clash\n"
    );
    assert!(
        run(&["explain", &draft], "")
            .out
            .contains("the sequence line from r2c1 to r2c4")
    );
}
