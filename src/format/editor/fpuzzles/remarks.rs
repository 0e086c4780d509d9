//! Tells the user what a document holds that is not applied: a player's work, and the text and
//! colours in which a setter may have put a rule.

use crate::format::editor::draft::Draft;
use crate::format::editor::value::Value;
use crate::puzzle::Cell;

pub(super) fn add_remarks(root: Value<'_>, draft: &mut Draft) {
    let mut has_entries = false;
    let mut has_marks = false;
    let mut has_colors = false;
    let rows = root.member("grid").and_then(|grid| grid.items().ok());
    for (row, cells) in rows.unwrap_or_default().into_iter().enumerate() {
        for (column, cell) in cells.items().unwrap_or_default().into_iter().enumerate() {
            let has = |key| cell.get(key).is_some();
            let is_given = cell
                .get("given")
                .is_some_and(|given| given.flag() == Ok(true));
            let entry = cell.get("value");
            let entry = entry.filter(|digit| !is_given && digit.content() != "0");
            let marks = cell.get("centerPencilMarks");
            let marks = marks.map(|marks| marks.list_of(Value::number));
            draft.add_player_cell(Cell::new(row, column), entry, marks);
            has_entries |= entry.is_some();
            has_marks |= has("centerPencilMarks") || has("cornerPencilMarks");
            has_colors |= has("c") || has("cArray");
        }
    }
    draft.note_player(has_entries, has_marks);
    draft.note_possible_rules(has_rules_text(root).then_some("ruleset"), has_colors);
}

/// SudokuPad also keeps the text in `metadata`, or in the label of a drawn cage.
fn has_rules_text(root: Value<'_>) -> bool {
    let has_text = |object: Value<'_>| object.get("ruleset").or(object.get("rules")).is_some();
    let is_text = |cage: &Value<'_>| {
        cage.get("value")
            .is_some_and(|label| label.content().starts_with("rules:"))
    };
    let cages = root.get("cage").and_then(|cages| cages.items().ok());
    has_text(root)
        || root.get("metadata").is_some_and(has_text)
        || cages.unwrap_or_default().iter().any(is_text)
}
