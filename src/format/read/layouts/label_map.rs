//! A map of regions or cages: a square of labels, alone or beside the givens, or on one line.
//!
//! A row of a sudoku never has one digit twice in succession, and the first row of a map nearly
//! always has, so ordinary grids do not come here.

use std::sync::Arc;

use super::layout::{Claim, Extent, Layout};
use crate::format::read::assemble::Assembler;
use crate::format::read::extras::{Map, Place};
use crate::format::read::row::{Row, is_blank};
use crate::format::read::slices::{characters, split_words};
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    name: "map",
    takes,
    read,
};

/// No label is longer, so longer words hold a label in each character.
const LONGEST_LABEL: usize = 3;
/// Nobody draws the regions of a larger grid.
const LARGEST_MAP: usize = 36;

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    if line.len() > LARGEST_MAP * LARGEST_MAP {
        return Extent::Before;
    }
    let labels = labels_in(line);
    let Some(piece) = piece else {
        let has_run = labels
            .windows(2)
            .any(|pair| pair[0] == pair[1] && !is_blank(pair[0]));
        return match labels.len() {
            width if !has_run || width < Shape::MIN_SIZE => Extent::Before,
            _ if Map::recognise(&labels).is_some() => Extent::With,
            width if width <= 2 * LARGEST_MAP => Extent::Beyond,
            _ => Extent::Before,
        };
    };
    let first_line = piece.as_str().lines().next().unwrap_or_default();
    let width = labels_in(first_line).len();
    let height = piece.line_count() + 1;
    if labels.len() != width {
        return Extent::Before;
    }
    let is_whole = height == width || 2 * height == width && is_pair(piece, line);
    Extent::ends_if(is_whole)
}

fn is_pair(piece: &Text, last_line: &str) -> bool {
    let rows: Vec<_> = piece
        .as_str()
        .lines()
        .chain([last_line])
        .map(labels_in)
        .collect();
    side_by_side(&rows).is_some()
}

fn read(piece: &Arc<Text>, assembler: &mut Assembler) -> Claim {
    let rows: Vec<_> = piece.as_str().lines().map(labels_in).collect();
    let is_square = rows.len() == 1 || rows.len() == rows[0].len();
    let (map, givens) = match Map::recognise(&rows.concat()) {
        Some(map) if is_square => (map, None),
        _ => match side_by_side(&rows) {
            Some((map, givens)) => (map, Some(givens)),
            None => return Claim::Declined,
        },
    };
    assembler.end_block();
    if let Some(givens) = givens {
        // Rows that span only their own cells show no bars of the other half.
        let row = |cells: &&[&str]| Row::of_words(piece, cells[0], cells);
        let givens: Vec<_> = givens.iter().map(row).collect();
        assembler.interpreter.read_block(&givens, None);
    }
    assembler.attach(Place::of(piece, piece.as_str()), map.into());
    Claim::Read
}

/// The map in one half of the rows, and the other half.
fn side_by_side<'a>(rows: &'a [Vec<&'a str>]) -> Option<(Map, Vec<&'a [&'a str]>)> {
    let size = rows.len();
    if rows[0].len() != 2 * size {
        return None;
    }
    let (left, right): (Vec<_>, Vec<_>) = rows.iter().map(|row| row.split_at(size)).unzip();
    match Map::recognise(&right.concat()) {
        Some(map) => Some((map, left)),
        None => Some((Map::recognise(&left.concat())?, right)),
    }
}

/// The cells of a line: its words, or its characters if it has no more than two words of them.
fn labels_in(line: &str) -> Vec<&str> {
    let words: Vec<_> = split_words(line, [' ', '\t', ',', ';', '|']).collect();
    let is_label_character = |c: char| c.is_ascii_alphanumeric() || ".-_*".contains(c);
    if !words
        .iter()
        .all(|word| word.chars().all(is_label_character))
    {
        return Vec::new();
    }
    if words.len() >= Shape::MIN_SIZE && words.iter().all(|word| word.len() <= LONGEST_LABEL) {
        return words;
    }
    words.iter().flat_map(|word| characters(word)).collect()
}
