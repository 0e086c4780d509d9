//! Stored grids and puzzles. They come back through the same checks as those that a program builds.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::board::{restore_grid, store_grid};
use super::rule::{StoredRule, store_rules, take_rule};
use super::version::{InVersion, Version, Versioned};
use crate::error::Error;
use crate::format::notation::{grid_from_values, values_in};
use crate::format::record::{BoardRecord, Named};
use crate::format::tree::unescape;
use crate::puzzle::{Cell, Grid, Puzzle, Shape};

/// The key of `about` under which a stored solution stands.
const SOLUTION: &str = "solution";

#[derive(Serialize, Deserialize)]
#[serde(rename = "Grid", deny_unknown_fields)]
struct StoredGrid {
    version: Version,
    #[serde(rename = "box", default = "InVersion::absent")]
    #[serde(skip_serializing_if = "InVersion::is_absent")]
    shape: InVersion<Named<Shape>>,
    #[serde(default = "InVersion::absent")]
    #[serde(skip_serializing_if = "InVersion::is_absent")]
    board: InVersion<BoardRecord>,
    rows: Vec<Vec<u16>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Puzzle", deny_unknown_fields)]
struct StoredPuzzle {
    version: Version,
    #[serde(rename = "box", default = "InVersion::absent")]
    #[serde(skip_serializing_if = "InVersion::is_absent")]
    shape: InVersion<Named<Shape>>,
    #[serde(default = "InVersion::absent")]
    #[serde(skip_serializing_if = "InVersion::is_absent")]
    board: InVersion<BoardRecord>,
    givens: Vec<Vec<u16>>,
    pencil_marks: Vec<StoredMarks>,
    regions: Option<Vec<Vec<Named<Cell>>>>,
    rules: Vec<StoredRule>,
    about: Vec<About>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredMarks {
    cell: Named<Cell>,
    digits: Vec<u16>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct About {
    key: String,
    text: String,
}

/// Needs the feature `serde`. The form is versioned, and described in `docs/formats.md`.
impl Serialize for Puzzle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredPuzzle::of(self).serialize(serializer)
    }
}

/// Needs the feature `serde`. Refuses unknown versions, fields and rules, and whatever does not fit
/// the grid.
impl<'de> Deserialize<'de> for Puzzle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredPuzzle::deserialize(Versioned(deserializer))?
            .into_puzzle()
            .map_err(de::Error::custom)
    }
}

/// Needs the feature `serde`. The form is versioned, and described in `docs/formats.md`.
impl Serialize for Grid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ((version, shape, board), rows) = store_grid(self);
        let stored = StoredGrid {
            version,
            shape,
            board,
            rows,
        };
        stored.serialize(serializer)
    }
}

/// Needs the feature `serde`. Refuses unknown versions and fields, and rows that do not fit.
impl<'de> Deserialize<'de> for Grid {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredGrid::deserialize(Versioned(deserializer))?;
        restore_grid((stored.version, stored.shape, stored.board), &stored.rows)
            .map_err(de::Error::custom)
    }
}

impl StoredPuzzle {
    fn of(puzzle: &Puzzle) -> Self {
        let ((version, shape, board), givens) = store_grid(puzzle.givens());
        let mut stored = Self {
            version,
            shape,
            board,
            givens,
            pencil_marks: Vec::new(),
            regions: None,
            rules: store_rules(puzzle.rules(), puzzle.board()),
            about: Vec::new(),
        };
        for (&cell, allowed) in puzzle.marks() {
            stored.pencil_marks.push(StoredMarks {
                cell: Named(cell),
                digits: allowed.iter().collect(),
            });
        }
        if puzzle.irregular_regions().is_some() {
            let regions = puzzle.region_lists();
            stored.regions = Some(regions.iter().map(|cells| Named::list(cells)).collect());
        }
        for (topic, text) in puzzle.about.texts() {
            let (key, text) = (topic.key().into(), escape(text));
            stored.about.push(About { key, text });
        }
        if let Some(solution) = puzzle.stored_solution() {
            let text = values_in(solution, puzzle.board().cells()).join(" ");
            let key = SOLUTION.into();
            stored.about.push(About { key, text });
        }
        stored
    }

    fn into_puzzle(self) -> Result<Puzzle, Error> {
        let head = (self.version, self.shape, self.board);
        let mut puzzle = Puzzle::from(restore_grid(head, &self.givens)?);
        for marks in self.pencil_marks {
            puzzle.restrict(marks.cell.0, marks.digits)?;
        }
        if let Some(regions) = self.regions {
            let regions: Vec<_> = regions.iter().map(|cells| Named::values(cells)).collect();
            puzzle.set_regions(&regions)?;
        }
        let mut records = &self.rules[..];
        while !records.is_empty() {
            let number = self.rules.len() - records.len() + 1;
            let refuse = |error| Error::Invalid(format!("rule {number}: {error}"));
            let rule = take_rule(&mut records, puzzle.board(), 0).map_err(refuse)?;
            puzzle.add_rule(rule).map_err(refuse)?;
        }
        for About { key, text } in self.about {
            if key == SOLUTION {
                let solution = grid_from_values(text.split(' '), puzzle.board())?;
                puzzle.set_stored_solution(Some(solution))?;
                continue;
            }
            puzzle.set_about(&key, &unescape(&text))?;
            if !stays_between_quotes(&text) {
                return Err(Error::Invalid(format!(
                    "the {key} has a quote or a backslash that is not escaped"
                )));
            }
        }
        Ok(puzzle)
    }
}

/// The stored form holds a text as it would stand between the quotes of a JSON string.
fn escape(text: &str) -> String {
    let quoted = serde_json::Value::from(text).to_string();
    quoted[1..quoted.len() - 1].to_owned()
}

fn stays_between_quotes(text: &str) -> bool {
    let mut is_escaped = false;
    for character in text.chars() {
        if character == '"' && !is_escaped {
            return false;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    !is_escaped
}
