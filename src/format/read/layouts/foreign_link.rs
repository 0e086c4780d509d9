//! Links that carry a puzzle in a form that is not read: Penpa's, the Interactive Sudoku Solver's,
//! and those of unknown sites. A link that only credits a source is left alone.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use super::refusal::{has_cells, is_aside, refuse};
use crate::error::Error;
use crate::format::editor::find_link;
use crate::format::read::assemble::Assembler;
use crate::format::read::slices::split_words;
use crate::format::text::Text;

pub(super) const LAYOUT: Layout = Layout {
    name: "link",
    takes: |_, line| Extent::one_line_if(find_foreign(line).is_some()),
    read,
};

const ADVICE: &str =
    "give the puzzle as text, or as a link or JSON of f-puzzles or Sudoku Maker instead";
const UNKNOWN: &str = "this link is of no kind that is read, and sudoku-sat never goes online";
/// Longer than a commit's hash or a shared document's id.
const SHORTEST_PAYLOAD: usize = 48;
/// These endings make a host of what could be a folder's name.
const COMMON_DOMAINS: [&str; 5] = [".com", ".org", ".net", ".io", ".app"];

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let Some((link, why)) = find_foreign(piece.as_str()) else {
        return Claim::Declined;
    };
    let is_read_elsewhere = why == UNKNOWN
        && (find_link(piece.as_str()).is_some() || has_cells(piece, piece.as_str(), assembler));
    if is_read_elsewhere || is_aside(piece, link, assembler) {
        return Claim::Declined;
    }
    refuse(piece, link, &format!("{why}; {ADVICE}"), assembler)
}

/// The error for a line that starts with a link, should the input turn out to hold no puzzle.
pub(in crate::format::read) fn unfollowed_link(number: usize, line: &str) -> Option<Error> {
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
        if address.contains("penpa") && has_parameter("p=") {
            return Some((word, "a Penpa link holds a picture, not the rules"));
        }
        if address.contains("interactive-sudoku-solver") && has_parameter("q=") {
            return Some((
                word,
                "a link of the Interactive Sudoku Solver (ISS) is not read",
            ));
        }
    }
    let mut words = words(line);
    let word = words.next()?;
    (words.next().is_none() && is_link(word) && has_payload(word)).then_some((word, UNKNOWN))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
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
