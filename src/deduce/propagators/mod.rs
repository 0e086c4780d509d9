//! What one constraint can say about the candidates of its own cells.
//!
//! A propagator is a pure function from those candidates to fewer, so whatever it removes follows
//! from that one constraint. Propagators work on [`Mask`]s, and so on boards of up to 64 digits.

mod alternatives;
mod areas;
mod compile;
mod counts;
mod graph;
mod occurrences;
mod sums;

pub(crate) use compile::Compiler;

use super::geometry::CellIndex;
use super::{Contradiction, Deduction};
use crate::lists::Lists;
use crate::puzzle::Mask;
use alternatives::Alternatives;
use areas::AreaScratch;
use graph::Graph;
use occurrences::Occurrences;
use sums::{EqualSums, SumScratch};

#[derive(Clone)]
pub(crate) struct Propagator {
    /// A cell may occur twice, and must then keep only what both places leave it.
    pub(super) cells: Vec<CellIndex>,
    /// Whether a digit that these cells require leaves each cell that sees all its places.
    pub(super) claims_digits: bool,
    filter: Filter,
}

#[derive(Clone)]
enum Filter {
    Allowed(Mask),
    /// For each digit of the first cell, the digits that the second may then hold.
    Pair(Vec<Mask>),
    Distinct,
    /// Distinct cells hold exactly one of these sets.
    Sets(Vec<Mask>),
    /// A house fits one of these patterns, which follow each other with a mask for each cell.
    Patterns(Vec<Mask>),
    Sums(EqualSums),
    /// The digits, times these weights, do not add up to this.
    Avoids(Vec<i64>, i64),
    Graph(Graph),
    Occurrences(Box<Occurrences>),
    AnyOf(Alternatives),
    /// The neighbours of each cell, and the digits of the area.
    Connected(Lists<usize>, Mask),
    /// The same with the number of regions.
    Regions(Lists<usize>, usize),
    /// What is added to the count, and the length of each arm.
    CountMatches(i64, Vec<usize>),
    CountDistinct(i64),
}

/// Room that propagators may use as they like.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    masks: Vec<Mask>,
    sums: SumScratch,
    areas: AreaScratch,
    /// Alternatives nest, so each takes lists of its own from here.
    spare: Vec<Vec<Mask>>,
}

/// The digits that must occur somewhere in a propagator's cells.
type Required = Result<Mask, Contradiction>;

impl Propagator {
    /// Narrows `digits`, which has the candidates of each of the cells. A cell that is left with
    /// none is a contradiction too, which the caller must notice.
    #[inline]
    pub(super) fn narrow(&self, digits: &mut [Mask], scratch: &mut Scratch) -> Required {
        match &self.filter {
            Filter::Allowed(allowed) => digits[0] &= *allowed,
            Filter::Pair(partners) => pair(partners, digits),
            Filter::Distinct => return distinct(digits),
            Filter::Sets(sets) => return one_of_sets(sets, digits, &mut scratch.masks),
            Filter::Patterns(patterns) => one_of_patterns(patterns, digits, &mut scratch.masks),
            Filter::Sums(sums) => sums.narrow(digits, &mut scratch.sums)?,
            Filter::Avoids(weights, total) => avoids(weights, *total, digits),
            Filter::Occurrences(occurrences) => occurrences.narrow(digits)?,
            Filter::AnyOf(alternatives) => alternatives.narrow(digits, scratch),
            Filter::Connected(neighbours, wanted) => {
                areas::connected(neighbours, *wanted, digits, &mut scratch.areas)?
            }
            Filter::Regions(neighbours, count) => {
                areas::regions(neighbours, *count, digits, &mut scratch.areas)?
            }
            Filter::CountMatches(offset, lengths) => counts::matches(*offset, lengths, digits),
            Filter::CountDistinct(offset) => counts::distinct(*offset, digits),
            Filter::Graph(graph) => graph.narrow(digits, &mut scratch.masks),
        }
        Ok(Mask::EMPTY)
    }

    /// The sets of digits, if the cells hold one of a list.
    pub(super) fn sets(&self) -> Option<&[Mask]> {
        match &self.filter {
            Filter::Sets(sets) => Some(sets),
            _ => None,
        }
    }

    /// If it relates two cells: those, and for each digit of the first the digits of the second.
    pub(crate) fn as_pair(&self) -> Option<([CellIndex; 2], &[Mask])> {
        match &self.filter {
            Filter::Pair(partners) => Some(([self.cells[0], self.cells[1]], partners)),
            _ => None,
        }
    }

    /// Whether it only keeps two cells different.
    #[inline]
    pub(super) fn is_difference(&self) -> bool {
        matches!(self.filter, Filter::Distinct) && self.cells.len() == 2
    }

    pub(super) fn is_sum(&self) -> bool {
        matches!(self.filter, Filter::Sets(_) | Filter::Sums(_))
    }

    /// Whether a second run on the result of the first removes nothing.
    #[inline]
    pub(super) fn is_idempotent(&self) -> bool {
        matches!(self.filter, Filter::Sets(_) | Filter::Pair(_))
    }

    /// About how long one run takes, in the steps of a loop over cells.
    pub(super) fn work(&self) -> u64 {
        let cells = self.cells.len() as u64;
        match &self.filter {
            Filter::Allowed(_) | Filter::Pair(_) | Filter::Distinct | Filter::Avoids(..) => {
                3 * cells
            }
            Filter::Sets(lists) | Filter::Patterns(lists) => 10 * cells + lists.len() as u64,
            Filter::Graph(graph) => 2 * graph.transitions() as u64,
            Filter::AnyOf(Alternatives(all)) => {
                all.iter().flatten().map(Self::work).sum::<u64>() / 2 + cells * all.len() as u64 / 4
            }
            Filter::Regions(_, count) => 4 * cells * *count as u64,
            _ => 10 * cells,
        }
    }

    /// Cheap propagators run first, since they may spare the others.
    fn cost(&self) -> u8 {
        match self.filter {
            Filter::Allowed(_) | Filter::Pair(_) => 0,
            Filter::Sets(_) => 1,
            Filter::Distinct | Filter::CountMatches(..) | Filter::CountDistinct(_) => 2,
            Filter::Sums(_) | Filter::Avoids(..) => 3,
            Filter::Patterns(_) => 4,
            Filter::Graph(_) | Filter::Occurrences(_) => 5,
            Filter::AnyOf(_) | Filter::Connected(..) | Filter::Regions(..) => 6,
        }
    }
}

/// The places of the bits that are set, from the lowest.
#[inline]
fn members(mut bits: u128) -> impl Iterator<Item = u32> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

fn pair(partners: &[Mask], digits: &mut [Mask]) {
    let mut first = Mask::EMPTY;
    let mut second = Mask::EMPTY;
    for digit in digits[0].iter() {
        let with = partners[usize::from(digit - 1)] & digits[1];
        first |= Mask::only(digit).only_if(!with.is_empty());
        second |= with;
    }
    digits[0] = first;
    digits[1] = second;
}

/// Nothing follows until one cell is left.
fn avoids(weights: &[i64], total: i64, digits: &mut [Mask]) {
    let last = digits
        .iter()
        .position(|cell| cell.has_several())
        .unwrap_or(0);
    let mut rest = total;
    for (_, (cell, weight)) in digits
        .iter()
        .zip(weights)
        .enumerate()
        .filter(|&(at, _)| at != last)
    {
        if cell.has_several() {
            return;
        }
        rest -= weight * i64::from(cell.lowest());
    }
    digits[last] = digits[last]
        .iter()
        .filter(|&digit| weights[last] * i64::from(digit) != rest)
        .collect();
}

/// The digits that some cells may hold: in one cell at least, in two, and as a cell's only digit.
#[derive(Default)]
struct Census {
    once: Mask,
    twice: Mask,
    placed: Mask,
}

impl Census {
    #[inline]
    fn of(digits: &[Mask]) -> Self {
        let mut census = Self::default();
        for &cell in digits {
            census.twice |= census.once & cell;
            census.once |= cell;
            census.placed |= cell.only_if(!cell.has_several());
        }
        census
    }

    /// A required digit with one place goes there. Returns those that are still to be placed.
    #[inline]
    fn place(&self, required: Mask, digits: &mut [Mask]) -> Required {
        let hidden = required - self.twice - self.placed;
        if !hidden.is_empty() {
            for cell in digits.iter_mut().filter(|cell| cell.meets(hidden)) {
                *cell &= hidden;
                if cell.has_several() {
                    return Err(Contradiction);
                }
            }
        }
        Ok(required - self.placed)
    }
}

fn distinct(digits: &mut [Mask]) -> Required {
    let mut census = Census::of(digits);
    if census.placed.meets(census.twice) {
        let mut seen = Mask::EMPTY;
        for cell in digits.iter_mut() {
            let own = *cell;
            *cell -= if own.has_several() {
                census.placed
            } else {
                seen
            };
            seen |= own.only_if(!own.has_several());
        }
        census = Census::of(digits);
    }
    match census.once.len().checked_sub(digits.len()) {
        None => Err(Contradiction),
        Some(0) => census.place(census.once, digits),
        Some(_) => Ok(Mask::EMPTY),
    }
}

#[inline]
fn one_of_sets(sets: &[Mask], digits: &mut [Mask], scratch: &mut Vec<Mask>) -> Required {
    let census = Census::of(digits);
    scratch.clear();
    scratch.resize(2 * digits.len(), Mask::EMPTY);
    let (possible, trial) = scratch.split_at_mut(digits.len());
    let mut required = Mask::ALL;
    for sets in sets.chunks(Mask::CAPACITY) {
        // Few sets are in reach, and which ones cannot be predicted, so this has no branch.
        let is_in_reach = |&set: &Mask| ((set - census.once) | (census.placed - set)).is_empty();
        let in_reach = sets
            .iter()
            .rev()
            .fold(0, |bits, set| bits << 1 | u64::from(is_in_reach(set)));
        for rank in Mask::from_bits(in_reach).iter() {
            let set = sets[usize::from(rank) - 1];
            if fill_with(set, digits, trial).is_ok() {
                possible
                    .iter_mut()
                    .zip(&*trial)
                    .for_each(|(possible, &left)| *possible |= left);
                required &= set;
            }
        }
    }
    if possible[0].is_empty() {
        return Err(Contradiction);
    }
    digits.copy_from_slice(possible);
    Ok(required - census.placed)
}

/// What naked and hidden singles leave of the cells, if they hold exactly this set.
#[inline]
fn fill_with(set: Mask, digits: &[Mask], trial: &mut [Mask]) -> Deduction {
    trial
        .iter_mut()
        .zip(digits)
        .for_each(|(trial, &cell)| *trial = cell & set);
    loop {
        let census = Census::of(trial);
        let singles = trial.iter().filter(|cell| !cell.has_several()).count();
        if census.once != set || singles != census.placed.len() {
            return Err(Contradiction);
        }
        let hidden = set - census.twice - census.placed;
        if hidden.is_empty() && !census.placed.meets(census.twice) {
            return Ok(());
        }
        for cell in trial.iter_mut().filter(|cell| cell.has_several()) {
            if (*cell & hidden).has_several() {
                return Err(Contradiction);
            }
            *cell = if cell.meets(hidden) {
                *cell & hidden
            } else {
                *cell - census.placed
            };
        }
    }
}

fn one_of_patterns(patterns: &[Mask], digits: &mut [Mask], possible: &mut Vec<Mask>) {
    let every_digit = Mask::up_to(digits.len());
    possible.clear();
    possible.resize(digits.len(), Mask::EMPTY);
    'patterns: for pattern in patterns.chunks_exact(digits.len()) {
        let mut covered = Mask::EMPTY;
        for (&cell, &allowed) in digits.iter().zip(pattern) {
            if !cell.meets(allowed) {
                continue 'patterns;
            }
            covered |= cell & allowed;
        }
        if covered == every_digit {
            for (possible, &allowed) in possible.iter_mut().zip(pattern) {
                *possible |= allowed;
            }
        }
    }
    for (cell, possible) in digits.iter_mut().zip(possible) {
        *cell &= *possible;
    }
}
