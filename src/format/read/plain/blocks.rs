//! Cuts a group of rows into grids. The group may also hold headings, drawn rules and labels, or be
//! a list of small puzzles, and only the rows taken together show which.

use std::collections::{BTreeMap, HashSet};

use super::leftovers;
use crate::error::Advice;
use crate::format::read::grid::{self, could_be_whole, count_up, declared_shape, overlap};
use crate::format::read::item::Item;
use crate::format::read::lexer::{Row, Spacing, is_blank};
use crate::format::read::options::Options;
use crate::format::read::thresholds::{CELLS_LOST_OR_GAINED, FEWEST_CELLS};
use crate::puzzle::Shape;

/// Rows vote on the width. One of real cells outvotes many that may be drawn rules or headings.
const REAL_ROW_VOTES: usize = 1000;
/// How many rows are searched for the way the grid writes blanks, so that long blocks stay cheap.
const ROWS_COMPARED: usize = 16;
/// A stray row of this width may be what is left of a 9x9, so it is reported.
const CLASSIC_WIDTH: usize = 9;
/// A row by itself that is this wide is a 4x4 on one line, perhaps a damaged one.
const SHORTEST_LONE_PUZZLE: usize = FEWEST_CELLS - CELLS_LOST_OR_GAINED;

pub(super) fn read(mut rows: Vec<Row>, options: &Options) -> Vec<Item> {
    drop_drawn_rules(&mut rows);
    if let Some(message) = leftovers::seeming(&rows) {
        return vec![Item::fault(rows[0].error(message))];
    }
    restore_empty_edges(&mut rows);
    let signs = leftovers::take_listed_signs(&mut rows);
    let mut items = take_overlapping(&mut rows, options);
    items.extend(read_squares(rows, options));
    items.extend(signs);
    items
}

/// A CSV row that spells its blanks may still leave one empty at its edge. Only the other rows show
/// that this is a cell, and no stray separator.
fn restore_empty_edges(rows: &mut [Row]) {
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    if width < Shape::MIN_SIZE || rows.len() % width != 0 {
        return;
    }
    for row in rows.iter_mut().filter(|row| row.width() < width) {
        let fields = Vec::from_iter(row.as_str().split([',', ';', '\t']).map(str::trim));
        if fields.len() == width
            && fields.iter().filter(|field| !field.is_empty()).count() == row.width()
        {
            *row = Row::of_words(&row.text, row.as_str(), &fields);
        }
    }
}

/// Reads the boards of overlapping grids with which the rows begin, each under its headings.
fn take_overlapping(rows: &mut Vec<Row>, options: &Options) -> Vec<Item> {
    let narrowest = overlap::narrowest(options);
    let mut items = Vec::new();
    let mut rest = &rows[..];
    loop {
        let (headings, below) = rest.split_at(
            rest.iter()
                .take_while(|row| row.width() < narrowest)
                .count(),
        );
        let Some((item, height)) = overlap::block(below, options) else {
            break;
        };
        items.extend(read_squares(headings.to_vec(), options));
        items.push(item);
        rest = &below[height..];
    }
    rows.drain(..rows.len() - rest.len());
    items
}

fn read_squares(mut rows: Vec<Row>, options: &Options) -> Vec<Item> {
    drop_separators(&mut rows);
    if rows.is_empty() {
        return Vec::new();
    }
    if is_list(&rows, options) {
        return read_list(&rows, options);
    }
    if let Some(aligned) = with_spaces_as_blanks(&rows) {
        rows = aligned;
    }
    drop_labels(&mut rows);

    let width = usual_width(&rows);
    if width < Shape::MIN_SIZE {
        return leftovers::short_rows(&rows);
    }
    let mut items = Vec::new();
    let mut rest = rows.as_slice();
    while !rest.is_empty() {
        let mut start = 0;
        while start < rest.len() && starts_with_heading(&rest[start..], width) {
            start += 1;
        }
        let mut end = start + width;
        while end < rest.len() && !starts_with_heading(&rest[end..], width) {
            end += width;
        }
        let end = end.min(rest.len());
        let headings = &rest[..start];
        if headings.len() < rows.len() {
            // They may be puzzles of another size.
            items.extend(read(headings.to_vec(), options));
        }
        let shape = declared_shape(headings, width);
        items.extend(read_run(&rest[start..end], width, shape, options));
        rest = &rest[end..];
    }
    items
}

/// Whether the first row stands above a grid of this width, rather than being a damaged row of it.
fn starts_with_heading(rows: &[Row], width: usize) -> bool {
    if rows[0].fits(width) {
        return false;
    }
    if rows[0].width().abs_diff(width) > CELLS_LOST_OR_GAINED {
        return true;
    }
    let precedes_grid = rows
        .get(1..=width)
        .is_some_and(|grid| grid.iter().all(|row| row.fits(width)));
    precedes_grid && rows.len() % width != 0
}

/// The width that most cells' rows have.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
    for row in rows {
        let weight = if row.filler().is_some() || row.width() < Shape::MIN_SIZE {
            1
        } else {
            REAL_ROW_VOTES + row.width()
        };
        *votes.entry(row.width()).or_default() += weight;
    }
    let width = votes
        .into_iter()
        .max_by_key(|&(_, votes)| votes)
        .map_or(0, |(width, _)| width);
    // Separators at the end of every row make the rows look wider than the grid.
    let filled = rows.iter().map(Row::filled_width).max().unwrap_or(0);
    let count = rows.iter().filter(|row| row.filler().is_none()).count();
    if count % width.max(1) == 0 || rows.len() == width {
        return width;
    }
    for trimmed in [count, rows.len(), filled] {
        let is_possible = (filled.max(Shape::MIN_SIZE)..width).contains(&trimmed);
        if is_possible && (count % trimmed == 0 || rows.len() % trimmed == 0) {
            return trimmed;
        }
    }
    width
}

/// A row of dashes, stars or the like is a drawn rule, unless the grid writes its blanks that way.
pub(super) fn is_drawn_rule(row: &Row, rows: &[Row]) -> bool {
    let Some(filler) = row.filler() else {
        return false;
    };
    let mut nearby = rows
        .iter()
        .take(2 * Shape::MAX_SIZE)
        .filter(|other| other.filler().is_none())
        .take(ROWS_COMPARED)
        .peekable();
    if nearby.peek().is_none() {
        return rows.len() != row.width();
    }
    !nearby.any(|other| match row.width() {
        0 => other.bars().next().is_some() && !other.words().any(is_blank),
        width => other.width() == width && other.words().any(|word| word == filler),
    })
}

fn drop_drawn_rules(rows: &mut Vec<Row>) {
    let mut is_kept = Vec::new();
    for row in rows.iter() {
        is_kept.push(!is_drawn_rule(row, rows));
    }
    let mut is_kept = is_kept.into_iter();
    rows.retain(|_| is_kept.next() == Some(true));
}

/// Rows of one mark that are left could be blanks or separators. The number of rows decides.
fn drop_separators(rows: &mut Vec<Row>) {
    let width = usual_width(rows).max(1);
    let fillers: Vec<usize> = (0..rows.len())
        .filter(|&at| rows[at].filler().is_some() && rows[at].width() > 0)
        .collect();
    let is_heading = |row: &&Row| row.width() > 0 && row.width() + CELLS_LOST_OR_GAINED < width;
    let headings = rows
        .iter()
        .take_while(is_heading)
        .filter(|row| row.filler().is_none())
        .count();
    let real = rows.len() - fillers.len() - headings;
    let surplus = (rows.len() - headings) % width;
    let stand_between_grids = fillers
        .iter()
        .enumerate()
        .all(|(earlier, at)| (at - earlier) % width == headings % width);
    if real > 0 && real % width == 0 && (surplus > 0 || stand_between_grids) {
        rows.retain(|row| row.filler().is_none());
    } else if rows.len() > width
        && fillers.first() != Some(&0)
        && rows
            .iter()
            .rev()
            .take(surplus)
            .all(|row| row.filler().is_some())
    {
        rows.truncate(rows.len() - surplus);
    }
}

/// Whether each row is a puzzle by itself, as lines of 16 cells with digits up to 4 are.
fn is_list(rows: &[Row], options: &Options) -> bool {
    let whole = rows
        .iter()
        .filter(|row| could_be_whole(row, options))
        .count();
    let is_square = rows.len() == usual_width(rows);
    whole == rows.len() || whole * 2 >= rows.len() && !is_square
}

fn read_list(rows: &[Row], options: &Options) -> Vec<Item> {
    let size = rows.len();
    let mut in_columns = HashSet::new();
    let is_also_one_grid = options.shape.is_none()
        && options.format.is_none()
        && rows.iter().all(|row| row.width() == size)
        && rows
            .iter()
            .flat_map(|row| row.words().enumerate())
            .all(|cell| is_blank(cell.1) || in_columns.insert(cell));
    if !is_also_one_grid {
        let puzzles = rows.iter().filter(|row| row.width() >= CLASSIC_WIDTH);
        return puzzles.map(|row| grid::line(row, options)).collect();
    }
    if in_columns.is_empty() {
        return vec![grid::block(rows, None, options)];
    }
    let message = format!("this is either one {size}x{size} grid or {size} small ones");
    vec![Item::fault(
        rows[0].error(message).advising(Advice::Shape(None)),
    )]
}

/// N rows of givens, N rows of codes for signs, and N - 1 more.
fn has_sign_blocks(rows: &[Row], width: usize) -> bool {
    width > 1 && rows.len() + 1 == 3 * width && leftovers::signs(&rows[width..]).is_some()
}

/// Reads rows that are all meant to have one width. A missing or extra row spoils them all, since
/// nothing shows which grid it belongs to.
fn read_run(rows: &[Row], width: usize, shape: Option<Shape>, options: &Options) -> Vec<Item> {
    match rows {
        [] => Vec::new(),
        // A number or a date by itself is a title.
        [only] if only.spacing == Spacing::Ragged => Vec::from_iter(leftovers::stray(only)),
        [only] if width >= SHORTEST_LONE_PUZZLE && options.format != Some("grid") => {
            vec![grid::line(only, options)]
        }
        [only] if width != CLASSIC_WIDTH && width < SHORTEST_LONE_PUZZLE => {
            Vec::from_iter(leftovers::stray(only))
        }
        _ if has_sign_blocks(rows, width) => {
            let message = "this looks like a futoshiki with numbers for signs; write < > ^ and v";
            vec![Item::fault(rows[0].error(message))]
        }
        _ if rows.len() % width != 0 => {
            let (count, noun) = (rows.len(), if rows.len() == 1 { "row" } else { "rows" });
            let mut message =
                format!("this block has {count} {noun} of {width} cells, but a grid is square");
            if count < width {
                message += ", and an empty line may stand only between its bands";
            }
            let fault = Item::fault(rows[0].error(message));
            leftovers::signs(rows).into_iter().chain([fault]).collect()
        }
        _ => rows
            .chunks(width)
            .map(|rows| grid::block(rows, shape, options))
            .collect(),
    }
}

/// In a drawn board that writes nothing for a blank, a digit's place between the bars gives its
/// column.
fn with_spaces_as_blanks(rows: &[Row]) -> Option<Vec<Row>> {
    let size = rows.len();
    if size > Shape::MAX_SIZE
        || rows.iter().all(|row| row.width() == size)
        || rows.iter().flat_map(Row::words).any(is_blank)
    {
        return None;
    }
    let bars_of = |row: &Row| row.bars().map(|bar| bar - row.span.start).collect();
    let bars: Vec<usize> = bars_of(&rows[0]);
    let boxes = bars
        .len()
        .checked_sub(1)
        .filter(|&boxes| boxes > 1 && size % boxes == 0)?;
    let mut column_ends = BTreeMap::new();
    let mut align = |row: &Row| {
        let mut cells = vec![row.span.start..row.span.start; size];
        for cell in &row.cells {
            let last = cell.end - 1 - row.span.start;
            let index = bars
                .partition_point(|&bar| bar < last)
                .checked_sub(1)
                .filter(|&index| index < boxes)?;
            let left = bars[index] + 1;
            let right = bars[index + 1];
            let column = index * size / boxes
                + (2 * (last - left) + 1) * (size / boxes) / (2 * (right - left));
            let is_aligned =
                *column_ends.entry(column).or_insert(last) == last && cells[column].is_empty();
            if !is_aligned {
                return None;
            }
            cells[column] = cell.clone();
        }
        Some(Row {
            cells,
            ..row.clone()
        })
    };
    let mut aligned = Vec::new();
    for row in rows {
        if bars_of(row) != bars {
            return None;
        }
        aligned.push(align(row)?);
    }
    Some(aligned)
}

/// Drops a first row and a first column that only count, as data frames and drawn boards have.
fn drop_labels(rows: &mut Vec<Row>) {
    let size = rows.len() - 1;
    let column_labels: Vec<&str> = rows[0].words().skip_while(|word| word.is_empty()).collect();
    if size >= Shape::MIN_SIZE && column_labels.len() == size && count_up(column_labels.into_iter())
    {
        let is_labelled_or_bare = |row: &Row| row.width() == size || row.width() == size + 1;
        let row_labels = rows[1..].iter().filter_map(|row| row.words().next());
        if rows[1..].iter().all(is_labelled_or_bare)
            && (rows[1].width() == size || count_up(row_labels))
        {
            rows.remove(0);
        }
    }
    let size = rows.len();
    if size >= Shape::MIN_SIZE
        && rows.iter().all(|row| row.width() == size + 1)
        && count_up(rows.iter().filter_map(|row| row.words().next()))
    {
        for row in rows {
            row.cells.remove(0);
        }
    }
}
