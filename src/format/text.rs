//! Input that remembers where it came from. Parsers pass plain slices around, and a line and column
//! are worked out only when an error needs them.

use std::ops::Range;

use crate::error::Error;

/// Further into a line, bytes stand in for characters, so that many errors stay cheap.
const EXACT_COLUMN_BYTES: usize = 1 << 16;

/// A byte range of a [`Text`].
pub(super) type Span = Range<usize>;

/// One or more consecutive lines of the input, which can say where in the input a span lies.
#[derive(Debug)]
pub(super) struct Text {
    content: String,
    first_line: usize,
    /// The characters that stand before the content on its first line.
    indent: usize,
    later_line_starts: Vec<u32>,
}

impl Text {
    pub(super) fn new(first_line: usize, line: &str) -> Self {
        Self {
            content: line.to_owned(),
            first_line,
            indent: 0,
            later_line_starts: Vec::new(),
        }
    }

    pub(super) fn of_lines(first_line: usize, lines: &str) -> Self {
        let mut lines = lines.split('\n');
        let mut text = Self::new(first_line, lines.next().unwrap_or_default());
        lines.for_each(|line| text.push_line(line));
        text
    }

    /// Text that was decoded from what stands at a place. All of it is reported on that line.
    pub(super) fn decoded(place: Place, content: &str) -> Self {
        Self {
            indent: place.column - 1,
            ..Self::new(place.line, content)
        }
    }

    pub(super) fn place_at(&self, offset: usize) -> Place {
        let (line, column) = self.locate(offset);
        Place { line, column }
    }

    /// Where a slice of this text starts, past any spaces.
    pub(super) fn place_of(&self, slice: &str) -> Place {
        self.place_at(self.span_of(slice.trim_start()).start)
    }

    pub(super) fn push_line(&mut self, line: &str) {
        self.content.push('\n');
        self.later_line_starts.push(self.content.len() as u32);
        self.content.push_str(line);
    }

    pub(super) fn as_str(&self) -> &str {
        &self.content
    }

    pub(super) fn get(&self, span: &Span) -> &str {
        &self.content[span.clone()]
    }

    /// The span of a slice that was cut from this text.
    pub(super) fn span_of(&self, slice: &str) -> Span {
        let start = slice.as_ptr().addr() - self.content.as_ptr().addr();
        start..start + slice.len()
    }

    pub(super) fn line_count(&self) -> usize {
        self.later_line_starts.len() + 1
    }

    pub(super) fn line_at(&self, offset: usize) -> usize {
        self.first_line
            + self
                .later_line_starts
                .partition_point(|&start| start as usize <= offset)
    }

    pub(super) fn error_at(&self, offset: usize, message: impl Into<String>) -> Error {
        let (line, column) = self.locate(offset);
        Error::parse(line, column, message)
    }

    /// An error at the start of a slice that was cut from this text.
    pub(super) fn error_on(&self, slice: &str, message: impl Into<String>) -> Error {
        self.error_at(self.span_of(slice).start, message)
    }

    /// The line and column, from 1.
    pub(super) fn locate(&self, offset: usize) -> (usize, usize) {
        let line = self.line_at(offset);
        let line_start = match line - self.first_line {
            0 => 0,
            later => self.later_line_starts[later - 1] as usize,
        };
        let before = &self.content[line_start..offset];
        let column = if before.len() < EXACT_COLUMN_BYTES {
            before.chars().count()
        } else {
            before.len()
        };
        (line, self.indent + column + 1)
    }
}

/// A position in the input that outlives the text it was found in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) line: usize,
    column: usize,
}

impl Place {
    pub(super) fn of_line(line: usize) -> Self {
        Self { line, column: 1 }
    }

    /// The place that follows this text on the same line.
    pub(super) fn after(self, text: &str) -> Self {
        let column = self.column + text.chars().count();
        Self { column, ..self }
    }

    pub(super) fn error(self, message: impl ToString) -> Error {
        Error::parse(self.line, self.column, message.to_string())
    }
}
