//! What a rule is called and which cells it is on, both read from its form.

use std::collections::BTreeSet;
use std::fmt;

use super::form::{Place, Title};
use super::{Board, Cell, Direction, Edge, Figure, Puzzle, Rule};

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
            Place::Layer(name) => board.cells_of_layer(name),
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

    /// The rules that it holds.
    pub(crate) fn inner(&self) -> &[Self] {
        match self {
            Self::Labelled { parts, .. } | Self::AnyOf(parts) | Self::AllOf(parts) => parts,
            _ => &[],
        }
    }

    /// What this kind of rule is called.
    pub(crate) fn noun(&self) -> &str {
        self.form().noun
    }

    /// Whether only a colour tells its drawing from that of another kind of rule.
    pub fn is_told_by_color(&self) -> bool {
        let form = self.form();
        let is_colored = matches!(
            form.figure,
            Figure::Line(_) | Figure::Circles(_) | Figure::Shade(_) | Figure::Clones(..)
        );
        is_colored && form.tag().is_empty()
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

impl Puzzle {
    /// The name of the rule at this index, which no other rule of the puzzle has.
    pub(crate) fn rule_name(&self, index: usize) -> String {
        let rule = &self.rules()[index];
        let name = rule.to_string();
        let first_cell = |rule: &Rule| named_cells(rule.form().place).into_iter().min();
        let (noun, anchor) = (rule.noun(), first_cell(rule));
        let mut namesakes = Vec::new();
        for (place, other) in self.rules().iter().enumerate() {
            let is_alike = place != index && other.noun() == noun && first_cell(other) == anchor;
            if is_alike && other.to_string() == name {
                namesakes.push((place, other.cells(self.board())));
            }
        }
        if namesakes.is_empty() {
            return name;
        }
        let is_own = |cell: &Cell| namesakes.iter().all(|(_, cells)| !cells.contains(cell));
        match rule.cells(self.board()).into_iter().find(is_own) {
            Some(cell) => format!("{name} through {cell}"),
            None => {
                let earlier = namesakes.iter().filter(|(place, _)| *place < index).count();
                format!("{name} ({} of {})", earlier + 1, namesakes.len() + 1)
            }
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let form = self.form();
        let noun = form.noun;
        match form.title {
            Title::None | Title::Of([]) => formatter.write_str(noun)?,
            Title::Before(number) => write!(formatter, "{number}-{noun}")?,
            title @ Title::Of(_) => write!(formatter, "{noun} of {title}")?,
            title => write!(formatter, "{noun} {title}")?,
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
