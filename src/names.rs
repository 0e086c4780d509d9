//! Names for messages and settings, in the forms that several modules need.

use std::fmt::Display;

/// "a, b or c"
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .collect()
}

/// Gives an enum of settings `Display` and `FromStr`, from one list of names, so that the two cannot
/// drift apart.
macro_rules! named_values {
    ($type:ty, $noun:literal, $($variant:ident = $name:literal),+) => {
        #[doc = concat!("Writes one of:", $(" `", $name, "`"),+, ".")]
        impl std::fmt::Display for $type {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(match self { $(Self::$variant => $name),+ })
            }
        }

        /// Reads the names that `Display` writes.
        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => {
                        let names = [$($name),+].join(", ");
                        let message = format!("{name:?} is not {}: use {names}", $noun);
                        Err(Self::Err::Invalid(message))
                    }
                }
            }
        }
    };
}

pub(crate) use named_values;
