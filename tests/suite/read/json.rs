//! Ordinary JSON: every member is the puzzle, harmless, read as a rule, or reported.

use sudoku_sat::{Cell, Puzzle, Rule};

use super::{SMALL, message, read, rows};
use crate::common::*;

fn with(members: &str) -> String {
    format!(r#"{{"puzzle":"{SMALL}",{members}}}"#)
}

#[test]
fn cages_in_many_shapes() {
    let mut expected = puzzle(SMALL);
    let cells = vec![Cell::new(0, 0), Cell::new(0, 1)];
    expected
        .add_rule(Rule::Cage {
            cells,
            sum: Some(3),
        })
        .unwrap();
    for members in [
        r#""cages":[{"sum":3,"cells":[[0,0],[0,1]]}]"#,
        r#""cages":[[3,[0,1]]]"#,
        r#""cages":[{"total":"3","cells":["r1c1","r1c2"]}],"type":"killer""#,
        r#""rules":{"cages":[{"target":3,"cells":[{"x":0,"y":0},{"x":1,"y":0}]}]}"#,
        r#""cageMap":"aa..............","sums":{"a":3}"#,
        r#""version":"http://ipuz.org/v2","cages":[{"value":3,"cells":[[1,1],[2,1]]}]"#,
    ] {
        let found: Puzzle = with(members).parse().unwrap();
        assert_eq!(found, expected, "{members}");
    }
}

#[test]
fn what_may_be_a_rule_is_named() {
    for (members, word) in [
        (r#""diagonal":true"#, "diagonal"),
        (r#""snakes":[[[0,0],[0,1]]]"#, "snakes"),
        (r#""meta":{"variant":"killer"}"#, "killer"),
        (r#""cages":[{"value":2,"op":"/","cells":[0,1]}]"#, "KenKen"),
        (r#""cellSize":50,"cells":[]"#, "SudokuPad"),
    ] {
        assert!(message(&with(members)).contains(word), "{members}");
    }
    let pack = format!(
        r#"{{"puzzles":["{CLASSIC}","{CLASSIC}"],
"thermo":[[1,2]]}}"#
    );
    assert_eq!(read(pack.replace(CLASSIC, SMALL)), ["2:10", "2:10"]);
    assert_eq!(read(pack), ["2:10", "2:10"]);
    assert_eq!(
        read(with(r#""diagonal":false,"arrows":[],"type":"4x4""#)),
        [SMALL]
    );
}

#[test]
fn the_givens_are_told_from_what_stands_with_them() {
    let spaced = CLASSIC.replace('.', " ");
    for text in [
        format!(r#"{{"board":"{CLASSIC_SOLUTION}","initialBoard":"{CLASSIC}"}}"#),
        format!(r#"{{"solution":"{CLASSIC_SOLUTION}","data":"{spaced}"}}"#),
        format!("{:?}", rows(" ", "")),
        format!("problem(a, [[{}]]).", rows("_", ",").join("],\n[")),
    ] {
        assert_eq!(read(&text), [CLASSIC], "{text}");
    }
    assert!(message(&format!(r#"{{"current":"{CLASSIC}"}}"#)).contains("progress"));
    let clues = r#"{"size":4,"clues":[[1,1,1],[1,4,4],[2,3,2],[3,2,3],[4,1,4],[4,4,1]]}"#;
    assert_eq!(read(clues), [SMALL]);
    assert!(format!("[{}]", "{},".repeat(16)).parse::<Puzzle>().is_err());
}
