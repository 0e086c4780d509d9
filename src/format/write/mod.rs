//! Writes puzzles and answers as text.

mod board;
mod line;

use std::fmt;

use super::Symbols;
use crate::puzzle::{Cell, DigitSet, Grid, Puzzle};

/// A puzzle, perhaps with an answer, ready to be written out.
///
/// ```
/// use sudoku_sat::{Puzzle, Solver, View};
///
/// let puzzle: Puzzle = "1..4..1..1..4..1".parse()?;
/// let solution = Solver::new().solve(&puzzle)?.expect("it has one");
/// assert_eq!(View::new(&puzzle).to_line(), "1..4..1..1..4..1");
/// println!("{}", View::new(&puzzle).with_solution(&solution).with_color(true).to_board());
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct View<'a> {
    puzzle: &'a Puzzle,
    solution: Option<&'a Grid>,
    symbols: Symbols,
    has_color: bool,
}

/// What a view shows in one cell.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Blank,
    Given(u16),
    Solved(u16),
    Marks(DigitSet),
}

impl<'a> View<'a> {
    /// Shows the puzzle as it stands.
    pub fn new(puzzle: &'a Puzzle) -> Self {
        Self { puzzle, solution: None, symbols: Symbols::NUMBERS, has_color: false }
    }

    /// Fills the open cells from this grid. A grid of another shape is ignored.
    #[must_use]
    pub fn with_solution(self, solution: &'a Grid) -> Self {
        Self { solution: Some(solution).filter(|grid| grid.shape() == self.puzzle.shape()), ..self }
    }

    /// Writes digits with these symbols, if there is one for each digit. Pencil marks are always numbers.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        let fits: bool = symbols.characters().len() == self.puzzle.shape().size();
        Self { symbols: if fits { symbols } else { Symbols::NUMBERS }, ..self }
    }

    /// Sets givens apart from solved digits on the board, with terminal escape codes.
    #[must_use]
    pub fn with_color(self, has_color: bool) -> Self {
        Self { has_color, ..self }
    }

    fn content(&self, cell: Cell) -> Content {
        let marks: Option<DigitSet> = self.puzzle.marks().get(&cell).copied();
        match (self.puzzle.givens().get(cell), self.solution.and_then(|solution| solution.get(cell)), marks) {
            (Some(digit), _, Some(allowed)) if !allowed.contains(digit) => Content::Marks(DigitSet::EMPTY),
            (Some(digit), _, _) => Content::Given(digit),
            (None, Some(digit), _) => Content::Solved(digit),
            (None, None, Some(allowed)) => Content::Marks(allowed),
            (None, None, None) => Content::Blank,
        }
    }

    fn shows_marks(&self) -> bool {
        self.puzzle.marks().keys().any(|&cell| matches!(self.content(cell), Content::Marks(_)))
    }

    /// The text of each cell, row by row.
    fn words(&self) -> Vec<String> {
        let size: usize = self.puzzle.shape().size();
        let shows_marks: bool = self.shows_marks();
        let symbols: &[u8] = if shows_marks { &[] } else { self.symbols.characters() };
        let join = |allowed: DigitSet| {
            allowed.iter().map(|digit| digit.to_string()).collect::<Vec<String>>().join(if size > 9 { "/" } else { "" })
        };
        let word = |cell: Cell| match self.content(cell) {
            // Among pencil marks, an open cell lists every digit, so that it reads back as it was.
            Content::Blank if shows_marks && size <= 9 => join(DigitSet::up_to(size)),
            Content::Blank => ".".into(),
            Content::Given(digit) | Content::Solved(digit) => symbols
                .get(usize::from(digit) - 1)
                .map_or_else(|| digit.to_string(), |&symbol| char::from(symbol).into()),
            Content::Marks(allowed) if allowed.is_empty() => "∅".into(),
            Content::Marks(allowed) => join(allowed),
        };
        self.puzzle.shape().cells().map(word).collect()
    }
}

/// Draws a board with box lines.
impl fmt::Display for Grid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&View::new(&self.clone().into()).to_board())
    }
}
