//! Judges text that is neither cells nor a named layout.
//!
//! Titles, ids and ratings are harmless. But what could hold a rule or a puzzle must not be passed
//! over, or the answer would be to a puzzle that the user did not give.

use crate::format::read::grid::count_up;
use crate::format::read::item::{Heading, Item, Remark};
use crate::format::read::lexer::{
    DELIMITERS, Row, is_blank, is_blank_character, is_spreadsheet_error, is_square_name, number,
    without_comment, words,
};
use crate::format::read::map::Map;
use crate::format::read::names::{Name, name_of};
use crate::format::read::thresholds::SHORTEST_PUZZLE_RUN;
use crate::format::text::{Place, Text};
use crate::format::write::RULE_PREFIX;
use crate::puzzle::{Cell, Shape};

const SIGNS: &str = "signs or dots, as in futoshiki or Kropki";
/// A line with more words than this beside its cells is prose about the puzzle.
const MOST_WORDS_BESIDE_CELLS: usize = 3;
/// A heading or two may be short rows of numbers, as in a size and a box shape.
const MOST_HEADING_ROWS: usize = 3;
/// One figure or blank in this many characters is more than a word or a file name has.
const CHARACTERS_PER_FIGURE: usize = 4;

/// `line` is a slice of `text` in which no cells were found.
pub(crate) fn title(text: &Text, line: &str, follows_gap: bool) -> [Item; 1] {
    let content = without_comment(line);
    let words = words(content);
    let place = text.place_of(line);
    let is_sign = |word: &str| ["<", ">", "^", "v"].contains(&word);
    [if content.trim_start().starts_with(RULE_PREFIX) {
        Item::unread(place, "the name of a variant")
    } else if is_cell_list(content, &words) {
        Item::unread(place, "a list of cells")
    } else if let Some(run) = words.iter().find(|word| is_run_of_symbols(word)) {
        let message = "this long run of symbols may be a puzzle, but is in no format that is read";
        Item::fault(text.error_on(run, message))
    } else if content.split_whitespace().all(is_sign)
        || words.len() == 2 && words.iter().all(|word| is_square_name(word))
    {
        Item::Remark(Remark::of_thing(place, SIGNS))
    } else {
        let announces_solution = words.len() <= MOST_WORDS_BESIDE_CELLS
            && words.iter().any(|word| name_of(word) == Name::Solution);
        Item::Heading(Heading {
            announces_solution,
            ..heading(text, line, follows_gap)
        })
    }]
}

pub(crate) fn heading(text: &Text, line: &str, follows_gap: bool) -> Heading {
    let place = text.place_of(line);
    let remark = Remark::of_words(place, line).or_else(|| stray_numbers(place, line));
    Heading {
        remark,
        follows_gap,
        announces_solution: false,
    }
}

/// `line` is a slice of `text`, and has just given a puzzle of this many cells.
pub(crate) fn beside_puzzle(text: &Text, line: &str, cells: usize) -> Vec<Item> {
    let content = without_comment(line);
    let (full, others): (Vec<_>, Vec<_>) = words(content)
        .into_iter()
        .partition(|word| word.len() == cells);
    let map_item = |word: &&str| Some(Item::of_map(text.place_of(word), Map::in_word(word)?));
    let mut items: Vec<_> = full.iter().filter_map(map_item).collect();
    if is_cell_list(content, &others) {
        items.push(Item::unread(text.place_of(line), "a list of cells"));
    }
    items.extend(Remark::of_words(text.place_of(line), line).map(Item::Remark));
    items
}

/// A list under the name of a rule, as in `totals = [9, 25]`, whose numbers would pass for cells.
pub(crate) fn named_list(text: &Text, line: &str) -> Option<Item> {
    memchr::memchr(b'[', line.as_bytes())?;
    let (name, list) = line
        .split_once(['=', ':'])
        .filter(|(_, list)| list.trim_start().starts_with('['))?;
    let what = match name_of(name) {
        Name::CageSums => "the sums of a killer's cages",
        Name::Regions if count_bracketed_pairs(list) > 1 => "the cells of a jigsaw's region",
        _ => return None,
    };
    Some(Item::unread(text.place_of(line), what))
}

pub(crate) fn is_damaged_by_spreadsheet(line: &str) -> bool {
    let mut fields = line.split(DELIMITERS);
    fields.next().is_some_and(is_spreadsheet_error) && fields.count() >= Shape::MIN_SIZE - 1
}

/// Takes out the rows that are each the row and column of a cell, and then of its neighbour.
pub(crate) fn take_listed_signs(rows: &mut Vec<Row>) -> Option<Item> {
    let is_sign = |row: &Row| {
        let numbers =
            (row.width() == 4).then(|| row.words().map(number).collect::<Option<Vec<_>>>());
        matches!(numbers.flatten().as_deref(), Some(&[row @ (1..), column @ (1..), next_row @ (1..), next_column @ (1..)])
            if row.abs_diff(next_row) + column.abs_diff(next_column) == 1)
    };
    let place = rows
        .iter()
        .filter(|row| is_sign(row))
        .nth(MOST_HEADING_ROWS)?
        .place();
    rows.retain(|row| !is_sign(row));
    Some(Item::unread(place, "the inequality signs of a futoshiki"))
}

/// What rows that make no grid seem to be, and how to write that.
pub(crate) fn seeming(rows: &[Row]) -> Option<&'static str> {
    let is_cage = |row: &Row| {
        let words = row.as_str().split_whitespace().skip(1);
        words.clone().next().is_some()
            && words
                .clone()
                .all(|word| word.len() == 2 && number(word).is_some())
    };
    let has_pointers = |row: &Row| row.as_str().contains(['<', '>', '^']);
    let is_ragged = rows.iter().any(|row| row.width() != rows[0].width());
    (is_ragged && (rows.iter().all(is_cage) || rows.iter().all(has_pointers)))
        .then_some("this looks like a killer's cages in a layout that is not read; write each as `cage 10 r1c1 r1c2`")
}

/// For a row that is no part of a grid. A size, a date or an id is harmless, but a longer list of
/// numbers may be clues, such as sandwich sums.
pub(crate) fn stray(row: &Row) -> Option<Item> {
    let remark = Some(stray_numbers(row.place(), row.as_str())?);
    Some(Item::Heading(Heading {
        remark,
        ..Heading::default()
    }))
}

fn stray_numbers(place: Place, line: &str) -> Option<Remark> {
    let words = Vec::from_iter(
        line.split([' ', '\t', ',', '|'])
            .filter(|word| !word.is_empty()),
    );
    let is_list = words.len() >= Shape::MIN_SIZE
        && words
            .iter()
            .all(|word| number(word).is_some() || is_blank(word))
        && words.iter().any(|word| !is_blank(word))
        && !count_up(words.iter().copied());
    is_list.then(|| Remark::of_thing(place, &format!("the numbers on line {}", place.line)))
}

/// For rows that are too short to be a grid.
pub(crate) fn short_rows(rows: &[Row]) -> Vec<Item> {
    let is_data = |row: &&Row| row.width() > 1 && row.filler().is_none();
    let data: Vec<_> = rows.iter().filter(is_data).collect();
    let is_letter = |row: &Row| matches!(row.as_str().trim().as_bytes(), [b'A'..=b'Z']);
    match signs(rows) {
        _ if rows.len() == 1 && is_letter(&rows[0]) => {
            let what = "a letter above the grid, as on the five grids of a samurai";
            let remark = Some(Remark::of_thing(rows[0].place(), what));
            vec![Item::Heading(Heading {
                remark,
                ..Heading::default()
            })]
        }
        _ if data.len() <= MOST_HEADING_ROWS => data.into_iter().filter_map(stray).collect(),
        Some(_) => vec![Item::unread(
            data[0].place(),
            "the inequality signs of a futoshiki",
        )],
        None => vec![Item::unread(data[0].place(), "a list of numbers")],
    }
}

/// A block that is no grid, and holds only signs or the codes of marks, lies between a grid's cells.
pub(crate) fn signs(rows: &[Row]) -> Option<Item> {
    let is_mark = |word: &str| is_blank(word) || ["1", "-1", "2", "^", "v"].contains(&word);
    let place = rows[0].place();
    rows.iter()
        .flat_map(Row::words)
        .all(is_mark)
        .then(|| Item::Remark(Remark::of_thing(place, SIGNS)))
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
