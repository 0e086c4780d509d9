//! An answer as the screen shows it: the picture with its reason, or beside the list of steps.

use sudoku_sat::{Cell, Fact, Position, Step, View};

use super::item::{Item, escape, framed, paragraph, written_rules};
use crate::record::{Record, Subject};

const CONTROLS: &str = include_str!("controls.html");
/// A rules text with more bytes or lines is folded, lest it push the board off a phone's screen.
const MAX_OPEN_RULES_BYTES: usize = 120;
const MAX_OPEN_RULES_LINES: usize = 2;

pub fn report_item(subject: Subject<'_>, record: &Record) -> Item {
    let mut item = Item::about(subject.puzzle);
    if let Some(rules) = written_rules(subject.puzzle) {
        item.body = paragraph("rules", &rules);
        if rules.len() > MAX_OPEN_RULES_BYTES || rules.lines().count() > MAX_OPEN_RULES_LINES {
            item.body = format!("<details><summary>Rules</summary>{}</details>", item.body);
        }
    }
    if let Some(question) = &record.question {
        item.body += &paragraph("question", question);
    }
    if let Some(outcome) = record.outcome() {
        item.body += &paragraph("verdict", &outcome);
    }
    for remark in &record.remarks {
        item.body += &paragraph("note", remark);
    }
    for note in subject.notes.iter().chain(subject.further_notes(record)) {
        item.body += &paragraph("note", note);
    }
    item.body += &match record.steps.as_deref() {
        None | Some([]) => framed(&record.view(subject).to_svg()),
        Some(steps) => walk(subject, steps),
    };
    item
}

/// The list has an entry for each frame of the picture.
fn walk(subject: Subject<'_>, steps: &[Step]) -> String {
    let view = View::new(subject.puzzle).with_symbols(subject.symbols);
    let picture = framed(&view.to_svg_frames(steps));
    let mut markup = format!("<div class=\"walk\"><div class=\"stage\">{picture}{CONTROLS}<ol>\n");
    let mut position = Position::new(subject.puzzle);
    for step in steps {
        markup += &format!(
            "<li><div class=\"step\">{}<span class=\"details\">{}</span></div></li>\n",
            escape(step.text()),
            details(subject, step),
        );
        position.apply(step);
    }
    let mut cells = subject.puzzle.board().cells();
    let ending = match cells.all(|cell| position.digit(cell).is_some()) {
        true => "The board is finished.",
        false => "The board after these steps.",
    };
    markup + &format!("<li class=\"end\"><div class=\"step\">{ending}</div></li></ol></div></div>")
}

/// The labels have the signs and colours of the drawing, and so are its legend.
fn details(subject: Subject<'_>, step: &Step) -> String {
    let mut markup = String::new();
    for (class, label, names) in [
        ("places", "= places", in_words(subject, step.places(), "in")),
        (
            "removes",
            "- removes",
            in_words(subject, step.removes(), "from"),
        ),
        ("uses", "* uses", facts(subject, step)),
    ] {
        if !names.is_empty() {
            let list = escape(&names.join(", "));
            markup += &format!("<span><b class=\"{class}\">{label}</b> {list}</span> ");
        }
    }
    markup
}

/// The digits of one house share its name, as in "1/2/5 in row 3": a sum has a fact for each.
fn facts(subject: Subject<'_>, step: &Step) -> Vec<String> {
    let mut houses: Vec<(String, String)> = Vec::new();
    let mut others = Vec::new();
    for &fact in step.facts() {
        let name = subject.puzzle.describe_fact_in(fact, subject.symbols);
        match name
            .split_once(" in ")
            .filter(|_| !matches!(fact, Fact::Rule(_)))
        {
            Some((digit, house)) => match houses.iter_mut().find(|(_, known)| known == house) {
                Some((digits, _)) => digits.extend(["/", digit]),
                None => houses.push((digit.into(), house.into())),
            },
            None => others.push(name),
        }
    }
    others.extend(
        houses
            .iter()
            .map(|(digits, house)| format!("{digits} in {house}")),
    );
    others
}

fn in_words(subject: Subject<'_>, candidates: &[(Cell, u16)], preposition: &str) -> Vec<String> {
    candidates
        .iter()
        .map(|&(cell, digit)| format!("{} {preposition} {cell}", subject.symbol(digit)))
        .collect()
}
