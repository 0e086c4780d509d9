//! `check --proof`: the two files with which anyone can confirm a verdict.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use sudoku_sat::{Error, Grid, Puzzle, Solver};
use tempfile::NamedTempFile;

const MARK: &str = "c by sudoku-sat check --proof; bytes in the proof: ";

/// Takes an earlier proof away, so that it cannot pass for this puzzle's. Any other file is refused.
pub fn make_room(prefix: &OsString) -> Result<(), Error> {
    let [formula, proof] = paths(prefix);
    let mut start = Vec::new();
    let length = mark(0).len() as u64;
    if formula.is_file() {
        File::open(&formula)?.take(length).read_to_end(&mut start)?;
    }
    let is_marked = |bytes: u64| start == mark(bytes).as_bytes();
    let is_ours = match fs::metadata(&proof) {
        Ok(file) => file.is_file() && is_marked(file.len()),
        Err(_) => start.starts_with(MARK.as_bytes()),
    };
    for path in [proof, formula]
        .iter()
        .filter(|path| path.symlink_metadata().is_ok())
    {
        if !is_ours {
            let message =
                format!("{path:?} exists, and is no earlier proof; give --proof another name");
            return Err(Error::Invalid(message));
        }
        fs::remove_file(path)?;
    }
    Ok(())
}

/// Writes `PREFIX.cnf` and `PREFIX.drat`. A failure leaves neither, since half a proof is none.
pub fn write(
    prefix: &OsString,
    puzzle: &Puzzle,
    solution: Option<&Grid>,
    solver: &mut Solver,
) -> Result<(), Error> {
    let [formula_path, proof_path] = paths(prefix);
    let named =
        |error: io::Error| io::Error::new(error.kind(), format!("{formula_path:?}: {error}"));
    let folder = formula_path.parent().unwrap_or(Path::new(""));
    let mut formula = NamedTempFile::new_in(folder).map_err(|error| named(error.kind().into()))?;
    let mut proof = NamedTempFile::new_in(folder).map_err(named)?;
    formula.write_all(mark(0).as_bytes())?;
    solver.write_proof(puzzle, solution, &mut formula, &mut proof)?;
    formula.rewind()?;
    formula.write_all(mark(proof.stream_position()?).as_bytes())?;
    formula
        .persist_noclobber(&formula_path)
        .map_err(|failure| named(failure.error))?;
    if let Err(failure) = proof.persist_noclobber(proof_path) {
        fs::remove_file(&formula_path)?;
        return Err(named(failure.error).into());
    }
    Ok(())
}

fn paths(prefix: &OsString) -> [PathBuf; 2] {
    [".cnf", ".drat"].map(|ending| OsString::from_iter([prefix.clone(), ending.into()]).into())
}

/// The formula's first line, by which both files are known again. Not all checkers take a comment in a proof.
fn mark(proof_bytes: u64) -> String {
    format!("{MARK}{proof_bytes:20}\n")
}
