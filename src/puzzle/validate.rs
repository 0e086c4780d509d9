//! Refuses rules and regions that make no sense on a board.

use std::collections::BTreeSet;

use super::form::{Figure, Place};
use super::table::MAX_TUPLES;
use super::{Board, Cell, LACKING_LAYERS, Puzzle, Rectangle, Rule, regex};
use crate::error::{Error, Result};

pub(crate) const MAX_RULE_CELLS: usize = 1024;
/// The clauses of a sum grow with the number of totals that it can reach.
const MAX_WEIGHT: u32 = 1000;
pub(crate) const MAX_LABEL_CHARACTERS: usize = 100;
pub(crate) const MAX_RULE_DEPTH: usize = 32;
/// Some rules compare every two cells or lines, and would be huge on a larger grid.
const MAX_SMALL_SIDE: usize = 16;
const DEPENDS_ON_CLUES: &str = "a negative rule, a minimum or a maximum cannot be a part";
const MAX_GROUPS: usize = 64;
const MAX_REGIONS: usize = u16::MAX as usize;

/// What the catalogue can ask of a rule's cells and its puzzle. It returns the fault, if any.
pub(super) type Check = fn(&[Cell], &Puzzle) -> Option<&'static str>;

pub(super) fn rule(rule: &Rule, puzzle: &Puzzle) -> Result<()> {
    check_nesting(rule, 0)?;
    match fault(rule, puzzle) {
        Some(fault) => Err(Error::Invalid(format!("the {rule}: {fault}"))),
        None => Ok(()),
    }
}

/// A rule is not fit to be named until this has passed.
fn check_nesting(rule: &Rule, depth: usize) -> Result<()> {
    let (name, parts, fault) = match rule {
        Rule::Labelled { label, parts, .. } => (
            &label[..],
            parts,
            label_fault(label).or_else(|| parts.iter().find_map(part_fault)),
        ),
        Rule::AnyOf(parts) | Rule::AllOf(parts) => (
            rule.noun(),
            parts,
            parts
                .iter()
                .any(|part| part.form().is_dependent)
                .then_some(DEPENDS_ON_CLUES),
        ),
        _ => return Ok(()),
    };
    if let Some(fault) =
        fault.or((depth == MAX_RULE_DEPTH).then_some("rules nest deeper than the limit of 32"))
    {
        let name: String = name.chars().take(MAX_LABEL_CHARACTERS).collect();
        return Err(Error::Invalid(format!("the rule {name:?}: {fault}")));
    }
    parts
        .iter()
        .try_for_each(|part| check_nesting(part, depth + 1))
}

fn fault(rule: &Rule, puzzle: &Puzzle) -> Option<String> {
    let board = puzzle.board();
    let cells = rule.cells(board);
    let form = rule.form();
    let exempt = match form.figure {
        Figure::Bars(pairs) => pairs,
        _ => &[],
    };
    for &cell in cells.iter().chain(exempt.as_flattened()) {
        if let Err(error) = board.check_cell(cell) {
            return Some(error.to_string());
        }
    }
    if let Some([one, other]) = exempt.iter().find(|[one, other]| !one.is_beside(*other)) {
        return Some(format!("{one} and {other} are not neighbours"));
    }
    if cells.len() > MAX_RULE_CELLS {
        return Some("it has more than the limit of 1,024 cells".into());
    }
    let fault = form.checks.iter().find_map(|check| check(&cells, puzzle));
    if let Some(fault) = fault
        .or(place_fault(form.place, board))
        .or(form.fault)
        .or_else(|| content_fault(rule, board))
    {
        return Some(fault.into());
    }
    let grouped = form.groups.concat();
    let mut values = form.values.iter().chain(&grouped);
    if let Some(value) = values.find(|&&value| board.digit_of(value).is_none()) {
        let cell = cells.first().copied().unwrap_or(Cell::new(0, 0));
        let (lowest, highest) = board.values().into_inner();
        return Some(format!(
            "{cell} cannot hold {value}: the digits are {lowest} to {highest}"
        ));
    }
    if BTreeSet::from_iter(&grouped).len() < grouped.len() || form.groups.len() > MAX_GROUPS {
        return Some("its groups of digits overlap, or are more than the limit of 64".into());
    }
    if let Place::Parts(parts, _) | Place::Nested(parts) = form.place {
        for part in parts {
            if let Some(fault) = self::fault(part, puzzle) {
                return Some(format!("the {part}: {fault}"));
            }
        }
    }
    None
}

/// What takes too long to look for whenever a rule is named.
fn content_fault(rule: &Rule, board: &Board) -> Option<&'static str> {
    let is_known = |tuple: &Vec<u16>| tuple.iter().all(|value| board.values().contains(value));
    let (tuples, length) = match rule {
        Rule::Regex { pattern, .. } => return regex::parse(pattern).err(),
        Rule::FullRank(_, rank) | Rule::TiedRank(_, rank) => {
            let is_rank = (1..=4 * board.size()).contains(&(*rank as usize));
            return (!is_rank).then_some("a rank is from 1 to four times the side");
        }
        Rule::Table { cells, tuples } => (tuples, cells.len()),
        Rule::Pairs(_, tuples) | Rule::AllPairs(_, tuples) => (tuples, 2),
        _ => return None,
    };
    if tuples.len() > MAX_TUPLES {
        Some("it has more than the limit of 1,048,576 tuples")
    } else if tuples.iter().any(|tuple| tuple.len() != length) {
        Some("a tuple does not have one value for each cell")
    } else {
        (!tuples.iter().all(is_known)).then_some("a tuple has a value that the board lacks")
    }
}

fn label_fault(label: &str) -> Option<&'static str> {
    if label.trim().is_empty() || label.chars().count() > MAX_LABEL_CHARACTERS {
        return Some("a label has from 1 to 100 characters");
    }
    let has_control = label.contains(char::is_control);
    has_control.then_some("a label cannot hold a control character")
}

/// A part must mean the same as it would as a clue of its own.
fn part_fault(part: &Rule) -> Option<&'static str> {
    const DEPENDS: &str =
        "a negative rule, a mark between two cells, a minimum or a maximum cannot be a part";
    match part {
        Rule::Labelled { .. } => Some("a part cannot be labelled itself"),
        _ => (part.form().is_dependent || part.mark().is_some()).then_some(DEPENDS),
    }
}

fn place_fault(place: Place<'_>, board: &Board) -> Option<&'static str> {
    match place {
        Place::Cells([]) | Place::Line([]) | Place::Terms([]) | Place::Copies([], []) => {
            Some("it has no cells")
        }
        Place::Terms(terms) => {
            let is_too_large = |&(_, weight): &(Cell, i32)| weight.unsigned_abs() > MAX_WEIGHT;
            let has_large = terms.iter().any(is_too_large);
            has_large.then_some("a weight is beyond the limit of 1,000")
        }
        Place::Arrow([], _) | Place::Arrow(_, []) => Some("it needs a circle and a shaft"),
        Place::Ray(start, direction) => {
            let (down, right) = direction.step();
            let behind = board.step_from(start, (-down, -right));
            behind.map(|_| "it does not start at the border")
        }
        Place::Parts([], _) | Place::Nested([]) => Some("it has no parts"),
        Place::Lines(lines) | Place::Counter(_, None, lines) if lines.iter().all(Vec::is_empty) => {
            Some("it has no cells")
        }
        Place::Parts(_, lines) if lines.iter().any(Vec::is_empty) => {
            Some("one of its lines has no cells")
        }
        _ => None,
    }
}

pub(super) fn enough_digits(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let has_too_many = BTreeSet::from_iter(cells).len() > puzzle.board().size();
    has_too_many.then_some("it has more cells than there are digits")
}

pub(super) fn no_cell_twice(cells: &[Cell], _: &Puzzle) -> Option<&'static str> {
    (BTreeSet::from_iter(cells).len() < cells.len()).then_some("it names a cell twice")
}

pub(super) fn in_regions(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let is_left_out = cells.iter().any(|&cell| puzzle.region_of(cell).is_none());
    is_left_out.then_some("its cell is in no region")
}

pub(super) fn few_regions_that_cover(_: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    if board
        .main_cells()
        .any(|cell| puzzle.region_of(cell).is_none())
    {
        return Some("some cells are in no region");
    }
    (puzzle.region_lists().len() > board.size()).then_some("there are more regions than digits")
}

pub(super) fn labels_of_regions(labels: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let below = labels
        .iter()
        .map(|label| Cell::new(label.row(), label.column()));
    if !below.eq(board.main_cells()) {
        return Some("it needs a layer with the same cells as the grid");
    }
    let regions = board.size_at(labels[0]);
    if labels.len() % regions != 0 {
        return Some("its layer's number of values does not divide the cells into equal regions");
    }
    (labels.len() / regions > board.size())
        .then_some("a region has more cells than there are digits")
}

pub(super) fn small_grid(_: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let is_large = board.rows().max(board.columns()) > MAX_SMALL_SIDE;
    is_large.then_some("it is for grids of up to 16 rows and columns")
}

/// Whether the main grid is one rectangle, in whose rows and columns no value repeats.
pub(super) fn has_lines(_: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let is_whole = board.main_cell_count() == board.rows() * board.columns();
    (!is_whole || board.grids().len() != 1)
        .then_some("it needs one grid with no gaps, and with a rule for rows and columns")
}

pub(super) fn small_latin_square(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    if [board.rows(), board.columns()] != [board.size(); 2] {
        return Some("it needs a square grid whose rows hold every value");
    }
    small_grid(cells, puzzle).or(has_lines(cells, puzzle))
}

pub(super) fn has_windows(_: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    if board.main_cell_count() < board.rows() * board.columns() || board.grids().len() > 1 {
        return Some("it needs one grid with no gaps");
    }
    match board.windows(0).len() {
        0 => Some("no boxes fit this grid"),
        boxes if boxes > board.size() => Some("there are more boxes than digits"),
        _ => None,
    }
}

pub(super) fn layers_of_lacking_values(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let side = board.rows();
    if board.columns() != side || board.values() != (0..=side as u16) {
        return Some("it needs an N x N grid with the values 0 to N");
    }
    for (houses, name) in puzzle.houses_by_kind().iter().zip(LACKING_LAYERS) {
        if houses.iter().any(|house| house.len() != side) {
            return Some("it needs regions of N cells");
        }
        let lacking = board.cells_of_layer(name);
        if lacking.len() < houses.len() || lacking.iter().any(|&cell| board.size_at(cell) <= side) {
            return Some("it needs the layers DGC and DGR, and with regions DGB, each of N cells");
        }
    }
    has_lines(cells, puzzle)
}

pub(super) fn whole_diagonal(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    if board.rows() != board.columns() {
        Some("the board is not square")
    } else if cells.len() < board.rows() {
        Some("it crosses a gap")
    } else {
        enough_digits(cells, puzzle)
    }
}

pub(super) fn whole_line(cells: &[Cell], puzzle: &Puzzle) -> Option<&'static str> {
    let board = puzzle.board();
    let has_all = |grid: &Rectangle| cells.iter().all(|&cell| grid.contains(cell));
    let is_whole = cells.len() == board.size() && board.grids().iter().any(has_all);
    (!is_whole).then_some("its cells are not a whole row or column, with every digit once")
}

/// The region of each of the board's slots, numbered in the order in which they first appear.
pub(super) fn regions(regions: &[Vec<Cell>], board: &Board) -> Result<Vec<Option<u16>>> {
    let size = board.size();
    let is_shape = board.as_shape().is_some();
    let mut sorted: Vec<&Vec<Cell>> = regions.iter().collect();
    sorted.sort_by_key(|region| region.iter().min());
    let mut numbers = vec![None; board.slot_count()];
    for (number, region) in sorted.into_iter().enumerate() {
        let name = match region.iter().min() {
            Some(cell) => format!("the region at {cell}"),
            None => "an empty region".into(),
        };
        let refuse = |fault| Err(Error::Invalid(format!("{name}: {fault}")));
        let count = region.len();
        if is_shape && count != size {
            return refuse(format!("it has {count} cells, not {size}"));
        }
        if !(1..=size).contains(&count) {
            return refuse(format!("it has {count} cells, not from 1 to {size}"));
        }
        if number == MAX_REGIONS {
            return refuse("a board has at most 65,535 regions".into());
        }
        for &cell in region {
            if let Err(error) = board.check_cell(cell) {
                return refuse(error.to_string());
            }
            if cell.layer().is_some() {
                return refuse(format!("{cell} is in a layer"));
            }
            if numbers[board.slot_of(cell)]
                .replace(number as u16)
                .is_some()
            {
                return refuse(format!("{cell} is in a region already"));
            }
        }
    }
    Ok(numbers)
}
