//! Finds a minimal set of clues that cannot all hold.

use std::collections::HashSet;

use super::search::Search;
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::{Clue, Puzzle};

/// The puzzle must be unsolvable.
pub(super) fn minimal(puzzle: &Puzzle, search: &mut Search) -> Result<Vec<Clue>> {
    if let Some(clash) = obvious(puzzle) {
        return Ok(clash);
    }
    let selectors = search.load_retractable(puzzle)?;
    // The first `needed` suspects are known to be in every clash among the suspects.
    let mut suspects: Vec<RawLit> = selectors.iter().map(|&(_, selector)| selector).collect();
    let mut needed = 0;
    narrow_if_clashing(&mut suspects, search)?;
    while needed < suspects.len() {
        let mut others = suspects.clone();
        others.remove(needed);
        if narrow_if_clashing(&mut others, search)? {
            suspects = others;
        } else {
            needed += 1;
        }
    }
    Ok(selectors
        .into_iter()
        .filter(|(_, selector)| suspects.contains(selector))
        .map(|(clue, _)| clue)
        .collect())
}

/// If the selected clues clash, keeps only those that MiniSat's refutation used.
fn narrow_if_clashing(selected: &mut Vec<RawLit>, search: &mut Search) -> Result<bool> {
    if search.satisfy(selected)? {
        return Ok(false);
    }
    let failed: HashSet<RawLit> = search.parts()?.0.failed_assumptions().collect();
    selected.retain(|selector| failed.contains(selector));
    Ok(true)
}

/// A cell with no digit, or a repeated given, needs no formula however large the grid is.
fn obvious(puzzle: &Puzzle) -> Option<Vec<Clue>> {
    // Irregular regions may have no solution by themselves, and then no clue is to blame.
    if puzzle.irregular_regions().is_some() {
        return None;
    }
    let emptied = puzzle
        .marks()
        .keys()
        .find(|&&cell| puzzle.allowed_in(cell).is_empty());
    emptied.map(|&cell| vec![Clue::Cell(cell)]).or_else(|| {
        Some(
            puzzle
                .repeats_in(puzzle.givens())
                .next()?
                .map(Clue::Cell)
                .into(),
        )
    })
}
