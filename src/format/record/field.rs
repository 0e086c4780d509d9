//! How each type of field in a rule goes into the cell lists, numbers, direction and label of a
//! record, and comes back.

use std::slice::Iter;

use crate::puzzle::{Automaton, Board, Cell, Direction, Edge, Operator, Rule};

const DIAGONALS: [(&str, Direction); 4] = [
    ("up-left", Direction::UpLeft),
    ("up-right", Direction::UpRight),
    ("down-left", Direction::DownLeft),
    ("down-right", Direction::DownRight),
];
/// The directions in which an outside clue can look.
pub(crate) const WAYS: [&str; 4] = ["up", "down", "left", "right"];

/// All that a record has besides its kind.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fields {
    pub(crate) numbers: Vec<Number>,
    pub(crate) cells: Vec<Vec<Cell>>,
    pub(crate) direction: Option<String>,
    pub(crate) label: Option<String>,
}

/// Numbers as the notation spells them. They are stored [`flattened`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    One(i64),
    List(Vec<i64>),
    Operator(Operator),
}

/// A list has its length before it, and an operator is its place among the four.
pub(crate) fn flattened(numbers: &[Number]) -> Vec<i64> {
    let mut flat = Vec::new();
    for number in numbers {
        match number {
            Number::One(number) => flat.push(*number),
            Number::List(list) => flat.extend([list.len() as i64].iter().chain(list)),
            Number::Operator(operator) => flat.push(*operator as i64),
        }
    }
    flat
}

pub(super) trait Field: Sized {
    fn put(&self, sink: &mut Sink<'_>);
    /// May ignore what it has no use for: the caller finds that out by storing the rule again.
    fn take(source: &mut Source<'_>) -> Option<Self>;
}

/// A record that is being written.
pub(super) struct Sink<'a> {
    pub(super) record: Fields,
    pub(super) fields_left: usize,
    pub(super) board: &'a Board,
}

/// A record that is being read.
pub(super) struct Source<'a> {
    pub(super) record: &'a Fields,
    pub(super) cells: Iter<'a, Vec<Cell>>,
    pub(super) numbers: Iter<'a, i64>,
    pub(super) parts: Vec<Rule>,
    pub(super) fields_left: usize,
}

impl Sink<'_> {
    pub(super) fn put(&mut self, field: &impl Field) {
        self.fields_left -= 1;
        field.put(self);
    }

    fn put_number(&mut self, number: impl Into<i64>) {
        self.record.numbers.push(Number::One(number.into()));
    }

    fn put_counted(&mut self, numbers: &[impl Copy + Into<i64>]) {
        let list = numbers.iter().map(|&number| number.into()).collect();
        self.record.numbers.push(Number::List(list));
    }

    /// The last field needs no length.
    fn put_list(&mut self, numbers: &[impl Copy + Into<i64>]) {
        match self.fields_left {
            0 => numbers.iter().for_each(|&number| self.put_number(number)),
            _ => self.put_counted(numbers),
        }
    }
}

impl Source<'_> {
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
        match self.fields_left {
            0 => self.take_rest(Self::take_number),
            _ => self.take_counted(),
        }
    }

    fn take_rest<T>(&mut self, take: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while self.numbers.len() > 0 {
            items.push(take(self)?);
        }
        Some(items)
    }
}

impl Field for Vec<Cell> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.cells.push(self.clone());
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        source.cells.next().cloned()
    }
}

impl<const N: usize> Field for [Cell; N] {
    fn put(&self, sink: &mut Sink<'_>) {
        self.to_vec().put(sink);
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        Vec::<Cell>::take(source)?.try_into().ok()
    }
}

impl Field for Cell {
    fn put(&self, sink: &mut Sink<'_>) {
        [*self].put(sink);
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        Field::take(source).map(|[cell]: [Cell; 1]| cell)
    }
}

macro_rules! lists_of_cells {
    ($($list:ty),*) => {$(
        /// Takes all the cell lists that are left.
        impl Field for Vec<$list> {
            fn put(&self, sink: &mut Sink<'_>) {
                self.iter().for_each(|list| list.put(sink));
            }

            fn take(source: &mut Source<'_>) -> Option<Self> {
                (0..source.cells.len()).map(|_| Field::take(source)).collect()
            }
        }
    )*};
}
lists_of_cells!(Vec<Cell>, [Cell; 2]);

macro_rules! number_fields {
    ($($number:ty),*) => {$(
        impl Field for $number {
            fn put(&self, sink: &mut Sink<'_>) {
                sink.put_number(*self);
            }

            fn take(source: &mut Source<'_>) -> Option<Self> {
                source.take_number()
            }
        }

        impl Field for Vec<$number> {
            fn put(&self, sink: &mut Sink<'_>) {
                sink.put_list(self);
            }

            fn take(source: &mut Source<'_>) -> Option<Self> {
                source.take_list()
            }
        }
    )*};
}
number_fields!(u16, u32, i32);

/// A valid rule's number fits.
impl Field for u64 {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.put_number(*self as i64);
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        source.take_number()
    }
}

impl Field for Option<Operator> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.record.numbers.extend(self.map(Number::Operator));
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        match <Option<u32> as Field>::take(source)? {
            Some(place) => Operator::ALL.get(place as usize).copied().map(Some),
            None => Some(None),
        }
    }
}

/// A list of at most one number.
impl Field for Option<u32> {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.put_list(self.as_slice());
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        Some(source.take_list()?.pop())
    }
}

impl Field for Vec<(Cell, i32)> {
    fn put(&self, sink: &mut Sink<'_>) {
        let (cells, weights): (Vec<_>, Vec<_>) = self.iter().copied().unzip();
        cells.put(sink);
        weights.put(sink);
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        let cells = Vec::<Cell>::take(source)?;
        Some(cells.into_iter().zip(source.take_list()?).collect())
    }
}

impl Field for Direction {
    fn put(&self, sink: &mut Sink<'_>) {
        let entry = DIAGONALS.iter().find(|(_, known)| known == self);
        sink.record.direction = entry.map(|&(name, _)| name.into());
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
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

    fn take(source: &mut Source<'_>) -> Option<Self> {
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

    fn take(source: &mut Source<'_>) -> Option<Self> {
        source.record.label.clone()
    }
}

/// The parts are records of their own, which follow.
impl Field for Vec<Rule> {
    fn put(&self, _: &mut Sink<'_>) {}

    fn take(source: &mut Source<'_>) -> Option<Self> {
        Some(std::mem::take(&mut source.parts))
    }
}

impl Field for Vec<Vec<u16>> {
    fn put(&self, sink: &mut Sink<'_>) {
        self.iter().for_each(|tuple| sink.put_counted(tuple));
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        source.take_rest(Source::take_counted)
    }
}

impl Field for Vec<(u16, u16)> {
    fn put(&self, sink: &mut Sink<'_>) {
        for &(first, second) in self {
            sink.put_list(&[first, second]);
        }
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        source.take_rest(|source| Some((source.take_number()?, source.take_number()?)))
    }
}

/// The starts, the accepting states, and then the moves.
impl Field for Automaton {
    fn put(&self, sink: &mut Sink<'_>) {
        sink.put_counted(self.starts());
        sink.put_counted(self.accepting());
        for &(from, value, to) in self.moves() {
            sink.put_list(&[from, value.into(), to]);
        }
    }

    fn take(source: &mut Source<'_>) -> Option<Self> {
        let (starts, accepting) = (source.take_counted()?, source.take_counted()?);
        let moves = source.take_rest(|source| {
            let (from, value) = (source.take_number()?, source.take_number()?);
            Some((from, value, source.take_number()?))
        })?;
        Self::new(starts, accepting, moves).ok()
    }
}
