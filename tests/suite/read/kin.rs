//! Files that look like a sudoku and hold more, or something else.

use std::fs;
use std::path::Path;

use sudoku_sat::{Advice, Error, NoteKind, Puzzle, Reader, Solver, Verdict};

use super::{advice_of, message, read, read_with, rows};
use crate::common::{CLASSIC, public_sets};

/// The values of the only solution, or the errors that the command line would give.
fn outcome(reader: Reader<&[u8]>) -> Result<String, String> {
    let mut solutions = Vec::new();
    let mut errors = String::new();
    for entry in reader.with_look_ahead() {
        let verdict = entry.and_then(|entry| match Solver::new().check(entry.puzzle())? {
            Verdict::Unique(grid) => Ok(Some(grid)),
            _ => Solver::new().confirm(entry.puzzle()).map(|()| None),
        });
        match verdict {
            Ok(Some(grid)) => {
                let values = grid.board().cells().map(|cell| grid[cell].to_string());
                solutions.push(Vec::from_iter(values).join(" "));
            }
            Ok(None) => solutions.push("not unique".into()),
            Err(error) => errors += &format!("{error} {:?}\n", advice_of(&error)).to_lowercase(),
        }
    }
    match errors.is_empty() {
        true => Ok(solutions.join("\n")),
        false => Err(errors),
    }
}

/// Each row of a folder's index, with the file that it names.
fn indexed(folder: &Path) -> Vec<(Vec<String>, Vec<u8>)> {
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    let rows = index.lines().skip(1);
    let fields = rows.map(|row| Vec::from_iter(row.split('\t').map(str::to_owned)));
    let with_file = |row: Vec<String>| (row.clone(), fs::read(folder.join(&row[0])).unwrap());
    fields.map(with_file).collect()
}

#[test]
fn kin_are_solved_or_refused_by_name() {
    let mut failures = Vec::new();
    for (row, bytes) in indexed(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/kin")) {
        let [file, want, solution, names] = [0, 1, 2, 3].map(|field| row[field].as_str());
        let outcome = outcome(Reader::new(&bytes));
        let is_right = match &outcome {
            Ok(found) => want != "refuse" && found == solution,
            Err(errors) => want != "solve" && names.split('|').any(|name| errors.contains(name)),
        };
        if !is_right {
            failures.push(format!("{file}: {outcome:.300?}"));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
#[ignore = "needs SUDOKU_SAT_PUZZLES"]
fn public_grids_get_their_solutions() {
    let mut failures = Vec::new();
    for (row, bytes) in indexed(&public_sets().join("grids")) {
        let mut reader = Reader::new(&bytes[..]);
        if let Some(name) = row[1].strip_prefix("--grids ") {
            reader = reader.with_grids(sudoku_sat::Board::named(name).unwrap());
        }
        let outcome = outcome(reader);
        if outcome.as_ref() != Ok(&row[2]) {
            failures.push(format!("{}: {outcome:?}", row[0]));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

/// For each puzzle, whether the reader doubts it.
fn doubts(text: &str) -> Vec<bool> {
    let entries = Reader::new(text.as_bytes()).with_look_ahead();
    entries
        .map(|entry| !entry.unwrap().puzzle().unread_parts().is_empty())
        .collect()
}

#[test]
fn a_named_variant_casts_doubt_on_the_puzzles_that_it_is_about() {
    for (text, expected) in [
        ("Two windokus\nP\nP\nClassic\nP", &[true, true, false][..]),
        ("Classic\nP\nSudoku X\nP", &[false, true]),
        ("P\nanti-knight, anti-king\n\nNext\nP", &[true, false]),
        (
            "P\n\nNo two cells a knight's move apart are equal.",
            &[true],
        ),
        ("# Hyper sudokus\n\nOne\nP\n\nTwo\nP", &[true, true]),
        ("P # thermo\nP", &[true, false]),
        ("id,puzzle\nwindoku 1,P\nplain 2,P", &[true, false]),
        ("X-wing on a line, with diagonal symmetry\nP", &[false]),
        (
            r#"{"title": "Windoku", "puzzles": ["P", "P"]} ["P"]"#,
            &[true, true, false],
        ),
        (
            r#"{"title": "Anti-knight", "antiknight": true, "grid": "P"}"#,
            &[false],
        ),
        (
            r#"{"rules": "Cells that touch must differ.", "grid": "P"}"#,
            &[true],
        ),
        (
            r#"<folder name="Windoku"><game data="P"/></folder>"#,
            &[true],
        ),
    ] {
        assert_eq!(doubts(&text.replace('P', CLASSIC)), expected, "{text}");
    }
    let titled = format!("A windoku\n{CLASSIC}");
    let mut lenient = Reader::new(titled.as_bytes()).with_unknown_rules_ignored();
    let entry = lenient.next().unwrap().unwrap();
    assert!(entry.puzzle().unread_parts().is_empty() && entry.notes()[0].contains("windoku"));
}

#[test]
fn a_large_grid_with_low_givens_may_be_a_butterfly() {
    let text = format!("1 2 9{}\n", " .".repeat(9)) + &format!(".{}\n", " .".repeat(11)).repeat(11);
    let entry = Reader::new(text.as_bytes()).next().unwrap().unwrap();
    let note = &entry.typed_notes()[0];
    assert_eq!(note.kind(), NoteKind::Suspicion);
    assert_eq!(note.advice(), Some(Advice::Grids(Some("butterfly"))));
    assert!(
        entry.puzzle().unread_parts().is_empty(),
        "three givens prove nothing"
    );
}

#[test]
fn json_is_decoded_as_json() {
    let escaped = CLASSIC.replace('5', r"\u0035");
    assert_eq!(
        read(format!(r#"{{"pu\u007azle": "{escaped}"}}"#)),
        [CLASSIC]
    );
    assert_eq!(
        read(format!(
            r#"{{"puzzle": "1..4..2..3..4..1", "puzzle": "{CLASSIC}"}}"#
        )),
        [CLASSIC]
    );
    let link = sudoku_sat::View::new(&CLASSIC.parse::<Puzzle>().unwrap()).to_link();
    assert_eq!(
        read(format!(r#"["{}"]"#, link.replace('/', r"\/"))),
        [CLASSIC]
    );
}

#[test]
fn assignments_of_one_row_each_are_a_grid() {
    for (blank, form) in [
        ("NA", "r# <- c(@)"),
        ("0", "row# = [@]"),
        ("0", "g[#] = {@};"),
    ] {
        let line = |(at, row): (usize, &String)| {
            form.replace('#', &at.to_string()).replace('@', row) + "\n"
        };
        let text = String::from_iter(rows(blank, ",").iter().enumerate().map(line));
        assert_eq!(read(&text), [CLASSIC], "{text}");
        assert!(message(&format!("{text}m <- cbind(r0, r1)")).contains("column by column"));
    }
}

#[test]
fn a_named_format_turns_guessing_off() {
    let as_format = |text: &str, name: &str| {
        read_with(Reader::new(text.as_bytes()).with_format(name.parse().unwrap()))
    };
    let block = rows(".", "").join("\n");
    assert_eq!(as_format(&block, "grid"), [CLASSIC]);
    assert_eq!(as_format(CLASSIC, "line"), [CLASSIC]);
    assert_eq!(as_format(&format!("[\"{CLASSIC}\"]"), "json"), [CLASSIC]);
    assert_eq!(as_format(&block, "line").len(), 9);
    for name in ["grid", "json", "fpuzzles", "xml", "triples"] {
        assert_eq!(as_format(CLASSIC, name), ["1:1"], "{name}");
    }
    let unknown = "sdk".parse::<sudoku_sat::InputFormat>().unwrap_err();
    assert!(matches!(unknown, Error::Invalid(names) if names.contains("hodoku")));
}

#[test]
#[ignore = "reads 17 MB; .ci/run runs it"]
fn a_layout_that_declines_a_long_run_does_not_refuse_it() {
    let grid = "1234\n3412\n2143\n4321\n";
    let indented = grid.replace('\n', "     \n").repeat(430_000);
    assert!(
        Reader::new(indented.as_bytes())
            .take(3)
            .all(|entry| entry.is_ok())
    );
}
