//! Lowers the rules that take many constraints, or a state machine of their own. A puzzle keeps
//! only their names and arguments, so nothing large exists before the limits on time and memory do.

use std::cmp::Ordering;
use std::rc::Rc;

use super::automaton::machine;
use super::constraint::Constraint::{self, Allowed, AnyOf, Distinct, Pair, Sequence};
use super::constraint::Sum;
use super::lower::Lowering;
use super::{general, languages};
use crate::deduce::geometry::CellIndex;
use crate::puzzle::{Cell, DigitSet, Edge, LACKING_LAYERS, LARGEST_FIGURE, Rule, once_each};

const SIDES: [fn(usize) -> Edge; 4] = [Edge::Left, Edge::Right, Edge::Top, Edge::Bottom];

impl Lowering<'_> {
    /// `cells` are the rule's own.
    pub(super) fn compound(&self, rule: &Rule, cells: Vec<CellIndex>) -> Vec<Constraint> {
        let board = self.board;
        match rule {
            Rule::AntiTaxicab => self.anti_taxicab(),
            Rule::Windoku => self
                .lists(&board.windows(1))
                .into_iter()
                .map(Distinct)
                .collect(),
            Rule::DisjointBoxes => self.disjoint(&board.windows(0)),
            Rule::GlobalEntropy => self.diverse_squares(&board.low_middle_high()),
            Rule::GlobalMod => self.diverse_squares(&board.residues(3)),
            Rule::DiverseSquares(groups) => self.diverse_squares(groups),
            Rule::DutchFlatmates => board.main_cells().map(|at| self.flatmate(at)).collect(),
            Rule::RegionSameValues => self.same_values_in_houses(),
            Rule::Doppelganger => self.doppelganger(),
            Rule::NoTiedRanks => self.no_tied_ranks(),
            Rule::ContainsAtLeast(listed, values) | Rule::ContainsExactly(listed, values) => {
                let is_exact = matches!(rule, Rule::ContainsExactly(..));
                let counts = once_each(values).into_iter().map(|value| {
                    let least = values.iter().filter(|&&own| own == value).count() as u32;
                    let most = if is_exact { least } else { cells.len() as u32 };
                    (value, (least..=most).collect())
                });
                self.occurrences(listed, counts)
            }
            Rule::LookAndSay(listed, said) => {
                let counts = said
                    .iter()
                    .map(|&(count, value)| (value, vec![count.into()]));
                self.occurrences(listed, counts)
            }
            Rule::CountingCircles(listed) => {
                let counts = board.values().map(|value| (value, vec![0, value.into()]));
                self.occurrences(listed, counts)
            }
            Rule::RellikCage(_, sum) => {
                vec![Distinct(cells.clone()), self.no_subset(cells, *sum as u16)]
            }
            Rule::EqualityCage(_) => self.equality_cage(cells),
            Rule::Lunchbox(_, sum) => vec![Distinct(cells.clone()), self.lunchbox(cells, *sum)],
            Rule::EqualSums(lists) => self.equal_sums(lists),
            Rule::SameValues(lists) => self.same_values(lists),
            Rule::Sequence(line) => {
                let even_steps = |run: &[Cell]| {
                    let terms = [(run[0], 1), (run[1], -2), (run[2], 1)];
                    general::weighted_sum(&terms, 0, self.geometry)
                };
                line.windows(3).flat_map(even_steps).collect()
            }
            Rule::GroupLine(_, groups) => {
                let runs = cells.windows(groups.len().min(cells.len()));
                runs.flat_map(|run| self.diverse(run, groups)).collect()
            }
            Rule::SumLine(_, sum) => vec![self.sum_runs(cells, *sum, 1)],
            Rule::SumLoop(_, sum) => {
                let most = cells.len() as u32 * u32::from(*board.values().end());
                vec![self.sum_runs(cells, *sum, most.min(*sum).max(1))]
            }
            Rule::ValueIndexing(_) => self.value_indexing(&cells),
            Rule::PillArrow { pill, shaft } => self.pill_arrow(pill, shaft),
            Rule::BranchedRegionSum(lines) => self.equal_sums(&self.puzzle.region_pieces(lines)),
            Rule::RegionTotals(lines) => self.equal_sums(&self.puzzle.region_shares(lines)),
            Rule::Pairs(_, pairs) => languages::pairs(&cells, [1], pairs, board),
            Rule::AllPairs(_, pairs) => languages::pairs(&cells, 1..cells.len(), pairs, board),
            Rule::HiddenSkyscraper(_, hidden) => vec![self.hidden_skyscraper(cells, *hidden)],
            Rule::FullRank(edge, rank) => self.rank(*edge, *rank, Ordering::is_gt),
            Rule::TiedRank(edge, rank) => self.rank(*edge, *rank, Ordering::is_ge),
            _ => unreachable!("the {rule} has an arm in `lower`"),
        }
    }

    /// A machine that reads values. `step` is also told the position.
    fn machine<State: Copy + Ord + 'static>(
        &self,
        cells: Vec<CellIndex>,
        starts: Vec<State>,
        step: impl Fn(State, usize, u16) -> Option<State> + 'static,
        accepts: impl Fn(State) -> bool + 'static,
    ) -> Constraint {
        let shift = self.board.shift();
        let step = move |state, position, digit: u16| step(state, position, digit - shift);
        Sequence(cells, machine(starts, step, accepts))
    }

    /// So many of the cells hold a value that passes the test.
    fn count(
        &self,
        cells: &[CellIndex],
        is_counted: impl Fn(u16) -> bool,
        counts: &[u32],
    ) -> Vec<Constraint> {
        let values = self.board.values().filter(|&value| is_counted(value));
        let digits = values.map(|value| value + self.board.shift()).collect();
        general::count(cells.to_vec(), digits, counts)
    }

    /// Each value with how often it may occur. One that the board lacks never does.
    fn occurrences(
        &self,
        cells: &[Cell],
        counts: impl Iterator<Item = (u16, Vec<u32>)>,
    ) -> Vec<Constraint> {
        let part = |(value, counts)| Rule::Count {
            cells: cells.to_vec(),
            digits: Vec::from_iter(self.board.digit_of(value).map(|_| value)),
            counts,
        };
        self.lower(&Rule::AllOf(counts.map(part).collect()))
    }

    fn equal_sums(&self, lists: &[Vec<Cell>]) -> Vec<Constraint> {
        let sums = Vec::from_iter(self.lists(lists).iter().map(|list| Sum::of(list)));
        Vec::from_iter((sums.len() > 1).then(|| self.equal(sums)))
    }

    fn anti_taxicab(&self) -> Vec<Constraint> {
        let cells = Vec::from_iter(self.board.main_cells());
        let mut constraints = Vec::new();
        for (index, &one) in cells.iter().enumerate() {
            for &other in &cells[index + 1..] {
                let steps = one.row().abs_diff(other.row()) + one.column().abs_diff(other.column());
                let pair = self.geometry.indices_of([one, other]);
                let digit = self.board.digit_of(steps as u16);
                if let Some(digit) = digit.filter(|_| !self.geometry.share_group(&pair)) {
                    let allows = move |a, b| a != digit || b != digit;
                    constraints.push(Pair(pair[0], pair[1], Rc::new(allows)));
                }
            }
        }
        constraints
    }

    fn diverse_squares(&self, groups: &[Vec<u16>]) -> Vec<Constraint> {
        let squares = self.board.squares().into_iter();
        let of_square = |square| self.diverse(&self.geometry.indices_of(square), groups);
        squares.flat_map(of_square).collect()
    }

    /// Each group occurs or, if the cells are too few for that, they lie in different groups.
    fn diverse(&self, cells: &[CellIndex], groups: &[Vec<u16>]) -> Vec<Constraint> {
        let counts = match cells.len().checked_sub(groups.len()) {
            Some(spare) => Vec::from_iter(1..=1 + spare as u32),
            None => vec![0, 1],
        };
        let mut constraints = Vec::new();
        for group in groups {
            constraints.extend(self.count(cells, |value| group.contains(&value), &counts));
        }
        let is_grouped = |value| groups.iter().any(|group| group.contains(&value));
        if cells.len() <= groups.len() && !self.board.values().all(is_grouped) {
            constraints.extend(cells.iter().map(|&cell| self.allowed(cell, is_grouped)));
        }
        constraints
    }

    fn flatmate(&self, cell: Cell) -> Constraint {
        let holds = |cell, test: &dyn Fn(u16) -> bool| {
            vec![self.allowed(self.geometry.index_of(cell), test)]
        };
        let mut ways = vec![holds(cell, &|value| value != 5)];
        for (down, wanted) in [(-1, 1), (1, 9)] {
            let neighbour = self.board.step_from(cell, (down, 0));
            ways.extend(neighbour.map(|mate| holds(mate, &|value| value == wanted)));
        }
        AnyOf(ways)
    }

    /// Each value is in all the houses or in none, which is one choice for a search to make.
    fn same_values_in_houses(&self) -> Vec<Constraint> {
        let houses = self.puzzle.largest_houses();
        if houses[0].len() == self.board.size() {
            return Vec::new();
        }
        let mut constraints = self.equal_sums(&houses);
        let houses = self.lists(&houses);
        for value in self.board.values() {
            let in_each = |count| {
                let in_house = |house: &Vec<_>| self.count(house, |own| own == value, &[count]);
                houses.iter().flat_map(in_house).collect()
            };
            constraints.push(AnyOf(vec![in_each(0), in_each(1)]));
        }
        constraints
    }

    fn doppelganger(&self) -> Vec<Constraint> {
        let mut constraints = Vec::new();
        // For each cell, the cells that hold what its houses lack.
        let mut lacking_at = vec![Vec::new(); self.board.main_cell_count()];
        for (houses, layer) in self.puzzle.houses_by_kind().iter().zip(LACKING_LAYERS) {
            let lacking = self.board.cells_of_layer(layer).into_iter();
            let lacking = self.geometry.indices_of(lacking.take(houses.len()));
            for (house, &lack) in self.lists(houses).into_iter().zip(&lacking) {
                house.iter().for_each(|&cell| lacking_at[cell].push(lack));
                constraints.push(self.allowed(lack, |value| value != 0));
                constraints.push(Distinct([house, vec![lack]].concat()));
            }
            constraints.extend((!lacking.is_empty()).then_some(Distinct(lacking)));
        }
        for (cell, lacking) in lacking_at.into_iter().enumerate() {
            let is_not_zero = self.allowed(cell, |value| value != 0);
            constraints.push(AnyOf(vec![vec![is_not_zero], vec![Distinct(lacking)]]));
        }
        constraints
    }

    /// A state is the set of the positive sums, below the forbidden one, that subsets have so far.
    fn no_subset(&self, cells: Vec<CellIndex>, forbidden: u16) -> Constraint {
        let last = cells.len() - 1;
        let step = move |sums: DigitSet, position, value: u16| {
            let mut next = sums;
            for sum in sums.iter().chain([0]).map(|sum| sum + value) {
                match sum.cmp(&forbidden) {
                    Ordering::Equal => return None,
                    Ordering::Less if sum > 0 => next.insert(sum),
                    _ => {}
                }
            }
            Some(if position == last {
                DigitSet::EMPTY
            } else {
                next
            })
        };
        self.machine(cells, vec![DigitSet::EMPTY], step, |_| true)
    }

    fn equality_cage(&self, cells: Vec<CellIndex>) -> Vec<Constraint> {
        let half = [cells.len() as u32 / 2];
        let (lowest, highest) = self.board.values().into_inner();
        let width = self.board.size() as u16 / 2;
        let mut constraints = vec![Distinct(cells.clone())];
        constraints.extend(self.count(&cells, |value| value % 2 == 1, &half));
        constraints.extend(self.count(&cells, |value| value - lowest < width, &half));
        constraints.extend(self.count(&cells, |value| highest - value < width, &half));
        constraints
    }

    /// The machine guesses the smallest and the largest value, which are the crusts.
    fn lunchbox(&self, cells: Vec<CellIndex>, sum: u32) -> Constraint {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        enum Stage {
            Before,
            Between { awaited: u16, left: u32 },
            After,
        }

        let mut starts = Vec::new();
        for low in self.board.values() {
            let highs = low + cells.len() as u16 - 1..=*self.board.values().end();
            starts.extend(highs.map(|high| (low, high, Stage::Before)));
        }
        let step = move |(low, high, stage), _, value: u16| {
            let next = match stage {
                Stage::Before if value == low || value == high => Stage::Between {
                    awaited: low + high - value,
                    left: sum,
                },
                Stage::Between { awaited, left: 0 } if value == awaited => Stage::After,
                _ if value <= low || value >= high => return None,
                Stage::Between { awaited, left } => Stage::Between {
                    awaited,
                    left: left.checked_sub(value.into())?,
                },
                outside => outside,
            };
            Some((low, high, next))
        };
        self.machine(cells, starts, step, |state| state.2 == Stage::After)
    }

    /// For each value, a machine counts it up along the first list and down along another. The equal
    /// sums follow from that, but propagate sooner.
    fn same_values(&self, lists: &[Vec<Cell>]) -> Vec<Constraint> {
        let mut constraints = self.equal_sums(lists);
        let lists = self.lists(lists);
        let length = lists[0].len();
        for counted in self.board.values() {
            let step = move |count: usize, position, value| match position < length {
                _ if value != counted => Some(count),
                true => Some(count + 1),
                false => count.checked_sub(1),
            };
            for list in &lists[1..] {
                let cells = [&lists[0][..], list].concat();
                constraints.push(self.machine(cells, vec![0], step, |count| count == 0));
            }
        }
        constraints
    }

    /// A loop has several `guesses` of what its end adds to its first run.
    fn sum_runs(&self, cells: Vec<CellIndex>, sum: u32, guesses: u32) -> Constraint {
        let step = move |(carried, so_far, has_run): (u32, u32, bool), _, value: u16| match (so_far
            + u32::from(value))
        .cmp(&sum)
        {
            Ordering::Less => Some((carried, so_far + u32::from(value), has_run)),
            Ordering::Equal => Some((carried, 0, true)),
            Ordering::Greater => None,
        };
        let starts = (0..guesses).map(|carried| (carried, carried, false));
        let accepts = |(carried, so_far, has_run)| has_run && so_far == carried;
        self.machine(cells, starts.collect(), step, accepts)
    }

    fn value_indexing(&self, cells: &[CellIndex]) -> Vec<Constraint> {
        let (first, index, listed) = (cells[0], cells[1], &cells[2..]);
        let places = 1..=listed.len() as u16;
        let mut constraints = vec![self.allowed(index, |place| places.contains(&place))];
        for (place, &cell) in places.zip(listed) {
            // The state is `None` once the index is known to point elsewhere.
            let step = move |wanted: Option<u16>, position, value| match (position, wanted) {
                (0, _) => Some((value == place).then_some(0)),
                (1, Some(_)) => Some(Some(value)),
                _ => wanted.is_none_or(|own| own == value).then_some(None),
            };
            constraints.push(self.machine(vec![index, first, cell], vec![None], step, |_| true));
        }
        constraints
    }

    fn pill_arrow(&self, pill: &[Cell], shaft: &[Cell]) -> Vec<Constraint> {
        let mut terms = Vec::from_iter(shaft.iter().map(|&cell| (cell, -1)));
        terms.extend(
            (0..)
                .zip(pill.iter().rev())
                .map(|(power, &cell)| (cell, 10_i32.pow(power))),
        );
        let mut constraints = self.lower(&Rule::WeightedSum { terms, total: 0 });
        for cell in self.geometry.indices_of(pill[1..].iter().copied()) {
            constraints.push(self.allowed(cell, |value| usize::from(value) <= LARGEST_FIGURE));
        }
        constraints
    }

    /// A state is the tallest so far, until the first hidden one has come.
    fn hidden_skyscraper(&self, cells: Vec<CellIndex>, hidden: u32) -> Constraint {
        let step = move |tallest: Option<u16>, _, value| match tallest {
            None => Some(None),
            Some(tallest) if value >= tallest => Some(Some(value)),
            Some(_) => (u32::from(value) == hidden).then_some(None),
        };
        self.machine(cells, vec![Some(0)], step, |tallest| tallest.is_none())
    }

    /// Each value starts one line on each side. So the rank fixes the first value, and on how many of
    /// the other three sides the line that starts with it is smaller.
    fn rank(&self, edge: Edge, rank: u32, is_not_smaller: fn(Ordering) -> bool) -> Vec<Constraint> {
        let side = self.board.size();
        let line_from = |edge| {
            self.geometry
                .indices_of(self.board.ray(self.board.entry(edge)))
        };
        let line = line_from(edge);
        let (digit, smaller_count) = (1 + (rank - 1) as u16 / 4, (rank - 1) % 4);
        let is_other = |edge_at: &fn(usize) -> Edge| (0..side).all(|index| edge_at(index) != edge);
        let other_sides = Vec::from_iter(SIDES.into_iter().filter(is_other));
        let mut ways = Vec::new();
        for smaller in (0_u32..8).filter(|sides| sides.count_ones() == smaller_count) {
            let mut way = Vec::new();
            for (bit, edge_at) in other_sides.iter().enumerate() {
                let test = match smaller >> bit & 1 {
                    1 => Ordering::is_lt,
                    _ => is_not_smaller,
                };
                for other in (0..side).map(|index| line_from(edge_at(index))) {
                    let guard = Some((other[0], self.board.value_of(digit)));
                    way.push(self.compared(guard, &other[1..], &line[1..], test));
                }
            }
            ways.push(way);
        }
        let mut constraints = vec![Allowed(line[0], Box::new(DigitSet::only(digit)))];
        match ways.len() {
            1 => constraints.extend(ways.into_iter().flatten()),
            _ => constraints.push(AnyOf(ways)),
        }
        constraints
    }

    fn no_tied_ranks(&self) -> Vec<Constraint> {
        let lines = self.lists(&self.board.rows_and_columns().concat());
        let mut constraints = Vec::new();
        for (index, one) in lines.iter().enumerate() {
            for other in &lines[index + 1..] {
                let reversed = Vec::from_iter(other.iter().rev().copied());
                constraints.push(self.compared(None, one, &reversed, Ordering::is_ne));
                // Two rows, or two columns, differ anyway.
                if other.iter().any(|cell| one.contains(cell)) {
                    constraints.push(self.compared(None, one, other, Ordering::is_ne));
                }
            }
        }
        constraints
    }

    /// The order of two lines, read as numbers, passes the test. With a guard, that is so only if its
    /// cell holds its value.
    fn compared(
        &self,
        guard: Option<(CellIndex, u16)>,
        one: &[CellIndex],
        other: &[CellIndex],
        test: fn(Ordering) -> bool,
    ) -> Constraint {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        enum State {
            Guarded(u16),
            Equal,
            Holding(u16),
            Passed,
        }

        let mut cells = Vec::from_iter(guard.map(|(cell, _)| cell));
        cells.extend(
            one.iter()
                .zip(other)
                .flat_map(|(&one, &other)| [one, other]),
        );
        let step = move |state, _, value: u16| match state {
            State::Guarded(guard) if value == guard => Some(State::Equal),
            State::Guarded(_) | State::Passed => Some(State::Passed),
            State::Equal => Some(State::Holding(value)),
            State::Holding(held) if held == value => Some(State::Equal),
            State::Holding(held) => test(held.cmp(&value)).then_some(State::Passed),
        };
        let accepts = move |state| state == State::Passed || test(Ordering::Equal);
        let start = guard.map_or(State::Equal, |(_, value)| State::Guarded(value));
        self.machine(cells, vec![start], step, accepts)
    }
}
