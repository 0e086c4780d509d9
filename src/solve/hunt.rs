//! Looks for the first one or two solutions of a puzzle, which is all that `solve` and `check`
//! need.

use super::search::Search;
use super::split::Split;
use super::turns;
use crate::encode::{Encoding, Reduction};
use crate::error::Result;
use crate::puzzle::{Grid, Puzzle};

/// A shorter search is over before other threads would be ready.
const CONFLICTS_BEFORE_SPLIT: u64 = 2000;

/// Up to `wanted` different solutions. Fewer means that there are no more.
pub(crate) fn first_solutions(
    puzzle: &Puzzle,
    wanted: usize,
    search: &mut Search,
) -> Result<Vec<Grid>> {
    if search.may_search_locally(puzzle) {
        return turns::first_solutions(puzzle, wanted, search);
    }
    match search.load(puzzle)? {
        Reduction::Unsolvable => return Ok(Vec::new()),
        Reduction::Solved(solution) => return Ok(vec![solution]),
        Reduction::Open => {}
    }
    // One thread pauses here too, so that its search takes the same path.
    let pause = (search.encoding == Encoding::Reduced).then_some(CONFLICTS_BEFORE_SPLIT);
    let mut found = Vec::new();
    if search.gather(&mut found, wanted, &[], pause)? {
        return Ok(found);
    }
    search.expect_long_search()?;
    let lessons = search.keep_lessons()?;
    match Split::of(search, lessons) {
        Some(split) => split.gather(found, wanted, search),
        None => {
            search.gather_while(&mut found, wanted, || true)?;
            Ok(found)
        }
    }
}
