//! f-puzzles JSON and links.

use std::collections::HashSet;
use std::time::Duration;

use oorandom::Rand32;
use serde_json::{Value, json};
use sudoku_sat::{
    Advice, Cell, Count, Direction, Error, Grid, Puzzle, Reader, Rule, Shape, Solver, Verdict, View,
};

use crate::common::*;
use crate::random_rules::*;

pub fn document(members: Value) -> String {
    let mut document = json!({"size": 4, "grid": vec![vec![json!({}); 4]; 4]});
    document
        .as_object_mut()
        .unwrap()
        .extend(members.as_object().unwrap().clone());
    document.to_string()
}

fn message(text: &str) -> String {
    text.parse::<Puzzle>().unwrap_err().to_string()
}

fn advises_ignoring(text: &str) -> bool {
    let error = text.parse::<Puzzle>().unwrap_err();
    !error.to_string().contains("--")
        && matches!(
            error,
            Error::Parse {
                advice: Some(Advice::IgnoreUnknownRules),
                ..
            }
        )
}

/// A document with these members at its end, exactly as they are written.
fn written_document(members: &str) -> String {
    format!("{},{members}}}", document(json!({})).trim_end_matches('}'))
}

#[test]
fn every_rule_survives_a_link_and_can_be_drawn() {
    let mut rng = Rand32::new(1);
    for (rows, columns) in [(2, 2), (3, 2), (1, 7), (3, 3), (4, 4)].repeat(6) {
        let shape = Shape::new(rows, columns).unwrap();
        let solution = random_solution(&mut rng, shape);
        let mut puzzle = Puzzle::from(thinned(&mut rng, &solution, 20));
        if shape == Shape::CLASSIC {
            puzzle
                .set_regions(
                    &shuffled(&mut rng, shape.cells())
                        .chunks(9)
                        .map(<[Cell]>::to_vec)
                        .collect::<Vec<_>>(),
                )
                .unwrap();
        }
        let open = shape
            .cells()
            .find(|&cell| puzzle.givens().get(cell).is_none())
            .unwrap();
        puzzle.restrict(open, [1, 3]).unwrap();
        for kind in 0..FPUZZLES_KINDS {
            puzzle.add_rule(random_rule(&mut rng, shape, kind)).unwrap();
        }

        let link = View::new(&puzzle).to_link();
        let copy: Puzzle = link.parse().unwrap();
        assert_eq!(
            copy.rules().iter().collect::<HashSet<_>>(),
            puzzle.rules().iter().collect()
        );
        assert!(copy.givens() == puzzle.givens() && copy.pencil_marks(open) == Some(vec![1, 3]));
        assert!(
            shape
                .cells()
                .all(|cell| copy.region_of(cell) == puzzle.region_of(cell))
        );

        let unpacked = lz_str::decompress_from_base64(link.split_once("load=").unwrap().1).unwrap();
        assert_eq!(
            serde_json::from_str::<Value>(&String::from_utf16(&unpacked).unwrap()).unwrap()["size"],
            shape.size()
        );
        let svg = View::new(&puzzle).to_svg();
        assert!(
            xmlparser::Tokenizer::from(svg.as_str()).all(|token| token.is_ok())
                && !svg.contains("NaN")
        );
    }
}

#[test]
fn every_form_of_link_is_read() {
    let json = document(
        json!({"title": "\"Zoë\" 🧩 ???>>>", "antiknight": true, "odd": [{"cell": "R1C2"}]}),
    );
    let expected: Puzzle = json.parse().unwrap();
    assert_eq!(
        expected.rules(),
        [Rule::AntiKnight, Rule::Odd(Cell::new(0, 1))]
    );
    let payload = lz_str::compress_to_base64(json.as_str());
    assert!(payload.contains('+') && payload.contains('/'));
    let encoded = payload
        .replace('+', "%2B")
        .replace('/', "%2f")
        .replace('=', "%3D");
    for payload in [
        &payload,
        &encoded,
        &payload.replace('+', " "),
        payload.trim_end_matches('='),
    ] {
        for form in [
            "{}",
            "https://www.f-puzzles.com/?load={}&solve",
            "f-puzzles.com/?load={}",
            "https://sudokupad.app/fpuzzles{}?setting=1",
            "https://example.org/sudoku/fpuz{}#top",
            "Tuesday: https://sudokupad.app/?puzzleid=fpuzzles{}",
        ] {
            assert_eq!(
                form.replace("{}", payload).parse().as_ref(),
                Ok(&expected),
                "{form}"
            );
        }
    }
    assert_eq!(View::new(&expected).to_link().parse(), Ok(expected));
}

#[test]
fn links_that_cannot_be_read_say_why_and_spare_their_neighbours() {
    let payload = lz_str::compress_to_base64(document(json!({})).as_str());
    for (link, words) in [
        ("https://sudokupad.app/abc123xyz", "short link"),
        ("https://f-puzzles.com/?id=y2hq8x3v", "short link"),
        ("https://tinyurl.com/y2hq8x3v", "export it as"),
        (&format!("https://sudokupad.app/scl{payload}"), "picture"),
        ("https://sudokumaker.app/?puzzle=N4IgZg9gTgtg", "cut short"),
        (&payload[..30], "cut short"),
        (
            &lz_str::compress_to_base64("{\"other\": 1}"),
            "does not hold",
        ),
        (BOMB, "8 MiB"),
    ] {
        let text = format!("{payload}\n{link}\n{payload}");
        let results: Vec<_> = Reader::new(text.as_bytes()).collect();
        let [Ok(_), Err(error), Ok(_)] = &results[..] else {
            panic!("{link:.60}")
        };
        assert!(
            error.to_string().starts_with("line 2") && error.to_string().contains(words),
            "{error}"
        );
    }
}

#[test]
fn an_unknown_rule_is_an_error_unless_waived() {
    for (members, name) in [
        (json!({"fortress": [{"cell": "R1C1"}]}), "fortress"),
        (json!({"negative": ["knight"]}), "negative: knight"),
        (
            json!({"cage": [{"cells": ["R1C1"], "value": "DR3"}]}),
            "cage: DR3",
        ),
    ] {
        let text = document(members);
        assert!(message(&text).contains(name) && advises_ignoring(&text));
        let entry = Reader::new(text.as_bytes())
            .with_unknown_rules_ignored()
            .next()
            .unwrap()
            .unwrap();
        assert!(entry.notes().iter().any(|note| note.contains(name)));
    }
    let harmless = document(
        json!({"fortress": [], "other": false, "negative": ["foglight"], "antiking": false}),
    );
    assert!(puzzle(&harmless).has_same_clues(&puzzle("................")));
}

#[test]
fn the_formats_conventions_are_followed() {
    let mut grid = json!(vec![vec![json!({}); 4]; 4]);
    grid[0][0] = json!({"value": 1, "given": true, "givenPencilMarks": [2]});
    grid[0][1] = json!({"value": 2, "centerPencilMarks": [2], "givenPencilMarks": []});
    let text = document(json!({
        "grid": grid,
        "killercage": [{"cells": ["R1C1"], "value": "0"}, {"cells": ["R2C1"], "value": 3}],
        "littlekillersum": [{"cell": "R0C0", "direction": "DR", "value": "9"}, {"cell": "R0C1", "direction": "DR"}],
        "xv": [{"cells": ["R1C1", "R1C2"]}],
    }));
    let mut expected = puzzle("1...............");
    expected
        .add_rule(Rule::Cage {
            cells: vec![Cell::new(0, 0)],
            sum: None,
        })
        .unwrap();
    expected
        .add_rule(Rule::Cage {
            cells: vec![Cell::new(1, 0)],
            sum: Some(3),
        })
        .unwrap();
    expected
        .add_rule(Rule::LittleKiller {
            start: Cell::new(0, 0),
            direction: Direction::DownRight,
            sum: 9,
        })
        .unwrap();
    assert!(puzzle(&text).has_same_clues(&expected));

    for (members, words) in [
        (json!({"size": 5}), "5 rows of 5 cells"),
        (
            json!({"thermometer": [{"lines": [["R1C1", "R9C9"]]}]}),
            "the thermometer from r1c1 to r9c9: r9c9 is outside",
        ),
        (
            json!({"killercage": [{"cells": ["R1C1"], "value": "<3"}]}),
            "not a whole number",
        ),
        (
            json!({"sandwichsum": [{"cell": "R2C2", "value": "3"}]}),
            "beside a row or column",
        ),
        (json!({"arrow": true}), "expected a sequence"),
    ] {
        assert!(message(&document(members)).contains(words), "{words}");
    }
}

#[test]
fn what_the_format_cannot_say_stays_unsolvable_in_a_link() {
    let mut emptied = puzzle("................");
    let mut zero_cage = emptied.clone();
    emptied.restrict(Cell::new(1, 1), []).unwrap();
    zero_cage
        .add_rule(Rule::Cage {
            cells: vec![Cell::new(0, 0)],
            sum: Some(0),
        })
        .unwrap();
    for puzzle in [emptied, zero_cage] {
        assert_eq!(
            Solver::new().solve(&View::new(&puzzle).to_link().parse().unwrap()),
            Ok(None)
        );
    }
}

fn assert_solutions_verify(puzzles: &[Puzzle]) {
    assert!(!puzzles.is_empty());
    for puzzle in puzzles {
        let solutions = match Solver::new().check(puzzle).unwrap() {
            Verdict::Unique(only) => vec![only],
            Verdict::Multiple(one, other) => vec![one, other],
            other => panic!("{other:?}"),
        };
        assert!(solutions.iter().all(|grid| puzzle.is_solved_by(grid)));
    }
}

#[test]
fn our_quick_variants_are_solved() {
    assert_solutions_verify(&variants());
}

#[test]
#[ignore = "takes half a minute; .ci/run runs it"]
fn our_little_killers_are_solved() {
    assert_solutions_verify(&read_file("benches/little-killers.txt".as_ref()));
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_variants_get_their_published_answers() {
    let folder = public_sets().join("variants");
    let mut solver = Solver::new().with_time_limit(Duration::from_secs(600));
    let mut checked = 0;
    for row in std::fs::read_to_string(folder.join("index.tsv"))
        .unwrap()
        .lines()
        .skip(1)
    {
        let [name, _, _, count, solution, _, milliseconds, ..] =
            row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!()
        };
        let path = folder.join(format!("{name}.json"));
        let puzzle = read_file(&path).remove(0);
        if path.with_extension("url").exists() {
            assert_eq!(
                read_file(&path.with_extension("url"))[0].rules().len(),
                puzzle.rules().len(),
                "{name}"
            );
        }
        if milliseconds.parse::<f64>().is_ok_and(|time| time < 100.0) {
            let expected = count.parse().map_or(Count::AtLeast(100), Count::Exactly);
            assert_eq!(solver.count(&puzzle, 100), Ok(expected), "{name}");
            if count == "1" {
                let digits = solution.parse::<Grid>().unwrap().digits().to_vec();
                assert_eq!(
                    solver.solve(&puzzle).unwrap().unwrap().digits(),
                    digits,
                    "{name}"
                );
                assert!(
                    puzzle.is_solved_by(&Grid::from_digits(puzzle.shape(), digits).unwrap()),
                    "{name}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 250);
}

#[test]
fn a_lost_mark_of_punctuation_never_changes_the_puzzle_in_silence() {
    let spread = include_str!("../../docs/draft.json");
    let whole: Puzzle = spread.parse().unwrap();
    for text in [spread, &spread.replace(['\n', ' '], "")] {
        for (at, mark) in text.match_indices(['[', ']', '{', '}', ':', ',', '"']) {
            let read = [&text[..at], &text[at + 1..]].concat().parse::<Puzzle>();
            assert!(
                read.is_err() || read.as_ref() == Ok(&whole),
                "{mark} at {at}"
            );
        }
    }
}

#[test]
fn odd_labels_and_stray_marks_are_never_dropped_in_silence() {
    let cage = document(json!({"killercage": [{"cells": ["R2C2"], "value": "<3"}]}));
    assert!(message(&cage).contains("R2C2") && advises_ignoring(&cage));
    let bare_cage = Rule::Cage {
        cells: vec![Cell::new(1, 1)],
        sum: None,
    };
    for (text, rules, words) in [
        (cage, vec![bare_cage], "R2C2"),
        (
            document(json!({"xsum": [{"cell": "R0C1", "value": "5+"}]})),
            vec![],
            "R0C1",
        ),
        (
            document(json!({"ratio": [{"cells": ["R4C4", "R4C5"]}]})),
            vec![],
            "outside",
        ),
        (
            document(json!({"odd": [{"cell": "R0C0"}]})),
            vec![],
            "outside",
        ),
        (
            document(json!({"metadata": {"antiking": true, "norowcol": true}})),
            vec![Rule::AntiKing],
            "norowcol",
        ),
    ] {
        let mut reader = Reader::new(text.as_bytes()).with_unknown_rules_ignored();
        let entry = reader.next().unwrap().unwrap();
        assert_eq!(entry.puzzle().rules(), rules);
        assert!(entry.notes()[0].contains(words), "{:?}", entry.notes());
    }
}

#[test]
fn rules_that_the_editor_lacks_are_drawn_in_a_well_padded_link() {
    for (members, drawing, place) in [
        (
            json!({"xsum": [{"cell": "R0C1", "value": "5"}]}),
            "circle",
            "R0C1",
        ),
        (
            json!({"skyscraper": [{"cell": "R2C5", "value": "2"}]}),
            "rectangle",
            "R2C5",
        ),
        (
            json!({"rowindexer": [{"cells": ["R1C2"]}]}),
            "rectangle",
            "R1C2",
        ),
        (
            json!({"columnindexer": [{"cells": ["R1C3"]}]}),
            "rectangle",
            "R1C3",
        ),
        (
            json!({"boxindexer": [{"cells": ["R1C4"]}]}),
            "rectangle",
            "R1C4",
        ),
        (
            json!({"sum": [{"cells": ["R1C1", "R1C2"], "value": "6"}]}),
            "circle",
            "R1C1",
        ),
    ] {
        let puzzle: Puzzle = document(members).parse().unwrap();
        let link = View::new(&puzzle).to_link();
        let payload = link.split_once("load=").unwrap().1;
        assert!(
            payload.len() % 4 == 0 && !payload.ends_with("===="),
            "{payload}"
        );
        let unpacked = lz_str::decompress_from_base64(payload).unwrap();
        let json: Value = serde_json::from_str(&String::from_utf16(&unpacked).unwrap()).unwrap();
        assert_eq!(json[drawing][0]["cells"][0], place);
        for link in [link.clone(), format!("{link}=")] {
            let entry = Reader::new(link.as_bytes()).next().unwrap().unwrap();
            assert_eq!(entry.puzzle(), &puzzle);
            assert!(entry.notes().is_empty() && entry.notes_unless_unique().is_empty());
        }
    }
}

#[test]
fn escapes_and_repeated_keys_mean_what_they_do_in_json() {
    for (members, rule_count) in [
        (r#""diagonal\u002B": true, "negative": ["\u0078v"]"#, 2),
        (r#""antiking": true, "antiking": false"#, 0),
        (r#""fortress": true, "\u0066ortress": null"#, 0),
        (
            r#""odd": [{"cell": "R1C1"}], "odd": [{"c\u0065ll": "\u00522C2"}]"#,
            1,
        ),
        (r#""metadata": {"antiking": true, "antiking": false}"#, 0),
        (
            r#""killercage": [{"cells": ["R1C1"], "value": "\u0033"}]"#,
            1,
        ),
        (r#""title": "one", "title": "\"two\" \/ \ud83d\ude00""#, 0),
    ] {
        let text = written_document(members);
        let plain = serde_json::from_str::<Value>(&text).unwrap().to_string();
        let puzzle: Puzzle = text.parse().unwrap();
        assert_eq!(puzzle, plain.parse().unwrap(), "{members}");
        assert_eq!(puzzle.rules().len(), rule_count, "{members}");
    }
}

#[test]
fn links_hold_strict_json_whatever_the_title() {
    let text = written_document("\"title\": \"a\\tb x \\\\ \\\" \\ud83d\"");
    let puzzle: Puzzle = text.parse().unwrap();
    let title = "a\tb x \\ \" \u{fffd}";
    let view = View::new(&puzzle);
    for (link, path) in [
        (view.to_fpuzzles(), "/title"),
        (view.to_sudoku_maker(), "/puzzle/name"),
    ] {
        let link = link.unwrap();
        let payload = link.split_once('=').unwrap().1.replace("%2B", "+");
        let units = lz_str::decompress_from_base64(&payload.replace('-', "/")).unwrap();
        let json: Value = serde_json::from_str(&String::from_utf16(&units).unwrap()).unwrap();
        assert_eq!(json.pointer(path).unwrap(), title);
        assert_eq!(link.parse::<Puzzle>().unwrap(), puzzle);
    }
}

#[test]
fn an_entry_without_cells_is_passed_over() {
    for key in [
        "killercage",
        "extraregion",
        "quadruple",
        "clone",
        "xv",
        "ratio",
        "arrow",
        "cage",
    ] {
        let text = document(json!({key: [{"cells": [], "value": "5"}]}));
        let entry = Reader::new(text.as_bytes()).next().unwrap().unwrap();
        assert!(
            entry.puzzle().rules().is_empty() && entry.notes().is_empty(),
            "{key}"
        );
    }
    // Half a clue can be seen, so it is not dropped.
    let text = document(json!({"clone": [{"cells": [], "cloneCells": ["R1C1"]}]}));
    assert!(message(&text).contains("clone"));
}

#[test]
fn the_program_names_its_flag_for_an_unknown_rule() {
    let puzzle = document(json!({"fortress": true}));
    let link = format!(
        "https://f-puzzles.com/?load={}",
        lz_str::compress_to_base64(&puzzle)
    );
    let words = "is not known; --ignore-unknown-rules goes on without it";
    for format in ["json", "html"] {
        for input in [&puzzle, &link] {
            let result = crate::program::run(&["solve", "--format", format], input);
            assert!(result.out.contains(words) && result.err.contains(words));
        }
    }
}
