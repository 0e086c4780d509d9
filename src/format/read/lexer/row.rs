//! The cells of one line, kept as places in the text. What they mean is known only once the whole
//! grid is, and an error must still point at the cell.

use std::sync::Arc;

use super::words::{are_even, characters};
use crate::error::Error;
use crate::format::text::{Place, Span, Text};

/// The cells found on one line: a row of a grid, or a whole puzzle.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) text: Arc<Text>,
    pub(crate) span: Span,
    pub(crate) cells: Vec<Span>,
    pub(crate) spacing: Spacing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    /// Separators stand between the cells.
    Apart,
    /// Each character is a cell, in one group or in equal groups.
    Packed,
    /// Each character is a cell, in groups of unequal length.
    Ragged,
}

impl Row {
    pub(crate) fn of_words(text: &Arc<Text>, line: &str, words: &[&str]) -> Self {
        let cells = words.iter().map(|word| text.span_of(word)).collect();
        Self {
            text: Arc::clone(text),
            span: text.span_of(line),
            cells,
            spacing: Spacing::Apart,
        }
    }

    /// Cells that do not stand in the input as they are, and are reported at the start of `line`.
    pub(crate) fn of_values(line: usize, values: &[String]) -> Self {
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

    pub(crate) fn of_characters(text: &Arc<Text>, line: &str, groups: &[&str]) -> Self {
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

    pub(crate) fn width(&self) -> usize {
        self.cells.len()
    }

    /// The width without empty fields at the end, which may be blanks or just trailing separators.
    pub(crate) fn filled_width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }

    pub(crate) fn fits(&self, width: usize) -> bool {
        (self.filled_width()..=self.width()).contains(&width)
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| self.text.get(cell))
    }

    pub(crate) fn as_str(&self) -> &str {
        self.text.get(&self.span)
    }

    pub(crate) fn line(&self) -> usize {
        self.text.line_at(self.span.start)
    }

    pub(crate) fn place(&self) -> Place {
        self.text.place_at(self.span.start)
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        self.text.error_at(
            self.cells
                .first()
                .map_or(self.span.start, |cell| cell.start),
            message,
        )
    }

    /// The mark that fills the row, if the row could as well be a rule drawn between rows.
    pub(crate) fn filler(&self) -> Option<&str> {
        let first = self.words().next().unwrap_or_default();
        (matches!(first, "" | "-" | "*" | "_") && self.words().all(|word| word == first))
            .then_some(first)
    }

    /// The offsets of the vertical bars in the text.
    pub(crate) fn bars(&self) -> impl Iterator<Item = usize> {
        self.as_str()
            .match_indices(['|', '!'])
            .map(|(offset, _)| self.span.start + offset)
    }

    /// The number of cells between each bar and the next, if it is always the same.
    pub(crate) fn cells_between_bars(&self) -> Option<usize> {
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
