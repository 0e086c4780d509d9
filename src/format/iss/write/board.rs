//! The items that state the board, its layers and its regions.

use std::collections::BTreeMap;

use crate::format::iss::names::{MAX_CELLS, MAX_SIDE, REGION_LAYER, grid_cell_name};
use crate::format::iss::syntax::Item;
use crate::puzzle::{Board, Cell, LACKING_LAYERS, Layer, Puzzle, Rule, usual_boxes};

/// Stands for the cells that are in no region.
const NO_REGION: char = 'z';

/// Those items, and what ISS makes of them.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) items: Vec<Item>,
    /// Whether our regions are ISS's boxes, and whether they are its boxes or its jigsaw.
    pub(super) has_boxes: bool,
    pub(super) has_own_regions: bool,
    /// The rows and columns of a windoku's window.
    pub(super) window: Option<(usize, usize)>,
}

/// The error names a board that the notation cannot hold.
pub(super) fn check(board: &Board) -> Result<(), String> {
    // Only the last row of a layer that is as wide as the grid may be cut short.
    let is_misshapen = |layer: &Layer| {
        let area = layer.area();
        let gaps = area.cells().filter(|&cell| board.is_gap(cell)).count();
        let is_cut_short = area.cells().is_sorted_by_key(|cell| board.is_gap(cell));
        gaps > 0 && !(is_cut_short && gaps < area.columns && area.columns == board.columns())
    };
    let has_gaps = board.main_cell_count() < board.rows() * board.columns();
    if board.size().max(board.rows()).max(board.columns()) > MAX_SIDE
        || board.cells().count() > MAX_CELLS
    {
        Err(format!(
            "the {board}: it has up to 16 rows, columns and values, and 1,000 cells"
        ))
    } else if has_gaps || !board.corners().is_empty() || board.layers().iter().any(is_misshapen) {
        Err(format!("the {board}"))
    } else {
        Ok(())
    }
}

/// The layer of the regions that are to be found, if ISS can find them.
pub(super) fn region_layer(puzzle: &Puzzle) -> Option<&Layer> {
    let board = puzzle.board();
    let is_own = |layer: &&Layer| {
        let stated = Rule::UnknownRegions {
            layer: layer.name().into(),
        };
        puzzle.rules().contains(&stated) && layer.size() < board.main_cell_count()
    };
    board
        .layers()
        .iter()
        .find(is_own)
        .filter(|_| !board.grids().is_empty())
}

/// Whether ISS's own doppelganger, with the layers that it adds, is this puzzle's.
pub(super) fn has_doppelganger(puzzle: &Puzzle) -> bool {
    let board = puzzle.board();
    let usual = usual_boxes(board.rows(), board.columns(), board.rows());
    let is_row =
        |layer: &Layer| layer.area().cells().count() == board.columns() && layer.rows() == 1;
    let lacking = board
        .layers()
        .iter()
        .filter(|layer| LACKING_LAYERS.contains(&layer.name()));
    puzzle.rules().contains(&Rule::Doppelganger)
        && puzzle.irregular_regions().is_none()
        && board.boxes().is_none_or(|sides| Some(sides) == usual)
        && lacking.clone().all(is_row)
        && lacking.count() == 2 + usize::from(board.boxes().is_some())
        && region_layer(puzzle).is_none()
}

/// A layer keeps its name if ISS allows it, and else gets the first that is free.
pub(super) fn layer_names(puzzle: &Puzzle) -> BTreeMap<&str, String> {
    let layers = puzzle.board().layers();
    let letters = || ('A'..='Z').map(String::from);
    let pairs = letters().flat_map(|first| letters().map(move |second| first.clone() + &second));
    let free = letters().chain(pairs).map(|prefix| format!("V{prefix}"));
    let mut free = free.filter(|name| layers.iter().all(|layer| layer.name() != name));
    let (regions, has_doppelganger) = (region_layer(puzzle), has_doppelganger(puzzle));
    let mut names = BTreeMap::new();
    for layer in layers {
        let name = layer.name();
        let is_variable = name.len() > 1
            && name.starts_with('V')
            && name.bytes().all(|byte| byte.is_ascii_uppercase());
        let written = if regions == Some(layer) {
            REGION_LAYER.into()
        } else if is_variable || has_doppelganger && LACKING_LAYERS.contains(&name) {
            name.into()
        } else {
            free.next().unwrap_or_default()
        };
        names.insert(name, written);
    }
    names
}

impl Layout {
    pub(super) fn of(puzzle: &Puzzle, names: &BTreeMap<&str, String>) -> Self {
        let mut layout = Self::default();
        layout.add_board(puzzle.board(), names);
        for region in layout.add_regions(puzzle) {
            let names = Vec::from_iter(region.into_iter().map(grid_cell_name));
            layout
                .items
                .extend((names.len() > 1).then(|| Item::new("AllDifferent", names)));
        }
        layout
    }

    fn add(&mut self, name: &str, arguments: &[&str]) {
        let mut arguments = Vec::from_iter(arguments.iter().map(|&word| word.to_owned()));
        while arguments.last().is_some_and(String::is_empty) {
            arguments.pop();
        }
        self.items.push(Item::new(name, arguments));
    }

    fn add_board(&mut self, board: &Board, names: &BTreeMap<&str, String>) {
        let (rows, columns) = (board.rows(), board.columns());
        let values = match board.values().into_inner() {
            (0, highest) => format!("0-{highest}"),
            (_, highest) if usize::from(highest) == rows.max(columns) => String::new(),
            (_, highest) => highest.to_string(),
        };
        let kind = if board.grids().is_empty() { "Raw" } else { "" };
        self.add("Shape", &[&format!("{rows}x{columns}"), &values, kind]);
        for layer in board.layers() {
            let name = &names[layer.name()];
            let Some(prefix) = name.strip_prefix('V') else {
                continue;
            };
            let label = if name == layer.name() {
                ""
            } else {
                layer.name()
            };
            let size = match layer.area().cells().position(|cell| board.is_gap(cell)) {
                Some(count) => count.to_string(),
                None => format!("{}x{}", layer.rows(), layer.columns()),
            };
            self.add("Var", &[prefix, label, &size]);
        }
    }

    /// Returns the regions that neither boxes nor a jigsaw can state.
    fn add_regions(&mut self, puzzle: &Puzzle) -> Vec<Vec<Cell>> {
        let board = puzzle.board();
        let (rows, columns) = (board.rows(), board.columns());
        let regions = puzzle.proper_regions();
        if board.grids().is_empty() {
            return regions;
        }
        let longest = rows.max(columns);
        let size = match region_layer(puzzle) {
            Some(layer) => rows * columns / layer.size(),
            // ISS has no region that is smaller than the shorter side.
            None => regions
                .first()
                .map(Vec::len)
                .filter(|&size| size >= rows.min(columns))
                .unwrap_or(longest),
        };
        let boxes = usual_boxes(rows, columns, size);
        self.window = usual_boxes(rows, columns, board.size());
        if size != longest {
            self.add("RegionSize", &[&size.to_string()]);
            self.window = boxes;
        }
        self.has_boxes = boxes.is_some_and(|sides| board.windows_of(sides, 0) == regions);
        self.has_own_regions = self.has_boxes;
        if self.has_boxes {
            return Vec::new();
        }
        self.add("NoBoxes", &[]);
        let left_over = rows * columns - regions.iter().map(Vec::len).sum::<usize>();
        let are_whole = !regions.is_empty() && regions.iter().all(|region| region.len() == size);
        let symbol = |cell| match puzzle.region_of(cell) {
            Some(region) => char::from_digit(region as u32, 35),
            None => Some(NO_REGION),
        };
        match board.main_cells().map(symbol).collect::<Option<String>>() {
            Some(layout) if are_whole && left_over != size && size < rows * columns => {
                self.add("Jigsaw", &[&layout]);
                self.has_own_regions = true;
                Vec::new()
            }
            _ => regions,
        }
    }
}
