//! What an item needs to know of its puzzle to become rules.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::error::Result;
use crate::format::iss::names::grid_cell;
use crate::format::iss::syntax::refuse;
use crate::names::quoted;
use crate::puzzle::{Automaton, Board, Cell, MAX_RULE_CELLS, Puzzle, Rule, once_each, usual_boxes};

/// In cells and values. A short text can ask for many copies of a long rule.
const MAX_SIZE: usize = 8_000_000;

pub(super) struct Scope {
    pub(super) board: Board,
    /// The rows and columns of a windoku's window, even if the boxes are no rule.
    pub(super) window: Option<(usize, usize)>,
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
    pub(super) is_in_alternative: bool,
    /// The rows and columns by which `Replicate` moves every cell.
    pub(super) shift: (isize, isize),
    /// By their codes, so that replicas share one.
    pub(super) automata: HashMap<String, Automaton>,
    size: usize,
}

impl Scope {
    pub(super) fn of(puzzle: &Puzzle) -> Self {
        let board = puzzle.board();
        let regions = puzzle.proper_regions();
        let is_dot = |rule: &Rule| matches!(rule, Rule::Difference(..) | Rule::Ratio(..));
        let is_other_ratio = |rule: &Rule| matches!(rule, Rule::Ratio(_, ratio) if *ratio != 2);
        let usual = usual_boxes(board.rows(), board.columns(), board.size());
        Self {
            board: board.clone(),
            window: board.proper_boxes().or(usual),
            has_own_regions: !regions.is_empty(),
            regions,
            extra_regions: Vec::new(),
            has_dots: puzzle.rules().iter().any(is_dot),
            has_other_ratios: puzzle.rules().iter().any(is_other_ratio),
            allows_tied_ranks: false,
            is_in_alternative: false,
            shift: (0, 0),
            automata: HashMap::new(),
            size: 0,
        }
    }

    /// For a rule that cannot be met. As an alternative it is false, and elsewhere a slip.
    pub(super) fn unmeetable(&self, fault: impl Into<String>) -> Result<Vec<Rule>> {
        if !self.is_in_alternative {
            return refuse(fault);
        }
        let (cells, tuples) = (vec![Cell::new(0, 0)], Vec::new());
        Ok(vec![Rule::Table { cells, tuples }])
    }

    /// For a rule whose cells differ.
    pub(super) fn if_different(&self, rule: Rule) -> Result<Vec<Rule>> {
        if once_each(&rule.cells(&self.board)).len() > self.board.size() {
            return self.unmeetable("it has more cells than there are values");
        }
        Ok(vec![rule])
    }

    /// For a rule that demands these values.
    pub(super) fn if_on_board(&self, values: &[u16], rule: Rule) -> Result<Vec<Rule>> {
        match values.iter().find(|value| !self.values().contains(value)) {
            Some(value) => self.unmeetable(format!("the board has no value {value}")),
            None => Ok(vec![rule]),
        }
    }

    /// Counts what is about to be built towards the limit.
    pub(super) fn charge(&mut self, size: usize) -> Result<()> {
        self.size = self.size.saturating_add(size);
        if self.size > MAX_SIZE {
            return refuse("the rules are larger than the limit of 8 million cells and values");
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
        let cells = self.board.cells_of_layer(name);
        if cells.is_empty() {
            return refuse(format!("the board has no layer {}", quoted(name)));
        }
        Ok(cells)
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
