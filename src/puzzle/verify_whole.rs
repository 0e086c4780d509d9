//! Judges the rules that look all over the grid, which may have blanks, and says which digits break
//! them.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::filled::Filled;
use super::outside::Offset;
use super::verify_digits::{is_diverse, repeated_cells};
use super::{Cell, Grid, LACKING_LAYERS, Puzzle, Rule};

// Each of these has one of every two opposite steps, so that a pair of cells is met once.
const KNIGHT_STEPS: &[Offset] = &[(1, 2), (2, 1), (1, -2), (2, -1)];
const KING_STEPS: &[Offset] = &[(0, 1), (1, 0), (1, 1), (1, -1)];
const ORTHOGONAL_STEPS: &[Offset] = &[(0, 1), (1, 0)];

/// `None` for any other rule.
pub(super) fn offending_cells(rule: &Rule, puzzle: &Puzzle, grid: &Grid) -> Option<Vec<Cell>> {
    let board = Filled { puzzle, grid };
    let pairs = match rule {
        Rule::AntiKnight => board.equal_pairs(KNIGHT_STEPS),
        Rule::AntiKing => board.equal_pairs(KING_STEPS),
        Rule::AntiTaxicab => board.taxicab_pairs(),
        Rule::DisjointGroups => board.repeats_across(puzzle.region_lists()),
        Rule::DisjointBoxes => board.repeats_across(grid.board().windows(0)),
        Rule::Minimum(cell) => board.unbeaten_neighbours(*cell, Rule::Minimum, u64::lt),
        Rule::Maximum(cell) => board.unbeaten_neighbours(*cell, Rule::Maximum, u64::gt),
        Rule::NonConsecutive
        | Rule::NegativeRatio
        | Rule::NegativeDifference
        | Rule::NegativeXv
        | Rule::NegativeSum => banned_pairs(rule, &board),
        Rule::AntiConsecutive => board.related_pairs(&[1], &[], |low, high, by| low + by == high),
        Rule::BannedDifferences(exempt, values) => {
            board.related_pairs(values, exempt, |low, high, by| low + by == high)
        }
        Rule::BannedRatios(exempt, values) => {
            board.related_pairs(values, exempt, |low, high, by| low * by == high)
        }
        Rule::BannedSums(exempt, values) => {
            board.related_pairs(values, exempt, |low, high, sum| low + high == sum)
        }
        _ => return offending_groups(rule, &board).map(|groups| groups.concat()),
    };
    Some(pairs.concat())
}

fn offending_groups(rule: &Rule, board: &Filled<'_>) -> Option<Vec<Vec<Cell>>> {
    let repeated = |cells: &Vec<Cell>| repeated_cells(cells, board.grid);
    Some(match rule {
        Rule::Windoku => board.grid.board().windows(1).iter().map(repeated).collect(),
        Rule::GlobalEntropy => {
            board.plain_squares(3, |value| (1..=9).contains(&value).then(|| (value - 1) / 3))
        }
        Rule::GlobalMod => board.plain_squares(3, |value| Some(value % 3)),
        Rule::DiverseSquares(groups) => board.plain_squares(groups.len(), |value| {
            let place = groups.iter().position(|all| all.contains(&(value as u16)));
            place.map(|place| place as u64)
        }),
        Rule::DutchFlatmates => vec![board.lonely_fives()],
        Rule::RegionSameValues => board.unlike_houses(),
        Rule::NoTiedRanks => board.tied_lines(),
        Rule::Doppelganger => board.doppelganger_faults(),
        _ => return None,
    })
}

impl Filled<'_> {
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

    fn repeats_across(&self, regions: Vec<Vec<Cell>>) -> Vec<[Cell; 2]> {
        let mut last_seen = HashMap::new();
        let mut pairs = Vec::new();
        for region in regions {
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

    fn are_filled(&self, cells: &[Cell]) -> bool {
        cells.iter().all(|&cell| self.is_filled(cell))
    }

    /// The neighbours whose lower and higher digit are related by one of the values.
    fn related_pairs(
        &self,
        values: &[u32],
        exempt: &[[Cell; 2]],
        are_related: fn(u64, u64, u64) -> bool,
    ) -> Vec<[Cell; 2]> {
        let offends = |&[one, other]: &[Cell; 2]| {
            let (first, second) = (self.at(one), self.at(other));
            let relates = |&by: &u32| are_related(first.min(second), first.max(second), by.into());
            values.iter().any(relates)
                && !exempt.contains(&[one, other])
                && !exempt.contains(&[other, one])
        };
        self.pairs(ORTHOGONAL_STEPS).filter(offends).collect()
    }

    fn taxicab_pairs(&self) -> Vec<[Cell; 2]> {
        let cells = self.grid.board().main_cells();
        let cells = Vec::from_iter(cells.filter(|&cell| self.is_filled(cell)));
        let mut pairs = Vec::new();
        for (index, &one) in cells.iter().enumerate() {
            for &other in &cells[..index] {
                let steps = one.row().abs_diff(other.row()) + one.column().abs_diff(other.column());
                if [self.at(one), self.at(other)] == [steps as u64; 2] {
                    pairs.push([other, one]);
                }
            }
        }
        pairs
    }

    /// The filled 2x2 squares that are not diverse in so many groups.
    fn plain_squares(
        &self,
        groups: usize,
        group_of: impl Fn(u64) -> Option<u64>,
    ) -> Vec<Vec<Cell>> {
        let mut squares = self.grid.board().squares();
        squares.retain(|square| {
            self.are_filled(square) && !is_diverse(&self.read(square), groups, &group_of)
        });
        squares.iter().map(|square| square.to_vec()).collect()
    }

    fn lonely_fives(&self) -> Vec<Cell> {
        let board = self.grid.board();
        let may_hold = |cell: Option<Cell>, value| {
            cell.is_some_and(|cell| !self.is_filled(cell) || self.at(cell) == value)
        };
        let is_lonely = |&cell: &Cell| {
            self.is_filled(cell)
                && self.at(cell) == 5
                && !may_hold(board.step_from(cell, (-1, 0)), 1)
                && !may_hold(board.step_from(cell, (1, 0)), 9)
        };
        board.main_cells().filter(is_lonely).collect()
    }

    fn unlike_houses(&self) -> Vec<Vec<Cell>> {
        let mut houses = self.puzzle.largest_houses();
        houses.retain(|house| self.are_filled(house));
        let values = |house: &Vec<Cell>| BTreeSet::from_iter(self.read(house));
        let first = houses.first().map(values);
        houses.retain(|house| Some(values(house)) != first);
        houses
    }

    fn tied_lines(&self) -> Vec<Vec<Cell>> {
        let mut seen = HashSet::new();
        let mut lines = self.grid.board().lines_both_ways();
        // A line of one cell is the same from both ends, and no tie.
        lines.retain(|line| {
            line.len() > 1 && self.are_filled(line) && !seen.insert(self.read(line))
        });
        lines
    }

    fn doppelganger_faults(&self) -> Vec<Vec<Cell>> {
        let mut faults = Vec::new();
        let mut lacking_at: HashMap<Cell, Vec<Cell>> = HashMap::new();
        let is_zero = |cell| self.is_filled(cell) && self.at(cell) == 0;
        for (houses, layer) in self.puzzle.houses_by_kind().iter().zip(LACKING_LAYERS) {
            let mut lacking = self.grid.board().cells_of_layer(layer);
            lacking.truncate(houses.len());
            faults.push(repeated_cells(&lacking, self.grid));
            for (house, &lack) in houses.iter().zip(&lacking) {
                faults.extend(is_zero(lack).then(|| vec![lack]));
                faults.push(repeated_cells(&[house, &[lack][..]].concat(), self.grid));
                for &cell in house.iter().filter(|&&cell| is_zero(cell)) {
                    lacking_at.entry(cell).or_default().push(lack);
                }
            }
        }
        for lacking in lacking_at.values() {
            faults.push(repeated_cells(lacking, self.grid));
        }
        faults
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
        Rule::NegativeXv => [5, 10].contains(&(low + high)),
        _ => values.contains(&(low + high)),
    };
    let offends = |edge: &[Cell; 2]| {
        let [one, other] = edge.map(|cell| board.at(cell));
        is_banned(one.min(other), one.max(other)) && !excused.contains(edge)
    };
    board.pairs(ORTHOGONAL_STEPS).filter(offends).collect()
}
