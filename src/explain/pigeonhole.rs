//! Facts that would have fewer places than they need, once a candidate is assumed.
//!
//! Triples, quads and the larger fish, with fins or without, are of this kind. No fact of theirs
//! is left with a single candidate, so a trial finds nothing.

use super::facts::{Candidate, FactId, Facts};
use crate::deduce::propagate::mask::{MAX_DIGIT, Mask};
use crate::lists::Lists;

/// Larger subsets are the complements of these in a 9x9, and nobody looks for them elsewhere.
pub(super) const SIZES: [usize; 2] = [3, 4];

pub(super) struct Pigeonholes<'a> {
    pub(super) facts: &'a Facts,
    /// The candidates of each fact of the grid that is not met.
    pub(super) options: &'a Lists<Candidate>,
    pub(super) assumed: Candidate,
    pub(super) count: usize,
    /// If given, only these facts may be used.
    pub(super) allowed: Option<&'a [FactId]>,
}

impl Pigeonholes<'_> {
    /// So many facts, in rising order, that have fewer holes than that left.
    pub(super) fn find(&self) -> Option<Vec<FactId>> {
        let Self { facts, assumed, .. } = *self;
        let size = facts.size;
        if size > MAX_DIGIT {
            return None;
        }
        for &house in facts.houses_of(assumed.cell) {
            let cells = &facts.layout.houses[house];
            let digits = (1..=size as u16).map(|digit| facts.somewhere(house, digit));
            let naked = self.among(cells.iter().copied(), |option| {
                usize::from(option.digit) - 1
            });
            let found = naked.or_else(|| {
                self.among(digits, |option| {
                    cells.partition_point(|&cell| cell < option.cell)
                })
            });
            if found.is_some() {
                return found;
            }
        }
        let lines =
            |first: usize| (first..first + size).map(|line| facts.somewhere(line, assumed.digit));
        let column_of = |option: Candidate| facts.houses_of(option.cell)[1] - size;
        let row_of = |option: Candidate| facts.houses_of(option.cell)[0];
        self.among(lines(0), column_of)
            .or_else(|| self.among(lines(size), row_of))
    }

    /// No two facts of `family` can use one hole.
    fn among(
        &self,
        family: impl Iterator<Item = FactId>,
        hole_of: impl Fn(Candidate) -> usize,
    ) -> Option<Vec<FactId>> {
        let mut narrow = [(0, 0); MAX_DIGIT];
        let mut length = 0;
        for fact in family {
            let options = self.options.get(fact);
            let is_allowed = self.allowed.is_none_or(|allowed| allowed.contains(&fact));
            if options.is_empty() || options.contains(&self.assumed) || !is_allowed {
                continue;
            }
            let mut holes: Mask = 0;
            for &option in options {
                holes |= Mask::from(!self.facts.clash(option, self.assumed)) << hole_of(option);
            }
            if (holes.count_ones() as usize) < self.count {
                narrow[length] = (fact, holes);
                length += 1;
            }
        }
        let mut chosen = Vec::new();
        self.choose(&narrow[..length], 0, self.count, &mut chosen)
            .then(|| {
                chosen.reverse();
                chosen
            })
    }

    /// Whether `lacking` more of the facts fit into the holes allowed, with those `taken` so far.
    fn choose(
        &self,
        facts: &[(FactId, Mask)],
        taken: Mask,
        lacking: usize,
        chosen: &mut Vec<FactId>,
    ) -> bool {
        if lacking == 0 {
            return true;
        }
        for (index, &(fact, holes)) in facts
            .iter()
            .enumerate()
            .take((facts.len() + 1).saturating_sub(lacking))
        {
            let taken = taken | holes;
            if (taken.count_ones() as usize) < self.count
                && self.choose(&facts[index + 1..], taken, lacking - 1, chosen)
            {
                chosen.push(fact);
                return true;
            }
        }
        false
    }
}
