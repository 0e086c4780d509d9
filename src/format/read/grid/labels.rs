//! Tells the labels of rows and columns from cells.

use crate::format::read::lexer::{Row, is_blank, is_cell, number};
use crate::puzzle::Shape;

/// Labels count from 0, from 1, or from `A`, which is read as 10.
const FIRST_LABELS: [usize; 3] = [0, 1, 10];

/// The rows without their headings. `None`: the table holds something other than a grid's cells.
pub(crate) fn grid_in_table(mut rows: Vec<Row>) -> Option<Vec<Row>> {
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
    let is_letter = |(letter, word): (u8, &&str)| word.as_bytes().eq_ignore_ascii_case(&[letter]);
    let is_word =
        |word: &&str| word.len() > 1 && !is_blank(word) && word.starts_with(char::is_alphabetic);
    // Many boards skip the letter I.
    let skips_i = (b'A'..=b'Z')
        .filter(|&letter| letter != b'I')
        .zip(words)
        .all(is_letter);
    count_up(words.iter().copied()) || skips_i || words.iter().all(is_word)
}

pub(crate) fn count_up<'a>(labels: impl Iterator<Item = &'a str>) -> bool {
    let value_of = |label| number(label).or_else(|| usize::from_str_radix(label, 36).ok());
    let Some(values) = labels.map(value_of).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let is_step = |pair: &[usize]| pair[0].checked_add(1) == Some(pair[1]);
    values
        .first()
        .is_some_and(|first| FIRST_LABELS.contains(first))
        && values.windows(2).all(is_step)
}
