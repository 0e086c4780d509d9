//! What may state a rule and is not applied, and answers that are written for people.

use serde_json::json;
use sudoku_sat::{Attempt, Error, Grid, Judgement, Puzzle, Reader, Recipe, Rule, Solver, View};

use crate::common::{CLASSIC, CLASSIC_SOLUTION, puzzle};
use crate::fpuzzles::document;

const OPEN: &str = "1..............4";

fn is_refused<T>(outcome: Result<T, Error>) -> bool {
    matches!(outcome, Err(Error::Unread { .. }))
}

#[test]
fn a_sentence_is_held_against_the_clues() {
    for (clues, words, is_unread) in [
        ("", "Have fun!", false),
        ("", "9x9 sudoku", false),
        ("", "The dark knight", false),
        (
            "",
            "Each row, column and box must contain the digits 1 to 4.",
            false,
        ),
        ("", "An X-wing, and diagonal symmetry", false),
        ("", "Even-odd sudoku", true),
        ("", "No adjacent cells may differ by 1", true),
        ("", "Digits in the corners must be Fibonacci numbers.", true),
        (
            "rising-diagonal",
            "Digits differ on the marked diagonal.",
            false,
        ),
        ("rising-diagonal", "Digits differ on both diagonals.", true),
        (
            "thermo r1c1 r1c2",
            "Digits on the grey line increase.",
            false,
        ),
        (
            "thermo r1c1 r1c2",
            "Digits at a dot must be consecutive.",
            true,
        ),
        ("cage 3 r1c1 r1c2", "Little killer", true),
        ("white r1c1 r1c2", "Not all dots are given.", false),
        ("white r1c1 r1c2", "All dots are given.", true),
        (
            "white r1c1 r1c2; non-consecutive",
            "All dots are given.",
            false,
        ),
    ] {
        let read = puzzle(&format!("rules {words}\nboard 4x4\n{clues}"));
        assert_eq!(!read.unread_parts().is_empty(), is_unread, "{words}");
    }
}

#[test]
fn what_stands_beside_a_grid_is_accounted_for() {
    for (text, is_unread) in [
        ("P\n12 15 7 22 30 4 11 9 18", true),
        ("10 12 5 35 7\n\nP", true),
        ("P\nr1c1 is odd", true),
        (
            "<sudoku><rules>Cells that touch must differ</rules><grid>P</grid></sudoku>",
            true,
        ),
        ("board 4x4\n# Digits on the diagonals differ", true),
        (".Shape~4x4\n# Digits on the diagonals differ", true),
        (
            "board 4x4\n# anti-king\n# the first thermo\nthermo r1c1 r1c2",
            false,
        ),
        (".Shape~4x4\n# .AntiKing", false),
        ("9 9\n2024 12 31\nSymmetry: diagonal\nP", false),
    ] {
        let read = puzzle(&text.replace('P', CLASSIC));
        assert_eq!(!read.unread_parts().is_empty(), is_unread, "{text}");
    }
}

#[test]
fn every_rules_own_sentence_is_read() {
    for kind in sudoku_sat::RuleKind::all() {
        let example = puzzle(&kind.example());
        let sentence = example.rules()[0].sentence(example.board());
        let told = puzzle(&format!("rules {sentence}\n{}", kind.example()));
        assert_eq!(told.unread_parts(), [""; 0], "{}", kind.name());
    }
}

#[test]
fn every_call_refuses_what_is_not_confirmed() {
    let text = format!("A windoku\n{OPEN}");
    let (mut read, mut solver) = (puzzle(&text), Solver::new());
    let refusals = [
        is_refused(solver.solve(&read)),
        is_refused(solver.check(&read)),
        is_refused(solver.count(&read, 5)),
        is_refused(solver.solutions(&read)),
        is_refused(solver.candidates(&read)),
        is_refused(solver.candidate_counts(&read, 5)),
        is_refused(solver.explain(&read)),
        is_refused(solver.rate(&read)),
        is_refused(solver.hint(&read, &read.givens().clone().into())),
        is_refused(solver.write_dimacs(&read, Vec::new())),
        is_refused(solver.generate(&Recipe::from_draft(read.clone()), 1)),
        is_refused(read.verify(read.givens())),
        is_refused(text.parse::<Grid>()),
    ];
    assert_eq!(refusals, [true; 13]);
    let message = solver.solve(&read).unwrap_err().to_string();
    assert!(message.contains("“A windoku”") && message.contains("--ignore-unknown-rules"));

    let waived = Reader::new(text.as_bytes())
        .with_unknown_rules_ignored()
        .next();
    assert!(solver.solve(waived.unwrap().unwrap().puzzle()).is_ok());
    read.add_rule(Rule::Windoku).unwrap();
    assert!(solver.solve(&read).is_ok());
}

#[test]
fn a_unique_puzzle_is_confirmed_unless_its_solution_is_contradicted() {
    let cause = |text: String| match Solver::new().solve(&puzzle(&text)) {
        Ok(solution) => View::new(&solution.unwrap().into()).to_line(),
        Err(error) => error.to_string(),
    };
    assert_eq!(cause(format!("Killer 12\n{CLASSIC}")), CLASSIC_SOLUTION);
    assert!(cause(format!("An antiknight sudoku\n{CLASSIC}")).contains("breaks the anti-knight"));
    let stored = "title Killer 12\nboard 2x2\n1 .\n. .\nsolution 1 2\nsolution 1 2";
    assert!(cause(stored.into()).contains("not the stored one"));
}

#[test]
fn a_conversion_carries_the_parts_along() {
    let drawn = json!([{"cells": ["R1C1", "R1C2"], "value": "7"}]);
    for text in [
        format!("# No adjacent cells may differ by 1\n{OPEN}"),
        format!(r#"{{"puzzle": "{OPEN}", "isX": true}}"#),
        document(json!({"cage": drawn})),
        document(json!({"killercage": [{"cells": ["R1C1", "R1C2"], "value": "even"}]})),
        document(json!({"ruleset": "Digits do not repeat on either main diagonal."})),
    ] {
        let read = puzzle(&text);
        let view = View::new(&read);
        assert_eq!(read.unread_parts().len(), 1, "{text}");
        let links = [view.to_iss(), view.to_fpuzzles(), view.to_sudoku_maker()];
        for written in links
            .map(Result::unwrap)
            .into_iter()
            .chain([view.to_text()])
        {
            let copy = puzzle(&written);
            assert_eq!(copy.unread_parts(), read.unread_parts(), "{written}");
            assert_eq!(copy.about("ruleset"), read.about("ruleset"));
        }
    }
    let on_its_clue = json!({"killercage": drawn, "cage": [{"cells": ["R1C2", "R1C1"]}]});
    assert!(puzzle(&document(on_its_clue)).unread_parts().is_empty());
}

#[test]
fn the_last_grid_of_an_answer_counts() {
    let asked = puzzle(CLASSIC);
    let rows = |label: &dyn Fn(usize) -> String, gap: &str, end: &str| {
        let row = |at: usize| {
            let cells = Vec::from_iter(CLASSIC_SOLUTION[9 * at..][..9].split_inclusive(|_| true));
            format!("{}{}{end}\n", label(at + 1), cells.join(gap))
        };
        String::from_iter((0..9).map(row))
    };
    let header = "| | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 |\n|-|-|-|-|-|-|-|-|-|-|\n";
    for answer in [
        format!("You gave {CLASSIC}. I get **{CLASSIC_SOLUTION}**."),
        format!("It is {CLASSIC_SOLUTION}."),
        format!(
            "{}\nSorry, 2 slips:\n<answer>\n{}</answer>",
            "1".repeat(81),
            rows(&|_| "".into(), "", "")
        ),
        rows(&|row| format!("Row {row}: "), ", ", "."),
        rows(&|row| format!("{row}. "), " ", ""),
        header.to_owned() + &rows(&|row| format!("| {row} | "), " | ", " |"),
        rows(&|_| "".into(), " & ", r" \\ \hline"),
        rows(&|_| "<tr><td>".into(), "</td><td>", "</td></tr>"),
    ] {
        let attempt = Attempt::in_answer(&answer, &asked).unwrap();
        assert_eq!(
            asked.verify(attempt.digits()),
            Ok(Judgement::Solved),
            "{answer}"
        );
    }
    assert!(Attempt::in_answer("I cannot solve this 9x9.", &asked).is_err());
}

#[test]
fn one_list_of_cages_takes_any_spelling() {
    let expected = Solver::new().count(&puzzle("board 3x3; kenken 6 x r1c1 r1c2 r1c3; kenken 2 - r2c1 r2c2; kenken 2 r2c3; kenken 6 + r3c1 r3c2 r3c3"), 99);
    for text in [
        "[(0,0),(0,1),(0,2)] mult 6\n[(1,0),(1,1)] sub 2\n[(1,2)] add 2\n[(2,0),(2,1),(2,2)] add 6",
        "Multiply 6 1,1 1,2 1,3\nSubtract 2 2,1 2,2\nConstant 2 2,3\nAdd 6 3,1 3,2 3,3",
        "*6 a1 a2 a3\n-2 b1 b2\n+2 b3\n+6 c1 c2 c3",
    ] {
        assert_eq!(Solver::new().count(&puzzle(text), 99), expected, "{text}");
    }
    // Beside givens, it matters which number is the row.
    let beside: Puzzle = puzzle(&format!("{OPEN}\n5;0,1;0,2"));
    assert!(beside.rules().len() == 1 && is_refused(Solver::new().solve(&beside)));
}

#[test]
fn a_missing_row_shifts_no_grid_of_a_long_run() {
    let row = |at: usize| format!("{}\n", &CLASSIC[9 * (at % 9)..][..9]);
    let results = |missing| {
        let text = String::from_iter((0..9 * 4000).filter(|&at| at != missing).map(row));
        Vec::from_iter(Reader::new(text.as_bytes()).with_look_ahead())
    };
    let expected = puzzle(CLASSIC);
    assert_eq!(results(usize::MAX).into_iter().flatten().count(), 4000);
    for missing in [20, 33_000] {
        let read = results(missing);
        assert!(read.iter().any(Result::is_err));
        assert!(
            read.iter()
                .flatten()
                .all(|entry| *entry.puzzle() == expected)
        );
    }
}

#[cfg(feature = "cli")]
mod program {
    use std::fs;

    use serde_json::json;

    use crate::common::{CLASSIC, CLASSIC_SOLUTION, HARD};
    use crate::program::run;

    #[test]
    fn an_answer_is_never_paired_with_another_puzzle() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("answers");
        let puzzles = Vec::from_iter(HARD.lines().take(4));
        let solved = run(&["solve"], &puzzles.join("\n"));
        let [_, second, third, fourth] = solved.lines()[..] else {
            panic!()
        };
        let echo = puzzles[2];
        fs::write(
            &path,
            format!("I cannot solve this.\n{second}\n{echo}\n{third}\n{fourth}\n"),
        )
        .unwrap();
        let graded = run(
            &["verify", "--position", path.to_str().unwrap()],
            &(puzzles.join("\n") + "\n"),
        );
        assert_eq!(graded.lines(), ["invalid", "solved", "solved", "solved"]);

        let record = |answer: &str| format!("{}\n", json!({"puzzle": CLASSIC, "answer": answer}));
        let records =
            record("No idea.") + &record(&format!("{CLASSIC}\ngives\n{CLASSIC_SOLUTION}"));
        assert_eq!(run(&["verify"], &records).lines(), ["invalid", "solved"]);

        let cage = |row: usize| json!({"sum": 10, "cells": Vec::from_iter(4 * row..4 * row + 4)});
        let killer =
            json!({"cages": Vec::from_iter((0..4).map(cage)), "answer": "1243431224313124"});
        assert_eq!(run(&["verify"], &killer.to_string()).lines(), ["solved"]);
    }

    #[test]
    fn a_proof_replaces_only_an_earlier_one() {
        let folder = tempfile::tempdir().unwrap();
        let prefix = folder.path().join("p");
        let prove = |text| run(&["check", "--proof", prefix.to_str().unwrap()], text).status;
        let files = || fs::read_dir(folder.path()).unwrap().count();
        assert_eq!((prove(CLASSIC), prove(CLASSIC), files()), (0, 0, 2));
        assert_eq!((prove(super::OPEN), files()), (1, 0));
        for ending in ["cnf", "drat"] {
            let mine = prefix.with_extension(ending);
            fs::write(&mine, "mine").unwrap();
            assert_eq!((prove(CLASSIC), files()), (2, 1));
            assert_eq!(fs::read_to_string(&mine).unwrap(), "mine");
            fs::remove_file(mine).unwrap();
        }
    }
}
