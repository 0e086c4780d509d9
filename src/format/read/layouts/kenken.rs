//! A KenKen as a drawn board, as a block of targets and a block of cages, as a map of letters with a
//! line for each, or as a line of numbered cells for each cage.

use std::sync::Arc;

use super::futoshiki::is_frame;
use super::layout::{Context, Extent, Layout, Reading};
use crate::format::editor::keen_edges;
use crate::format::read::item::Item;
use crate::format::read::latin_square::{Parts, SIZES, areas, cells, groups, label_in, labelled};
use crate::format::read::lexer::side_of;
use crate::format::text::Text;
use crate::puzzle::{CageLabel, Cell};

const FORMATS: &[&str] = &["grid", "kenken"];

pub(super) const DRAWN: Layout = Layout {
    formats: FORMATS,
    takes: takes_drawn,
    read: |piece, context| item(drawn(piece.as_str())?, piece, context),
};
pub(super) const TWO_BLOCKS: Layout = Layout {
    formats: FORMATS,
    takes: takes_blocks,
    read: |piece, context| item(two_blocks(piece.as_str())?, piece, context),
};
pub(super) const LETTER_MAP: Layout = Layout {
    formats: FORMATS,
    takes: takes_letters,
    read: |piece, context| item(letter_map(piece.as_str())?, piece, context),
};
pub(super) const NUMBERED_CELLS: Layout = Layout {
    formats: FORMATS,
    takes: |piece, line| {
        let has_room = piece.is_none_or(|piece| piece.line_count() < SIZES.end().pow(2));
        Extent::goes_on_if(has_room && numbered_cage(line).is_some())
    },
    read: |piece, context| item(numbered_cells(piece.as_str())?, piece, context),
};
/// Letters, a semicolon and a list of targets. Few programs write this, so it is only named.
pub(super) const ONE_LINE: Layout = Layout {
    formats: &[],
    takes: |_, line| {
        let is_kenken = |(map, targets): (&str, &str)| {
            side_of(map.len()).is_some_and(|size| SIZES.contains(&size))
                && targets_in(targets).is_some_and(|labels| has_operator(labels.iter().flatten()))
        };
        Extent::one_line_if(line.split_once(';').is_some_and(is_kenken))
    },
    read: |piece, _| {
        let message = "this looks like a KenKen on one line, which is not read; \
                       write its letters in rows, and then a line such as \"A 11 +\" for each";
        Some(vec![Item::Whole(Err(piece.error_at(0, message)))])
    },
};

/// `None`: it is no KenKen. The error says what is wrong with one.
type Found = Option<Result<Parts, String>>;

/// A drawn row is a line of walls, one of labels and one of digits.
const LINES_PER_ROW: usize = 3;
/// The widest row with generous padding.
const LONGEST_LINE: usize = 256;

fn item(parts: Result<Parts, String>, piece: &Arc<Text>, context: &Context<'_>) -> Reading {
    let place = piece.place_of(piece.as_str());
    Some(vec![Parts::item(parts, "KenKen", place, context.options)])
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split([' ', '\t', ',', '|'])
        .filter(|word| !word.is_empty())
}

fn takes_drawn(piece: Option<&Text>, line: &str) -> Extent {
    let Some(piece) = piece else {
        return Extent::opens_if(line.len() <= LONGEST_LINE && is_frame(line));
    };
    let inside = line.trim().strip_prefix('|');
    match piece.line_count() {
        1 => Extent::goes_on_if(inside.is_some_and(|inside| inside.starts_with(char::is_numeric))),
        count if count % LINES_PER_ROW != 0 => Extent::goes_on_if(inside.is_some()),
        count if line.contains('+') && line.chars().all(|c| "+-| ".contains(c)) => {
            let size = piece
                .as_str()
                .lines()
                .nth(2)
                .map_or(0, |row| words(row).count());
            Extent::ends_if(count >= LINES_PER_ROW * size.min(*SIZES.end()))
        }
        _ => Extent::goes_on_if(line.contains('|') && line.chars().all(|c| "| ".contains(c))),
    }
}

fn drawn(text: &str) -> Found {
    let lines: Vec<Vec<char>> = text
        .lines()
        .map(|line| line.trim().chars().collect())
        .collect();
    let size = words(text.lines().nth(2)?).count();
    let is_even = lines.iter().all(|line| line.len() == lines[0].len());
    if !SIZES.contains(&size) || lines.len() != LINES_PER_ROW * size + 1 || !is_even {
        return None;
    }
    let pitch = Some((lines[0].len() - 1) / size).filter(|&pitch| pitch > 1)?;
    // A cell's stretch of one of its three lines, from the wall on its left.
    let stretch = |cell: Cell, line: usize| {
        &lines[LINES_PER_ROW * cell.row() + line][pitch * cell.column()..][..pitch]
    };
    let (mut labels, mut givens) = (Vec::new(), Vec::new());
    for cell in cells(size) {
        let [label, given] = [1, 2].map(|line| String::from_iter(&stretch(cell, line)[1..]));
        labels.push(match label.trim() {
            "" => None,
            label => Some(label_in(label)?),
        });
        givens.push(given.trim().replace('.', "0").parse().ok()?);
    }
    let is_open = |&[first, second]: &[Cell; 2]| match first.row() == second.row() {
        true => stretch(second, 2)[0] == ' ',
        false => stretch(second, 0)[1] == ' ',
    };
    let cages = areas(size, keen_edges(size).into_iter().filter(is_open));
    let parts = labelled(size, cages, &labels).map(|parts| Parts { givens, ..parts });
    Some(parts).filter(|_| !is_killer(size, &labels))
}

/// Targets with no operators that add up to the whole grid are the sums of a killer.
fn is_killer(size: usize, labels: &[Option<CageLabel>]) -> bool {
    let mut labels = labels.iter().flatten();
    let total: u128 = labels.clone().map(|label| u128::from(label.0)).sum();
    !labels.any(|label| label.1.is_some()) && total == (size * size * (size + 1) / 2) as u128
}

/// The side that a line such as `6 6` gives, or that of a row with an operator in it.
fn side_of_blocks(line: &str) -> Option<usize> {
    let size = match line.trim().split_once(' ') {
        _ if line.len() > LONGEST_LINE => return None,
        Some((rows, columns)) if rows == columns => rows.parse().ok()?,
        _ if !line.contains(['+', '*', 'x', '×', '/', '÷']) => return None,
        _ => Some(targets_in(line)?)
            .filter(|row| has_operator(row.iter().flatten()))?
            .len(),
    };
    SIZES.contains(&size).then_some(size)
}

fn has_operator<'a>(labels: impl IntoIterator<Item = &'a CageLabel>) -> bool {
    labels.into_iter().any(|label| label.1.is_some())
}

fn targets_in(line: &str) -> Option<Vec<Option<CageLabel>>> {
    let target = |word| match word {
        "." | "-" | "_" | "0" => Some(None),
        _ => label_in(word).map(Some),
    };
    words(line).map(target).collect()
}

fn takes_blocks(piece: Option<&Text>, line: &str) -> Extent {
    let first = piece.and_then(|piece| piece.as_str().lines().next());
    let Some(size) = side_of_blocks(first.unwrap_or(line)) else {
        return Extent::Before;
    };
    let Some(piece) = piece.map(Text::as_str) else {
        return Extent::Beyond;
    };
    let rows = Vec::from_iter(
        piece
            .lines()
            .chain([line])
            .filter(|row| words(row).count() == size),
    );
    match words(line).count() {
        0 => Extent::goes_on_if(rows.len() == size && !piece.ends_with(['\n', ' '])),
        width if width != size => Extent::Before,
        _ if rows.len() == size => Extent::ends_if(are_givens(&rows)),
        _ => Extent::ends_if(rows.len() == 2 * size),
    }
}

/// Whether the rows are rather those of a sudoku, whose answer must not wait for a second block.
fn are_givens(rows: &[&str]) -> bool {
    rows.iter().all(|row| {
        let targets = Vec::from_iter(targets_in(row).into_iter().flatten().flatten());
        let is_digit = |&CageLabel(target, _): &CageLabel| {
            target <= rows.len() as u64
                && targets.iter().filter(|other| other.0 == target).count() == 1
        };
        !has_operator(&targets) && targets.iter().all(is_digit)
    })
}

fn two_blocks(text: &str) -> Found {
    let size = side_of_blocks(text.lines().next()?)?;
    let rows = Vec::from_iter(text.lines().filter(|row| words(row).count() == size));
    let (targets, map) = rows.split_at_checked(size)?;
    let labels = targets
        .iter()
        .map(|row| targets_in(row))
        .collect::<Option<Vec<_>>>()?
        .concat();
    let cages = groups(size, map.iter().flat_map(|row| words(row)));
    let parts = match map.len() {
        rows if rows < size => Err(format!("the map of cages has {rows} rows, not {size}")),
        _ => labelled(
            size,
            cages.into_iter().map(|(_, cells)| cells).collect(),
            &labels,
        ),
    };
    let is_kenken =
        has_operator(labels.iter().flatten()) || parts.is_ok() && !is_killer(size, &labels);
    is_kenken.then_some(parts)
}

/// A row of a map, with one character for each cell.
fn letters_in(line: &str) -> Option<Vec<char>> {
    let letters = line.chars().filter(|&c| c != ' ').take(SIZES.end() + 1);
    let is_row =
        letters.clone().all(char::is_alphanumeric) && SIZES.contains(&letters.clone().count());
    is_row.then(|| letters.collect())
}

/// `a 12 +`, `a=12+` or `a+12`
fn lettered_cage(line: &str) -> Option<(char, CageLabel)> {
    let packed = || {
        line.trim()
            .split_at_checked(1)
            .filter(|(_, label)| label.starts_with(['+', '-', '*', '/']))
    };
    let (letter, label) = line
        .trim()
        .split_once([' ', '\t', '=', ':'])
        .or_else(packed)?;
    Some((
        letter.parse().ok()?,
        label_in(label.trim_start_matches([' ', '=']))?,
    ))
}

fn takes_letters(piece: Option<&Text>, line: &str) -> Extent {
    let Some(piece) = piece else {
        return Extent::opens_if(
            line.trim_start().starts_with(char::is_alphabetic) && letters_in(line).is_some(),
        );
    };
    let first = piece.as_str().lines().next().and_then(letters_in);
    let size = first.map_or(0, |letters| letters.len());
    Extent::goes_on_if(match piece.line_count() {
        rows if rows < size => letters_in(line).is_some_and(|row| row.len() == size),
        rows if rows == size && line.trim().is_empty() => true,
        rows => rows <= size * (size + 1) && lettered_cage(line).is_some(),
    })
}

fn letter_map(text: &str) -> Found {
    let size = letters_in(text.lines().next()?)?.len();
    let mut listed = Vec::from_iter(text.lines().skip(size).filter_map(lettered_cage));
    if !has_operator(listed.iter().map(|(_, label)| label)) {
        return None;
    }
    let mut parts = Parts {
        size,
        ..Parts::default()
    };
    for (letter, cells) in groups(
        size,
        text.lines().take(size).filter_map(letters_in).flatten(),
    ) {
        let Some(index) = listed.iter().position(|&(own, _)| own == letter) else {
            return Some(Err(format!("the cage {letter:?} has no target")));
        };
        parts.cages.push((listed.remove(index).1, cells));
    }
    Some(match listed.first() {
        Some((letter, _)) => Err(format!("a target for {letter:?} is left over")),
        None => Ok(parts),
    })
}

/// `14+ 2,3,8`, or `3 1` for a single cell.
fn numbered_cage(line: &str) -> Option<(CageLabel, Vec<usize>)> {
    let (label, cells) = line.trim().split_once([' ', '\t'])?;
    let label = label_in(label).filter(|_| line.len() <= LONGEST_LINE)?;
    if label.1.is_none() && cells.contains(' ') {
        return None;
    }
    let numbers: Option<Vec<_>> = words(cells).map(|word| word.parse().ok()).collect();
    Some((label, numbers.filter(|numbers| !numbers.is_empty())?))
}

fn numbered_cells(text: &str) -> Found {
    let cages = Vec::from_iter(text.lines().filter_map(numbered_cage));
    if cages.len() < *SIZES.start() || !has_operator(cages.iter().map(|(label, _)| label)) {
        return None;
    }
    let numbers = || {
        cages
            .iter()
            .flat_map(|(_, numbers)| numbers.iter().copied())
    };
    let count = numbers().count();
    let Some(size) = side_of(count).filter(|size| SIZES.contains(size)) else {
        return Some(Err(format!(
            "the cages have {count} cells, which fill no square"
        )));
    };
    let first = numbers().min()?.min(1);
    let cell = |number: &usize| Cell::new((number - first) / size, (number - first) % size);
    let cages = cages
        .iter()
        .map(|(label, numbers)| (*label, numbers.iter().map(cell).collect()));
    Some(Ok(Parts {
        size,
        cages: cages.collect(),
        ..Parts::default()
    }))
}
