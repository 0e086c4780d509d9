//! Draws the rules that the f-puzzles editor and SudokuPad do not know, which would otherwise be
//! invisible there. Each drawing is tagged, so that an importer knows that it only repeats a rule.

use serde_json::json;

use super::keys::DRAWING_TAGS;
use super::parts::{Clue, Spot, spots};
use crate::format::editor::fields::is_set;
use crate::format::write::line_color;
use crate::puzzle::{Board, Figure, Rule};

pub(super) const WHITE: &str = "#FFFFFF";
const BLACK: &str = "#000000";
/// In cell widths.
const OUTSIDE_CLUE_SIZE: f64 = 0.75;
const SUM_MARK_SIZE: f64 = 0.4;
const CIRCLE_SIZE: f64 = 0.8;
const DIAMOND_SIZE: f64 = 0.6;
const LINE_WIDTH: f64 = 0.3;

/// Each with its key. The first is on all that the rule is drawn on.
pub(super) fn drawings(rule: &Rule, board: &Board) -> Vec<(&'static str, Clue)> {
    let (form, cells) = (rule.form(), rule.cells(board));
    let on = spots(&cells);
    let ends = || [on[0], on[on.len() - 1]].into_iter();
    let color = line_color(rule);
    let line = || {
        let look = json!({ "outlineC": color, "width": LINE_WIDTH });
        ("line", tagged(Clue::along(&cells), look))
    };
    match (rule, form.figure) {
        (Rule::Thermometer(_) | Rule::Palindrome(_) | Rule::Between(_), _) => Vec::new(),
        (Rule::XSum(edge, clue) | Rule::Skyscraper(edge, clue), _) => {
            let key = if matches!(rule, Rule::XSum(..)) {
                "circle"
            } else {
                "rectangle"
            };
            let spot = Spot::before(cells[0], board.entry(*edge).1);
            vec![(key, shape(&[spot], WHITE, OUTSIDE_CLUE_SIZE).valued(clue))]
        }
        (Rule::Sum(_, sum), _) => vec![("circle", shape(&on, WHITE, SUM_MARK_SIZE).valued(sum))],
        (Rule::ExtraRegion(_), _) => Vec::new(),
        // The last two figures make the colour translucent.
        (_, Figure::Shade(color)) => vec![("rectangle", shape(&on, &format!("{color}B0"), 1.0))],
        (_, Figure::Line(_)) if form.tag().is_empty() => vec![line()],
        (_, Figure::Line(_)) => {
            let label = Clue::on(&cells[..1]).valued(form.tag());
            vec![
                line(),
                (
                    "text",
                    tagged(label, json!({ "fontC": BLACK, "size": 0.3 })),
                ),
            ]
        }
        (_, Figure::DottedBulb) => vec![line(), ("circle", shape(&on[..1], color, CIRCLE_SIZE))],
        (_, Figure::Circles(_)) => {
            let circles = ends().map(|end| ("circle", shape(&[end], WHITE, CIRCLE_SIZE)));
            [line()].into_iter().chain(circles).collect()
        }
        (_, Figure::Diamonds(_)) => {
            let diamond = |end| tagged(shape(&[end], WHITE, DIAMOND_SIZE), json!({ "angle": 45 }));
            [line()]
                .into_iter()
                .chain(ends().map(|end| ("rectangle", diamond(end))))
                .collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn is_tagged(drawing: &Clue) -> bool {
    DRAWING_TAGS
        .iter()
        .any(|&tag| drawing.look.get(tag).is_some_and(is_set))
}

/// A circle or a square in the middle of the places.
fn shape(spots: &[Spot], fill: &str, size: f64) -> Clue {
    let clue = Clue {
        cells: Some(spots.to_vec()),
        ..Clue::default()
    };
    let look =
        json!({ "baseC": fill, "outlineC": BLACK, "fontC": BLACK, "width": size, "height": size });
    tagged(clue.valued(""), look)
}

fn tagged(mut clue: Clue, look: serde_json::Value) -> Clue {
    clue.look
        .extend(look.as_object().cloned().unwrap_or_default());
    clue.look.insert("isNewConstraint".into(), true.into());
    clue
}
