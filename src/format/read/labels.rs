//! Tells the headings of a Markdown or HTML table from its cells.

use super::row::{Row, is_blank, number};
use super::words::is_cell;
use crate::puzzle::Shape;

/// The rows without their headings. `None`: the table holds something other than a grid's cells.
pub(super) fn grid_in_table(mut rows: Vec<Row>) -> Option<Vec<Row>> {
    let width = rows.last()?.width();
    let height = rows.len();
    if width < Shape::MIN_SIZE || height < Shape::MIN_SIZE {
        return None;
    }
    let top: Vec<_> = rows[0].words().collect();
    let left: Vec<_> = rows
        .iter()
        .map(|row| row.words().next().unwrap_or_default())
        .collect();
    // A first row and column that both count from the same digit would clash in the first box.
    let has_both =
        height == width && top.len() == width && are_labels(&top[1..]) && are_labels(&left[1..]);
    let has_top = has_both
        || height == width + 1 && (are_labels(&top) || top.iter().all(|word| word.is_empty()));
    let has_left = has_both || width == height + 1 && are_labels(&left);
    if has_top {
        rows.remove(0);
    }
    for row in rows.iter_mut().filter(|row| has_left && row.width() > 0) {
        row.cells.remove(0);
    }
    let words = || rows.iter().flat_map(Row::words);
    let cells =
        words().filter(|word| is_cell(word) || word.bytes().all(|byte| byte.is_ascii_digit()));
    let is_grid = 4 * cells.count() > 3 * words().count();
    is_grid.then_some(rows)
}

/// Labels count up from the start, as `1 2 3` or `A B C` do, or are words.
fn are_labels(words: &[&str]) -> bool {
    let counts_from = |first| {
        (first..)
            .zip(words)
            .all(|(value, word)| number(word) == Some(value))
    };
    let is_letter = |(letter, word): (u8, &&str)| word.as_bytes().eq_ignore_ascii_case(&[letter]);
    let is_word =
        |word: &&str| word.len() > 1 && !is_blank(word) && word.starts_with(char::is_alphabetic);
    // Many boards skip the letter I.
    let spells = |skipped| {
        (b'A'..=b'Z')
            .filter(|&letter| Some(letter) != skipped)
            .zip(words)
            .all(is_letter)
    };
    counts_from(0)
        || counts_from(1)
        || spells(None)
        || spells(Some(b'I'))
        || words.iter().all(is_word)
}
