//! The deductions that people make on rows, columns and regions.

use super::domains::{Contradiction, Deduction, Domains};
use super::layout::Layout;
use crate::puzzle::DigitSet;

/// Sets of techniques, each including those before it. They define the difficulties, so they are fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Techniques {
    Singles,
    LockedCandidates,
    /// Naked and hidden pairs and triples, X-wings and swordfish.
    Subsets,
}

/// In cells that all differ, a placed digit leaves the others. If they are as many as the digits,
/// a digit with one place left goes there.
pub(super) fn singles(domains: &mut Domains, cells: &[usize], size: usize) -> Deduction {
    let mut placed = DigitSet::EMPTY;
    for digit in cells.iter().filter_map(|&cell| domains.digit(cell)) {
        if placed.contains(digit) {
            return Err(Contradiction);
        }
        placed.insert(digit);
    }
    let (mut once, mut twice) = (DigitSet::EMPTY, DigitSet::EMPTY);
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
    let hidden = once - twice;
    if hidden.is_empty() {
        return Ok(());
    }
    for &cell in cells {
        let here = domains.of(cell) & hidden;
        if !here.is_empty() {
            domains.keep(cell, DigitSet::only(here.single().ok_or(Contradiction)?))?;
        }
    }
    Ok(())
}

/// A digit that one house confines to a segment leaves the rest of the segment's other house.
pub(super) fn locked_candidates(domains: &mut Domains, layout: &Layout) -> Deduction {
    let possible: Vec<DigitSet> = layout
        .segments
        .iter()
        .map(|cells| {
            cells
                .iter()
                .fold(DigitSet::EMPTY, |digits, &cell| digits | domains.of(cell))
        })
        .collect();
    let mut certain = vec![DigitSet::EMPTY; possible.len()];
    for partition in &layout.partitions {
        let (mut once, mut twice) = (DigitSet::EMPTY, DigitSet::EMPTY);
        for &segment in partition {
            twice |= once & possible[segment];
            once |= possible[segment];
        }
        partition
            .iter()
            .for_each(|&segment| certain[segment] |= possible[segment] - twice);
    }
    for partition in &layout.partitions {
        let taken = partition.iter().fold(DigitSet::EMPTY, |digits, &segment| {
            digits | certain[segment]
        });
        for &segment in partition {
            let banned = (taken - certain[segment]) & possible[segment];
            if !banned.is_empty() {
                layout.segments[segment]
                    .iter()
                    .try_for_each(|&cell| domains.remove(cell, banned))?;
            }
        }
    }
    Ok(())
}

/// Naked subsets, hidden subsets and fish are one argument over three different pairings.
pub(super) fn subsets(domains: &mut Domains, layout: &Layout) -> Deduction {
    let size = layout.size;
    let places = |domains: &Domains, house, digit| {
        (1..)
            .zip(house)
            .filter(|&(_, &cell)| domains.of(cell).contains(digit))
            .map(|(place, _)| place)
            .collect()
    };
    let place_in = |house: &[usize], place| house[usize::from(place) - 1];
    for house in &layout.houses {
        for (index, banned) in squeezed_out(house.iter().map(|&cell| domains.of(cell)).collect()) {
            domains.remove(house[index], banned)?;
        }
        for (index, banned) in squeezed_out(
            (1..=size as u16)
                .map(|digit| places(domains, house, digit))
                .collect(),
        ) {
            banned.iter().try_for_each(|place| {
                domains.remove(place_in(house, place), DigitSet::only(index as u16 + 1))
            })?;
        }
    }
    for lines in layout.houses.chunks(size).take(2) {
        for digit in 1..=size as u16 {
            for (index, banned) in squeezed_out(
                lines
                    .iter()
                    .map(|line| places(domains, line, digit))
                    .collect(),
            ) {
                banned.iter().try_for_each(|place| {
                    domains.remove(place_in(&lines[index], place), DigitSet::only(digit))
                })?;
            }
        }
    }
    Ok(())
}

/// Each item takes a different one of its options. Two or three items that share as many options
/// use them all up; this lists what the other items lose.
fn squeezed_out(options: Vec<DigitSet>) -> Vec<(usize, DigitSet)> {
    let narrow: Vec<DigitSet> = options
        .iter()
        .copied()
        .filter(|set| (2..=3).contains(&set.len()))
        .collect();
    let mut lost = Vec::new();
    for (index, &one) in narrow.iter().enumerate() {
        for shared in narrow[..index]
            .iter()
            .map(|&other| one | other)
            .filter(|shared| shared.len() <= 3)
        {
            if narrow
                .iter()
                .filter(|&&set| (set - shared).is_empty())
                .count()
                >= shared.len()
            {
                let outsiders = options
                    .iter()
                    .enumerate()
                    .filter(|&(_, &set)| !(set - shared).is_empty());
                lost.extend(
                    outsiders
                        .map(|(item, &set)| (item, set & shared))
                        .filter(|(_, set)| !set.is_empty()),
                );
            }
        }
    }
    lost
}
