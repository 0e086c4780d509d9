//! Says each rule in terms of constraints. A new rule needs one arm here.

use std::rc::Rc;

use super::automaton::Automaton;
use super::constraint::Constraint::{
    self, Allowed, Distinct, EqualSums, OneOfPatterns, OneOfSets, Pair, Sequence,
};
use super::constraint::{Sum, Term};
use super::machines::{Bounded, ContainsAll, Sandwich, Skyscraper, WidePill, XSum};
use super::relations::{difference, have_ratio, mirrored, pairs_apart, related};
use super::{digit_sets, general, patterns};
use crate::deduce::layout::CellIndex;
use crate::puzzle::{
    Ban, Cell, DigitSet, LARGEST_FIGURE, NEIGHBOUR_STEPS, Puzzle, Relation, Rule, Shape, V_SUM,
    X_SUM,
};

const KNIGHT_MOVES: [(isize, isize); 4] = [(1, -2), (1, 2), (2, -1), (2, 1)];
/// A king's other moves stay within a row or a column.
const KING_MOVES: [(isize, isize); 2] = [(1, -1), (1, 1)];

pub(super) fn lower(rule: &Rule, puzzle: &Puzzle) -> Vec<Constraint> {
    let shape = puzzle.shape();
    let size = shape.size();
    let top = size as u16;
    let cells = indices(shape, rule.cells(&shape.into()));

    match *rule {
        Rule::RisingDiagonal
        | Rule::FallingDiagonal
        | Rule::ExtraRegion(_)
        | Rule::Cage { sum: None, .. } => {
            vec![Distinct(cells)]
        }
        Rule::AntiKnight => differing(shape, &KNIGHT_MOVES),
        Rule::AntiKing => differing(shape, &KING_MOVES),
        Rule::DisjointGroups => disjoint_groups(puzzle),
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => {
            Ban::of(rule, puzzle.rules()).map_or(Vec::new(), |ban| banned(ban, shape))
        }
        Rule::Odd(_) => vec![Allowed(cells[0], Box::new((1..=top).step_by(2).collect()))],
        Rule::Even(_) => vec![Allowed(cells[0], Box::new((2..=top).step_by(2).collect()))],
        Rule::Minimum(cell) => extreme(puzzle, cell, Rule::Minimum, |own, other| own < other),
        Rule::Maximum(cell) => extreme(puzzle, cell, Rule::Maximum, |own, other| own > other),
        Rule::RowIndexer(cell) => indexer(
            shape,
            cell,
            (0..size).map(|row| Cell::new(row, cell.column())),
        ),
        Rule::ColumnIndexer(cell) => indexer(
            shape,
            cell,
            (0..size).map(|column| Cell::new(cell.row(), column)),
        ),
        Rule::BoxIndexer(cell) => {
            let is_in_region = |&other: &Cell| puzzle.region_of(other) == puzzle.region_of(cell);
            indexer(shape, cell, shape.cells().filter(is_in_region))
        }
        Rule::Cage {
            sum: Some(total), ..
        } => cage(cells, total),
        Rule::Quadruple { ref digits, .. } => sequence(cells, ContainsAll(digits.clone())),
        Rule::Clone { .. } => related(&cells, [cells.len() / 2], |a, b| a == b),
        Rule::Difference(_, gap) => related(&cells, [1], move |a, b| difference(a, b) == gap),
        Rule::Ratio(_, ratio) => related(&cells, [1], move |a, b| have_ratio(a, b, ratio)),
        Rule::X(_) => adds_up_to(&cells, X_SUM),
        Rule::V(_) => adds_up_to(&cells, V_SUM),
        Rule::Sum(_, total) | Rule::LittleKiller { sum: total, .. } => adds_up_to(&cells, total),
        Rule::Arrow { ref circle, .. } => arrow(cells, circle.len(), size),
        Rule::Thermometer(_) => related(&cells, [1], |a, b| a < b),
        Rule::SlowThermometer(_) => related(&cells, [1], |a, b| a <= b),
        Rule::Palindrome(_) => mirrored(&cells)
            .flat_map(|pair| related(&pair, [1], |a, b| a == b))
            .collect(),
        Rule::Renban(_) => renban(once_each(cells), top),
        Rule::Whispers(_, gap) => related(&cells, [1], move |a, b| difference(a, b) >= gap),
        Rule::Nabner(_) => nabner(once_each(cells), size),
        Rule::Between(_) | Rule::DoubleArrow(_) if inner(&cells).is_empty() => Vec::new(),
        Rule::Between(_) => sequence(ends_first(&cells), Bounded::Between),
        Rule::Lockout(_) => sequence(ends_first(&cells), Bounded::Lockout { least_gap: top / 2 }),
        Rule::DoubleArrow(_) => vec![EqualSums(vec![
            Sum::of(&ends(&cells)),
            Sum::of(inner(&cells)),
        ])],
        Rule::Zipper(_) => zipper(&cells),
        Rule::RegionSum(_) => region_sum(&cells, puzzle),
        Rule::Modular(_) => related(&cells, [1, 2], |a, b| a % 3 != b % 3),
        Rule::Entropic(_) => {
            let low_digits = (top + 1) / 3;
            let third = move |digit| (digit <= low_digits, digit + low_digits > top);
            related(&cells, [1, 2], move |a, b| third(a) != third(b))
        }
        Rule::Sandwich(_, total) => match patterns::sandwich(size, total.into()) {
            Some(patterns) => vec![OneOfPatterns(cells, patterns)],
            None => sequence(cells, Sandwich::new(size, total.into())),
        },
        Rule::XSum(_, total) => match patterns::x_sum(size, total.into()) {
            Some(patterns) => vec![OneOfPatterns(cells, patterns)],
            None => sequence(
                cells,
                XSum {
                    total: total.into(),
                },
            ),
        },
        Rule::Skyscraper(_, visible) => sequence(cells, Skyscraper { size: top, visible }),
        Rule::NumberedRoom(_, digit) => points_to(cells[0], cells, digit),
        Rule::Count {
            ref digits,
            ref counts,
            ..
        } => general::count(cells, digits, counts),
        Rule::WeightedSum { ref terms, total } => general::weighted_sum(terms, total, shape),
        Rule::ForbiddenSum { ref terms, total } => general::forbidden_sum(terms, total, shape),
        Rule::Labelled { ref parts, .. } => {
            parts.iter().flat_map(|part| lower(part, puzzle)).collect()
        }
    }
}

fn indices(shape: Shape, cells: impl IntoIterator<Item = Cell>) -> Vec<CellIndex> {
    cells.into_iter().map(|cell| shape.index_of(cell)).collect()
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

fn sequence(cells: Vec<CellIndex>, automaton: impl Automaton + 'static) -> Vec<Constraint> {
    vec![Sequence(cells, Box::new(automaton))]
}

fn adds_up_to(cells: &[CellIndex], total: u32) -> Vec<Constraint> {
    vec![EqualSums(vec![Sum::of(cells), Sum::constant(total.into())])]
}

fn differing(shape: Shape, moves: &[(isize, isize)]) -> Vec<Constraint> {
    let pairs = pairs_apart(shape, moves);
    pairs.iter().map(|pair| Distinct(pair.to_vec())).collect()
}

fn banned(ban: Ban, shape: Shape) -> Vec<Constraint> {
    let pairs = ban.banned_neighbours(&shape.into());
    let Ban {
        relation, values, ..
    } = ban;
    let allows = Rc::new(move |a, b| match relation {
        Relation::Difference => !values.contains(&difference(a, b)),
        Relation::Ratio => !values.iter().any(|&ratio| have_ratio(a, b, ratio)),
        Relation::Sum => !values.contains(&u32::from(a + b)),
    });
    let mut constraints = Vec::new();
    for [one, other] in pairs {
        constraints.push(Pair(
            shape.index_of(one),
            shape.index_of(other),
            allows.clone(),
        ));
    }
    constraints
}

fn disjoint_groups(puzzle: &Puzzle) -> Vec<Constraint> {
    let shape = puzzle.shape();
    let regions = puzzle.region_lists();
    let group = |position: usize| indices(shape, regions.iter().map(|region| region[position]));
    (0..shape.size()).map(group).map(Distinct).collect()
}

fn extreme(
    puzzle: &Puzzle,
    cell: Cell,
    same_kind: fn(Cell) -> Rule,
    beats: fn(u16, u16) -> bool,
) -> Vec<Constraint> {
    let shape = puzzle.shape();
    let mut constraints = Vec::new();
    for other in NEIGHBOUR_STEPS
        .iter()
        .filter_map(|&step| shape.step_from(cell, step))
    {
        if !puzzle.rules().contains(&same_kind(other)) {
            constraints.push(Pair(
                shape.index_of(cell),
                shape.index_of(other),
                Rc::new(beats),
            ));
        }
    }
    constraints
}

fn indexer(shape: Shape, cell: Cell, house: impl Iterator<Item = Cell>) -> Vec<Constraint> {
    let house = indices(shape, house);
    let cell = shape.index_of(cell);
    let own_position = house.iter().take_while(|&&other| other != cell).count() as u32 + 1;
    points_to(cell, house, own_position)
}

/// The pointer's digit is the position in the house that holds `wanted`. The house holds it just
/// once, so the implication runs both ways.
fn points_to(pointer: CellIndex, house: Vec<CellIndex>, wanted: u32) -> Vec<Constraint> {
    let mut constraints = Vec::new();
    for (position, target) in (1..).zip(house) {
        let agree = move |index, digit| (index == position) == (u32::from(digit) == wanted);
        constraints.push(Pair(pointer, target, Rc::new(agree)));
    }
    constraints
}

fn cage(cells: Vec<CellIndex>, total: u32) -> Vec<Constraint> {
    let digits = Sum {
        is_distinct: true,
        ..Sum::of(&cells)
    };
    vec![
        EqualSums(vec![digits, Sum::constant(total.into())]),
        Distinct(cells),
    ]
}

/// `cells` are the pill's, then the shaft's.
fn arrow(cells: Vec<CellIndex>, pill_length: usize, size: usize) -> Vec<Constraint> {
    let (pill, shaft) = cells.split_at(pill_length);
    if pill_length > 1 && size > LARGEST_FIGURE {
        let largest_sum = (shaft.len() * size) as i64;
        return sequence(
            cells,
            WidePill {
                pill_length,
                largest_sum,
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
    vec![EqualSums(vec![number, Sum::of(shaft)])]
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

fn zipper(line: &[CellIndex]) -> Vec<Constraint> {
    let mut sums = Vec::new();
    if line.len() % 2 == 1 {
        sums.push(Sum::of(&[line[line.len() / 2]]));
    }
    sums.extend(mirrored(line).map(|pair| Sum::of(&pair)));
    vec![EqualSums(sums)]
}

fn region_sum(line: &[CellIndex], puzzle: &Puzzle) -> Vec<Constraint> {
    let region = |cell| puzzle.region_of(puzzle.shape().cell_at(cell));
    let mut sums = Vec::new();
    for piece in line.chunk_by(|&one, &next| region(one) == region(next)) {
        if region(piece[0]).is_some() {
            sums.push(Sum::of(piece));
        }
    }
    vec![EqualSums(sums)]
}
