//! Ways to cut text up that many layouts need. Each gives slices of its input, so that an error can
//! still point at them.

/// What stands between the fields of a CSV file, in the order in which they are tried.
pub(super) const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

pub(super) fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// What stands between the separators, of which several in a row count as one.
pub(super) fn split_words<const COUNT: usize>(
    text: &str,
    separators: [char; COUNT],
) -> impl Iterator<Item = &str> {
    text.split(separators).filter(|word| !word.is_empty())
}

/// The text up to the first `mark`, or all of it.
pub(super) fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or(text, |(start, _)| start)
}

/// No more than the first `length` characters, for a message to quote.
pub(super) fn shortened(text: &str, length: usize) -> &str {
    match text.char_indices().nth(length) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

/// The cell at an offset of an ASCII line. It is empty at a space, and beyond a trimmed line's end.
pub(super) fn cell_at(line: &str, offset: usize) -> &str {
    let end = &line[line.len()..];
    line.get(offset..=offset).unwrap_or(end).trim()
}
