//! Judges each variant rule on a grid that may have blanks. A rule counts as broken only if no
//! digits in the blanks could keep it. On a full grid that is exact; on another it may miss some.

use super::filled::Filled;
use super::verify_digits::{are_two_apart, repeated_cells};
use super::verify_rule::holds;
use super::{Cell, Grid, Puzzle, Rule, verify_compound, verify_whole};

/// A rule's blanks are filled in every way if there are at most so many: two cells of a 9x9.
const MOST_FILLINGS: usize = 81;

/// If the rule is broken, the cells to blame.
pub(super) fn offending_cells(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> Option<Vec<Cell>> {
    if let Some(cells) = verify_whole::offending_cells(rule, puzzle, grid) {
        return (!cells.is_empty()).then_some(cells);
    }
    let of_part = |part| offending_cells(part, puzzle, grid);
    let board = grid.board();
    let mut cells = rule.cells(board);
    match rule {
        Rule::Labelled { parts, .. } | Rule::AllOf(parts) => {
            let broken = Vec::from_iter(parts.iter().filter_map(of_part));
            return (!broken.is_empty()).then(|| broken.concat());
        }
        Rule::AnyOf(parts) => {
            let broken: Option<Vec<_>> = parts.iter().map(of_part).collect();
            return broken.map(|all| all.concat());
        }
        // These read more cells than they are drawn on.
        Rule::RowIndexer(cell) | Rule::ColumnIndexer(cell) | Rule::BoxIndexer(cell) => {
            let is_broken = grid.get(*cell).is_some() && !holds(rule, puzzle, grid);
            return is_broken.then_some(cells);
        }
        Rule::UnknownRegions { .. } | Rule::FullRank(..) | Rule::TiedRank(..) => {
            cells.extend(board.main_cells());
        }
        _ => {}
    }
    let mut blanks = cells.clone();
    blanks.retain(|&cell| grid.get(cell).is_none());
    blanks.sort_unstable();
    blanks.dedup();
    let fillings = blanks.iter().fold(1_usize, |count, &cell| {
        count.saturating_mul(board.size_at(cell))
    });
    let is_broken = if fillings <= MOST_FILLINGS {
        !holds_somehow(rule, puzzle, &mut grid.clone(), &blanks)
    } else {
        is_broken_early(rule, &cells, puzzle, grid)
    };
    cells.retain(|&cell| grid.get(cell).is_some());
    is_broken.then_some(cells)
}

fn holds_somehow(rule: &Rule, puzzle: &Puzzle, grid: &mut Grid, blanks: &[Cell]) -> bool {
    let Some((&cell, others)) = blanks.split_first() else {
        return holds(rule, puzzle, grid);
    };
    (1..=grid.board().size_at(cell) as u16)
        .any(|digit| grid.set(cell, digit).is_ok() && holds_somehow(rule, puzzle, grid, others))
}

/// What a few digits already show of the common rules, however many cells are blank.
fn is_broken_early(rule: &Rule, cells: &[Cell], puzzle: &Puzzle, grid: &Grid) -> bool {
    let board = grid.board();
    let value = |cell: Cell| grid.get(cell).map(|digit| u64::from(board.value_of(digit)));
    let bounds = |cells: &[Cell]| {
        cells.iter().fold((0, 0), |(least, most), &cell| {
            let (lowest, highest) = board.values_at(cell).into_inner();
            (
                least + value(cell).unwrap_or(lowest.into()),
                most + value(cell).unwrap_or(highest.into()),
            )
        })
    };
    let misses = |sum: u32| {
        let (least, most) = bounds(cells);
        !(least..=most).contains(&sum.into())
    };
    let differ = |(&one, &other): (&Cell, &Cell)| matches!((value(one), value(other)), (Some(one), Some(other)) if one != other);
    // The filled cells with their places on the line.
    let mut filled = Vec::new();
    for (place, &cell) in (0_u64..).zip(cells) {
        filled.extend(value(cell).map(|value| (place, value)));
    }
    let any_step = |fails: &dyn Fn(u64, u64, u64) -> bool| {
        let mut steps = filled.windows(2);
        steps.any(|step| fails(step[1].0 - step[0].0, step[0].1, step[1].1))
    };
    // A line may cross itself.
    let mut different = cells.to_vec();
    different.sort_unstable();
    different.dedup();
    let values = Vec::from_iter(different.iter().filter_map(|&cell| value(cell)));
    let repeats = || !repeated_cells(&different, grid).is_empty();

    match rule {
        Rule::RisingDiagonal
        | Rule::FallingDiagonal
        | Rule::ExtraRegion(_)
        | Rule::SmallRegion(_)
        | Rule::RellikCage(..)
        | Rule::EqualityCage(_)
        | Rule::Lunchbox(..) => repeats(),
        // Any stretch of these lines keeps the rule by itself.
        Rule::Sequence(_)
        | Rule::Parity(_)
        | Rule::GroupLine(..)
        | Rule::ModuloLine(..)
        | Rule::Pairs(..)
        | Rule::AllPairs(..) => {
            let board = Filled { puzzle, grid };
            let mut stretches = cells.split(|&cell| !board.is_filled(cell));
            stretches.any(|cells| !verify_compound::holds(rule, &board.read(cells), &board))
        }
        Rule::CountingCircles(_) => values
            .iter()
            .any(|&own| values.iter().filter(|&&value| value == own).count() as u64 > own),
        Rule::Cage { sum, .. } => repeats() || sum.is_some_and(misses),
        Rule::LittleKiller { sum, .. } => misses(*sum),
        Rule::Arrow { circle, shaft } if circle.len() == 1 => {
            let (circle, shaft) = (bounds(circle), bounds(shaft));
            circle.1 < shaft.0 || shaft.1 < circle.0
        }
        Rule::Thermometer(_) => any_step(&|distance, one, next| next < one + distance),
        Rule::SlowThermometer(_) => any_step(&|_, one, next| next < one),
        Rule::Whispers(_, gap) => {
            any_step(&|distance, one, next| distance == 1 && one.abs_diff(next) < u64::from(*gap))
        }
        Rule::Modular(_) => any_step(&|distance, one, next| distance < 3 && one % 3 == next % 3),
        Rule::Palindrome(_) => cells.iter().zip(cells.iter().rev()).any(differ),
        Rule::Clone { cells, copies } => cells.iter().zip(copies).any(differ),
        Rule::Renban(_) | Rule::BranchedRenban(_) => {
            let ends = values.iter().min().zip(values.iter().max());
            repeats() || ends.is_some_and(|(low, high)| high - low >= different.len() as u64)
        }
        Rule::Nabner(_) => !are_two_apart(&values),
        _ => false,
    }
}
