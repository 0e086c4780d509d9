//! Writes the steps of an explanation: as sentences, on boards, or as JSON.

use serde_json::{Value, json};
use sudoku_sat::{Board, Cell, Position, Puzzle, Step, View};

use crate::record::Subject;

/// One sentence a line. With `folds`, a run of plain singles shares a line.
pub fn sentences(subject: Subject<'_>, steps: &[Step], folds: bool) -> Vec<String> {
    let is_single = |step: &Step| {
        folds
            && step.technique().ends_with("single")
            && step.removes().is_empty()
            && step.facts().len() == 1
    };
    let mut lines = Vec::new();
    for run in steps.chunk_by(|one, next| is_single(one) && is_single(next)) {
        if let [step] = run {
            lines.push(step.text().to_owned());
        } else {
            let placed: Vec<_> = run
                .iter()
                .flat_map(Step::places)
                .map(|&(cell, digit)| format!("{cell}={}", subject.symbol(digit)))
                .collect();
            lines.push(format!("Singles: {}.", placed.join(", ")));
        }
    }
    lines
}

/// Draws each step on the board as it is before that step, one at a time.
pub fn drawings(
    subject: Subject<'_>,
    steps: &[Step],
    draw: impl Fn(View<'_>, &str) -> String,
) -> impl Iterator<Item = String> {
    let mut position = Position::new(subject.puzzle);
    steps.iter().map(move |step| {
        let view = View::new(subject.puzzle).with_symbols(subject.symbols);
        let drawing = draw(view.with_step(&position, step), step.text());
        position.apply(step);
        drawing
    })
}

pub fn to_json(puzzle: &Puzzle, steps: &[Step]) -> Vec<Value> {
    let mut objects = Vec::new();
    for step in steps {
        let uses: Vec<_> = step
            .facts()
            .iter()
            .map(|&fact| puzzle.describe_fact(fact))
            .collect();
        objects.push(json!({
            "technique": step.technique(),
            "text": step.text(),
            "uses": uses,
            "places": names(puzzle.board(), step.places()),
            "removes": names(puzzle.board(), step.removes()),
        }));
    }
    objects
}

fn names(board: &Board, candidates: &[(Cell, u16)]) -> Vec<String> {
    candidates
        .iter()
        .map(|&(cell, digit)| format!("{cell}={}", board.value_of(digit)))
        .collect()
}
