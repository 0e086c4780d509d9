//! A search that writes a DRAT proof, with which a checker can confirm "unsatisfiable".

use std::io::{BufWriter, Write};

use super::{Answer, Error, Hooks, Limits, RawLit, RawSolver};

impl RawSolver {
    /// Every earlier search must have been logged too, since what it learnt is still in use.
    pub(crate) fn prove(
        &mut self,
        assumed: &[RawLit],
        limits: &Limits,
        out: impl Write,
    ) -> Result<Answer, Error> {
        let mut out = BufWriter::new(out);
        let answer = self.solve_with(
            assumed,
            limits,
            Hooks {
                lazy: None,
                proof: Some(&mut out),
            },
        )?;
        if answer == Answer::Unsatisfiable {
            let conclusion: Vec<_> = self.failed_assumptions().map(|lit| !lit).collect();
            Hooks {
                lazy: None,
                proof: Some(&mut out),
            }
            .log(&conclusion, false)?;
        }
        out.flush().map_err(|error| Error::Write(error.kind()))?;
        Ok(answer)
    }
}
