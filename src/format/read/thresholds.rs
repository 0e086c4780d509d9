//! The lengths and shares by which cells are told from titles, ids and ratings. Text does not say
//! which it is, so each is a judgement, and has its reason beside it.

/// A 4x4, the smallest puzzle.
pub(super) const FEWEST_CELLS: usize = 16;
/// A 9x9.
pub(super) const CLASSIC_CELLS: usize = 81;
/// Up to this size a digit is one figure, so pencil marks need nothing between them.
pub(super) const LARGEST_FIGURE: usize = 9;
/// A row or a small puzzle that is this many cells short, or over, is a damaged one.
pub(super) const CELLS_LOST_OR_GAINED: usize = 2;
/// No row of single characters is this wide, so such a run is a whole puzzle: a 6x6 or larger.
pub(super) const SHORTEST_PUZZLE_RUN: usize = 36;
/// A 4x4 that has lost a cell is still reported. Anything shorter is an id or a rating.
pub(super) const SHORTEST_DAMAGED_RUN: usize = FEWEST_CELLS - 1;
/// A 10x10, the smallest grid that needs letters, less a few lost cells. From here on, letters may
/// be digits, and so may 0.
pub(super) const SHORTEST_LETTERED_RUN: usize = 95;
/// An 8x8. Few ids are this long, so such a field is a puzzle on weaker evidence.
pub(super) const LONG_RUN: usize = 64;

/// The share of figures and blanks that a field needs. It is high, since ids stand beside it.
pub(super) const PERCENT_PLAIN_IN_FIELD: usize = 85;
/// The share that a whole line needs. It is lower, since one typo is much of a short row.
pub(super) const PERCENT_PLAIN_IN_ROW: usize = 66;
/// A lettered puzzle may have one odd character in this many, and is then damaged, not prose.
pub(super) const CHARACTERS_PER_STRAY: usize = 16;
/// A lettered row may have one repeat or odd letter in this many. Ordinary words have more.
pub(super) const CELLS_PER_FAULT: usize = 10;
/// A shorter run of different letters is more likely a word than a row.
pub(super) const SHORTEST_LETTERED_ROW: usize = 9;
/// A decimal, a date or an IP address has fewer dots.
pub(super) const FEWEST_DOTS_IN_SHORT_RUN: usize = 4;

/// With this many words, a line is a row of a grid whose digits take two figures.
pub(super) const FEWEST_WORDS_IN_LARGE_ROW: usize = 10;
/// With this many words, a line is all the cells of such a grid.
pub(super) const FEWEST_WORDS_IN_LARGE_PUZZLE: usize = 100;
/// Fewer pairs such as `01 02` may be the boxes of a packed row.
pub(super) const FEWEST_PADDED_CELLS: usize = 6;
/// A wider gap between two bars holds a box, not a cell.
pub(super) const WIDEST_BARRED_CELL: usize = 4;

/// More figures after a `#` may be a puzzle that was commented out.
pub(super) const LONGEST_LABEL_NUMBER: usize = 8;
/// As in a spreadsheet's `#VALUE!`.
pub(super) const LONGEST_SPREADSHEET_ERROR: usize = "VALUE!".len();

/// With so many givens a row, their all being low is no longer chance.
pub(super) const GIVENS_PER_ROW_FOR_DOUBT: usize = 2;
/// How much of a word an error message quotes.
pub(super) const MAX_QUOTED_CHARACTERS: usize = 20;
