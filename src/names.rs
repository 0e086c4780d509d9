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

/// Whether the word is one of a list with spaces between them.
pub(crate) fn is_in(word: &str, list: &str) -> bool {
    let is_space = |at: usize| list.as_bytes().get(at).is_none_or(|&byte| byte == b' ');
    let mut starts = memchr::memmem::find_iter(list.as_bytes(), word);
    !word.is_empty()
        && !word.contains(' ')
        && starts.any(|at| is_space(at.wrapping_sub(1)) && is_space(at + word.len()))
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

/// The known name that is most like a word, and how many letters must change to make it that. Case
/// does not count.
pub(crate) fn nearest<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> (&'a str, usize) {
    /// No name is nearly as long, so the rest of a word decides nothing.
    const COMPARED_CHARACTERS: usize = 40;
    /// A word that only goes on, as "Thermometer" does after "Thermo", counts as this near.
    const STEM_DISTANCE: usize = 2;

    let word = String::from_iter(word.chars().take(COMPARED_CHARACTERS)).to_lowercase();
    let mut best = ("", usize::MAX, usize::MAX);
    for name in known {
        let lower = name.to_lowercase();
        let distance = strsim::osa_distance(&word, &lower);
        let is_stem = name.len() > "sum".len() && word.starts_with(&lower);
        let rank = if is_stem {
            distance.min(STEM_DISTANCE)
        } else {
            distance
        };
        if (rank, distance) < (best.1, best.2) {
            best = (name, rank, distance);
        }
    }
    (best.0, best.2)
}

/// The start of a user's word, fit for a message.
pub(crate) fn quoted(word: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    format!("{:?}", String::from_iter(word.chars().take(MAX_CHARACTERS)))
}
