//! The game IDs and saved games of Solo, in Simon Tatham's Portable Puzzle Collection. They are
//! refused by name, since an ID would otherwise pass for a title and its puzzle would vanish.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use super::refusal::{is_aside, refuse};
use crate::format::read::assemble::Assembler;
use crate::format::read::square::side_of;
use crate::format::text::Text;

pub(super) const GAME_ID: Layout = Layout {
    name: "game ID",
    takes: |_, line| Extent::one_line_if(find_id(line).is_some()),
    read: read_id,
};

pub(super) const SAVE: Layout = Layout {
    name: "saved game",
    takes: takes_save,
    read: read_save,
};

const ADVICE: &str =
    "use Copy in Solo to get the grid as text, and add a killer's cages or a jigsaw's regions";
/// Each line of a saved game starts with a key that is padded to this width.
const KEY_WIDTH: usize = 8;
/// What follows `3x3:` or `3x3#` is a label or a number if it is shorter than this.
const SHORTEST_DESCRIPTION: usize = 7;
/// Of the flags after the size: killer, jigsaw, diagonals, symmetry and difficulty.
const FLAG_LETTERS: &str = "xjkrmadtbieu";

fn read_id(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    match find_id(piece.as_str()) {
        Some(id) if !is_aside(piece, id, assembler) => {
            let message =
                format!("this is a game ID of Simon Tatham's Solo, which is not read; {ADVICE}");
            refuse(piece, id, &message, assembler)
        }
        _ => Claim::Declined,
    }
}

/// The word that is an ID, or a link to one.
fn find_id(line: &str) -> Option<&str> {
    memchr::memchr2(b':', b'#', line.as_bytes())?;
    line.split([' ', '\t', '"', '\'']).find(|word| {
        let id = word.split_once("solo.html#").map_or(*word, |(_, id)| id);
        is_id(id)
    })
}

fn is_id(word: &str) -> bool {
    let Some((parameters, description)) = word.split_once([':', '#']) else {
        return false;
    };
    let are_parameters = parameters.starts_with(|c: char| c.is_ascii_digit())
        && parameters.contains(['x', 'j'])
        && parameters
            .chars()
            .all(|c| c.is_ascii_digit() || FLAG_LETTERS.contains(c));
    if !are_parameters || description.len() < SHORTEST_DESCRIPTION {
        return false;
    }
    let is_seed = word[parameters.len()..].starts_with('#');
    if is_seed {
        return description.bytes().all(|byte| byte.is_ascii_digit());
    }
    // A letter stands for a run of blanks. Cells that are written one by one use 0, x or a dot.
    let has_runs = description.contains(|c: char| c.is_ascii_lowercase() && c != 'x');
    let is_one_by_one = side_of(description.len()).is_some()
        && (description.starts_with('0') || description.contains("00"));
    has_runs
        && !is_one_by_one
        && description
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b','))
}

fn takes_save(piece: Option<&Text>, line: &str) -> Extent {
    let is_taken = match piece {
        None => line.starts_with("SAVEFILE:"),
        Some(_) => line.split_once(':').is_some_and(|(key, _)| {
            key.len() == KEY_WIDTH
                && key != "SAVEFILE"
                && key
                    .bytes()
                    .all(|byte| byte.is_ascii_uppercase() || byte == b' ')
        }),
    };
    Extent::goes_on_if(is_taken)
}

fn read_save(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let message =
        format!("this is a saved game of Simon Tatham's puzzles, which is not read; {ADVICE}");
    refuse(piece, piece.as_str(), &message, assembler)
}
