//! Reads items as a puzzle.

mod board;
mod chaos;
mod general;
mod named;
mod scope;
mod types;
mod walk;

use std::collections::HashMap;

use super::syntax::{self, Item};
use super::write::Writer;
use crate::error::Result;
use crate::format::notation::{rule_in, text_comments};
use crate::format::text::Text;
use crate::format::{Entry, NoteKind};
use crate::names::quoted;
use crate::puzzle::{Puzzle, Relation, Rule, Topic};
use scope::Scope;
pub(in crate::format) use types::nearest_type;

/// How often comments that no longer fit their items are set aside, before all are.
const MAX_REREADINGS: usize = 2;

/// The text is one puzzle.
pub(in crate::format) fn read(text: &Text, ignores_unknown_rules: bool) -> Result<Entry> {
    let mut items = parse(text)?;
    let mut unknown = Vec::new();
    if ignores_unknown_rules {
        set_aside_unknown(&mut items, &mut unknown);
    }
    let mut puzzle = with_named_clues(&items, text)?;
    for (topic, words) in text_comments(text.as_str()) {
        match topic {
            Topic::Unread => words.lines().for_each(|part| puzzle.add_unread(part)),
            _ => puzzle.about.set(topic, words),
        }
    }
    // Other comments have a key, or are items that were set aside.
    let comments = text
        .as_str()
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix('#'));
    let is_prose = |comment: &&str| {
        let first = comment.split_whitespace().next().unwrap_or_default();
        !first.ends_with(':') && !first.starts_with('.')
    };
    puzzle.find_unread(&Vec::from_iter(comments.filter(is_prose)));
    let mut entry = Entry::new(puzzle, text.line_at(0));
    unknown.sort();
    unknown.dedup();
    for name in unknown {
        let note = format!("going on without the unknown rule {}", quoted(&name));
        entry.note(NoteKind::LeftOut, note);
    }
    Ok(entry)
}

/// Adds items to a puzzle, on its own board. After an error, some may have been added.
pub(in crate::format) fn add_items(puzzle: &mut Puzzle, text: &str) -> Result<()> {
    let text = Text::of_lines(1, text);
    let items = parse(&text)?;
    if let Some(item) = items.iter().find(|item| is_of_board(item)) {
        let fault = format!(
            "{} cannot be added to a puzzle, which has its board",
            item.name
        );
        return Err(text.error_at(item.offset, fault));
    }
    let scope = Scope::of(puzzle);
    walk::add_all(items, &HashMap::new(), puzzle, scope, &text)
}

/// White space does not count, so an item that has lost its dot would run into the one before.
fn parse(text: &Text) -> Result<Vec<Item>> {
    let mut is_open = false;
    for line in text.as_str().lines().map(str::trim) {
        let name = line.split('~').next().unwrap_or_default();
        if !is_open && types::is_type(name) {
            return Err(text.error_on(line, format!("this item lacks its dot, as in .{name}")));
        }
        if !line.is_empty() && !line.starts_with('#') {
            is_open = line.ends_with(['.', '~']) && name.len() <= 1;
        }
    }
    syntax::parse(text)
}

/// Takes each rule that a comment names in place of its item, if we would write just that item for it.
/// So a comment can never change the puzzle, though the item was edited.
fn with_named_clues(items: &[Item], text: &Text) -> Result<Puzzle> {
    let build = |clues: &HashMap<usize, Rule>| {
        let (mut puzzle, scope) = board::read(items, text)?;
        for region in &scope.extra_regions {
            puzzle.add_rule(Rule::ExtraRegion(region.clone()))?;
        }
        let others = items.iter().filter(|item| !is_of_board(item)).cloned();
        walk::add_all(others.collect(), clues, &mut puzzle, scope, text).map(|()| puzzle)
    };
    let plain = build(&HashMap::new())?;
    let has = |name| items.iter().any(|item| item.name == name);
    let (has_strict_sums, has_strict_dots) = (
        has("StrictXV"),
        has("StrictKropki") || has("AntiConsecutive"),
    );
    let mut clues = HashMap::new();
    for item in items {
        let rule = item
            .clue
            .as_ref()
            .and_then(|line| rule_in(line, plain.board()));
        // A mark would lift a negative rule, which its item does not.
        let lifts = |rule: &Rule| match rule.mark().map(|mark| mark.relation) {
            Some(Relation::Sum) => has_strict_sums && !matches!(rule, Rule::Sum(..)),
            other => other.is_some() && has_strict_dots,
        };
        clues.extend(
            rule.filter(|rule| !lifts(rule))
                .map(|rule| (item.offset, rule)),
        );
    }
    for _ in 0..=MAX_REREADINGS {
        let Some(Ok(puzzle)) = (!clues.is_empty()).then(|| build(&clues)) else {
            break;
        };
        let (mut writer, count) = (Writer::new(&puzzle), clues.len());
        for item in items {
            let written = clues
                .get(&item.offset)
                .map(|rule| writer.in_general_items(rule));
            if written.is_some_and(|own| !own.is_some_and(|own| own.says_the_same(item))) {
                clues.remove(&item.offset);
            }
        }
        if clues.len() == count {
            return Ok(puzzle);
        }
    }
    Ok(plain)
}

fn is_of_board(item: &Item) -> bool {
    board::TYPES.contains(&item.name.as_str())
}

/// An unknown item becomes one that demands nothing, so that it makes no `Or` stricter.
fn set_aside_unknown(items: &mut [Item], unknown: &mut Vec<String>) {
    for item in items {
        set_aside_unknown(&mut item.children, unknown);
        if !types::is_type(&item.name) {
            unknown.push(std::mem::replace(&mut item.name, "Given".into()));
            item.arguments.clear();
        }
    }
}
