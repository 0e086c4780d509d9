//! The named layouts: ways of writing a puzzle, or a part of one, that have a look of their own.
//!
//! Each is a small file with one [`Layout`]. It turns a piece of input into items, or declines it,
//! and then the layouts after it get their turn. What none claims is read as plain rows of cells.

mod ampl;
mod cage_lines;
mod foreign;
mod futoshiki;
mod game_id;
mod hodoku;
mod inner_bars;
mod iss;
mod kenken;
mod label_map;
mod latin;
mod layout;
mod markdown;
mod matlab;
mod pzprv3;
mod r;
mod sadman;
mod spaces;
mod triples;
mod walls;

pub(super) use foreign::unfollowed_link;
pub(super) use game_id::{is_game_id, read_game_id};
pub(super) use iss::{is_iss_link, read_iss_link};
pub(super) use layout::{Context, Extent, Layout};

/// In the order in which they are asked.
pub(super) const ALL: &[Layout] = &[
    game_id::LAYOUT,
    foreign::SAVED_GAME,
    foreign::SOLO_ID,
    iss::ITEMS,
    iss::LINK,
    foreign::LINK,
    hodoku::LAYOUT,
    sadman::LAYOUT,
    pzprv3::LAYOUT,
    ampl::LAYOUT,
    r::LAYOUT,
    matlab::LAYOUT,
    latin::LAYOUT,
    kenken::DRAWN,
    kenken::TWO_BLOCKS,
    kenken::NUMBERED_CELLS,
    kenken::LETTER_MAP,
    kenken::ONE_LINE,
    futoshiki::SIGN_BLOCKS,
    futoshiki::DRAWN,
    walls::LAYOUT,
    triples::LAYOUT,
    cage_lines::CAGE,
    cage_lines::SUMS,
    label_map::LAYOUT,
    spaces::LINE,
    spaces::ROWS,
    inner_bars::LAYOUT,
    markdown::LAYOUT,
];

pub(super) fn is_cage_line(line: &str) -> bool {
    (cage_lines::CAGE.takes)(None, line) != Extent::Before
}

/// Whether a piece goes on after its writer has paused. Any first lines of ISS's notation are a
/// puzzle too, but not the one that was meant.
pub(super) fn outlasts_pause(layout: &Layout) -> bool {
    layout.formats == iss::FORMATS
}
