//! The deductions that people make on rows, columns and regions.

use super::domains::{Contradiction, Deduction, Domains};
use super::layout::{CellIndex, Layout};
use crate::puzzle::DigitSet;

/// Triples and swordfish.
const LARGEST_SUBSET: usize = 3;

/// Sets of techniques, each including those before it. They define the difficulties, so they are
/// fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Techniques {
    Singles,
    LockedCandidates,
    /// Naked and hidden pairs and triples, X-wings and swordfish.
    Subsets,
}

/// In cells that all differ, a placed digit leaves the others. If they are a whole house, a digit
/// with one place left goes there.
pub(super) fn singles(domains: &mut Domains, house: &[CellIndex], size: usize) -> Deduction {
    let mut placed = DigitSet::EMPTY;
    for digit in house.iter().filter_map(|&cell| domains.digit(cell)) {
        if placed.contains(digit) {
            return Err(Contradiction);
        }
        placed.insert(digit);
    }
    let mut once = DigitSet::EMPTY;
    let mut twice = DigitSet::EMPTY;
    for &cell in house {
        if domains.digit(cell).is_none() {
            domains.remove(cell, placed)?;
            twice |= once & domains.of(cell);
            once |= domains.of(cell);
        }
    }
    if house.len() < size {
        return Ok(());
    }
    if once | placed != DigitSet::up_to(size) {
        return Err(Contradiction);
    }
    let hidden = once - twice;
    if hidden.is_empty() {
        return Ok(());
    }
    for &cell in house {
        let here = domains.of(cell) & hidden;
        if !here.is_empty() {
            let digit = here.single().ok_or(Contradiction)?;
            domains.keep(cell, DigitSet::only(digit))?;
        }
    }
    Ok(())
}

/// A digit that one house confines to a segment leaves the rest of the segment's other house.
pub(super) fn locked_candidates(domains: &mut Domains, layout: &Layout) -> Deduction {
    let possible: Vec<DigitSet> = layout
        .segments
        .iter()
        .map(|cells| domains.of_any(cells))
        .collect();
    let mut certain = vec![DigitSet::EMPTY; possible.len()];
    for partition in &layout.partitions {
        let mut once = DigitSet::EMPTY;
        let mut twice = DigitSet::EMPTY;
        for &segment in partition {
            twice |= once & possible[segment];
            once |= possible[segment];
        }
        for &segment in partition {
            certain[segment] |= possible[segment] - twice;
        }
    }
    for partition in &layout.partitions {
        let mut taken = DigitSet::EMPTY;
        for &segment in partition {
            taken |= certain[segment];
        }
        for &segment in partition {
            let banned = (taken - certain[segment]) & possible[segment];
            if banned.is_empty() {
                continue;
            }
            for &cell in &layout.segments[segment] {
                domains.remove(cell, banned)?;
            }
        }
    }
    Ok(())
}

/// Naked subsets, hidden subsets and fish are one argument over three different pairings.
pub(super) fn subsets(domains: &mut Domains, layout: &Layout) -> Deduction {
    let digits = 1..=layout.size as u16;
    for house in &layout.houses {
        let digits_by_cell: Vec<_> = house.iter().map(|&cell| domains.of(cell)).collect();
        for (index, banned) in squeezed_out(&digits_by_cell) {
            domains.remove(house[index], banned)?;
        }
        let places_by_digit: Vec<_> = digits
            .clone()
            .map(|digit| places(domains, house, digit))
            .collect();
        for (index, banned) in squeezed_out(&places_by_digit) {
            remove_from_places(domains, house, banned, index as u16 + 1)?;
        }
    }
    let rows_and_columns = layout.houses.chunks(layout.size).take(2);
    for lines in rows_and_columns {
        for digit in digits.clone() {
            let places_by_line: Vec<_> = lines
                .iter()
                .map(|line| places(domains, line, digit))
                .collect();
            for (index, banned) in squeezed_out(&places_by_line) {
                remove_from_places(domains, &lines[index], banned, digit)?;
            }
        }
    }
    Ok(())
}

/// The positions in a house, counted from 1, at which a digit may stand.
fn places(domains: &Domains, house: &[CellIndex], digit: u16) -> DigitSet {
    let mut places = DigitSet::EMPTY;
    for (place, &cell) in (1..).zip(house) {
        if domains.of(cell).contains(digit) {
            places.insert(place);
        }
    }
    places
}

fn remove_from_places(
    domains: &mut Domains,
    house: &[CellIndex],
    places: DigitSet,
    digit: u16,
) -> Deduction {
    for place in places.iter() {
        domains.remove(house[usize::from(place) - 1], DigitSet::only(digit))?;
    }
    Ok(())
}

/// Each item takes a different one of its options. Two or three items that share as many options
/// use them all up; this lists what the other items lose.
fn squeezed_out(options: &[DigitSet]) -> Vec<(usize, DigitSet)> {
    let mut narrow = options.to_vec();
    narrow.retain(|set| (2..=LARGEST_SUBSET).contains(&set.len()));
    let mut lost = Vec::new();
    for (index, &one) in narrow.iter().enumerate() {
        for &other in &narrow[..index] {
            let shared = one | other;
            let is_inside = |&set: &DigitSet| (set - shared).is_empty();
            if shared.len() > LARGEST_SUBSET
                || narrow.iter().filter(|set| is_inside(set)).count() < shared.len()
            {
                continue;
            }
            for (item, set) in options.iter().enumerate() {
                let overlap = *set & shared;
                if !is_inside(set) && !overlap.is_empty() {
                    lost.push((item, overlap));
                }
            }
        }
    }
    lost
}
