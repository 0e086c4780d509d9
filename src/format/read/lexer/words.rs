//! Cuts a line into words, and says which of them could be one cell. Words are slices of the line, so
//! that an error can still point at them.

use crate::format::read::thresholds::FEWEST_WORDS_IN_LARGE_ROW;

/// No digit of any grid is longer.
const MAX_FIGURES: usize = 3;
const BLANK_WORDS: [&str; 9] = ["..", "__", "--", "null", "none", "nan", "na", "n/a", "#n/a"];
/// What stands between the fields of a CSV file, in the order in which they are tried.
pub(crate) const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

pub(crate) fn words(line: &str) -> Vec<&str> {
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
pub(crate) fn is_cell(word: &str) -> bool {
    let is_large_marks =
        || word.contains('/') && word.split('/').all(|mark| number(mark).is_some());
    word.chars().nth(1).is_none() || is_blank(word) || number(word).is_some() || is_large_marks()
}

pub(crate) fn is_blank_character(character: char) -> bool {
    matches!(character, '.' | '0' | '_' | '*' | 'x' | 'X' | '-' | '?')
}

pub(crate) fn is_blank(cell: &str) -> bool {
    match cell.as_bytes() {
        [] => true,
        [only] => is_blank_character(char::from(*only)),
        _ => {
            BLANK_WORDS
                .iter()
                .any(|word| cell.eq_ignore_ascii_case(word))
                || number(cell) == Some(0)
                || cell
                    .strip_prefix('-')
                    .is_some_and(|rest| number(rest) == Some(1))
        }
    }
}

/// A whole number, also as programs write it: `07`, `7.`, `7.00` or `1.2e+01`.
pub(crate) fn number(cell: &str) -> Option<usize> {
    let (figures, fraction) = cell.split_once('.').unwrap_or((cell, ""));
    if figures.len() == 1 && fraction.contains(['e', 'E']) {
        let value: f64 = cell.parse().ok()?;
        let is_whole = value.fract() == 0.0 && value < 10f64.powi(MAX_FIGURES as i32);
        return is_whole.then_some(value as usize);
    }
    if fraction.bytes().any(|byte| byte != b'0') {
        return None;
    }
    if figures.len() > MAX_FIGURES || !figures.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    figures.parse().ok()
}

pub(crate) fn are_even(groups: &[&str]) -> bool {
    groups.windows(2).all(|pair| pair[0].len() == pair[1].len())
}

pub(crate) fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// What stands between the separators, of which several in a row count as one.
pub(crate) fn split_words<const COUNT: usize>(
    text: &str,
    separators: [char; COUNT],
) -> impl Iterator<Item = &str> {
    text.split(separators).filter(|word| !word.is_empty())
}

/// The text up to the first `mark`, or all of it.
pub(crate) fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or(text, |(start, _)| start)
}

/// No more than the first `length` characters, for a message to quote.
pub(crate) fn shortened(text: &str, length: usize) -> &str {
    match text.char_indices().nth(length) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

/// The cell at an offset of an ASCII line. It is empty at a space, and beyond a trimmed line's end.
pub(crate) fn cell_at(line: &str, offset: usize) -> &str {
    let end = &line[line.len()..];
    line.get(offset..=offset).unwrap_or(end).trim()
}

/// The side of a square of this many cells, if there is one.
pub(crate) fn side_of(cells: usize) -> Option<usize> {
    let side = cells.isqrt();
    (side * side == cells).then_some(side)
}

/// A cell that is named as on a chessboard.
pub(crate) fn is_square_name(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A'..=b'I' | b'a'..=b'i', b'1'..=b'9'])
}
