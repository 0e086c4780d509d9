//! The law of leftovers. Two sets of as many houses hold the same digits, so the cells that only one
//! covers hold the same digits as those that only the other covers.

use std::collections::BTreeSet;

use super::finding::{Finding, Method};
use super::technique::Technique;
use super::tuning::MOST_LEFTOVERS;
use crate::deduce::{Candidate, CellIndex, Domains, Geometry, GroupIndex};
use crate::puzzle::GroupKind;

/// Two sets of houses, and the cells that only each of them covers.
#[derive(Clone)]
pub(super) struct Leftovers {
    pub(super) houses: [Vec<GroupIndex>; 2],
    pub(super) cells: [Vec<CellIndex>; 2],
}

/// Each short run of lines against the regions that lie mostly in it, in both orders.
pub(super) fn of_jigsaw(geometry: &Geometry) -> Vec<Leftovers> {
    let is_region = |&house: &GroupIndex| geometry.kind_of(house) == GroupKind::Region;
    let regions: Vec<_> = geometry.houses().filter(is_region).collect();
    let cells_of = |houses: &[GroupIndex]| {
        let cells = houses
            .iter()
            .flat_map(|&house| &geometry.groups[house].cells);
        BTreeSet::from_iter(cells.copied())
    };
    let mut all = Vec::new();
    for first in geometry.houses().filter(|house| !is_region(house)) {
        let lasts = (first + 1..geometry.parallels(first).end).take(MOST_LEFTOVERS);
        for last in lasts.take_while(|&line| geometry.is_house(line)) {
            let lines = Vec::from_iter(first..=last);
            let in_lines = cells_of(&lines);
            let mut inside = regions.clone();
            inside.retain(|&region| {
                2 * cells_of(&[region]).intersection(&in_lines).count() > geometry.size
            });
            let in_regions = cells_of(&inside);
            let innies = Vec::from_iter(&in_lines - &in_regions);
            if inside.len() == lines.len() && (1..=MOST_LEFTOVERS).contains(&innies.len()) {
                let mut leftovers = Leftovers {
                    houses: [lines, inside],
                    cells: [innies, Vec::from_iter(&in_regions - &in_lines)],
                };
                all.push(leftovers.clone());
                leftovers.houses.reverse();
                leftovers.cells.reverse();
                all.push(leftovers);
            }
        }
    }
    all.sort_by_key(|leftovers| leftovers.houses[0].len() + leftovers.cells[0].len());
    all
}

/// A digit leaves the first cells once they hold it as often as the second have room for it.
pub(super) fn find(all: &[Leftovers], domains: &Domains) -> Option<Finding> {
    let geometry = domains.geometry();
    for (index, Leftovers { houses, cells }) in all.iter().enumerate() {
        for digit in 1..=geometry.size as u16 {
            let [own, other] = [0, 1].map(|side| {
                let places = cells[side]
                    .iter()
                    .map(move |&cell| Candidate { cell, digit });
                places.filter(|&place| domains.has(place))
            });
            let (placed, open): (Vec<_>, _) = own.partition(|place| domains.is_met(place.cell));
            if !open.is_empty() && placed.len() == other.count() {
                let facts = houses[1].iter().map(|&own| geometry.somewhere(own, digit));
                let technique = Technique::Leftovers(index);
                return Some(Finding::new(
                    technique,
                    facts.collect(),
                    Method::Fixed,
                    open,
                ));
            }
        }
    }
    None
}
