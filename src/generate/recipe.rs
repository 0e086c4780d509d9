//! What a user can ask of a new puzzle.

use crate::deduce::Difficulty;
use crate::names::named_values;
use crate::puzzle::{Cell, Grid, Puzzle, Shape};

/// What kind of puzzle [`Solver::generate`](crate::Solver::generate) is to make.
///
/// ```
/// use sudoku_sat::{Grid, Puzzle, Recipe, Rule, Shape, Solver};
///
/// let mut draft = Puzzle::from(Grid::empty(Shape::new(2, 3)?));
/// draft.add_rule(Rule::AntiKing)?;
/// let new = Solver::new().generate(&Recipe::from_draft(draft), 1)?.expect("the draft has solutions");
/// assert_eq!(new.puzzle().rules(), [Rule::AntiKing]);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub(super) draft: Puzzle,
    pub(super) symmetry: Symmetry,
    pub(super) difficulty: Difficulty,
}

impl Recipe {
    /// A classic puzzle of this shape.
    pub fn new(shape: Shape) -> Self {
        Self::from_draft(Grid::empty(shape).into())
    }

    /// The draft with all its clues, and enough further givens to make it unique.
    pub fn from_draft(draft: Puzzle) -> Self {
        Self {
            draft,
            symmetry: Symmetry::None,
            difficulty: Difficulty::Any,
        }
    }

    /// Sets the pattern of the givens that are added.
    #[must_use]
    pub fn with_symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// Sets the techniques that solving takes.
    #[must_use]
    pub fn with_difficulty(self, difficulty: Difficulty) -> Self {
        Self { difficulty, ..self }
    }
}

/// A pattern in the positions of the givens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// No pattern.
    #[default]
    None,
    /// The same after a half turn.
    Rotational,
    /// The same after a quarter turn.
    Quarter,
    /// The same with left and right swapped.
    Mirror,
    /// The same with rows and columns swapped.
    Diagonal,
}

named_values!(
    Symmetry,
    "a symmetry",
    None = "none",
    Rotational = "rotational",
    Quarter = "quarter",
    Mirror = "mirror",
    Diagonal = "diagonal"
);

impl Symmetry {
    /// The grid, cut into the sets of cells that are given or blank together.
    pub(super) fn orbits(self, shape: Shape) -> Vec<Vec<Cell>> {
        let mut orbits = Vec::new();
        for first in shape.cells() {
            let mut orbit = vec![first];
            let mut next = self.image(first, shape);
            while next != first {
                orbit.push(next);
                next = self.image(next, shape);
            }
            if orbit.iter().all(|&cell| cell >= first) {
                orbits.push(orbit);
            }
        }
        orbits
    }

    fn image(self, cell: Cell, shape: Shape) -> Cell {
        let last = shape.size() - 1;
        match self {
            Self::None => cell,
            Self::Rotational => Cell::new(last - cell.row(), last - cell.column()),
            Self::Quarter => Cell::new(cell.column(), last - cell.row()),
            Self::Mirror => Cell::new(cell.row(), last - cell.column()),
            Self::Diagonal => Cell::new(cell.column(), cell.row()),
        }
    }
}
