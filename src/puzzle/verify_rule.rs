//! Judges each variant rule on a filled grid, straight from its definition.

use std::collections::HashSet;

use super::filled::Filled;
use super::verify_digits::{
    all_differ, along, are_two_apart, count_among, count_visible, first_x, in_threes_differ,
    includes, is_unbroken_range, is_zipper, result_of, sandwich_sum, spells, third_of,
};
use super::verify_general::{accepts, are_regions, is_one_area, matches};
use super::{Cell, Grid, Operator, Puzzle, Rule, verify_compound, verify_whole};

const X_SUM: u64 = 10;
const V_SUM: u64 = 5;

pub(super) fn holds(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> bool {
    if let Some(cells) = verify_whole::offending_cells(rule, puzzle, grid) {
        return cells.is_empty();
    }
    let board = Filled { puzzle, grid };
    let size = grid.board().size() as u64;
    let (lowest, highest) = grid.board().values().into_inner();
    let [lowest, highest] = [lowest, highest].map(u64::from);
    let cells = rule.cells(grid.board());
    let digits = board.read(&cells);
    let total: u64 = digits.iter().sum();
    let first = digits.first().copied().unwrap_or(0);
    let last = digits.last().copied().unwrap_or(0);
    let low_end = first.min(last);
    let high_end = first.max(last);
    let inner = digits
        .get(1..digits.len().saturating_sub(1))
        .unwrap_or_default();
    let is_locked_out = |gap| {
        let is_outside = |&digit: &u64| digit < low_end || high_end < digit;
        high_end - low_end >= gap && inner.iter().all(is_outside)
    };

    match rule {
        Rule::RisingDiagonal
        | Rule::FallingDiagonal
        | Rule::ExtraRegion(_)
        | Rule::SmallRegion(_) => all_differ(&digits),
        Rule::Odd(_) => first % 2 == 1,
        Rule::Even(_) => first % 2 == 0,
        Rule::RowIndexer(cell) => {
            board.indexes(*cell, |row| Some(cell.moved_to(row, cell.column())))
        }
        Rule::ColumnIndexer(cell) => {
            board.indexes(*cell, |column| Some(cell.moved_to(cell.row(), column)))
        }
        Rule::BoxIndexer(cell) => {
            let region = board.region_around(*cell);
            board.indexes(*cell, |position| region.get(position).copied())
        }
        Rule::Cage { sum, .. } => {
            all_differ(&digits) && sum.is_none_or(|sum| total == u64::from(sum))
        }
        Rule::Quadruple { digits: listed, .. } => includes(&digits, listed),
        Rule::Clone { cells, copies } => board.read(cells) == board.read(copies),
        Rule::Difference(_, difference) => high_end - low_end == u64::from(*difference),
        Rule::Ratio(_, ratio) => low_end * u64::from(*ratio) == high_end,
        Rule::X(_) => total == X_SUM,
        Rule::V(_) => total == V_SUM,
        Rule::Sum(_, sum) | Rule::LittleKiller { sum, .. } => total == u64::from(*sum),
        Rule::Arrow { circle, shaft } => spells(&board.read(circle), board.sum(shaft)),
        Rule::Thermometer(_) => along(&digits, |one, next| one < next),
        Rule::SlowThermometer(_) => along(&digits, |one, next| one <= next),
        Rule::Palindrome(_) => digits.iter().eq(digits.iter().rev()),
        Rule::Renban(_) | Rule::BranchedRenban(_) => {
            is_unbroken_range(&board.read_once_each(&cells))
        }
        Rule::Whispers(_, gap) => along(&digits, |one, next| one.abs_diff(next) >= u64::from(*gap)),
        Rule::Nabner(_) => are_two_apart(&board.read_once_each(&cells)),
        Rule::Between(_) => inner
            .iter()
            .all(|&digit| low_end < digit && digit < high_end),
        Rule::Lockout(_) => is_locked_out(size / 2),
        Rule::GapLockout(_, gap) => is_locked_out(u64::from(*gap)),
        Rule::DoubleArrow(_) => inner.is_empty() || inner.iter().sum::<u64>() == first + last,
        Rule::Zipper(_) => is_zipper(&digits),
        Rule::RegionSum(_) => board.has_equal_region_sums(&cells),
        Rule::Modular(_) => in_threes_differ(&digits, |digit| digit % 3),
        Rule::Entropic(_) => in_threes_differ(&digits, |digit| third_of(digit + 1 - lowest, size)),
        Rule::Sandwich(_, sum) => sandwich_sum(&digits, [lowest, highest]) == Some(u64::from(*sum)),
        Rule::XSum(_, sum) => first_x(&digits).map(|run| run.iter().sum()) == Some(u64::from(*sum)),
        Rule::Skyscraper(_, visible) => count_visible(&digits) == u64::from(*visible),
        Rule::NumberedRoom(_, digit) => {
            first_x(&digits).and_then(<[u64]>::last) == Some(&u64::from(*digit))
        }
        Rule::Count {
            digits: counted,
            counts,
            ..
        } => counts.contains(&count_among(&digits, counted)),
        Rule::WeightedSum { terms, total } => board.weighted_sum(terms) == i64::from(*total),
        Rule::ForbiddenSum { terms, total } => board.weighted_sum(terms) != i64::from(*total),
        Rule::Labelled { parts, .. } | Rule::AllOf(parts) => {
            parts.iter().all(|part| holds(part, puzzle, grid))
        }
        Rule::AnyOf(parts) => parts.iter().any(|part| holds(part, puzzle, grid)),
        Rule::Table { tuples, .. } => tuples.iter().any(|tuple| {
            tuple
                .iter()
                .map(|&value| u64::from(value))
                .eq(digits.iter().copied())
        }),
        Rule::Automaton {
            segments,
            automaton,
        } => {
            let segments = Vec::from_iter(segments.iter().map(|segment| board.read(segment)));
            accepts(automaton, &segments.join(&(highest + 1)))
        }
        Rule::Regex { pattern, .. } => matches(pattern, &digits),
        Rule::Connected {
            digits: wanted,
            size,
            ..
        } => {
            let area = cells
                .iter()
                .copied()
                .filter(|&cell| wanted.contains(&(board.at(cell) as u16)));
            size.is_none_or(|size| area.clone().count() == size as usize) && is_one_area(area)
        }
        Rule::UnknownRegions { .. } => are_regions(&cells, grid),
        Rule::CountMatches {
            origin,
            arms,
            offset,
            ..
        } => {
            let run = |arm: &Vec<Cell>| {
                arm.iter()
                    .take_while(|&&cell| board.at(cell) == board.at(*origin))
                    .count()
            };
            arms.iter().map(run).sum::<usize>() as i64 + i64::from(*offset) == first as i64
        }
        Rule::CountDistinct { .. } => {
            digits[1..].iter().collect::<HashSet<_>>().len() as u64 == first
        }
        Rule::LessThan(_) => first < last,
        Rule::ArithmeticCage {
            operator, target, ..
        } => {
            let makes_target = |operator| result_of(operator, &digits) == Some(*target);
            match *operator {
                Some(operator) => makes_target(operator),
                None => Operator::ALL.into_iter().any(makes_target),
            }
        }
        _ => verify_compound::holds(rule, &digits, &board),
    }
}
