//! What both exporters write alike. Members keep their order, which `serde_json`'s own values would
//! do only with a feature that changes them for every crate in a program.

use serde::{Serialize, Serializer};

use crate::error::Error;

#[derive(Clone, PartialEq)]
pub(super) enum Json {
    Plain(serde_json::Value),
    List(Vec<Json>),
    Object(Object),
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Object(Vec<(&'static str, Json)>);

/// An object with its first member.
pub(super) fn object(key: &'static str, value: impl Into<Json>) -> Object {
    Object::default().with(key, value)
}

pub(super) fn list(items: impl IntoIterator<Item = impl Into<Json>>) -> Json {
    Json::List(items.into_iter().map(Into::into).collect())
}

impl Object {
    pub(super) fn add(&mut self, key: &'static str, value: impl Into<Json>) {
        self.0.push((key, value.into()));
    }

    pub(super) fn with(mut self, key: &'static str, value: impl Into<Json>) -> Self {
        self.add(key, value);
        self
    }

    pub(super) fn into_text(self) -> String {
        serde_json::to_string(&Json::Object(self)).expect("every key is a string")
    }
}

impl<T: Into<serde_json::Value>> From<T> for Json {
    fn from(value: T) -> Self {
        Self::Plain(value.into())
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Self {
        Self::Object(object)
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Plain(value) => value.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
            Self::Object(Object(members)) => {
                serializer.collect_map(members.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

/// A cage's sum of 0 would be read as no sum. One above any possible total is just as unsolvable.
pub(super) fn written_sum(sum: u32) -> u32 {
    if sum == 0 { u32::MAX } else { sum }
}

pub(super) fn cannot_hold(editor: &str, clue: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("{editor} cannot hold the {clue}"))
}
