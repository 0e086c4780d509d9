//! Draws the rules that the f-puzzles editor does not know, which would otherwise be invisible
//! there. Each drawing is tagged, so that an importer knows that it only repeats a rule.

use super::names::{names, outside_name};
use crate::format::editor::json::{Json, Object, list, object};
use crate::format::write::line_color;
use crate::puzzle::{Edge, Rule, Shape};

const TAG: &str = "isNewConstraint";
const WHITE: &str = "#FFFFFF";
const BLACK: &str = "#000000";
const ROW_INDEXER_COLOR: &str = "#7CC77C60";
const COLUMN_INDEXER_COLOR: &str = "#C77C7C60";
const BOX_INDEXER_COLOR: &str = "#7C7CC760";
/// In cell widths.
const OUTSIDE_CLUE_SIZE: f64 = 0.75;
const SUM_MARK_SIZE: f64 = 0.4;
const LINE_WIDTH: f64 = 0.3;

/// The key of a rule's drawing, and its entry there.
pub(super) fn drawing(rule: &Rule, shape: Shape) -> Option<(&'static str, Object)> {
    let outside_clue = |key, edge: &Edge, value: &u32| {
        let (first, step) = edge.entry(shape);
        let cells = list([outside_name(first, step)]);
        (
            key,
            figure(cells, WHITE, OUTSIDE_CLUE_SIZE, &value.to_string()),
        )
    };
    let shaded = |cell, color| ("rectangle", figure(names(&[cell]), color, 1, ""));
    Some(match rule {
        Rule::Thermometer(_) | Rule::Palindrome(_) | Rule::Between(_) => return None,
        Rule::XSum(edge, sum) => outside_clue("circle", edge, sum),
        Rule::Skyscraper(edge, count) => outside_clue("rectangle", edge, count),
        Rule::RowIndexer(cell) => shaded(*cell, ROW_INDEXER_COLOR),
        Rule::ColumnIndexer(cell) => shaded(*cell, COLUMN_INDEXER_COLOR),
        Rule::BoxIndexer(cell) => shaded(*cell, BOX_INDEXER_COLOR),
        Rule::Sum(pair, sum) => (
            "circle",
            figure(names(pair), WHITE, SUM_MARK_SIZE, &sum.to_string()),
        ),
        _ => {
            let line = object("lines", list([names(rule.line()?)]))
                .with("outlineC", line_color(rule))
                .with("width", LINE_WIDTH);
            ("line", line.with(TAG, true))
        }
    })
}

/// A circle or a square in the middle of the cells.
fn figure(cells: Json, fill: &str, size: impl Into<Json> + Copy, label: &str) -> Object {
    object("cells", cells)
        .with("baseC", fill)
        .with("outlineC", BLACK)
        .with("fontC", BLACK)
        .with("width", size)
        .with("height", size)
        .with("value", label)
        .with(TAG, true)
}
