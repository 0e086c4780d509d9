//! Other programs' notations that are named, and not read. They would otherwise pass for titles,
//! and their puzzles would vanish. A link that only credits a source is left alone.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::error::Error;
use crate::format::editor::find_link;
use crate::format::read::item::Item;
use crate::format::read::lexer::{LineKind, classify, side_of, split_words, without_comment};
use crate::format::text::Text;

/// Penpa's links, and those of unknown sites.
pub(super) const LINK: Layout = Layout {
    formats: &[],
    takes: |_, line| Extent::one_line_if(find_foreign(line).is_some()),
    read: read_link,
};
/// Solo is the sudoku of Simon Tatham's Portable Puzzle Collection.
pub(super) const SOLO_ID: Layout = Layout {
    formats: &[],
    takes: |_, line| Extent::one_line_if(find_id(line).is_some()),
    read: |piece, context| {
        let id = find_id(piece.as_str()).filter(|id| !is_aside(piece, id, context))?;
        refuse(
            piece,
            id,
            "this is a game ID of Simon Tatham's Solo, which is not read",
            SOLO_ADVICE,
        )
    },
};
pub(super) const SAVED_GAME: Layout = Layout {
    formats: &[],
    takes: takes_save,
    read: |piece, _| {
        let what = "this is a saved game of Simon Tatham's puzzles, which is not read";
        refuse(piece, piece.as_str(), what, SOLO_ADVICE)
    },
};

const SOLO_ADVICE: &str =
    "use Copy in Solo to get the grid as text, and add a killer's cages or a jigsaw's regions";
const ADVICE: &str =
    "give the puzzle as text, or as a link or JSON of f-puzzles or Sudoku Maker instead";
const UNKNOWN: &str = "this link is of no kind that is read, and sudoku-sat never goes online";
/// Longer than a commit's hash or a shared document's id.
const SHORTEST_PAYLOAD: usize = 48;
/// These endings make a host of what could be a folder's name.
const COMMON_DOMAINS: [&str; 5] = [".com", ".org", ".net", ".io", ".app"];
/// Each line of a saved game starts with a key that is padded to this width.
const KEY_WIDTH: usize = 8;
/// What follows `3x3:` or `3x3#` is a label or a number if it is shorter than this.
const SHORTEST_DESCRIPTION: usize = 7;
/// Of the flags after the size: killer, jigsaw, diagonals, symmetry and difficulty.
const FLAG_LETTERS: &str = "xjkrmadtbieu";

fn read_link(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let line = piece.as_str();
    let (link, why) = find_foreign(line)?;
    let is_read_elsewhere =
        why == UNKNOWN && (find_link(line).is_some() || has_cells(piece, line, context));
    if is_read_elsewhere || is_aside(piece, link, context) {
        return None;
    }
    refuse(piece, link, why, ADVICE)
}

/// Makes the piece one error, placed at `word`, which is a slice of it.
fn refuse(piece: &Text, word: &str, why: &str, advice: &str) -> Reading {
    Some(vec![Item::Whole(Err(
        piece.error_on(word, format!("{why}; {advice}"))
    ))])
}

/// Whether `word`, a slice of the one-line piece, only says where a puzzle came from: it stands in
/// a comment, in a credit, or beside the puzzle itself.
pub(super) fn is_aside(piece: &Arc<Text>, word: &str, context: &Context<'_>) -> bool {
    let span = piece.span_of(word);
    let (before, after) = (&piece.as_str()[..span.start], &piece.as_str()[span.end..]);
    let label = before.trim_start().to_ascii_lowercase();
    without_comment(before).len() < before.len()
        || ["source", "from", "credit"]
            .iter()
            .any(|credit| label.starts_with(credit))
        || has_cells(piece, before, context)
        || has_cells(piece, after, context)
}

fn has_cells(piece: &Arc<Text>, part: &str, context: &Context<'_>) -> bool {
    matches!(
        classify(piece, part, context.options.symbols),
        LineKind::Puzzles(_)
    )
}

/// The error for a line that starts with a link, should the input turn out to hold no puzzle.
pub(crate) fn unfollowed_link(number: usize, line: &str) -> Option<Error> {
    let word = words(line).next()?;
    is_link(word).then(|| Error::parse(number, 1, format!("{UNKNOWN}; {ADVICE}")))
}

/// The link, and why it is not read.
fn find_foreign(line: &str) -> Option<(&str, &'static str)> {
    memchr::memchr(b'/', line.as_bytes())?;
    for word in words(line).filter(|word| is_link(word)) {
        let address = word.to_ascii_lowercase();
        let has_parameter = |name| {
            address
                .split(['?', '#', '&'])
                .any(|part| part.starts_with(name))
        };
        if has_parameter("bd=s9b") {
            return Some((
                word,
                "SudokuWiki's packed links, which start with S9B, are not read",
            ));
        }
        if address.contains("penpa") && has_parameter("p=") {
            return Some((word, "a Penpa link holds a picture, not the rules"));
        }
    }
    let mut words = words(line);
    let word = words.next()?;
    (words.next().is_none() && is_link(word) && has_payload(word)).then_some((word, UNKNOWN))
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    split_words(line, [' ', '\t', '"', '<', '>'])
}

fn is_link(word: &str) -> bool {
    let Some((start, rest)) = word.split_once('/') else {
        return word.starts_with("www.");
    };
    let has_scheme = start.len() > 1 && start.ends_with(':') && rest.starts_with('/');
    let is_host =
        start.starts_with("www.") || COMMON_DOMAINS.iter().any(|domain| start.ends_with(domain));
    start.starts_with(char::is_alphanumeric) && (has_scheme || is_host)
}

/// Whether a part of the link is long and, unlike the name of a page, not mostly small letters.
fn has_payload(link: &str) -> bool {
    let (path, query) = link.split_once(['?', '#']).unwrap_or((link, ""));
    let mut parts = path.split('/').chain(query.split('&'));
    parts.any(|part| {
        let in_words = part
            .bytes()
            .filter(|byte| matches!(byte, b'a'..=b'z' | b'-' | b'_'));
        part.len() >= SHORTEST_PAYLOAD && in_words.count() * 3 < part.len() * 2
    })
}

/// The word that is an ID, or a link to one.
fn find_id(line: &str) -> Option<&str> {
    memchr::memchr2(b':', b'#', line.as_bytes())?;
    line.split([' ', '\t', '"', '\'']).find(|word| {
        let id = word.split_once("solo.html#").map_or(*word, |(_, id)| id);
        is_id(id)
    })
}

fn is_id(word: &str) -> bool {
    let Some((parameters, description)) = word.split_once([':', '#']) else {
        return false;
    };
    let are_parameters = parameters.starts_with(|c: char| c.is_ascii_digit())
        && parameters.contains(['x', 'j'])
        && parameters
            .chars()
            .all(|c| c.is_ascii_digit() || FLAG_LETTERS.contains(c));
    if !are_parameters || description.len() < SHORTEST_DESCRIPTION {
        return false;
    }
    let is_seed = word[parameters.len()..].starts_with('#');
    if is_seed {
        return description.bytes().all(|byte| byte.is_ascii_digit());
    }
    // A letter stands for a run of blanks. Cells that are written one by one use 0, x or a dot.
    let has_runs = description.contains(|c: char| c.is_ascii_lowercase() && c != 'x');
    let is_one_by_one = side_of(description.len()).is_some()
        && (description.starts_with('0') || description.contains("00"));
    has_runs
        && !is_one_by_one
        && description
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b','))
}

fn takes_save(piece: Option<&Text>, line: &str) -> Extent {
    let is_taken = match piece {
        None => line.starts_with("SAVEFILE:"),
        Some(_) => line.split_once(':').is_some_and(|(key, _)| {
            key.len() == KEY_WIDTH
                && key != "SAVEFILE"
                && key
                    .bytes()
                    .all(|byte| byte.is_ascii_uppercase() || byte == b' ')
        }),
    };
    Extent::goes_on_if(is_taken)
}
