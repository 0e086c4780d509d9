//! The words after a statement's name: numbers, lists, cells, a direction and a label. Also the
//! setter's texts, which are kept exactly as they are written.

use crate::format::record::{Fields, Number, WAYS};
use crate::names::quoted;
use crate::puzzle::{Cell, Operator};

const DIAGONALS: [&str; 4] = ["up-left", "up-right", "down-left", "down-right"];

/// The error says which word is wrong.
pub(super) fn read_fields(mut rest: &str) -> Result<Fields, String> {
    let mut fields = Fields::default();
    let mut list: Option<Vec<i64>> = None;
    while let Some(word) = next_word(&mut rest) {
        match (word, &mut list) {
            ("[", None) => list = Some(Vec::new()),
            ("]", Some(_)) => fields.numbers.extend(list.take().map(Number::List)),
            (_, Some(open)) => match word.parse() {
                Ok(number) => open.push(number),
                Err(_) => return Err(format!("{} is no number", quoted(word))),
            },
            _ => add_word(word, &mut fields)?,
        }
    }
    match list {
        Some(_) => Err("a [ has no ]".into()),
        None => Ok(fields),
    }
}

fn add_word(word: &str, fields: &mut Fields) -> Result<(), String> {
    let figures = word.trim_end_matches(|last: char| !last.is_ascii_digit());
    let is_direction = |name: &&&str| name.eq_ignore_ascii_case(word);
    if let Ok(number) = word.parse() {
        fields.numbers.push(Number::One(number));
    } else if let Ok(cell) = word.parse::<Cell>() {
        match fields.cells.last_mut() {
            Some(last) => last.push(cell),
            None => fields.cells.push(vec![cell]),
        }
    } else if word == "|" {
        let lists = fields.cells.len().max(1) + 1;
        fields.cells.resize(lists, Vec::new());
    } else if let Some(operator) = operator(word) {
        fields.numbers.push(Number::Operator(operator));
    } else if let (Ok(number), Some(operator)) = (figures.parse(), operator(&word[figures.len()..]))
    {
        fields
            .numbers
            .extend([Number::One(number), Number::Operator(operator)]);
    } else if let (Some(name), None) = (
        WAYS.iter().chain(&DIAGONALS).find(is_direction),
        &fields.direction,
    ) {
        fields.direction = Some((*name).into());
    } else if word.starts_with('"') && fields.label.is_none() {
        let label = serde_json::from_str(word);
        fields.label = Some(label.map_err(|_| "a text in quotes is damaged")?);
    } else {
        return Err(format!(
            "{} is no number, nor a cell such as r1c2",
            quoted(word)
        ));
    }
    Ok(())
}

fn operator(sign: &str) -> Option<Operator> {
    match sign {
        "+" => Some(Operator::Add),
        "-" => Some(Operator::Subtract),
        "*" | "x" | "X" | "×" => Some(Operator::Multiply),
        "/" | "÷" => Some(Operator::Divide),
        _ => None,
    }
}

/// Takes the next word from the front. A comma counts as a space.
pub(super) fn next_word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let is_space = |character: char| character.is_whitespace() || character == ',';
    let text = rest.trim_start_matches(is_space);
    let length = match text.chars().next()? {
        '[' | ']' | '|' => 1,
        '"' => quoted_length(text),
        _ => {
            let ends_word = |character| is_space(character) || "[]|".contains(character);
            text.find(ends_word).unwrap_or(text.len())
        }
    };
    *rest = &text[length..];
    Some(&text[..length])
}

/// With both quotes. `text` starts with the first, and the second may be missing.
pub(super) fn quoted_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}

pub(super) fn write_fields(fields: &Fields) -> Vec<String> {
    let mut words = Vec::from_iter(fields.label.as_deref().map(in_quotes));
    for number in &fields.numbers {
        words.push(match number {
            Number::One(number) => number.to_string(),
            Number::List(list) => {
                format!(
                    "[{}]",
                    Vec::from_iter(list.iter().map(i64::to_string)).join(" ")
                )
            }
            Number::Operator(operator) => ["+", "-", "x", "/"][*operator as usize].into(),
        });
    }
    for (index, list) in fields.cells.iter().enumerate() {
        words.extend((index > 0).then(|| "|".into()));
        words.extend(list.iter().map(Cell::to_string));
    }
    words.extend(fields.direction.clone());
    words
}

/// A text is the rest of its line. Quotes count as part of it, unless it cannot do without them.
pub(super) fn read_text(rest: &str) -> String {
    let text = rest.trim();
    unquoted(text).unwrap_or_else(|| text.into())
}

pub(super) fn write_text(text: &str) -> String {
    match needs_quotes(text) {
        true => in_quotes(text),
        false => text.into(),
    }
}

fn needs_quotes(text: &str) -> bool {
    text != text.trim() || text.contains(char::is_control) || unquoted(text).is_some()
}

/// What stands between the quotes, if it needs them.
fn unquoted(text: &str) -> Option<String> {
    serde_json::from_str(text)
        .ok()
        .filter(|inner: &String| needs_quotes(inner))
}

/// A JSON string in which no character can steer a terminal.
fn in_quotes(text: &str) -> String {
    let mut escaped = String::new();
    for character in serde_json::Value::from(text).to_string().chars() {
        match character.is_control() {
            true => escaped += &format!("\\u{:04x}", u32::from(character)),
            false => escaped.push(character),
        }
    }
    escaped
}
