//! Puts a verdict and its evidence into words.

use sudoku_sat::{Cell, Clue, Grid, Puzzle, Verdict};

use crate::record::Record;
use crate::tally::Status;

/// Up to this many differing cells are all named. Of more, only the first few are.
const MAX_NAMED_CELLS: usize = 8;
const FIRST_FEW_CELLS: usize = 6;

pub fn verdict_record(puzzle: &Puzzle, verdict: Verdict, redundant: Option<Vec<Clue>>) -> Record {
    match verdict {
        Verdict::Unique(solution) => {
            let reason = redundant.as_deref().map(|clues| match clues {
                [] => "and no clue can be removed".into(),
                _ => format!("even without {}", in_words(puzzle, clues, "or")),
            });
            Record {
                solution: Some(solution),
                reason,
                redundant,
                ..Record::new(Status::Unique)
            }
        }
        Verdict::Multiple(one, other) => {
            let reason = format!(
                "because two solutions differ in {}",
                differing_cells(&one, &other)
            );
            Record {
                solution: Some(one),
                other: Some(other),
                reason: Some(reason),
                ..Record::new(Status::Multiple)
            }
        }
        Verdict::Unsolvable(clash) => {
            let reason = match clash.len() {
                0 => "because no grid fits these regions".into(),
                1 => format!("because no grid fits {}", in_words(puzzle, &clash, "and")),
                _ => format!("because {} clash", in_words(puzzle, &clash, "and")),
            };
            Record {
                clash: Some(clash),
                reason: Some(reason),
                ..Record::new(Status::Unsolvable)
            }
        }
        _ => Record::new(Status::Invalid),
    }
}

/// Names the given or the marks that keep a digit out of a cell from the start.
pub fn exclusion(puzzle: &Puzzle, cell: Cell, digit: u16) -> String {
    if let Some(given) = puzzle.givens().get(cell) {
        return format!("by the given {cell}={given}");
    }
    let region = puzzle.region_of(cell);
    for other in puzzle.shape().cells() {
        let shares_region = region.is_some() && puzzle.region_of(other) == region;
        let is_seen = shares_region || other.row() == cell.row() || other.column() == cell.column();
        if is_seen && puzzle.givens().get(other) == Some(digit) {
            return format!("by the given {other}={digit}, which {cell} sees");
        }
    }
    format!("by the pencil marks of {cell}, which lack {digit}")
}

fn differing_cells(one: &Grid, other: &Grid) -> String {
    let mut names = Vec::new();
    for cell in one.shape().cells() {
        if one.get(cell) != other.get(cell) {
            names.push(cell.to_string());
        }
    }
    if names.len() <= MAX_NAMED_CELLS {
        return listed(names, "and");
    }
    let (named, rest) = names.split_at(FIRST_FEW_CELLS);
    format!("{} and {} more cells", named.join(", "), rest.len())
}

/// "the 17-cage at r4c5 and the givens r1c1, r1c2 and r2c4"
fn in_words(puzzle: &Puzzle, clues: &[Clue], conjunction: &str) -> String {
    let mut phrases = Vec::new();
    let mut givens = Vec::new();
    for &clue in clues {
        match clue {
            Clue::Cell(cell) if puzzle.givens().get(cell).is_some() => {
                givens.push(cell.to_string())
            }
            _ => phrases.push(puzzle.describe(clue)),
        }
    }
    if !givens.is_empty() {
        let noun = if givens.len() > 1 && conjunction == "and" {
            "givens"
        } else {
            "given"
        };
        phrases.push(format!("the {noun} {}", listed(givens, conjunction)));
    }
    listed(phrases, conjunction)
}

fn listed(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}
