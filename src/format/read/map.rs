//! A square of labels, in which equal labels mark the cells of one region or cage.

use std::collections::HashMap;

use super::lexer::{characters, is_blank, side_of};
use super::thresholds::FEWEST_CELLS;
use crate::puzzle::{Cell, Shape};

/// In a map most cells have a neighbour with their label. In a grid of digits none should, so one
/// such pair for this many cells is no slip of the finger.
const CELLS_PER_EQUAL_PAIR: usize = 4;

#[derive(Debug)]
pub(crate) struct Map {
    pub(super) size: usize,
    /// Each label with its cells, in the order in which the labels first occur.
    pub(super) groups: Vec<(String, Vec<Cell>)>,
}

impl Map {
    /// For labels, row by row, that are known to be a map. `None`: they are not a square.
    pub(crate) fn new(labels: &[&str]) -> Option<Self> {
        let size = size_of_map(labels)?;
        let mut numbers = HashMap::new();
        let mut groups = Vec::new();
        for (index, &label) in labels.iter().enumerate() {
            let number = *numbers.entry(label).or_insert(groups.len());
            if number == groups.len() {
                groups.push((label.to_owned(), Vec::new()));
            }
            groups[number].1.push(Cell::new(index / size, index % size));
        }
        Some(Self { size, groups })
    }

    /// For labels that may as well be the cells of a grid.
    pub(crate) fn recognise(labels: &[&str]) -> Option<Self> {
        let size = size_of_map(labels)?;
        let mut across = 0;
        let mut down = 0;
        for (index, &label) in labels.iter().enumerate() {
            let is_repeat = |earlier: usize| labels[earlier] == label && !is_blank(label);
            across += usize::from(index % size > 0 && is_repeat(index - 1));
            down += usize::from(index >= size && is_repeat(index - size));
        }
        // Rows that are all alike, or each of one digit, are somebody's test of a broken grid.
        if (across + down) * CELLS_PER_EQUAL_PAIR < labels.len() || across == 0 || down == 0 {
            return None;
        }
        // So are a few digits repeated all over. Neighbours in pencil marks can be equal too, but
        // have several figures.
        let map = Self::new(labels)?;
        let is_marks = |label: &&str| {
            label.len() > map.groups.len().ilog10() as usize + 1
                && label.bytes().all(|byte| byte.is_ascii_digit())
        };
        let has_many_labels = map.groups.len() + 1 >= size;
        (has_many_labels && !labels.iter().any(is_marks) && map.is_mostly_connected(labels))
            .then_some(map)
    }

    /// The map that a word spells, a label in each character.
    pub(crate) fn in_word(word: &str) -> Option<Self> {
        if word.len() < FEWEST_CELLS {
            return None;
        }
        Self::recognise(&characters(word).collect::<Vec<_>>())
    }

    /// `None`: these regions do not cut a square up evenly.
    pub(crate) fn of_regions(regions: &[Vec<Cell>]) -> Option<Self> {
        let size = regions.len();
        if size > Shape::MAX_SIZE || regions.iter().any(|region| region.len() != size) {
            return None;
        }
        let names: Vec<_> = (1..=size).map(|number| number.to_string()).collect();
        let mut labels = vec![""; size * size];
        for (region, name) in regions.iter().zip(&names) {
            for cell in region
                .iter()
                .filter(|cell| cell.row().max(cell.column()) < size)
            {
                labels[cell.row() * size + cell.column()] = name;
            }
        }
        Self::new(&labels).filter(|_| !labels.contains(&""))
    }

    /// Whether it has about as many groups as a grid has regions. Cages are far more.
    pub(crate) fn has_regions(&self) -> bool {
        self.groups.len() <= self.size + 1
    }

    pub(crate) fn is_even(&self) -> bool {
        self.groups
            .iter()
            .all(|(_, cells)| cells.len() == self.size)
    }

    /// Whether the groups are the shapes that people draw: nearly every cell touches its group.
    fn is_mostly_connected(&self, labels: &[&str]) -> bool {
        let label_at = |row: usize, column: usize| {
            (row < self.size && column < self.size).then(|| labels[row * self.size + column])
        };
        let mut strays = 0;
        for (label, cells) in self.groups.iter().filter(|(_, cells)| cells.len() > 1) {
            for cell in cells {
                let (row, column) = (cell.row(), cell.column());
                let neighbours = [
                    (row.wrapping_sub(1), column),
                    (row + 1, column),
                    (row, column.wrapping_sub(1)),
                    (row, column + 1),
                ];
                let touches = neighbours
                    .iter()
                    .any(|&(row, column)| label_at(row, column) == Some(label));
                strays += usize::from(!touches);
            }
        }
        strays <= self.size / 2
    }
}

fn size_of_map(labels: &[&str]) -> Option<usize> {
    side_of(labels.len()).filter(|size| (Shape::MIN_SIZE..=Shape::MAX_SIZE).contains(size))
}
