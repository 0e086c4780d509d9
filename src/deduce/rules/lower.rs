//! Says each rule in terms of constraints. A new rule needs one arm here, or in `compound`.
//!
//! Rules speak of values, and constraints of digits. This is the one place that converts.

use std::rc::Rc;

use super::automaton::Unroll;
use super::constraint::Constraint::{
    self, Allowed, Distinct, EqualSums, OneOfPatterns, OneOfSets, Pair, Sequence,
};
use super::constraint::{Counted, Sum, Term};
use super::machines::{Bounded, ContainsAll, Sandwich, Skyscraper, WidePill, XSum};
use super::relations::{difference, have_ratio, mirrored, related};
use super::{areas, arithmetic, digit_sets, general, languages, patterns};
use crate::deduce::geometry::{CellIndex, Geometry};
use crate::puzzle::{
    Ban, Board, Cell, DigitSet, LARGEST_FIGURE, NEIGHBOUR_STEPS, Operator, Puzzle, Relation, Rule,
    V_SUM, X_SUM,
};

const KNIGHT_MOVES: [(isize, isize); 4] = [(1, -2), (1, 2), (2, -1), (2, 1)];
const KING_MOVES: [(isize, isize); 4] = [(1, -1), (1, 1), (0, 1), (1, 0)];

pub(crate) struct Lowering<'a> {
    pub(super) puzzle: &'a Puzzle,
    pub(super) board: &'a Board,
    pub(super) geometry: &'a Geometry,
    shift: u16,
}

impl<'a> Lowering<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle, geometry: &'a Geometry) -> Self {
        let board = puzzle.board();
        Self {
            puzzle,
            board,
            geometry,
            shift: board.shift(),
        }
    }

    pub(crate) fn lower(&self, rule: &Rule) -> Vec<Constraint> {
        let Self {
            puzzle,
            board,
            geometry,
            shift,
        } = *self;
        let size = board.size();
        let top = size as u16;
        let cells = geometry.indices_of(rule.cells(board));
        let digits_of = |values: &[u16]| Vec::from_iter(values.iter().map(|value| value + shift));

        match *rule {
            Rule::RisingDiagonal
            | Rule::FallingDiagonal
            | Rule::ExtraRegion(_)
            | Rule::SmallRegion(_)
            | Rule::Cage { sum: None, .. } => vec![Distinct(cells)],
            Rule::AntiKnight => self.differing(&KNIGHT_MOVES),
            Rule::AntiKing => self.differing(&KING_MOVES),
            Rule::DisjointGroups => self.disjoint(&puzzle.region_lists()),
            Rule::NonConsecutive
            | Rule::NegativeRatio
            | Rule::NegativeDifference
            | Rule::NegativeXv
            | Rule::NegativeSum => {
                Ban::of(rule, puzzle.rules()).map_or(Vec::new(), |ban| self.banned(ban))
            }
            Rule::AntiConsecutive
            | Rule::BannedDifferences(..)
            | Rule::BannedRatios(..)
            | Rule::BannedSums(..) => {
                Ban::stated_by(rule).map_or(Vec::new(), |ban| self.banned(ban))
            }
            Rule::Odd(_) => vec![self.allowed(cells[0], |value| value % 2 == 1)],
            Rule::Even(_) => vec![self.allowed(cells[0], |value| value % 2 == 0)],
            Rule::Minimum(cell) => self.extreme(cell, Rule::Minimum, |own, other| own < other),
            Rule::Maximum(cell) => self.extreme(cell, Rule::Maximum, |own, other| own > other),
            Rule::RowIndexer(cell) => {
                let column = (0..size).map(|row| cell.moved_to(row, cell.column()));
                self.points_to(cells[0], column, cell.row() + 1)
            }
            Rule::ColumnIndexer(cell) => {
                let row = (0..size).map(|column| cell.moved_to(cell.row(), column));
                self.points_to(cells[0], row, cell.column() + 1)
            }
            Rule::BoxIndexer(cell) => {
                let region = board
                    .cells()
                    .filter(|&other| puzzle.region_of(other) == puzzle.region_of(cell));
                let place = region.clone().take_while(|&other| other != cell).count();
                self.points_to(cells[0], region, place + 1)
            }
            Rule::Cage {
                sum: Some(total), ..
            } => {
                let values = Sum {
                    is_distinct: true,
                    ..Sum::of(&cells)
                };
                vec![
                    self.equal(vec![values, Sum::constant(total.into())]),
                    Distinct(cells),
                ]
            }
            Rule::Quadruple { ref digits, .. } => sequence(cells, ContainsAll(digits_of(digits))),
            Rule::Clone { .. } => related(&cells, [cells.len() / 2], |a, b| a == b),
            Rule::Difference(_, gap) => related(&cells, [1], move |a, b| difference(a, b) == gap),
            Rule::Ratio(_, ratio) => related(&cells, [1], move |a, b| {
                have_ratio(a - shift, b - shift, ratio)
            }),
            Rule::X(_) => self.adds_up_to(&cells, X_SUM),
            Rule::V(_) => self.adds_up_to(&cells, V_SUM),
            Rule::Sum(_, total) | Rule::LittleKiller { sum: total, .. } => {
                self.adds_up_to(&cells, total)
            }
            Rule::Arrow { ref circle, .. } => self.arrow(cells, circle.len()),
            Rule::Thermometer(_) | Rule::LessThan(_) => related(&cells, [1], |a, b| a < b),
            Rule::SlowThermometer(_) => related(&cells, [1], |a, b| a <= b),
            Rule::Palindrome(_) => mirrored(&cells)
                .flat_map(|pair| related(&pair, [1], |a, b| a == b))
                .collect(),
            Rule::Renban(_) | Rule::BranchedRenban(_) => renban(once_each(cells), top),
            Rule::Whispers(_, gap) => related(&cells, [1], move |a, b| difference(a, b) >= gap),
            Rule::Nabner(_) => nabner(once_each(cells), size),
            Rule::Between(_) | Rule::DoubleArrow(_) if inner(&cells).is_empty() => Vec::new(),
            Rule::Between(_) => sequence(ends_first(&cells), Bounded::Between),
            Rule::Lockout(_) => {
                sequence(ends_first(&cells), Bounded::Lockout { least_gap: top / 2 })
            }
            Rule::GapLockout(_, least_gap) => {
                sequence(ends_first(&cells), Bounded::Lockout { least_gap })
            }
            Rule::DoubleArrow(_) => {
                vec![self.equal(vec![Sum::of(&ends(&cells)), Sum::of(inner(&cells))])]
            }
            Rule::Zipper(_) => vec![self.equal(zipper(&cells))],
            Rule::RegionSum(_) => vec![self.equal(self.region_pieces(&cells))],
            Rule::Modular(_) => related(&cells, [1, 2], |a, b| a % 3 != b % 3),
            Rule::Parity(_) => related(&cells, [1], |a, b| a % 2 != b % 2),
            Rule::ModuloLine(_, modulus) => {
                let gaps = 1..cells.len().min(modulus.into());
                related(&cells, gaps, move |a, b| a % modulus != b % modulus)
            }
            Rule::Entropic(_) => {
                let low_digits = (top + 1) / 3;
                let third = move |digit| (digit <= low_digits, digit + low_digits > top);
                related(&cells, [1, 2], move |a, b| third(a) != third(b))
            }
            Rule::Sandwich(_, total) => {
                match patterns::sandwich(size, total.into(), shift.into()) {
                    Some(patterns) => vec![OneOfPatterns(cells, patterns)],
                    None => sequence(cells, Sandwich::new(size, total.into(), shift.into())),
                }
            }
            Rule::XSum(_, total) => self.x_sum(cells, total.into()),
            Rule::Skyscraper(_, visible) => {
                let house_size = self.is_house(&cells).then_some(top);
                sequence(
                    cells,
                    Skyscraper {
                        visible,
                        shift: shift.into(),
                        house_size,
                    },
                )
            }
            Rule::NumberedRoom(_, value) => {
                self.points_to(cells[0], rule.cells(board), value as usize)
            }
            Rule::Count {
                ref digits,
                ref counts,
                ..
            } => general::count(cells, digits_of(digits).into_iter().collect(), counts),
            Rule::WeightedSum { ref terms, total } => {
                general::weighted_sum(terms, self.total_of_digits(terms, total), geometry)
            }
            Rule::ForbiddenSum { ref terms, total } => {
                general::forbidden_sum(terms, self.total_of_digits(terms, total), geometry)
            }
            Rule::Labelled { ref parts, .. } | Rule::AllOf(ref parts) => {
                match general::occurrences(parts, geometry) {
                    Some(together) => vec![together],
                    None => parts.iter().flat_map(|part| self.lower(part)).collect(),
                }
            }
            Rule::AnyOf(ref parts) => match &parts[..] {
                [only] => self.lower(only),
                _ => vec![Constraint::AnyOf(
                    parts.iter().map(|part| self.lower(part)).collect(),
                )],
            },
            Rule::Table { ref tuples, .. } => vec![languages::table(cells, tuples, board)],
            Rule::Automaton {
                ref segments,
                ref automaton,
            } => vec![languages::automaton(
                &self.lists(segments),
                automaton,
                board,
            )],
            Rule::Regex { ref pattern, .. } => vec![languages::regex(cells, pattern, board)],
            Rule::Connected {
                ref digits, size, ..
            } => {
                let digits: DigitSet = digits_of(digits).into_iter().collect();
                let mut constraints = size.map_or(Vec::new(), |size| {
                    general::count(cells.clone(), digits, &[size])
                });
                constraints.push(Constraint::Connected(
                    areas::area(cells, geometry),
                    Box::new(digits),
                ));
                constraints
            }
            Rule::UnknownRegions { .. } => {
                let below = geometry.indices_of(board.main_cells());
                vec![Constraint::Regions(areas::area(cells, geometry), below)]
            }
            Rule::CountMatches {
                ref arms, offset, ..
            } => {
                let counted = Counted::Matches(cells[1], self.lists(arms));
                vec![Constraint::Counts(
                    cells[0],
                    i64::from(offset) + i64::from(shift),
                    counted,
                )]
            }
            Rule::CountDistinct { .. } => {
                let counted = Counted::Distinct(once_each(cells[1..].to_vec()));
                vec![Constraint::Counts(cells[0], shift.into(), counted)]
            }
            Rule::ArithmeticCage {
                operator, target, ..
            } => match (&cells[..], u32::try_from(target)) {
                (&[only], _) => vec![self.allowed(only, |value| u64::from(value) == target)],
                (_, Ok(total)) if operator == Some(Operator::Add) => self.adds_up_to(&cells, total),
                _ => vec![arithmetic::cage(cells, operator, target, geometry)],
            },
            _ => self.compound(rule, cells),
        }
    }

    pub(super) fn lists(&self, lists: &[Vec<Cell>]) -> Vec<Vec<CellIndex>> {
        let indices = |list: &Vec<Cell>| self.geometry.indices_of(list.iter().copied());
        lists.iter().map(indices).collect()
    }

    pub(super) fn allowed(&self, cell: CellIndex, is_allowed: impl Fn(u16) -> bool) -> Constraint {
        let values = self.board.values().filter(|&value| is_allowed(value));
        Allowed(
            cell,
            Box::new(values.map(|value| value + self.shift).collect()),
        )
    }

    /// Equates sums of values.
    pub(super) fn equal(&self, mut sums: Vec<Sum>) -> Constraint {
        Sum::shift_terms(&mut sums, -i64::from(self.shift));
        EqualSums(sums)
    }

    fn adds_up_to(&self, cells: &[CellIndex], total: u32) -> Vec<Constraint> {
        vec![self.equal(vec![Sum::of(cells), Sum::constant(total.into())])]
    }

    fn total_of_digits(&self, terms: &[(Cell, i32)], total: i32) -> i64 {
        let weights: i64 = terms.iter().map(|&(_, weight)| i64::from(weight)).sum();
        i64::from(total) + weights * i64::from(self.shift)
    }

    fn is_house(&self, cells: &[CellIndex]) -> bool {
        cells.len() == self.board.size() && self.geometry.share_group(cells)
    }

    /// Cells that are one of these moves apart differ. A move is rows down, then columns right.
    fn differing(&self, moves: &[(isize, isize)]) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for &step in moves {
            for from in self.board.main_cells() {
                let Some(to) = self.board.step_from(from, step) else {
                    continue;
                };
                let pair = self.geometry.indices_of([from, to]);
                if !self.geometry.share_group(&pair) {
                    constraints.push(Distinct(pair));
                }
            }
        }
        constraints
    }

    fn banned(&self, ban: Ban) -> Vec<Constraint> {
        let pairs = ban.banned_neighbours(self.board);
        let Ban {
            relation, values, ..
        } = ban;
        let shift = self.shift;
        let allows = Rc::new(move |a, b| match relation {
            Relation::Difference => !values.contains(&difference(a, b)),
            Relation::Ratio => !values
                .iter()
                .any(|&ratio| have_ratio(a - shift, b - shift, ratio)),
            Relation::Sum => !values.contains(&u32::from(a + b - 2 * shift)),
        });
        let mut constraints = Vec::new();
        for pair in pairs {
            let [one, other] = pair.map(|cell| self.geometry.index_of(cell));
            constraints.push(Pair(one, other, allows.clone()));
        }
        constraints
    }

    pub(super) fn disjoint(&self, regions: &[Vec<Cell>]) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for place in 0..regions.iter().map(Vec::len).max().unwrap_or(0) {
            let cells = regions
                .iter()
                .filter_map(|region| region.get(place).copied());
            constraints.push(Distinct(self.geometry.indices_of(cells)));
        }
        constraints
    }

    fn extreme(
        &self,
        cell: Cell,
        same_kind: fn(Cell) -> Rule,
        beats: fn(u16, u16) -> bool,
    ) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        for other in NEIGHBOUR_STEPS
            .iter()
            .filter_map(|&step| self.board.step_from(cell, step))
        {
            if !self.puzzle.rules().contains(&same_kind(other)) {
                let [own, other] = [cell, other].map(|cell| self.geometry.index_of(cell));
                constraints.push(Pair(own, other, Rc::new(beats)));
            }
        }
        constraints
    }

    /// The pointer's value is a position among the targets, from 1, that holds the value `wanted`.
    /// A target may be off the board, and is then never pointed to.
    fn points_to(
        &self,
        pointer: CellIndex,
        targets: impl IntoIterator<Item = Cell>,
        wanted: usize,
    ) -> Vec<Constraint> {
        let mut positions = Vec::new();
        let mut cells = Vec::new();
        for (position, target) in (1..)
            .zip(targets)
            .filter(|&(_, cell)| self.board.contains(cell))
        {
            positions.push(position);
            cells.push(self.geometry.index_of(target));
        }
        // Where no value repeats, the implication runs both ways.
        let are_distinct = !cells.is_empty() && self.geometry.share_group(&cells);
        let shift = self.shift;
        let mut constraints = Vec::new();
        if self.board.values().any(|value| !positions.contains(&value)) {
            constraints.push(self.allowed(pointer, |value| positions.contains(&value)));
        }
        for (position, target) in positions.into_iter().zip(cells) {
            let agree = move |index: u16, digit: u16| {
                let is_wanted = usize::from(digit - shift) == wanted;
                if index - shift == position {
                    is_wanted
                } else {
                    !(is_wanted && are_distinct)
                }
            };
            constraints.push(Pair(pointer, target, Rc::new(agree)));
        }
        constraints
    }

    /// `cells` are the pill's, then the shaft's.
    fn arrow(&self, cells: Vec<CellIndex>, pill_length: usize) -> Vec<Constraint> {
        let (pill, shaft) = cells.split_at(pill_length);
        let highest = usize::from(*self.board.values().end());
        if pill_length > 1 && highest > LARGEST_FIGURE {
            let largest_sum = (shaft.len() * highest) as i64;
            return sequence(
                cells,
                WidePill {
                    pill_length,
                    largest_sum,
                    shift: self.shift.into(),
                },
            );
        }
        let mut number = Sum::default();
        for (power, &cell) in (0..).zip(pill.iter().rev()) {
            number.terms.push(Term {
                cell,
                weight: 10_i64.pow(power),
            });
        }
        vec![self.equal(vec![number, Sum::of(shaft)])]
    }

    fn x_sum(&self, cells: Vec<CellIndex>, total: i64) -> Vec<Constraint> {
        let shift = self.shift.into();
        if self.is_house(&cells) {
            if let Some(patterns) = patterns::x_sum(cells.len(), total, shift) {
                return vec![OneOfPatterns(cells, patterns)];
            }
        }
        let (length, are_distinct) = (cells.len(), self.geometry.share_group(&cells));
        sequence(
            cells,
            XSum {
                total,
                shift,
                length,
                are_distinct,
            },
        )
    }

    fn region_pieces(&self, line: &[CellIndex]) -> Vec<Sum> {
        let region = |cell| self.puzzle.region_of(self.geometry.cell(cell));
        let pieces = line.chunk_by(|&one, &next| region(one) == region(next));
        pieces
            .filter(|piece| region(piece[0]).is_some())
            .map(Sum::of)
            .collect()
    }
}

/// A line that crosses itself names a cell twice.
fn once_each(mut cells: Vec<CellIndex>) -> Vec<CellIndex> {
    cells.sort_unstable();
    cells.dedup();
    cells
}

fn ends(line: &[CellIndex]) -> [CellIndex; 2] {
    [line[0], line[line.len() - 1]]
}

fn inner(line: &[CellIndex]) -> &[CellIndex] {
    line.get(1..line.len() - 1).unwrap_or_default()
}

fn ends_first(line: &[CellIndex]) -> Vec<CellIndex> {
    [&ends(line), inner(line)].concat()
}

fn sequence(cells: Vec<CellIndex>, automaton: impl Unroll + 'static) -> Vec<Constraint> {
    vec![Sequence(cells, Box::new(automaton))]
}

fn renban(cells: Vec<CellIndex>, top: u16) -> Vec<Constraint> {
    let length = cells.len() as u16;
    let ranges = (1..=top + 1 - length).map(|lowest| (lowest..lowest + length).collect());
    vec![Distinct(cells.clone()), OneOfSets(cells, ranges.collect())]
}

fn nabner(cells: Vec<CellIndex>, size: usize) -> Vec<Constraint> {
    if 2 * cells.len() - 1 > size {
        return vec![Allowed(cells[0], Box::new(DigitSet::EMPTY))];
    }
    // Choosing digits with gaps is choosing from fewer digits and spreading them out.
    let fewer_digits = DigitSet::up_to(size + 1 - cells.len());
    let Some(sets) = digit_sets::with_sum(fewer_digits, cells.len(), 0..=i64::MAX) else {
        return related(&cells, 1..cells.len(), |a, b| difference(a, b) > 1);
    };
    let spread = |set: &DigitSet| {
        set.iter()
            .zip(0..)
            .map(|(digit, below)| digit + below)
            .collect()
    };
    vec![
        Distinct(cells.clone()),
        OneOfSets(cells, sets.iter().map(spread).collect()),
    ]
}

fn zipper(line: &[CellIndex]) -> Vec<Sum> {
    let mut sums = Vec::new();
    if line.len() % 2 == 1 {
        sums.push(Sum::of(&[line[line.len() / 2]]));
    }
    sums.extend(mirrored(line).map(|pair| Sum::of(&pair)));
    sums
}
