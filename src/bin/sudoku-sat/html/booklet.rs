//! A puzzle as a booklet shows it: unsolved and rated, with its solution kept for the back.

use std::collections::HashSet;

use sudoku_sat::{Puzzle, Rule, Solver, Verdict, View};

use super::item::{Item, escape, framed, written_rules};
use crate::record::{Record, Subject};
use crate::status::Status;

pub fn booklet_item(subject: Subject<'_>, record: &Record, solver: &mut Solver) -> Item {
    let puzzle = subject.puzzle;
    let mut solution = record.solution.clone();
    let remark = match record.status {
        Status::Generated => rating(puzzle, solver),
        Status::Read | Status::Solved => match solver.check(puzzle) {
            Ok(Verdict::Unique(only)) if puzzle.is_solved_by(&only) => {
                solution = Some(only);
                rating(puzzle, solver)
            }
            Ok(Verdict::Multiple(..)) => "has more than one solution".into(),
            Ok(Verdict::Unsolvable(_)) => Status::Unsolvable.word().into(),
            Ok(_) => "not checked".into(),
            Err(error) => format!("not checked: {error}"),
        },
        _ => record.outcome().unwrap_or_default(),
    };

    let view = View::new(puzzle).with_symbols(subject.symbols);
    let mut item = Item::about(puzzle);
    item.title += &format!(" <span class=\"rating\">{}</span>", escape(&remark));
    let rules = written_rules(puzzle).unwrap_or_else(|| puzzle.rules_in_words(subject.symbols));
    let key = colour_key(puzzle);
    let lines = rules
        .lines()
        .chain(subject.notes.iter().map(String::as_str));
    let lines = lines
        .chain([key.as_str()])
        .filter(|line| !line.trim().is_empty());
    item.rules = lines.map(escape).collect();
    item.body = framed(&view.to_svg());
    item.solution = solution.map(|grid| framed(&view.with_solution(&grid).to_svg()));
    item
}

/// Empty if the time runs out: the puzzle is still worth printing.
fn rating(puzzle: &Puzzle, solver: &mut Solver) -> String {
    let level = solver
        .rate(puzzle)
        .ok()
        .flatten()
        .and_then(|rating| rating.difficulty());
    let mut word = level.map(|level| level.to_string()).unwrap_or_default();
    if let Some(initial) = word.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    word
}

/// Names the rules that differ only in colour, for printing in black and white.
fn colour_key(puzzle: &Puzzle) -> String {
    let rules = puzzle.rules().iter().filter(|rule| rule.is_told_by_color());
    let kinds = HashSet::<_>::from_iter(rules.clone().map(Rule::kind));
    // A single kind of line needs no telling apart.
    if kinds.len() < 2 {
        return String::new();
    }
    Vec::from_iter(rules.map(Rule::to_string)).join("; ")
}
