//! Applies the techniques to a grid of any size until none finds anything more.

use super::domains::{Deduction, Domains};
use super::layout::{CellIndex, Layout};
use super::techniques::{Techniques, locked_candidates, singles, subsets};
use crate::budget::Budget;
use crate::error::Result;
use crate::puzzle::Puzzle;

/// Narrows the cells until nothing more follows. The cells of each of `groups` differ, as those of
/// a house do. `None`: the puzzle has no solution.
pub(crate) fn run(
    puzzle: &Puzzle,
    layout: &Layout,
    groups: &[Vec<CellIndex>],
    techniques: Techniques,
    budget: Budget<'_>,
) -> Result<Option<Domains>> {
    let mut domains = Domains::unrestricted(puzzle.shape());
    if domains.apply_clues(puzzle).is_err() {
        return Ok(None);
    }
    let mut visited_at = vec![0; layout.houses.len() + groups.len()];
    loop {
        budget.check_time()?;
        let before = domains.clock();
        if round(&mut domains, layout, groups, techniques, &mut visited_at).is_err() {
            return Ok(None);
        }
        if domains.clock() == before {
            return Ok(Some(domains));
        }
    }
}

/// Tries a costlier technique only when the cheaper ones are stuck.
fn round(
    domains: &mut Domains,
    layout: &Layout,
    groups: &[Vec<CellIndex>],
    techniques: Techniques,
    visited_at: &mut [u64],
) -> Deduction {
    let before = domains.clock();
    for (house, visited) in layout.houses.iter().chain(groups).zip(visited_at) {
        if domains.changed_since(*visited, house) {
            *visited = domains.clock();
            singles(domains, house, layout.size)?;
        }
    }
    if domains.clock() == before && techniques >= Techniques::LockedCandidates {
        locked_candidates(domains, layout)?;
    }
    if domains.clock() == before && techniques >= Techniques::Subsets {
        subsets(domains, layout)?;
    }
    Ok(())
}
