//! Finds a minimal set of clues that cannot all hold, which is what a setter needs to mend a
//! broken puzzle.

use super::large_clash;
use super::search::Search;
use crate::encode::Selector;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::{Clue, Puzzle};

/// Up to this size, MiniSat soon fills a nearly empty grid, and learns from one to the next.
const LARGEST_IN_ONE_FORMULA: usize = 25;

/// The puzzle must be unsolvable.
pub(super) fn minimal(puzzle: &Puzzle, search: &mut Search) -> Result<Vec<Clue>> {
    if let Some(clash) = obvious(puzzle) {
        return Ok(clash);
    }
    let is_large =
        puzzle.shape().size() > LARGEST_IN_ONE_FORMULA && search.may_search_locally(puzzle);
    if is_large {
        if let Some(clash) = large_clash::by_deduction(puzzle, search)? {
            return large_clash::shrink(puzzle, clash, search);
        }
    }
    let selectors = search.load_retractable(puzzle)?;
    let mut suspects: Vec<_> = selectors.iter().map(|selector| selector.lit).collect();
    narrow_if_clashing(&mut suspects, search)?;
    if is_large {
        return large_clash::shrink(puzzle, clues_of(&suspects, &selectors), search);
    }
    // The first `needed` suspects are known to be in every clash among the suspects.
    let mut needed = 0;
    while needed < suspects.len() {
        let mut others = suspects.clone();
        others.remove(needed);
        if narrow_if_clashing(&mut others, search)? {
            suspects = others;
        } else {
            needed += 1;
        }
    }
    Ok(clues_of(&suspects, &selectors))
}

fn clues_of(lits: &[RawLit], selectors: &[Selector]) -> Vec<Clue> {
    let chosen = selectors
        .iter()
        .filter(|selector| lits.contains(&selector.lit));
    chosen.map(|selector| selector.clue).collect()
}

/// If the selected clues clash, keeps only those that MiniSat's refutation used.
fn narrow_if_clashing(selected: &mut Vec<RawLit>, search: &mut Search) -> Result<bool> {
    if search.satisfy(selected)? {
        return Ok(false);
    }
    let failed = search.failed_assumptions()?;
    selected.retain(|selector| failed.contains(selector));
    Ok(true)
}

/// A cell with no digit, or a repeated given, needs no formula however large the grid is.
fn obvious(puzzle: &Puzzle) -> Option<Vec<Clue>> {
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
