//! A board with walls drawn around irregular regions. One whose walls are ordinary boxes is
//! declined, and read as plain rows.

use std::collections::HashSet;
use std::sync::Arc;

use super::layout::{Context, Extent, Layout, Reading};
use crate::format::read::grid;
use crate::format::read::item::{Extra, Item};
use crate::format::read::map::Map;
use crate::format::text::Text;
use crate::puzzle::Shape;

pub(super) const LAYOUT: Layout = Layout {
    formats: &["grid"],
    takes,
    read,
};

/// The lines so far are looked at again for each one that may be the last, so both are limited.
const MOST_LINES: usize = 130;
const LONGEST_LINE: usize = 2048;
/// Four cells of one character, with no corners.
const SHORTEST_EDGE: usize = 7;
/// An ordinary board may have lost a bar. With this many kinds of row, the walls are meant.
const ROW_KINDS_OF_A_JIGSAW: usize = 3;

#[derive(Default)]
struct Drawing<'a> {
    cells: Vec<&'a str>,
    has_wall_left: Vec<bool>,
    has_wall_above: Vec<bool>,
}

/// A line of cells, and the line of walls above it, if it has one.
struct Rank<'a> {
    line: &'a str,
    above: &'a str,
}

/// A cell's text, and the offset in its line at which a wall above it would show.
type Slot<'a> = (&'a str, usize);

fn takes(piece: Option<&Text>, line: &str) -> Extent {
    let Some(piece) = piece else {
        return Extent::goes_on_if(is_edge(line));
    };
    let text = piece.as_str();
    // A line with no walls is empty, if the drawing has no corners.
    let is_gap = line.trim().is_empty() && text.ends_with('|');
    let is_drawn = line.trim_start().starts_with('|') || is_wall_line(line) || is_gap;
    let height = piece.line_count() - 1;
    if !is_drawn || height > MOST_LINES || line.len() > LONGEST_LINE || height == 0 && is_edge(line)
    {
        return Extent::Before;
    }
    Extent::ends_if(is_edge(line) && Drawing::of(text.lines().chain([line])).is_some())
}

fn read(piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let board = Drawing::of(piece.as_str().lines())?;
    let regions = board.regions();
    if !board.is_irregular(&regions) {
        return None;
    }
    let labels: Vec<_> = regions.iter().map(usize::to_string).collect();
    let map = Map::new(&labels.iter().map(String::as_str).collect::<Vec<_>>())?;
    let regions = Item::Extra(piece.place_of(piece.as_str()), Extra::Regions(map));
    Some(vec![
        grid::square(piece, &board.cells, context.options),
        regions,
    ])
}

impl<'a> Drawing<'a> {
    fn of(lines: impl Iterator<Item = &'a str>) -> Option<Self> {
        let ranks = ranks_of(&lines.collect::<Vec<_>>());
        let size = ranks.len();
        if size < Shape::MIN_SIZE {
            return None;
        }
        let writes_blanks = ranks.iter().all(|rank| word_slots(rank.line).len() == size);
        let mut board = Self::default();
        for Rank { line, above } in ranks {
            let slots = if writes_blanks {
                word_slots(line)
            } else {
                even_slots(line, size)?
            };
            let mut previous = 0;
            for (cell, offset) in slots {
                board.cells.push(cell);
                board
                    .has_wall_left
                    .push(line.as_bytes()[previous..offset].contains(&b'|'));
                board.has_wall_above.push(matches!(
                    above.as_bytes().get(offset),
                    Some(b'-' | b'+' | b'=')
                ));
                previous = offset;
            }
        }
        Some(board)
    }

    fn size(&self) -> usize {
        self.cells.len().isqrt()
    }

    /// The region of each cell, numbered in the order of their first cells.
    fn regions(&self) -> Vec<usize> {
        let size = self.size();
        let count = self.cells.len();
        let mut regions = vec![None; count];
        let mut next = 0;
        for start in 0..count {
            if regions[start].is_some() {
                continue;
            }
            let mut reached = vec![start];
            while let Some(at) = reached.pop() {
                if regions[at].replace(next).is_some() {
                    continue;
                }
                if at % size > 0 && !self.has_wall_left[at] {
                    reached.push(at - 1);
                }
                if (at + 1) % size > 0 && !self.has_wall_left[at + 1] {
                    reached.push(at + 1);
                }
                if at >= size && !self.has_wall_above[at] {
                    reached.push(at - size);
                }
                if at + size < count && !self.has_wall_above[at + size] {
                    reached.push(at + size);
                }
            }
            next += 1;
        }
        regions.into_iter().flatten().collect()
    }

    /// Also true of a damaged jigsaw, which must be refused rather than read with boxes.
    fn is_irregular(&self, regions: &[usize]) -> bool {
        let size = self.size();
        let is_full = |region| regions.iter().filter(|&&other| other == region).count() == size;
        if !(0..size).all(is_full) {
            let kinds: HashSet<_> = self.has_wall_left.chunks(size).collect();
            return kinds.len() >= ROW_KINDS_OF_A_JIGSAW;
        }
        let width = regions[..size]
            .iter()
            .filter(|&&region| region == 0)
            .count();
        match Shape::new(size / width, width) {
            Ok(shape) => !shape
                .cells()
                .map(|cell| shape.box_of(cell))
                .eq(regions.iter().copied()),
            Err(_) => true,
        }
    }
}

fn ranks_of<'a>(lines: &[&'a str]) -> Vec<Rank<'a>> {
    // Where every other line is for walls, one without any looks like a row of blanks.
    let is_bare = |line: &&str| line.chars().all(|c| " |".contains(c));
    let alternates = lines
        .iter()
        .step_by(2)
        .all(|line| is_wall_line(line) || is_bare(line))
        && !lines
            .iter()
            .skip(1)
            .step_by(2)
            .any(|line| is_wall_line(line));
    let mut ranks = Vec::new();
    let mut above = "";
    for (index, &line) in lines.iter().enumerate() {
        if is_wall_line(line) || line.trim().is_empty() || alternates && index % 2 == 0 {
            above = line;
        } else {
            ranks.push(Rank {
                line,
                above: std::mem::take(&mut above),
            });
        }
    }
    ranks
}

/// Brackets mark a cell, as in a board that shows a clash.
fn word_slots(line: &str) -> Vec<Slot<'_>> {
    let mut slots = Vec::new();
    let mut offset = 0;
    let mut extra_bytes = 0;
    for word in line.split([' ', '|', '[', ']']) {
        if !word.is_empty() {
            slots.push((word, offset - extra_bytes));
        }
        offset += word.len() + 1;
        extra_bytes += word.len() - word.chars().count();
    }
    slots
}

/// Where blanks are spaces, the cells share the width between the outer walls equally.
fn even_slots(line: &str, size: usize) -> Option<Vec<Slot<'_>>> {
    let left = line.find('|')?;
    let width = line.rfind('|')? - left;
    let pitch = width / size;
    if pitch < 2 || width % size != 0 || !line.is_ascii() {
        return None;
    }
    let mut slots = Vec::new();
    for wall in (left..left + width).step_by(pitch) {
        let cell = line[wall + 1..wall + pitch].trim();
        if cell.contains([' ', '|']) || !line[wall..].starts_with([' ', '|']) {
            return None;
        }
        slots.push((cell, wall + pitch / 2));
    }
    Some(slots)
}

fn is_wall_line(line: &str) -> bool {
    line.chars().all(|c| "-+=| .'*,:".contains(c))
        && (line.contains(['+', '='])
            || line.contains("--")
            || line.contains('-') && !line.contains('|'))
}

/// Whether the line can be the top or the bottom of a board.
fn is_edge(line: &str) -> bool {
    let drawn = line.trim();
    drawn.len() >= SHORTEST_EDGE
        && line.len() <= LONGEST_LINE
        && is_wall_line(drawn)
        && !drawn.contains("  ")
}
