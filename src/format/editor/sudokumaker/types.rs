//! The numbers of the constraint types. Import and export both read these tables.

use serde_json::{Value, json};

use crate::puzzle::{Cell, Edge, Relation, Rule};

pub(super) type Type = u32;
type Typed<Input> = (Type, fn(Input) -> Rule);
type TypedWithNumber<Input> = (Type, fn(Input, u32) -> Rule);

pub(super) const GIVENS: Type = 0;
pub(super) const REGIONS: Type = 1;
pub(super) const DISJOINT_GROUPS: Type = 14;
pub(super) const NON_CONSECUTIVE: Type = 15;
pub(super) const SQUARES: Type = 16;
pub(super) const MAXIMUM: Type = 102;
pub(super) const MINIMUM: Type = 103;
pub(super) const RATIOS: Type = 201;
pub(super) const THERMOMETERS: Type = 300;
pub(super) const CAGES: Type = 301;
pub(super) const CLONES: Type = 302;
pub(super) const QUADRUPLES: Type = 303;
pub(super) const LOOK_AND_SAY: Type = 304;
pub(super) const EXTRA_REGION: Type = 305;
pub(super) const COUNTING_CIRCLES: Type = 306;
pub(super) const RENBAN: Type = 400;
pub(super) const WHISPERS: Type = 401;
pub(super) const REGION_SUM: Type = 404;
pub(super) const GROUP_LINES: Type = 406;
pub(super) const ARROWS: Type = 408;
pub(super) const LITTLE_KILLERS: Type = 500;
pub(super) const SANDWICHES: Type = 501;
pub(super) const CUSTOM_CODE: Type = 1000;
pub(super) const ROWS_AND_COLUMNS: Type = 2003;

pub(super) const DRAWINGS: [Type; 3] = [2000, 2001, 2002];
const FOG: [Type; 2] = [4000, 4001];
/// The types whose entries cannot be joined.
pub(super) const ONE_CLUE_EACH: [Type; 2] = [EXTRA_REGION, COUNTING_CIRCLES];

/// Types whose rule takes for granted that each line holds the digits from 1 to its length.
pub(super) const FOR_SUDOKU_ONLY: [(Type, &str); 7] = [
    (407, "lockout lines"),
    (SANDWICHES, "sandwich clues"),
    (502, "X-sums"),
    (503, "skyscraper clues"),
    (504, "numbered rooms"),
    (600, "row indexers"),
    (601, "column indexers"),
];

/// Types without fields.
pub(super) const SWITCHES: [(Type, Rule); 4] = [
    (10, Rule::FallingDiagonal),
    (11, Rule::RisingDiagonal),
    (12, Rule::AntiKing),
    (13, Rule::AntiKnight),
];

/// `cells`, each of which is a rule of its own.
pub(super) const SINGLE_CELLS: [Typed<Cell>; 6] = [
    (100, Rule::Even),
    (101, Rule::Odd),
    (MAXIMUM, Rule::Maximum),
    (MINIMUM, Rule::Minimum),
    (600, Rule::RowIndexer),
    (601, Rule::ColumnIndexer),
];

/// `clues: [{edge, value}]` and `negative`.
pub(super) const DOTS: [(Type, Relation); 3] = [
    (200, Relation::Difference),
    (RATIOS, Relation::Ratio),
    (202, Relation::Sum),
];

/// `lines`, with no other field.
pub(super) const LINES: [Typed<Vec<Cell>>; 5] = [
    (402, Rule::Palindrome),
    (403, Rule::Between),
    (405, Rule::Sequence),
    (407, Rule::Lockout),
    (409, Rule::DoubleArrow),
];

/// `clues: [{outerCell, value}]`
pub(super) const OUTSIDE: [TypedWithNumber<Edge>; 4] = [
    (SANDWICHES, Rule::Sandwich),
    (502, Rule::XSum),
    (503, Rule::Skyscraper),
    (504, Rule::NumberedRoom),
];

/// Whether it states rules or the board in a way that is known.
pub(super) fn is_known(kind: Type) -> bool {
    matches!(kind, 0 | 1 | 10..=16 | 100..=103 | 200..=202 | 300..=306 | 400..=409 | 500..=504 | 600 | 601 | 2003)
}

pub(super) fn is_decoration(kind: Type) -> bool {
    DRAWINGS.contains(&kind) || FOG.contains(&kind)
}

/// The editor has no default for the clues outside the grid, and fails to draw them without a style.
pub(super) fn default_style(kind: Type) -> Option<Value> {
    let black = json!({ "color": "#000000" });
    match kind {
        LITTLE_KILLERS => Some(json!({ "text": black, "arrow": black })),
        _ => OUTSIDE.iter().any(|(own, _)| *own == kind).then_some(black),
    }
}
