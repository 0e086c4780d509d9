//! Bytes to lines of text, whatever the line ending. Files come from spreadsheets,
//! terminals and word processors, and the rest of the reader sees only plain characters.

mod simplify;
mod strokes;

use std::fmt;
use std::io::{BufRead, ErrorKind};

use encoding_rs::{Decoder, Encoding, UTF_8};
use infer::MatcherType;

use crate::error::{Error, Result};
pub(super) use simplify::simplified;
use strokes::Strokes;

const MAX_LINE_BYTES: usize = 16 << 20;
/// How far to look for the end of an overlong line, before taking the input to be endless.
const MAX_SKIPPED_BYTES: usize = 128 << 20;
/// A slice offers all its bytes at once, and copying them all would double the memory.
const MAX_CHUNK_BYTES: usize = 1 << 16;
/// Enough for the signature of a tar archive, which comes latest.
const OPENING_BYTES: usize = 265;

pub(super) struct Lines<R> {
    input: R,
    /// The first bytes, which show whether the input is text at all.
    opening: Vec<u8>,
    decoder: Decoder,
    /// `text[start..scanned]` is known to hold no line break.
    text: String,
    start: usize,
    scanned: usize,
    follows_carriage_return: bool,
    /// The bytes dropped so far from an overlong line.
    skipped: Option<usize>,
    is_exhausted: bool,
    /// Whether the input had more at hand than was taken.
    has_left_input: bool,
    number: usize,
    simple: String,
    pub(super) strokes: Strokes,
}

impl<R> fmt::Debug for Lines<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Lines after line {}", self.number)
    }
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            opening: Vec::new(),
            decoder: UTF_8.new_decoder(),
            text: String::new(),
            start: 0,
            scanned: 0,
            follows_carriage_return: false,
            skipped: None,
            is_exhausted: false,
            has_left_input: false,
            number: 0,
            simple: String::new(),
            strokes: Strokes::default(),
        }
    }

    /// Whether the next line has begun to arrive, so that its writer is not waiting for an answer.
    pub(super) fn has_more_at_hand(&self) -> bool {
        let rest = &self.text[self.start..];
        let is_end_of_crlf = self.follows_carriage_return && rest == "\n";
        self.is_exhausted || self.has_left_input || !rest.is_empty() && !is_end_of_crlf
    }

    /// The next line's number, the line in plain characters, and the line as it was written. Nothing is
    /// lost by an error, so the call can be repeated.
    pub(super) fn next_line(&mut self) -> Result<Option<(usize, &str, &str)>> {
        loop {
            let found = memchr::memchr2(b'\n', b'\r', &self.text.as_bytes()[self.scanned..]);
            let end = found.map_or(self.text.len(), |offset| self.scanned + offset);
            self.scanned = end;
            if self.skipped.is_none() && end - self.start > MAX_LINE_BYTES {
                self.skipped = Some(0);
                return Err(Error::parse(
                    self.number + 1,
                    1,
                    "this line is longer than the limit of 16 MiB",
                ));
            }
            if found.is_none() && !self.is_exhausted {
                self.refill()?;
                continue;
            }
            if found.is_none() && self.start == end {
                return Ok(None);
            }
            let start = self.start;
            self.start = end + usize::from(found.is_some());
            self.scanned = self.start;
            let ending = self.text.as_bytes().get(end).copied();
            let completes_crlf =
                self.follows_carriage_return && start == end && ending == Some(b'\n');
            self.follows_carriage_return = ending == Some(b'\r');
            if completes_crlf && self.skipped.is_none() {
                continue;
            }
            self.number += 1;
            if self.skipped.take().is_none() {
                let written = &self.text[start..end];
                if is_plain(written) {
                    self.strokes.end_board();
                    return Ok(Some((self.number, written, written)));
                }
                self.strokes.observe(written);
                self.simple = simplified(written);
                return Ok(Some((self.number, &self.simple, written)));
            }
        }
    }

    fn refill(&mut self) -> Result<()> {
        if let Some(skipped) = &mut self.skipped {
            *skipped += self.scanned - self.start;
            self.start = self.scanned;
            if *skipped > MAX_SKIPPED_BYTES {
                self.is_exhausted = true;
                return Ok(());
            }
        }
        self.text.drain(..self.start);
        self.scanned -= self.start;
        self.start = 0;
        let chunk = match self.input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            other => other?,
        };
        let taken = chunk.len().min(MAX_CHUNK_BYTES);
        self.is_exhausted = taken == 0;
        self.has_left_input = taken < chunk.len();
        self.text.reserve(
            self.decoder
                .max_utf8_buffer_length(taken)
                .unwrap_or_default(),
        );
        // With that much room, all of the chunk is decoded.
        let _ = self
            .decoder
            .decode_to_string(&chunk[..taken], &mut self.text, self.is_exhausted);
        let opening_taken = taken.min(OPENING_BYTES - self.opening.len());
        self.opening.extend_from_slice(&chunk[..opening_taken]);
        self.input.consume(taken);
        // A refusal ends the input.
        if let Some(message) = (opening_taken > 0)
            .then(|| refusal(&self.opening))
            .flatten()
        {
            (self.text, self.scanned, self.is_exhausted) = (String::new(), 0, true);
            return Err(Error::Invalid(message));
        }
        Ok(())
    }
}

fn is_plain(line: &str) -> bool {
    // Unlike `all`, a fold has no early exit, so it compiles to vector code.
    line.bytes().fold(true, |plain, byte| {
        plain & matches!(byte, b' '..=b'~' | b'\t')
    })
}

/// Why an input that starts with these bytes is no text, if they show that. Its content would read as
/// nothing, or as damaged puzzles, and neither tells the user what to do.
fn refusal(opening: &[u8]) -> Option<String> {
    // A grid of letters may start as a signature does.
    let is_binary = opening.iter().any(|byte| matches!(byte, 0..=8 | 0x80..))
        && Encoding::for_bom(opening).is_none();
    let kind = infer::get(opening).filter(|kind| is_binary || kind.extension() == "pdf");
    let Some(kind) = kind.filter(|kind| kind.matcher_type() != MatcherType::Text) else {
        let is_wide = matches!(
            opening,
            [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..]
        );
        return is_wide
            .then(|| "this input is UTF-16 without a byte-order mark; save it as UTF-8".into());
    };
    let advice = match (kind.matcher_type(), kind.extension()) {
        (MatcherType::Image, _) => "pictures are not read, so type the grid in as text",
        (_, "pdf") => "copy the grid out of it as text",
        (MatcherType::Archive, name) if name != "zip" => "unpack it first",
        _ => "save a spreadsheet of Excel (xlsx, xls) or the like as CSV, or unpack an archive",
    };
    Some(format!(
        "this input is no text, but {}; {advice}",
        kind.mime_type()
    ))
}
