//! The constraint strings of the Interactive Sudoku Solver, such as `.Cage~8~R1C1~R1C2.~R3C3_5`,
//! on one line or on many. They are refused by name.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use super::refusal::refuse;
use crate::format::read::assemble::Assembler;
use crate::format::text::Text;

pub(super) const LAYOUT: Layout = Layout {
    name: "constraint string",
    takes,
    read,
};

fn takes(_: Option<&Text>, line: &str) -> Extent {
    match line.trim_start().as_bytes() {
        [b'.', b'~', b'R' | b'r', ..] | [b'.', b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..] => {
            Extent::Beyond
        }
        [b'.', b'X' | b'V', b'~', ..] | [b'.', b'X', b'S', b'u', b'm', ..] => Extent::Beyond,
        _ => Extent::Before,
    }
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    if !piece.as_str().contains('~') {
        return Claim::Declined;
    }
    let message = "this is a constraint string of the Interactive Sudoku Solver (ISS), which is \
                   not read; give the puzzle as an f-puzzles link or as f-puzzles JSON instead";
    refuse(piece, piece.as_str().trim_start(), message, assembler)
}
