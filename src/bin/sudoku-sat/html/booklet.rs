//! A puzzle as a booklet shows it: unsolved and rated, with its solution kept for the back.

use sudoku_sat::{Puzzle, Rule, Solver, Verdict, View};

use super::item::{Item, framed, paragraph, rules_text};
use crate::record::{Record, Subject, rating_in_words};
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
    item.body = paragraph("rating", &remark) + &rules_text(puzzle);
    item.body += &colour_key(puzzle);
    for note in subject.notes {
        item.body += &paragraph("note", note);
    }
    item.body += &framed(&view.to_svg());
    item.solution = solution.map(|grid| framed(&view.with_solution(&grid).to_svg()));
    item
}

/// Empty if the time runs out: the puzzle is still worth printing.
fn rating(puzzle: &Puzzle, solver: &mut Solver) -> String {
    let Ok(Some(rating)) = solver.rate(puzzle) else {
        return String::new();
    };
    match rating.difficulty() {
        Some(level) => format!("{level}: {}", rating_in_words(&rating)),
        None => rating_in_words(&rating),
    }
}

/// Names the rules that differ only in colour, for printing in black and white.
fn colour_key(puzzle: &Puzzle) -> String {
    let mut names = Vec::new();
    for rule in puzzle.rules() {
        if matches!(
            rule,
            Rule::Renban(_)
                | Rule::Whispers(..)
                | Rule::Nabner(_)
                | Rule::Palindrome(_)
                | Rule::Zipper(_)
                | Rule::RegionSum(_)
                | Rule::Modular(_)
                | Rule::Entropic(_)
                | Rule::Between(_)
                | Rule::DoubleArrow(_)
                | Rule::RowIndexer(_)
                | Rule::ColumnIndexer(_)
                | Rule::BoxIndexer(_)
                | Rule::ExtraRegion(_)
                | Rule::Clone { .. }
        ) {
            names.push(rule.to_string());
        }
    }
    if names.is_empty() {
        return String::new();
    }
    paragraph("note", &names.join("; "))
}
