//! Finds the grid in an answer that was written for people. The puzzle says how large it is, so prose,
//! tags, labels and table marks can all be passed over.

use super::Reader;
use crate::error::{Error, Result};
use crate::puzzle::{Attempt, Grid, LARGEST_FIGURE, Puzzle};

impl Attempt {
    /// The last grid in a free text, such as a chat's reply, as an attempt at the puzzle.
    ///
    /// ```
    /// use sudoku_sat::{Attempt, Puzzle};
    ///
    /// let puzzle: Puzzle = "1..............4".parse()?;
    /// let reply = "Try 2:\nRow 1: 1 2 4 3\nRow 2: 4 3 1 2\nRow 3: 2 4 3 1\nRow 4: 3 1 2 4\nDone.";
    /// assert!(puzzle.is_solved_by(Attempt::in_answer(reply, &puzzle)?.digits()));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the text has no grid that fits the puzzle.
    pub fn in_answer(text: &str, puzzle: &Puzzle) -> Result<Self> {
        let shape = puzzle.board().as_shape();
        let grid =
            shape.and_then(|shape| Grid::from_digits(shape, last_grid(text, shape.size())?).ok());
        if let Some(grid) = grid {
            return Ok(grid.into());
        }
        let reader = Reader::new(text.as_bytes())
            .with_look_ahead()
            .with_unknown_rules_ignored();
        let entry = reader.flatten().last();
        let no_grid = || Error::Invalid(format!("the answer has no grid for a {}", puzzle.board()));
        entry.ok_or_else(no_grid)?.into_attempt_at(puzzle)
    }
}

fn last_grid(text: &str, size: usize) -> Option<Vec<u16>> {
    let (mut last, mut rows) = (None, Vec::new());
    for line in text.lines().chain(["end"]) {
        let (runs, has_words) = runs_in(line, size);
        let before = rows.len();
        for run in runs {
            if run.len() == size || run.len() == size + 1 {
                rows.push(run);
            } else if matches!(run.get(size * size..), Some([] | [0])) {
                // What follows the cells is a full stop.
                last = Some(run[..size * size].to_vec());
                rows.clear();
            }
        }
        if has_words && rows.len() == before {
            last = without_labels(std::mem::take(&mut rows), size).or(last);
        }
    }
    last
}

/// The last grid among rows that stand together.
fn without_labels(rows: Vec<Vec<u16>>, size: usize) -> Option<Vec<u16>> {
    let has_header = rows.first()?.iter().copied().eq(1..=size as u16);
    if rows.len() % size != 0 && !(has_header && rows.len() % (size + 1) == 0) {
        return None;
    }
    let mut cells = Vec::new();
    for (number, row) in (1..).zip(&rows[rows.len() - size..]) {
        let (label, own) = row.split_at(row.len() - size);
        if label
            .iter()
            .any(|&label| label != number && label + 1 != number)
        {
            return None;
        }
        cells.extend(own);
    }
    Some(cells)
}

/// The cells between the words of a line, with 0 for a blank, and whether there are any words.
fn runs_in(line: &str, size: usize) -> (Vec<Vec<u16>>, bool) {
    let (mut runs, mut run, mut has_words) = (Vec::new(), Vec::new(), false);
    let between_tags = line
        .split('<')
        .map(|part| part.split_once('>').map_or(part, |(_, after)| after));
    for word in between_tags.flat_map(|part| part.split(|c: char| !c.is_alphanumeric() && c != '.'))
    {
        if word.contains(char::is_alphabetic) {
            has_words = true;
            runs.push(std::mem::take(&mut run));
            continue;
        }
        // A full stop after a figure ends a label or a sentence, unless blanks are written so.
        let figures = word
            .strip_suffix('.')
            .filter(|rest| rest.parse::<f64>().is_ok() && !rest.contains('.'));
        let word = figures.unwrap_or(word);
        match word.parse() {
            Ok(number) if size > LARGEST_FIGURE => run.push(number),
            _ => run.extend(word.chars().map(|c| c.to_digit(10).unwrap_or(0) as u16)),
        }
    }
    runs.push(run);
    (runs, has_words)
}
