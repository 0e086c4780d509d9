//! The sections of a SadMan file other than `[Puzzle]`. They hold a player's progress, the solution
//! or remarks, and their grids must not be taken for puzzles.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::entry::Saved;
use crate::format::read::item::Item;
use crate::format::read::names::is_in;
use crate::format::read::thresholds::CLASSIC_CELLS;
use crate::format::text::Text;
use crate::puzzle::{Grid, Shape};

pub(super) const LAYOUT: Layout = Layout {
    formats: &["grid"],
    takes,
    read,
};

const PUZZLE: &str = "puzzle";
const STATE: &str = "state";
const SKIPPED: &str = "state solution pencilmarks candidates properties colours colors cellcolours \
    pencilmarkcolours history moves undo time notes";

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    match (section_name(line), piece) {
        (Some(name), _) if is_in(&name, SKIPPED) => Extent::Beyond,
        (Some(name), Some(_)) if name == PUZZLE => Extent::With,
        (None, Some(piece)) if continues_section(piece, line.trim()) => Extent::Beyond,
        _ => Extent::Before,
    }
}

/// A whole grid ends its section. A list goes on until an empty line or a line of another kind.
fn continues_section(piece: &Text, line: &str) -> bool {
    let rows = Shape::CLASSIC.size();
    let latest = piece.as_str().rsplit('\n').take(2 * rows);
    let body: Vec<_> = latest
        .take_while(|line| section_name(line).is_none())
        .collect();
    let filled = body.iter().filter(|line| !line.trim().is_empty()).count();
    if line.is_empty() || filled == 0 {
        return true;
    }
    let is_puzzle = line.len() >= CLASSIC_CELLS && !line.contains([',', '=', ' ']);
    let is_whole = filled >= rows
        || body
            .iter()
            .any(|row| row.len() == filled || row.len() >= CLASSIC_CELLS);
    let follows_gap = body[0].trim().is_empty();
    let is_like_first = body
        .last()
        .is_some_and(|first| first.contains(',') && line.contains(','));
    let is_setting = line.contains('=') && body[0].contains('=');
    !is_puzzle && (!is_whole || !follows_gap && (is_like_first || is_setting) && filled != rows)
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let last = piece.as_str().lines().next_back().and_then(section_name);
    // With no puzzle before or after it, the section is all that the user gave.
    (context.follows_puzzle || last.as_deref() == Some(PUZZLE))
        .then(|| Vec::from_iter(saved_state(piece).map(Item::Saved)))
}

/// The grid of the givens and the player's digits, if the piece has that section.
fn saved_state(piece: &Text) -> Option<Saved> {
    let mut lines = piece.as_str().lines();
    let title = lines.find(|line| section_name(line).as_deref() == Some(STATE))?;
    let rows = lines.take_while(|line| section_name(line).is_none());
    let mut digits = Vec::new();
    for character in rows.flat_map(str::chars) {
        digits.extend(character.to_digit(10).map(|digit| digit as u16));
        digits.extend((character == '.').then_some(0));
    }
    Some(match Grid::from_digits(Shape::CLASSIC, digits) {
        Ok(grid) => Saved::Apart(grid.into()),
        Err(error) => Saved::Damaged(piece.place_of(title).error(error)),
    })
}

fn section_name(line: &str) -> Option<String> {
    let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
    let is_name = name.chars().all(|c| c.is_ascii_alphabetic() || c == ' ');
    is_name.then(|| name.replace(' ', "").to_ascii_lowercase())
}
