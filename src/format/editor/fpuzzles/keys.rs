//! The keys of the rules that have a simple form. Import and export both read these tables.

use crate::puzzle::{Cell, Direction, Edge, Rule, Topic};

type Keyed<Input> = (&'static str, fn(Input) -> Rule);
type KeyedWithNumber<Input> = (&'static str, fn(Input, u32) -> Rule);

/// `"key": true`
pub(super) const SWITCHES: [(&str, Rule); 6] = [
    ("diagonal+", Rule::RisingDiagonal),
    ("diagonal-", Rule::FallingDiagonal),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("disjointgroups", Rule::DisjointGroups),
    ("nonconsecutive", Rule::NonConsecutive),
];

/// `"negative": ["key"]`
pub(super) const NEGATIVES: [(&str, Rule); 4] = [
    ("ratio", Rule::NegativeRatio),
    ("xv", Rule::NegativeXv),
    ("difference", Rule::NegativeDifference),
    ("sum", Rule::NegativeSum),
];

/// `"key": [{"cell": C}]`
pub(super) const SINGLE_CELLS: [Keyed<Cell>; 4] = [
    ("odd", Rule::Odd),
    ("even", Rule::Even),
    ("minimum", Rule::Minimum),
    ("maximum", Rule::Maximum),
];

/// `"key": [{"cells": [C...]}]`, where each cell is a rule of its own.
pub(super) const INDEXERS: [Keyed<Cell>; 3] = [
    ("rowindexer", Rule::RowIndexer),
    ("columnindexer", Rule::ColumnIndexer),
    ("boxindexer", Rule::BoxIndexer),
];

/// `"key": [{"lines": [[C...], ...]}]`
pub(super) const LINES: [Keyed<Vec<Cell>>; 12] = [
    ("thermometer", Rule::Thermometer),
    ("slowthermometer", Rule::SlowThermometer),
    ("palindrome", Rule::Palindrome),
    ("renban", Rule::Renban),
    ("nabner", Rule::Nabner),
    ("betweenline", Rule::Between),
    ("lockout", Rule::Lockout),
    ("doublearrow", Rule::DoubleArrow),
    ("zipperline", Rule::Zipper),
    ("regionsumline", Rule::RegionSum),
    ("modularline", Rule::Modular),
    ("entropicline", Rule::Entropic),
];

/// `"key": [{"cell": C, "value": V}]`, with the cell outside the grid.
pub(super) const OUTSIDE: [KeyedWithNumber<Edge>; 3] = [
    ("sandwichsum", Rule::Sandwich),
    ("xsum", Rule::XSum),
    ("skyscraper", Rule::Skyscraper),
];

pub(super) const DIRECTIONS: [(&str, Direction); 4] = [
    ("UL", Direction::UpLeft),
    ("UR", Direction::UpRight),
    ("DL", Direction::DownLeft),
    ("DR", Direction::DownRight),
];

/// Other names that editors' extensions write, each with the usual key.
pub(super) const ALIASES: [(&str, &str); 4] = [
    ("regionsum", "regionsumline"),
    ("entropic", "entropicline"),
    ("modular", "modularline"),
    ("zipper", "zipperline"),
];

/// Text for people, under its own key.
pub(super) const TEXTS: [Topic; 4] = [
    Topic::Title,
    Topic::Author,
    Topic::Rules,
    Topic::SuccessMessage,
];
/// SudokuPad also keeps such text in `metadata`, or in the label of a drawn cage.
pub(super) const METADATA_TEXTS: [(&str, Topic); 4] = [
    ("title", Topic::Title),
    ("author", Topic::Author),
    ("rules", Topic::Rules),
    ("ruleset", Topic::Rules),
];
/// Among the extras, it holds the colours of the cells.
pub(super) const CELL_EXTRAS: &str = "cellColors";

pub(super) const DRAWINGS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];

/// The marks on a drawing that only repeats a real rule.
pub(super) const DRAWING_TAGS: [&str; 4] = [
    "fromConstraint",
    "isNewConstraint",
    "fromRangskSolver",
    "isLLConstraint",
];

/// They state no rule and list no clues, and are written back as they came.
pub(super) const SETTINGS: [&str; 7] = [
    "metadata",
    "disabledlogic",
    "truecandidatesoptions",
    "highlightConflicts",
    "fogofwar",
    "foglight",
    "triggereffect",
];
