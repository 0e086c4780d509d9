use super::{Content, View};
use crate::format::Symbols;
use crate::puzzle::{Cell, Grid, Shape};

impl View<'_> {
    /// The cells on one line, which has no room for rules.
    ///
    /// Up to 9x9, or with symbols, each cell is a character and `.` is a blank. Larger grids are
    /// numbers separated by spaces, with 0 for a blank. With pencil marks, a cell takes N
    /// characters up to 9x9, and is written as `2/7/11` in larger grids.
    pub fn to_line(&self) -> String {
        let shape = self.puzzle.shape();
        let shows_marks = self.shows_marks();
        if shape.size() > 9 && (shows_marks || self.symbols == Symbols::NUMBERS) {
            return self.words().join(" ").replace('.', "0");
        }
        if shows_marks {
            let mark = |cell, digit| match self.content(cell) {
                Content::Given(only) | Content::Solved(only) if only != digit => '.',
                Content::Marks(allowed) if !allowed.contains(digit) => '.',
                _ => char::from(b'0' + digit as u8),
            };
            return shape
                .cells()
                .flat_map(|cell| (1..=shape.size() as u16).map(move |digit| mark(cell, digit)))
                .collect();
        }
        let symbols = if self.symbols == Symbols::NUMBERS {
            b"123456789"
        } else {
            self.symbols.characters()
        };
        let mut characters = [b'.'; 64];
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
        line.iter_mut()
            .for_each(|digit| *digit = characters[usize::from(*digit) % 64]);
        String::from_utf8(line).unwrap_or_default()
    }
}
