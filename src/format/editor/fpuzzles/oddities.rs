//! Finds the clues that editors let a setter draw, but that are no rule as they stand: marks off
//! the grid, and labels that are no number.

use super::keys::{OUTSIDE, SINGLE_CELLS};
use crate::format::editor::keyed::look_up;
use crate::format::editor::value::{Value, shortened};
use crate::puzzle::Shape;

const PAIR_MARKS: [&str; 4] = ["difference", "ratio", "sum", "xv"];
const OTHER_PLACES: [&str; 3] = ["cell", "lines", "cloneCells"];

pub(super) enum Oddity {
    /// The clue binds nothing. The note says so.
    Stray(String),
    /// The label has no figures, so the clue has no number. The note says so.
    Wording(String),
    /// The label, described here, stands for a rule that we lack, as "<10" does.
    UnknownLabel(String),
}

/// Whether the entry's list of cells is empty, and nothing else gives it a place. Editors leave
/// such entries behind, and show nothing of them.
pub(super) fn is_nowhere(entry: Value<'_>) -> bool {
    let cells = entry.member("cells").and_then(|cells| cells.items().ok());
    cells.is_some_and(|cells| cells.is_empty())
        && OTHER_PLACES.iter().all(|key| entry.get(key).is_none())
}

/// What is odd about one entry of the list under `key`.
pub(super) fn oddity(key: &str, clue: Value<'_>, shape: Shape) -> Option<Oddity> {
    let places = match clue.get("cell") {
        Some(cell) => vec![cell],
        None => clue.get("cells")?.items().ok()?,
    };
    let is_pair_mark = PAIR_MARKS.contains(&key);
    if is_pair_mark || look_up(&SINGLE_CELLS, key).is_some() {
        if let Some(place) = places.iter().find(|&&place| is_in_margin(place, shape)) {
            let place = shortened(&place.content());
            return Some(Oddity::Stray(format!(
                "the {key:?} mark at {place} is outside the grid, and is ignored"
            )));
        }
    }
    let may_lack_number =
        matches!(key, "killercage" | "littlekillersum") || look_up(&OUTSIDE, key).is_some();
    let label = clue
        .get("value")
        .filter(|_| may_lack_number || is_pair_mark)?;
    let content = label.content();
    let text = content.trim();
    let is_usual = match key {
        "xv" => matches!(text, "X" | "x" | "V" | "v"),
        _ => label.number::<u32>().is_ok() || may_lack_number && text == "?",
    };
    if is_usual {
        return None;
    }
    let place = places.first()?;
    place.position().ok()?;
    let expected = if key == "xv" {
        "X or V"
    } else {
        "a whole number in range"
    };
    let what = format!(
        "the label {:?} of the {key:?} at {}, which is not {expected}",
        shortened(text),
        shortened(&place.content())
    );
    if may_lack_number && !text.contains(|c: char| c.is_ascii_digit()) {
        return Some(Oddity::Wording(format!("going on without {what}")));
    }
    Some(Oddity::UnknownLabel(what))
}

/// Whether the place is in the ring around the grid, where the editor takes clicks too.
fn is_in_margin(place: Value<'_>, shape: Shape) -> bool {
    let beyond = shape.size() + 1;
    place.position().is_ok_and(|(row, column)| {
        row.max(column) == beyond || row.min(column) == 0 && row.max(column) < beyond
    })
}
