//! Writes a puzzle as an f-puzzles object.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::drawings::{drawings, is_tagged};
use super::keys::{CELL_EXTRAS, DRAWINGS, METADATA_TEXTS, NEGATIVES, SWITCHES, TEXTS};
use super::parts::{Clue, Spot, Square, spots};
use super::{clues, import};
use crate::error::Result;
use crate::format::View;
use crate::format::editor::fields::{
    Members, Scalar, cannot_hold, key_of, look_up, typed, written,
};
use crate::format::editor::plainer::plainer;
use crate::puzzle::{Cell, Puzzle, Rule, Shape, Topic};

const EDITOR: &str = "f-puzzles";

#[derive(Clone, Copy, PartialEq)]
pub(in crate::format::editor) enum Audience {
    Setters,
    /// SudokuPad shows pencil marks only as a player's.
    Players,
}

/// `words` are the rules for people.
pub(in crate::format::editor) fn export(
    view: &View<'_>,
    audience: Audience,
    words: &str,
) -> Result<Members> {
    let puzzle = view.puzzle;
    let Some(shape) = puzzle.board().as_shape() else {
        return Err(cannot_hold(EDITOR, puzzle.board()));
    };
    let text_on = |topic| match topic {
        Topic::Rules => Some(words).filter(|words| !words.is_empty()),
        _ => puzzle.about.get(topic),
    };
    let extras = puzzle
        .about
        .get(Topic::Fpuzzles)
        .and_then(|json| serde_json::from_str(json).ok());
    let mut extras: Members = extras.unwrap_or_default();
    let colors = extras.shift_remove(CELL_EXTRAS).unwrap_or_default();

    let mut document = Members::from([("size".into(), shape.size().into())]);
    for topic in TEXTS {
        document.extend(text_on(topic).map(|text| (topic.key().into(), text.into())));
    }
    let row = |row| {
        (0..shape.size())
            .map(|column| square(view, Cell::new(row, column), audience, &colors))
            .collect::<Value>()
    };
    document.insert("grid".into(), (0..shape.size()).map(row).collect());
    let rules = held_rules(puzzle)?;
    add_rules(&rules, puzzle, &mut extras, &mut document);
    if let Some(solution) = view.published_solution() {
        let entry = |&digit: &u16| if digit == 0 { json!(".") } else { json!(digit) };
        document.insert(
            "solution".into(),
            solution.digits().iter().map(entry).collect(),
        );
    }
    if let Some(Value::Object(metadata)) = extras.get_mut("metadata") {
        metadata.retain(|key, on| {
            *on != true || look_up(&SWITCHES, key).is_none_or(|rule| rules.contains(&rule))
        });
        for (key, topic) in METADATA_TEXTS {
            metadata
                .entry(key)
                .and_modify(|text| *text = text_on(topic).into());
        }
    }
    // Only these are known to state no rule, whatever the text of the extras was edited to.
    document.extend(
        extras
            .into_iter()
            .filter(|(key, _)| import::is_setting(key)),
    );
    Ok(document)
}

fn square(view: &View<'_>, cell: Cell, audience: Audience, colors: &Value) -> Value {
    let (puzzle, mut square) = (view.puzzle, Square::default());
    let allowed = puzzle.allowed_in(cell);
    match puzzle.givens().get(cell) {
        // An empty list of marks would allow any digit, so `held_rules` makes the cell both odd and even.
        _ if allowed.is_empty() => {}
        Some(digit) => (square.value, square.given) = (Scalar::of(digit), Scalar::of(true)),
        None => {
            square.value = view.attempt().and_then(|grid| Scalar::of(grid.get(cell)?));
            if allowed.len() < puzzle.board().size() {
                square.given_pencil_marks = allowed.iter().map(Scalar::of).collect();
            }
        }
    }
    if audience == Audience::Players {
        square
            .center_pencil_marks
            .clone_from(&square.given_pencil_marks);
    }
    let own = colors[spots(&[cell])[0].to_string()]
        .as_object()
        .into_iter()
        .flatten();
    square.others.extend(
        own.filter(|(key, _)| import::is_color(key))
            .map(|(key, color)| (key.clone(), color.clone())),
    );
    let mut square = written(square);
    let usual = Shape::for_size(puzzle.board().size()).unwrap_or(puzzle.shape());
    if puzzle.region_of(cell) != Some(usual.box_of(cell)) {
        square["region"] = puzzle.region_of(cell).into();
    }
    square
}

/// The puzzle's rules, as rules that have a key.
fn held_rules(puzzle: &Puzzle) -> Result<Vec<Rule>> {
    let mut held = Vec::new();
    for rule in puzzle.rules() {
        let mut waiting = vec![rule.clone()];
        while let Some(part) = waiting.pop() {
            let is_switch = SWITCHES
                .iter()
                .chain(&NEGATIVES)
                .any(|(_, known)| *known == part);
            if is_switch || clues::write(&part, puzzle.board()).is_some() {
                held.push(part);
            } else {
                let parts = plainer(&part, puzzle).ok_or_else(|| cannot_hold(EDITOR, rule))?;
                waiting.extend(parts.into_iter().rev());
            }
        }
    }
    for &cell in puzzle
        .marks()
        .keys()
        .filter(|&&cell| puzzle.allowed_in(cell).is_empty())
    {
        held.extend([Rule::Odd(cell), Rule::Even(cell)]);
    }
    Ok(held)
}

/// One member for each key, in the order in which the keys first occur. A clue keeps the look that it
/// came with, and a rule is drawn unless a drawing of it came too.
fn add_rules(rules: &[Rule], puzzle: &Puzzle, extras: &mut Members, document: &mut Members) {
    let board = puzzle.board();
    let mut kept: Vec<(String, Clue)> = Vec::new();
    for (key, list) in extras.iter().filter(|(key, _)| !import::is_setting(key)) {
        let clues: Vec<Clue> = typed(list).unwrap_or_default();
        kept.extend(clues.into_iter().map(|clue| (key.clone(), clue)));
    }
    let mut add = |key: &str, item: Value| {
        let list = document.entry(key.into()).or_insert(json!([]));
        list.as_array_mut()
            .into_iter()
            .for_each(|list| list.push(item.clone()));
    };
    let mut switches = Vec::new();
    let mut ruled = BTreeSet::new();
    for rule in rules {
        if let Some(key) = key_of(&NEGATIVES, |known| known == rule) {
            add("negative", key.into());
        } else if let Some((key, mut clue)) = clues::write(rule, board) {
            let is_same = |(own, old): &&(String, Clue)| own == key && old.spots() == clue.spots();
            clue.look = kept
                .iter()
                .find(is_same)
                .map(|(_, old)| old.look.clone())
                .unwrap_or_default();
            ruled.extend(clue.spots().into_iter().chain(spots(&rule.cells(board))));
            add(key, written(clue));
        } else if let Some(key) = key_of(&SWITCHES, |known| known == rule) {
            // It takes its place in the order now, and its value below.
            add(key, Value::Null);
            switches.push(key);
            ruled.extend(spots(&rule.cells(board)));
        }
    }
    let places = |clue: &Clue| BTreeSet::<Spot>::from_iter(clue.spots());
    kept.retain(|(key, clue)| match DRAWINGS.contains(&&key[..]) {
        true => !is_tagged(clue) || places(clue).is_subset(&ruled),
        false => clues::read(key, &import::without_wording(clue), board)
            .is_ok_and(|rules| rules.is_empty()),
    });
    for own in rules.iter().map(|rule| drawings(rule, board)) {
        let is_drawn = |(key, first): &(&str, Clue)| {
            kept.iter()
                .any(|(old, clue)| old == key && places(first).is_subset(&places(clue)))
        };
        if !own.first().is_some_and(is_drawn) {
            own.into_iter()
                .for_each(|(key, drawing)| add(key, written(drawing)));
        }
    }
    kept.into_iter()
        .for_each(|(key, clue)| add(&key, written(clue)));
    if extras.shift_remove(import::FOG_SWITCH).is_some() {
        add("negative", "foglight".into());
    }
    document.extend(switches.into_iter().map(|key| (key.into(), true.into())));
}
