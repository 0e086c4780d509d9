//! The colours that the grid, the drawings of rules and exported links share.

use crate::puzzle::{Figure, GREY, Place, Rule};

pub(super) const INK: &str = "#111";
pub(super) const ALERT: &str = "#c62828";
/// For marked rules and houses. Red would say that they are removed.
pub(super) const MARKED: &str = "#7b2cbf";
pub(super) const MARKED_RULE_CELL: &str = "#efe3fa";
pub(super) const SOLVED: &str = "#1a5fb4";
pub(super) const HIGHLIGHT: &str = "#ffd9d4";
pub(super) const PLACED: &str = "#1b7a35";
pub(super) const FACT: &str = "#ffd54a";
pub(super) const FACT_CELL: &str = "#fff5cc";
pub(super) const CANDIDATE: &str = "#555";
pub(super) const HOLE: &str = "#999";
pub(super) const PEN: &str = "#777777";
pub(super) const PAPER: &str = "#FFFFFF";

pub(in crate::format) fn line_color(rule: &Rule) -> &'static str {
    let form = rule.form();
    match (form.place, form.figure) {
        (Place::Parts([first, ..], _), _) => line_color(first),
        (_, Figure::Line(color) | Figure::Diamonds(color) | Figure::Circles(color)) => color,
        (Place::Terms(_), _) => "#B8C9A3",
        _ => GREY,
    }
}
