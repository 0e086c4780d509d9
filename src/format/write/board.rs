//! Draws a board with box-drawing characters, for a person at a terminal.

use std::collections::BTreeSet;
use std::fmt;

use super::spaced::Lanes;
use super::view::{Content, View};
use super::walls::{Walls, junction};
use crate::puzzle::{Cell, Grid, Puzzle, Rectangle, Shape};

/// Starts each line under a puzzle's board. The reader refuses text with such a line, since the
/// board alone is not the whole puzzle.
pub(in crate::format) const RULE_PREFIX: &str = "Variant rule: ";

// Terminal escape codes: bold, bold red and cyan.
const GIVEN_STYLE: &str = "1";
const MARKED_STYLE: &str = "1;31";
const SOLVED_STYLE: &str = "36";

impl View<'_> {
    /// A board for a terminal, with lines around the boxes or regions and no final newline.
    /// Marked cells are in brackets. A Latin square of a size that usually has boxes gets a
    /// caption. Gaps are left empty, and each layer follows under its name.
    ///
    /// Inequalities between neighbours are drawn, and so are a KenKen's cages.
    pub fn to_board(&self) -> String {
        let marked = self.marked_cells();
        let lanes = Lanes::of(self.puzzle);
        let mut lines = Vec::from_iter(self.caption().filter(|_| lanes.is_none()));
        for walls in Walls::of(self) {
            lines.extend(walls.area.corner.layer().map(String::from));
            self.draw_area(walls, lanes.as_ref(), &marked, &mut lines);
        }
        lines.join("\n")
    }

    /// Adds the lines of the main grid or of one layer.
    fn draw_area(
        &self,
        walls: Walls<'_>,
        lanes: Option<&Lanes>,
        marked: &BTreeSet<Cell>,
        lines: &mut Vec<String>,
    ) {
        let Rectangle { rows, columns, .. } = walls.area;
        let words = self.bracketed_words(walls.area, marked);
        let widths = self.column_widths(&words, columns);
        if let Some(lanes) = lanes {
            let width = widths.into_iter().max().unwrap_or(1);
            let word = |row: usize, column: usize| {
                // Centred, but leaning right, so that a sign stands under a number's last figure.
                let word = &words[row * columns + column];
                let word = word.clone() + &" ".repeat((width - word.chars().count()) / 2);
                self.styled(walls.area.cell(row, column), &word, width)
            };
            return lanes.draw(walls, width, word, lines);
        }
        // Only the left edge and the grid lines that have a wall somewhere take up room.
        let is_walled_column: Vec<bool> = (0..=columns)
            .map(|column| column == 0 || (0..rows).any(|row| walls.is_left_of(row, column)))
            .collect();

        for row in 0..=rows {
            if (0..columns).any(|column| walls.is_above(row, column)) {
                lines.push(wall_line(walls, row, &widths, &is_walled_column));
            }
            if row == rows {
                break;
            }
            let mut parts = Vec::new();
            for column in 0..=columns {
                if is_walled_column[column] {
                    let wall = if walls.is_left_of(row, column) {
                        "│"
                    } else {
                        " "
                    };
                    parts.push(wall.into());
                }
                if let Some(&width) = widths.get(column) {
                    let word = &words[row * columns + column];
                    parts.push(self.styled(walls.area.cell(row, column), word, width));
                }
            }
            lines.push(parts.join(" ").trim_end().into());
        }
    }

    /// A Latin square has walls around whole rows or columns. Without a caption, it would be read
    /// back as a ruled table with the usual boxes.
    fn caption(&self) -> Option<String> {
        let shape = self.puzzle.board().as_shape()?;
        let is_latin = shape.box_rows().min(shape.box_columns()) == 1
            && shape
                .cells()
                .all(|cell| self.puzzle.region_of(cell) == Some(shape.box_of(cell)));
        let is_usual = Shape::for_size(shape.size()).is_ok_and(|usual| usual == shape);
        (is_latin && !is_usual).then(|| format!("Latin square, {shape} boxes"))
    }

    /// The text of each cell. If any is marked, the others are padded to stay in line with it.
    fn bracketed_words(&self, area: Rectangle, marked: &BTreeSet<Cell>) -> Vec<String> {
        let mut words = self.words(area.cells());
        if marked.is_empty() && self.repairs.is_empty() {
            return words;
        }
        for (cell, word) in area.cells().zip(&mut words) {
            *word = if self.is_exempted(cell) {
                format!("{{{word}}}")
            } else if marked.contains(&cell) {
                format!("[{word}]")
            } else {
                format!(" {word} ")
            };
        }
        words
    }

    /// Columns have one width, except that each is only as wide as its pencil marks need.
    fn column_widths(&self, words: &[String], columns: usize) -> Vec<usize> {
        let narrowest = if self.shows_marks() {
            1
        } else {
            words.iter().map(String::len).max().unwrap_or(1)
        };
        let mut widths = vec![narrowest; columns];
        for row in words.chunks(columns) {
            for (width, word) in widths.iter_mut().zip(row) {
                *width = word.chars().count().max(*width);
            }
        }
        widths
    }

    fn styled(&self, cell: Cell, word: &str, width: usize) -> String {
        let text = format!("{word:>width$}");
        match self.content(cell) {
            _ if self.has_color && word.contains(['[', '{']) => {
                format!("\x1b[{MARKED_STYLE}m{text}\x1b[0m")
            }
            Content::Given(_) if self.has_color => format!("\x1b[{GIVEN_STYLE}m{text}\x1b[0m"),
            Content::Solved(_) if self.has_color => format!("\x1b[{SOLVED_STYLE}m{text}\x1b[0m"),
            _ => text,
        }
    }
}

/// The line of text above a row.
fn wall_line(walls: Walls<'_>, row: usize, widths: &[usize], is_walled_column: &[bool]) -> String {
    let mut line = String::new();
    let stroke = |is_wall| if is_wall { '─' } else { ' ' };
    for (column, &is_walled) in is_walled_column.iter().enumerate() {
        let left = column > 0 && walls.is_above(row, column - 1);
        let right = walls.is_above(row, column);
        if is_walled {
            let up = row > 0 && walls.is_left_of(row - 1, column);
            let down = walls.is_left_of(row, column);
            if column > 0 {
                line.push(stroke(left));
            }
            line.push(junction([up, down, left, right]));
        }
        if let Some(width) = widths.get(column) {
            line.extend(std::iter::repeat_n(stroke(right), width + 1));
        }
    }
    line.trim_end().into()
}

/// Draws a board with box lines.
impl fmt::Display for Grid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&View::new(&self.clone().into()).to_board())
    }
}

/// Draws the board with its regions and pencil marks, and names each rule on a line below it, as
/// well as a board that is more than a shape.
///
/// This is for people: text with such lines is refused by the reader. [`View::to_link`] writes a
/// puzzle that is to be read again.
impl fmt::Display for Puzzle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&View::new(self).to_board())?;
        let board = self.board();
        if board.as_shape().is_none() {
            write!(formatter, "\n{RULE_PREFIX}{board}")?;
        }
        // Walls alone cannot tell a region from the cells that are left over.
        let mut loose = Vec::new();
        for cell in board.main_cells() {
            if self.irregular_regions().is_some() && self.region_of(cell).is_none() {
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
