//! Tells the editors' documents apart, and from other JSON, and gives their faults a line.

use std::borrow::Cow;

use super::fields::{Fault, Members, Outcome};
use super::lz::MAX_BYTES;
use super::{fpuzzles, sudokumaker};
use crate::error::{Error, Result};
use crate::format::text::Text;
use crate::format::tree::Node;
use crate::format::{Entry, Symbols};
use crate::puzzle::{Topic, UNREAD_LABEL};

/// One of these tells a puzzle of Sudoku Maker from that of another program with a `formatVersion`.
const TELLING_KEYS: [&str; 2] = ["constraints", "maxDigit"];
const OTHER_KEYS: [&str; 6] = ["type", "size", "name", "author", "comment", "export"];

/// Whether an editor wrote this object. Their cells are objects, where other JSON has numbers.
pub(in crate::format) fn is_document<'a>(text: &Text, root: Node<'a>) -> bool {
    let first = |list: Node<'a>| list.children().next();
    let is_object = |node: &Node<'_>| text.get(&node.span()).starts_with('{');
    let at = |path| follow(text, root, path).ok();
    let puzzle = at("puzzle").or(at("sudoku")).filter(is_object);
    let Some(puzzle) = puzzle.filter(|_| at("formatVersion").is_some()) else {
        return at("grid[0][0]").is_some_and(|cell| is_object(&cell));
    };
    let mut keys = puzzle.members().map(|(key, _)| text.get(&key.span()));
    follow(text, puzzle, "cells")
        .ok()
        .and_then(first)
        .is_some_and(|cell| is_object(&cell))
        || keys.clone().any(|key| TELLING_KEYS.contains(&key))
        || keys.all(|key| OTHER_KEYS.contains(&key))
}

/// The value at a path such as `grid[2].value`, or else the last one on the way there.
fn follow<'a>(
    text: &Text,
    mut node: Node<'a>,
    path: &str,
) -> std::result::Result<Node<'a>, Node<'a>> {
    for step in path.split(['.', '[']).filter(|step| !step.is_empty()) {
        let next = match step.strip_suffix(']').and_then(|index| index.parse().ok()) {
            Some(index) => node.children().nth(index),
            None => {
                let named = node
                    .members()
                    .filter(|(key, _)| text.get(&key.span()) == step);
                named.last().map(|(_, value)| value)
            }
        };
        node = next.ok_or(node)?;
    }
    Ok(node)
}

pub(in crate::format) fn import_node(
    text: &Text,
    root: Node<'_>,
    ignores_unknown_rules: bool,
) -> Result<Entry> {
    let (start, json) = (root.span().start, text.get(&root.span()));
    if json.len() > MAX_BYTES {
        return Err(text.error_at(start, "this document is larger than the limit of 8 MiB"));
    }
    let members = parse(json).map_err(|error| {
        let lines = json
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let offset = start + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = (start..=offset).rfind(|&at| text.as_str().is_char_boundary(at));
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        text.error_at(
            offset.unwrap_or(start),
            format!("this JSON is damaged: {cause}"),
        )
    })?;
    let mut entry = import(members, ignores_unknown_rules).map_err(|fault| {
        let (Ok(node) | Err(node)) = follow(text, root, &fault.path);
        let (line, column) = text.locate(node.span().start);
        fault.at(line, column)
    })?;
    entry.line = text.line_at(start);
    Ok(entry)
}

pub(super) fn parse(json: &str) -> serde_json::Result<Members> {
    serde_json::from_str(json).or_else(|_| serde_json::from_str(&without_half_characters(json)))
}

/// JavaScript cuts a title between the two escapes of an emoji, and what is left is no character.
fn without_half_characters(json: &str) -> Cow<'_, str> {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let is_in =
        |at, first: u16| unit(at).is_some_and(|unit| (first..first + 0x400).contains(&unit));
    let mut whole = Cow::from(json);
    for (at, _) in json.match_indices("\\u") {
        if is_in(at, 0xD800) && !is_in(at + 6, 0xDC00)
            || is_in(at, 0xDC00) && !is_in(at.saturating_sub(6), 0xD800)
        {
            whole.to_mut().replace_range(at..at + 6, "\\uFFFD");
        }
    }
    whole
}

/// The entry is on line 1.
pub(super) fn import(members: Members, ignores_unknown_rules: bool) -> Outcome<Entry> {
    let mut entry = match members.contains_key("formatVersion") {
        true => sudokumaker::import(members, ignores_unknown_rules)?,
        false => fpuzzles::import(members, ignores_unknown_rules)?,
    };
    let puzzle = &mut entry.puzzle;
    let text = puzzle
        .about
        .get(Topic::Rules)
        .unwrap_or_default()
        .to_owned();
    if let Some(start) = text.find(&format!("\n{UNREAD_LABEL}")) {
        let lines = text[start..]
            .lines()
            .map(|line| line.strip_prefix(UNREAD_LABEL));
        if let Some(parts) = lines.skip(1).collect::<Option<Vec<_>>>() {
            parts.iter().for_each(|part| puzzle.add_unread(part));
            puzzle.about.set(Topic::Rules, &text[..start]);
        }
    }
    // A link gets these words whenever its setter wrote none, so they are no part of the puzzle.
    if puzzle.about.get(Topic::Rules) == Some(&puzzle.rules_in_words(Symbols::NUMBERS)) {
        puzzle.about.set(Topic::Rules, "");
    }
    if puzzle
        .about
        .get(Topic::Rules)
        .is_some_and(|text| !text.trim().is_empty())
    {
        entry.note(
            crate::format::NoteKind::Decoration,
            "the rules text is not interpreted; a rule only it states is not applied",
        );
    }
    Ok(entry)
}

impl Fault {
    pub(super) fn at(self, line: usize, column: usize) -> Error {
        let message = match &self.path[..] {
            "" => self.message,
            _ if self.advice.is_some() => self.message,
            path => format!(
                "in {}: {}",
                format_args!("{path:.100}").to_string().escape_debug(),
                self.message
            ),
        };
        Error::parse(line, column, message).advising(self.advice)
    }
}
