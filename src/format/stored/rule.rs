//! Rules as they are stored. All kinds share one record and are told apart by name, so that a new
//! kind changes no stored data, even in a format that knows fields only by position.

use serde::{Deserialize, Serialize};

use super::parts::Named;
use crate::error::{Error, Result};
use crate::puzzle::{Cell, Direction, Edge, Rule, Shape};

const DIRECTIONS: [(&str, (isize, isize)); 8] = [
    ("up", (-1, 0)),
    ("down", (1, 0)),
    ("left", (0, -1)),
    ("right", (0, 1)),
    ("up-left", (-1, -1)),
    ("up-right", (-1, 1)),
    ("down-left", (1, -1)),
    ("down-right", (1, 1)),
];

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename = "Rule", deny_unknown_fields)]
pub(super) struct StoredRule {
    kind: String,
    cells: Vec<Vec<Named<Cell>>>,
    numbers: Vec<i64>,
    direction: Option<String>,
    label: Option<String>,
}

/// The parts of a labelled rule follow it in the list. Nesting them would let hostile data
/// overflow the stack.
pub(super) fn store_rules(rules: &[Rule], shape: Shape) -> Vec<StoredRule> {
    let mut records = Vec::new();
    for rule in rules {
        records.push(StoredRule::of(rule, shape));
        if let Rule::Labelled { parts, .. } = rule {
            records.extend(parts.iter().map(|part| StoredRule::of(part, shape)));
        }
    }
    records
}

/// Takes one rule, with its parts, from the front of the records.
pub(super) fn take_rule(records: &mut &[StoredRule], shape: Shape) -> Result<Rule> {
    let record = &records[0];
    let part_count = match record.numbers[..] {
        [count] if record.label.is_some() => (count as usize).min(records.len() - 1),
        _ => 0,
    };
    let (parts, rest) = records[1..].split_at(part_count);
    *records = rest;
    let parts = parts.iter().map(|part| part.to_rule(Vec::new(), shape));
    record.to_rule(parts.collect::<Result<_>>()?, shape)
}

impl StoredRule {
    fn of(rule: &Rule, shape: Shape) -> Self {
        match rule {
            Rule::RisingDiagonal => Self::new("rising-diagonal", &[], &[]),
            Rule::FallingDiagonal => Self::new("falling-diagonal", &[], &[]),
            Rule::AntiKnight => Self::new("anti-knight", &[], &[]),
            Rule::AntiKing => Self::new("anti-king", &[], &[]),
            Rule::DisjointGroups => Self::new("disjoint-groups", &[], &[]),
            Rule::NonConsecutive => Self::new("non-consecutive", &[], &[]),
            Rule::NegativeRatio => Self::new("negative-ratio", &[], &[]),
            Rule::NegativeDifference => Self::new("negative-difference", &[], &[]),
            Rule::NegativeXv => Self::new("negative-xv", &[], &[]),
            Rule::NegativeSum => Self::new("negative-sum", &[], &[]),
            Rule::Odd(cell) => Self::new("odd", &[&[*cell]], &[]),
            Rule::Even(cell) => Self::new("even", &[&[*cell]], &[]),
            Rule::Minimum(cell) => Self::new("minimum", &[&[*cell]], &[]),
            Rule::Maximum(cell) => Self::new("maximum", &[&[*cell]], &[]),
            Rule::RowIndexer(cell) => Self::new("row-indexer", &[&[*cell]], &[]),
            Rule::ColumnIndexer(cell) => Self::new("column-indexer", &[&[*cell]], &[]),
            Rule::BoxIndexer(cell) => Self::new("box-indexer", &[&[*cell]], &[]),
            Rule::ExtraRegion(cells) => Self::new("extra-region", &[cells], &[]),
            Rule::Thermometer(cells) => Self::new("thermometer", &[cells], &[]),
            Rule::SlowThermometer(cells) => Self::new("slow-thermometer", &[cells], &[]),
            Rule::Palindrome(cells) => Self::new("palindrome", &[cells], &[]),
            Rule::Renban(cells) => Self::new("renban", &[cells], &[]),
            Rule::Nabner(cells) => Self::new("nabner", &[cells], &[]),
            Rule::Between(cells) => Self::new("between", &[cells], &[]),
            Rule::Lockout(cells) => Self::new("lockout", &[cells], &[]),
            Rule::DoubleArrow(cells) => Self::new("double-arrow", &[cells], &[]),
            Rule::Zipper(cells) => Self::new("zipper", &[cells], &[]),
            Rule::RegionSum(cells) => Self::new("region-sum", &[cells], &[]),
            Rule::Modular(cells) => Self::new("modular", &[cells], &[]),
            Rule::Entropic(cells) => Self::new("entropic", &[cells], &[]),
            Rule::Whispers(cells, gap) => Self::new("whispers", &[cells], &[*gap]),
            Rule::Difference(pair, number) => Self::new("difference", &[pair], &[*number]),
            Rule::Ratio(pair, number) => Self::new("ratio", &[pair], &[*number]),
            Rule::Sum(pair, number) => Self::new("sum", &[pair], &[*number]),
            Rule::X(pair) => Self::new("x", &[pair], &[]),
            Rule::V(pair) => Self::new("v", &[pair], &[]),
            Rule::Clone { cells, copies } => Self::new("clone", &[cells, copies], &[]),
            Rule::Arrow { circle, shaft } => Self::new("arrow", &[circle, shaft], &[]),
            Rule::Sandwich(edge, number) => Self::outside("sandwich", edge.entry(shape), *number),
            Rule::XSum(edge, number) => Self::outside("x-sum", edge.entry(shape), *number),
            Rule::Skyscraper(edge, number) => {
                Self::outside("skyscraper", edge.entry(shape), *number)
            }
            Rule::LittleKiller {
                start,
                direction,
                sum,
            } => Self::outside("little-killer", (*start, direction.step()), *sum),
            Rule::Cage { cells, sum } => Self::new("cage", &[cells], sum.as_slice()),
            Rule::Quadruple { cells, digits } => {
                let digits: Vec<u32> = digits.iter().copied().map(u32::from).collect();
                Self::new("quadruple", &[cells], &digits)
            }
            Rule::NumberedRoom(edge, digit) => {
                Self::outside("numbered-room", edge.entry(shape), *digit)
            }
            Rule::Count {
                cells,
                digits,
                counts,
            } => {
                let mut numbers = vec![digits.len() as u32];
                numbers.extend(digits.iter().copied().map(u32::from));
                numbers.extend(counts);
                Self::new("count", &[cells], &numbers)
            }
            Rule::WeightedSum { terms, total } => Self::weighted("weighted-sum", terms, *total),
            Rule::ForbiddenSum { terms, total } => Self::weighted("forbidden-sum", terms, *total),
            Rule::Labelled {
                label,
                parts,
                lines,
            } => {
                let lines: Vec<_> = lines.iter().map(Vec::as_slice).collect();
                Self {
                    label: Some(label.clone()),
                    ..Self::new("labelled", &lines, &[parts.len() as u32])
                }
            }
        }
    }

    fn to_rule(&self, parts: Vec<Rule>, shape: Shape) -> Result<Rule> {
        // Storing it again shows any part that the rule has no use for, and would silently drop.
        match self.candidate(parts) {
            Some(rule) if Self::of(&rule, shape) == *self => Ok(rule),
            _ => Err(Error::Invalid(format!(
                "no known rule is called {:?} and has these cells, numbers, direction and label",
                self.kind
            ))),
        }
    }

    fn candidate(&self, parts: Vec<Rule>) -> Option<Rule> {
        let lists: Vec<Vec<Cell>> = self.cells.iter().map(|list| Named::values(list)).collect();
        let lists: Vec<&[Cell]> = lists.iter().map(Vec::as_slice).collect();
        // A number that does not fit changes here, and is then found out by storing it again.
        let numbers: Vec<_> = self.numbers.iter().map(|&number| number as u32).collect();
        Some(match (self.kind.as_str(), &lists[..], &numbers[..]) {
            ("rising-diagonal", [], []) => Rule::RisingDiagonal,
            ("falling-diagonal", [], []) => Rule::FallingDiagonal,
            ("anti-knight", [], []) => Rule::AntiKnight,
            ("anti-king", [], []) => Rule::AntiKing,
            ("disjoint-groups", [], []) => Rule::DisjointGroups,
            ("non-consecutive", [], []) => Rule::NonConsecutive,
            ("negative-ratio", [], []) => Rule::NegativeRatio,
            ("negative-difference", [], []) => Rule::NegativeDifference,
            ("negative-xv", [], []) => Rule::NegativeXv,
            ("negative-sum", [], []) => Rule::NegativeSum,
            ("odd", [[cell]], []) => Rule::Odd(*cell),
            ("even", [[cell]], []) => Rule::Even(*cell),
            ("minimum", [[cell]], []) => Rule::Minimum(*cell),
            ("maximum", [[cell]], []) => Rule::Maximum(*cell),
            ("row-indexer", [[cell]], []) => Rule::RowIndexer(*cell),
            ("column-indexer", [[cell]], []) => Rule::ColumnIndexer(*cell),
            ("box-indexer", [[cell]], []) => Rule::BoxIndexer(*cell),
            ("extra-region", [cells], []) => Rule::ExtraRegion(cells.to_vec()),
            ("thermometer", [cells], []) => Rule::Thermometer(cells.to_vec()),
            ("slow-thermometer", [cells], []) => Rule::SlowThermometer(cells.to_vec()),
            ("palindrome", [cells], []) => Rule::Palindrome(cells.to_vec()),
            ("renban", [cells], []) => Rule::Renban(cells.to_vec()),
            ("nabner", [cells], []) => Rule::Nabner(cells.to_vec()),
            ("between", [cells], []) => Rule::Between(cells.to_vec()),
            ("lockout", [cells], []) => Rule::Lockout(cells.to_vec()),
            ("double-arrow", [cells], []) => Rule::DoubleArrow(cells.to_vec()),
            ("zipper", [cells], []) => Rule::Zipper(cells.to_vec()),
            ("region-sum", [cells], []) => Rule::RegionSum(cells.to_vec()),
            ("modular", [cells], []) => Rule::Modular(cells.to_vec()),
            ("entropic", [cells], []) => Rule::Entropic(cells.to_vec()),
            ("whispers", [cells], [gap]) => Rule::Whispers(cells.to_vec(), *gap),
            ("difference", [[one, other]], [number]) => Rule::Difference([*one, *other], *number),
            ("ratio", [[one, other]], [number]) => Rule::Ratio([*one, *other], *number),
            ("sum", [[one, other]], [number]) => Rule::Sum([*one, *other], *number),
            ("x", [[one, other]], []) => Rule::X([*one, *other]),
            ("v", [[one, other]], []) => Rule::V([*one, *other]),
            ("clone", [cells, copies], []) => Rule::Clone {
                cells: cells.to_vec(),
                copies: copies.to_vec(),
            },
            ("arrow", [circle, shaft], []) => Rule::Arrow {
                circle: circle.to_vec(),
                shaft: shaft.to_vec(),
            },
            ("sandwich", [[start]], [number]) => Rule::Sandwich(self.edge(*start)?, *number),
            ("x-sum", [[start]], [number]) => Rule::XSum(self.edge(*start)?, *number),
            ("skyscraper", [[start]], [number]) => Rule::Skyscraper(self.edge(*start)?, *number),
            ("little-killer", [[start]], [sum]) => Rule::LittleKiller {
                start: *start,
                direction: self.diagonal()?,
                sum: *sum,
            },
            ("cage", [cells], [] | [_]) => Rule::Cage {
                cells: cells.to_vec(),
                sum: numbers.first().copied(),
            },
            ("quadruple", [cells], digits) => Rule::Quadruple {
                cells: (*cells).try_into().ok()?,
                digits: digits.iter().map(|&digit| digit as u16).collect(),
            },
            ("numbered-room", [[start]], [digit]) => Rule::NumberedRoom(self.edge(*start)?, *digit),
            ("count", [cells], [digit_count, rest @ ..]) => {
                let (digits, counts) = rest.split_at_checked(*digit_count as usize)?;
                Rule::Count {
                    cells: cells.to_vec(),
                    digits: digits.iter().map(|&digit| digit as u16).collect(),
                    counts: counts.to_vec(),
                }
            }
            ("weighted-sum", [cells], [total, weights @ ..]) => Rule::WeightedSum {
                terms: terms(cells, weights),
                total: *total as i32,
            },
            ("forbidden-sum", [cells], [total, weights @ ..]) => Rule::ForbiddenSum {
                terms: terms(cells, weights),
                total: *total as i32,
            },
            ("labelled", lines, _) => Rule::Labelled {
                label: self.label.clone()?,
                parts,
                lines: lines.iter().map(|line| line.to_vec()).collect(),
            },
            _ => return None,
        })
    }

    fn new(kind: &str, cells: &[&[Cell]], numbers: &[u32]) -> Self {
        Self {
            kind: kind.into(),
            cells: cells.iter().map(|list| Named::list(list)).collect(),
            numbers: numbers.iter().copied().map(i64::from).collect(),
            direction: None,
            label: None,
        }
    }

    fn weighted(kind: &str, terms: &[(Cell, i32)], total: i32) -> Self {
        let (cells, weights): (Vec<_>, Vec<_>) = terms.iter().copied().unzip();
        Self {
            numbers: [total].into_iter().chain(weights).map(i64::from).collect(),
            ..Self::new(kind, &[&cells], &[])
        }
    }

    fn outside(kind: &str, (start, step): (Cell, (isize, isize)), number: u32) -> Self {
        let direction = DIRECTIONS.iter().find(|&&(_, known)| known == step);
        Self {
            direction: direction.map(|&(name, _)| name.into()),
            ..Self::new(kind, &[&[start]], &[number])
        }
    }

    fn edge(&self, start: Cell) -> Option<Edge> {
        match self.direction.as_deref()? {
            "down" => Some(Edge::Top(start.column())),
            "up" => Some(Edge::Bottom(start.column())),
            "right" => Some(Edge::Left(start.row())),
            "left" => Some(Edge::Right(start.row())),
            _ => None,
        }
    }

    fn diagonal(&self) -> Option<Direction> {
        match self.direction.as_deref()? {
            "up-left" => Some(Direction::UpLeft),
            "up-right" => Some(Direction::UpRight),
            "down-left" => Some(Direction::DownLeft),
            "down-right" => Some(Direction::DownRight),
            _ => None,
        }
    }
}

fn terms(cells: &[Cell], weights: &[u32]) -> Vec<(Cell, i32)> {
    let weights = weights.iter().map(|&weight| weight as i32);
    cells.iter().copied().zip(weights).collect()
}
