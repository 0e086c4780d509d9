//! `check --proof`: the two files with which anyone can confirm a verdict.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;

use sudoku_sat::{Error, Grid, Puzzle, Solver};

/// Writes `PREFIX.cnf` and `PREFIX.drat`. A failure leaves neither, since half a proof is none.
pub fn write(
    prefix: &OsString,
    puzzle: &Puzzle,
    solution: Option<&Grid>,
    solver: &mut Solver,
) -> Result<(), Error> {
    let paths =
        [".cnf", ".drat"].map(|ending| OsString::from_iter([prefix.clone(), ending.into()]));
    let create = |path: &OsString| {
        let named = |error: io::Error| io::Error::new(error.kind(), format!("{path:?}: {error}"));
        File::create(path).map_err(named)
    };
    let formula = create(&paths[0])?;
    let outcome = create(&paths[1])
        .map_err(Error::from)
        .and_then(|proof| solver.write_proof(puzzle, solution, formula, proof));
    if outcome.is_err() {
        // The error that matters is the first.
        paths.iter().for_each(|path| drop(fs::remove_file(path)));
    }
    outcome
}
