//! The game IDs of Simon Tatham's Unequal, a futoshiki, and Keen, a KenKen, alone or in a link.

use super::layout::{Extent, Layout};
use crate::format::editor::{OPERATOR_LETTERS, SMALLER_NEIGHBOURS, WALL_SYMBOLS, keen_edges};
use crate::format::read::item::Item;
use crate::format::read::latin_square::{Parts, SIZES, areas, board, cells};
use crate::format::read::options::Options;
use crate::format::text::Text;
use crate::puzzle::{CageLabel, Operator};

pub(super) const LAYOUT: Layout = Layout {
    formats: &["line", "futoshiki", "kenken"],
    takes: |_, line| Extent::one_line_if(is_game_id(line)),
    read: |piece, context| Some(vec![read_game_id(piece, piece.as_str(), context.options)?]),
};

/// The letters that follow the size: a difficulty after `d`, Keen's `m`, and `a` for Adjacent.
const FLAG_LETTERS: &str = "admtekxrnhu";

#[derive(Clone, Copy)]
enum Game {
    Unequal,
    Keen,
}

pub(crate) fn is_game_id(line: &str) -> bool {
    id_in(line).is_some()
}

/// `line` is a slice of `text`.
pub(crate) fn read_game_id(text: &Text, line: &str, options: &Options) -> Option<Item> {
    let (game, size, flags, description) = id_in(line)?;
    let (parts, kind) = match game {
        Game::Unequal if flags.starts_with('a') => {
            let message = "this is a game ID of Simon Tatham's Adjacent, which is no futoshiki and is not read";
            return Some(Item::Whole(Err(text.place_of(line).error(message))));
        }
        Game::Unequal => (
            unequal(size, description),
            "futoshiki of Simon Tatham's Unequal",
        ),
        Game::Keen => (keen(size, description), "KenKen of Simon Tatham's Keen"),
    };
    let parts = parts.ok_or_else(|| format!("the game ID does not describe {size}x{size} cells"));
    Some(Parts::item(parts, kind, text.place_of(line), options))
}

/// The game, the size, the flags and the description.
fn id_in(line: &str) -> Option<(Game, usize, &str, &str)> {
    memchr::memchr(b':', line.as_bytes())?;
    let line = line.trim();
    let (page, id) = line.split_once(".html#").unwrap_or(("", line));
    let (parameters, description) = id.split_once(':')?;
    let (size, flags) = split_number(parameters);
    let size = size
        .map(|size| size as usize)
        .filter(|size| SIZES.contains(size))?;
    let (walls, clues) = description.split_once(',')?;
    let game = if clues.starts_with(|c| OPERATOR_LETTERS.contains(c)) && !clues.contains(',') {
        Some(Game::Keen).filter(|_| walls.starts_with(|c| WALL_SYMBOLS.contains(c)))?
    } else {
        // A numbered line of cells with commas between them has no such letter.
        Some(Game::Unequal)
            .filter(|_| description.contains(['U', 'R', 'D', 'L']) || !page.is_empty())?
    };
    let is_id = flags.chars().all(|c| FLAG_LETTERS.contains(c))
        && description
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b",_".contains(&byte))
        && (page.is_empty()
            || !page.contains(' ') && (page.ends_with("unequal") || page.ends_with("keen")));
    is_id.then_some((game, size, flags, description))
}

/// The number at the start, if there is one, and the rest.
fn split_number(text: &str) -> (Option<u64>, &str) {
    let (figures, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (figures.parse().ok(), rest)
}

fn unequal(size: usize, description: &str) -> Option<Parts> {
    let board = board(size).ok()?;
    let mut parts = Parts {
        size,
        ..Parts::default()
    };
    for field in description.split_terminator(',') {
        let rest = field.trim_start_matches(|c: char| c.is_ascii_lowercase());
        for skip in field[..field.len() - rest.len()].bytes() {
            parts
                .givens
                .extend(std::iter::repeat_n(0, usize::from(skip - b'a') + 1));
        }
        let cell = cells(size).nth(parts.givens.len())?;
        let (digit, letters) = split_number(rest);
        parts.givens.push(digit?.try_into().ok()?);
        for (letter, step) in SMALLER_NEIGHBOURS {
            if letters.contains(letter) {
                parts.signs.push([board.step_from(cell, step)?, cell]);
            }
        }
        letters.chars().all(|c| "URDL".contains(c)).then_some(())?;
    }
    (parts.givens.len() == size * size).then_some(parts)
}

fn keen(size: usize, description: &str) -> Option<Parts> {
    let (mut walls, mut clues) = description.split_once(',')?;
    let mut edges = keen_edges(size).into_iter();
    let (mut open, mut is_closed) = (Vec::new(), false);
    while let Some((symbol, rest)) = walls.split_at_checked(1) {
        let (times, rest) = split_number(rest);
        for _ in 0..times.unwrap_or(1) {
            for _ in 0..WALL_SYMBOLS.find(symbol).filter(|_| !is_closed)? {
                open.push(edges.next()?);
            }
            // One wall more than there are edges closes the list.
            is_closed = edges.next().is_none();
        }
        walls = rest;
    }
    let mut parts = Parts {
        size,
        ..Parts::default()
    };
    for cells in areas(size, open) {
        let (letter, rest) = clues.split_at_checked(1)?;
        let (target, rest) = split_number(rest);
        let operator = Operator::ALL[OPERATOR_LETTERS.find(letter)?];
        parts
            .cages
            .push((CageLabel(target?, Some(operator)), cells));
        clues = rest;
    }
    (is_closed && clues.is_empty()).then_some(parts)
}
