//! Bytes to lines of text, whatever the encoding and the line ending. Files come from spreadsheets,
//! terminals and word processors, and the rest of the reader sees only plain characters.

mod signatures;
mod simplify;
mod strokes;

use std::io::{BufRead, ErrorKind};

use crate::error::{Error, Result};
use signatures::OPENING_BYTES;
use simplify::decode_line;
pub(super) use simplify::simplified;
use strokes::Strokes;

const MAX_LINE_BYTES: usize = 16 << 20;
/// How far to look for the end of an overlong line, before taking the input to be endless.
const MAX_SKIPPED_BYTES: usize = 128 << 20;
/// A slice offers all its bytes at once, and copying them all would double the memory.
const MAX_CHUNK_BYTES: usize = 1 << 16;
/// The charset is judged on enough bytes to show a pattern, but no more than a 4x4 line has.
const MIN_SAMPLE_BYTES: usize = 8;
const MAX_SAMPLE_BYTES: usize = 1024;
/// A sample is UTF-16 if more than one byte in this many is a telling zero. Fewer may be damage.
const BYTES_PER_ZERO: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Charset {
    Undecided,
    Utf8,
    Utf16 { is_big_endian: bool },
}

#[derive(Debug)]
pub(super) struct Lines<R> {
    input: R,
    /// The first bytes, which show whether the input is text at all.
    opening: Vec<u8>,
    charset: Charset,
    /// Input that cannot be decoded until more arrives.
    undecoded: Vec<u8>,
    /// UTF-8, or a legacy code page. `bytes[start..scanned]` is known to hold no line break.
    bytes: Vec<u8>,
    start: usize,
    scanned: usize,
    follows_carriage_return: bool,
    /// The bytes dropped so far from an overlong line.
    skipped: Option<usize>,
    is_exhausted: bool,
    /// Whether the input had more at hand than was taken.
    has_left_input: bool,
    number: usize,
    written: String,
    simple: String,
    pub(super) strokes: Strokes,
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            opening: Vec::new(),
            charset: Charset::Undecided,
            undecoded: Vec::new(),
            bytes: Vec::new(),
            start: 0,
            scanned: 0,
            follows_carriage_return: false,
            skipped: None,
            is_exhausted: false,
            has_left_input: false,
            number: 0,
            written: String::new(),
            simple: String::new(),
            strokes: Strokes::default(),
        }
    }

    /// Whether the next line has begun to arrive, so that its writer is not waiting for an answer.
    pub(super) fn has_more_at_hand(&self) -> bool {
        let rest = &self.bytes[self.start..];
        let is_end_of_crlf = self.follows_carriage_return && rest == b"\n";
        self.is_exhausted || self.has_left_input || !rest.is_empty() && !is_end_of_crlf
    }

    /// The next line's number, the line in plain characters, and the line as it was written. Nothing is lost by an error, so the call can be repeated.
    pub(super) fn next_line(&mut self) -> Result<Option<(usize, &str, &str)>> {
        loop {
            let found = memchr::memchr2(b'\n', b'\r', &self.bytes[self.scanned..]);
            let end = found.map_or(self.bytes.len(), |offset| self.scanned + offset);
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
            let ending = self.bytes.get(end).copied();
            let completes_crlf =
                self.follows_carriage_return && start == end && ending == Some(b'\n');
            self.follows_carriage_return = ending == Some(b'\r');
            if completes_crlf && self.skipped.is_none() {
                continue;
            }
            self.number += 1;
            if self.skipped.take().is_none() {
                let bytes = &self.bytes[start..end];
                let is_plain = decode_line(
                    bytes,
                    &mut self.written,
                    &mut self.simple,
                    &mut self.strokes,
                );
                let line = if is_plain {
                    &self.written
                } else {
                    &self.simple
                };
                return Ok(Some((self.number, line, &self.written)));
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
        self.bytes.drain(..self.start);
        self.scanned -= self.start;
        self.start = 0;
        let chunk = match self.input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            other => other?,
        };
        let taken = chunk.len().min(MAX_CHUNK_BYTES);
        self.is_exhausted = taken == 0;
        self.has_left_input = taken < chunk.len();
        self.undecoded.extend_from_slice(&chunk[..taken]);
        let opening_taken = taken.min(OPENING_BYTES - self.opening.len());
        self.opening.extend_from_slice(&chunk[..opening_taken]);
        self.input.consume(taken);
        if opening_taken > 0 {
            self.refuse_unless_text()?;
        }

        if self.charset == Charset::Undecided
            && (self.undecoded.len() >= MIN_SAMPLE_BYTES || self.is_exhausted)
        {
            self.charset = detect(&self.undecoded);
        }
        match self.charset {
            Charset::Undecided => {}
            Charset::Utf8 => self.bytes.append(&mut self.undecoded),
            Charset::Utf16 { is_big_endian } => self.decode_utf16(is_big_endian),
        }
        Ok(())
    }

    /// A refusal ends the input.
    fn refuse_unless_text(&mut self) -> Result<()> {
        let Some(message) = signatures::refusal(&self.opening) else {
            return Ok(());
        };
        self.bytes.clear();
        self.scanned = 0;
        self.is_exhausted = true;
        Err(Error::Invalid(message))
    }

    /// Characters beyond 16 bits never matter to a puzzle, so each half becomes a placeholder.
    fn decode_utf16(&mut self, is_big_endian: bool) {
        for pair in self.undecoded.chunks_exact(2) {
            let pair = [pair[0], pair[1]];
            let unit = if is_big_endian {
                u16::from_be_bytes(pair)
            } else {
                u16::from_le_bytes(pair)
            };
            let character = char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER);
            self.bytes
                .extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        let whole_pairs = self.undecoded.len() / 2;
        self.undecoded.drain(..2 * whole_pairs);
    }
}

/// Without a byte-order mark, UTF-16 shows in the zero byte that goes with each ASCII character.
fn detect(opening: &[u8]) -> Charset {
    let sample = &opening[..opening.len().min(MAX_SAMPLE_BYTES)];
    // U+2500, the box-drawing line, looks like a percent sign in the opposite byte order.
    let ascii_count = |high| {
        sample
            .chunks_exact(2)
            .filter(|pair| pair[high] == 0 && !matches!(pair[1 - high], 0 | b'%'))
            .count()
    };
    let big = ascii_count(0);
    let little = ascii_count(1);
    match opening {
        [0xFF, 0xFE, ..] => Charset::Utf16 {
            is_big_endian: false,
        },
        [0xFE, 0xFF, ..] => Charset::Utf16 {
            is_big_endian: true,
        },
        _ if big.abs_diff(little) * BYTES_PER_ZERO > sample.len() => Charset::Utf16 {
            is_big_endian: big > little,
        },
        _ => Charset::Utf8,
    }
}
