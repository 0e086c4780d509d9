//! The random solution from which a new puzzle starts.

use oorandom::Rand32;

use super::tuning;
use crate::encode::Reduction;
use crate::error::Result;
use crate::puzzle::{Grid, Puzzle};
use crate::solve::{Search, solution_by_local_search};

/// `None`: the draft has no solution.
pub(super) fn random_solution(
    draft: &Puzzle,
    search: &mut Search,
    rng: &mut Rand32,
) -> Result<Option<Grid>> {
    if let Some(solution) = solution_by_local_search(draft, rng.clone().rand_u32().into(), search)?
    {
        return Ok(Some(solution));
    }
    match search.load(draft)? {
        Reduction::Unsolvable => Ok(None),
        Reduction::Solved(solution) => Ok(Some(solution)),
        Reduction::Open => {
            search.order_candidates(|| tuning::CANDIDATE_ACTIVITY + f64::from(rng.rand_float()))?;
            search.find_solution()
        }
    }
}

pub(super) fn shuffle<T>(items: &mut [T], rng: &mut Rand32) {
    for index in 1..items.len() {
        items.swap(index, rng.rand_range(0..index as u32 + 1) as usize);
    }
}

/// There must be an item.
pub(super) fn pick<T: Copy>(items: &[T], rng: &mut Rand32) -> T {
    items[rng.rand_range(0..items.len() as u32) as usize]
}
