//! What a row of the catalogue can say: all about a rule but what it demands. Names, cells,
//! validation and pictures read this, and so need not know one rule from another.

use std::fmt::{self, Display};

use super::validate::{Check, enough_digits, no_cell_twice, whole_diagonal};
use super::{CageLabel, Cell, Direction, Edge, LARGEST_FIGURE, Rule};
use crate::names::listed;

pub(crate) const GREY: &str = "#CFCFCF";

pub(crate) struct Form<'a> {
    pub(super) noun: &'a str,
    pub(super) title: Title<'a>,
    pub(crate) place: Place<'a>,
    pub(crate) figure: Figure<'a>,
    /// What is written on the drawing: a sign, and then the rule's numbers.
    tag: (&'static str, Title<'a>),
    /// Whether players may not know the drawing, so that a picture needs its sentence.
    pub(crate) needs_key: bool,
    pub(super) checks: &'static [Check],
    /// What is wrong with the rule on any board.
    pub(super) fault: Option<&'static str>,
    /// Numbers that must be values of the board.
    pub(super) values: &'a [u16],
    /// The same, in groups that must share none.
    pub(super) groups: &'a [Vec<u16>],
    /// Whether its meaning depends on the other clues, so that it cannot be a part of another rule.
    pub(super) is_dependent: bool,
}

/// A rule's numbers, as they stand beside the noun in its name, or on its drawing.
#[derive(Clone, Copy)]
pub(super) enum Title<'a> {
    None,
    /// "17-cage"
    Before(&'a dyn Display),
    /// "little killer 17"
    After(&'a dyn Display),
    /// "count of 1/3"
    Of(&'a [u16]),
    /// "cage 12+"
    Label(CageLabel),
    /// "group with exactly 1,1,4"
    Each(&'a [u16]),
    /// "ban on sums of 5 or 10"
    Either(&'a [u32]),
    /// "line of groups 135/246"
    Groups(&'a [Vec<u16>]),
    /// "look-and-say cage 2×3 0×5"
    Said(&'a [(u16, u16)]),
    /// "0/2×1/3": how often, and which digits.
    Counts(&'a [u32], &'a [u16]),
}

impl Display for Title<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match *self {
            Self::None => String::new(),
            Self::Before(number) | Self::After(number) => number.to_string(),
            Self::Of(digits) => joined(digits, "/"),
            Self::Label(label) => label.to_string(),
            Self::Each(digits) => joined(digits, ","),
            Self::Either(numbers) => listed(numbers, "or"),
            Self::Groups(groups) => {
                let is_figure = |&digit: &u16| usize::from(digit) <= LARGEST_FIGURE;
                let are_figures = groups.iter().flatten().all(is_figure);
                let separator = if are_figures { "" } else { "," };
                joined(groups.iter().map(|group| joined(group, separator)), "/")
            }
            Self::Said(pairs) => {
                let words = pairs
                    .iter()
                    .map(|(count, digit)| format!("{count}×{digit}"));
                joined(words, " ")
            }
            Self::Counts(counts, digits) => {
                format!("{}×{}", joined(counts, "/"), joined(digits, "/"))
            }
        };
        formatter.write_str(&text)
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let words = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    match words.is_empty() {
        true => "∅".into(),
        false => words.join(separator),
    }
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
    None,
    /// The shaded windows of a windoku.
    Windows,
    /// A bar across the edge between each two cells.
    Bars(&'a [[Cell; 2]]),
    Diagonal(Direction),
    Disc,
    Square,
    /// Arrowheads that point into the cell.
    Inward,
    Outward,
    Shade(&'static str),
    /// Two shaded areas, with a letter that pairs them.
    Clones(&'a [Cell], &'a [Cell]),
    Cage,
    /// A cage with a thread that shows the order of its cells.
    ThreadedCage,
    /// A cage around each list, all with one letter.
    Cages(&'a [Vec<Cell>]),
    /// A solid line around the cells.
    Border,
    /// A circle in each cell.
    Rings,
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
    Loop(&'static str),
    /// A line with a bulb at its start.
    Bulb,
    DottedBulb,
    /// A line with a circle at each end.
    Circles(&'static str),
    Diamonds(&'static str),
    Outside(Edge, Frame),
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
            title: Title::None,
            place,
            figure: Figure::Outline,
            tag: ("", Title::None),
            needs_key: false,
            checks: &[],
            fault: None,
            values: &[],
            groups: &[],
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
            .tagged_if(true, "", Title::After(number))
            .drawn(Figure::Outside(edge, frame))
    }

    pub(super) fn ban(noun: &'a str, values: &'a [u32], exempt: &'a [[Cell; 2]]) -> Self {
        Self::global(noun)
            .titled(Title::Either(values))
            .refused_if(values.is_empty(), "it bans nothing")
            .drawn(Figure::Bars(exempt))
    }

    /// Different cells with different digits, unless other checks are named.
    pub(super) fn cage(
        noun: &'a str,
        cells: &'a [Cell],
        sign: &'static str,
        title: Title<'a>,
    ) -> Self {
        Self::cells(noun, cells)
            .titled(title)
            .tagged_if(true, sign, title)
            .needs(&[enough_digits, no_cell_twice])
            .drawn(Figure::Cage)
    }

    /// Cages that are compared with each other.
    pub(super) fn lettered(noun: &'a str, lists: &'a [Vec<Cell>], sign: &'static str) -> Self {
        let are_few = lists.len() < 2 || lists.iter().any(Vec::is_empty);
        Self::new(noun, Place::Lines(lists))
            .refused_if(are_few, "it needs two lists of cells or more")
            .numbered(sign, Title::None)
            .drawn(Figure::Cages(lists))
    }

    pub(super) fn branched(noun: &'a str, lines: &'a [Vec<Cell>], color: &'static str) -> Self {
        Self::new(noun, Place::Lines(lines))
            .refused_if(lines.iter().any(Vec::is_empty), "a stroke has no cells")
            .drawn(Figure::Line(color))
    }

    /// What is written on the drawing. It may be empty.
    pub(crate) fn tag(&self) -> String {
        format!("{}{}", self.tag.0, self.tag.1)
    }

    pub(super) fn tagged_if(
        mut self,
        is_shown: bool,
        sign: &'static str,
        title: Title<'a>,
    ) -> Self {
        if is_shown {
            self.tag = (sign, title);
        }
        self
    }

    /// Puts the numbers into the name, and after a sign of our own onto the drawing.
    pub(super) fn numbered(self, sign: &'static str, title: Title<'a>) -> Self {
        self.titled(title).tagged_if(true, sign, title).keyed()
    }

    pub(super) fn keyed(mut self) -> Self {
        self.needs_key = true;
        self
    }

    pub(super) fn grouping(self, groups: &'a [Vec<u16>]) -> Self {
        Self { groups, ..self }
            .titled(Title::Groups(groups))
            .refused_if(groups.is_empty(), "it has no groups of digits")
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
