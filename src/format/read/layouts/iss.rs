//! Finds where a string of the Interactive Sudoku Solver starts and ends, and its links.

use std::sync::Arc;

use super::foreign::{is_aside, words};
use super::layout::{Context, Extent, Layout, Reading};
use crate::format::iss::{self, nearest_type, percent_decoded};
use crate::format::read::item::Item;
use crate::format::read::options::Options;
use crate::format::text::Text;

pub(super) const ITEMS: Layout = Layout {
    formats: FORMATS,
    takes,
    read,
};
pub(super) const LINK: Layout = Layout {
    formats: FORMATS,
    takes: |_, line| Extent::one_line_if(find_link(line).is_some()),
    read: read_link,
};

pub(super) const FORMATS: &[&str] = &["iss"];
const SHAPE: &str = ".Shape";
const CLASSIC_CELLS: usize = 81;
/// A word that is this near to a type is that type, mistyped.
const MAX_TYPING_ERRORS: usize = 2;

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let line = line.trim();
    let Some(piece) = piece.map(Text::as_str) else {
        return Extent::goes_on_if(starts_with_item(line));
    };
    if line.starts_with('#') {
        return Extent::Beyond;
    }
    let is_classic = line.len() == CLASSIC_CELLS
        && line
            .bytes()
            .all(|byte| byte == b'.' || byte.is_ascii_digit())
        && !piece.trim_end().ends_with('~');
    let is_next = line.starts_with(SHAPE) && ends_with_gap(piece) && has_shape(piece);
    Extent::goes_on_if(
        !(is_classic || is_next || line.contains("://") || find_link(line).is_some()),
    )
}

/// A row of a grid in letters may start with a dot too, but has no `~` and spells no word.
fn starts_with_item(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('.') else {
        return has_lost_its_dot(line);
    };
    let name = first_name(rest);
    let after = rest[name.len()..].trim_start();
    match name.as_bytes() {
        _ if after.starts_with('~') => true,
        [_, b'a'..=b'z', ..] if line.contains('~') => true,
        [b'A'..=b'Z', b'a'..=b'z', ..] | b"NFA" => after.is_empty() || is_like_type(name),
        _ => is_like_type(name),
    }
}

/// Such a line starts a puzzle too, so that the rest is not read without it.
fn has_lost_its_dot(line: &str) -> bool {
    let name = first_name(line);
    match line[name.len()..].chars().next() {
        Some('~') if name.is_empty() => line.contains('_') && line[1..].starts_with(['R', 'r']),
        Some('~') => nearest_type(name).1 == 0,
        None => ["NoBoxes", "StrictKropki", "ChaosConstruction"].contains(&name),
        Some(_) => false,
    }
}

fn first_name(text: &str) -> &str {
    let mut words = text.split(|character: char| !character.is_ascii_alphabetic());
    words.next().unwrap_or_default()
}

/// The shorter types need arguments, and so a `~`.
fn is_like_type(name: &str) -> bool {
    name.len() >= "Windoku".len() && nearest_type(name).1 <= MAX_TYPING_ERRORS
}

/// Comments after the empty line belong to the next puzzle.
fn ends_with_gap(piece: &str) -> bool {
    let mut lines = piece.rsplit('\n').map(str::trim);
    lines.find(|line| !line.starts_with('#')) == Some("")
}

fn has_shape(piece: &str) -> bool {
    let mut lines = piece.lines();
    lines.any(|line| !line.trim_start().starts_with('#') && line.contains(SHAPE))
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let text = piece.as_str();
    let is_sure = context.options.format.is_some()
        || text.contains('~')
        || is_like_type(first_name(text.trim_start().trim_start_matches('.')));
    let ignores_unknown_rules = context.options.ignores_unknown_rules;
    is_sure.then(|| vec![Item::Whole(iss::read(piece, ignores_unknown_rules))])
}

fn read_link(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let (link, query) = find_link(piece.as_str())?;
    if is_aside(piece, link, context) {
        return None;
    }
    Some(vec![read_query(piece, query, context.options)])
}

/// Reads a link that is a string in a document.
pub(crate) fn read_iss_link(text: &Text, link: &str, options: &Options) -> Option<Item> {
    find_link(link).map(|(_, query)| read_query(text, query, options))
}

pub(crate) fn is_iss_link(link: &str) -> bool {
    find_link(link).is_some()
}

fn read_query(text: &Text, query: &str, options: &Options) -> Item {
    let items = percent_decoded(&query.replace('+', " "));
    let items = Text::decoded(text.place_of(query), &items);
    Item::Whole(iss::read(&items, options.ignores_unknown_rules))
}

/// The link, and its items.
fn find_link(line: &str) -> Option<(&str, &str)> {
    memchr::memchr(b'?', line.as_bytes())?;
    words(line).find_map(|word| {
        let (address, parameters) = word.split_once('?')?;
        let query = parameters
            .split(['&', '#'])
            .find_map(|part| part.strip_prefix("q="))?;
        let is_ours = address
            .to_ascii_lowercase()
            .contains("interactive-sudoku-solver");
        is_ours.then(|| (word, query.trim_end_matches([')', ',', '\''])))
    })
}
