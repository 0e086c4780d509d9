//! The cells of one line, kept as places in the text. What they mean is known only once the whole
//! grid is, and an error must still point at the cell.

use std::sync::Arc;

use super::slices::characters;
use crate::error::Error;
use crate::format::text::{Span, Text};

/// No digit of any grid is longer.
const MAX_FIGURES: usize = 3;
const BLANK_WORDS: [&str; 9] = ["..", "__", "--", "null", "none", "nan", "na", "n/a", "#n/a"];

/// The cells found on one line: a row of a grid, or a whole puzzle.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) text: Arc<Text>,
    pub(super) span: Span,
    pub(super) cells: Vec<Span>,
    pub(super) spacing: Spacing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Spacing {
    /// Separators stand between the cells.
    Apart,
    /// Each character is a cell, in one group or in equal groups.
    Packed,
    /// Each character is a cell, in groups of unequal length.
    Ragged,
}

pub(super) fn is_blank_character(character: char) -> bool {
    matches!(character, '.' | '0' | '_' | '*' | 'x' | 'X' | '-' | '?')
}

pub(super) fn is_blank(cell: &str) -> bool {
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
pub(super) fn number(cell: &str) -> Option<usize> {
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

pub(super) fn are_even(groups: &[&str]) -> bool {
    groups.windows(2).all(|pair| pair[0].len() == pair[1].len())
}

impl Row {
    pub(super) fn of_words(text: &Arc<Text>, line: &str, words: &[&str]) -> Self {
        let cells = words.iter().map(|word| text.span_of(word)).collect();
        Self {
            text: Arc::clone(text),
            span: text.span_of(line),
            cells,
            spacing: Spacing::Apart,
        }
    }

    /// Cells that do not stand in the input as they are, and are reported at the start of `line`.
    pub(super) fn of_values(line: usize, values: &[String]) -> Self {
        let text = Arc::new(Text::new(line, &values.concat()));
        let mut cells = Vec::new();
        let mut end = 0;
        for value in values {
            cells.push(end..end + value.len());
            end += value.len();
        }
        Self {
            text,
            span: 0..end,
            cells,
            spacing: Spacing::Apart,
        }
    }

    pub(super) fn of_characters(text: &Arc<Text>, line: &str, groups: &[&str]) -> Self {
        let cells: Vec<_> = groups.iter().flat_map(|group| characters(group)).collect();
        Self {
            spacing: if are_even(groups) {
                Spacing::Packed
            } else {
                Spacing::Ragged
            },
            ..Self::of_words(text, line, &cells)
        }
    }

    pub(super) fn width(&self) -> usize {
        self.cells.len()
    }

    /// The width without empty fields at the end, which may be blanks or just trailing separators.
    pub(super) fn filled_width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    pub(super) fn fits(&self, width: usize) -> bool {
        (self.filled_width()..=self.width()).contains(&width)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| self.text.get(cell))
    }

    pub(super) fn as_str(&self) -> &str {
        self.text.get(&self.span)
    }

    pub(super) fn line(&self) -> usize {
        self.text.line_at(self.span.start)
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        self.text.error_at(
            self.cells
                .first()
                .map_or(self.span.start, |cell| cell.start),
            message,
        )
    }

    /// The mark that fills the row, if the row could as well be a rule drawn between rows.
    pub(super) fn filler(&self) -> Option<&str> {
        let first = self.words().next().unwrap_or_default();
        (matches!(first, "" | "-" | "*" | "_") && self.words().all(|word| word == first))
            .then_some(first)
    }

    /// The offsets of the vertical bars in the text.
    pub(super) fn bars(&self) -> impl Iterator<Item = usize> {
        self.as_str()
            .match_indices(['|', '!'])
            .map(|(offset, _)| self.span.start + offset)
    }

    /// The number of cells between each bar and the next, if it is always the same.
    pub(super) fn cells_between_bars(&self) -> Option<usize> {
        let mut cuts: Vec<usize> = self
            .bars()
            .map(|bar| self.cells.partition_point(|cell| cell.start < bar))
            .collect();
        if cuts.is_empty() {
            return None;
        }
        cuts.insert(0, 0);
        cuts.push(self.width());
        cuts.dedup();
        let first = *cuts.get(1)?;
        cuts.windows(2)
            .all(|pair| pair[1] - pair[0] == first)
            .then_some(first)
    }
}
