//! Dots or pieces of line that touch within one group, seen as one object.
//!
//! Its cells all differ, so it has few sets of digits: three white dots in a row are four consecutive
//! digits. No one of its pairs shows that.

use std::collections::BTreeSet;

use super::tuning::{MOST_FILLINGS_OF_CLUSTER, MOST_SETS_OF_CLUSTER};
use crate::budget::Budget;
use crate::deduce::{CellIndex, Domains, GroupIndex};
use crate::error::Result;
use crate::puzzle::{DigitSet, Mask};

/// What a rule says of two cells.
pub(super) struct Pair {
    pub(super) rule: usize,
    pub(super) cells: [CellIndex; 2],
    /// For each digit of the first cell, the digits that the second may then hold.
    pub(super) partners: Vec<Mask>,
}

pub(super) struct Cluster {
    pub(super) group: GroupIndex,
    pub(super) rules: Vec<usize>,
    pub(super) cells: Vec<CellIndex>,
    pub(super) sets: Vec<DigitSet>,
}

pub(super) fn find(pairs: &[Pair], domains: &Domains, budget: Budget<'_>) -> Result<Vec<Cluster>> {
    let geometry = domains.geometry();
    let mut in_groups = vec![Vec::new(); geometry.groups.len()];
    for pair in pairs.iter().filter(|pair| pair.cells[0] != pair.cells[1]) {
        for group in geometry.common_groups(&pair.cells) {
            in_groups[group].push(pair);
        }
    }
    let mut clusters = Vec::new();
    let mut seen = BTreeSet::new();
    for (group, mut left) in in_groups.into_iter().enumerate() {
        while let Some(first) = left.first() {
            budget.check_time()?;
            let (cells, members) = take_touching(first.cells[0], &mut left);
            if !(3..geometry.size).contains(&cells.len())
                || !seen.insert(BTreeSet::from_iter(cells.clone()))
            {
                continue;
            }
            if let Some(sets) = sets(&cells, &members, domains) {
                let rules = BTreeSet::from_iter(members.iter().map(|pair| pair.rule));
                clusters.push(Cluster {
                    group,
                    rules: rules.into_iter().collect(),
                    cells,
                    sets,
                });
            }
        }
    }
    Ok(clusters)
}

/// The cells that pairs lead to from `start`, each after one that it touches, and those pairs.
fn take_touching<'a>(
    start: CellIndex,
    pairs: &mut Vec<&'a Pair>,
) -> (Vec<CellIndex>, Vec<&'a Pair>) {
    let (mut cells, mut members) = (vec![start], Vec::new());
    while let Some(place) = pairs
        .iter()
        .position(|pair| pair.cells.iter().any(|cell| cells.contains(cell)))
    {
        let pair = pairs.remove(place);
        let further = pair.cells.into_iter().find(|cell| !cells.contains(cell));
        cells.extend(further);
        members.push(pair);
    }
    (cells, members)
}

/// Joins the tables of the pairs, a cell at a time. `None`: the result is too large to be of use.
fn sets(cells: &[CellIndex], pairs: &[&Pair], domains: &Domains) -> Option<Vec<DigitSet>> {
    let place_of = |cell| cells.iter().position(|&own| own == cell);
    let mut fillings: Vec<Vec<u16>> = vec![Vec::new()];
    for (place, &cell) in cells.iter().enumerate() {
        let mut completed = Vec::new();
        for pair in pairs {
            let (one, other) = (place_of(pair.cells[0])?, place_of(pair.cells[1])?);
            if one.max(other) == place {
                completed.push((one, other, &pair.partners));
            }
        }
        let mut longer = Vec::new();
        for filling in &fillings {
            for digit in domains.options(cell).filter(|own| !filling.contains(own)) {
                let at = |place: usize| filling.get(place).copied().unwrap_or(digit);
                if completed.iter().all(|&(one, other, partners)| {
                    partners[usize::from(at(one)) - 1].contains(at(other))
                }) {
                    longer.push([filling, &[digit][..]].concat());
                }
            }
            if longer.len() > MOST_FILLINGS_OF_CLUSTER {
                return None;
            }
        }
        fillings = longer;
    }
    fillings.iter_mut().for_each(|own| own.sort_unstable());
    let sets = BTreeSet::from_iter(fillings);
    (sets.len() <= MOST_SETS_OF_CLUSTER)
        .then(|| sets.into_iter().map(DigitSet::from_iter).collect())
}
