//! Segments: the cells that lines and a region share. They let propagation find locked candidates.

use std::collections::BTreeMap;

use crate::deduce::{CellIndex, Geometry, GroupIndex};
use crate::puzzle::GroupKind;

#[derive(Debug, Default)]
pub(super) struct Segments {
    /// The cells of each segment. A cell with no region or no line is a segment by itself.
    pub(super) cells: Vec<Vec<CellIndex>>,
    /// Each line as a list of segments, and each region once by rows and once by columns.
    pub(super) partitions: Vec<Partition>,
}

#[derive(Debug)]
pub(super) struct Partition {
    pub(super) segments: Vec<usize>,
    pub(super) is_house: bool,
}

impl Segments {
    pub(super) fn of(geometry: &Geometry) -> Self {
        let mut segments = Self::default();
        segments.cut_along(GroupKind::Row, geometry);
        if (0..geometry.groups.len()).any(|group| geometry.kind_of(group) == GroupKind::Column) {
            segments.cut_along(GroupKind::Column, geometry);
        }
        segments
    }

    fn cut_along(&mut self, kind: GroupKind, geometry: &Geometry) {
        let mut by_groups: BTreeMap<_, Vec<CellIndex>> = BTreeMap::new();
        for cell in 0..geometry.cell_count() {
            let is_crossed =
                |&group: &GroupIndex| [kind, GroupKind::Region].contains(&geometry.kind_of(group));
            let groups: Vec<_> = geometry.groups_of(cell).filter(is_crossed).collect();
            // The cells of a segment differ through the other cut of their region.
            let has_crossing = geometry.groups_of(cell).count() > groups.len();
            let is_alone = groups.len() < 2 || geometry.region_of(cell).is_none() || !has_crossing;
            if !groups.is_empty() {
                by_groups
                    .entry((groups, is_alone.then_some(cell)))
                    .or_default()
                    .push(cell);
            }
        }
        let mut partitions = vec![Vec::new(); geometry.groups.len()];
        for ((groups, _), cells) in by_groups {
            for group in groups {
                partitions[group].push(self.cells.len());
            }
            self.cells.push(cells);
        }
        for (group, segments) in partitions.into_iter().enumerate() {
            if !segments.is_empty() {
                let is_house = geometry.is_house(group);
                self.partitions.push(Partition { segments, is_house });
            }
        }
    }
}
