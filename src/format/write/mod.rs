//! Writes puzzles and answers as text.

mod board;
mod canvas;
mod decorate;
mod line;
mod svg;

pub(super) use decorate::{line_color, shaft_origin};

use std::collections::BTreeSet;
use std::fmt;

use super::Symbols;
use crate::puzzle::{Candidates, Cell, Clue, DigitSet, Grid, Puzzle};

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
    pub(super) puzzle: &'a Puzzle,
    pub(super) solution: Option<&'a Grid>,
    rival: Option<&'a Grid>,
    candidates: Option<&'a Candidates>,
    marked: BTreeSet<Clue>,
    caption: &'a str,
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
        Self {
            puzzle,
            solution: None,
            rival: None,
            candidates: None,
            marked: BTreeSet::new(),
            caption: "",
            symbols: Symbols::NUMBERS,
            has_color: false,
        }
    }

    /// Fills the open cells from this grid. A grid of another shape is ignored.
    #[must_use]
    pub fn with_solution(self, solution: &'a Grid) -> Self {
        Self {
            solution: Some(solution).filter(|grid| grid.shape() == self.puzzle.shape()),
            ..self
        }
    }

    /// Marks the cells in which this second solution differs from the first. The picture also shows
    /// its digits there.
    #[must_use]
    pub fn with_other_solution(self, other: &'a Grid) -> Self {
        Self {
            rival: Some(other).filter(|grid| grid.shape() == self.puzzle.shape()),
            ..self
        }
    }

    /// Shows these candidates in the open cells. Those of another shape are ignored.
    #[must_use]
    pub fn with_candidates(self, candidates: &'a Candidates) -> Self {
        Self {
            candidates: Some(candidates).filter(|all| all.shape() == self.puzzle.shape()),
            ..self
        }
    }

    /// Marks these clues on the board and in the picture.
    #[must_use]
    pub fn with_marked(self, clues: &[Clue]) -> Self {
        Self {
            marked: clues.iter().copied().collect(),
            ..self
        }
    }

    /// Puts this text under the picture.
    #[must_use]
    pub fn with_caption(self, caption: &'a str) -> Self {
        Self { caption, ..self }
    }

    /// Writes digits with these symbols, if there is one for each digit. Pencil marks are always
    /// numbers.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        let fits = symbols.characters().len() == self.puzzle.shape().size();
        Self {
            symbols: if fits { symbols } else { Symbols::NUMBERS },
            ..self
        }
    }

    /// Sets givens apart from solved digits on the board, with terminal escape codes.
    #[must_use]
    pub fn with_color(self, has_color: bool) -> Self {
        Self { has_color, ..self }
    }

    fn content(&self, cell: Cell) -> Content {
        let marks =
            self.candidates
                .map(|all| all.set(cell))
                .or(self.puzzle.marks().get(&cell).copied());
        match (
            self.puzzle.givens().get(cell),
            self.solution.and_then(|solution| solution.get(cell)),
            marks,
        ) {
            (Some(digit), _, Some(allowed)) if !allowed.contains(digit) => {
                Content::Marks(DigitSet::EMPTY)
            }
            (Some(digit), _, _) => Content::Given(digit),
            (None, Some(digit), _) => Content::Solved(digit),
            (None, None, Some(allowed)) => Content::Marks(allowed),
            (None, None, None) => Content::Blank,
        }
    }

    fn shows_marks(&self) -> bool {
        self.candidates.is_some()
            || self
                .puzzle
                .marks()
                .keys()
                .any(|&cell| matches!(self.content(cell), Content::Marks(_)))
    }

    /// The second solution's digit, where it differs from the first.
    fn rival_digit(&self, cell: Cell) -> Option<u16> {
        self.rival?
            .get(cell)
            .filter(|&digit| self.solution.and_then(|first| first.get(cell)) != Some(digit))
    }

    fn marked_cells(&self) -> BTreeSet<Cell> {
        let differing = self
            .puzzle
            .shape()
            .cells()
            .filter(|&cell| self.rival_digit(cell).is_some());
        self.marked
            .iter()
            .flat_map(|&clue| self.puzzle.cells_of(clue))
            .chain(differing)
            .collect()
    }

    fn symbol(&self, digit: u16) -> String {
        let symbol = self.symbols.characters().get(usize::from(digit) - 1);
        symbol.map_or_else(|| digit.to_string(), |&symbol| char::from(symbol).into())
    }

    /// The text of each cell, row by row.
    fn words(&self) -> Vec<String> {
        let size = self.puzzle.shape().size();
        let shows_marks = self.shows_marks();
        let join = |allowed: DigitSet| {
            allowed
                .iter()
                .map(|digit| digit.to_string())
                .collect::<Vec<String>>()
                .join(if size > 9 { "/" } else { "" })
        };
        let word = |cell| match self.content(cell) {
            // Among pencil marks, an open cell lists every digit, so that it reads back as it was.
            Content::Blank if shows_marks && size <= 9 => join(DigitSet::up_to(size)),
            Content::Blank => ".".into(),
            Content::Given(digit) | Content::Solved(digit) if shows_marks => digit.to_string(),
            Content::Given(digit) | Content::Solved(digit) => self.symbol(digit),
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
