//! Says each rule in terms of constraints. A new rule needs one arm here.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::constraint::Constraint::{
    self, Allowed, Distinct, EqualSums, OneOfSets, Pair, Sequence,
};
use super::constraint::{Relation, Sum};
use super::{digit_sets, machines, negative};
use crate::puzzle::{Cell, DigitSet, Puzzle, Rule, Shape};

pub(super) fn lower(rule: &Rule, puzzle: &Puzzle) -> Vec<Constraint> {
    let shape = puzzle.shape();
    let (size, top) = (shape.size(), shape.size() as u16);
    let numbers = |cells: &[Cell]| cells.iter().map(|&cell| shape.index_of(cell)).collect();
    let cells: Vec<usize> = numbers(&rule.cells(shape));
    let once_each = || -> Vec<usize> {
        cells
            .iter()
            .copied()
            .collect::<BTreeSet<usize>>()
            .into_iter()
            .collect()
    };
    let ends_first = || {
        cells[..1]
            .iter()
            .chain(cells.last())
            .chain(inner(&cells))
            .copied()
            .collect()
    };
    let adds_up_to = |total: u32| {
        vec![EqualSums(vec![
            Sum::of(&cells),
            Sum::constant(total.into()),
        ])]
    };
    let within_two_steps = |differ| {
        [1, 2]
            .into_iter()
            .flat_map(|gap| related(&cells, gap, &differ))
            .collect()
    };
    let along = |relation| related(&cells, 1, &relation);

    match *rule {
        Rule::RisingDiagonal
        | Rule::FallingDiagonal
        | Rule::ExtraRegion(_)
        | Rule::Cage { sum: None, .. } => {
            vec![Distinct(cells)]
        }
        Rule::AntiKnight => moves(shape, &[(1, -2), (1, 2), (2, -1), (2, 1)])
            .map(|pair| Distinct(pair.into()))
            .collect(),
        Rule::AntiKing => moves(shape, &[(1, -1), (1, 1)])
            .map(|pair| Distinct(pair.into()))
            .collect(),
        Rule::DisjointGroups => {
            let regions = puzzle.region_lists();
            (0..size)
                .map(|position| {
                    Distinct(
                        regions
                            .iter()
                            .map(|region| shape.index_of(region[position]))
                            .collect(),
                    )
                })
                .collect()
        }
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => negative::lower(rule, puzzle),
        Rule::Odd(_) => vec![Allowed(cells[0], Box::new((1..=top).step_by(2).collect()))],
        Rule::Even(_) => vec![Allowed(cells[0], Box::new((2..=top).step_by(2).collect()))],
        Rule::Minimum(cell) => extreme(
            puzzle,
            cell,
            Rule::Minimum,
            Rc::new(|own, other| own < other),
        ),
        Rule::Maximum(cell) => extreme(
            puzzle,
            cell,
            Rule::Maximum,
            Rc::new(|own, other| own > other),
        ),
        Rule::RowIndexer(cell) => indexer(
            cells[0],
            (0..size).map(|row| row * size + cell.column()).collect(),
        ),
        Rule::ColumnIndexer(cell) => indexer(
            cells[0],
            (0..size).map(|column| cell.row() * size + column).collect(),
        ),
        Rule::BoxIndexer(cell) => indexer(
            cells[0],
            (0..size * size)
                .filter(|&other| puzzle.region_of(shape.cell_at(other)) == puzzle.region_of(cell))
                .collect(),
        ),
        Rule::Cage {
            sum: Some(total), ..
        } => {
            vec![
                EqualSums(vec![
                    Sum {
                        is_distinct: true,
                        ..Sum::of(&cells)
                    },
                    Sum::constant(total.into()),
                ]),
                Distinct(cells),
            ]
        }
        Rule::Quadruple { ref digits, .. } => {
            vec![Sequence(cells, machines::contains_all(digits.clone()))]
        }
        Rule::Clone { .. } => related(&cells, cells.len() / 2, &equal()),
        Rule::Difference(_, gap) => along(Rc::new(move |a, b| u32::from(a.abs_diff(b)) == gap)),
        Rule::Ratio(_, ratio) => along(Rc::new(move |a, b| negative::have_ratio(a, b, ratio))),
        Rule::X(_) => adds_up_to(10),
        Rule::V(_) => adds_up_to(5),
        Rule::Sum(_, total) | Rule::LittleKiller { sum: total, .. } => adds_up_to(total),
        Rule::Arrow {
            ref circle,
            ref shaft,
        } if circle.len() > 1 && size > 9 => {
            vec![Sequence(
                cells,
                machines::wide_pill(circle.len(), (shaft.len() * size) as i64),
            )]
        }
        Rule::Arrow {
            ref circle,
            ref shaft,
        } => {
            let terms = numbers(circle)
                .into_iter()
                .rev()
                .zip((0..).map(|power| 10_i64.pow(power)));
            vec![EqualSums(vec![
                Sum {
                    terms: terms.collect(),
                    ..Sum::default()
                },
                Sum::of(&numbers(shaft)),
            ])]
        }
        Rule::Thermometer(_) => along(Rc::new(|a, b| a < b)),
        Rule::SlowThermometer(_) => along(Rc::new(|a, b| a <= b)),
        Rule::Palindrome(_) => mirrored(&cells)
            .map(|[one, other]| Pair(one, other, equal()))
            .collect(),
        Rule::Renban(_) => {
            let length = once_each().len() as u16;
            let ranges = (1..=top + 1 - length).map(|lowest| (lowest..lowest + length).collect());
            vec![
                Distinct(once_each()),
                OneOfSets(once_each(), ranges.collect()),
            ]
        }
        Rule::Whispers(_, gap) => along(Rc::new(move |a, b| u32::from(a.abs_diff(b)) >= gap)),
        Rule::Nabner(_) => nabner(once_each(), size),
        Rule::Between(_) if cells.len() < 3 => Vec::new(),
        Rule::Between(_) => vec![Sequence(ends_first(), machines::between())],
        Rule::Lockout(_) => vec![Sequence(ends_first(), machines::lockout(size as i64 / 2))],
        Rule::DoubleArrow(_) if cells.len() < 3 => Vec::new(),
        Rule::DoubleArrow(_) => vec![EqualSums(vec![
            Sum::of(&ends_first()[..2]),
            Sum::of(inner(&cells)),
        ])],
        Rule::Zipper(_) => {
            let middle = (cells.len() % 2 == 1).then(|| Sum::of(&[cells[cells.len() / 2]]));
            vec![EqualSums(
                middle
                    .into_iter()
                    .chain(mirrored(&cells).map(|pair| Sum::of(&pair)))
                    .collect(),
            )]
        }
        Rule::RegionSum(_) => {
            let region = |cell: &usize| puzzle.region_of(shape.cell_at(*cell));
            let pieces = cells
                .chunk_by(|one, next| region(one) == region(next))
                .filter(|piece| region(&piece[0]).is_some());
            vec![EqualSums(pieces.map(Sum::of).collect())]
        }
        Rule::Modular(_) => within_two_steps(Rc::new(|a, b| a % 3 != b % 3)),
        Rule::Entropic(_) => {
            let low_digits = (top + 1) / 3;
            let third = move |digit| (digit <= low_digits, digit + low_digits > top);
            within_two_steps(Rc::new(move |a, b| third(a) != third(b)))
        }
        Rule::Sandwich(_, total) => vec![Sequence(cells, machines::sandwich(size, total.into()))],
        Rule::XSum(_, total) => vec![Sequence(cells, machines::x_sum(total.into()))],
        Rule::Skyscraper(_, visible) => vec![Sequence(
            cells,
            machines::skyscraper(size as i64, visible.into()),
        )],
    }
}

/// Every pair of cells that is one of these moves apart.
pub(super) fn moves(shape: Shape, steps: &[(isize, isize)]) -> impl Iterator<Item = [usize; 2]> {
    let landing = move |from, step| {
        Some([from, shape.step_from(from, step)?].map(|cell| shape.index_of(cell)))
    };
    steps
        .iter()
        .flat_map(move |&step| shape.cells().filter_map(move |from| landing(from, step)))
}

fn equal() -> Relation {
    Rc::new(|a, b| a == b)
}

fn inner(line: &[usize]) -> &[usize] {
    line.get(1..line.len() - 1).unwrap_or_default()
}

fn mirrored(line: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    line.iter()
        .zip(line.iter().rev())
        .take(line.len() / 2)
        .map(|(&one, &other)| [one, other])
}

/// Relates each cell to the one `gap` places further on.
fn related(cells: &[usize], gap: usize, relation: &Relation) -> Vec<Constraint> {
    cells
        .iter()
        .zip(cells.iter().skip(gap))
        .map(|(&one, &other)| Pair(one, other, Rc::clone(relation)))
        .collect()
}

fn extreme(
    puzzle: &Puzzle,
    cell: Cell,
    same_kind: fn(Cell) -> Rule,
    beats: Relation,
) -> Vec<Constraint> {
    let shape = puzzle.shape();
    [(-1, 0), (0, -1), (0, 1), (1, 0)]
        .into_iter()
        .filter_map(|step| shape.step_from(cell, step))
        .filter(|&other| !puzzle.rules().contains(&same_kind(other)))
        .map(|other| {
            Pair(
                shape.index_of(cell),
                shape.index_of(other),
                Rc::clone(&beats),
            )
        })
        .collect()
}

/// The house holds the indexer's own position just once, so the implication runs both ways.
fn indexer(cell: usize, house: Vec<usize>) -> Vec<Constraint> {
    let own = house
        .iter()
        .position(|&other| other == cell)
        .map_or(0, |index| index as u16 + 1);
    let points_back =
        |position| Rc::new(move |index, target| (index == position) == (target == own));
    (1..)
        .zip(house)
        .map(|(position, target)| Pair(cell, target, points_back(position)))
        .collect()
}

fn nabner(cells: Vec<usize>, size: usize) -> Vec<Constraint> {
    if 2 * cells.len() - 1 > size {
        return vec![Allowed(cells[0], Box::new(DigitSet::EMPTY))];
    }
    // Choosing digits with gaps is choosing from fewer digits and spreading them out.
    let spread = |set: DigitSet| {
        set.iter()
            .zip(0..)
            .map(|(digit, below)| digit + below)
            .collect()
    };
    match digit_sets::with_sum(
        DigitSet::up_to(size + 1 - cells.len()),
        cells.len(),
        0..=i64::MAX,
    ) {
        Some(sets) => vec![
            Distinct(cells.clone()),
            OneOfSets(cells, sets.into_iter().map(spread).collect()),
        ],
        None => {
            let apart: Relation = Rc::new(|a, b| a.abs_diff(b) > 1);
            (1..cells.len())
                .flat_map(|gap| related(&cells, gap, &apart))
                .collect()
        }
    }
}
