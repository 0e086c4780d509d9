//! Writes how many solutions have each candidate, for a program or for a setter.

use std::collections::BTreeMap;

use sudoku_sat::{CandidateCounts, Cell, Count};

/// For each cell of the main grid, its candidates with their counts, as in `3:1,7:10+`.
pub fn to_line(counts: &CandidateCounts) -> String {
    let board = counts.candidates().board();
    let word = |cell| {
        let each = of_cell(counts, cell).map(|(value, count)| format!("{value}:{count}"));
        Vec::from_iter(each).join(",")
    };
    let cells = board.cells().filter(|cell| cell.layer().is_none());
    Vec::from_iter(cells.map(word)).join(" ")
}

/// The givens that a setter could add, from those that leave the fewest solutions.
pub fn ranking(counts: &CandidateCounts) -> Vec<String> {
    let mut givens: BTreeMap<u64, Vec<String>> = BTreeMap::new();
    let mut limit = None;
    for cell in counts.candidates().board().cells() {
        if counts.candidates().get(cell).len() == 1 {
            continue;
        }
        for (value, count) in of_cell(counts, cell) {
            if count.is_exact() {
                let alike = givens.entry(count.found()).or_default();
                alike.push(format!("{cell}={value}"));
            } else {
                limit = Some(count);
            }
        }
    }
    let mut lines = Vec::new();
    for (count, alike) in givens {
        let noun = if count == 1 { "solution" } else { "solutions" };
        lines.push(format!("{count} {noun}: {}", alike.join(", ")));
    }
    let rest = if lines.is_empty() { "" } else { "other " };
    lines.extend(limit.map(|count| format!("{count} solutions: each {rest}candidate")));
    lines
}

/// The value and the count of each candidate.
pub fn of_cell(counts: &CandidateCounts, cell: Cell) -> impl Iterator<Item = (u16, Count)> {
    let board = counts.candidates().board();
    let digits = counts.candidates().get(cell).into_iter();
    digits.map(move |digit| (board.value_of(digit), counts.get(cell, digit)))
}
