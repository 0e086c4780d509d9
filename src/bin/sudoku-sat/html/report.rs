//! An answer as the screen shows it: the picture with its reason, or beside the list of steps.

use sudoku_sat::{Board, Cell, Puzzle, Step};

use super::item::{Item, escape, framed, paragraph, rules_text};
use crate::record::{Record, Subject};
use crate::steps;

const CONTROLS: &str = include_str!("controls.html");

pub fn report_item(subject: Subject<'_>, record: &Record) -> Item {
    let mut item = Item::about(subject.puzzle);
    item.body = rules_text(subject.puzzle);
    if let Some(outcome) = record.outcome() {
        item.body += &paragraph("verdict", &outcome);
    }
    for remark in &record.remarks {
        item.body += &paragraph("note", remark);
    }
    for note in subject.notes.iter().chain(subject.further_notes(record)) {
        item.body += &paragraph("note", note);
    }
    let picture = framed(&record.view(subject).to_svg());
    item.body += &match record.steps.as_deref() {
        None | Some([]) => picture,
        Some(all) => walk(subject, all, &picture),
    };
    item
}

/// Each step's drawing waits in a template, which a browser does not lay out until it is shown.
fn walk(subject: Subject<'_>, all: &[Step], picture: &str) -> String {
    let mut markup =
        format!("<div class=\"walk\"><div class=\"stage\">{picture}{CONTROLS}</div><ol>\n");
    let drawings = steps::drawings(subject, all, |view, _| view.to_svg());
    for (step, drawing) in all.iter().zip(drawings) {
        markup += &format!(
            "<li><div class=\"step\">{}<span class=\"details\">{}</span></div>\
             <template>{drawing}</template></li>\n",
            escape(step.text()),
            details(subject.puzzle, step),
        );
    }
    markup + "</ol></div>"
}

/// The labels have the signs and colours of the drawing, and so are its legend.
fn details(puzzle: &Puzzle, step: &Step) -> String {
    let board = puzzle.board();
    let mut facts = Vec::new();
    for &fact in step.facts() {
        facts.push(puzzle.describe_fact(fact));
    }
    let mut markup = String::new();
    for (class, label, names) in [
        ("uses", "* uses", facts),
        ("places", "= places", in_words(board, step.places(), "in")),
        (
            "removes",
            "- removes",
            in_words(board, step.removes(), "from"),
        ),
    ] {
        if !names.is_empty() {
            let list = escape(&names.join(", "));
            markup += &format!("<span><b class=\"{class}\">{label}</b> {list}</span> ");
        }
    }
    markup
}

fn in_words(board: &Board, candidates: &[(Cell, u16)], preposition: &str) -> Vec<String> {
    candidates
        .iter()
        .map(|&(cell, digit)| format!("{} {preposition} {cell}", board.value_of(digit)))
        .collect()
}
