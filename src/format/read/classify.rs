//! Tells what one line is, from its looks alone.

use std::sync::Arc;

use super::row::{Row, Spacing, are_even, is_blank, is_blank_character, number};
use crate::format::Symbols;
use crate::format::text::Text;

/// No row of single characters is this wide, so such a run is a whole puzzle: a 6x6 or larger.
const SHORTEST_PUZZLE_RUN: usize = 36;

#[derive(Debug)]
pub(super) enum Kind {
    Empty,
    Comment,
    Border,
    Title,
    /// Cells that may be a row of a grid.
    Row(Row),
    /// Whole puzzles, which may be damaged.
    Puzzles(Vec<Row>),
}

/// `line` is a slice of `text`.
pub(super) fn classify(text: &Arc<Text>, line: &str, symbols: Option<Symbols>) -> Kind {
    if line.trim().is_empty() && !line.contains("\t\t\t") {
        return Kind::Empty;
    }
    let content = without_comment(line);
    if content.len() == line.len() {
        return classify_content(text, line, symbols);
    }
    let kind = if content.trim().is_empty() {
        Kind::Comment
    } else {
        classify_content(text, content, symbols)
    };
    if matches!(kind, Kind::Comment | Kind::Title) && is_label(&line[content.len()..]) {
        if let puzzles @ Kind::Puzzles(_) = classify_content(text, line, symbols) {
            return puzzles;
        }
    }
    kind
}

/// `#12` and a spreadsheet's `#N/A` may stand before a puzzle, and do not comment it out.
fn is_label(comment: &str) -> bool {
    let word = comment[1..]
        .split([' ', '\t', ',', ';', ':'])
        .next()
        .unwrap_or_default();
    let is_number = (1..=8).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit());
    is_number || word == "N/A" || word.len() <= 6 && word.ends_with(['!', '?'])
}

fn classify_content(text: &Arc<Text>, line: &str, symbols: Option<Symbols>) -> Kind {
    if is_border(line) {
        return Kind::Border;
    }
    let lexer = Lexer {
        text,
        line,
        symbols,
    };
    let words = words(line);
    if let Some(puzzles) = lexer.puzzle_fields(&words, SHORTEST_PUZZLE_RUN) {
        return Kind::Puzzles(puzzles);
    }
    match lexer.delimited_row().or_else(|| lexer.row(&words)) {
        Some(row) if row.spacing != Spacing::Apart && row.width() >= SHORTEST_PUZZLE_RUN => {
            if row.filler().is_some() {
                Kind::Border
            } else {
                Kind::Puzzles(vec![row])
            }
        }
        Some(row) => Kind::Row(row),
        None => lexer
            .puzzle_fields(&words, 15)
            .or_else(|| lexer.numbers_among_words(&words))
            .map_or(Kind::Title, Kind::Puzzles),
    }
}

fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('%') {
        return &line[..0];
    }
    let slashes = line
        .match_indices("//")
        .map(|(at, _)| at)
        .find(|&at| !line[..at].ends_with(':'));
    &line[..line
        .find('#')
        .into_iter()
        .chain(slashes)
        .min()
        .unwrap_or(line.len())]
}

fn is_border(line: &str) -> bool {
    let has = |marks: &str| line.contains(|character| marks.contains(character));
    line.chars()
        .all(|character| "-+=~|!*.:'_,\" \t".contains(character))
        && (has("+=~") || has("-") && has("*.:'"))
}

fn words(line: &str) -> Vec<&str> {
    // Between spaced cells, a slash joins pencil marks. Anywhere else it separates.
    let joins_marks =
        line.split_whitespace().nth(9).is_some() && !line.contains(" / ") && !line.contains("://");
    let separates = |character| match character {
        ' ' | '\t' | ',' | ';' | ':' | '|' | '!' | '"' | '\'' | '=' | '&' | '“' | '”' => true,
        '[' | ']' | '{' | '}' | '(' | ')' | '<' | '>' | '`' => true,
        _ => character == '/' && !joins_marks,
    };
    line.split(separates)
        .filter(|word| !word.is_empty())
        .collect()
}

/// One cell, in a grid whose cells stand apart.
pub(super) fn is_cell(word: &str) -> bool {
    let is_large_marks =
        || word.contains('/') && word.split('/').all(|mark| number(mark).is_some());
    word.chars().nth(1).is_none() || is_blank(word) || number(word).is_some() || is_large_marks()
}

struct Lexer<'a> {
    text: &'a Arc<Text>,
    line: &'a str,
    symbols: Option<Symbols>,
}

impl Lexer<'_> {
    /// The share, in percent, of characters that are figures, blanks or declared symbols.
    fn percent_plain(&self, groups: &[&str]) -> usize {
        let is_declared = |character| {
            self.symbols
                .is_some_and(|symbols| symbols.digit_of(character as u8).is_some())
        };
        let (mut plain, mut all) = (0, 0);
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
        let odd_case = bytes()
            .filter(u8::is_ascii_lowercase)
            .count()
            .min(bytes().filter(u8::is_ascii_uppercase).count());
        let is_lettered =
            || bytes().filter(|byte| !is_symbol(byte)).count() + odd_case <= length / 16;
        self.percent_plain(groups) >= percent_needed
            || (length >= 95 && are_even(groups) && is_lettered())
            || is_lettered_row(groups)
    }

    /// The puzzles among a line's fields, leaving out ids, ratings, remarks and solutions.
    fn puzzle_fields(&self, words: &[&str], shortest: usize) -> Option<Vec<Row>> {
        let is_puzzle = |word: &&str| {
            let is_rule = word.bytes().all(|byte| b"-*_xX".contains(&byte));
            // Among words, a short run must have the look of a 4x4 or of a cut-off line.
            let is_distinct = || {
                word.matches('.').count() >= 4
                    || word.bytes().all(|byte| b"01234._*-".contains(&byte))
            };
            word.len() >= shortest
                && !is_rule
                && (word.len() >= SHORTEST_PUZZLE_RUN
                    || is_distinct() && word.contains(|c: char| c.is_ascii_digit()))
                && (self.percent_plain(&[word]) >= 85
                    || word.len() >= 95 && self.looks_like_cells(&[word], 85)
                    || word.matches('.').count() * 3 >= word.len() && word.len() >= 64)
        };
        let mut fields: Vec<&str> = words.iter().copied().filter(is_puzzle).collect();
        let first: &str = fields.first()?;
        let has_gap = |field: &&str| {
            field.contains(|c: char| is_blank_character(c) && (c != '0' || field.len() < 95))
        };
        let longest: usize = fields.iter().map(|field| field.len()).max()?;
        if fields.len() > 1 {
            // The solution is the one without blanks; a much shorter field is some other number.
            fields.retain(|field| {
                has_gap(field) && (field.len() * 4 > longest * 3 || field.contains('.'))
            });
            if fields.iter().any(|field| {
                field.len() * 4 <= longest * 3
                    || longest < 64 && field.len() % 9 != 0 && field.len() != 16
            }) {
                fields.truncate(1);
            }
        }
        if fields.is_empty() {
            let zeros = |field: &&str| {
                std::cmp::Reverse((field.len() * 4 > longest * 3, field.matches('0').count()))
            };
            fields.push(
                words
                    .iter()
                    .copied()
                    .filter(is_puzzle)
                    .min_by_key(zeros)
                    .unwrap_or(first),
            );
        }
        Some(
            fields
                .iter()
                .map(|field| Row::of_characters(self.text, field, &[field]))
                .collect(),
        )
    }

    /// A row in which an empty field is a blank: CSV, or a bar after every cell.
    fn delimited_row(&self) -> Option<Row> {
        [',', ';', '\t', '|'].into_iter().find_map(|delimiter| {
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
            // Bars with wide gaps enclose boxes, not cells.
            let is_boxed = delimiter == '|'
                && inner
                    .split('|')
                    .any(|field| field.len() > 4 || field.is_empty());
            let needs_empties = fields.contains(&"") && (has_inner_gap || !spells_blanks);
            let is_row =
                fields.len() >= 4 && needs_empties && !is_boxed && are_mostly_cells(&fields);
            is_row.then(|| Row::of_words(self.text, self.line, &fields))
        })
    }

    fn row(&self, words: &[&str]) -> Option<Row> {
        let Some(first) = words.first() else {
            return self
                .line
                .contains('|')
                .then(|| Row::of_words(self.text, self.line, &[]));
        };
        let (count, length) = (words.len(), first.len());
        let is_even = are_even(words);
        let is_padded =
            is_even && length == 2 && count >= 6 && words.iter().all(|word| word.starts_with('0'));
        let is_spelt_out = words.iter().all(|word| {
            word.len() > 2 && word.ends_with(".0") || is_blank(word) && word.len() != 2
        }) && count >= 4;
        let is_grouped =
            is_even && length > 1 && !is_spelt_out && (count < 10 || length > 2 && count < 100);
        let are_singles = 2 * words
            .iter()
            .filter(|word| word.len() == 1 || is_blank(word))
            .count()
            > count;
        let is_apart = is_padded
            || is_pencil_row(words)
            || !is_grouped
                && (count >= 10 || are_singles || is_spelt_out)
                && are_mostly_cells(words);
        if is_apart {
            return Some(Row::of_words(self.text, self.line, words));
        }
        let is_labelled = are_singles && count > 16;
        // Long groups are fields, unless they are the rows or bands of one puzzle.
        let are_fields = count > 1
            && words.iter().any(|word| word.len() >= 15)
            && count != length
            && count * length != 81;
        (!are_fields && !is_labelled && self.looks_like_cells(words, 66))
            .then(|| Row::of_characters(self.text, self.line, words))
    }

    /// A puzzle of separate numbers with a label before it or a remark after it, or in a quoted
    /// field.
    fn numbers_among_words(&self, all_words: &[&str]) -> Option<Vec<Row>> {
        let quoted = self
            .line
            .split('"')
            .skip(1)
            .step_by(2)
            .map(words)
            .find(|cells| cells.len() >= 16);
        let cells = quoted.as_deref().unwrap_or(all_words);
        let longest = cells
            .split(|word| !is_cell(word))
            .max_by_key(|run| run.len())?;
        (longest.len() >= 16).then(|| vec![Row::of_words(self.text, self.line, longest)])
    }
}

/// A few strays are allowed, so that a damaged row is reported rather than taken for a title.
fn are_mostly_cells(words: &[&str]) -> bool {
    let strays = words.iter().filter(|word| !is_cell(word)).count();
    let is_labelled = words.len() > 16 && !(is_cell(words[0]) && is_cell(words[words.len() - 1]));
    let written = words.iter().filter(|word| !word.is_empty()).count();
    strays * 4 <= words.len() && strays * 2 <= written && !is_labelled
}

/// Up to nine cells, each a blank or a set of digits. SudoCue puts `u` before a player's entry.
fn is_pencil_row(words: &[&str]) -> bool {
    let is_even = are_even(words);
    let highest = b'0' + if is_even { words.len().min(9) as u8 } else { 9 };
    let is_marks = |word: &&str| {
        let marks = word.strip_prefix('u').unwrap_or(word).as_bytes();
        let is_set = if is_even {
            marks.is_sorted_by(|a, b| a < b)
        } else {
            marks.len() <= 9
        };
        word.chars().count() == 1
            || is_set && marks.iter().all(|mark| (b'1'..=highest).contains(mark))
    };
    (4..=10).contains(&words.len()) && words.iter().all(is_marks)
}

/// A packed row of a lettered grid has one case, letters within the grid's range, and few repeats.
fn is_lettered_row(groups: &[&str]) -> bool {
    let length: usize = groups.iter().map(|group| group.len()).sum();
    if !(9..SHORTEST_PUZZLE_RUN).contains(&length) || !are_even(groups) {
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
    is_one_case && strays + (count - symbols.len()) <= length / 10
}
