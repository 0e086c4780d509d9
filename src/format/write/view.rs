//! What there is to show in each cell. Every output form asks here, so that they all agree.

use std::collections::BTreeSet;

use crate::deduce::Position;
use crate::format::Symbols;
use crate::puzzle::{Candidates, Cell, Clue, DigitSet, Grid, LARGEST_FIGURE, Puzzle, Repair, Step};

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
    pub(in crate::format) puzzle: &'a Puzzle,
    pub(in crate::format) solution: Option<&'a Grid>,
    /// Whether those digits are not known to be the only solution.
    is_attempt: bool,
    pub(super) rival: Option<&'a Grid>,
    candidates: Option<&'a Candidates>,
    pub(super) step: Option<(&'a Position, &'a Step)>,
    /// The candidates that the step's facts are about.
    pub(super) in_facts: BTreeSet<(Cell, u16)>,
    /// The cells of each house that the step is about.
    pub(super) houses: Vec<Vec<Cell>>,
    /// The cells of the houses whose sum the step uses.
    pub(super) summed: BTreeSet<Cell>,
    pub(super) marked: BTreeSet<Clue>,
    pub(super) repairs: &'a [Repair],
    pub(super) caption: &'a str,
    pub(super) symbols: Symbols,
    pub(super) has_color: bool,
}

/// What a view shows in one cell.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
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
            is_attempt: false,
            rival: None,
            candidates: None,
            step: None,
            in_facts: BTreeSet::new(),
            houses: Vec::new(),
            summed: BTreeSet::new(),
            marked: BTreeSet::new(),
            repairs: &[],
            caption: "",
            symbols: Symbols::NUMBERS,
            has_color: false,
        }
    }

    /// Fills the open cells from this grid. A grid of another board is ignored.
    #[must_use]
    pub fn with_solution(self, solution: &'a Grid) -> Self {
        Self {
            solution: Some(solution).filter(|grid| grid.board() == self.puzzle.board()),
            ..self
        }
    }

    /// As [`Self::with_solution`], for digits that may not be the only solution. A link has them as a
    /// player's entries, and checks no other player against them.
    #[must_use]
    pub fn with_attempt(self, digits: &'a Grid) -> Self {
        Self {
            is_attempt: true,
            ..self.with_solution(digits)
        }
    }

    /// Marks the cells in which this second solution differs from the first. The picture also shows
    /// its digits there.
    #[must_use]
    pub fn with_other_solution(self, other: &'a Grid) -> Self {
        Self {
            rival: Some(other).filter(|grid| grid.board() == self.puzzle.board()),
            ..self
        }
    }

    /// Shows these candidates in the open cells. Those of another board are ignored.
    #[must_use]
    pub fn with_candidates(self, candidates: &'a Candidates) -> Self {
        Self {
            candidates: Some(candidates).filter(|all| all.board() == self.puzzle.board()),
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

    /// Rings these repairs in the picture. On the board, the cells of an exemption are in braces.
    #[must_use]
    pub fn with_repairs(self, repairs: &'a [Repair]) -> Self {
        Self { repairs, ..self }
    }

    /// Puts this text under the picture.
    #[must_use]
    pub fn with_caption(self, caption: &'a str) -> Self {
        Self { caption, ..self }
    }

    /// Writes digits with these symbols, if there is one for each digit. Pencil marks in text
    /// are numbers, except in a step.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        let fits = symbols.characters().len() == self.puzzle.board().size();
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

    pub(in crate::format) fn attempt(&self) -> Option<&Grid> {
        self.solution.filter(|_| self.is_attempt)
    }

    /// The solution that is shown, or else the one that is stored.
    pub(in crate::format) fn published_solution(&self) -> Option<&Grid> {
        self.solution
            .filter(|_| !self.is_attempt)
            .or(self.puzzle.stored_solution())
    }

    pub(super) fn content(&self, cell: Cell) -> Content {
        if let Some((position, _)) = self.step {
            return self.content_before_step(position, cell);
        }
        let given = self.puzzle.givens().get(cell);
        let solved = self.solution.and_then(|solution| solution.get(cell));
        let marks = match self.candidates {
            Some(candidates) => Some(candidates.set(cell)),
            None => self.puzzle.marks().get(&cell).copied(),
        };
        match (given, solved, marks) {
            (Some(digit), _, Some(allowed)) if !allowed.contains(digit) => {
                Content::Marks(DigitSet::EMPTY)
            }
            (Some(digit), _, _) => Content::Given(digit),
            (None, Some(digit), _) => Content::Solved(digit),
            (None, None, Some(allowed)) => Content::Marks(allowed),
            (None, None, None) => Content::Blank,
        }
    }

    pub(super) fn shows_marks(&self) -> bool {
        self.candidates.is_some()
            || self.step.is_some()
            || self
                .puzzle
                .marks()
                .keys()
                .any(|&cell| matches!(self.content(cell), Content::Marks(_)))
    }

    /// The second solution's digit, where it differs from the first.
    pub(super) fn rival_digit(&self, cell: Cell) -> Option<u16> {
        let digit = self.rival?.get(cell)?;
        let first = self.solution.and_then(|solution| solution.get(cell));
        (first != Some(digit)).then_some(digit)
    }

    pub(super) fn marked_cells(&self) -> BTreeSet<Cell> {
        let mut cells = BTreeSet::new();
        for &clue in &self.marked {
            cells.extend(self.puzzle.cells_of(clue));
        }
        // What counts in an implied sum is the cells that its houses and its rules do not share.
        cells = &cells ^ &self.summed;
        cells.extend(self.in_facts.iter().map(|&(cell, _)| cell));
        let differs = |&cell: &Cell| self.rival_digit(cell).is_some();
        cells.extend(self.puzzle.board().cells().filter(differs));
        cells
    }

    pub(super) fn is_exempted(&self, cell: Cell) -> bool {
        let exempts =
            |repair: &Repair| matches!(repair, Repair::Exempt(_, pair) if pair.contains(&cell));
        self.repairs.iter().any(exempts)
    }

    pub(super) fn symbol(&self, digit: u16) -> String {
        self.symbols.name(self.puzzle.board(), digit)
    }

    /// Whether every value is one figure, so that values can stand side by side.
    pub(super) fn has_short_values(&self) -> bool {
        usize::from(*self.puzzle.board().values().end()) <= LARGEST_FIGURE
    }

    /// The text of each of these cells. That of a gap is empty.
    pub(super) fn words(&self, cells: impl Iterator<Item = Cell>) -> Vec<String> {
        let board = self.puzzle.board();
        let shows_marks = self.shows_marks();
        let has_short_values = self.has_short_values();
        let separator = if has_short_values { "" } else { "/" };
        // Pencil marks read back only as numbers, but a step must agree with its sentence.
        let name = |digit| match self.step {
            None if shows_marks => board.value_of(digit).to_string(),
            _ => self.symbol(digit),
        };
        let join = |cell, allowed: DigitSet| {
            let values: Vec<_> = allowed
                .iter()
                .map(|digit| format!("{}{}", self.sign(cell, digit), name(digit)))
                .collect();
            values.join(separator)
        };
        let word = |cell| match self.content(cell) {
            _ if board.is_gap(cell) => String::new(),
            // Among pencil marks, an open cell lists every digit, so that it reads back as it was.
            Content::Blank if shows_marks && has_short_values => {
                join(cell, DigitSet::up_to(board.size_at(cell)))
            }
            Content::Blank => ".".into(),
            Content::Given(digit) | Content::Solved(digit) => name(digit),
            Content::Marks(allowed) if allowed.is_empty() => "∅".into(),
            Content::Marks(allowed) => join(cell, allowed),
        };
        cells.map(word).collect()
    }
}
