//! Recognises links, and unpacks those that can be read offline. The others get an error that says
//! what to export instead.

use super::document::{import, parse};
use super::fields::Members;
use super::lz::decompress;
use crate::error::{Error, Result};
use crate::format::Entry;

const ADVICE: &str = "export it as an f-puzzles or Sudoku Maker link, or as their JSON, instead";
/// Hosts whose other links only name a puzzle that is kept on a server.
const KEY_HOSTS: [&str; 9] = [
    "f-puzzles.com",
    "sudokumaker.",
    "sudokupad.",
    "crackingthecryptic.",
    "tinyurl.com",
    "bit.ly",
    "t.co/",
    "goo.gl",
    "is.gd",
];
/// How `{"` compresses.
const PAYLOAD_START: &str = "N4I";
/// An id comes early in an address. Trying every slash of a long word would be slow.
const MAX_ID_STARTS: usize = 8;
/// An id up to this long is a name that happens to start like a SudokuPad payload.
const LONGEST_SHORT_ID: usize = 30;

#[derive(Clone, Copy)]
pub(in crate::format) enum Link<'a> {
    /// The payload, and whatever follows it on the line.
    Payload(&'a str),
    Unreadable(&'static str),
}

/// The link on a line, and its offset there.
pub(in crate::format) fn find_link(line: &str) -> Option<(usize, Link<'_>)> {
    if memchr::memchr2(b'/', b'N', line.as_bytes()).is_none()
        || line.trim_start().starts_with(['#', '%'])
        || line.trim_start().starts_with("//")
    {
        return None;
    }
    let words = line.split([' ', '\t', ',', ';', '"', '\'', '<', '(']);
    for word in words {
        if word.starts_with('#') || word.starts_with("//") {
            break;
        }
        let offset = word.as_ptr().addr() - line.as_ptr().addr();
        if let Some(link) = classify(word, &line[offset..]) {
            return Some((offset, link));
        }
    }
    None
}

/// `rest` starts with `word`. A payload can go on past it, since `+` often turns into a space.
fn classify<'a>(word: &str, rest: &'a str) -> Option<Link<'a>> {
    let id_starts = word
        .match_indices(['/', '='])
        .map(|(at, _)| at + 1)
        .take(MAX_ID_STARTS);
    for start in [0].into_iter().chain(id_starts) {
        let (before, id) = rest.split_at(start);
        if let Some(payload) = payload_in(before, id) {
            return Some(Link::Payload(payload));
        }
        if ["scl", "ctc"].iter().any(|prefix| id.starts_with(prefix))
            && word.len() > start + LONGEST_SHORT_ID
            && (start > 0 || id[3..].starts_with('N'))
        {
            return Some(Link::Unreadable(
                "SudokuPad's scl and ctc links hold a picture, not the rules",
            ));
        }
    }
    if word.contains("sudokupad.")
        && word
            .rsplit(['/', '='])
            .next()
            .is_some_and(|id| id.starts_with("scf"))
    {
        return Some(Link::Unreadable(
            "SudokuPad's scf links hold a classic in a packing of its own, which is not read",
        ));
    }
    let address = word.split_once("://").map_or(word, |(_, address)| address);
    let (host, path) = address.split_at(address.find('/')? + 1);
    let is_host = |name| host.starts_with(name) || host.contains(&format!(".{name}"));
    match path {
        "" => None,
        _ => KEY_HOSTS.iter().any(is_host).then_some(Link::Unreadable(
            "a short link is only a key to a server, and sudoku-sat never goes online",
        )),
    }
}

/// The payload in `id`, which follows `before` in an address.
fn payload_in<'a>(before: &str, id: &'a str) -> Option<&'a str> {
    for prefix in ["fpuzzles", "fpuz", ""] {
        let payload = id.strip_prefix(prefix).unwrap_or_default();
        if payload.starts_with(PAYLOAD_START) {
            return Some(payload);
        }
    }
    let is_sudoku_makers = before.contains("sudokumaker.") && before.ends_with("puzzle=");
    (before.ends_with("load=") || is_sudoku_makers).then_some(id)
}

/// Errors and the entry are placed at the link, since positions inside it mean nothing to the user.
pub(in crate::format) fn read_link(
    link: Link<'_>,
    line: usize,
    column: usize,
    ignores_unknown_rules: bool,
) -> Result<Entry> {
    let at_link = |message| Error::parse(line, column, message);
    let json = match link {
        Link::Payload(payload) => {
            decompress(sextets(payload)).map_err(|fault| at_link(fault.into()))?
        }
        Link::Unreadable(why) => return Err(at_link(format!("{why}; {ADVICE}"))),
    };
    let is_editors = |members: &Members| {
        ["grid", "formatVersion"]
            .iter()
            .any(|&key| members.contains_key(key))
    };
    let Some(members) = parse(&json).ok().filter(is_editors) else {
        let message = format!("this link does not hold f-puzzles or Sudoku Maker JSON; {ADVICE}");
        return Err(at_link(message));
    };
    let mut entry =
        import(members, ignores_unknown_rules).map_err(|fault| fault.at(line, column))?;
    entry.line = line;
    Ok(entry)
}

/// Undoes percent-encoding on the way, and ends at the first character that is not base64.
fn sextets(payload: &str) -> impl Iterator<Item = u8> {
    let mut bytes = payload.bytes();
    std::iter::from_fn(move || {
        let mut byte = bytes.next()?;
        while byte == b'%' {
            let mut figure = || char::from(bytes.next()?).to_digit(16);
            byte = (figure()? * 16 + figure()?) as u8;
        }
        match byte {
            b'A'..=b'Z' => Some(byte - b'A'),
            b'a'..=b'z' => Some(byte - b'a' + 26),
            b'0'..=b'9' => Some(byte - b'0' + 52),
            b'+' | b' ' => Some(62),
            b'/' | b'-' => Some(63),
            _ => None,
        }
    })
}
