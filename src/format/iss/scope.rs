//! What an item needs to know of its puzzle to become rules, and the names of cells.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::board::box_shape;
use super::syntax::{quoted, refuse};
use crate::error::Result;
use crate::puzzle::{Automaton, Board, Cell, MAX_RULE_CELLS, Puzzle, Rule};

/// The most rows, columns and values that the notation has.
pub(super) const MAX_SIDE: usize = 16;
/// In cells, values of tuples and moves. A short text can ask for huge rules.
const MAX_SIZE: usize = 8_000_000;
const RADIX: u32 = MAX_SIDE as u32 + 1;
pub(super) const REGION_LAYER: &str = "CC";
/// The values that a doppelganger's rows, columns and boxes lack. ISS names them crosswise.
pub(super) const LACKING_LAYERS: [&str; 3] = ["DGC", "DGR", "DGB"];

pub(super) struct Scope {
    pub(super) board: Board,
    pub(super) region_size: usize,
    /// The rows and columns of a box, even if the boxes are no rule.
    pub(super) box_shape: Option<(usize, usize)>,
    /// The boxes, or the jigsaw's regions if there is no box.
    pub(super) regions: Vec<Vec<Cell>>,
    /// Whether those are the puzzle's own, so that its rules about regions mean the same.
    pub(super) has_own_regions: bool,
    /// The jigsaw's regions, if the puzzle can hold them only as rules.
    pub(super) extra_regions: Vec<Vec<Cell>>,
    pub(super) has_dots: bool,
    /// Whether a black dot has a ratio other than 2.
    pub(super) has_other_ratios: bool,
    pub(super) allows_tied_ranks: bool,
    /// The rows and columns by which `Replicate` moves every cell.
    pub(super) shift: (isize, isize),
    /// By their codes, so that replicas share one.
    pub(super) automata: HashMap<String, Automaton>,
    size: usize,
}

impl Scope {
    pub(super) fn of(puzzle: &Puzzle) -> Self {
        let board = puzzle.board();
        let boxes = board
            .boxes()
            .filter(|&(rows, columns)| rows.min(columns) > 1);
        let has_own_regions = boxes.is_some() || puzzle.irregular_regions().is_some();
        let regions = match has_own_regions {
            true => puzzle.region_lists(),
            false => Vec::new(),
        };
        let longest = board.rows().max(board.columns());
        let region_size = regions.first().map_or(longest, Vec::len);
        let is_dot = |rule: &Rule| matches!(rule, Rule::Difference(..) | Rule::Ratio(..));
        let is_other_ratio = |rule: &Rule| matches!(rule, Rule::Ratio(_, ratio) if *ratio != 2);
        Self {
            board: board.clone(),
            region_size,
            box_shape: boxes.or(box_shape(board.rows(), board.columns(), region_size)),
            regions,
            has_own_regions,
            extra_regions: Vec::new(),
            has_dots: puzzle.rules().iter().any(is_dot),
            has_other_ratios: puzzle.rules().iter().any(is_other_ratio),
            allows_tied_ranks: false,
            shift: (0, 0),
            automata: HashMap::new(),
            size: 0,
        }
    }

    /// Counts what is about to be built towards the limit.
    pub(super) fn charge(&mut self, size: usize) -> Result<()> {
        self.size = self.size.saturating_add(size);
        if self.size > MAX_SIZE {
            return refuse(
                "the rules are larger than the limit of 8 million cells, values and moves",
            );
        }
        Ok(())
    }

    pub(super) fn values(&self) -> RangeInclusive<u16> {
        self.board.values()
    }

    /// The values, and the one that stands between two segments.
    pub(super) fn symbols(&self) -> RangeInclusive<u16> {
        *self.values().start()..=self.values().end() + 1
    }

    /// The cell of this name, where `Replicate` moves it.
    pub(super) fn cell(&self, name: &str) -> Result<Cell> {
        let cell = self.unmoved_cell(name)?;
        match self.board.step_from(cell, self.shift) {
            Some(moved) => Ok(moved),
            None => refuse(format!("Replicate moves {name} off the board")),
        }
    }

    pub(super) fn unmoved_cell(&self, name: &str) -> Result<Cell> {
        match grid_cell(name).or_else(|| self.layer_cell(name)) {
            Some(cell) if self.board.contains(cell) => Ok(cell),
            Some(_) => refuse(format!("{} is not on the board", quoted(name))),
            None if name.is_empty() => refuse("a cell is missing"),
            None => refuse(format!(
                "{} is not a cell such as R1C2, nor one of a layer",
                quoted(name)
            )),
        }
    }

    /// At least one.
    pub(super) fn cells(&self, names: &[String]) -> Result<Vec<Cell>> {
        match names.len() {
            0 => refuse("it has no cells"),
            1..=MAX_RULE_CELLS => names.iter().map(|name| self.cell(name)).collect(),
            _ => refuse("it has more than the limit of 1,024 cells"),
        }
    }

    /// The lists between the `-`s.
    pub(super) fn segments(&self, names: &[String]) -> Result<Vec<Vec<Cell>>> {
        let segments = names.split(|name| name == "-");
        segments.map(|segment| self.cells(segment)).collect()
    }

    /// Row by row. An empty name is that of the main grid.
    pub(super) fn layer_cells(&self, name: &str) -> Result<Vec<Cell>> {
        let in_layer = |cell: &Cell| cell.layer().unwrap_or_default() == name;
        let cells = Vec::from_iter(self.board.cells().filter(in_layer));
        if cells.is_empty() {
            return refuse(format!("the board has no layer {}", quoted(name)));
        }
        Ok(cells)
    }

    pub(super) fn rows(&self) -> Vec<Vec<Cell>> {
        let row = |row| self.board.ray((Cell::new(row, 0), (0, 1)));
        (0..self.board.rows()).map(row).collect()
    }

    pub(super) fn columns(&self) -> Vec<Vec<Cell>> {
        let column = |column| self.board.ray((Cell::new(0, column), (1, 0)));
        (0..self.board.columns()).map(column).collect()
    }

    fn layer_cell(&self, name: &str) -> Option<Cell> {
        let prefix = name.trim_end_matches(|character: char| character.is_ascii_digit());
        let layer = self
            .board
            .layers()
            .iter()
            .find(|layer| layer.name() == prefix)?;
        let index = match &name[prefix.len()..] {
            "" if layer.rows() * layer.columns() == 1 => 0,
            figures => usize::from(figures.parse::<u16>().ok()?.checked_sub(1)?),
        };
        Some(
            layer
                .area()
                .cell(index / layer.columns(), index % layer.columns()),
        )
    }
}

fn grid_cell(name: &str) -> Option<Cell> {
    match *name.as_bytes() {
        [b'R' | b'r', row, b'C' | b'c', column] => {
            Some(Cell::new(line_index(row)?, line_index(column)?))
        }
        _ => None,
    }
}

/// The row or column, from 0, that one character names.
pub(super) fn line_index(figure: u8) -> Option<usize> {
    (char::from(figure).to_digit(RADIX)? as usize).checked_sub(1)
}

pub(super) fn line_figure(index: usize) -> Option<char> {
    char::from_digit(u32::try_from(index + 1).ok()?, RADIX)
}

/// Such as `R1Ca` or `VA12`. `None` if the notation has no name for it.
pub(super) fn cell_name(cell: Cell, board: &Board) -> Option<String> {
    let Some(name) = cell.layer() else {
        return Some(format!(
            "R{}C{}",
            line_figure(cell.row())?,
            line_figure(cell.column())?
        ));
    };
    let is_variable = name.strip_prefix('V').is_some_and(is_prefix);
    if !is_variable && name != REGION_LAYER && !LACKING_LAYERS.contains(&name) {
        return None;
    }
    let layer = board.layers().iter().find(|layer| layer.name() == name)?;
    Some(match layer.rows() * layer.columns() {
        1 => name.into(),
        _ => format!("{name}{}", cell.row() * layer.columns() + cell.column() + 1),
    })
}

/// Whether a `Var` can have this prefix.
pub(super) fn is_prefix(prefix: &str) -> bool {
    !prefix.is_empty() && prefix.bytes().all(|byte| byte.is_ascii_alphabetic())
}
