//! Which cells a puzzle has, which values they take, and which of them differ before any rule.
//!
//! Nearly every board is a [`Shape`], and costs no more than one. Gaps, overlapping grids and
//! layers are shared behind a pointer, since each solution carries its board.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Cell, Shape};
use crate::error::{Error, Result};

/// The cells of the largest square grid. Layers and gaps count towards it.
const MAX_CELLS: usize = Shape::MAX_SIZE * Shape::MAX_SIZE;
const MAX_GRIDS: usize = 256;
const MAX_LAYERS: usize = 64;

/// The cells of a puzzle and their values, for boards that a [`Shape`] cannot describe.
///
/// Whatever its values are, a board's *digits* count from 1, so that 0 is always a blank in a
/// [`Grid`](super::Grid). Givens, candidates and steps hold digits. [Rules](super::Rule) and all
/// text hold values. The two differ only if the values start at 0: see [`Self::value_of`].
///
/// A samurai is five overlapping grids:
///
/// ```
/// use sudoku_sat::{Board, Cell, Puzzle, Shape, Solver};
///
/// let corners = Cell::parse_list("r1c1 r1c13 r7c7 r13c1 r13c13")?;
/// let mut samurai = Puzzle::new(Board::overlapping(Shape::CLASSIC, &corners)?);
/// assert_eq!(samurai.board().cells().count(), 369);
/// samurai.set_given("r8c8".parse()?, 5)?;
///
/// let solution = Solver::new().solve(&samurai)?.expect("there are many");
/// assert!(samurai.is_solved_by(&solution));
/// assert_eq!(solution.get("r1c10".parse()?), None);
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Board {
    rows: u16,
    columns: u16,
    size: u16,
    lowest: u16,
    /// The rows and columns of a box. As in a [`Shape`], those of a Latin square are its lines.
    boxes: Option<(u16, u16)>,
    /// `None` in place of the default.
    extras: Option<Arc<Irregularities>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Irregularities {
    gaps: BTreeSet<Cell>,
    /// The top left cells of overlapping grids, in reading order.
    corners: Vec<Cell>,
    has_free_lines: bool,
    /// In the order of their names, which is also that of their cells.
    layers: Vec<Layer>,
    /// Where there are gaps, the number of the box at each place that could have one.
    box_numbers: Vec<Option<usize>>,
}

/// Further cells beside the main grid, such as a shading: see [`Board::with_layer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layer {
    area: Rectangle,
    size: usize,
}

/// Cells of one layer, gaps included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rectangle {
    pub(crate) corner: Cell,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

impl Board {
    /// A rectangle with no boxes, in whose rows and columns no value repeats. There may be more
    /// values than a row has cells.
    ///
    /// ```
    /// use sudoku_sat::{Board, Count, Puzzle, Solver};
    ///
    /// let board = Board::new(2, 3, 0..=2)?;
    /// assert_eq!(Solver::new().count(&Puzzle::new(board), 100)?, Count::Exactly(12));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a row or a column has more cells than there are values, and as for
    /// [`Self::free`].
    pub fn new(rows: usize, columns: usize, values: RangeInclusive<u16>) -> Result<Self> {
        let board = Self::free(rows, columns, values)?;
        if rows.max(columns) > board.size() {
            return Err(Error::Invalid(format!(
                "a line of {} cells cannot hold different values from {} to {}",
                rows.max(columns),
                board.lowest,
                board.values().end()
            )));
        }
        Ok(board.changed(|extras| extras.has_free_lines = false))
    }

    /// A rectangle with no rule at all: values may repeat in its rows and columns.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there are from 1 to 512 rows, columns and values, and the values
    /// start at 0 or 1.
    pub fn free(rows: usize, columns: usize, values: RangeInclusive<u16>) -> Result<Self> {
        check_sides("a board", rows, columns)?;
        let (lowest, highest) = values.clone().into_inner();
        if lowest > 1 || !(1..=Shape::MAX_SIZE).contains(&values.len()) {
            return Err(Error::Invalid(format!(
                "a board has up to 512 values, from 0 or from 1, not {lowest} to {highest}"
            )));
        }
        let board = Self {
            rows: rows as u16,
            columns: columns as u16,
            size: values.len() as u16,
            lowest,
            boxes: None,
            extras: None,
        };
        Ok(board.changed(|extras| extras.has_free_lines = true))
    }

    /// Grids of one shape, with these top left cells. A row or a column counts only within each
    /// grid, and a cell outside all of them is a gap.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless there are from 1 to 256 different grids, within 512 rows and
    /// columns, whose boxes line up.
    pub fn overlapping(shape: Shape, corners: &[Cell]) -> Result<Self> {
        let size = shape.size();
        let has_boxes = shape.box_rows() > 1 && shape.box_columns() > 1;
        if !(1..=MAX_GRIDS).contains(&corners.len()) {
            return Err(Error::Invalid(format!(
                "a board has from 1 to {MAX_GRIDS} grids, not {}",
                corners.len()
            )));
        }
        let mut sorted = BTreeSet::new();
        let (mut rows, mut columns) = (0, 0);
        for &corner in corners {
            let is_aligned =
                corner.row() % shape.box_rows() == 0 && corner.column() % shape.box_columns() == 0;
            let fault = if corner.layer().is_some() {
                "is in a layer"
            } else if !sorted.insert(corner) {
                "is listed twice"
            } else if has_boxes && !is_aligned {
                "does not start at the corner of a box"
            } else {
                rows = rows.max(corner.row().saturating_add(size));
                columns = columns.max(corner.column().saturating_add(size));
                continue;
            };
            return Err(Error::Invalid(format!("the grid at {corner} {fault}")));
        }
        if (rows, columns) == (size, size) {
            return Ok(shape.into());
        }
        let mut board = Self::free(rows, columns, 1..=size as u16)?;
        board.boxes = Self::from(shape).boxes;
        let board = board.changed(|extras| {
            extras.has_free_lines = false;
            extras.corners.extend(sorted);
        });
        let grids = board.grids();
        let is_outside = |&cell: &Cell| !grids.iter().any(|grid| grid.contains(cell));
        let gaps: Vec<_> = board.cells().filter(is_outside).collect();
        board.with_gaps(&gaps)
    }

    /// Cuts the board into boxes of so many rows and columns, in each of which no value repeats.
    ///
    /// # Errors
    /// [`Error::Invalid`] if such boxes do not tile the board and its grids, or have more cells
    /// than there are values.
    pub fn with_boxes(mut self, rows: usize, columns: usize) -> Result<Self> {
        check_sides("a box", rows, columns)?;
        let tiles = |grid: &Rectangle| {
            [grid.corner.row(), grid.rows].map(|side| side % rows) == [0, 0]
                && [grid.corner.column(), grid.columns].map(|side| side % columns) == [0, 0]
        };
        if !self.grids().iter().all(tiles) || !tiles(&self.main_area()) {
            return Err(Error::Invalid(format!(
                "{rows}x{columns} boxes do not tile the {self}"
            )));
        }
        if rows * columns > self.size() {
            return Err(Error::Invalid(format!(
                "a {rows}x{columns} box has more cells than there are values"
            )));
        }
        self.boxes = Some((rows as u16, columns as u16));
        Ok(self.changed(|_| {}))
    }

    /// Takes these cells away. The rest of a row, a column or a box still differs.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the board lacks one of the cells, or its main grid would have none.
    pub fn with_gaps(self, cells: &[Cell]) -> Result<Self> {
        for &cell in cells {
            self.check_cell(cell)?;
        }
        let board = self.changed(|extras| extras.gaps.extend(cells));
        if board.main_cells().next().is_none() {
            return Err(Error::Invalid("every cell of the board is a gap".into()));
        }
        Ok(board)
    }

    /// Adds a rectangle of cells that take the first `size` of the board's values. Only rules tie
    /// them to anything, and two solutions differ if one of these cells does.
    ///
    /// ```
    /// use sudoku_sat::{Board, Cell, Puzzle, Rule, Shape, Solver};
    ///
    /// let board = Board::from(Shape::new(2, 2)?).with_layer("shade", 4, 4, 2)?;
    /// let mut puzzle = Puzzle::new(board);
    /// let shade = Cell::new(0, 0).in_layer("shade")?;
    /// puzzle.add_rule(Rule::Sum([Cell::new(0, 0), shade], 6))?;
    ///
    /// let solution = Solver::new().solve(&puzzle)?.expect("there are many");
    /// assert_eq!(solution.get("shade:r1c1".parse()?), Some(2));
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the name is taken or [not fit](Cell::in_layer), if the board has fewer
    /// values, or past 64 layers or 262,144 cells in all.
    pub fn with_layer(self, name: &str, rows: usize, columns: usize, size: usize) -> Result<Self> {
        let corner = Cell::new(0, 0).in_layer(name)?;
        check_sides("a layer", rows, columns)?;
        let fault = if self.layer_of(corner).is_some() {
            "its name is taken".into()
        } else if !(1..=self.size()).contains(&size) {
            format!("it can have from 1 to {} values, not {size}", self.size)
        } else if self.layers().len() == MAX_LAYERS {
            format!("a board has at most {MAX_LAYERS} layers")
        } else if self.slot_count() + rows * columns > MAX_CELLS {
            "a board has at most 262,144 cells, with its layers".into()
        } else {
            let area = Rectangle {
                corner,
                rows,
                columns,
            };
            return Ok(self.changed(|extras| {
                extras.layers.push(Layer { area, size });
                extras.layers.sort_by_key(|layer| layer.area.corner);
            }));
        };
        Err(Error::Invalid(format!("the layer {name}: {fault}")))
    }

    /// The rows of the main grid.
    pub fn rows(&self) -> usize {
        self.rows.into()
    }

    /// The columns of the main grid.
    pub fn columns(&self) -> usize {
        self.columns.into()
    }

    /// The number of values, which is also the largest digit.
    pub fn size(&self) -> usize {
        self.size.into()
    }

    /// The values, as they are shown.
    pub fn values(&self) -> RangeInclusive<u16> {
        self.lowest..=self.value_of(self.size)
    }

    /// The values that a cell may hold, which in a layer may be fewer than the board's.
    pub fn values_at(&self, cell: Cell) -> RangeInclusive<u16> {
        self.lowest..=self.value_of(self.size_at(cell) as u16)
    }

    /// The value that a digit stands for: the digit itself, or one less if the values start at 0.
    pub fn value_of(&self, digit: u16) -> u16 {
        digit.saturating_sub(self.shift())
    }

    /// The digit that stands for a value, if the board has that value.
    pub fn digit_of(&self, value: u16) -> Option<u16> {
        let is_known = self.values().contains(&value);
        is_known.then(|| value + self.shift())
    }

    /// The layers, in the order of their names.
    pub fn layers(&self) -> &[Layer] {
        self.extras.as_ref().map_or(&[], |extras| &extras.layers)
    }

    /// Every cell that is no gap: the main grid row by row, and then each layer.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.slots().filter(|&cell| !self.is_gap(cell))
    }

    /// Whether the cell is on the board, and no gap.
    pub fn contains(&self, cell: Cell) -> bool {
        let is_inside = self.main_area().contains(cell)
            || self.layers().iter().any(|layer| layer.area.contains(cell));
        is_inside && !self.is_gap(cell)
    }

    /// The shape that says all there is to say about this board, if one does.
    pub fn as_shape(&self) -> Option<Shape> {
        let shape = self.shape();
        (self.size() >= Shape::MIN_SIZE && *self == shape.into()).then_some(shape)
    }

    /// A shape with as many digits, and with the same boxes if those hold every digit.
    pub(crate) fn shape(&self) -> Shape {
        match self.boxes {
            Some((rows, columns)) if rows * columns == self.size => Shape::of_box(rows, columns),
            _ => Shape::of_box(1, self.size),
        }
    }

    /// The rows and columns of a box, if there are boxes.
    pub fn boxes(&self) -> Option<(usize, usize)> {
        let (rows, columns) = self.boxes?;
        Some((rows.into(), columns.into()))
    }

    /// A digit is its value plus this: 1 if the values start at 0.
    pub(crate) fn shift(&self) -> u16 {
        1 - self.lowest
    }

    /// The boxes are numbered from 0 in reading order. The cell must be on the board.
    pub(crate) fn box_of(&self, cell: Cell) -> Option<usize> {
        let place = self.place_of_box(cell)?;
        match &self.extras {
            Some(extras) if !extras.box_numbers.is_empty() => extras.box_numbers[place],
            _ => Some(place),
        }
    }

    /// The rectangles in whose rows and columns no value repeats.
    pub(crate) fn grids(&self) -> Vec<Rectangle> {
        let grid_at = |&corner| Rectangle {
            corner,
            rows: self.size(),
            columns: self.size(),
        };
        match &self.extras {
            Some(extras) if extras.has_free_lines => Vec::new(),
            _ if self.corners().is_empty() => vec![self.main_area()],
            _ => self.corners().iter().map(grid_at).collect(),
        }
    }

    /// The top left cells of the grids in reading order, if the board is made of overlapping ones.
    pub fn corners(&self) -> &[Cell] {
        self.extras.as_ref().map_or(&[], |extras| &extras.corners)
    }

    pub(crate) fn main_area(&self) -> Rectangle {
        Rectangle {
            corner: Cell::new(0, 0),
            rows: self.rows(),
            columns: self.columns(),
        }
    }

    /// The cells of the main grid that are no gaps, row by row.
    pub(crate) fn main_cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.main_area().cells().filter(|&cell| !self.is_gap(cell))
    }

    pub(crate) fn main_cell_count(&self) -> usize {
        let gaps = self.extras.iter().flat_map(|extras| &extras.gaps);
        self.main_area().len()
            - match self.layers() {
                [] => self.extras.as_ref().map_or(0, |extras| extras.gaps.len()),
                _ => gaps.filter(|gap| gap.layer().is_none()).count(),
            }
    }

    pub(crate) fn is_gap(&self, cell: Cell) -> bool {
        let extras = self.extras.as_ref();
        extras.is_some_and(|extras| extras.gaps.contains(&cell))
    }

    /// The largest digit that a cell of the board may hold.
    pub(crate) fn size_at(&self, cell: Cell) -> usize {
        self.layer_of(cell).map_or(self.size(), Layer::size)
    }

    /// What a [`Grid`](super::Grid) keeps a digit for, in its order: the cells and the gaps.
    pub(crate) fn slots(&self) -> impl Iterator<Item = Cell> + Clone {
        let in_layers = self.layers().iter().flat_map(|layer| layer.area.cells());
        self.main_area().cells().chain(in_layers)
    }

    pub(crate) fn slot_count(&self) -> usize {
        let in_layers: usize = self.layers().iter().map(|layer| layer.area.len()).sum();
        self.main_area().len() + in_layers
    }

    /// The place in [`Self::slots`] of a cell that is known to be there.
    pub(crate) fn slot_of(&self, cell: Cell) -> usize {
        let mut first = 0;
        let mut area = self.main_area();
        for layer in self.layers() {
            if layer.area.corner <= cell {
                first += area.len();
                area = layer.area;
            }
        }
        first + cell.row() * area.columns + cell.column()
    }

    pub(crate) fn check_cell(&self, cell: Cell) -> Result<()> {
        if self.contains(cell) {
            return Ok(());
        }
        Err(Error::Invalid(match (cell.layer(), self.layer_of(cell)) {
            _ if self.is_gap(cell) => format!("{cell} is a gap in the board"),
            (Some(name), None) => format!("{cell} is nowhere: the board has no layer {name}"),
            (_, Some(layer)) => {
                let Rectangle { rows, columns, .. } = layer.area;
                format!("{cell} is outside its {rows}x{columns} layer")
            }
            _ => format!("{cell} is outside the {}x{} grid", self.rows, self.columns),
        }))
    }

    pub(crate) fn check_digit(&self, cell: Cell, digit: u16) -> Result<()> {
        let size = self.size_at(cell);
        if (1..=size).contains(&usize::from(digit)) {
            return Ok(());
        }
        let meaning = match self.lowest {
            0 => format!(", which stand for 0 to {}", size - 1),
            _ => String::new(),
        };
        Err(Error::Invalid(format!(
            "{cell} cannot hold {digit}: the digits are 1 to {size}{meaning}"
        )))
    }

    fn layer_of(&self, cell: Cell) -> Option<&Layer> {
        let name = cell.layer()?;
        self.layers().iter().find(|layer| layer.name() == name)
    }

    fn place_of_box(&self, cell: Cell) -> Option<usize> {
        let (rows, columns) = self.boxes().filter(|_| cell.layer().is_none())?;
        Some(cell.row() / rows * (self.columns() / columns) + cell.column() / columns)
    }

    /// Applies a change, and brings the board into the one form that equal boards have.
    fn changed(mut self, change: impl FnOnce(&mut Irregularities)) -> Self {
        let mut extras = Arc::unwrap_or_clone(self.extras.take().unwrap_or_default());
        change(&mut extras);
        let is_line = |(rows, columns): (u16, u16)| rows.min(columns) == 1;
        if !extras.has_free_lines && self.boxes.is_some_and(is_line) {
            self.boxes = None;
        }
        extras.box_numbers.clear();
        if self.boxes.is_some() && !extras.gaps.is_empty() {
            extras.box_numbers = self.number_boxes(&extras.gaps);
        }
        if extras != Irregularities::default() {
            self.extras = Some(Arc::new(extras));
        }
        let latin_square = Self::from(Shape::of_box(1, self.size));
        let with_lines_as_boxes = Self {
            boxes: self.boxes.or(latin_square.boxes),
            ..self.clone()
        };
        if with_lines_as_boxes == latin_square {
            return latin_square;
        }
        self
    }

    fn number_boxes(&self, gaps: &BTreeSet<Cell>) -> Vec<Option<usize>> {
        let mut numbers = vec![None; self.main_area().len()];
        let mut count = 0;
        for cell in self.main_area().cells().filter(|cell| !gaps.contains(cell)) {
            if let Some(place) = self.place_of_box(cell) {
                numbers[place].get_or_insert_with(|| {
                    count += 1;
                    count - 1
                });
            }
        }
        numbers
    }
}

impl From<Shape> for Board {
    fn from(shape: Shape) -> Self {
        let size = shape.size() as u16;
        Self {
            rows: size,
            columns: size,
            size,
            lowest: 1,
            boxes: Some((shape.box_rows() as u16, shape.box_columns() as u16)),
            extras: None,
        }
    }
}

/// Names the board by what sets it apart, such as "21x21 board of 5 overlapping grids".
impl fmt::Display for Board {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{} board", self.rows, self.columns)?;
        let mut features = Vec::new();
        if self.corners().len() > 1 {
            write!(formatter, " of {} overlapping grids", self.corners().len())?;
        } else if self.slots().any(|cell| self.is_gap(cell)) {
            features.push("gaps".into());
        }
        let side = self.grids().first().map(|grid| grid.rows.max(grid.columns));
        if self.lowest == 0 || side != Some(self.size()) {
            let (lowest, highest) = self.values().into_inner();
            features.push(format!("the values {lowest} to {highest}"));
        }
        if side.is_none() {
            features.push("no rule for rows and columns".into());
        }
        match self.layers() {
            [] => {}
            [layer] => features.push(format!("the layer {}", layer.name())),
            layers => features.push(format!("{} layers", layers.len())),
        }
        if features.is_empty() {
            return Ok(());
        }
        write!(formatter, " with {}", features.join(" and "))
    }
}

impl Layer {
    /// The name that its [cells](Cell::in_layer) carry.
    pub fn name(&self) -> &str {
        self.area.corner.layer().unwrap_or_default()
    }

    /// Its rows.
    pub fn rows(&self) -> usize {
        self.area.rows
    }

    /// Its columns.
    pub fn columns(&self) -> usize {
        self.area.columns
    }

    /// How many of the board's values its cells take.
    pub fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn area(&self) -> Rectangle {
        self.area
    }
}

impl Rectangle {
    /// The cell so many rows and columns from the corner.
    pub(crate) fn cell(self, row: usize, column: usize) -> Cell {
        let corner = self.corner;
        corner.moved_to(corner.row() + row, corner.column() + column)
    }

    /// Row by row.
    pub(crate) fn cells(self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.rows).flat_map(move |row| (0..self.columns).map(move |at| self.cell(row, at)))
    }

    pub(crate) fn contains(self, cell: Cell) -> bool {
        cell.shares_layer(self.corner)
            && cell.row().wrapping_sub(self.corner.row()) < self.rows
            && cell.column().wrapping_sub(self.corner.column()) < self.columns
    }

    fn len(self) -> usize {
        self.rows * self.columns
    }
}

fn check_sides(what: &str, rows: usize, columns: usize) -> Result<()> {
    let sides = 1..=Shape::MAX_SIZE;
    if sides.contains(&rows) && sides.contains(&columns) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "{what} must be from 1x1 to 512x512, not {rows}x{columns}"
    )))
}
