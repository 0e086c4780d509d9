//! Turns the bytes of one line into plain characters, so that no layout needs to know the dashes of
//! word processors, the colours of terminals or the strokes of box drawing.

use super::strokes::Strokes;

/// How far the full-width forms of East Asian text lie above ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// A line that is not UTF-8 is taken as Latin-1. Returns whether it is plain, and otherwise fills
/// `simple` too.
pub(super) fn decode_line(
    bytes: &[u8],
    written: &mut String,
    simple: &mut String,
    strokes: &mut Strokes,
) -> bool {
    written.clear();
    // Unlike `all`, a fold has no early exit, so it compiles to vector code.
    let is_plain = bytes.iter().fold(true, |plain, byte| {
        plain & matches!(byte, b' '..=b'~' | b'\t')
    });
    match std::str::from_utf8(bytes) {
        Ok(text) => written.push_str(text),
        Err(_) => written.extend(bytes.iter().map(|&byte| char::from(byte))),
    }
    if is_plain {
        strokes.end_board();
    } else {
        strokes.observe(written);
        *simple = simplified(written);
    }
    is_plain
}

/// Replaces what word processors, terminals and box drawing make of plain characters.
pub(crate) fn simplified(text: &str) -> String {
    let mut line = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{1A}' => {}
            '\u{1B}' => skip_escape_code(&mut characters),
            '…' => line.push_str("..."),
            '·' | '•' | '⋅' | '□' => line.push('.'),
            '‐'..='―' | '−' => line.push('-'),
            '‘' | '’' => line.push('\''),
            '│' | '┃' | '║' | '┆' | '┇' | '┊' | '┋' | '╎' | '╏' | '¦' => {
                line.push('|')
            }
            '\u{2500}'..='\u{257F}' => line.push('+'),
            '\u{FF01}'..='\u{FF5E}' => {
                line.extend(char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET))
            }
            _ if !matches!(character, '\t' | '\n' | '\r') && character.is_whitespace() => {
                line.push(' ')
            }
            _ => line.push(character),
        }
    }
    line
}

/// Skips the rest of a terminal's code, such as `[1;31m`, with its final letter.
fn skip_escape_code(characters: impl Iterator<Item = char>) {
    for character in characters {
        if !matches!(character, '[' | ';' | '0'..='9') {
            break;
        }
    }
}
