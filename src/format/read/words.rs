//! Cuts a line into words, and says which of them could be one cell. Rows, tables, documents and
//! leftovers must all agree on that.

use super::row::{is_blank, number};
use super::thresholds::FEWEST_WORDS_IN_LARGE_ROW;

pub(super) fn words(line: &str) -> Vec<&str> {
    // Between spaced cells, a slash joins pencil marks. Anywhere else it separates.
    let joins_marks = line
        .split_whitespace()
        .nth(FEWEST_WORDS_IN_LARGE_ROW - 1)
        .is_some()
        && !line.contains(" / ")
        && !line.contains("://");
    let separates = |at, character| match character {
        ' ' | '\t' | ',' | ';' | ':' | '|' | '!' | '"' | '\'' | '=' | '&' | '“' | '”' => true,
        '[' | ']' | '{' | '}' | '(' | ')' | '<' | '>' | '`' => true,
        _ => character == '/' && !joins_marks && !is_slash_of_blank(line, at),
    };
    let mut words = Vec::new();
    let mut start = 0;
    for (at, character) in line.char_indices() {
        if separates(at, character) {
            words.push(&line[start..at]);
            start = at + character.len_utf8();
        }
    }
    words.push(&line[start..]);
    words.retain(|word| !word.is_empty());
    words
}

/// Whether the slash at `at` is that of `n/a`.
fn is_slash_of_blank(line: &str, at: usize) -> bool {
    let is_letter_at = |at: usize| {
        line.as_bytes()
            .get(at)
            .is_some_and(u8::is_ascii_alphanumeric)
    };
    line.get(at.saturating_sub(1)..at + 2).is_some_and(is_blank)
        && !is_letter_at(at.wrapping_sub(2))
        && !is_letter_at(at + 2)
}

/// One cell, in a grid whose cells stand apart.
pub(super) fn is_cell(word: &str) -> bool {
    let is_large_marks =
        || word.contains('/') && word.split('/').all(|mark| number(mark).is_some());
    word.chars().nth(1).is_none() || is_blank(word) || number(word).is_some() || is_large_marks()
}
