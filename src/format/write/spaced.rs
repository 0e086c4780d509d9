//! The text board of a futoshiki or a KenKen. It has a lane between any two cells, for a sign or the
//! wall of a cage, and a line above each row for the cages' labels.

use std::collections::{BTreeMap, BTreeSet};

use super::walls::{Walls, junction};
use crate::puzzle::{CageLabel, Cell, Figure, Puzzle, Rule};

/// The room in a cage's cell, unless a label or pencil marks need more.
const CAGED_CELL_WIDTH: usize = 5;

/// The rules that a text board can show.
#[derive(Default)]
pub(super) struct Lanes {
    /// By its two cells, in reading order.
    signs: BTreeMap<[Cell; 2], char>,
    /// The first cell of each cell's cage.
    cages: BTreeMap<Cell, Cell>,
    labels: BTreeMap<Cell, CageLabel>,
}

impl Lanes {
    /// `None`: there is nothing to show in lanes.
    pub(super) fn of(puzzle: &Puzzle) -> Option<Self> {
        let mut lanes = Self::default();
        for rule in puzzle.rules() {
            match (rule, rule.form().figure) {
                (&Rule::LessThan([smaller, larger]), _) if smaller.is_beside(larger) => {
                    let sign = match (smaller.row() == larger.row(), smaller < larger) {
                        (true, true) => '<',
                        (true, false) => '>',
                        (false, true) => '^',
                        (false, false) => 'v',
                    };
                    let pair = [smaller.min(larger), smaller.max(larger)];
                    lanes.signs.insert(pair, sign);
                }
                (Rule::ArithmeticCage { cells, .. }, Figure::Walled(label)) => {
                    let first = *cells.iter().min()?;
                    lanes.labels.insert(first, label);
                    lanes.cages.extend(cells.iter().map(|&cell| (cell, first)));
                }
                _ => {}
            }
        }
        if !Walls::are_free_for_cages(puzzle) {
            lanes.cages.clear();
            lanes.labels.clear();
        }
        (!lanes.signs.is_empty() || !lanes.cages.is_empty()).then_some(lanes)
    }

    /// Adds the lines of the main grid or of one layer. `word` gives a cell's text, which is
    /// `word_width` wide.
    pub(super) fn draw(
        &self,
        walls: Walls<'_>,
        word_width: usize,
        word: impl Fn(usize, usize) -> String,
        lines: &mut Vec<String>,
    ) {
        let area = walls.area;
        let label_width = |label: &CageLabel| label.to_string().chars().count();
        let label_widths = BTreeSet::from_iter(self.labels.values().map(label_width));
        let for_labels = label_widths.last().map(|&most| most.max(CAGED_CELL_WIDTH));
        let width = (word_width + 2).max(for_labels.unwrap_or(0));
        let indent = (width - word_width) / 2;

        // Before the first row or column, a pair is one cell twice, which has no sign and one cage.
        let left_pair = |row, column: usize| {
            [column.saturating_sub(1), column].map(|column| area.cell(row, column))
        };
        let upper_pair =
            |row: usize, column| [row.saturating_sub(1), row].map(|row| area.cell(row, column));
        let parts = |[one, other]: [Cell; 2]| self.cages.get(&one) != self.cages.get(&other);
        let is_left = |row, column| walls.is_left_of(row, column) || parts(left_pair(row, column));
        let is_above = |row, column| walls.is_above(row, column) || parts(upper_pair(row, column));

        for row in 0..=area.rows {
            let [mut lane, mut labels, mut words] = [const { String::new() }; 3];
            for column in 0..=area.columns {
                lane.push(junction([
                    row > 0 && is_left(row - 1, column),
                    is_left(row, column),
                    column > 0 && is_above(row, column - 1),
                    is_above(row, column),
                ]));
                let mut above = vec![if is_above(row, column) { '─' } else { ' ' }; width];
                if let Some(&sign) = self.signs.get(&upper_pair(row, column)) {
                    above[indent + word_width / 2] = sign;
                }
                lane.extend(above);

                let wall = if is_left(row, column) { '│' } else { ' ' };
                let label = self.labels.get(&area.cell(row, column));
                let label = label.map(CageLabel::to_string).unwrap_or_default();
                labels += &format!("{wall}{label:width$}");
                words.push(*self.signs.get(&left_pair(row, column)).unwrap_or(&wall));
                if row < area.rows && column < area.columns {
                    words += &" ".repeat(indent);
                    words += &word(row, column);
                    words += &" ".repeat(width - indent - word_width);
                }
            }
            lines.push(lane.trim_end().into());
            if row < area.rows {
                lines.extend(for_labels.map(|_| labels.trim_end().into()));
                lines.push(words.trim_end().into());
            }
        }
    }
}
