//! Draws a board with box-drawing characters, for a person at a terminal.

use std::fmt;

use super::view::{Content, View};
use crate::puzzle::{Cell, Grid, Puzzle, Shape};

/// Indexed by the arms that meet: up 1, down 2, left 4, right 8.
const JUNCTIONS: [char; 16] = [
    ' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼',
];

/// Starts each line under a puzzle's board. The reader knows it, and so never takes the board for
/// the whole puzzle.
pub(in crate::format) const RULE_PREFIX: &str = "Variant rule: ";

// Terminal escape codes: bold, bold red and cyan.
const GIVEN_STYLE: &str = "1";
const MARKED_STYLE: &str = "1;31";
const SOLVED_STYLE: &str = "36";

impl View<'_> {
    /// A board for a terminal, with lines around the boxes or regions and no final newline.
    /// Marked cells are in brackets. A Latin square of a size that usually has boxes gets a
    /// caption.
    pub fn to_board(&self) -> String {
        let size = self.puzzle.shape().size();
        let words = self.bracketed_words();
        let widths = self.column_widths(&words);
        // Only the grid lines that have a wall somewhere take up room.
        let is_walled_column: Vec<bool> = (0..=size)
            .map(|column| (0..size).any(|row| self.has_wall_left_of(row, column)))
            .collect();

        let mut lines = Vec::from_iter(self.caption());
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
                    let wall = if self.has_wall_left_of(row, column) {
                        "│"
                    } else {
                        " "
                    };
                    parts.push(wall.into());
                }
                if let Some(&width) = widths.get(column) {
                    let word = &words[row * size + column];
                    parts.push(self.styled(Cell::new(row, column), word, width));
                }
            }
            lines.push(parts.join(" "));
        }
        lines.join("\n")
    }

    /// Walls around whole rows or columns look like any ruled table, which has the usual boxes.
    fn caption(&self) -> Option<String> {
        let shape = self.puzzle.shape();
        let is_latin = shape.box_rows().min(shape.box_columns()) == 1
            && shape
                .cells()
                .all(|cell| self.puzzle.region_of(cell) == Some(shape.box_of(cell)));
        let is_usual = Shape::for_size(shape.size()).is_ok_and(|usual| usual == shape);
        (is_latin && !is_usual).then(|| format!("Latin square, {shape} boxes"))
    }

    /// The text of each cell. If any is marked, the others are padded to stay in line with it.
    fn bracketed_words(&self) -> Vec<String> {
        let marked = self.marked_cells();
        let mut words = self.words();
        if marked.is_empty() {
            return words;
        }
        for (cell, word) in self.puzzle.shape().cells().zip(&mut words) {
            *word = if marked.contains(&cell) {
                format!("[{word}]")
            } else {
                format!(" {word} ")
            };
        }
        words
    }

    /// Columns have one width, except that each is only as wide as its pencil marks need.
    fn column_widths(&self, words: &[String]) -> Vec<usize> {
        let size = self.puzzle.shape().size();
        let narrowest = if self.shows_marks() {
            1
        } else {
            words.iter().map(String::len).max().unwrap_or(1)
        };
        let mut widths = vec![narrowest; size];
        for row in words.chunks(size) {
            for (width, word) in widths.iter_mut().zip(row) {
                *width = word.chars().count().max(*width);
            }
        }
        widths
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
            let left = column > 0 && self.has_wall_above(row, column - 1);
            let right = self.has_wall_above(row, column);
            if is_walled {
                let up = row > 0 && self.has_wall_left_of(row - 1, column);
                let down = self.has_wall_left_of(row, column);
                let arms = usize::from(up)
                    + 2 * usize::from(down)
                    + 4 * usize::from(left)
                    + 8 * usize::from(right);
                if column > 0 {
                    line.push(stroke(left));
                }
                line.push(JUNCTIONS[arms]);
            }
            if let Some(width) = widths.get(column) {
                line.extend(std::iter::repeat_n(stroke(right), width + 1));
            }
        }
        line
    }
}

/// Draws a board with box lines.
impl fmt::Display for Grid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&View::new(&self.clone().into()).to_board())
    }
}

/// Draws the board with its regions and pencil marks, and names each rule on a line below it.
///
/// This is for people: text with such lines is refused by the reader. [`View::to_link`] writes a
/// puzzle that is to be read again.
impl fmt::Display for Puzzle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&View::new(self).to_board())?;
        // Walls alone cannot tell a region from the cells that are left over.
        let mut loose = Vec::new();
        for cell in self.shape().cells() {
            if self.region_of(cell).is_none() {
                loose.push(cell.to_string());
            }
        }
        if !loose.is_empty() {
            write!(
                formatter,
                "\n{RULE_PREFIX}no region for {}",
                loose.join(" ")
            )?;
        }
        for rule in self.rules() {
            write!(formatter, "\n{RULE_PREFIX}{rule}")?;
        }
        Ok(())
    }
}
