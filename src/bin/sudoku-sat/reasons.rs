//! Puts a verdict and its evidence into words.

use sudoku_sat::{Cell, Clue, Diagnosis, Grid, Puzzle, Repair, Solver, Verdict};

use crate::record::{Record, Subject};
use crate::status::Status;

/// Up to this many differing cells are all named. Of more, only the first few are.
const MAX_NAMED_CELLS: usize = 8;
const FIRST_FEW_CELLS: usize = 6;

/// The verdict is the solver's latest.
pub fn verdict_record(puzzle: &Puzzle, verdict: Verdict, solver: &Solver) -> Record {
    match verdict {
        Verdict::Unique(solution) => Record {
            solution: Some(solution),
            ..Record::new(Status::Unique)
        },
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
            let mut reason = match clash.len() {
                0 if puzzle.board().as_shape().is_none() => {
                    "because no grid fits this board".into()
                }
                0 => "because no grid fits these regions".into(),
                1 => format!("because no grid fits {}", in_words(puzzle, &clash, "and")),
                _ => format!("because {} clash", in_words(puzzle, &clash, "and")),
            };
            let diagnosis = solver.diagnosis();
            if diagnosis.is_some_and(|found| !found.is_clash_minimal()) {
                reason += "; time ran out, so fewer may suffice";
            }
            Record {
                clash: Some(clash),
                remarks: Vec::from_iter(
                    diagnosis.and_then(|found| repairs_in_words(puzzle, found)),
                ),
                diagnosis: diagnosis.cloned(),
                reason: Some(reason),
                ..Record::new(Status::Unsolvable)
            }
        }
        _ => Record::new(Status::Invalid),
    }
}

pub fn redundant_record(puzzle: &Puzzle, solution: Grid, redundant: Vec<Clue>) -> Record {
    let reason = match redundant[..] {
        [] => "and no clue can be removed".into(),
        _ => format!("even without {}", in_words(puzzle, &redundant, "or")),
    };
    Record {
        solution: Some(solution),
        reason: Some(reason),
        redundant: Some(redundant),
        ..Record::new(Status::Unique)
    }
}

fn repairs_in_words(puzzle: &Puzzle, diagnosis: &Diagnosis) -> Option<String> {
    let (mut phrases, mut clues) = (Vec::new(), Vec::new());
    for &repair in diagnosis.repairs()? {
        match repair {
            Repair::Remove(clue) => clues.push(clue),
            _ => phrases.push(puzzle.describe_repair(repair)),
        }
    }
    phrases.extend(clue_phrases(puzzle, &clues, "or"));
    let all = listed(phrases, "or");
    Some(match (all.is_empty(), diagnosis.has_all_repairs()) {
        (true, true) => "No single clue repairs it.".into(),
        (true, false) => "No repair was found, but not every clue was tried in full.".into(),
        (false, true) => format!("It has a solution without {all}."),
        (false, false) => format!("It has a solution without {all}. There may be other repairs."),
    })
}

/// Names the given or the marks that keep a digit out of a cell from the start.
pub fn exclusion(subject: Subject<'_>, cell: Cell, digit: u16) -> String {
    let puzzle = subject.puzzle;
    let board = puzzle.board();
    if let Some(given) = puzzle.givens().get(cell) {
        return format!("by the given {cell}={}", subject.symbol(given));
    }
    let value = subject.symbol(digit);
    for other in board.cells() {
        if puzzle.givens().get(other) == Some(digit) && puzzle.sees(cell, other) {
            return format!("by the given {other}={value}, which {cell} sees");
        }
    }
    format!("by the pencil marks of {cell}, which lack {value}")
}

fn differing_cells(one: &Grid, other: &Grid) -> String {
    let mut names = Vec::new();
    for cell in one.board().cells() {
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
    listed(clue_phrases(puzzle, clues, conjunction), conjunction)
}

fn clue_phrases(puzzle: &Puzzle, clues: &[Clue], conjunction: &str) -> Vec<String> {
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
    phrases
}

pub fn listed(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} {conjunction} {last}", items.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use sudoku_sat::{Board, Shape};

    use super::*;

    #[test]
    fn a_given_is_seen_only_within_its_grid() {
        let corners = Cell::parse_list("r1c1 r1c3").unwrap();
        let board = Board::overlapping(Shape::new(2, 2).unwrap(), &corners).unwrap();
        let mut puzzle = Puzzle::new(board);
        puzzle.set_given(Cell::new(0, 0), 3).unwrap();
        puzzle.restrict(Cell::new(0, 5), [1, 2]).unwrap();
        let reason = |column| exclusion(Subject::bare(&puzzle), Cell::new(0, column), 3);
        assert_eq!(reason(3), "by the given r1c1=3, which r1c4 sees");
        assert_eq!(reason(5), "by the pencil marks of r1c6, which lack 3");
    }

    #[test]
    fn solutions_may_differ_in_a_layer_alone() {
        let board = Board::new(1, 2, 1..=2).unwrap();
        let puzzle = Puzzle::new(board.with_layer("shade", 1, 2, 2).unwrap());
        let mut other = puzzle.givens().clone();
        other.set("shade:r1c2".parse().unwrap(), 1).unwrap();
        assert_eq!(differing_cells(puzzle.givens(), &other), "shade:r1c2");
    }
}
