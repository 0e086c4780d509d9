//! Notices a board whose regions show only as thick or double strokes among thin ones.
//!
//! All strokes become plain bars before a line is read, so such a board would pass for one with
//! ordinary boxes. Those have their thick strokes at the same places in every row.

const THIN: char = '│';
const THICK: [char; 2] = ['┃', '║'];
/// Two patterns may be a row of labels and the rows, or one slip in drawing.
const PATTERNS_OF_JIGSAW: usize = 3;

#[derive(Debug, Default)]
pub(crate) struct Strokes {
    /// The different orders of thin and thick strokes in the rows of the current board.
    patterns: Vec<String>,
    shows_jigsaw: bool,
}

impl Strokes {
    /// Takes each line of a board that is not plain ASCII.
    pub(crate) fn observe(&mut self, line: &str) {
        let is_stroke = |c: &char| *c == THIN || THICK.contains(c);
        let pattern: String = line.chars().filter(is_stroke).collect();
        let has_both = pattern.contains(THIN) && pattern.contains(THICK);
        if has_both && self.patterns.len() < PATTERNS_OF_JIGSAW && !self.patterns.contains(&pattern)
        {
            self.patterns.push(pattern);
            self.shows_jigsaw = self.patterns.len() == PATTERNS_OF_JIGSAW;
        }
    }

    pub(crate) fn end_board(&mut self) {
        self.patterns.clear();
    }

    /// True once for each such board, while its rows are still being gathered.
    pub(crate) fn take_jigsaw(&mut self) -> bool {
        std::mem::take(&mut self.shows_jigsaw)
    }
}
