//! The puzzle itself. Each change is validated as it is made, so the rest of the crate can trust
//! that every cell, digit and rule fits the grid.

use std::collections::{BTreeMap, HashSet};

use super::about::About;
use super::{Board, Cell, DigitSet, Grid, Rule, Shape, validate};
use crate::error::Result;

/// Givens, and whatever else a solution must respect.
///
/// ```
/// use sudoku_sat::{Cell, Grid, Puzzle, Shape, Solver};
///
/// let mut puzzle = Puzzle::from(Grid::empty(Shape::CLASSIC));
/// puzzle.restrict(Cell::new(4, 4), [2, 7])?;
///
/// let solution = Solver::new().solve(&puzzle)?.expect("there are many");
/// assert!(puzzle.is_solved_by(&solution));
/// # Ok::<(), sudoku_sat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    givens: Grid,
    marks: BTreeMap<Cell, DigitSet>,
    /// The region of each of the board's slots, unless the regions are the boxes.
    regions: Option<Vec<Option<u16>>>,
    rules: Vec<Rule>,
    pub(crate) about: About,
}

impl Puzzle {
    /// A puzzle on any board, with no givens yet.
    pub fn new(board: Board) -> Self {
        Grid::blank(board).into()
    }

    /// The cells and their values.
    pub fn board(&self) -> &Board {
        self.givens.board()
    }

    /// The shape of the boxes, and so the size. On a [board](Self::board) that is more than a
    /// shape, only its size holds: the number of values.
    pub fn shape(&self) -> Shape {
        self.givens.shape()
    }

    /// The digits that are given.
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// Sets or replaces a cell's given. 0 clears it. The digit may clash, and the cell's pencil
    /// marks still apply.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if the cell or the digit does not fit the grid.
    pub fn set_given(&mut self, cell: Cell, digit: u16) -> Result<()> {
        self.givens.set(cell, digit)
    }

    /// Gives a cell pencil marks: it may hold only these digits. Earlier marks on it still apply.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if the cell or a digit does not fit the grid.
    pub fn restrict(&mut self, cell: Cell, digits: impl IntoIterator<Item = u16>) -> Result<()> {
        let board = self.board();
        board.check_cell(cell)?;
        let mut allowed = DigitSet::EMPTY;
        for digit in digits {
            board.check_digit(cell, digit)?;
            allowed.insert(digit);
        }
        self.restrict_to(cell, allowed);
        Ok(())
    }

    /// The digits that pencil marks leave to a cell, in rising order, or `None` if they exclude
    /// none.
    pub fn pencil_marks(&self, cell: Cell) -> Option<Vec<u16>> {
        self.marks
            .get(&cell)
            .map(|allowed| allowed.iter().collect())
    }

    /// Takes away a cell's pencil marks, if it has any. Its given stays.
    pub fn clear_pencil_marks(&mut self, cell: Cell) {
        self.marks.remove(&cell);
    }

    /// Adds a variant rule.
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid), naming the rule, if it does not fit this grid.
    pub fn add_rule(&mut self, rule: Rule) -> Result<()> {
        validate::rule(&rule, self)?;
        self.rules.push(rule);
        Ok(())
    }

    /// Takes out the rule at this index of [`Self::rules`], or returns `None` if there is none.
    /// Later rules move down by one, so an earlier [`Clue::Rule`](crate::Clue::Rule) may then name
    /// another rule.
    pub fn remove_rule(&mut self, index: usize) -> Option<Rule> {
        (index < self.rules.len()).then(|| self.rules.remove(index))
    }

    /// The variant rules, in the order they were added.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Replaces the boxes by these regions, each of N cells. Cells that are not listed are in no
    /// region. On a [board](Board) that is more than a shape, a region may have fewer cells.
    ///
    /// ```
    /// use sudoku_sat::{Cell, Grid, Puzzle, Shape};
    ///
    /// let mut jigsaw = Puzzle::from(Grid::empty(Shape::new(2, 2)?));
    /// let left = Cell::parse_list("r1c1 r1c2 r1c3 r2c1")?;
    /// let right = Cell::parse_list("r1c4 r2c2 r2c3 r2c4")?;
    /// jigsaw.set_regions(&[left, right])?;
    /// assert_eq!(jigsaw.region_of(Cell::new(0, 2)), Some(0));
    /// assert_eq!(jigsaw.region_of(Cell::new(3, 3)), None);
    /// # Ok::<(), sudoku_sat::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`](crate::Error::Invalid) if a region has a wrong number of cells or one
    /// outside the main grid, if two overlap, if there are more than 65,535, or if they do not suit
    /// a rule. The puzzle is then unchanged.
    pub fn set_regions(&mut self, regions: &[Vec<Cell>]) -> Result<()> {
        let board = self.board();
        let numbers = validate::regions(regions, board)?;
        let is_box = |cell| numbers[board.slot_of(cell)].map(usize::from) == board.box_of(cell);
        let are_boxes = board.main_cells().all(is_box);
        let earlier = std::mem::replace(&mut self.regions, (!are_boxes).then_some(numbers));
        let mut rules = self.rules.iter();
        let outcome = rules.try_for_each(|rule| validate::rule(rule, self));
        if outcome.is_err() {
            self.regions = earlier;
        }
        outcome
    }

    /// The region or box of a cell, numbered from 0 in the order of their first cells.
    pub fn region_of(&self, cell: Cell) -> Option<usize> {
        let board = self.board();
        match &self.regions {
            _ if !board.contains(cell) => None,
            Some(numbers) => numbers[board.slot_of(cell)].map(usize::from),
            None => board.box_of(cell),
        }
    }

    /// Whether the puzzle has rules, irregular regions, or a board that is more than a shape.
    pub fn is_variant(&self) -> bool {
        self.regions.is_some() || !self.rules.is_empty() || self.board().as_shape().is_none()
    }

    /// Whether the two differ at most in the order of their rules, and in what is [said](Self::about)
    /// of them.
    pub fn has_same_clues(&self, other: &Self) -> bool {
        let rules = |puzzle: &Self| HashSet::<Rule>::from_iter(puzzle.rules.iter().cloned());
        (&self.givens, &self.marks, &self.regions) == (&other.givens, &other.marks, &other.regions)
            && rules(self) == rules(other)
    }

    /// Adds an inequality in the order of the cells, so that a futoshiki is equal to itself however
    /// it was put together.
    pub(crate) fn add_sign(&mut self, pair: [Cell; 2]) -> Result<()> {
        let is_earlier = |rule: &Rule| !matches!(rule, Rule::LessThan(other) if *other > pair);
        let place = self.rules.partition_point(is_earlier);
        self.add_rule(Rule::LessThan(pair))?;
        self.rules[place..].rotate_right(1);
        Ok(())
    }

    pub(crate) fn has_only_givens(&self) -> bool {
        self.marks.is_empty() && !self.is_variant()
    }

    /// The layer that numbers the regions to be found, if there are any.
    pub(crate) fn region_layer(&self) -> Option<&str> {
        self.rules
            .iter()
            .flat_map(Rule::parts)
            .find_map(|rule| match rule {
                Rule::UnknownRegions { layer } => Some(layer.as_str()),
                _ => None,
            })
    }

    pub(crate) fn irregular_regions(&self) -> Option<&[Option<u16>]> {
        self.regions.as_deref()
    }

    /// The cells of each region, row by row.
    pub(crate) fn region_lists(&self) -> Vec<Vec<Cell>> {
        let mut lists = Vec::new();
        for cell in self.board().main_cells() {
            if let Some(region) = self.region_of(cell) {
                lists.resize(lists.len().max(region + 1), Vec::new());
                lists[region].push(cell);
            }
        }
        lists
    }

    pub(crate) fn restrict_to(&mut self, cell: Cell, allowed: DigitSet) {
        if allowed != DigitSet::up_to(self.board().size_at(cell)) {
            self.marks
                .entry(cell)
                .and_modify(|earlier| *earlier &= allowed)
                .or_insert(allowed);
        }
    }

    /// The digits that a cell's own given and pencil marks allow.
    pub(crate) fn allowed_in(&self, cell: Cell) -> DigitSet {
        let marked = match self.marks.get(&cell) {
            Some(&marked) => marked,
            None => DigitSet::up_to(self.board().size_at(cell)),
        };
        match self.givens.get(cell) {
            Some(given) => marked & DigitSet::only(given),
            None => marked,
        }
    }

    /// Takes away a cell's given and its pencil marks.
    pub(super) fn clear_cell(&mut self, cell: Cell) -> Result<()> {
        self.givens.set(cell, 0)?;
        self.marks.remove(&cell);
        Ok(())
    }

    pub(crate) fn marks(&self) -> &BTreeMap<Cell, DigitSet> {
        &self.marks
    }
}

impl From<Grid> for Puzzle {
    fn from(givens: Grid) -> Self {
        Self {
            givens,
            marks: BTreeMap::new(),
            regions: None,
            rules: Vec::new(),
            about: About::default(),
        }
    }
}
