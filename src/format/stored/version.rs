//! Tells the versions of a record apart. They differ in one field: after its version, a record has
//! `box` in version 1 and `board` in version 2.
//!
//! A record declares both. Where fields have names, the absent one takes its default. Where they
//! are known only by position, [`Versioned`] reads the version and skips the right one.

use std::fmt;

use serde::de::{self, DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Comes first in a record, so that a later form is refused before any of it is misread.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(into = "u32", try_from = "u32")]
pub(super) enum Version {
    WithBox = 1,
    WithBoard = 2,
}

impl From<Version> for u32 {
    fn from(version: Version) -> Self {
        version as Self
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        match number {
            1 => Ok(Self::WithBox),
            2 => Ok(Self::WithBoard),
            _ => Err(format!(
                "this is version {number} of the stored form, and only 1 and 2 are known"
            )),
        }
    }
}

/// A field that only one version has. Unlike an `Option`, it is stored with no tag.
pub(super) struct InVersion<T>(pub(super) Option<T>);

impl<T> InVersion<T> {
    pub(super) fn absent() -> Self {
        Self(None)
    }

    pub(super) fn is_absent(&self) -> bool {
        self.0.is_none()
    }
}

impl<T: Serialize> Serialize for InVersion<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Some(value) => value.serialize(serializer),
            None => serializer.serialize_unit(),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for InVersion<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(Some(T::deserialize(deserializer)?)))
    }
}

/// Wraps the deserializer of a record, and then its visitor.
pub(super) struct Versioned<T>(pub(super) T);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Versioned<D> {
    type Error = D::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct(name, fields, Versioned(visitor))
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Versioned<V> {
    type Value = V::Value;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(formatter)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<V::Value, A::Error> {
        self.0.visit_map(map)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rest: A) -> Result<V::Value, A::Error> {
        let Some(version) = rest.next_element()? else {
            return Err(de::Error::missing_field("version"));
        };
        self.0.visit_seq(Positions {
            version,
            asked: 0,
            rest,
        })
    }
}

/// The fields of a record whose version has been read.
struct Positions<A> {
    version: Version,
    asked: usize,
    rest: A,
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Positions<A> {
    type Error = A::Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, A::Error> {
        self.asked += 1;
        match (self.asked, self.version) {
            (1, version) => seed
                .deserialize(u32::from(version).into_deserializer())
                .map(Some),
            (2, Version::WithBoard) | (3, Version::WithBox) => Ok(None),
            _ => self.rest.next_element_seed(seed),
        }
    }
}
