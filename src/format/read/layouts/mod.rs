//! The named layouts: ways of writing a puzzle, or a part of one, that have a look of their own.
//!
//! Each is a small file with one [`Layout`]. It claims a piece of input whole, or declines it, and
//! then the layouts after it get their turn. What none claims is read as plain rows of cells.

mod ampl;
mod cage_lines;
mod constraint_string;
mod foreign_link;
mod hodoku;
mod inner_bars;
mod label_map;
mod latin;
mod layout;
mod markdown;
mod matlab;
mod matrix;
mod pzprv3;
mod r;
mod refusal;
mod sadman;
mod space_line;
mod space_rows;
mod tatham;
mod triples;
mod walls;

pub(super) use foreign_link::unfollowed_link;
pub(super) use layout::{Claim, Extent, Layout};

/// In the order in which they are asked.
pub(super) const ALL: &[Layout] = &[
    tatham::SAVE,
    tatham::GAME_ID,
    constraint_string::LAYOUT,
    foreign_link::LAYOUT,
    hodoku::LAYOUT,
    sadman::LAYOUT,
    pzprv3::LAYOUT,
    ampl::LAYOUT,
    r::LAYOUT,
    matlab::LAYOUT,
    latin::LAYOUT,
    walls::LAYOUT,
    triples::LAYOUT,
    cage_lines::CAGE,
    cage_lines::SUMS,
    label_map::LAYOUT,
    space_line::LAYOUT,
    space_rows::LAYOUT,
    inner_bars::LAYOUT,
    markdown::LAYOUT,
];
