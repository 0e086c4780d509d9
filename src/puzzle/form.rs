//! What a row of the table of rules can say: all about a rule but what it demands. Names, cells,
//! validation and pictures read this, and so need not know one rule from another.

use std::fmt::Display;

use super::validate::{Check, no_cell_twice, whole_diagonal};
use super::{CageLabel, Cell, Direction, Edge, Rule};

pub(crate) const GREY: &str = "#CFCFCF";

pub(crate) struct Form<'a> {
    pub(super) noun: &'a str,
    pub(super) title: Title<'a>,
    pub(crate) place: Place<'a>,
    pub(crate) figure: Figure<'a>,
    pub(super) checks: &'static [Check],
    /// What is wrong with the rule on any board.
    pub(super) fault: Option<&'static str>,
    /// Numbers that must be values of the board.
    pub(super) values: &'a [u16],
    /// Whether its meaning depends on the other clues, so that it cannot be a part of another rule.
    pub(super) is_dependent: bool,
}

/// What stands beside the noun in a rule's name.
#[derive(Clone, Copy)]
pub(super) enum Title<'a> {
    Noun,
    /// "17-cage"
    Before(&'a dyn Display),
    /// "little killer 17"
    After(&'a dyn Display),
    /// "count of 1/3"
    Of(&'a [u16]),
    /// "cage 12+"
    Label(CageLabel),
}

/// Where a rule is. This gives its cells, and the end of its name.
#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    Everywhere,
    /// From a left corner of the main grid.
    Diagonal(Direction),
    Cells(&'a [Cell]),
    Pair([Cell; 2]),
    Line(&'a [Cell]),
    /// Cells with weights.
    Terms(&'a [(Cell, i32)]),
    /// The cells after which it is named, and further ones.
    Copies(&'a [Cell], &'a [Cell]),
    /// A circle and a shaft.
    Arrow(&'a [Cell], &'a [Cell]),
    Outside(Edge, u32),
    /// From a cell at the border.
    Ray(Cell, Direction),
    /// Other rules, and any lines that are drawn for them.
    Parts(&'a [Rule], &'a [Vec<Cell>]),
    /// Other rules, on all of whose cells it is.
    Nested(&'a [Rule]),
    Lines(&'a [Vec<Cell>]),
    Layer(&'a str),
    /// A cell that counts, one with which others are compared, and those others.
    Counter(Cell, Option<Cell>, &'a [Vec<Cell>]),
}

/// How a rule is drawn. The strings are colours.
#[derive(Clone, Copy)]
pub(crate) enum Figure<'a> {
    /// The default: a cage around the cells, and the rule's name under the picture.
    Outline,
    /// An outline that says which digits occur how often.
    Counts(&'a [u16], &'a [u32]),
    /// An outline with a sign and a number.
    Total(char, i32),
    None,
    Diagonal(Direction),
    Disc,
    Square,
    /// Arrowheads that point into the cell.
    Inward,
    Outward,
    Shade(&'static str),
    Cage(Option<u32>),
    /// A cage with solid walls.
    Walled(CageLabel),
    /// A sign that points at the first of two cells.
    Less,
    /// A circle with digits, where the cells meet.
    Corner(&'a [u16]),
    WhiteDot(Option<u32>),
    BlackDot(Option<u32>),
    /// This and the next stand between the cells.
    Letter(char),
    Number(u32),
    Arrow(&'a [Cell], &'a [Cell]),
    Line(&'static str),
    /// A line with a bulb at its start.
    Bulb,
    DottedBulb,
    /// A line with a circle at each end.
    Circles(&'static str),
    Diamonds(&'static str),
    Outside(Edge, u32, Frame),
    /// A number outside the grid, with a small arrow.
    Pointer(Direction, u32),
}

/// What is drawn around a number outside the grid.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    None,
    Circle,
    Square,
    Diamond,
}

impl<'a> Form<'a> {
    pub(super) fn new(noun: &'a str, place: Place<'a>) -> Self {
        Self {
            noun,
            title: Title::Noun,
            place,
            figure: Figure::Outline,
            checks: &[],
            fault: None,
            values: &[],
            is_dependent: false,
        }
    }

    pub(super) fn global(noun: &'a str) -> Self {
        Self::new(noun, Place::Everywhere).drawn(Figure::None)
    }

    pub(super) fn diagonal(noun: &'a str, direction: Direction) -> Self {
        let form = Self::new(noun, Place::Diagonal(direction));
        form.needs(&[whole_diagonal])
            .drawn(Figure::Diagonal(direction))
    }

    pub(super) fn cell(noun: &'a str, cell: &'a Cell) -> Self {
        Self::cells(noun, std::slice::from_ref(cell))
    }

    pub(super) fn cells(noun: &'a str, cells: &'a [Cell]) -> Self {
        Self::new(noun, Place::Cells(cells))
    }

    pub(super) fn pair(noun: &'a str, pair: &[Cell; 2]) -> Self {
        Self::new(noun, Place::Pair(*pair)).needs(&[no_cell_twice])
    }

    pub(super) fn line(noun: &'a str, line: &'a [Cell], figure: Figure<'a>) -> Self {
        Self::new(noun, Place::Line(line)).drawn(figure)
    }

    pub(super) fn outside(noun: &'a str, edge: Edge, number: &'a u32, frame: Frame) -> Self {
        Self::new(noun, Place::Outside(edge, *number))
            .titled(Title::After(number))
            .drawn(Figure::Outside(edge, *number, frame))
    }

    pub(super) fn titled(self, title: Title<'a>) -> Self {
        Self { title, ..self }
    }

    pub(super) fn drawn(self, figure: Figure<'a>) -> Self {
        Self { figure, ..self }
    }

    /// Replaces any earlier checks.
    pub(super) fn needs(self, checks: &'static [Check]) -> Self {
        Self { checks, ..self }
    }

    pub(super) fn refused_if(mut self, is_wrong: bool, fault: &'static str) -> Self {
        self.fault = self.fault.or(is_wrong.then_some(fault));
        self
    }

    pub(super) fn listing(self, values: &'a [u16]) -> Self {
        Self { values, ..self }
    }

    pub(super) fn dependent(mut self) -> Self {
        self.is_dependent = true;
        self
    }
}
