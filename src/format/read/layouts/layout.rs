//! What a layout must say about itself, so that the router can gather its lines for it.

use std::sync::Arc;

use crate::format::read::item::Item;
use crate::format::read::options::Options;
use crate::format::text::Text;

#[derive(Debug)]
pub(crate) struct Layout {
    /// The named formats in which it occurs. With none, it is only ever guessed.
    pub(crate) formats: &'static [&'static str],
    /// Whether a line belongs to the piece gathered so far, which is `None` for a first line. Most
    /// lines of most inputs are offered as first lines, so this must be quick, and it must not read
    /// the whole piece again.
    pub(crate) takes: fn(piece: Option<&Text>, line: &str) -> Extent,
    pub(crate) read: fn(piece: &Arc<Text>, context: &Context<'_>) -> Reading,
}

/// The items of a piece, or `None` for "not mine".
pub(crate) type Reading = Option<Vec<Item>>;

/// What a layout may know besides its piece.
pub(crate) struct Context<'a> {
    pub(crate) options: &'a Options,
    pub(crate) follows_puzzle: bool,
    /// Whether a map of cages has come, whose sums may follow.
    pub(crate) awaits_sums: bool,
}

/// How far a piece reaches.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// The line is not part of it.
    Before,
    /// The line is its last.
    With,
    /// The line is part of it, and more may follow.
    Beyond,
    /// The same for a first line, unless the line before had that look too. So a layout that starts
    /// like an ordinary grid holds back none of its rows but the first.
    Opens,
}

impl Extent {
    /// For a layout whose pieces are single lines.
    pub(super) fn one_line_if(is_taken: bool) -> Self {
        if is_taken { Self::With } else { Self::Before }
    }

    pub(super) fn opens_if(is_taken: bool) -> Self {
        if is_taken { Self::Opens } else { Self::Before }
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
