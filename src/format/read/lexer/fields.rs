//! Finds the cells on one line. They may be packed, spaced or delimited, and stand among ids and
//! remarks, so each layout has a method that declines a line which does not look like it.

use std::cmp::Reverse;
use std::sync::Arc;

use super::row::Row;
use super::tags::is_tagged_row;
use super::words::{DELIMITERS, are_even, is_blank, is_blank_character, is_cell, number, words};
use crate::format::Symbols;
use crate::format::read::thresholds::{
    CELLS_PER_FAULT, CHARACTERS_PER_STRAY, CLASSIC_CELLS, FEWEST_CELLS, FEWEST_DOTS_IN_SHORT_RUN,
    FEWEST_PADDED_CELLS, FEWEST_WORDS_IN_LARGE_PUZZLE, FEWEST_WORDS_IN_LARGE_ROW, LARGEST_FIGURE,
    LONG_RUN, PERCENT_PLAIN_IN_FIELD, PERCENT_PLAIN_IN_ROW, SHORTEST_DAMAGED_RUN,
    SHORTEST_LETTERED_ROW, SHORTEST_LETTERED_RUN, SHORTEST_PUZZLE_RUN, WIDEST_BARRED_CELL,
};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) struct Lexer<'a> {
    pub(super) text: &'a Arc<Text>,
    pub(super) line: &'a str,
    pub(super) symbols: Option<Symbols>,
}

impl Lexer<'_> {
    /// The puzzles among a line's fields, leaving out ids, ratings, remarks and solutions.
    pub(super) fn puzzle_fields(&self, words: &[&str], shortest: usize) -> Option<Vec<Row>> {
        let mut fields = words.to_vec();
        fields.retain(|word| word.len() >= shortest && self.is_puzzle_field(word));
        if fields.is_empty() {
            return None;
        }
        if fields.len() > 1 {
            fields = choose_puzzles(&fields);
        }
        let as_row = |field| Row::of_characters(self.text, field, &[field]);
        Some(fields.into_iter().map(as_row).collect())
    }

    /// A whole puzzle with commas between its cells, and a full stop between its rows.
    pub(super) fn rows_between_stops(&self) -> Option<Vec<Row>> {
        let rows = Vec::from_iter(
            self.line
                .trim()
                .split_terminator('.')
                .take(LARGEST_FIGURE + 1),
        );
        let is_row = |row: &&str| row.split(',').count() == rows.len();
        if rows.len() < Shape::MIN_SIZE || !rows.iter().all(is_row) {
            return None;
        }
        let cells = Vec::from_iter(rows.iter().flat_map(|row| row.split(',').map(str::trim)));
        let are_figures = cells
            .iter()
            .all(|cell| cell.len() == 1 && number(cell).is_some());
        are_figures.then(|| vec![Row::of_words(self.text, self.line, &cells)])
    }

    /// A row in which an empty field is a blank: CSV, or a bar after every cell.
    pub(super) fn delimited_row(&self) -> Option<Row> {
        DELIMITERS
            .into_iter()
            .find_map(|delimiter| self.row_delimited_by(delimiter))
    }

    fn row_delimited_by(&self, delimiter: char) -> Option<Row> {
        let trimmed = self.line.trim();
        let inner = match delimiter {
            '|' => trimmed
                .strip_prefix('|')
                .and_then(|rest| rest.strip_suffix('|'))
                .unwrap_or(self.line),
            _ => self.line,
        };
        let fields: Vec<&str> = inner
            .split(delimiter)
            .map(|field| field.trim_matches([' ', '"', '\'', '\t']))
            .collect();
        let start = fields
            .iter()
            .position(|field| !field.is_empty())
            .unwrap_or(0);
        let end = fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1);
        let spells_blanks = fields[start..end].iter().any(|field| is_blank(field));
        let has_inner_gap = fields[start..end].contains(&"");
        let is_boxed = delimiter == '|'
            && inner
                .split('|')
                .any(|field| field.len() > WIDEST_BARRED_CELL || field.is_empty());
        let needs_empties = fields.contains(&"") && (has_inner_gap || !spells_blanks);
        let is_row = fields.len() >= Shape::MIN_SIZE
            && needs_empties
            && !is_boxed
            && are_mostly_cells(&fields);
        is_row.then(|| Row::of_words(self.text, self.line, &fields))
    }

    /// A row in which each word is a cell, or else each character.
    pub(super) fn row(&self, words: &[&str]) -> Option<Row> {
        let Some(first) = words.first() else {
            let is_drawn = self.line.contains('|');
            return is_drawn.then(|| Row::of_words(self.text, self.line, &[]));
        };
        if are_cells_apart(words) {
            return Some(Row::of_words(self.text, self.line, words));
        }
        let count = words.len();
        let is_labelled = count > FEWEST_CELLS && are_mostly_single(words);
        // Long groups are fields, unless they are the rows or bands of one puzzle.
        let are_fields = count > 1
            && words.iter().any(|word| word.len() >= SHORTEST_DAMAGED_RUN)
            && count != first.len()
            && count * first.len() != CLASSIC_CELLS;
        if are_fields || is_labelled || !self.looks_like_cells(words, PERCENT_PLAIN_IN_ROW) {
            return None;
        }
        Some(Row::of_characters(self.text, self.line, words))
    }

    /// A puzzle of separate numbers with a label before it or a remark after it, or in a quoted
    /// field.
    pub(super) fn numbers_among_words(&self, all_words: &[&str]) -> Option<Vec<Row>> {
        let quoted = self
            .line
            .split('"')
            .skip(1)
            .step_by(2)
            .map(words)
            .find(|cells| cells.len() >= FEWEST_CELLS);
        let cells = quoted.as_deref().unwrap_or(all_words);
        let longest = cells
            .split(|word| !is_cell(word))
            .max_by_key(|run| run.len())?;
        (longest.len() >= FEWEST_CELLS).then(|| vec![Row::of_words(self.text, self.line, longest)])
    }

    fn is_puzzle_field(&self, word: &str) -> bool {
        let is_drawn_rule = word.bytes().all(|byte| b"-*_xX".contains(&byte));
        if is_drawn_rule {
            return false;
        }
        let length = word.len();
        let dots = || word.matches('.').count();
        if length < SHORTEST_PUZZLE_RUN {
            // Among words, a short run must have the look of a 4x4 or of a cut-off line.
            let is_distinct = dots() >= FEWEST_DOTS_IN_SHORT_RUN
                || word.bytes().all(|byte| b"01234._*-".contains(&byte));
            if !is_distinct || !word.contains(|c: char| c.is_ascii_digit()) {
                return false;
            }
        }
        self.percent_plain(&[word]) >= PERCENT_PLAIN_IN_FIELD
            || (length >= SHORTEST_LETTERED_RUN
                && self.looks_like_cells(&[word], PERCENT_PLAIN_IN_FIELD))
            || (length >= LONG_RUN && 3 * dots() >= length)
    }

    /// The share, in percent, of characters that are figures, blanks or declared symbols.
    fn percent_plain(&self, groups: &[&str]) -> usize {
        let is_declared = |character| {
            self.symbols
                .is_some_and(|symbols| symbols.digit_of(character as u8).is_some())
        };
        let mut plain = 0;
        let mut all = 0;
        for character in groups.iter().flat_map(|group| group.chars()) {
            plain += usize::from(
                character.is_ascii_digit()
                    || is_blank_character(character)
                    || is_declared(character),
            );
            all += 1;
        }
        100 * plain / all.max(1)
    }

    /// Whether these characters read as cells, rather than as words or an identifier.
    fn looks_like_cells(&self, groups: &[&str], percent_needed: usize) -> bool {
        let length: usize = groups.iter().map(|group| group.len()).sum();
        let bytes = || groups.iter().flat_map(|group| group.bytes());
        let is_symbol =
            |byte: &u8| byte.is_ascii_alphanumeric() || is_blank_character(char::from(*byte));
        // Letters are digits too, but then nearly all of them have one case.
        let lower = bytes().filter(u8::is_ascii_lowercase).count();
        let upper = bytes().filter(u8::is_ascii_uppercase).count();
        let is_lettered = || {
            let strays = bytes().filter(|byte| !is_symbol(byte)).count();
            strays + lower.min(upper) <= length / CHARACTERS_PER_STRAY
        };
        self.percent_plain(groups) >= percent_needed
            || (length >= SHORTEST_LETTERED_RUN && are_even(groups) && is_lettered())
            || is_lettered_row(groups)
    }
}

/// Of several fields, the solution is the one without blanks; a much shorter one is some other
/// number.
fn choose_puzzles<'a>(fields: &[&'a str]) -> Vec<&'a str> {
    let longest = fields.iter().map(|field| field.len()).max().unwrap_or(0);
    let is_full_length = |field: &str| 4 * field.len() > 3 * longest;
    let has_blank = |field: &str| {
        let zero_is_blank = field.len() < SHORTEST_LETTERED_RUN;
        field.contains(|c| is_blank_character(c) && (c != '0' || zero_is_blank))
    };
    let mut puzzles = fields.to_vec();
    puzzles.retain(|field| has_blank(field) && (is_full_length(field) || field.contains('.')));
    if puzzles.is_empty() {
        // The zeros may be blanks after all, and then the puzzle has the most.
        let rank = |field: &&str| Reverse((is_full_length(field), field.matches('0').count()));
        return Vec::from_iter(fields.iter().copied().min_by_key(rank));
    }
    // A line holds several puzzles only if each has a likely length.
    let is_likely = |field: &&str| {
        is_full_length(field)
            && (longest >= LONG_RUN || field.len() % 9 == 0 || field.len() == FEWEST_CELLS)
    };
    if !puzzles.iter().all(is_likely) {
        puzzles.truncate(1);
    }
    puzzles
}

/// Whether each word is one cell, rather than a group of them. There is at least one word.
fn are_cells_apart(words: &[&str]) -> bool {
    let count = words.len();
    let length = words[0].len();
    let is_even = are_even(words);
    let is_padded = is_even
        && length == 2
        && count >= FEWEST_PADDED_CELLS
        && words.iter().all(|word| word.starts_with('0'));
    if is_padded || is_pencil_row(words) || is_tagged_row(words) {
        return true;
    }
    // As a data frame writes them: `5.0`, `5.` or `NaN`.
    let is_spelt = |word: &&str| {
        (word.contains('.') && number(word).is_some())
            || (is_blank(word)
                && (word.len() != 2 || *word == "-1" || word.eq_ignore_ascii_case("na")))
    };
    let is_spelt_out = count >= Shape::MIN_SIZE && words.iter().all(is_spelt);
    let is_large = count >= FEWEST_WORDS_IN_LARGE_ROW;
    let is_grouped = is_even
        && length > 1
        && !is_spelt_out
        && (!is_large || (length > 2 && count < FEWEST_WORDS_IN_LARGE_PUZZLE));
    !is_grouped && (is_large || is_spelt_out || are_mostly_single(words)) && are_mostly_cells(words)
}

fn are_mostly_single(words: &[&str]) -> bool {
    let is_single = |word: &str| word.len() == 1 || is_blank(word);
    2 * words.iter().filter(|word| is_single(word)).count() > words.len()
}

/// A few strays are allowed, so that a damaged row is reported rather than taken for a title.
fn are_mostly_cells(words: &[&str]) -> bool {
    let strays = words.iter().filter(|word| !is_cell(word)).count();
    let is_labelled =
        words.len() > FEWEST_CELLS && !(is_cell(words[0]) && is_cell(words[words.len() - 1]));
    let written = words.iter().filter(|word| !word.is_empty()).count();
    strays * 4 <= words.len() && strays * 2 <= written && !is_labelled
}

/// Up to ten cells, each a blank or a set of digits. SudoCue puts `u` before a player's entry.
fn is_pencil_row(words: &[&str]) -> bool {
    let is_even = are_even(words);
    let size = if is_even {
        words.len().min(LARGEST_FIGURE)
    } else {
        LARGEST_FIGURE
    };
    let highest = b'0' + size as u8;
    let is_marks = |word: &&str| {
        let marks = word.strip_prefix('u').unwrap_or(word).as_bytes();
        let is_set = if is_even {
            marks.is_sorted_by(|a, b| a < b)
        } else {
            marks.len() <= LARGEST_FIGURE
        };
        word.chars().count() == 1
            || is_set && marks.iter().all(|mark| (b'1'..=highest).contains(mark))
    };
    (Shape::MIN_SIZE..=LARGEST_FIGURE + 1).contains(&words.len()) && words.iter().all(is_marks)
}

/// A packed row of a lettered grid has one case, letters within the grid's range, and few repeats.
fn is_lettered_row(groups: &[&str]) -> bool {
    let length: usize = groups.iter().map(|group| group.len()).sum();
    if !(SHORTEST_LETTERED_ROW..SHORTEST_PUZZLE_RUN).contains(&length) || !are_even(groups) {
        return false;
    }
    let mut symbols: Vec<u8> = groups.iter().flat_map(|group| group.bytes()).collect();
    symbols.retain(|&byte| !is_blank_character(char::from(byte)));
    let is_in_range = |byte: &u8| {
        char::from(*byte)
            .to_digit(36)
            .is_some_and(|value| (value as usize) < length + 10)
    };
    let is_one_case =
        !(symbols.iter().any(u8::is_ascii_lowercase) && symbols.iter().any(u8::is_ascii_uppercase));
    let strays = symbols.iter().filter(|byte| !is_in_range(byte)).count();
    let count = symbols.len();
    symbols.sort_unstable();
    symbols.dedup();
    is_one_case && strays + (count - symbols.len()) <= length / CELLS_PER_FAULT
}
