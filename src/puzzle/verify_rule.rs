//! Judges each variant rule on a filled grid, straight from its definition.

use std::collections::HashSet;

use super::{Cell, Grid, Puzzle, Rule, Shape};

pub(super) fn holds(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> bool {
    let shape = grid.shape();
    let size = shape.size() as u64;
    let at = |cell| grid.get(cell).map_or(0, u64::from);
    let read = |cells: &[Cell]| cells.iter().map(|&cell| at(cell)).collect();
    let cells = rule.cells(shape);
    let digits: Vec<u64> = read(&cells);
    let total: u64 = digits.iter().sum();
    let once_each: Vec<u64> = cells
        .iter()
        .collect::<HashSet<&Cell>>()
        .into_iter()
        .map(|&cell| at(cell))
        .collect();
    let (first, last) = (
        digits.first().copied().unwrap_or(0),
        digits.last().copied().unwrap_or(0),
    );
    let inner = digits
        .get(1..digits.len().saturating_sub(1))
        .unwrap_or_default();
    let along =
        |test: &dyn Fn(u64, u64) -> bool| digits.windows(2).all(|pair| test(pair[0], pair[1]));
    let differ_at = |steps| pairs(shape, steps).all(|[one, other]| at(one) != at(other));
    let region_around = |cell| {
        shape
            .cells()
            .filter(|&other| puzzle.region_of(other) == puzzle.region_of(cell))
            .collect()
    };
    let indexes = |line: Vec<Cell>| {
        line.get(first as usize - 1)
            .and_then(|&named| line.get(at(named) as usize - 1))
            == cells.first()
    };
    let beats_neighbours = |same: fn(Cell) -> Rule, beats: fn(&u64, &u64) -> bool| {
        let neighbours = [(0, 1), (1, 0), (0, -1), (-1, 0)]
            .into_iter()
            .filter_map(|step| shape.step_from(cells[0], step));
        neighbours
            .into_iter()
            .all(|other| beats(&first, &at(other)) || puzzle.rules().contains(&same(other)))
    };

    match rule {
        Rule::RisingDiagonal | Rule::FallingDiagonal | Rule::ExtraRegion(_) => all_differ(&digits),
        Rule::AntiKnight => differ_at(&[(1, 2), (2, 1), (1, -2), (2, -1)]),
        Rule::AntiKing => differ_at(&[(1, 1), (1, -1)]),
        Rule::DisjointGroups => {
            let regions = puzzle.region_lists();
            (0..shape.size()).all(|position| {
                all_differ(
                    &regions
                        .iter()
                        .map(|region| at(region[position]))
                        .collect::<Vec<u64>>(),
                )
            })
        }
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => negative_holds(rule, puzzle, &at),
        Rule::Odd(_) => first % 2 == 1,
        Rule::Even(_) => first % 2 == 0,
        Rule::Minimum(_) => beats_neighbours(Rule::Minimum, u64::lt),
        Rule::Maximum(_) => beats_neighbours(Rule::Maximum, u64::gt),
        Rule::RowIndexer(cell) => indexes(
            (0..shape.size())
                .map(|row| Cell::new(row, cell.column()))
                .collect(),
        ),
        Rule::ColumnIndexer(cell) => indexes(
            (0..shape.size())
                .map(|column| Cell::new(cell.row(), column))
                .collect(),
        ),
        Rule::BoxIndexer(cell) => indexes(region_around(*cell)),
        Rule::Cage { sum, .. } => {
            all_differ(&digits) && sum.is_none_or(|sum| total == u64::from(sum))
        }
        Rule::Quadruple { digits: listed, .. } => listed.iter().all(|&wanted| {
            digits
                .iter()
                .filter(|&&digit| digit == u64::from(wanted))
                .count()
                >= listed.iter().filter(|&&digit| digit == wanted).count()
        }),
        Rule::Clone { cells, copies } => read(cells) == read(copies),
        Rule::Difference(_, difference) => first.abs_diff(last) == u64::from(*difference),
        Rule::Ratio(_, ratio) => first.min(last) * u64::from(*ratio) == first.max(last),
        Rule::X(_) => total == 10,
        Rule::V(_) => total == 5,
        Rule::Sum(_, sum) | Rule::LittleKiller { sum, .. } => total == u64::from(*sum),
        Rule::Arrow { circle, shaft } => {
            read(circle).iter().map(u64::to_string).collect::<String>()
                == read(shaft).iter().sum::<u64>().to_string()
        }
        Rule::Thermometer(_) => along(&|one, next| one < next),
        Rule::SlowThermometer(_) => along(&|one, next| one <= next),
        Rule::Palindrome(_) => digits.iter().eq(digits.iter().rev()),
        Rule::Renban(_) => {
            all_differ(&once_each)
                && digits.iter().all(|a| {
                    digits
                        .iter()
                        .all(|b| a.abs_diff(*b) < once_each.len() as u64)
                })
        }
        Rule::Whispers(_, gap) => along(&|one, next| one.abs_diff(next) >= u64::from(*gap)),
        Rule::Nabner(_) => {
            all_differ(&once_each) && digits.iter().all(|digit| !digits.contains(&(digit + 1)))
        }
        Rule::Between(_) => inner
            .iter()
            .all(|&digit| first.min(last) < digit && digit < first.max(last)),
        Rule::Lockout(_) => {
            first.abs_diff(last) >= size / 2
                && inner
                    .iter()
                    .all(|&digit| digit < first.min(last) || first.max(last) < digit)
        }
        Rule::DoubleArrow(_) => inner.is_empty() || inner.iter().sum::<u64>() == first + last,
        Rule::Zipper(_) => {
            let mirror = |index| digits.len() - 1 - index;
            all_equal((0..digits.len()).map(|index| {
                digits[index]
                    + if mirror(index) == index {
                        0
                    } else {
                        digits[mirror(index)]
                    }
            }))
        }
        Rule::RegionSum(_) => {
            let pieces =
                cells.chunk_by(|&one, &next| puzzle.region_of(one) == puzzle.region_of(next));
            all_equal(
                pieces
                    .filter(|piece| puzzle.region_of(piece[0]).is_some())
                    .map(|piece| read(piece).iter().sum()),
            )
        }
        Rule::Modular(_) => in_threes_differ(&digits, |digit| digit % 3),
        Rule::Entropic(_) => {
            let outer = size / 3 + u64::from(size % 3 == 2);
            in_threes_differ(&digits, |digit| {
                u64::from(digit > outer) + u64::from(digit > size - outer)
            })
        }
        Rule::Sandwich(_, sum) => digits
            .split(|&digit| digit == 1 || digit == size)
            .nth(1)
            .is_some_and(|filling| filling.iter().sum::<u64>() == u64::from(*sum)),
        Rule::XSum(_, sum) => digits.iter().take(first as usize).sum::<u64>() == u64::from(*sum),
        Rule::Skyscraper(_, visible) => {
            let is_visible =
                |&index: &usize| digits[..index].iter().all(|&nearer| nearer < digits[index]);
            (0..digits.len()).filter(is_visible).count() as u64 == u64::from(*visible)
        }
    }
}

fn negative_holds(negative: &Rule, puzzle: &Puzzle, at: &dyn Fn(Cell) -> u64) -> bool {
    let mut excused = HashSet::new();
    let mut values = HashSet::new();
    for mark in puzzle.rules() {
        match (negative, mark) {
            (
                Rule::NonConsecutive | Rule::NegativeRatio | Rule::NegativeDifference,
                Rule::Difference(edge, _) | Rule::Ratio(edge, _),
            )
            | (Rule::NegativeXv | Rule::NegativeSum, Rule::X(edge) | Rule::V(edge))
            | (Rule::NegativeSum, Rule::Sum(edge, _)) => {
                excused.extend([*edge, [edge[1], edge[0]]])
            }
            _ => {}
        }
        if let (Rule::NegativeRatio, Rule::Ratio(_, value))
        | (Rule::NegativeDifference, Rule::Difference(_, value))
        | (Rule::NegativeSum, Rule::Sum(_, value)) = (negative, mark)
        {
            values.insert(u64::from(*value));
        }
    }
    let is_banned = |low, high| match negative {
        Rule::NonConsecutive => high - low == 1,
        Rule::NegativeRatio if values.is_empty() => high == 2 * low,
        Rule::NegativeRatio => high % low == 0 && values.contains(&(high / low)),
        Rule::NegativeDifference => values.contains(&(high - low)),
        Rule::NegativeXv => low + high == 5 || low + high == 10,
        _ => values.contains(&(low + high)),
    };
    pairs(puzzle.shape(), &[(0, 1), (1, 0)]).all(|edge @ [one, other]| {
        !is_banned(at(one).min(at(other)), at(one).max(at(other))) || excused.contains(&edge)
    })
}

fn pairs(shape: Shape, steps: &[(isize, isize)]) -> impl Iterator<Item = [Cell; 2]> {
    shape.cells().flat_map(move |cell| {
        steps
            .iter()
            .filter_map(move |&step| Some([cell, shape.step_from(cell, step)?]))
    })
}

fn all_differ(digits: &[u64]) -> bool {
    digits
        .iter()
        .enumerate()
        .all(|(index, digit)| !digits[..index].contains(digit))
}

fn all_equal(mut sums: impl Iterator<Item = u64>) -> bool {
    sums.next().is_none_or(|first| sums.all(|sum| sum == first))
}

fn in_threes_differ(digits: &[u64], class: impl Fn(u64) -> u64) -> bool {
    [2, 3]
        .into_iter()
        .flat_map(|span| digits.windows(span))
        .all(|run| class(run[0]) != class(run[run.len() - 1]))
}
