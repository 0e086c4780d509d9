//! The choice of encodings. The textbook ones stay as yardsticks, and as a check on the fast one.

use crate::names::named_values;

/// How a puzzle becomes clauses. All encodings have the same solutions.
///
/// ```
/// use sudoku_sat::{Grid, Shape, Solver};
///
/// let mut solver = Solver::new().with_encoding("extended".parse()?);
/// assert_eq!(solver.clause_count(&Grid::empty(Shape::CLASSIC).into())?, 11_988);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Each cell has exactly one digit, and each row, column and box has each digit at least once.
    /// Correct and very slow. Digit d in row r and column c, both from 0, is DIMACS variable
    /// `(d-1)*N*N + r*N + c + 1`.
    Plain,
    /// `Plain`, and no digit twice in a group, pair by pair, in a fresh solver: the textbook
    /// encoding.
    Extended,
    /// Deduces what it can first, then encodes only the candidates that are left. The fastest.
    #[default]
    Reduced,
}

named_values!(
    Encoding,
    "an encoding",
    Plain = "plain",
    Extended = "extended",
    Reduced = "reduced"
);
