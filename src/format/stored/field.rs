//! How each type of field in a rule goes into the cell lists, numbers, direction and label of a
//! stored record, and comes back.

use std::slice::Iter;

use super::parts::Named;
use super::rule::{StoredRule, store_rules, take_rule};
use crate::error::Error;
use crate::puzzle::{Automaton, Board, Cell, Direction, Edge, Operator, Rule};

const DIAGONALS: [(&str, Direction); 4] = [
    ("up-left", Direction::UpLeft),
    ("up-right", Direction::UpRight),
    ("down-left", Direction::DownLeft),
    ("down-right", Direction::DownRight),
];

pub(super) trait Field: Sized {
    fn put(&self, sink: &mut Sink<'_>);
    /// May ignore what it has no use for: the caller finds that out by storing the rule again.
    fn take(source: &mut Source<'_, '_>) -> Option<Self>;
}

/// A record that is being written.
pub(super) struct Sink<'a> {
    pub(super) record: StoredRule,
    pub(super) parts: Vec<StoredRule>,
    board: &'a Board,
    /// Where the last field starts in the numbers, if it is a list of them.
    open_list: Option<usize>,
}

/// A record that is being read.
pub(super) struct Source<'a, 'b> {
    record: &'a StoredRule,
    cells: Iter<'a, Vec<Named<Cell>>>,
    numbers: Iter<'a, i64>,
    pub(super) fields_left: usize,
    pub(super) following: &'a [StoredRule],
    pub(super) error_in_part: Option<Error>,
    board: &'b Board,
    depth: usize,
}

impl<'a> Sink<'a> {
    pub(super) fn new(board: &'a Board) -> Self {
        Self {
            record: StoredRule::default(),
            parts: Vec::new(),
            board,
            open_list: None,
        }
    }

    /// A list of numbers has its length before it, unless it is the last field.
    pub(super) fn put(&mut self, field: &impl Field) {
        if let Some(start) = self.open_list.take() {
            let numbers = &mut self.record.numbers;
            numbers.insert(start, (numbers.len() - start) as i64);
        }
        field.put(self);
    }

    fn put_counted(&mut self, numbers: &[impl Copy + Into<i64>]) {
        self.record.numbers.push(numbers.len() as i64);
        self.record
            .numbers
            .extend(numbers.iter().map(|&number| number.into()));
    }

    fn put_list(&mut self, numbers: impl Iterator<Item: Into<i64>>) {
        self.open_list = Some(self.record.numbers.len());
        self.record.numbers.extend(numbers.map(Into::into));
    }
}

impl<'a, 'b> Source<'a, 'b> {
    pub(super) fn new(
        record: &'a StoredRule,
        following: &'a [StoredRule],
        board: &'b Board,
        depth: usize,
    ) -> Self {
        Self {
            record,
            cells: record.cells.iter(),
            numbers: record.numbers.iter(),
            fields_left: 0,
            following,
            error_in_part: None,
            board,
            depth,
        }
    }

    pub(super) fn take<T: Field>(&mut self) -> Option<T> {
        self.fields_left -= 1;
        T::take(self)
    }

    fn take_number<T: TryFrom<i64>>(&mut self) -> Option<T> {
        T::try_from(*self.numbers.next()?).ok()
    }

    fn take_counted<T: TryFrom<i64>>(&mut self) -> Option<Vec<T>> {
        (0..self.take_number::<usize>()?)
            .map(|_| self.take_number())
            .collect()
    }

    fn take_list<T: TryFrom<i64>>(&mut self) -> Option<Vec<T>> {
        let length = match self.fields_left {
            0 => self.numbers.len(),
            _ => self.take_number()?,
        };
        (0..length).map(|_| self.take_number()).collect()
    }
}

impl Field for Vec<Cell> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.cells.push(Named::list(self));
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        Some(Named::values(source.cells.next()?))
    }
}

impl<const N: usize> Field for [Cell; N] {
    fn put(&self, sink: &mut Sink<'_>) {
        self.to_vec().put(sink);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        Vec::<Cell>::take(source)?.try_into().ok()
    }
}

impl Field for Cell {
    fn put(&self, sink: &mut Sink<'_>) {
        [*self].put(sink);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        Field::take(source).map(|[cell]: [Cell; 1]| cell)
    }
}

/// Takes all the cell lists that are left.
impl Field for Vec<Vec<Cell>> {
    fn put(&self, sink: &mut Sink<'_>) {
        for list in self {
            list.put(sink);
        }
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        (0..source.cells.len())
            .map(|_| Field::take(source))
            .collect()
    }
}

macro_rules! number_fields {
    ($($number:ty),*) => {$(
        impl Field for $number {
            fn put(&self, sink: &mut Sink<'_>) {
                sink.record.numbers.push((*self).into());
            }

            fn take(source: &mut Source<'_, '_>) -> Option<Self> {
                source.take_number()
            }
        }

        impl Field for Vec<$number> {
            fn put(&self, sink: &mut Sink<'_>) {
                sink.put_list(self.iter().copied());
            }

            fn take(source: &mut Source<'_, '_>) -> Option<Self> {
                source.take_list()
            }
        }
    )*};
}
number_fields!(u16, u32, i32);

/// A valid rule's number fits.
impl Field for u64 {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.numbers.push(*self as i64);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        source.take_number()
    }
}

/// Its place among the four, from 0, if there is one.
impl Field for Option<Operator> {
    fn put(&self, sink: &mut Sink<'_>) {
        let place = Operator::ALL.iter().position(|&own| Some(own) == *self);
        place.map(|place| place as u32).put(sink);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        match <Option<u32> as Field>::take(source)? {
            Some(place) => Operator::ALL.get(place as usize).copied().map(Some),
            None => Some(None),
        }
    }
}

/// A list of at most one number.
impl Field for Option<u32> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.put_list(self.iter().copied());
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        Some(source.take_list()?.pop())
    }
}

impl Field for Vec<(Cell, i32)> {
    fn put(&self, sink: &mut Sink<'_>) {
        let (cells, weights): (Vec<_>, Vec<_>) = self.iter().copied().unzip();
        cells.put(sink);
        weights.put(sink);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let cells = Vec::<Cell>::take(source)?;
        Some(cells.into_iter().zip(source.take_list()?).collect())
    }
}

impl Field for Direction {
    fn put(&self, sink: &mut Sink<'_>) {
        let entry = DIAGONALS.iter().find(|(_, known)| known == self);
        sink.record.direction = entry.map(|&(name, _)| name.into());
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let name = source.record.direction.as_deref()?;
        Some(DIAGONALS.iter().find(|&&(known, _)| known == name)?.1)
    }
}

/// The nearest cell, and the way that leads on from it.
impl Field for Edge {
    fn put(&self, sink: &mut Sink<'_>) {
        let way = match self {
            Self::Top(_) => "down",
            Self::Bottom(_) => "up",
            Self::Left(_) => "right",
            Self::Right(_) => "left",
        };
        sink.record.direction = Some(way.into());
        sink.board.entry(*self).0.put(sink);
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let start = Cell::take(source)?;
        match source.record.direction.as_deref()? {
            "down" => Some(Self::Top(start.column())),
            "up" => Some(Self::Bottom(start.column())),
            "right" => Some(Self::Left(start.row())),
            "left" => Some(Self::Right(start.row())),
            _ => None,
        }
    }
}

impl Field for String {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.label = Some(self.clone());
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        source.record.label.clone()
    }
}

/// The record has the number of parts, and they follow it.
impl Field for Vec<Rule> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.numbers.push(self.len() as i64);
        sink.parts.extend(store_rules(self, sink.board));
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let mut parts = Vec::new();
        for _ in 0..source.take_number::<usize>()? {
            source.following.first()?;
            match take_rule(&mut source.following, source.board, source.depth + 1) {
                Ok(part) => parts.push(part),
                Err(error) => {
                    source.error_in_part = Some(error);
                    return None;
                }
            }
        }
        Some(parts)
    }
}

/// Each tuple has its length before it.
impl Field for Vec<Vec<u16>> {
    fn put(&self, sink: &mut Sink<'_>) {
        self.iter().for_each(|tuple| sink.put_counted(tuple));
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let mut tuples = Vec::new();
        while source.numbers.len() > 0 {
            tuples.push(source.take_counted()?);
        }
        Some(tuples)
    }
}

/// The starts and the accepting states, each with their number before them, and then the moves.
impl Field for Automaton {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.put_counted(self.starts());
        sink.put_counted(self.accepting());
        sink.put_list(
            self.moves()
                .iter()
                .flat_map(|&(from, value, to)| [from, value.into(), to]),
        );
    }

    fn take(source: &mut Source<'_, '_>) -> Option<Self> {
        let (starts, accepting) = (source.take_counted()?, source.take_counted()?);
        let mut moves = Vec::new();
        while source.numbers.len() > 0 {
            moves.push((
                source.take_number()?,
                source.take_number()?,
                source.take_number()?,
            ));
        }
        Self::new(starts, accepting, moves).ok()
    }
}
