//! Turns marked-up text into the characters that it shows.

const LONGEST_ENTITY: usize = "#x0010FFFF".len();

/// The text on one line, without tags and comments.
pub(crate) fn plain_text(source: &str) -> String {
    let mut parts = source.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        text.push_str(part.split_once('>').map_or(part, |(_, after)| after));
    }
    decode(&text).trim().replace('\n', " ")
}

/// An unknown entity is kept, so that it is reported if it stands for a cell.
pub(crate) fn decode(source: &str) -> String {
    let mut parts = source.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, after) = part.split_once(';').unwrap_or((part, ""));
        if let Some(character) = character_named(name) {
            text.push(character);
            text.push_str(after);
        } else {
            text.push('&');
            text.push_str(part);
        }
    }
    text
}

fn character_named(name: &str) -> Option<char> {
    let code = match name {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        "nbsp" | "ensp" | "emsp" | "thinsp" => return Some(' '),
        "middot" | "bull" | "period" => return Some('.'),
        "ndash" | "mdash" | "minus" => return Some('-'),
        _ if name.len() > LONGEST_ENTITY => return None,
        _ => name.strip_prefix('#')?,
    };
    let value = match code.strip_prefix(['x', 'X']) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16),
        None => code.parse(),
    };
    match char::from_u32(value.ok()?)? {
        '\u{A0}' | '\r' => Some(' '),
        character => Some(character),
    }
}
