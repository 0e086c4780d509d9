//! Text to a tree of items, which remember where they stood, and back.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::format::text::Text;
use crate::names::quoted;

/// An item at the bottom may add two more levels of its own, and a rule can have 32.
pub(super) const MAX_DEPTH: usize = 24;
pub(super) const MAX_ITEMS: usize = 200_000;
/// Of items and their arguments, with each replica counted.
pub(super) const MAX_WORDS: usize = 1_000_000;
pub(super) const CONTAINERS: [&str; 3] = ["Or", "And", "Replicate"];
/// Starts the comment that says which of our rules the next item stands for.
const CLUE_COMMENT: &str = "# clue: ";

#[derive(Clone, Debug, Default)]
pub(super) struct Item {
    /// Its type. That of givens is always `Given`.
    pub(super) name: String,
    pub(super) arguments: Vec<String>,
    /// What a container holds.
    pub(super) children: Vec<Item>,
    /// The rule that it is said to stand for, in our notation.
    pub(super) clue: Option<String>,
    /// Where its dot stands in the text.
    pub(super) offset: usize,
}

impl Item {
    pub(super) fn new(name: &str, arguments: Vec<String>) -> Self {
        Self {
            name: name.into(),
            arguments,
            ..Self::default()
        }
    }

    pub(super) fn holding(name: &str, children: Vec<Self>) -> Self {
        Self {
            children,
            ..Self::new(name, Vec::new())
        }
    }

    pub(super) fn says_the_same(&self, other: &Self) -> bool {
        let mut pairs = self.children.iter().zip(&other.children);
        (&self.name, &self.arguments) == (&other.name, &other.arguments)
            && self.children.len() == other.children.len()
            && pairs.all(|(one, other)| one.says_the_same(other))
    }
}

/// One line, or for a container several.
impl fmt::Display for Item {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(clue) = &self.clue {
            writeln!(formatter, "{CLUE_COMMENT}{clue}")?;
        }
        let name = if self.name == "Given" { "" } else { &self.name };
        write!(formatter, ".{name}")?;
        for argument in &self.arguments {
            write!(formatter, "~{argument}")?;
        }
        for child in &self.children {
            write!(formatter, "\n  {}", child.to_string().replace('\n', "\n  "))?;
        }
        match CONTAINERS.contains(&name) {
            true => formatter.write_str("\n.End"),
            false => Ok(()),
        }
    }
}

pub(super) fn parse(text: &Text) -> Result<Vec<Item>> {
    let mut current = Item::default();
    let mut enclosing = Vec::new();
    for mut item in split(text)? {
        if item.name.is_empty() {
            item.name = "Given".into();
        }
        if CONTAINERS.contains(&item.name.as_str()) {
            if enclosing.len() == MAX_DEPTH {
                let fault = format!("items are nested deeper than the limit of {MAX_DEPTH}");
                return Err(text.error_at(item.offset, fault));
            }
            enclosing.push(std::mem::replace(&mut current, item));
        } else if item.name != "End" {
            current.children.push(item);
        } else if !item.arguments.is_empty() {
            return Err(text.error_at(item.offset, "End takes no arguments"));
        } else if let Some(outer) = enclosing.pop() {
            let container = std::mem::replace(&mut current, outer);
            current.children.push(container);
        } else {
            return Err(text.error_at(item.offset, "this End closes no Or, And or Replicate"));
        }
    }
    if !enclosing.is_empty() {
        return Err(text.error_at(current.offset, format!("this {} has no End", current.name)));
    }
    Ok(current.children)
}

fn split(text: &Text) -> Result<Vec<Item>> {
    let mut items: Vec<Item> = Vec::new();
    let mut clue = None;
    for line in text.as_str().split('\n') {
        if line.trim_start().starts_with('#') {
            clue = line.strip_prefix(CLUE_COMMENT).map(String::from);
            continue;
        }
        let start = text.span_of(line).start;
        for (index, character) in line.char_indices() {
            let offset = start + index;
            let is_full = items.len() == MAX_ITEMS;
            match (character, items.last_mut()) {
                _ if character.is_whitespace() => {}
                ('.', _) if is_full => {
                    let fault = "there are more items than the limit of 200,000";
                    return Err(text.error_at(offset, fault));
                }
                ('.', _) => items.push(Item {
                    offset,
                    clue: clue.take(),
                    ..Item::default()
                }),
                (_, None) => {
                    let fault = "an item starts with a dot, as in .AntiKnight";
                    return Err(text.error_at(offset, fault));
                }
                ('~', Some(item)) => item.arguments.push(String::new()),
                (_, Some(item)) => {
                    let word = item.arguments.last_mut().unwrap_or(&mut item.name);
                    word.push(character);
                }
            }
        }
    }
    Ok(items)
}

/// An argument that is missing counts as empty.
pub(super) fn argument(arguments: &[String], index: usize) -> &str {
    arguments.get(index).map_or("", String::as_str)
}

/// The first argument, and the others.
pub(super) fn split_first(arguments: &[String]) -> (&str, &[String]) {
    let rest = arguments.get(1..).unwrap_or_default();
    (argument(arguments, 0), rest)
}

pub(super) fn at_most(count: usize, arguments: &[String]) -> Result<()> {
    match arguments.iter().skip(count).find(|extra| !extra.is_empty()) {
        Some(extra) => refuse(format!("{} is an argument too many", quoted(extra))),
        None => Ok(()),
    }
}

pub(super) fn number<T: FromStr>(word: &str) -> Result<T> {
    match word.parse() {
        Ok(number) => Ok(number),
        Err(_) if word.is_empty() => refuse("a number is missing"),
        Err(_) => refuse(format!("{} is not a number that fits here", quoted(word))),
    }
}

pub(super) fn joined(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    Vec::from_iter(numbers.into_iter().map(|number| number.to_string())).join("_")
}

/// Such as `1_1_4`.
pub(super) fn numbers<T: FromStr>(word: &str) -> Result<Vec<T>> {
    word.split('_').map(number).collect()
}

/// A fault that has no place yet. It gets that of its item.
pub(super) fn refuse<T>(fault: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(fault.into()))
}

/// Gives a fault the place and the type of its item.
pub(super) fn placed<T>(outcome: Result<T>, item: &Item, text: &Text) -> Result<T> {
    outcome.map_err(|error| match error {
        Error::Invalid(fault) => text.error_at(item.offset, format!("{}: {fault}", item.name)),
        other => other,
    })
}
