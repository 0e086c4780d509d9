//! Files, notations and links that are refused by name.

use std::io::BufReader;

use sudoku_sat::{Reader, View};

use crate::common::CLASSIC;

/// Each puzzle as a line, and each error as its message.
fn results(input: &[u8], buffer_bytes: usize) -> Vec<String> {
    let reader = Reader::new(BufReader::with_capacity(buffer_bytes, input)).with_look_ahead();
    let describe = |result: Result<sudoku_sat::Entry, sudoku_sat::Error>| match result {
        Ok(entry) => View::new(entry.puzzle()).to_line(),
        Err(error) => error.to_string(),
    };
    reader.map(describe).collect()
}

#[test]
fn a_file_that_is_not_text_is_one_error_that_names_it() {
    let tar = [&b"a.txt"[..], &[0; 252], b"ustar  \0"].concat();
    for (opening, name) in [
        (&b"PK\x03\x04"[..], "xlsx"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "Excel"),
        (b"\x1F\x8B\x08", "gzip"),
        (b"BZh91AY&SY\x90", "bzip2"),
        (b"\xFD7zXZ\0", "xz"),
        (b"\x28\xB5\x2F\xFD", "zstd"),
        (b"7z\xBC\xAF\x27\x1C", "7z"),
        (&tar, "tar"),
        (b"\x89PNG\r\n\x1A\n", "PNG"),
        (b"\xFF\xD8\xFF\xE0", "JPEG"),
        (b"GIF89a\x01\0", "GIF"),
        (b"RIFF\n\x01\0\0WEBP", "WebP"),
        (b"BM\x36\x10\0\0\0\0\0\0", "BMP"),
        (b"%PDF-1.7", "PDF"),
    ] {
        let input = [opening, b"\n", CLASSIC.as_bytes()].concat();
        for buffer_bytes in [1, 64, 4096] {
            let found = results(&input, buffer_bytes);
            assert!(
                found.len() == 1 && found[0].to_lowercase().contains(&name.to_lowercase()),
                "{found:?}"
            );
        }
    }
}

#[test]
fn another_programs_notation_is_named_and_spares_its_neighbours() {
    let payload = "ZdDNCsMgDADgu4+RswdjYo19ldLL2E5jG2x4Kn33Ne1gWUYU5MP86KufH9ce2xYk";
    for (text, name) in [
        ("2x2:a1b2c3_4f", "Tatham"),
        ("Game ID: 9jk:zzzc,_ba_b_a,21_10b", "Tatham"),
        ("3x3db#529619113385357", "Tatham"),
        (
            "SAVEFILE:41:Simon Tatham's\nGAME    :4:Solo\nDESC    :9:a1b2c3_4f",
            "Tatham",
        ),
        (
            &format!("Monday: https://example.org/penpa-edit/?m=edit&p={payload}"),
            "Penpa",
        ),
        (&format!("https://example.org/play?data={payload}"), "link"),
    ] {
        let found = results(format!("{CLASSIC}\n{text}\n{CLASSIC}\n").as_bytes(), 4096);
        assert_eq!(found.len(), 3, "{text}: {found:?}");
        assert!(
            found[1].starts_with("line 2") && found[1].contains(name),
            "{found:?}"
        );
        assert_eq!([&found[0], &found[2]], [CLASSIC; 2]);
    }
}

#[test]
fn a_credit_is_harmless_and_cells_in_a_link_are_read() {
    let page = "https://example.org/forum/the-hardest-sudokus-of-all-time-a-new-thread-t6539.html";
    for text in [
        format!("{page}\n{CLASSIC}"),
        format!("{CLASSIC}\nSource: {page}"),
        format!("# 3x3:a1b2c3_4f https://example.org/penpa-edit/#p=abc\n{CLASSIC}"),
        format!("https://example.org/play?bd={}", CLASSIC.replace('.', "0")),
        format!("BMW puzzles\n3x3:{CLASSIC}"),
    ] {
        assert_eq!(results(text.as_bytes(), 4096), [CLASSIC], "{text}");
    }
    assert!(results(page.as_bytes(), 4096)[0].contains("never goes online"));
}
