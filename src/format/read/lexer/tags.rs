//! The tags with which forum posts point at cells of a pencil-mark grid: `*58`, `179#@`, `a12`,
//! `58-3`. They explain a step, and say nothing about the puzzle.

use super::words::{are_even, is_blank};
use crate::format::read::thresholds::LARGEST_FIGURE;
use crate::puzzle::Shape;

const SIGNS: &str = "*#@+-^%$~";
const MOST_TAGS: usize = 3;

/// The figures of a tagged cell. `None`: the word is not one.
pub(crate) fn without_tags(word: &str) -> Option<String> {
    if word.len() > LARGEST_FIGURE + MOST_TAGS || is_blank(word) {
        return None;
    }
    let (figures, tags): (String, String) = word.chars().partition(char::is_ascii_digit);
    // `c1` and `r1c2` name a column and a cell.
    let letters = tags.matches(|c: char| c.is_ascii_alphabetic()).count();
    let has_inner_letter = word
        .trim_matches(|c: char| !c.is_ascii_digit())
        .contains(char::is_alphabetic);
    let is_tagged = (1..=MOST_TAGS).contains(&tags.len())
        && tags
            .chars()
            .all(|c| c.is_ascii_alphabetic() || SIGNS.contains(c))
        && !has_inner_letter
        && (is_candidate_set(&figures) || letters == 0 && figures.len() == 1 && figures != "0");
    is_tagged.then_some(figures)
}

/// Two or more different digits.
pub(crate) fn is_candidate_set(word: &str) -> bool {
    let bytes = word.as_bytes();
    let is_new_digit =
        |at: usize| matches!(bytes[at], b'1'..=b'9') && !bytes[..at].contains(&bytes[at]);
    bytes.len() > 1 && (0..bytes.len()).all(is_new_digit)
}

/// Words of one length are rather groups of packed cells, with `*` or `-` for a blank.
pub(crate) fn is_tagged_row(words: &[&str]) -> bool {
    let is_tagged = |word: &&str| without_tags(word).is_some();
    let is_cell = |word: &&str| word.len() == 1 || is_candidate_set(word) || is_tagged(word);
    (Shape::MIN_SIZE..=LARGEST_FIGURE).contains(&words.len())
        && !are_even(words)
        && words.iter().any(is_tagged)
        && words.iter().all(is_cell)
}

/// Whether each `#` among the line's words is a tag, rather than the start of a comment.
pub(crate) fn has_hash_tags(line: &str, words: &[&str]) -> bool {
    let is_full_row = words.len() == LARGEST_FIGURE
        && (line.contains(['|', '!']) || !line.trim_start().starts_with('#'));
    let is_tag = |word: &&str| word.len() > 1 && (is_full_row || !word.starts_with('#'));
    is_tagged_row(words) && words.iter().filter(|word| word.contains('#')).all(is_tag)
}
