//! What a layout must say about itself, so that the router can gather its lines for it.

use std::sync::Arc;

use crate::format::read::assemble::Assembler;
use crate::format::text::Text;

#[derive(Debug)]
pub(in crate::format::read) struct Layout {
    /// As a message would call it.
    pub(in crate::format::read) name: &'static str,
    /// Whether a line belongs to the piece gathered so far, which is `None` for a first line. Most
    /// lines of most inputs are offered as first lines, so this must be quick, and it must not read
    /// the whole piece again.
    pub(in crate::format::read) takes: fn(piece: Option<&Text>, line: &str) -> Extent,
    /// Reads a piece. It must hand nothing to the assembler unless it claims the piece, and must
    /// call `end_block` before it does.
    pub(in crate::format::read) read: fn(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim,
}

/// How far a piece reaches.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format::read) enum Extent {
    /// The line is not part of it.
    Before,
    /// The line is its last.
    With,
    /// The line is part of it, and more may follow.
    Beyond,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::format::read) enum Claim {
    /// The piece has become puzzles, parts of puzzles, or errors.
    Read,
    Declined,
}

impl Extent {
    /// For a layout whose pieces are single lines.
    pub(super) fn one_line_if(is_taken: bool) -> Self {
        if is_taken { Self::With } else { Self::Before }
    }

    /// For a line that cannot end its piece.
    pub(super) fn goes_on_if(is_taken: bool) -> Self {
        if is_taken { Self::Beyond } else { Self::Before }
    }

    /// For a line that is known to be part of the piece.
    pub(super) fn ends_if(is_last: bool) -> Self {
        if is_last { Self::With } else { Self::Beyond }
    }
}
