//! Statements in the comments of another format, which has no place of its own for them.

use std::collections::BTreeMap;

use super::build::take_rules;
use super::statement::{TEXTS, parse_line};
use super::words::read_text;
use super::write::texts;
use crate::format::text::Place;
use crate::puzzle::{Board, Puzzle, Rule, Topic};

/// The setter's words, in lines such as `# title: Monday`.
pub(crate) fn text_comment_lines(puzzle: &Puzzle) -> Vec<String> {
    let comment = |line: String| {
        let (name, text) = line.split_once(' ').unwrap_or((&line, ""));
        format!("# {name}: {text}").trim_end().to_owned()
    };
    let lines = texts(puzzle, |topic| topic < Topic::Fpuzzles);
    lines.into_iter().map(comment).collect()
}

pub(crate) fn text_comments(text: &str) -> impl Iterator<Item = (Topic, String)> {
    let mut found: BTreeMap<Topic, Vec<String>> = BTreeMap::new();
    for comment in text
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix('#'))
    {
        let (name, words) = comment.split_once(':').unwrap_or_default();
        if let Some((_, topic)) = TEXTS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name.trim()))
        {
            found.entry(*topic).or_default().push(read_text(words));
        }
    }
    found
        .into_iter()
        .map(|(topic, lines)| (topic, lines.join("\n")))
}

/// The one rule that a line states, if it does.
pub(crate) fn rule_in(line: &str, board: &Board) -> Option<Rule> {
    let (statements, _) = parse_line(line, line, Place::of_line(1));
    let mut rest = statements.iter().peekable();
    let mut rules = take_rules(&mut rest, board, 0, &mut 0).ok()?;
    rules
        .pop()
        .filter(|_| rules.is_empty() && rest.peek().is_none())
}
