//! What the page sends, and the puzzle and the player's position in it. Digits count from 1, whatever
//! symbols show them.

use std::collections::BTreeMap;

use clap::Parser;
use serde::Deserialize;
use sudoku_sat::{Attempt, Entry, Error, Puzzle};

use crate::arguments::Settings;
use crate::input::{Arrival, Inputs};

/// A browser is slow on more, and the pictures are large.
const MOST_CELLS: usize = 2500;
/// Drawing takes more than linear time, and cannot be stopped.
const MOST_RULES: usize = 20_000;

#[derive(Deserialize)]
pub struct Inquiry {
    #[serde(flatten)]
    pub wish: Wish,
    /// The name by which it can be stopped.
    #[serde(default)]
    pub id: String,
    /// A shorter time limit than the server's.
    pub seconds: Option<u32>,
    /// Anything that the command line reads, its flags for that, and the place of a puzzle in it.
    #[serde(default)]
    text: String,
    #[serde(default)]
    flags: String,
    #[serde(default)]
    pub index: usize,
    /// The player's, by the names of their cells.
    #[serde(default)]
    digits: BTreeMap<String, u16>,
    #[serde(default)]
    marks: BTreeMap<String, Vec<u16>>,
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub enum Wish {
    Read,
    /// The digit 0 empties the cell.
    Give {
        cell: String,
        digit: u16,
    },
    Generate {
        kind: String,
        difficulty: String,
        seed: u64,
    },
    Check,
    Candidates,
    Rate,
    Explain,
    Verify,
    Nudge,
    Hint,
    Why {
        cell: String,
        digit: Option<u16>,
    },
}

/// None of these flags names a file. Only those for reading have an effect.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    settings: Settings,
}

impl Inquiry {
    /// The chosen puzzle, and whether another follows it.
    pub fn entry(&self) -> Result<(Entry, bool), Error> {
        let Flags { settings } =
            Flags::try_parse_from(self.flags.split_whitespace()).map_err(|error| {
                let message = error.to_string();
                let first_line = message.lines().next().unwrap_or_default();
                Error::Invalid(first_line.replacen("error:", "in the flags:", 1))
            })?;
        settings.board().transpose()?;
        let entries = Inputs::of_text(&self.text, &settings).filter_map(|arrival| match arrival {
            Arrival::Job(job) => Some(job.entry),
            Arrival::Stall => None,
        });
        let mut entries = entries.skip(self.index);
        let missing = || Error::Invalid("the text has no further puzzle".into());
        let entry = entries.next().ok_or_else(missing)??;
        let puzzle = entry.puzzle();
        for (count, most, noun) in [
            (puzzle.board().cells().count(), MOST_CELLS, "cells"),
            (puzzle.rules().len(), MOST_RULES, "rules"),
        ] {
            if count > most {
                return Err(Error::Invalid(format!(
                    "the page shows up to {most} {noun}; the command line takes more"
                )));
            }
        }
        Ok((entry, entries.next().is_some()))
    }

    /// It leaves out the cell that a question is about.
    pub fn attempt(&self, puzzle: &Puzzle) -> Result<Attempt, Error> {
        let is_kept =
            |name: &&String| !matches!(&self.wish, Wish::Why { cell, .. } if cell == *name);
        let mut digits = puzzle.givens().clone();
        for name in self.digits.keys().filter(is_kept) {
            let cell = name.parse()?;
            digits.set(cell, digits.get(cell).unwrap_or(self.digits[name]))?;
        }
        let mut attempt = Attempt::from(digits);
        for name in self.marks.keys().filter(is_kept) {
            attempt.set_pencil_marks(name.parse()?, self.marks[name].iter().copied())?;
        }
        Ok(attempt)
    }
}
