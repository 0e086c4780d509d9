//! Hands a puzzle's formula to other SAT solvers, and says how large it is.

use std::io::{BufWriter, Write};

use super::solver::Solver;
use crate::encode::{Choices, Encoding, Reduction};
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::Puzzle;

impl Solver {
    /// Writes the puzzle's formula as DIMACS CNF, for any other SAT solver.
    ///
    /// In the `reduced` encoding, and on a board that is more than a shape, comments give the
    /// numbering: `c r1c2=5 -17` means
    /// that r1c2 holds 5 when literal -17 is true, and `c r1c3=4` that r1c3 always holds 4.
    ///
    /// ```
    /// use sudoku_sat::{Encoding, Grid, Shape, Solver};
    ///
    /// let mut cnf = Vec::new();
    /// Solver::new().with_encoding(Encoding::Plain).write_dimacs(&Grid::empty(Shape::CLASSIC).into(), &mut cnf)?;
    /// assert!(cnf.starts_with(b"p cnf 729 3240\n"));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Io`](crate::Error::Io) if writing fails, and otherwise as for [`Self::solve`].
    pub fn write_dimacs(&mut self, puzzle: &Puzzle, out: impl Write) -> Result<()> {
        self.search.begin_call()?;
        let mut out = BufWriter::new(out);
        match self.search.encode(puzzle)? {
            Reduction::Unsolvable => writeln!(out, "p cnf 1 2\n1 0\n-1 0")?,
            Reduction::Solved(solution) => {
                for (cell, digit) in solution.filled() {
                    writeln!(out, "c {cell}={}", puzzle.board().value_of(digit))?;
                }
                writeln!(out, "p cnf 0 0")?;
            }
            Reduction::Open => {
                if self.search.encoding == Encoding::Reduced || puzzle.board().as_shape().is_none()
                {
                    write_legend(puzzle, self.search.choices(), &mut out)?;
                }
                self.search.formula().write_dimacs(&mut out)?;
            }
        }
        Ok(out.flush()?)
    }

    /// Encodes the puzzle without searching, and counts the clauses: none if deduction alone
    /// settles it.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn clause_count(&mut self, puzzle: &Puzzle) -> Result<usize> {
        self.search.begin_call()?;
        Ok(match self.search.encode(puzzle)? {
            Reduction::Open => self.search.formula().clauses(),
            _ => 0,
        })
    }
}

fn write_legend(puzzle: &Puzzle, choices: &Choices, out: &mut impl Write) -> Result<()> {
    for (index, cell) in puzzle.board().cells().enumerate() {
        for (digit, lit) in choices.of(index) {
            let value = puzzle.board().value_of(digit);
            match lit {
                RawLit::TRUE => writeln!(out, "c {cell}={value}")?,
                _ => writeln!(out, "c {cell}={value} {}", lit.to_dimacs())?,
            }
        }
    }
    Ok(())
}
