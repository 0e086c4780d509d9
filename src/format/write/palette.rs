//! The colours that the grid, the drawings of rules and exported links share.

use crate::puzzle::Rule;

pub(super) const INK: &str = "#111";
pub(super) const ALERT: &str = "#c62828";
pub(super) const SOLVED: &str = "#1a5fb4";
pub(super) const HIGHLIGHT: &str = "#ffd9d4";
pub(super) const PLACED: &str = "#1b7a35";
pub(super) const FACT: &str = "#ffd54a";
pub(super) const FACT_CELL: &str = "#fff5cc";
pub(super) const CANDIDATE: &str = "#555";
pub(super) const GREY: &str = "#CFCFCF";
pub(super) const HOLE: &str = "#999";
pub(super) const PEN: &str = "#777777";
pub(super) const PAPER: &str = "#FFFFFF";

pub(in crate::format) fn line_color(rule: &Rule) -> &'static str {
    match rule {
        Rule::Renban(_) => "#F3A6F3",
        Rule::Whispers(..) => "#8FE08F",
        Rule::Nabner(_) => "#E8D27C",
        Rule::Lockout(_) => "#A9BCF5",
        Rule::Zipper(_) => "#CDB4F0",
        Rule::RegionSum(_) => "#8FD3F7",
        Rule::Modular(_) => "#7FD1C7",
        Rule::Entropic(_) => "#FFC9A3",
        Rule::Labelled { parts, .. } => match &parts[0] {
            Rule::Count { .. } => "#F2B8B8",
            Rule::WeightedSum { .. } | Rule::ForbiddenSum { .. } => "#B8C9A3",
            part => line_color(part),
        },
        _ => GREY,
    }
}
