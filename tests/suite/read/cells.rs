//! How cells are spelt, spaces as blanks, and markup.

use super::{SMALL, message, read, rows, wrapped};
use crate::common::CLASSIC;

#[test]
fn spelt_blanks_and_numbers() {
    for between in [",", " ", "\t", ";"] {
        for blank in ["#N/A", "NA", "n/a", "#n/a"] {
            let text = rows(blank, between).join("\n");
            assert_eq!(read(&text), [CLASSIC], "{text}");
        }
        for end in [".", ".00", ".0e+00"] {
            let text = wrapped(
                &rows("0", &format!("{end}{between}")),
                "",
                &format!("{end}\n"),
            );
            assert_eq!(read(&text), [CLASSIC], "{text}");
        }
    }
}

#[test]
fn tags_on_pencil_marks_are_dropped() {
    let plain = "1 23 23 4\n34 34 2 13\n24 3 14 12\n4 12 13 1\n";
    let tagged = "+1 *23 23#@ 4\n3-4 a34 2 13\n24# 3 14B 12\n4 -12 13 1\n";
    assert_eq!(
        tagged.parse::<sudoku_sat::Puzzle>().unwrap(),
        plain.parse().unwrap()
    );
    assert!(message("1 . . 4\n. . -2 .\n. 3 . .\n4 . . 1").contains("not a digit"));
}

#[test]
fn spaces_as_blanks() {
    let packed = rows(" ", "");
    let trimmed: Vec<_> = packed.iter().map(|row| row.trim_end()).collect();
    for text in [packed.concat(), packed.join("\n"), trimmed.join("\n")] {
        assert_eq!(
            read(format!("Monday\n{text}\n\n{text}\n")),
            [CLASSIC; 2],
            "{text}"
        );
    }
    assert_eq!(
        read("1   |   4\n    | 2\n----+----\n  3 |\n4   |   1"),
        [SMALL]
    );
    assert!(message(&trimmed[..8].join("\n")).contains("8 rows"));
}

#[test]
fn tables_and_xml() {
    let markdown = wrapped(&rows("&nbsp;", " | "), "| ", " |\n");
    let html = wrapped(
        &rows("", "'><td><input value='"),
        "<tr><th>row<td><input value='",
        "'>\n",
    );
    let xml = wrapped(
        &rows("&#48;", "</cell><cell>"),
        "<row><cell>",
        "</cell></row>\n",
    );
    for text in [
        format!("|A|B|C|D|E|F|G|H|I|\n{}|\n{markdown}", "|:-:".repeat(9)),
        format!("<p>Today</p>\n<table>{html}</table>\nEnjoy"),
        format!("<game><solution>{xml}</solution><grid>{xml}</grid></game>"),
    ] {
        assert_eq!(read(&text), [CLASSIC], "{text}");
    }
    assert!(message(&format!("<sudoku>{xml}")).contains("broken"));
    assert!(message(&format!("<sudoku><cage sum='3'/>{xml}</sudoku>")).contains("cage"));
}

#[test]
fn xml_cells_with_positions() {
    let mut cells = String::new();
    for (index, cell) in SMALL.char_indices().rev() {
        let (row, column) = (index / 4, index % 4);
        let value = cell.to_string().replace('.', "2");
        cells += &format!(
            "<cell row='{row}' col='{column}' value='{value}' given='{}'/>",
            cell != '.'
        );
    }
    assert_eq!(read(format!("<board>{cells}</board>")), [SMALL]);
}
