//! Turns the bytes of one line into plain characters, so that no layout needs to know the dashes of
//! word processors, the colours of terminals or the strokes of box drawing.

use super::strokes::Strokes;

/// How far the full-width forms of East Asian text lie above ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// A line that is not UTF-8 is taken as Latin-1, which is enough to get past any comment.
pub(super) fn decode_line(bytes: &[u8], line: &mut String, strokes: &mut Strokes) {
    line.clear();
    // Unlike `all`, a fold has no early exit, so it compiles to vector code.
    let is_plain = bytes.iter().fold(true, |plain, byte| {
        plain & matches!(byte, b' '..=b'~' | b'\t')
    });
    match std::str::from_utf8(bytes) {
        Ok(text) if is_plain => {
            strokes.end_board();
            line.push_str(text);
        }
        Ok(text) => {
            strokes.observe(text);
            simplify(text.chars(), line);
        }
        Err(_) => simplify(bytes.iter().map(|&byte| char::from(byte)), line),
    }
}

/// Replaces what word processors, terminals and box drawing make of plain characters.
fn simplify(mut characters: impl Iterator<Item = char>, line: &mut String) {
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
            _ if character != '\t' && character.is_whitespace() => line.push(' '),
            _ => line.push(character),
        }
    }
}

/// Skips the rest of a terminal's code, such as `[1;31m`, with its final letter.
fn skip_escape_code(characters: impl Iterator<Item = char>) {
    for character in characters {
        if !matches!(character, '[' | ';' | '0'..='9') {
            break;
        }
    }
}
