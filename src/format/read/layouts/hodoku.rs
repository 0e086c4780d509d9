//! HoDoKu's library lines, `:0000:x:cells:deleted candidates:...`, and its plain lines of cells.
//! In both, `+5` is a digit that the player has placed, which counts as a given until the
//! player's attempt is taken.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::error::Result;
use crate::format::Entry;
use crate::format::entry::Saved;
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, characters};
use crate::format::read::plain::beside_puzzle;
use crate::format::read::thresholds::{CLASSIC_CELLS, FEWEST_CELLS};
use crate::format::text::Text;
use crate::puzzle::{Attempt, Cell, Grid, Puzzle, Shape};

pub(super) const LAYOUT: Layout = Layout {
    formats: &["hodoku"],
    takes,
    read,
};

fn takes(_: Option<&Text>, line: &str) -> Extent {
    Extent::one_line_if(library_fields(line).is_some() || word_with_placed_digits(line).is_some())
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let line = piece.as_str();
    if let Some((cells, deleted)) = library_fields(line) {
        let shape = context.options.shape.unwrap_or(Shape::CLASSIC);
        let item = Item::Givens(library_entry(piece, cells, deleted, shape));
        return Some(vec![with_attempt(item, cells)]);
    }
    let word = word_with_placed_digits(line)?;
    let mut cells: Vec<_> = characters(word).collect();
    cells.retain(|&cell| cell != "+");
    let row = Row::of_characters(piece, word, &cells);
    let mut items = vec![with_attempt(grid::line(&row, context.options), word)];
    items.extend(beside_puzzle(piece, line, row.width()));
    Some(items)
}

/// The placed digits and the deleted candidates are the player's. A line with no `+` does not tell
/// the player's digits from the givens, so all of it stays the puzzle.
fn with_attempt(mut item: Item, cells: &str) -> Item {
    let (Item::Givens(Ok(entry)), true) = (&mut item, cells.contains('+')) else {
        return item;
    };
    let mut attempt = Attempt::from_cells_of(entry.puzzle());
    let words = cells.split_inclusive(|character| character != '+');
    let board = entry.puzzle().board();
    let mut givens = board
        .cells()
        .zip(words)
        .filter(|(_, word)| !word.starts_with('+'));
    let outcome = givens.try_for_each(|(cell, _)| attempt.set_digit(cell, 0));
    drop(givens);
    entry.save(outcome.map_or_else(Saved::Damaged, |()| Saved::AmongClues(attempt)));
    item
}

/// The cells and the deleted candidates. Later fields hold the step that a technique should find.
fn library_fields(line: &str) -> Option<(&str, &str)> {
    let (first, rest) = line.trim().split_once(':')?;
    if !first.is_empty() {
        // A line may have these two fields alone. One number after plain cells is rather a count.
        let is_cells = first.len() >= CLASSIC_CELLS
            && first
                .chars()
                .all(|c| c.is_ascii_digit() || ".+".contains(c));
        let is_candidate =
            |word: &str| word.len() == 3 && word.bytes().all(|byte| matches!(byte, b'1'..=b'9'));
        let is_list =
            rest.split(' ').all(is_candidate) && (rest.contains(' ') || first.contains('+'));
        return (is_cells && is_list).then_some((first, rest));
    }
    let mut fields = rest.split(':');
    let technique = fields.next()?;
    if !technique
        .get(..4)?
        .bytes()
        .all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let cells = fields.nth(1)?;
    Some((cells, fields.next().unwrap_or_default()))
}

/// The only long word of a line, if it is cells of which some have a `+`.
fn word_with_placed_digits(line: &str) -> Option<&str> {
    if !line.contains('+') || line.trim_start().starts_with(['#', '%', '/', '[', '{']) {
        return None;
    }
    let mut words = line
        .split([' ', '\t', ',', ';', '"'])
        .filter(|word| word.len() > FEWEST_CELLS);
    let word = words.next()?;
    let is_cells = word.chars().all(|c| c.is_ascii_digit() || ".+".contains(c));
    let marks_digits = word
        .split('+')
        .skip(1)
        .all(|rest| matches!(rest.bytes().next(), Some(b'1'..=b'9')));
    let has_rival = words.any(|other| other.contains(['.', '0', '+']));
    (is_cells && word.contains('+') && marks_digits && !has_rival).then_some(word)
}

fn library_entry(text: &Text, cells: &str, deleted: &str, shape: Shape) -> Result<Entry> {
    let start = text.span_of(cells).start;
    let mut digits = Vec::new();
    for (offset, byte) in cells.bytes().enumerate() {
        match byte {
            b'+' => {}
            b'.' => digits.push(0),
            b'0'..=b'9' => digits.push(u16::from(byte - b'0')),
            _ => return Err(text.error_at(start + offset, "this is not a digit or a blank")),
        }
    }
    if digits.len() != CLASSIC_CELLS {
        let message = format!(
            "this HoDoKu line has {} cells, but a 9x9 grid has 81",
            digits.len()
        );
        return Err(text.error_at(start, message));
    }
    let givens = Grid::from_digits(shape, digits)
        .map_err(|error| text.error_at(start, error.to_string()))?;
    let mut puzzle = Puzzle::from(givens);
    for word in deleted.split_whitespace() {
        let refuse = |message: String| text.error_on(word, message);
        let &[digit @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = word.as_bytes()
        else {
            return Err(refuse(
                "a deleted candidate is a digit, a row and a column, as in 413".into(),
            ));
        };
        let cell = Cell::new(usize::from(row - b'1'), usize::from(column - b'1'));
        let mut kept = puzzle
            .pencil_marks(cell)
            .unwrap_or_else(|| (1..=9).collect());
        kept.retain(|&other| other != u16::from(digit - b'0'));
        puzzle
            .restrict(cell, kept)
            .map_err(|error| refuse(error.to_string()))?;
    }
    Ok(Entry::new(puzzle, text.line_at(0)))
}
