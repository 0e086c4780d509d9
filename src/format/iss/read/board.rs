//! The items that say which cells there are. They are read first, wherever they stand.

use std::collections::BTreeMap;

use super::scope::Scope;
use crate::error::Result;
use crate::format::iss::names::{MAX_CELLS, MAX_SIDE, REGION_LAYER, is_prefix};
use crate::format::iss::syntax::{Item, argument, at_most, number, placed, refuse};
use crate::format::text::Text;
use crate::names::quoted;
use crate::puzzle::{Board, Cell, Puzzle, Rule, usual_boxes};

/// The types that make the board, and no rule.
pub(super) const TYPES: [&str; 5] = ["Shape", "RegionSize", "NoBoxes", "Jigsaw", "Var"];
const USUAL_SIDE: usize = 9;

/// A puzzle with its board and regions, and no clue yet.
pub(super) fn read(items: &[Item], text: &Text) -> Result<(Puzzle, Scope)> {
    let mut board = match only("Shape", items, text)? {
        Some(item) => placed(shape(&item.arguments), item, text)?,
        None => Board::new(USUAL_SIDE, USUAL_SIDE, 1..=USUAL_SIDE as u16)?,
    };
    let is_raw = board.grids().is_empty();
    let mut size = board.rows().max(board.columns());
    let mut window_size = board.size();
    if let Some(item) = only("RegionSize", items, text)? {
        size = placed(region_size(&item.arguments, &board), item, text)?;
        window_size = size;
    }
    let mut has_boxes = !is_raw;
    for item in items {
        if item.name == "NoBoxes" {
            placed(at_most(0, &item.arguments), item, text)?;
            has_boxes = false;
        }
    }
    let boxes = usual_boxes(board.rows(), board.columns(), size);
    if let Some((rows, columns)) = boxes.filter(|_| has_boxes) {
        board = board.with_boxes(rows, columns)?;
    }
    for item in items {
        board = placed(with_layers_of(item, board, size), item, text)?;
    }

    let mut puzzle = Puzzle::new(board);
    let mut scope = Scope::of(&puzzle);
    scope.window = usual_boxes(scope.board.rows(), scope.board.columns(), window_size);
    if let Some(item) = only("Jigsaw", items, text)? {
        let regions = placed(jigsaw(&item.arguments, &scope.board, size), item, text)?;
        if scope.regions.is_empty() && !regions.is_empty() {
            scope.regions = regions.clone();
            scope.has_own_regions = puzzle.set_regions(&regions).is_ok();
        }
        if !scope.has_own_regions || scope.regions != regions {
            scope.extra_regions = regions;
        }
    }
    Ok((puzzle, scope))
}

fn only<'a>(name: &str, items: &'a [Item], text: &Text) -> Result<Option<&'a Item>> {
    let mut found = items.iter().filter(|item| item.name == name);
    let first = found.next();
    let Some(second) = found.next() else {
        return Ok(first);
    };
    let advice = match name {
        "Shape" => "; an empty line before it starts the next puzzle",
        _ => "",
    };
    Err(text.error_at(
        second.offset,
        format!("this puzzle has a {name} already{advice}"),
    ))
}

fn shape(arguments: &[String]) -> Result<Board> {
    at_most(3, arguments)?;
    let (rows, columns) = sides(argument(arguments, 0))?;
    if rows.max(columns) > MAX_SIDE {
        return refuse("a grid has at most 16 rows and columns");
    }
    let values = match argument(arguments, 1) {
        "" => 1..=rows.max(columns) as u16,
        range => {
            let (lowest, highest) = range.split_once('-').unwrap_or(("1", range));
            number(lowest)?..=number(highest)?
        }
    };
    if values.len() > MAX_SIDE {
        return refuse("a grid has at most 16 values");
    }
    match argument(arguments, 2) {
        "" | "Sudoku" => Board::new(rows, columns, values),
        "Raw" => Board::free(rows, columns, values),
        other => refuse(format!(
            "{} is no type of grid: use Raw, or none",
            quoted(other)
        )),
    }
}

fn sides(word: &str) -> Result<(usize, usize)> {
    match word.split_once('x') {
        Some((rows, columns)) => Ok((number::<u16>(rows)?.into(), number::<u16>(columns)?.into())),
        None => refuse(format!("{} is not a size such as 6x6", quoted(word))),
    }
}

fn region_size(arguments: &[String], board: &Board) -> Result<usize> {
    at_most(1, arguments)?;
    let size = number(argument(arguments, 0))?;
    if !(1..=board.size()).contains(&size) {
        return refuse(format!(
            "a region has from 1 to {} cells here",
            board.size()
        ));
    }
    Ok(size)
}

fn with_layers_of(item: &Item, mut board: Board, region_size: usize) -> Result<Board> {
    let (rows, columns) = (board.rows(), board.columns());
    match item.name.as_str() {
        "Var" => board = with_variables(&item.arguments, board)?,
        "ChaosConstruction" if rows * columns % region_size != 0 => {
            return refuse(format!(
                "the grid cannot be cut into regions of {region_size} cells"
            ));
        }
        "ChaosConstruction" => {
            let layer = REGION_LAYER.into();
            board = board.with_layers_for(&Rule::UnknownRegions { layer }, region_size)?;
        }
        "Doppelganger" => board = board.with_layers_for(&Rule::Doppelganger, region_size)?,
        _ => return Ok(board),
    }
    if board.cells().nth(MAX_CELLS).is_some() {
        return refuse("the board has more than the limit of 1,000 cells");
    }
    Ok(board)
}

fn with_variables(arguments: &[String], board: Board) -> Result<Board> {
    at_most(3, arguments)?;
    let prefix = argument(arguments, 0);
    if !is_prefix(prefix) {
        return refuse(format!(
            "{} is not a prefix, which is made of letters",
            quoted(prefix)
        ));
    }
    let (count, columns) = match argument(arguments, 2) {
        "" => (1, 1),
        size if size.contains('x') => {
            sides(size).map(|(rows, columns)| (rows * columns, columns))?
        }
        count => number(count).map(|count| (count, board.columns().min(count)))?,
    };
    if !(1..=MAX_CELLS).contains(&count) {
        return refuse("a layer has from 1 to 1,000 cells");
    }
    let name = format!("V{prefix}");
    let (rows, values) = (count.div_ceil(columns), board.size());
    let corner = Cell::new(0, 0).in_layer(&name)?;
    let beyond = (count..rows * columns).map(|index| corner.moved_to(rows - 1, index % columns));
    board
        .with_layer(&name, rows, columns, values)?
        .with_gaps(&Vec::from_iter(beyond))
}

/// In the order of their first cells.
fn jigsaw(arguments: &[String], board: &Board, size: usize) -> Result<Vec<Vec<Cell>>> {
    at_most(2, arguments)?;
    let layout = arguments.last().map_or("", String::as_str);
    let (found, needed) = (layout.chars().count(), board.main_cell_count());
    if found != needed {
        return refuse(format!(
            "its layout has {found} characters for {needed} cells"
        ));
    }
    let mut groups: BTreeMap<char, Vec<Cell>> = BTreeMap::new();
    for (character, cell) in layout.chars().zip(board.main_cells()) {
        groups.entry(character).or_default().push(cell);
    }
    let count = groups.len();
    let mut regions = Vec::from_iter(groups.into_values().filter(|group| group.len() == size));
    if count == 1 {
        return Ok(Vec::new());
    }
    if count > regions.len() + 1 {
        return refuse(format!(
            "{} of its groups do not have {size} cells",
            count - regions.len()
        ));
    }
    regions.sort();
    Ok(regions)
}
