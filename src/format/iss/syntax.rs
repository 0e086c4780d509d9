//! Cuts the text into a tree of items, which remember where they stood.

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::format::text::Text;

/// An item at the bottom may add two more levels of its own, and a rule can have 32.
const MAX_DEPTH: usize = 24;
const MAX_ITEMS: usize = 200_000;
const CONTAINERS: [&str; 3] = ["Or", "And", "Replicate"];

#[derive(Clone, Debug, Default)]
pub(super) struct Item {
    /// Its type. That of givens is always `Given`.
    pub(super) name: String,
    pub(super) arguments: Vec<String>,
    /// What a container holds.
    pub(super) children: Vec<Item>,
    /// Where its dot stands in the text.
    pub(super) offset: usize,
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
    for line in text.as_str().split('\n') {
        if line.trim_start().starts_with('#') {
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

/// Such as `1_1_4`.
pub(super) fn numbers<T: FromStr>(word: &str) -> Result<Vec<T>> {
    word.split('_').map(number).collect()
}

/// The user's word, fit for a message.
pub(super) fn quoted(word: &str) -> String {
    const LONGEST: usize = 30;
    format!("{:?}", String::from_iter(word.chars().take(LONGEST)))
}

/// A fault that has no place yet. It gets that of its item.
pub(super) fn refuse<T>(fault: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(fault.into()))
}
