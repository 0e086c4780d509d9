//! Naked subsets, hidden subsets and fish, which are one argument.
//!
//! In a *family* of facts, no two can take the same option: the cells of a group and their digits,
//! the digits of a house and their places, or one digit in parallel lines and the lines that cross
//! them. So n facts with n options between them use those up, and with fewer they cannot be met.

use std::iter::StepBy;
use std::ops::{ControlFlow, Range};
use std::slice::Iter;
use std::sync::Arc;

use super::Deduction;
use super::domains::Domains;
use super::facts::{Candidate, FactIndex};
use super::geometry::{CellIndex, Geometry, GroupIndex};
use super::network::Network;
use crate::puzzle::{Bits, DigitSet, GroupKind, Mask};

/// Pairs and triples, X-wings and swordfish: those of the difficulty `hard`.
const SIZES: [usize; 2] = [2, 3];

/// The facts of a family, in rising order.
#[derive(Clone)]
pub(crate) enum Family<'a> {
    Cells(Iter<'a, CellIndex>),
    InGroups(StepBy<Range<FactIndex>>),
}

impl Iterator for Family<'_> {
    type Item = FactIndex;

    #[inline]
    fn next(&mut self) -> Option<FactIndex> {
        match self {
            Self::Cells(cells) => cells.next().copied(),
            Self::InGroups(facts) => facts.next(),
        }
    }
}

/// The families in which the candidate meets a fact.
pub(crate) fn families_around(
    candidate: Candidate,
    geometry: &Geometry,
) -> impl Iterator<Item = Family<'_>> {
    let groups = geometry.groups_of(candidate.cell);
    let lines = groups
        .clone()
        .filter(|&group| geometry.kind_of(group) != GroupKind::Region);
    let in_lines = lines.map(move |line| in_parallels(line, candidate.digit, geometry));
    groups
        .flat_map(|group| in_group(group, geometry))
        .chain(in_lines)
}

/// Gives `found` each choice of `size` open facts of a family that have at most `most` options
/// between them, with those options.
pub(crate) fn search<B>(
    family: impl Iterator<Item = FactIndex> + Clone,
    size: usize,
    most: usize,
    domains: &Domains,
    found: impl FnMut(&[FactIndex], DigitSet) -> ControlFlow<B>,
) -> ControlFlow<B> {
    if domains.geometry().size <= Mask::CAPACITY {
        SubsetSearch {
            size,
            most,
            chosen: Vec::new(),
            found,
        }
        .start::<1, B>(family, domains)
    } else {
        SubsetSearch {
            size,
            most,
            chosen: Vec::new(),
            found,
        }
        .start::<{ DigitSet::WORDS }, B>(family, domains)
    }
}

/// Takes the options that a subset uses up from the rest of its family.
pub(super) fn eliminate(network: &mut Network) -> Deduction {
    let geometry = Arc::clone(network.domains.geometry());
    let mut families = Vec::new();
    for group in 0..geometry.groups.len() {
        families.extend(in_group(group, &geometry));
        if geometry.kind_of(group) != GroupKind::Region && geometry.parallels(group).start == group
        {
            let digits = 1..=geometry.size as u16;
            families.extend(digits.map(|digit| in_parallels(group, digit, &geometry)));
        }
    }
    let domains = &network.domains;
    let mut removed = Vec::new();
    for family in &families {
        for size in SIZES {
            let _ = search::<()>(family.clone(), size, size, domains, |subset, used_up| {
                for fact in family
                    .clone()
                    .filter(|&fact| !subset.contains(&fact) && !domains.is_met(fact))
                {
                    removed.extend(geometry.candidates(fact, (domains.get(fact) & used_up).iter()));
                }
                ControlFlow::Continue(())
            });
        }
    }
    removed
        .into_iter()
        .try_for_each(|candidate| network.remove(candidate))
}

fn in_group(group: GroupIndex, geometry: &Geometry) -> [Family<'_>; 2] {
    let digits = geometry.somewhere(group, 1)..geometry.somewhere(group + 1, 1);
    [
        Family::Cells(geometry.groups[group].cells.iter()),
        Family::InGroups(digits.step_by(1)),
    ]
}

fn in_parallels(line: GroupIndex, digit: u16, geometry: &Geometry) -> Family<'_> {
    let Range { start, end } = geometry.parallels(line);
    let facts = geometry.somewhere(start, digit)..geometry.somewhere(end, digit);
    Family::InGroups(facts.step_by(geometry.size))
}

struct SubsetSearch<F> {
    size: usize,
    most: usize,
    chosen: Vec<FactIndex>,
    found: F,
}

impl<F> SubsetSearch<F> {
    fn start<const WORDS: usize, B>(
        &mut self,
        family: impl Iterator<Item = FactIndex> + Clone,
        domains: &Domains,
    ) -> ControlFlow<B>
    where
        F: FnMut(&[FactIndex], DigitSet) -> ControlFlow<B>,
    {
        let is_narrow =
            |&fact: &FactIndex| !domains.is_met(fact) && domains.count(fact) <= self.most;
        let narrow = family.filter(is_narrow);
        if narrow.clone().count() < self.size {
            return ControlFlow::Continue(());
        }
        let narrow: Vec<_> = narrow
            .map(|fact| (fact, domains.get::<WORDS>(fact)))
            .collect();
        self.extend(&narrow, Bits::EMPTY)
    }

    fn extend<const WORDS: usize, B>(
        &mut self,
        facts: &[(FactIndex, Bits<WORDS>)],
        taken: Bits<WORDS>,
    ) -> ControlFlow<B>
    where
        F: FnMut(&[FactIndex], DigitSet) -> ControlFlow<B>,
    {
        let lacking = self.size - self.chosen.len();
        if lacking == 0 {
            return (self.found)(&self.chosen, taken.iter().collect());
        }
        for (index, &(fact, options)) in facts.iter().enumerate() {
            if facts.len() - index >= lacking && (taken | options).len() <= self.most {
                self.chosen.push(fact);
                self.extend(&facts[index + 1..], taken | options)?;
                self.chosen.pop();
            }
        }
        ControlFlow::Continue(())
    }
}
