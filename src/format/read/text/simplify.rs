//! Turns a line into plain characters, so that no layout needs to know the dashes of
//! word processors, the colours of terminals or the strokes of box drawing.

/// How far the full-width forms of East Asian text lie above ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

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
