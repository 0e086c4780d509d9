//! The texts that a setter wrote for people. They come from JSON, whose escapes are decoded here.

use std::borrow::Cow;

use crate::puzzle::Puzzle;

const HEX_DIGITS_IN_ESCAPE: usize = 4;

impl Puzzle {
    /// The plain text under an f-puzzles key: `title`, `author`, `ruleset` or `successMessage`.
    ///
    /// ```
    /// let json = r#"{"size": 4, "title": "Caf\u00e9 \"A\"\n\ud83d\ude00",
    ///     "grid": [[{},{},{},{}], [{},{},{},{}], [{},{},{},{}], [{},{},{},{}]]}"#;
    /// let puzzle: sudoku_sat::Puzzle = json.parse()?;
    /// assert_eq!(puzzle.about("title").as_deref(), Some("Café \"A\"\n😀"));
    /// assert_eq!(puzzle.about("author"), None);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn about(&self, key: &str) -> Option<String> {
        let (_, text) = self.about.iter().rfind(|(known, _)| *known == key)?;
        Some(text.clone())
    }
}

/// What stands between the quotes of a string, decoded. Unlike `serde_json`, it takes the strings of
/// other languages too, and half a surrogate pair, as JavaScript does.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    // JSON writes some characters as two escapes, each a unit of UTF-16.
    let mut units = Vec::new();
    let mut characters = text.chars();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('b') => '\u{8}',
                Some('f') => '\u{c}',
                Some('u') => {
                    let hex: String = characters.by_ref().take(HEX_DIGITS_IN_ESCAPE).collect();
                    let unit = u16::from_str_radix(&hex, 16);
                    units.push(unit.unwrap_or(char::REPLACEMENT_CHARACTER as u16));
                    continue;
                }
                other => other.unwrap_or('\\'),
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16_lossy(&units).into()
}
