//! Tells what one line is, and finds its cells, from its looks alone. Plain text, layouts and
//! records all use it, so that they agree on what a cell is.

mod fields;
mod row;
mod tags;
mod words;

use std::sync::Arc;

use super::thresholds::{
    LONGEST_LABEL_NUMBER, LONGEST_SPREADSHEET_ERROR, SHORTEST_DAMAGED_RUN, SHORTEST_PUZZLE_RUN,
};
use crate::format::Symbols;
use crate::format::text::Text;
use fields::Lexer;
pub(crate) use row::{Row, Spacing};
use tags::has_hash_tags;
pub(crate) use tags::{is_candidate_set, without_tags};
pub(crate) use words::{
    DELIMITERS, before, cell_at, characters, is_blank, is_blank_character, is_cell, is_square_name,
    number, shortened, side_of, split_words, words,
};

#[derive(Debug)]
pub(crate) enum LineKind {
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
pub(crate) fn classify(text: &Arc<Text>, line: &str, symbols: Option<Symbols>) -> LineKind {
    // Three tabs are a spreadsheet's row of four blanks.
    if line.trim().is_empty() && !line.contains("\t\t\t") {
        return LineKind::Empty;
    }
    let content = without_comment(line);
    if content.len() == line.len() {
        return classify_content(text, line, symbols);
    }
    let kind = if content.trim().is_empty() {
        LineKind::Comment
    } else {
        classify_content(text, content, symbols)
    };
    if matches!(kind, LineKind::Comment | LineKind::Title) && is_label(&line[content.len()..]) {
        if let puzzles @ LineKind::Puzzles(_) = classify_content(text, line, symbols) {
            return puzzles;
        }
    }
    kind
}

/// `#12` and a spreadsheet's `#REF!` may stand before a puzzle, and do not comment it out.
fn is_label(comment: &str) -> bool {
    let word = comment[1..]
        .split([' ', '\t', ',', ';', ':'])
        .next()
        .unwrap_or_default();
    let is_number = (1..=LONGEST_LABEL_NUMBER).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_digit());
    is_number || is_spreadsheet_error(&comment[..=word.len()])
}

pub(crate) fn is_spreadsheet_error(field: &str) -> bool {
    let is_name =
        |name: &str| name.len() <= LONGEST_SPREADSHEET_ERROR && name.ends_with(['!', '?']);
    field.strip_prefix('#').is_some_and(is_name)
}

fn classify_content(text: &Arc<Text>, line: &str, symbols: Option<Symbols>) -> LineKind {
    if is_border(line) {
        return LineKind::Border;
    }
    let line = without_assignment(line);
    let lexer = Lexer {
        text,
        line,
        symbols,
    };
    let words = words(line);
    let whole = lexer.puzzle_fields(&words, SHORTEST_PUZZLE_RUN);
    if let Some(puzzles) = whole.or_else(|| lexer.rows_between_stops()) {
        return LineKind::Puzzles(puzzles);
    }
    match lexer.delimited_row().or_else(|| lexer.row(&words)) {
        Some(row) if row.spacing != Spacing::Apart && row.width() >= SHORTEST_PUZZLE_RUN => {
            if row.filler().is_some() {
                LineKind::Border
            } else {
                LineKind::Puzzles(vec![row])
            }
        }
        Some(row) => LineKind::Row(row),
        None => lexer
            .puzzle_fields(&words, SHORTEST_DAMAGED_RUN)
            .or_else(|| lexer.numbers_among_words(&words))
            .map_or(LineKind::Title, LineKind::Puzzles),
    }
}

pub(crate) fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('%') {
        return &line[..0];
    }
    // The slashes of `https://` start no comment.
    let slashes = line
        .match_indices("//")
        .map(|(at, _)| at)
        .find(|&at| !line[..at].ends_with(':'));
    let code = &line[..slashes.unwrap_or(line.len())];
    let is_blank_at = |at: usize| code.get(at..at + "#N/A".len()).is_some_and(is_blank);
    let mut hashes = code.match_indices('#').map(|(at, _)| at);
    let Some(hash) = hashes.find(|&at| !is_blank_at(at)) else {
        return code;
    };
    let before_remark = code.split_once(" # ").map_or(code, |(cells, _)| cells);
    if has_hash_tags(before_remark, &words(before_remark)) {
        return before_remark;
    }
    &code[..hash]
}

/// The cells of `r1 <- c(5, 3, NA)` or `row[0] = [5, 3, 0]`, without the name.
fn without_assignment(line: &str) -> &str {
    let Some((name, value)) = line.split_once("<-").or_else(|| line.split_once('=')) else {
        return line;
    };
    let value = value.trim_start();
    let list = value
        .strip_prefix("c(")
        .or_else(|| value.strip_prefix(['[', '(', '{']));
    let is_name =
        name.trim_start().starts_with(char::is_alphabetic) && name.len() < SHORTEST_DAMAGED_RUN;
    list.filter(|_| is_name).unwrap_or(line)
}

fn is_border(line: &str) -> bool {
    let has = |marks: &str| line.contains(|character| marks.contains(character));
    line.chars()
        .all(|character| "-+=~|!*.:'_,\" \t".contains(character))
        && (has("+=~") || has("-") && has("*.:'"))
}
