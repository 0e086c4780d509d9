//! Hands a puzzle's formula to other SAT solvers, with a proof if they are to check it.

use std::io::{BufWriter, Write};

use super::solver::Solver;
use crate::encode::{Choices, Encoding, Reduction};
use crate::error::{Error, Result};
use crate::minisat::{Answer, RawLit};
use crate::puzzle::{Grid, Puzzle};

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
    /// [`Error::Io`] if writing fails, and otherwise as for [`Self::solve`].
    pub fn write_dimacs(&mut self, puzzle: &Puzzle, out: impl Write) -> Result<()> {
        self.search.begin_call_on(puzzle)?;
        let mut out = BufWriter::new(out);
        match self.search.encode(puzzle)? {
            Reduction::Unsolvable => writeln!(out, "p cnf 1 2\n1 0\n-1 0")?,
            Reduction::Solved(solution) => {
                for (cell, digit) in solution.filled() {
                    writeln!(out, "c {cell}={}", puzzle.board().value_of(digit))?;
                }
                writeln!(out, "p cnf 0 0")?;
            }
            Reduction::Open => self.write_formula(puzzle, &mut out)?,
        }
        Ok(out.flush()?)
    }

    /// Writes a formula, and a DRAT proof that it has no model. With them, any checker of such
    /// proofs confirms that the puzzle has no solution but this one, or with `None`, none at all.
    ///
    /// The formula is that of [`Self::write_dimacs`] in the `extended` encoding. For a solution, a last
    /// clause denies it.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Solver};
    ///
    /// let puzzle: Puzzle = "1..4..2..3..4..1".parse()?;
    /// let mut solver = Solver::new();
    /// let solution = solver.solve(&puzzle)?;
    /// let (mut formula, mut proof) = (Vec::new(), Vec::new());
    /// solver.write_proof(&puzzle, solution.as_ref(), &mut formula, &mut proof)?;
    /// assert!(formula.starts_with(b"p cnf 64 ") && proof.ends_with(b"0\n"));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the grid does not solve the puzzle, or another does. Otherwise as for
    /// [`Self::write_dimacs`]. After an error, what was written proves nothing.
    pub fn write_proof(
        &mut self,
        puzzle: &Puzzle,
        solution: Option<&Grid>,
        formula: impl Write,
        proof: impl Write,
    ) -> Result<()> {
        if solution.is_some_and(|grid| !puzzle.is_solved_by(grid)) {
            return Err(Error::Invalid("this grid does not solve the puzzle".into()));
        }
        self.search.begin_call_on(puzzle)?;
        let usual = std::mem::replace(&mut self.search.encoding, Encoding::Extended);
        let outcome = self.refute(puzzle, solution, formula, proof);
        self.search.encoding = usual;
        outcome
    }

    /// Encodes the puzzle without searching, and counts the clauses: none if deduction alone
    /// settles it.
    ///
    /// # Errors
    /// As for [`Self::solve`].
    pub fn clause_count(&mut self, puzzle: &Puzzle) -> Result<usize> {
        self.search.begin_call_on(puzzle)?;
        Ok(match self.search.encode(puzzle)? {
            Reduction::Open => self.search.complete_formula()?.clauses(),
            _ => 0,
        })
    }

    fn refute(
        &mut self,
        puzzle: &Puzzle,
        solution: Option<&Grid>,
        formula: impl Write,
        proof: impl Write,
    ) -> Result<()> {
        self.search.encode(puzzle)?;
        if let Some(solution) = solution {
            let placed = self
                .search
                .lits_of(&self.search.geometry().digits(solution));
            self.search
                .complete_formula()?
                .clause(placed.into_iter().map(|lit| !lit));
        }
        let mut formula = BufWriter::new(formula);
        self.write_formula(puzzle, &mut formula)?;
        formula.flush()?;
        match self.search.prove(proof)? {
            Answer::Unsatisfiable => Ok(()),
            Answer::Satisfiable => Err(Error::Invalid(
                "there is no proof, since the puzzle has a further solution".into(),
            )),
            Answer::Unknown(stop) => Err(Error::stopped_by(stop)),
        }
    }

    fn write_formula(&mut self, puzzle: &Puzzle, out: &mut impl Write) -> Result<()> {
        if self.search.encoding == Encoding::Reduced || puzzle.board().as_shape().is_none() {
            write_legend(puzzle, self.search.choices(), out)?;
        }
        Ok(self.search.complete_formula()?.write_dimacs(out)?)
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
