//! Judges text that is neither cells nor a named layout.
//!
//! Titles, ids and ratings are harmless. But what could hold a rule or a puzzle must not be passed
//! over, or the answer would be to a puzzle that the user did not give.

use super::extras::{Extra, Map, Place};
use super::names::is_solution_name;
use super::results::Results;
use super::row::{Row, is_blank_character};
use super::slices::characters;
use super::thresholds::{FEWEST_CELLS, SHORTEST_PUZZLE_RUN};
use super::words::words;
use crate::format::text::Text;
use crate::format::write::RULE_PREFIX;
use crate::puzzle::Cell;

/// A line with more words than this beside its cells is prose about the puzzle.
const MOST_WORDS_BESIDE_CELLS: usize = 3;
/// A heading or two may be short rows of numbers, as in a size and a box shape.
const MOST_HEADING_ROWS: usize = 3;
/// One figure or blank in this many characters is more than a word or a file name has.
const CHARACTERS_PER_FIGURE: usize = 4;

/// `line` is a slice of `text` in which no cells were found.
pub(super) fn judge_title(text: &Text, line: &str, results: &mut Results) {
    let words = words(line);
    if line.trim_start().starts_with(RULE_PREFIX) {
        results.attach(
            Place::of(text, line),
            Extra::Unread("the name of a variant".into()),
        );
    } else if is_cell_list(line, &words) {
        results.attach(
            Place::of(text, line),
            Extra::Unread("a list of cells".into()),
        );
    } else if let Some(run) = words.iter().find(|word| is_run_of_symbols(word)) {
        let message = "this long run of symbols may be a puzzle, but is in no format that is read";
        results.fail(Place::of(text, run).error(message));
    } else if words.len() <= MOST_WORDS_BESIDE_CELLS
        && words.iter().any(|word| is_solution_name(word))
    {
        results.announce_solution();
    }
}

/// `line` is a slice of `text`, and has just given a puzzle of this many cells.
pub(super) fn judge_beside_puzzle(text: &Text, line: &str, cells: usize, results: &mut Results) {
    let mut words = words(line);
    for word in words.iter().filter(|word| word.len() == cells) {
        if let Some(map) = map_in(word) {
            results.attach(Place::of(text, word), map.into());
        }
    }
    words.retain(|word| word.len() != cells);
    if is_cell_list(line, &words) {
        results.attach(
            Place::of(text, line),
            Extra::Unread("a list of cells".into()),
        );
    }
}

/// For rows that are too short to be a grid.
pub(super) fn judge_short_rows(rows: &[Row], results: &mut Results) {
    let is_data = |row: &&Row| row.width() > 1 && row.filler().is_none();
    let data: Vec<_> = rows.iter().filter(is_data).collect();
    if data.len() > MOST_HEADING_ROWS {
        let place = Place::at(&data[0].text, data[0].span.start);
        results.attach(place, Extra::Unread("a list of numbers".into()));
    }
}

/// The map that a word spells, a label in each character.
pub(super) fn map_in(word: &str) -> Option<Map> {
    if word.len() < FEWEST_CELLS {
        return None;
    }
    Map::recognise(&characters(word).collect::<Vec<_>>())
}

fn is_cell_list(line: &str, words: &[&str]) -> bool {
    // `r1c2=5` and `r1c2<>5` are steps of a solution.
    let is_step = |(at, _): (usize, &str)| line[..at].ends_with(|c: char| c.is_ascii_digit());
    if line.match_indices(['=', '<']).take(1).any(is_step) {
        return false;
    }
    let mut cells = count_bracketed_pairs(line);
    let mut others = 0;
    for word in words {
        match count_cell_names(word) {
            0 => others += usize::from(word.contains(char::is_alphabetic)),
            names => cells += names,
        }
    }
    cells >= 2 && others <= MOST_WORDS_BESIDE_CELLS
}

/// Counts the names in `r1c1` or `r1c1-r1c2`.
fn count_cell_names(word: &str) -> usize {
    let starts = word.match_indices(['r', 'R']).map(|(at, _)| at);
    let is_name = |&start: &usize| {
        let rest = &word[start + 1..];
        let length = rest
            .find(|c: char| !c.is_ascii_digit() && c != 'c' && c != 'C')
            .unwrap_or(rest.len());
        Cell::numbers_in(&word[start..=start + length]).is_some()
    };
    starts.filter(is_name).count()
}

/// Counts `(3,4)` and `[3, 4]`.
fn count_bracketed_pairs(line: &str) -> usize {
    let is_pair = |opened: &&str| {
        let inside = opened
            .split_once([')', ']'])
            .and_then(|(inside, _)| inside.split_once(','));
        inside.is_some_and(|(one, other)| {
            one.trim().parse::<u8>().is_ok() && other.trim().parse::<u8>().is_ok()
        })
    };
    line.split(['(', '[']).skip(1).filter(is_pair).count()
}

fn is_run_of_symbols(word: &str) -> bool {
    let is_hash = || word.chars().all(|c| c.is_ascii_hexdigit() || c == '-');
    let figures = word.chars().filter(|&c| {
        c.is_ascii_digit() || is_blank_character(c) && c != '-' && c != '*' && c != '_'
    });
    word.len() >= SHORTEST_PUZZLE_RUN
        && !is_hash()
        && figures.count() * CHARACTERS_PER_FIGURE >= word.len()
}
