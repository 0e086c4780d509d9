use std::collections::BTreeSet;

use super::{Content, View};
use crate::puzzle::{Cell, Shape};

/// Indexed by the arms that meet: up 1, down 2, left 4, right 8.
const JUNCTIONS: [char; 16] = [
    ' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼',
];

const GIVEN_STYLE: &str = "1";
const MARKED_STYLE: &str = "1;31";
const SOLVED_STYLE: &str = "36";

impl View<'_> {
    /// A board for a terminal, with lines around the boxes or regions and no final newline.
    /// Marked cells are in brackets.
    pub fn to_board(&self) -> String {
        let shape = self.puzzle.shape();
        let size = shape.size();
        let marked = self.marked_cells();
        let mut words = self.words();
        for (cell, word) in shape.cells().zip(&mut words).filter(|_| !marked.is_empty()) {
            *word = if marked.contains(&cell) {
                format!("[{word}]")
            } else {
                format!(" {word} ")
            };
        }
        let length = |row: usize, column: usize| words[row * size + column].chars().count();
        let narrowest = if self.shows_marks() {
            1
        } else {
            words.iter().map(String::len).max().unwrap_or(1)
        };
        let widths: Vec<usize> = (0..size)
            .map(|column| {
                (0..size)
                    .map(|row| length(row, column))
                    .fold(narrowest, usize::max)
            })
            .collect();
        // Only the grid lines that have a wall somewhere take up room.
        let is_walled_column: Vec<bool> = (0..=size)
            .map(|column| (0..size).any(|row| self.has_wall_left_of(row, column)))
            .collect();

        let mut lines = Vec::new();
        for row in 0..=size {
            if (0..size).any(|column| self.has_wall_above(row, column)) {
                lines.push(self.wall_line(row, &widths, &is_walled_column));
            }
            if row == size {
                break;
            }
            let mut parts = Vec::new();
            for column in 0..=size {
                if is_walled_column[column] {
                    parts.push(
                        if self.has_wall_left_of(row, column) {
                            "│"
                        } else {
                            " "
                        }
                        .into(),
                    );
                }
                if let Some(&width) = widths.get(column) {
                    parts.push(self.styled(
                        Cell::new(row, column),
                        &words[row * size + column],
                        width,
                    ));
                }
            }
            lines.push(parts.join(" "));
        }
        lines.join("\n")
    }

    fn styled(&self, cell: Cell, word: &str, width: usize) -> String {
        let text = format!("{word:>width$}");
        match self.content(cell) {
            _ if self.has_color && word.starts_with('[') => {
                format!("\x1b[{MARKED_STYLE}m{text}\x1b[0m")
            }
            Content::Given(_) if self.has_color => format!("\x1b[{GIVEN_STYLE}m{text}\x1b[0m"),
            Content::Solved(_) if self.has_color => format!("\x1b[{SOLVED_STYLE}m{text}\x1b[0m"),
            _ => text,
        }
    }

    fn wall_line(&self, row: usize, widths: &[usize], is_walled_column: &[bool]) -> String {
        let mut line = String::new();
        let stroke = |is_wall| if is_wall { '─' } else { ' ' };
        for (column, &is_walled) in is_walled_column.iter().enumerate() {
            let (left, right) = (
                column > 0 && self.has_wall_above(row, column - 1),
                self.has_wall_above(row, column),
            );
            if is_walled {
                let arms = [
                    row > 0 && self.has_wall_left_of(row - 1, column),
                    self.has_wall_left_of(row, column),
                    left,
                    right,
                ];
                line.extend((column > 0).then(|| stroke(left)));
                line.push(
                    JUNCTIONS[arms
                        .iter()
                        .rev()
                        .fold(0, |index, &arm| 2 * index + usize::from(arm))],
                );
            }
            line.extend(std::iter::repeat_n(
                stroke(right),
                widths.get(column).map_or(0, |width| width + 1),
            ));
        }
        line
    }

    pub(super) fn has_wall_left_of(&self, row: usize, column: usize) -> bool {
        row < self.puzzle.shape().size()
            && self.are_walled_off(
                Cell::new(row, column),
                Cell::new(row, column.wrapping_sub(1)),
            )
    }

    pub(super) fn has_wall_above(&self, row: usize, column: usize) -> bool {
        column < self.puzzle.shape().size()
            && self.are_walled_off(
                Cell::new(row, column),
                Cell::new(row.wrapping_sub(1), column),
            )
    }

    fn are_walled_off(&self, one: Cell, other: Cell) -> bool {
        let shape = self.puzzle.shape();
        !shape.contains(one)
            || !shape.contains(other)
            || self.puzzle.region_of(one) != self.puzzle.region_of(other)
    }
}
