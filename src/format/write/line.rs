//! Writes a puzzle on one line, the form that other programs read. Every answer of a batch passes
//! through here, so the plain case has no branch for each cell.

use super::view::{Content, View};
use crate::format::Symbols;

/// A power of two above any digit, so that a look-up needs no bounds check.
const TABLE_LENGTH: usize = 64;

impl View<'_> {
    /// The cells on one line, which has no room for rules.
    ///
    /// Up to 9x9, or with symbols, each cell is a character and `.` is a blank. Larger grids are
    /// numbers separated by spaces, with 0 for a blank. With pencil marks, a cell takes N
    /// characters up to 9x9, and is written as `2/7/11` in larger grids.
    ///
    /// A [board](crate::Board) that is more than a shape is written as the values of its main grid,
    /// separated by spaces, with `.` for a blank. Gaps and layers are left out.
    pub fn to_line(&self) -> String {
        let board = self.puzzle.board();
        let Some(shape) = board.as_shape() else {
            return self.words(board.main_cells()).join(" ");
        };
        let shows_marks = self.shows_marks();
        if shape.size() > 9 && (shows_marks || self.symbols == Symbols::NUMBERS) {
            return self.words(shape.cells()).join(" ").replace('.', "0");
        }
        if shows_marks {
            let mark = |cell, digit| match self.content(cell) {
                Content::Given(only) | Content::Solved(only) if only != digit => '.',
                Content::Marks(allowed) if !allowed.contains(digit) => '.',
                _ => char::from(b'0' + digit as u8),
            };
            let mut line = String::new();
            for cell in shape.cells() {
                for digit in 1..=shape.size() as u16 {
                    line.push(mark(cell, digit));
                }
            }
            return line;
        }
        let symbols = if self.symbols == Symbols::NUMBERS {
            b"123456789"
        } else {
            self.symbols.characters()
        };
        let mut characters = [b'.'; TABLE_LENGTH];
        characters[1..=symbols.len()].copy_from_slice(symbols);
        let givens = self.puzzle.givens();
        let cells = givens
            .digits()
            .iter()
            .zip(self.solution.unwrap_or(givens).digits());
        // Two passes, so that the first needs no branch.
        let mut line: Vec<u8> = cells
            .map(|(&given, &solved)| if given != 0 { given } else { solved } as u8)
            .collect();
        for digit in &mut line {
            *digit = characters[usize::from(*digit) % TABLE_LENGTH];
        }
        String::from_utf8(line).unwrap_or_default()
    }
}
