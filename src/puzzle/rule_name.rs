//! What a rule is called and which cells it is on, both read from its form.

use std::collections::BTreeSet;
use std::fmt;

use super::form::{Place, Title};
use super::{Board, Cell, Direction, Edge, Figure, Rule};

impl Rule {
    /// The cells that the rule marks or looks along. A rule of the whole grid has none.
    pub(crate) fn cells(&self, board: &Board) -> Vec<Cell> {
        match self.form().place {
            Place::Diagonal(direction) => {
                let is_rising = direction == Direction::UpRight;
                let row = if is_rising { board.rows() - 1 } else { 0 };
                board.ray((Cell::new(row, 0), direction.step()))
            }
            Place::Outside(edge, _) => board.ray(board.entry(edge)),
            Place::Ray(start, direction) => board.ray((start, direction.step())),
            Place::Copies(cells, more) | Place::Arrow(cells, more) => [cells, more].concat(),
            Place::Layer(name) => board
                .cells()
                .filter(|cell| cell.layer() == Some(name))
                .collect(),
            Place::Counter(counter, origin, others) => [counter]
                .into_iter()
                .chain(origin)
                .chain(others.concat())
                .collect(),
            place => named_cells(place),
        }
    }

    /// The rule itself, or the parts of a labelled one.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Labelled { parts, .. } => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// What this kind of rule is called.
    pub(crate) fn noun(&self) -> &str {
        self.form().noun
    }

    /// The place and the number of a clue that looks along a row or a column.
    pub(crate) fn outside_clue(&self) -> Option<(Edge, u32)> {
        match self.form().place {
            Place::Outside(edge, number) => Some((edge, number)),
            _ => None,
        }
    }

    /// The cells of a rule that is a single drawn line.
    pub(crate) fn line(&self) -> Option<&[Cell]> {
        match self.form().place {
            Place::Line(line) => Some(line),
            _ => None,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let form = self.form();
        let noun = form.noun;
        match form.title {
            Title::Noun | Title::Of([]) => formatter.write_str(noun)?,
            Title::Before(number) => write!(formatter, "{number}-{noun}")?,
            Title::After(number) => write!(formatter, "{noun} {number}")?,
            Title::Label(label) => write!(formatter, "{noun} {label}")?,
            Title::Of(digits) => {
                let digits: Vec<_> = digits.iter().map(u16::to_string).collect();
                write!(formatter, "{noun} of {}", digits.join("/"))?;
            }
        }
        let cells = named_cells(form.place);
        match (form.place, cells.first(), cells.iter().min()) {
            (Place::Outside(edge, _), ..) => write!(formatter, " {edge}"),
            (Place::Pair([one, other]), ..) if matches!(form.figure, Figure::Less) => {
                write!(formatter, " {one} < {other}")
            }
            (Place::Pair([one, other]), ..) => write!(formatter, " between {one} and {other}"),
            // Lines can share a first cell, so both ends are named.
            (Place::Line([.., end]) | Place::Arrow(_, [.., end]), Some(start), _) => {
                write!(formatter, " from {start} to {end}")
            }
            (Place::Parts(_, [_, ..]), Some(anchor), _) | (_, _, Some(anchor)) => {
                write!(formatter, " at {anchor}")
            }
            _ => Ok(()),
        }
    }
}

fn all_named_cells(rule: &Rule) -> Vec<Cell> {
    let parts = rule.parts().iter();
    parts
        .flat_map(|part| named_cells(part.form().place))
        .collect()
}

/// The cells after which a rule is named.
fn named_cells(place: Place<'_>) -> Vec<Cell> {
    match place {
        Place::Everywhere | Place::Diagonal(_) | Place::Outside(..) | Place::Layer(_) => Vec::new(),
        Place::Cells(cells)
        | Place::Line(cells)
        | Place::Copies(cells, _)
        | Place::Arrow(cells, _) => cells.to_vec(),
        Place::Pair(pair) => pair.to_vec(),
        Place::Ray(start, _) => vec![start],
        Place::Terms(terms) => terms.iter().map(|&(cell, _)| cell).collect(),
        Place::Parts(parts, []) => {
            let mut lists = parts.iter().map(|part| named_cells(part.form().place));
            let first = lists.next().unwrap_or_default();
            if lists.all(|list| list == first) {
                first
            } else {
                Vec::new()
            }
        }
        Place::Parts(_, lines) | Place::Lines(lines) => lines.concat(),
        Place::Counter(counter, ..) => vec![counter],
        Place::Nested(parts) => {
            Vec::from_iter(BTreeSet::from_iter(parts.iter().flat_map(all_named_cells)))
        }
    }
}
