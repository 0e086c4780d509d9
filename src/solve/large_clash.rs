//! Finds a minimal clash in a large grid.
//!
//! Showing that a clue is needed means solving a nearly empty grid without it. That takes MiniSat
//! minutes and local search a moment, so each set of clues is solved as a puzzle of its own.

use super::hunt::first_solutions;
use super::search::Search;
use crate::error::Result;
use crate::puzzle::{Clue, Puzzle};

/// Drops from `clash`, which cannot hold, each clue that is not needed for that.
pub(super) fn shrink(
    puzzle: &Puzzle,
    mut clash: Vec<Clue>,
    search: &mut Search,
) -> Result<Vec<Clue>> {
    drop_runs(puzzle, &mut clash, 1, |rest| {
        Ok(first_solutions(rest, 1, search)?.is_empty())
    })?;
    Ok(clash)
}

/// Few clues that deduction alone shows to clash, if it shows that of them all.
pub(super) fn by_deduction(puzzle: &Puzzle, search: &mut Search) -> Result<Option<Vec<Clue>>> {
    if search.presolve(puzzle)?.is_some() {
        return Ok(None);
    }
    let mut clash: Vec<_> = puzzle.clues().collect();
    let mut run = clash.len();
    while run > 1 {
        run = run.div_ceil(2);
        drop_runs(puzzle, &mut clash, run, |rest| {
            Ok(search.presolve(rest)?.is_none())
        })?;
    }
    Ok(Some(clash))
}

/// Drops each run of so many clues without which the rest is still refuted.
fn drop_runs(
    puzzle: &Puzzle,
    clash: &mut Vec<Clue>,
    run: usize,
    mut is_refuted: impl FnMut(&Puzzle) -> Result<bool>,
) -> Result<()> {
    let mut start = 0;
    while start < clash.len() {
        let end = clash.len().min(start + run);
        let rest = [&clash[..start], &clash[end..]].concat();
        if is_refuted(&puzzle.keeping(&rest)?)? {
            *clash = rest;
        } else {
            start = end;
        }
    }
    Ok(())
}
