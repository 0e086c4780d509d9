//! Text to puzzles and back. Nothing here knows of SAT.

use std::fmt;
use std::io::BufRead;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::puzzle::{Grid, Puzzle, Shape};

/// Reads one puzzle a line, and nine-line blocks under titles.
pub struct Reader<R>(std::iter::Enumerate<std::io::Lines<R>>);

impl<R: BufRead> Reader<R> {
    /// Reads from `input`.
    pub fn new(input: R) -> Self {
        Self(input.lines().enumerate())
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Puzzle>;

    fn next(&mut self) -> Option<Result<Puzzle>> {
        let mut block: String = String::new();
        let mut last_line: usize = 0;
        for (index, line) in &mut self.0 {
            let line: String = match line {
                Ok(line) => line,
                Err(error) => return Some(Err(error.into())),
            };
            last_line = index + 1;
            let is_title: bool = !line.starts_with(|first: char| first == '.' || first.is_ascii_digit());
            if !is_title {
                block += line.trim_end();
            }
            if !block.is_empty() && (is_title || line.trim_end().len() != 9 || block.len() == 81) {
                break;
            }
        }
        let located = |error: Error| Error::Parse { line: last_line, column: 1, message: error.to_string() };
        (!block.is_empty()).then(|| block.parse::<Grid>().map(Puzzle::from).map_err(located))
    }
}

impl FromStr for Grid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let cells: Vec<&str> = if text.contains(' ') {
            text.split_whitespace().collect()
        } else {
            text.split_inclusive(|_| true).collect()
        };
        let digit = |cell: &&str| -> Result<u16> {
            cell.replace('.', "0").parse().map_err(|_| Error::Invalid(format!("{cell:?} is not a digit")))
        };
        Self::from_digits(Shape::for_size(cells.len().isqrt())?, cells.iter().map(digit).collect::<Result<Vec<u16>>>()?)
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width: usize = self.shape().size().to_string().len();
        for row in self.digits().chunks(self.shape().size()) {
            row.iter().try_for_each(|digit| write!(formatter, "{digit:width$} "))?;
            writeln!(formatter)?;
        }
        Ok(())
    }
}
