//! What the documents of both editors are made of, and faults that say where in one they lie.

use std::fmt::Display;
use std::str::FromStr;

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::error::{Advice, Error};
use crate::names::quoted;

/// The members of an object. As in JavaScript, a repeated key has its first place and its last value.
pub(super) type Members = indexmap::IndexMap<String, Value>;
pub(super) type Outcome<T> = Result<T, Fault>;

#[derive(Debug)]
pub(super) struct Fault {
    /// Such as `killercage[2].value`. It is empty for the whole document.
    pub(super) path: String,
    pub(super) message: String,
    pub(super) advice: Option<Advice>,
}

impl Fault {
    pub(super) fn new(message: impl Display) -> Self {
        Self {
            path: String::new(),
            message: message.to_string(),
            advice: None,
        }
    }

    /// Puts a key, or an index in brackets, before the path.
    pub(super) fn within(mut self, outer: impl Display) -> Self {
        let dot = if self.path.is_empty() || self.path.starts_with('[') {
            ""
        } else {
            "."
        };
        self.path = format!("{outer}{dot}{}", self.path);
        self
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::new(error)
    }
}

pub(super) fn expected<T>(found: impl Display, what: &str) -> Outcome<T> {
    Err(Fault::new(format!(
        "{} is not {what}",
        quoted(&found.to_string())
    )))
}

pub(super) fn typed<T: DeserializeOwned>(value: &Value) -> Outcome<T> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        // The message may quote a whole string of the document.
        let fault = Fault::new(format!("{:.200}", error.inner().to_string()));
        match error.path().to_string() {
            path if path == "." => fault,
            path => fault.within(path),
        }
    })
}

/// Calls `read` on each item, and gives a fault its index.
pub(super) fn for_each<T>(items: &[T], mut read: impl FnMut(&T) -> Outcome<()>) -> Outcome<()> {
    let mut items = items.iter().enumerate();
    items.try_for_each(|(index, item)| {
        read(item).map_err(|fault| fault.within(format!("[{index}]")))
    })
}

/// As JSON, without the members that are `None`.
pub(super) fn written(part: impl Serialize) -> Value {
    fn prune(value: &mut Value) {
        match value {
            Value::Object(members) => {
                members.retain(|_, member| !member.is_null());
                members.values_mut().for_each(prune);
            }
            Value::Array(items) => items.iter_mut().for_each(prune),
            _ => {}
        }
    }
    let mut value = serde_json::to_value(part).unwrap_or_default();
    prune(&mut value);
    value
}

/// Null, false, an empty string and an empty list all mean the same as no value.
pub(super) fn is_set(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => false,
        Value::String(text) => !text.trim().is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => !members.is_empty(),
        _ => true,
    }
}

/// A string, a number or a switch. Editors and their extensions write one for another.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct Scalar(pub(super) Value);

impl Scalar {
    pub(super) fn of(value: impl Into<Value>) -> Option<Self> {
        Some(Self(value.into()))
    }

    /// Empty if it is not set.
    pub(super) fn text(&self) -> String {
        match &self.0 {
            Value::String(text) => text.trim().into(),
            other if is_set(other) => other.to_string(),
            _ => String::new(),
        }
    }

    pub(super) fn number<T: FromStr>(&self) -> Outcome<T> {
        let text = self.text();
        let number = text.strip_suffix(".0").unwrap_or(&text).parse();
        number.or_else(|_| expected(text, "a whole number in range"))
    }

    pub(super) fn flag(&self) -> Outcome<bool> {
        match &self.text()[..] {
            "true" | "1" => Ok(true),
            "" | "false" | "0" => Ok(false),
            other => expected(other, "true or false"),
        }
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            value if (value.is_array() || value.is_object()) && is_set(&value) => {
                Err(D::Error::custom("a number or a string belongs here"))
            }
            value => Ok(Self(value)),
        }
    }
}

pub(super) fn numbers<T: FromStr>(list: &Option<Vec<Scalar>>) -> Outcome<Vec<T>> {
    list.iter().flatten().map(Scalar::number).collect()
}

/// What a key stands for in a table.
pub(super) fn look_up<Key: PartialEq, T: Clone>(table: &[(Key, T)], key: Key) -> Option<T> {
    let (_, item) = table.iter().find(|(known, _)| *known == key)?;
    Some(item.clone())
}

/// The key of the first row of a table that passes the test.
pub(super) fn key_of<Key: Copy, T>(table: &[(Key, T)], fits: impl Fn(&T) -> bool) -> Option<Key> {
    table
        .iter()
        .find(|(_, item)| fits(item))
        .map(|(key, _)| *key)
}

/// A cage's sum of 0 would be read as no sum. One above any possible total is just as unsolvable.
pub(super) fn written_sum(sum: u32) -> u32 {
    if sum == 0 { u32::MAX } else { sum }
}

pub(super) fn cannot_hold(editor: &str, clue: impl Display) -> Error {
    Error::Invalid(format!("{editor} cannot hold the {clue}"))
}
