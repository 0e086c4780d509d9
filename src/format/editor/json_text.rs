//! What both exporters write alike.

use crate::error::Error;

pub(super) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

/// A cage's sum of 0 would be read as no sum. One above any possible total is just as unsolvable.
pub(super) fn written_sum(sum: u32) -> u32 {
    if sum == 0 { u32::MAX } else { sum }
}

pub(super) fn cannot_hold(editor: &str, clue: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("{editor} cannot hold the {clue}"))
}
