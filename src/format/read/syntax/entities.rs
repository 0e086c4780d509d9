//! Turns marked-up text into the characters that it shows.

use html5gum::{Token, Tokenizer};

use crate::format::read::text::simplified;

/// The text on one line, without tags and comments.
pub(crate) fn plain_text(source: &str) -> String {
    let mut text = String::new();
    for token in Tokenizer::new(source).flatten() {
        if let Token::String(shown) = token {
            text += &String::from_utf8_lossy(&shown);
        }
    }
    simplified(&text).trim().replace('\n', " ")
}

/// An unknown entity is kept, so that it is reported if it stands for a cell.
pub(crate) fn decode(source: &str) -> String {
    simplified(&html_escape::decode_html_entities(source))
}
