//! The arrangements of overlapping 9x9 grids that have a name.

use super::{Board, Cell, Shape};

/// Each name with the top left cells of its grids.
pub(crate) const NAMED_BOARDS: [(&str, &str); 7] = [
    ("samurai", "r1c1 r1c13 r7c7 r13c1 r13c13"),
    ("sohei", "r1c7 r7c1 r7c13 r13c7"),
    ("windmill", "r1c4 r4c13 r7c7 r10c1 r13c10"),
    ("butterfly", "r1c1 r1c4 r4c1 r4c4"),
    ("gattai8", "r1c1 r1c13 r1c25 r7c7 r7c19 r13c1 r13c13 r13c25"),
    (
        "shogun",
        "r1c1 r1c13 r1c25 r1c37 r7c7 r7c19 r7c31 r13c1 r13c13 r13c25 r13c37",
    ),
    (
        "sumo",
        "r1c1 r1c13 r1c25 r7c7 r7c19 r13c1 r13c13 r13c25 r19c7 r19c19 r25c1 r25c13 r25c25",
    ),
];

impl Board {
    /// The [overlapping](Self::overlapping) 9x9 grids called `samurai`, `sohei`, `windmill`,
    /// `butterfly`, `gattai8`, `shogun` or `sumo`.
    ///
    /// ```
    /// let board = sudoku_sat::Board::named("samurai").expect("a known name");
    /// assert_eq!(board.to_string(), "21x21 board of 5 overlapping grids");
    /// ```
    pub fn named(name: &str) -> Option<Self> {
        let is_named = |(known, _): &&(&str, &str)| known.eq_ignore_ascii_case(name);
        let (_, corners) = NAMED_BOARDS.iter().find(is_named)?;
        Self::overlapping(Shape::CLASSIC, &Cell::parse_list(corners).ok()?).ok()
    }
}
