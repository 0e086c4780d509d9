//! Writes a puzzle: its board, its regions, its givens and then its rules.

use std::collections::{BTreeMap, BTreeSet};

use super::board::box_shape;
use super::export_codes::percent_encoded;
use super::export_items::{Items, joined};
use super::export_rules;
use super::global::windoku;
use super::named::noun;
use super::scope::{LACKING_LAYERS, MAX_SIDE, REGION_LAYER, Scope, is_prefix};
use crate::error::{Error, Result};
use crate::format::View;
use crate::puzzle::{Board, Cell, Layer, Puzzle, Rule};

const LINK_START: &str = "https://sigh.github.io/Interactive-Sudoku-Solver/?q=";
/// Stands for the cells that are in no region.
const NO_REGION: char = 'z';

impl View<'_> {
    /// The puzzle in the notation of the Interactive Sudoku Solver: one item a line, with no final
    /// newline. A solution that is shown is written as givens.
    ///
    /// ```
    /// use sudoku_sat::{Puzzle, Rule, View};
    ///
    /// let mut puzzle: Puzzle = "1..............4".parse()?;
    /// puzzle.add_rule(Rule::AntiKnight)?;
    /// let text = View::new(&puzzle).to_iss()?;
    /// assert_eq!(text, ".Shape~4x4\n.~R1C1_1\n.~R4C4_4\n.AntiKnight");
    /// assert_eq!(text.parse::<Puzzle>()?, puzzle);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`], naming the board or the rule, if the notation cannot hold it.
    pub fn to_iss(&self) -> Result<String> {
        let (puzzle, board) = (self.puzzle, self.puzzle.board());
        let refusal = |what: String| Error::Invalid(format!("ISS's notation cannot hold {what}"));
        if board.size().max(board.rows()).max(board.columns()) > MAX_SIDE {
            return Err(refusal(format!(
                "the {board}: it has up to 16 rows, columns and values"
            )));
        }
        if !board.corners().is_empty() || has_inner_gaps(board) {
            return Err(refusal(format!("the {board}")));
        }
        let mut items = Items {
            puzzle,
            board,
            lines: Vec::new(),
            layers: layer_names(puzzle),
            has_own_regions: false,
            outside: BTreeSet::new(),
            depth: 0,
            label: None,
            name: String::new(),
        };
        add_board(&mut items);
        let loose_regions = add_regions(&mut items);
        self.add_givens(&mut items);
        for region in loose_regions {
            items.add("AllDifferent", &region);
        }
        let windows = windoku_in(&items);
        if !windows.is_empty() {
            items.add("Windoku", &[]);
        }
        let is_open = |rule: &&Rule| parity_of(rule).is_none() && !windows.contains(rule);
        for rule in puzzle.rules().iter().filter(is_open) {
            export_rules::add(rule, &mut items).ok_or_else(|| refusal(format!("the {rule}")))?;
        }
        let text = items.lines.join("\n");
        // The reader knows the notation's limits, and which items may stand inside which.
        match text.parse::<Puzzle>() {
            Ok(_) => Ok(text),
            Err(Error::Parse { message, .. }) => Err(refusal(format!("this puzzle: {message}"))),
            Err(error) => Err(error),
        }
    }

    /// Leaves out a solution, and renames no layer, since either would make it another puzzle.
    pub(in crate::format) fn to_iss_link(&self) -> Option<String> {
        if layer_names(self.puzzle)
            .iter()
            .any(|(name, written)| name != written)
        {
            return None;
        }
        let text = View::new(self.puzzle).to_iss().ok()?;
        let text: String = text.split_whitespace().collect();
        Some(format!("{LINK_START}{}", percent_encoded(&text, b".~_-")))
    }

    /// One item for each row. Odd and even cells are pencil marks in this notation.
    fn add_givens(&self, items: &mut Items<'_>) {
        let board = items.board;
        let parities: Vec<_> = self.puzzle.rules().iter().filter_map(parity_of).collect();
        let cells: Vec<_> = board.cells().collect();
        let mut impossible = Vec::new();
        for row in cells.chunk_by(|one, next| one.shares_layer(*next) && one.row() == next.row()) {
            let mut item = String::new();
            for &cell in row {
                let digits = match self.solution.and_then(|solution| solution.get(cell)) {
                    Some(digit) => vec![digit],
                    None => self.puzzle.allowed_in(cell).iter().collect(),
                };
                let mut values: Vec<_> =
                    digits.iter().map(|&digit| board.value_of(digit)).collect();
                values.retain(|value| !parities.contains(&(cell, 1 - value % 2)));
                let all = match cell.layer() {
                    Some(name) if !items.layers[name].starts_with('V') => board.size_at(cell),
                    _ => board.size(),
                };
                if values.is_empty() {
                    impossible.push(cell);
                } else if values.len() < all {
                    item += &format!("~{}_{}", items.cell(cell), joined(&values));
                }
            }
            items
                .lines
                .extend((!item.is_empty()).then(|| format!(".{item}")));
        }
        for cell in impossible {
            items.add_given(cell, &[]);
        }
    }
}

/// Only the last row of a layer that is as wide as the grid may be cut short.
fn has_inner_gaps(board: &Board) -> bool {
    let is_misshapen = |layer: &Layer| {
        let area = layer.area();
        let gaps = area.cells().filter(|&cell| board.is_gap(cell)).count();
        let is_cut_short = area.cells().is_sorted_by_key(|cell| board.is_gap(cell));
        gaps > 0 && !(is_cut_short && gaps < area.columns && area.columns == board.columns())
    };
    board.main_cell_count() < board.rows() * board.columns()
        || board.layers().iter().any(is_misshapen)
}

/// The windows of a windoku, if the puzzle has them all, and the boxes that give them their size.
fn windoku_in(items: &Items<'_>) -> Vec<Rule> {
    let puzzle = items.puzzle;
    let has_boxes = items.has_own_regions && puzzle.irregular_regions().is_none();
    let windows = windoku(&mut Scope::of(puzzle)).unwrap_or_default();
    let has_all = windows.iter().all(|window| puzzle.rules().contains(window));
    if has_boxes && has_all && items.board.as_shape().is_some() {
        windows
    } else {
        Vec::new()
    }
}

/// The cell of an odd or even rule, and the remainder that its value leaves.
fn parity_of(rule: &Rule) -> Option<(Cell, u16)> {
    match rule {
        Rule::Odd(cell) => Some((*cell, 1)),
        Rule::Even(cell) => Some((*cell, 0)),
        _ => None,
    }
}

/// The layer of the regions that are to be found.
fn region_layer(puzzle: &Puzzle) -> Option<&Layer> {
    let name = puzzle.region_layer()?;
    puzzle
        .board()
        .layers()
        .iter()
        .find(|layer| layer.name() == name)
}

/// A layer keeps its name if the notation allows it, and else gets the first that is free.
fn layer_names(puzzle: &Puzzle) -> BTreeMap<&str, String> {
    let layers = puzzle.board().layers();
    let letters = || ('A'..='Z').map(String::from);
    let pairs = letters().flat_map(|first| letters().map(move |second| first.clone() + &second));
    let free = letters().chain(pairs).map(|prefix| format!("V{prefix}"));
    let mut free = free.filter(|name| layers.iter().all(|layer| layer.name() != name));
    let has_doppelganger = puzzle
        .rules()
        .iter()
        .any(|rule| rule.noun() == noun::DOPPELGANGER);
    let mut names = BTreeMap::new();
    for layer in layers {
        let name = layer.name();
        let is_lacking = has_doppelganger && LACKING_LAYERS.contains(&name);
        let written = if puzzle.region_layer() == Some(name) {
            REGION_LAYER.into()
        } else if is_lacking || name.strip_prefix('V').is_some_and(is_prefix) {
            name.into()
        } else {
            free.next().unwrap_or_default()
        };
        names.insert(name, written);
    }
    names
}

fn add_board(items: &mut Items<'_>) {
    let board = items.board;
    let (rows, columns) = (board.rows(), board.columns());
    let values = match board.values().into_inner() {
        (0, highest) => format!("0-{highest}"),
        (_, highest) if usize::from(highest) == rows.max(columns) => String::new(),
        (_, highest) => highest.to_string(),
    };
    let kind = if board.grids().is_empty() { "Raw" } else { "" };
    let shape = format!("Shape~{rows}x{columns}~{values}~{kind}");
    items.add(shape.trim_end_matches('~'), &[]);
    for layer in board.layers() {
        let name = &items.layers[layer.name()];
        if let Some(prefix) = name.strip_prefix('V') {
            let label = if name == layer.name() {
                ""
            } else {
                layer.name()
            };
            let size = match layer.area().cells().position(|cell| board.is_gap(cell)) {
                Some(count) => count.to_string(),
                None => format!("{}x{}", layer.rows(), layer.columns()),
            };
            items.add(format!("Var~{prefix}~{label}~{size}"), &[]);
        }
    }
}

/// Returns the regions that neither boxes nor a jigsaw can state.
fn add_regions(items: &mut Items<'_>) -> Vec<Vec<Cell>> {
    let (puzzle, board) = (items.puzzle, items.board);
    let (rows, columns) = (board.rows(), board.columns());
    let is_raw = board.grids().is_empty();
    let mut regions = puzzle.region_lists();
    let are_lines = board
        .boxes()
        .is_some_and(|(rows, columns)| rows.min(columns) == 1);
    if !is_raw && are_lines && puzzle.irregular_regions().is_none() {
        regions.clear();
    }
    let size = match region_layer(puzzle) {
        Some(layer) => rows * columns / layer.size(),
        None if is_raw => rows.max(columns),
        None => regions.first().map_or(rows.max(columns), Vec::len),
    };
    if size != rows.max(columns) {
        items.add(format!("RegionSize~{size}"), &[]);
    }
    if is_raw {
        return regions;
    }
    let left_over = rows * columns - regions.iter().map(Vec::len).sum::<usize>();
    let boxes = box_shape(rows, columns, size);
    let is_in_box = |region: &Vec<Cell>, (height, width): (usize, usize)| {
        let place = |cell: &Cell| (cell.row() / height, cell.column() / width);
        region.iter().all(|cell| place(cell) == place(&region[0]))
    };
    let are_whole = !regions.is_empty() && regions.iter().all(|region| region.len() == size);
    let are_boxes = |sides| regions.iter().all(|region| is_in_box(region, sides));
    if are_whole && left_over == 0 && boxes.is_some_and(are_boxes) {
        items.has_own_regions = true;
        return Vec::new();
    }
    items.add("NoBoxes", &[]);
    let symbol = |cell| match puzzle.region_of(cell) {
        Some(region) => char::from_digit(region as u32, 35),
        None => Some(NO_REGION),
    };
    let layout: Option<String> = board.main_cells().map(symbol).collect();
    match layout {
        Some(layout) if are_whole && left_over != size && size < rows * columns => {
            items.add(format!("Jigsaw~{layout}"), &[]);
            items.has_own_regions = true;
            Vec::new()
        }
        _ => regions,
    }
}
