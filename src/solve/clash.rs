//! Finds a minimal set of clues that cannot all hold, which is what a setter needs to mend a
//! broken puzzle.
//!
//! Showing that a clue is needed means solving a nearly empty grid without it. One formula, with a
//! selector for each clue, serves for all of those searches. But in a large grid each would take
//! MiniSat minutes and local search a moment, so there each set of clues is a puzzle of its own.

use super::portfolio::first_solutions;
use super::search::Search;
use super::tuning;
use crate::encode::Selector;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::{Clue, Puzzle};
use crate::shrink;

/// `clash` starts as all the clues of an unsolvable puzzle. It is a clash at every moment, so it is
/// still of use after an error.
pub(super) fn minimise(puzzle: &Puzzle, clash: &mut Vec<Clue>, search: &mut Search) -> Result<()> {
    if let Some(clues) = obvious(puzzle) {
        *clash = clues;
        return Ok(());
    }
    if puzzle.board().size() > tuning::LARGEST_CLASH_IN_ONE_FORMULA
        && search.may_search_locally(puzzle)
    {
        return minimise_in_large_grid(puzzle, clash, search);
    }
    let (selectors, core) = first_core(puzzle, search)?;
    *clash = clues_of(&core, &selectors);
    shrink::minimal(core, |rest| {
        let core = unsat_core(rest, search)?;
        Ok(core.inspect(|core| *clash = clues_of(core, &selectors)))
    })?;
    Ok(())
}

fn minimise_in_large_grid(
    puzzle: &Puzzle,
    clash: &mut Vec<Clue>,
    search: &mut Search,
) -> Result<()> {
    let keep_if = |is_refuted: bool, rest: &[Clue], clash: &mut Vec<Clue>| {
        let core = is_refuted.then(|| rest.to_vec());
        Ok(core.inspect(|core| clash.clone_from(core)))
    };
    if search.presolve(puzzle)?.is_none() {
        shrink::minimal_by_halving(clash.clone(), |rest| {
            let is_refuted = search.presolve(&puzzle.keeping(rest)?)?.is_none();
            keep_if(is_refuted, rest, clash)
        })?;
    } else {
        let (selectors, core) = first_core(puzzle, search)?;
        *clash = clues_of(&core, &selectors);
    }
    shrink::minimal(clash.clone(), |rest| {
        let is_refuted = first_solutions(&puzzle.keeping(rest)?, 1, search)?.is_empty();
        keep_if(is_refuted, rest, clash)
    })?;
    Ok(())
}

/// Loads the formula with selectors. Returns them all, and those that its refutation uses.
fn first_core(puzzle: &Puzzle, search: &mut Search) -> Result<(Vec<Selector>, Vec<RawLit>)> {
    let selectors = search.load_retractable(puzzle)?;
    let all: Vec<_> = selectors.iter().map(|selector| selector.lit).collect();
    let core = unsat_core(&all, search)?.unwrap_or(all);
    Ok((selectors, core))
}

/// If the selected clues clash, those that MiniSat's refutation used.
fn unsat_core(selected: &[RawLit], search: &mut Search) -> Result<Option<Vec<RawLit>>> {
    if search.is_satisfiable(selected)? {
        return Ok(None);
    }
    let failed = search.failed_assumptions()?;
    let used = selected.iter().filter(|lit| failed.contains(lit));
    Ok(Some(used.copied().collect()))
}

fn clues_of(lits: &[RawLit], selectors: &[Selector]) -> Vec<Clue> {
    let chosen = selectors
        .iter()
        .filter(|selector| lits.contains(&selector.lit));
    chosen.map(|selector| selector.clue).collect()
}

/// A cell with no digit, or a repeated given, needs no formula however large the grid is.
pub(super) fn obvious(puzzle: &Puzzle) -> Option<Vec<Clue>> {
    // Irregular regions may have no solution by themselves, and then no clue is to blame.
    if puzzle.irregular_regions().is_some() {
        return None;
    }
    for &cell in puzzle.marks().keys() {
        if puzzle.allowed_in(cell).is_empty() {
            return Some(vec![Clue::Cell(cell)]);
        }
    }
    let [earlier, later] = puzzle.repeats_in(puzzle.givens()).next()?;
    Some(vec![Clue::Cell(earlier), Clue::Cell(later)])
}
