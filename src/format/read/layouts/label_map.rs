//! A map of regions or cages: a square of labels, alone or beside the givens, or on one line.
//!
//! A row of a sudoku never has one digit twice in succession, and the first row of a map nearly
//! always has, so ordinary grids do not come here.

use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::item::Item;
use crate::format::read::lexer::{characters, is_blank, split_words};
use crate::format::read::map::Map;
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["grid", "line"],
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

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let rows: Vec<_> = piece.as_str().lines().map(labels_in).collect();
    let is_square = rows.len() == 1 || rows.len() == rows[0].len();
    let place = piece.place_of(piece.as_str());
    if let Some(map) = Map::recognise(&rows.concat()).filter(|_| is_square) {
        return Some(vec![Item::of_map(place, map)]);
    }
    let (map, givens) = side_by_side(&rows)?;
    Some(vec![
        grid::square(piece, &givens.concat(), context.options),
        Item::of_map(place, map),
    ])
}

/// The map in one half of the rows, and the other half.
fn side_by_side<'a>(rows: &'a [Vec<&'a str>]) -> Option<(Map, Vec<&'a [&'a str]>)> {
    let size = rows.len();
    if rows[0].len() != 2 * size {
        return None;
    }
    let (left, right): (Vec<_>, Vec<_>) = rows.iter().map(|row| row.split_at(size)).unzip();
    // Half of a block of marks between cells can look like uneven regions.
    let recognise = |half: &[&[&str]]| {
        Map::recognise(&half.concat()).filter(|map| !map.has_regions() || map.is_even())
    };
    match recognise(&right) {
        Some(map) => Some((map, left)),
        None => Some((recognise(&left)?, right)),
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
