//! A position in the input that outlives the text it was found in.

use crate::error::Error;
use crate::format::text::Text;

#[derive(Clone, Copy, Debug)]
pub(in crate::format::read) struct Place {
    pub(super) line: usize,
    column: usize,
}

impl Place {
    pub(in crate::format::read) fn at(text: &Text, offset: usize) -> Self {
        let (line, column) = text.locate(offset);
        Self { line, column }
    }

    pub(in crate::format::read) fn of_line(line: usize) -> Self {
        Self { line, column: 1 }
    }

    /// Where a slice of `text` starts.
    pub(in crate::format::read) fn of(text: &Text, slice: &str) -> Self {
        Self::at(text, text.span_of(slice.trim_start()).start)
    }

    pub(in crate::format::read) fn error(self, message: impl ToString) -> Error {
        Error::parse(self.line, self.column, message.to_string())
    }
}
