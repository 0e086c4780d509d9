//! Deductions that need no backtracking, for a grid of any size.

use super::Budget;
use super::domains::{Contradiction, Deduction, Domains};
use super::layout::Layout;
use crate::error::Result;
use crate::puzzle::{DigitSet, Puzzle};

/// Narrows the cells until nothing more follows. `None`: the puzzle has no solution.
pub(super) fn run(puzzle: &Puzzle, layout: &Layout, budget: Budget<'_>) -> Result<Option<Domains>> {
    let mut domains: Domains = Domains::unrestricted(puzzle.shape());
    if domains.apply_clues(puzzle).is_err() {
        return Ok(None);
    }
    let mut visited_at: Vec<u64> = vec![0; layout.houses.len()];
    loop {
        budget.check_time()?;
        let before: u64 = domains.clock();
        if round(&mut domains, layout, &mut visited_at).is_err() {
            return Ok(None);
        }
        if domains.clock() == before {
            return Ok(Some(domains));
        }
    }
}

/// Tries the costlier deduction only when the cheap one is stuck.
fn round(domains: &mut Domains, layout: &Layout, visited_at: &mut [u64]) -> Deduction {
    let before: u64 = domains.clock();
    for (house, visited) in layout.houses.iter().zip(visited_at) {
        if domains.changed_since(*visited, house) {
            *visited = domains.clock();
            singles(domains, house, layout.size)?;
        }
    }
    if domains.clock() == before { locked_candidates(domains, layout) } else { Ok(()) }
}

/// In cells that all differ, a placed digit leaves the others. If they are as many as the digits,
/// a digit with one place left goes there.
fn singles(domains: &mut Domains, cells: &[usize], size: usize) -> Deduction {
    let mut placed: DigitSet = DigitSet::EMPTY;
    for digit in cells.iter().filter_map(|&cell| domains.digit(cell)) {
        if placed.contains(digit) {
            return Err(Contradiction);
        }
        placed.insert(digit);
    }
    let (mut once, mut twice): (DigitSet, DigitSet) = (DigitSet::EMPTY, DigitSet::EMPTY);
    for &cell in cells {
        if domains.digit(cell).is_none() {
            domains.remove(cell, placed)?;
            twice |= once & domains.of(cell);
            once |= domains.of(cell);
        }
    }
    if cells.len() < size {
        return Ok(());
    }
    if once | placed != DigitSet::up_to(size) {
        return Err(Contradiction);
    }
    let hidden: DigitSet = once - twice;
    if hidden.is_empty() {
        return Ok(());
    }
    for &cell in cells {
        let here: DigitSet = domains.of(cell) & hidden;
        if !here.is_empty() {
            domains.keep(cell, DigitSet::only(here.single().ok_or(Contradiction)?))?;
        }
    }
    Ok(())
}

/// A digit that one house confines to a segment leaves the rest of the segment's other house.
fn locked_candidates(domains: &mut Domains, layout: &Layout) -> Deduction {
    let possible: Vec<DigitSet> = layout
        .segments
        .iter()
        .map(|cells| cells.iter().fold(DigitSet::EMPTY, |digits, &cell| digits | domains.of(cell)))
        .collect();
    let mut certain: Vec<DigitSet> = vec![DigitSet::EMPTY; possible.len()];
    for partition in &layout.partitions {
        let (mut once, mut twice): (DigitSet, DigitSet) = (DigitSet::EMPTY, DigitSet::EMPTY);
        for &segment in partition {
            twice |= once & possible[segment];
            once |= possible[segment];
        }
        partition.iter().for_each(|&segment| certain[segment] |= possible[segment] - twice);
    }
    for partition in &layout.partitions {
        let taken: DigitSet = partition.iter().fold(DigitSet::EMPTY, |digits, &segment| digits | certain[segment]);
        for &segment in partition {
            let banned: DigitSet = (taken - certain[segment]) & possible[segment];
            if !banned.is_empty() {
                layout.segments[segment].iter().try_for_each(|&cell| domains.remove(cell, banned))?;
            }
        }
    }
    Ok(())
}
