//! Judges each variant rule on a filled grid, straight from its definition.

use std::collections::{HashMap, HashSet};

use super::outside::Offset;
use super::verify_digits::{
    all_differ, all_equal, along, are_two_apart, count_among, count_visible, first_x,
    in_threes_differ, includes, is_unbroken_range, is_zipper, result_of, sandwich_sum, spells,
    third_of,
};
use super::verify_general::{accepts, are_regions, is_one_area, matches};
use super::{Cell, Grid, Operator, Puzzle, Rule};

// Each of these has one of every two opposite steps, so that a pair of cells is met once.
const KNIGHT_STEPS: &[Offset] = &[(1, 2), (2, 1), (1, -2), (2, -1)];
const KING_STEPS: &[Offset] = &[(0, 1), (1, 0), (1, 1), (1, -1)];
const ORTHOGONAL_STEPS: &[Offset] = &[(0, 1), (1, 0)];

const X_SUM: u64 = 10;
const V_SUM: u64 = 5;

pub(super) fn holds(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> bool {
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

    match rule {
        Rule::RisingDiagonal | Rule::FallingDiagonal | Rule::ExtraRegion(_) => all_differ(&digits),
        Rule::AntiKnight
        | Rule::AntiKing
        | Rule::DisjointGroups
        | Rule::Minimum(_)
        | Rule::Maximum(_)
        | Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => {
            offending_pairs(rule, puzzle, grid).is_some_and(|pairs| pairs.is_empty())
        }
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
        Rule::Renban(_) => is_unbroken_range(&board.read_once_each(&cells)),
        Rule::Whispers(_, gap) => along(&digits, |one, next| one.abs_diff(next) >= u64::from(*gap)),
        Rule::Nabner(_) => are_two_apart(&board.read_once_each(&cells)),
        Rule::Between(_) => inner
            .iter()
            .all(|&digit| low_end < digit && digit < high_end),
        Rule::Lockout(_) => {
            high_end - low_end >= size / 2
                && inner
                    .iter()
                    .all(|&digit| digit < low_end || high_end < digit)
        }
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
    }
}

/// For a rule that compares cells two at a time, the filled pairs that break it. The grid may have
/// blanks.
pub(super) fn offending_pairs(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> Option<Vec<[Cell; 2]>> {
    let board = Filled { puzzle, grid };
    Some(match *rule {
        Rule::AntiKnight => board.equal_pairs(KNIGHT_STEPS),
        Rule::AntiKing => board.equal_pairs(KING_STEPS),
        Rule::DisjointGroups => board.repeats_across_regions(),
        Rule::Minimum(cell) => board.unbeaten_neighbours(cell, Rule::Minimum, u64::lt),
        Rule::Maximum(cell) => board.unbeaten_neighbours(cell, Rule::Maximum, u64::gt),
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => banned_pairs(rule, &board),
        _ => return None,
    })
}

/// A grid with its puzzle, for the rules that need more than a list of digits.
struct Filled<'a> {
    puzzle: &'a Puzzle,
    grid: &'a Grid,
}

impl Filled<'_> {
    /// The value that the cell shows.
    fn at(&self, cell: Cell) -> u64 {
        self.grid.board().value_of(self.grid[cell]).into()
    }

    fn read(&self, cells: &[Cell]) -> Vec<u64> {
        cells.iter().map(|&cell| self.at(cell)).collect()
    }

    /// A line may cross itself, and a cell need not differ from itself.
    fn read_once_each(&self, cells: &[Cell]) -> Vec<u64> {
        let different: HashSet<_> = cells.iter().collect();
        different.into_iter().map(|&cell| self.at(cell)).collect()
    }

    fn sum(&self, cells: &[Cell]) -> u64 {
        cells.iter().map(|&cell| self.at(cell)).sum()
    }

    fn weighted_sum(&self, terms: &[(Cell, i32)]) -> i64 {
        let product = |&(cell, weight): &(Cell, i32)| self.at(cell) as i64 * i64::from(weight);
        terms.iter().map(product).sum()
    }

    fn is_filled(&self, cell: Cell) -> bool {
        self.grid.get(cell).is_some()
    }

    /// The pairs of filled cells that are one of these steps apart.
    fn pairs(&self, steps: &[Offset]) -> impl Iterator<Item = [Cell; 2]> {
        let board = self.grid.board();
        let pairs = board.main_cells().flat_map(move |cell| {
            steps
                .iter()
                .filter_map(move |&step| Some([cell, board.step_from(cell, step)?]))
        });
        pairs.filter(|pair| pair.iter().all(|&cell| self.is_filled(cell)))
    }

    fn equal_pairs(&self, steps: &[Offset]) -> Vec<[Cell; 2]> {
        let are_equal = |&[one, other]: &[Cell; 2]| self.at(one) == self.at(other);
        self.pairs(steps).filter(are_equal).collect()
    }

    fn repeats_across_regions(&self) -> Vec<[Cell; 2]> {
        let mut last_seen = HashMap::new();
        let mut pairs = Vec::new();
        for region in self.puzzle.region_lists() {
            for (position, cell) in region.into_iter().enumerate() {
                if let Some(digit) = self.grid.get(cell) {
                    let earlier = last_seen.insert((position, digit), cell);
                    pairs.extend(earlier.map(|earlier| [earlier, cell]));
                }
            }
        }
        pairs
    }

    /// Neighbours that carry the `same` rule are exempt.
    fn unbeaten_neighbours(
        &self,
        cell: Cell,
        same: fn(Cell) -> Rule,
        beats: fn(&u64, &u64) -> bool,
    ) -> Vec<[Cell; 2]> {
        let mut pairs = Vec::new();
        for step in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
            let Some(other) = self.grid.board().step_from(cell, step) else {
                continue;
            };
            if self.is_filled(cell)
                && self.is_filled(other)
                && !beats(&self.at(cell), &self.at(other))
                && !self.puzzle.rules().contains(&same(other))
            {
                pairs.push([cell, other]);
            }
        }
        pairs
    }

    /// Whether `cell` names a position in its house whose digit names `cell` in turn, or is
    /// still blank.
    fn indexes(&self, cell: Cell, cell_at: impl Fn(usize) -> Option<Cell>) -> bool {
        let named_by = |pointer| {
            let position = (self.at(pointer) as usize).checked_sub(1)?;
            cell_at(position).filter(|&named| self.grid.board().contains(named))
        };
        named_by(cell).is_some_and(|named| !self.is_filled(named) || named_by(named) == Some(cell))
    }

    fn region_around(&self, cell: Cell) -> Vec<Cell> {
        let region = self.puzzle.region_of(cell);
        let cells = self.grid.board().main_cells();
        cells
            .filter(|&other| self.puzzle.region_of(other) == region)
            .collect()
    }

    fn has_equal_region_sums(&self, line: &[Cell]) -> bool {
        let region = |cell| self.puzzle.region_of(cell);
        let pieces = line.chunk_by(|&one, &next| region(one) == region(next));
        let in_regions = pieces.filter(|piece| region(piece[0]).is_some());
        all_equal(in_regions.map(|piece| self.sum(piece)))
    }
}

fn banned_pairs(negative: &Rule, board: &Filled<'_>) -> Vec<[Cell; 2]> {
    let mut excused = HashSet::new();
    let mut values = HashSet::new();
    for mark in board.puzzle.rules() {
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
        Rule::NegativeRatio => values.iter().any(|ratio| low * ratio == high),
        Rule::NegativeDifference => values.contains(&(high - low)),
        Rule::NegativeXv => low + high == V_SUM || low + high == X_SUM,
        _ => values.contains(&(low + high)),
    };
    let offends = |edge: &[Cell; 2]| {
        let [one, other] = edge.map(|cell| board.at(cell));
        is_banned(one.min(other), one.max(other)) && !excused.contains(edge)
    };
    board.pairs(ORTHOGONAL_STEPS).filter(offends).collect()
}
