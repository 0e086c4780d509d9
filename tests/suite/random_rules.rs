//! Seeded rules of every kind.

use oorandom::Rand32;
use sudoku_sat::{Automaton, Cell, Direction, Edge, Operator, Rule, Shape};

use crate::common::{below, shuffled};

pub const KINDS: usize = 63;
/// The first so many are those that f-puzzles can hold.
pub const FPUZZLES_KINDS: usize = 44;

pub fn random_rule(rng: &mut Rand32, shape: Shape, kind: usize) -> Rule {
    let size = shape.size();
    let line = walk(rng, size, 1, 6);
    let (cell, short) = (line[0], line[..line.len().min(size - 1)].to_vec());
    let count = 1 + below(rng, size);
    let scattered: Vec<Cell> = shuffled(rng, shape.cells())
        .into_iter()
        .take(count)
        .collect();
    let (row, column) = (below(rng, size - 1), below(rng, size - 1));
    let square =
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(down, right)| Cell::new(row + down, column + right));
    let pair = [square[1 + below(rng, 2)], square[0]];
    let edge = [Edge::Top, Edge::Bottom, Edge::Left, Edge::Right][below(rng, 4)](below(rng, size));
    let (small, large) = (
        1 + below(rng, 3) as u32,
        below(rng, size * (size + 1) / 2) as u32 + 1,
    );
    let mut sum_of = |cells| (0..cells).map(|_| 1 + below(rng, size) as u32).sum::<u32>();
    match kind {
        0 => Rule::RisingDiagonal,
        1 => Rule::FallingDiagonal,
        2 => Rule::AntiKnight,
        3 => Rule::AntiKing,
        4 => Rule::DisjointGroups,
        5 => Rule::NonConsecutive,
        6 => Rule::NegativeRatio,
        7 => Rule::NegativeDifference,
        8 => Rule::NegativeXv,
        9 => Rule::NegativeSum,
        10 => Rule::Odd(cell),
        11 => Rule::Even(cell),
        12 => Rule::Minimum(cell),
        13 => Rule::Maximum(cell),
        14 => Rule::RowIndexer(cell),
        15 => Rule::ColumnIndexer(cell),
        16 => Rule::BoxIndexer(cell),
        17 => Rule::Cage {
            sum: (small > 1).then(|| sum_of(count)),
            cells: scattered,
        },
        18 => Rule::ExtraRegion(scattered),
        19 => Rule::Quadruple {
            cells: square,
            digits: (0..small + large % 2).map(|_| sum_of(1) as u16).collect(),
        },
        20 => Rule::Clone {
            cells: short[..short.len().min(2)].to_vec(),
            copies: square[..short.len().min(2)].to_vec(),
        },
        21 => Rule::Difference(pair, small),
        22 => Rule::Ratio(pair, small + 1),
        23 => Rule::X(pair),
        24 => Rule::V(pair),
        25 => Rule::Sum(pair, sum_of(2)),
        26 => Rule::Arrow {
            circle: vec![square[0]],
            shaft: short,
        },
        27 => Rule::Arrow {
            circle: pair.to_vec(),
            shaft: walk(rng, size, 4, 8),
        },
        28 => Rule::Thermometer(short),
        29 => Rule::SlowThermometer(line),
        30 => Rule::Palindrome(line),
        31 => Rule::Renban(short),
        32 => Rule::Whispers(line, small),
        33 => Rule::Nabner(short),
        34 => Rule::Between(line),
        35 => Rule::Lockout(line),
        36 => Rule::DoubleArrow(line),
        37 => Rule::Zipper(line),
        38 => Rule::RegionSum(line),
        39 => [Rule::Modular, Rule::Entropic][small as usize % 2](line),
        40 => Rule::Sandwich(edge, (large - 1) / 2),
        41 => Rule::XSum(edge, large),
        42 => Rule::Skyscraper(edge, small),
        43 => {
            let (start, direction, length) = match small {
                1 => (Cell::new(0, column), Direction::DownRight, size - column),
                2 => (Cell::new(size - 1, column), Direction::UpLeft, column + 1),
                _ => (Cell::new(row, size - 1), Direction::DownLeft, size - row),
            };
            Rule::LittleKiller {
                start,
                direction,
                sum: sum_of(length),
            }
        }
        44 => Rule::NumberedRoom(edge, sum_of(1)),
        45 => Rule::Count {
            digits: (0..small).map(|_| sum_of(1) as u16).collect(),
            counts: (0..=large % 2)
                .map(|_| below(rng, line.len() + 1) as u32)
                .collect(),
            cells: line,
        },
        46 | 47 => {
            let terms: Vec<_> = line
                .iter()
                .map(|&cell| (cell, below(rng, 7) as i32 - 3))
                .collect();
            let term = |&(_, weight): &(Cell, i32)| weight * (1 + below(rng, size) as i32);
            let total = terms.iter().map(term).sum();
            match kind {
                46 => Rule::WeightedSum { terms, total },
                _ => Rule::ForbiddenSum { terms, total },
            }
        }
        49 => Rule::LessThan(pair),
        50..=52 => {
            use Operator::{Add, Divide, Multiply, Subtract};
            let cells = match kind {
                50 => scattered,
                _ => square[..1 + small as usize].to_vec(),
            };
            let product = cells.iter().map(|_| u64::from(sum_of(1))).product();
            let sum = sum_of(cells.len()).into();
            let small = u64::from(small);
            let (operator, target) = [
                (Add, sum),
                (Subtract, small - 1),
                (Multiply, product),
                (Divide, small),
            ][below(rng, 4)];
            Rule::ArithmeticCage {
                cells,
                operator: (kind != 52).then_some(operator),
                target,
            }
        }
        53 => {
            let cells = line[..line.len().min(3)].to_vec();
            let is_allowed = |values: &[u16]| {
                (values
                    .iter()
                    .fold(large, |hash, &value| hash * 7 + u32::from(value))
                    % 5)
                    < 3
            };
            Rule::table(&shape.into(), cells, is_allowed).unwrap()
        }
        54 => {
            let state = |rng: &mut Rand32| below(rng, 3) as u32;
            let moves =
                (0..4 * size).map(|_| (state(rng), 1 + below(rng, size + 1) as u16, state(rng)));
            let automaton =
                Automaton::new(vec![0, small % 3], vec![1, large % 3], moves.collect()).unwrap();
            let (before, after) = line.split_at(large as usize % line.len());
            let segments = if small == 1 {
                vec![before.to_vec(), after.to_vec()]
            } else {
                vec![line]
            };
            Rule::Automaton {
                segments,
                automaton,
            }
        }
        55 => {
            let pieces = [
                ".*",
                "[12]+",
                "(1|2.)?",
                "[^3]{1,2}",
                "(.[2-4])*",
                "4{0,}",
                ".{2}",
                "(3*|1)+",
            ];
            let pattern = (0..=small)
                .map(|_| pieces[below(rng, pieces.len())])
                .collect();
            Rule::Regex {
                cells: line,
                pattern,
            }
        }
        56 | 57 => {
            let parts = (0..=small).map(|_| {
                let kind = 17 + below(rng, KINDS - 17);
                random_rule(rng, shape, kind)
            });
            let parts = Vec::from_iter(parts);
            match kind {
                56 => Rule::AnyOf(parts),
                _ => Rule::AnyOf(
                    parts
                        .chunks(2)
                        .map(|both| Rule::AllOf(both.to_vec()))
                        .collect(),
                ),
            }
        }
        58 => Rule::Connected {
            cells: shape
                .cells()
                .filter(|cell| cell.row() < 1 + small as usize && cell.column() < 4)
                .collect(),
            digits: (1..=size as u16)
                .filter(|&digit| digit != sum_of(1) as u16)
                .collect(),
            size: (large % 4 == 0).then_some(3 * small + 3),
        },
        59 => Rule::CountMatches {
            counter: square[0],
            origin: cell,
            arms: (0..=small).map(|_| walk(rng, size, 1, 3)).collect(),
            offset: large as i32 % 3,
        },
        60 => Rule::CountDistinct {
            counter: square[0],
            cells: line,
        },
        61 => Rule::AllOf([28, 48].map(|kind| random_rule(rng, shape, kind)).to_vec()),
        62 => {
            let of_digit = |digit| Rule::Count {
                cells: scattered.clone(),
                digits: vec![digit],
                counts: vec![0, small, large % 3],
            };
            Rule::AllOf((1..size as u16).map(of_digit).collect())
        }
        _ => Rule::Labelled {
            label: "<odd> \"clue\"".into(),
            parts: [47, [10, 17, 28, 45, 46][below(rng, 5)]]
                .map(|kind| random_rule(rng, shape, kind))
                .to_vec(),
            lines: vec![line; small as usize - 1],
        },
    }
}

/// A king's walk, which may cross itself.
pub fn walk(rng: &mut Rand32, size: usize, shortest: usize, longest: usize) -> Vec<Cell> {
    let length = shortest + below(rng, longest - shortest + 1);
    let mut cells = vec![Cell::new(below(rng, size), below(rng, size))];
    while cells.len() < length {
        let last = cells[cells.len() - 1];
        let mut near = |at: usize| (at + below(rng, 3)).saturating_sub(1).min(size - 1);
        cells.extend(
            Some(Cell::new(near(last.row()), near(last.column()))).filter(|&next| next != last),
        );
    }
    cells
}
