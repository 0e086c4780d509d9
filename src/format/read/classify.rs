//! Tells what one line is, from its looks alone, so that the assembler can group lines without
//! knowing how cells are written.

use std::sync::Arc;

use super::lexer::Lexer;
use super::row::{Row, Spacing, is_blank};
use super::tags::has_hash_tags;
use super::thresholds::{
    LONGEST_LABEL_NUMBER, LONGEST_SPREADSHEET_ERROR, SHORTEST_DAMAGED_RUN, SHORTEST_PUZZLE_RUN,
};
use super::words::words;
use crate::format::Symbols;
use crate::format::text::Text;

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
    // Three tabs are a spreadsheet's row of four blanks.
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

/// `#12` and a spreadsheet's `#REF!` may stand before a puzzle, and do not comment it out.
fn is_label(comment: &str) -> bool {
    let word = comment[1..]
        .split([' ', '\t', ',', ';', ':'])
        .next()
        .unwrap_or_default();
    let is_number = (1..=LONGEST_LABEL_NUMBER).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_spreadsheet_error =
        word.len() <= LONGEST_SPREADSHEET_ERROR && word.ends_with(['!', '?']);
    is_number || is_spreadsheet_error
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
            .puzzle_fields(&words, SHORTEST_DAMAGED_RUN)
            .or_else(|| lexer.numbers_among_words(&words))
            .map_or(Kind::Title, Kind::Puzzles),
    }
}

pub(super) fn without_comment(line: &str) -> &str {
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

fn is_border(line: &str) -> bool {
    let has = |marks: &str| line.contains(|character| marks.contains(character));
    line.chars()
        .all(|character| "-+=~|!*.:'_,\" \t".contains(character))
        && (has("+=~") || has("-") && has("*.:'"))
}
