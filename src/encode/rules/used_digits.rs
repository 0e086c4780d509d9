//! Distinct cells seen as the set of digits they hold, which is how people reason about a cage.
//!
//! Such cells have a literal for "one of them holds the digit". These are shared between
//! constraints, and tied to the houses that they lie in.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::deduce::{CellIndex, Geometry, GroupIndex};
use crate::encode::choices::Choices;
use crate::encode::cnf::Cnf;
use crate::minisat::RawLit;

/// Some cells in rising order, and for each digit from 1 the literal that one of them holds it.
type CellsAndLits<'a> = (&'a [CellIndex], &'a [RawLit]);

#[derive(Default)]
pub(super) struct UsedDigits(BTreeMap<Vec<CellIndex>, Vec<RawLit>>);

impl UsedDigits {
    /// For each digit from 1 to `size`, the literal that one of the cells holds it.
    pub(super) fn digits_in(
        &mut self,
        cells: &[CellIndex],
        size: usize,
        choices: &Choices,
        cnf: &mut Cnf,
    ) -> &[RawLit] {
        let mut key = cells.to_vec();
        key.sort_unstable();
        self.0.entry(key).or_insert_with(|| {
            let is_used = |digit| cnf.any_of(&choices.places(cells, digit));
            (1..=size as u16).map(is_used).collect()
        })
    }

    /// A house has each digit in exactly one of the groups that lie in it, or of its other cells.
    pub(super) fn tie_to_houses(&self, geometry: &Geometry, choices: &Choices, cnf: &mut Cnf) {
        let mut in_house: BTreeMap<GroupIndex, Vec<CellsAndLits<'_>>> = BTreeMap::new();
        for (cells, lits) in &self.0 {
            for house in geometry
                .common_groups(cells)
                .filter(|&group| geometry.is_house(group))
            {
                in_house.entry(house).or_default().push((cells, lits));
            }
        }
        for (house, mut members) in in_house {
            members.sort_by_key(|(cells, _)| Reverse(cells.len()));
            tie_to_house(&geometry.groups[house].cells, &members, choices, cnf);
        }
    }
}

/// Each member takes part in at least one split of the house into groups that do not overlap.
fn tie_to_house(
    house: &[CellIndex],
    members: &[CellsAndLits<'_>],
    choices: &Choices,
    cnf: &mut Cnf,
) {
    let mut is_tied = vec![false; members.len()];
    while let Some(seed) = is_tied.iter().position(|&is_tied| !is_tied) {
        let mut rest = house.to_vec();
        let mut parts = Vec::new();
        for index in [seed].into_iter().chain(0..members.len()) {
            let (cells, lits) = members[index];
            if cells.iter().all(|cell| rest.contains(cell)) {
                rest.retain(|cell| !cells.contains(cell));
                parts.push(lits);
                is_tied[index] = true;
            }
        }
        for slot in 0..house.len() {
            let in_parts: Vec<_> = parts.iter().map(|lits| lits[slot]).collect();
            in_one_part(&in_parts, &choices.places(&rest, slot as u16 + 1), cnf);
        }
    }
}

/// The house's own clauses already allow only one of `elsewhere`.
fn in_one_part(in_parts: &[RawLit], elsewhere: &[RawLit], cnf: &mut Cnf) {
    cnf.at_most_one(in_parts);
    for &inside in in_parts {
        for &outside in elsewhere {
            cnf.clause([!inside, !outside]);
        }
    }
    cnf.clause(in_parts.iter().chain(elsewhere).copied());
}
