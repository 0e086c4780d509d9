//! Cells and shapes in stored records, each checked as it is read.

use std::fmt::Display;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// A cell or a shape, stored as its text: `r1c2` or `2x3`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Named<T>(pub(crate) T);

impl<T: Copy> Named<T> {
    pub(crate) fn list(values: &[T]) -> Vec<Self> {
        values.iter().copied().map(Self).collect()
    }

    pub(crate) fn values(list: &[Self]) -> Vec<T> {
        list.iter().map(|named| named.0).collect()
    }
}

impl<T: Display> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0.to_string())
    }
}

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        name.parse().map(Self).map_err(de::Error::custom)
    }
}
