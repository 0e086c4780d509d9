//! What a user can ask of a new puzzle.

use std::ops::RangeInclusive;

use super::band::Band;
use super::symmetry::Symmetry;
use crate::deduce::Difficulty;
use crate::error::{Error, Result};
use crate::names::named_values;
use crate::puzzle::{Board, Grid, Puzzle, Rule, Shape};

/// Spreads the parts of a recipe over the bits of one number.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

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
    draft: Puzzle,
    pub(super) kind: Kind,
    pub(super) symmetry: Symmetry,
    pub(super) difficulty: Difficulty,
    pub(super) hardest: Band,
    pub(super) effort: Band,
}

impl Recipe {
    /// A classic puzzle of this shape.
    pub fn new(shape: Shape) -> Self {
        Self::from_draft(Grid::empty(shape).into())
    }

    /// A puzzle of this kind and shape. A futoshiki or a KenKen has its size, and no boxes.
    ///
    /// ```
    /// use sudoku_sat::{Kind, Recipe, Shape, Solver};
    ///
    /// let recipe = Recipe::of_kind(Kind::Jigsaw, Shape::for_size(6)?).with_hardest(2.0..=5.0);
    /// let mut solver = Solver::new();
    /// let new = solver.generate(&recipe, 1)?.expect("an empty grid has solutions");
    /// assert!(solver.rate(new.puzzle())?.is_some_and(|rating| rating.hardest() >= 2.0));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    pub fn of_kind(kind: Kind, shape: Shape) -> Self {
        Self {
            kind,
            ..Self::new(shape)
        }
    }

    /// A puzzle of this kind and side, with the usual boxes if the kind has any.
    ///
    /// ```
    /// use sudoku_sat::{Kind, Recipe, Solver};
    ///
    /// let new = Solver::new().generate(&Recipe::of_size(Kind::KenKen, 3)?, 1)?.expect("there are many");
    /// assert_eq!(new.solution().digits().len(), 9);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the kind does not come in this size.
    pub fn of_size(kind: Kind, size: usize) -> Result<Self> {
        kind.check_size(size)?;
        let board = match kind {
            Kind::Futoshiki | Kind::KenKen => latin_square(size)?,
            _ => Shape::for_size(size)?.into(),
        };
        Ok(Self {
            kind,
            ..Self::from_draft(Puzzle::new(board))
        })
    }

    /// The draft with all its clues, and enough further givens to make it unique. Cells of a
    /// layer are given only where givens in the main grid cannot do instead.
    pub fn from_draft(draft: Puzzle) -> Self {
        Self {
            draft,
            symmetry: Symmetry::None,
            difficulty: Difficulty::Any,
            kind: Kind::Classic,
            hardest: Band::ANY,
            effort: Band::ANY,
        }
    }

    /// Sets the pattern of the givens and signs that are added, or of the cages.
    #[must_use]
    pub fn with_symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// Sets the techniques that solving takes. For a puzzle with rules, it limits the hardest step:
    /// easy is up to 2.3, medium up to 3.0, hard up to 5.4, and expert above.
    #[must_use]
    pub fn with_difficulty(self, difficulty: Difficulty) -> Self {
        Self { difficulty, ..self }
    }

    /// Sets the range of [`Rating::hardest`](crate::Rating::hardest).
    #[must_use]
    pub fn with_hardest(self, range: RangeInclusive<f64>) -> Self {
        Self {
            hardest: Band::new(range),
            ..self
        }
    }

    /// Sets the range of [`Rating::effort`](crate::Rating::effort).
    #[must_use]
    pub fn with_effort(self, range: RangeInclusive<f64>) -> Self {
        Self {
            effort: Band::new(range),
            ..self
        }
    }

    pub(super) fn has_rules(&self) -> bool {
        !self.draft.rules().is_empty()
            || !matches!(self.kind, Kind::Classic | Kind::Jigsaw | Kind::Samurai)
    }

    /// Which stream of random numbers a seed starts. Each level has its own, so that the answers
    /// to one booklet do not give away another.
    pub(super) fn stream(&self) -> u64 {
        let difficulty = match self.difficulty {
            Difficulty::Any => 0,
            level => 1 + level as u64,
        };
        let parts = [difficulty, self.hardest.number(), self.effort.number()];
        parts
            .iter()
            .fold(0, |stream, part| (stream ^ part).wrapping_mul(MIXER))
    }

    /// The draft, with the rules that all puzzles of the kind share.
    pub(super) fn draft_of_kind(&self) -> Result<Puzzle> {
        let mut draft = self.draft.clone();
        let size = draft.board().size();
        self.kind.check_size(size)?;
        match self.kind {
            Kind::Diagonal => {
                draft.add_rule(Rule::RisingDiagonal)?;
                draft.add_rule(Rule::FallingDiagonal)?;
            }
            Kind::Samurai => draft = Board::named("samurai").map_or(draft, Puzzle::new),
            Kind::Futoshiki | Kind::KenKen => draft = Puzzle::new(latin_square(size)?),
            _ => {}
        }
        Ok(draft)
    }

    /// Such as "expert 4x4 puzzle".
    pub(super) fn description(&self) -> String {
        let board = self.draft.board();
        let mut text = match board.as_shape() {
            Some(shape) => format!("{0}x{0} puzzle", shape.size()),
            None => "puzzle".into(),
        };
        if self.difficulty != Difficulty::Any {
            text = format!("{} {text}", self.difficulty);
        }
        if self.hardest != Band::ANY || self.effort != Band::ANY {
            text += " with ratings in that range";
        }
        if board.as_shape().is_none() {
            text += &format!(" on the {board}");
        }
        text
    }
}

/// A family of puzzles that can be made from nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Givens alone.
    #[default]
    Classic,
    /// No digit repeats on either long diagonal.
    Diagonal,
    /// Connected regions, none of them a rectangle, in place of the boxes. From 4x4 to 12x12.
    Jigsaw,
    /// No givens. Connected cages of up to five cells cover the grid. From 4x4 to 12x12.
    Killer,
    /// Five 9x9 grids, of which the middle one shares a box with each of the others.
    Samurai,
    /// A Latin square with signs between neighbours and few givens. From 3x3 to 12x12.
    Futoshiki,
    /// A Latin square with no givens. Connected cages of up to four cells cover it, each with an
    /// operator unless it is a single cell. From 3x3 to 12x12.
    KenKen,
}

impl Kind {
    fn check_size(self, size: usize) -> Result<()> {
        let sizes = match self {
            Self::Classic | Self::Diagonal => return Ok(()),
            Self::Samurai => 9..=9,
            Self::Jigsaw | Self::Killer => 4..=12,
            Self::Futoshiki | Self::KenKen => 3..=12,
        };
        let made = match sizes.clone().into_inner() {
            _ if sizes.contains(&size) => return Ok(()),
            (least, most) if least == most => format!("of {least}x{least} grids"),
            (least, most) => format!("from {least}x{least} to {most}x{most}"),
        };
        Err(Error::Invalid(format!(
            "{self}s are made {made}, not {size}x{size}"
        )))
    }
}

fn latin_square(size: usize) -> Result<Board> {
    Board::new(size, size, 1..=size as u16)
}

named_values!(
    Kind,
    "a kind of puzzle",
    Classic = "classic",
    Diagonal = "diagonal",
    Jigsaw = "jigsaw",
    Killer = "killer",
    Samurai = "samurai",
    Futoshiki = "futoshiki",
    KenKen = "kenken"
);
