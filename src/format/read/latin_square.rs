//! Puts a futoshiki or a KenKen together, from the parts that its layouts find.

use std::ops::RangeInclusive;

use super::item::Item;
use super::options::Options;
use crate::error::Error;
use crate::format::Entry;
use crate::format::editor::MIN_LATIN_SIZE;
use crate::format::text::Place;
use crate::puzzle::{Board, CageLabel, Cell, Operator, Puzzle, Rule, Shape};

/// A line with more cells is rather a whole 4x4.
pub(super) const SIZES: RangeInclusive<usize> = MIN_LATIN_SIZE..=15;
const OPERATOR_NAMES: [&str; 4] = [
    "+ add addition sum plus",
    "- sub subtract subtraction difference minus",
    "* x × mul mult multiply multiplication product times",
    "/ ÷ : div divide division quotient",
];

#[derive(Default)]
pub(super) struct Parts {
    pub(super) size: usize,
    /// Row by row, with 0 for a blank. A KenKen may leave them out.
    pub(super) givens: Vec<u16>,
    /// The cell with the smaller digit comes first.
    pub(super) signs: Vec<[Cell; 2]>,
    pub(super) cages: Vec<(CageLabel, Vec<Cell>)>,
}

impl Parts {
    /// The error of `parts` says what is wrong with a puzzle of this kind.
    pub(super) fn item(
        parts: Result<Self, String>,
        kind: &str,
        place: Place,
        options: &Options,
    ) -> Item {
        let puzzle = parts
            .map_err(Error::Invalid)
            .and_then(|parts| parts.puzzle(options));
        Item::Givens(match puzzle {
            Ok(puzzle) => Ok(Entry::new(puzzle, place.line)),
            Err(error) => Err(place.error(format!("in this {kind}, {error}"))),
        })
    }

    /// It has boxes only if the user says so.
    fn puzzle(mut self, options: &Options) -> Result<Puzzle, Error> {
        let size = self.size;
        let mut puzzle = Puzzle::new(match options.shape {
            Some(shape) if shape.size() == size => shape.into(),
            Some(shape) => {
                return Err(Error::Invalid(format!(
                    "{shape} boxes do not fill {size}x{size} cells"
                )));
            }
            None if self.compares_whole_boxes() => {
                let message =
                    "the signs fill the boxes of a sudoku and never cross them; state those boxes";
                return Err(Error::Invalid(message.into()));
            }
            None => board(size)?,
        });
        for (cell, digit) in cells(size).zip(self.givens) {
            puzzle.set_given(cell, digit)?;
        }
        for pair in self.signs {
            puzzle.add_sign(pair)?;
        }
        let mut caged = Vec::from_iter(self.cages.iter().flat_map(|(_, cells)| cells.clone()));
        caged.sort();
        if !caged.is_empty() && !caged.into_iter().eq(cells(size)) {
            return Err(Error::Invalid(format!(
                "the cages do not hold each of {size}x{size} cells once"
            )));
        }
        self.cages
            .sort_by_key(|(_, cells)| cells.iter().min().copied());
        for (label, cells) in self.cages {
            puzzle.add_rule(cage(label, cells))?;
        }
        Ok(puzzle)
    }

    /// As a greater-than sudoku does, which looks like a futoshiki.
    fn compares_whole_boxes(&self) -> bool {
        Shape::for_size(self.size).is_ok_and(|shape| {
            let edges_in_box = 2 * self.size - shape.box_rows() - shape.box_columns();
            let is_inside = |&[one, other]: &[Cell; 2]| shape.box_of(one) == shape.box_of(other);
            self.signs.len() == self.size * edges_in_box && self.signs.iter().all(is_inside)
        })
    }
}

pub(super) fn board(size: usize) -> Result<Board, Error> {
    Board::new(size, size, 1..=size as u16)
}

pub(super) fn cells(size: usize) -> impl Iterator<Item = Cell> {
    (0..size * size).map(move |index| Cell::new(index / size, index % size))
}

/// The operator of a single cell says nothing.
pub(super) fn cage(CageLabel(target, operator): CageLabel, cells: Vec<Cell>) -> Rule {
    let operator = operator.filter(|_| cells.len() > 1);
    Rule::ArithmeticCage {
        cells,
        operator,
        target,
    }
}

/// `12+`, `12 +`, `+12`, or with no operator `12`, `12=` and `12?`.
pub(super) fn label_in(text: &str) -> Option<CageLabel> {
    let start = text.find(|c: char| c.is_ascii_digit())?;
    let length = text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let operator = match (text[..start].trim(), text[start + length..].trim()) {
        ("", name) | (name, "") => operator_named(name)?,
        _ => return None,
    };
    Some(CageLabel(
        text[start..start + length].parse().ok()?,
        operator,
    ))
}

/// `Some(None)`: the name says that there is none.
pub(super) fn operator_named(name: &str) -> Option<Option<Operator>> {
    if matches!(name, "" | "=" | "?" | "!" | "none" | "null")
        || name.eq_ignore_ascii_case("constant")
    {
        return Some(None);
    }
    let has_name = |names: &&str| names.split(' ').any(|own| own.eq_ignore_ascii_case(name));
    Some(Some(
        Operator::ALL[OPERATOR_NAMES.iter().position(has_name)?],
    ))
}

/// The cells of each mark in a map, in the order of their first cells.
pub(super) fn groups<T: PartialEq>(
    size: usize,
    marks: impl IntoIterator<Item = T>,
) -> Vec<(T, Vec<Cell>)> {
    let mut groups: Vec<(T, Vec<Cell>)> = Vec::new();
    for (cell, mark) in cells(size).zip(marks) {
        match groups.iter_mut().find(|(own, _)| *own == mark) {
            Some((_, cells)) => cells.push(cell),
            None => groups.push((mark, vec![cell])),
        }
    }
    groups
}

/// The cages that remain when these walls are gone, in the same order.
pub(super) fn areas(size: usize, open: impl IntoIterator<Item = [Cell; 2]>) -> Vec<Vec<Cell>> {
    let mut marks = Vec::from_iter(0..size * size);
    for pair in open {
        let [kept, lost] = pair.map(|cell| marks[cell.row() * size + cell.column()]);
        for mark in marks.iter_mut().filter(|mark| **mark == lost) {
            *mark = kept;
        }
    }
    groups(size, marks)
        .into_iter()
        .map(|(_, cells)| cells)
        .collect()
}

/// Gives each cage the one label that stands in its cells. `labels` go row by row.
pub(super) fn labelled(
    size: usize,
    cages: Vec<Vec<Cell>>,
    labels: &[Option<CageLabel>],
) -> Result<Parts, String> {
    let mut parts = Parts {
        size,
        ..Parts::default()
    };
    for cells in cages {
        let own = cells
            .iter()
            .filter_map(|cell| labels[cell.row() * size + cell.column()]);
        match Vec::from_iter(own)[..] {
            [label] => parts.cages.push((label, cells)),
            ref own => {
                return Err(format!(
                    "the cage at {} has {} targets",
                    cells[0],
                    own.len()
                ));
            }
        }
    }
    Ok(parts)
}
