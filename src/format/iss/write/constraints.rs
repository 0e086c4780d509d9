//! Writes any rule as the general items that say what its constraints do.

use super::writer::{Within, Writer, all_of, append};
use crate::deduce::CellIndex;
use crate::deduce::rules::{Constraint, Counted, Lowering, Sum, Unroll, machine};
use crate::error::Error;
use crate::format::iss::codes::automaton_code;
use crate::format::iss::syntax::Item;
use crate::puzzle::{Automaton, Cell, DigitSet, Rule};

/// A machine that takes more while it is unrolled ends with too many states for ISS.
const MAX_UNROLLED_BYTES: usize = 64 << 20;

impl Writer<'_> {
    /// One item, whatever came before it. `None` if the notation cannot hold the rule.
    pub(in crate::format::iss) fn in_general_items(&mut self, rule: &Rule) -> Option<Item> {
        let outer = std::mem::replace(&mut self.within, Within::And);
        let items = self.spelled_out(rule, rule.noun());
        self.within = outer;
        items.map(all_of)
    }

    fn spelled_out(&mut self, rule: &Rule, label: &str) -> Option<Vec<Item>> {
        let mut items = Vec::new();
        match rule {
            Rule::Labelled { parts, .. } | Rule::AllOf(parts) => {
                for part in parts {
                    let own = self
                        .by_name(part)
                        .or_else(|| self.spelled_out(part, label))?;
                    own.into_iter().for_each(|item| append(item, &mut items, 0));
                }
            }
            Rule::AnyOf(parts) => {
                let outer = std::mem::replace(&mut self.within, Within::Or);
                let mut of_part =
                    |part| self.by_name(part).or_else(|| self.spelled_out(part, label));
                let alternatives: Option<_> = parts.iter().map(&mut of_part).collect();
                self.within = outer;
                items = self.any_of(alternatives?);
            }
            _ => {
                let constraints = Lowering::new(self.puzzle, &self.geometry).lower(rule);
                items = self.all(&constraints, label)?;
            }
        }
        Some(items)
    }

    fn all(&self, constraints: &[Constraint], label: &str) -> Option<Vec<Item>> {
        let mut items = Vec::new();
        for constraint in constraints {
            let own = self.constraint(constraint, label)?;
            own.into_iter().for_each(|item| append(item, &mut items, 0));
        }
        Some(items)
    }

    fn any_of(&self, alternatives: Vec<Vec<Item>>) -> Vec<Item> {
        match alternatives.len() {
            0 => vec![self.given(Cell::new(0, 0), &[])],
            _ if alternatives.iter().any(Vec::is_empty) => Vec::new(),
            _ => vec![Item::holding(
                "Or",
                alternatives.into_iter().map(all_of).collect(),
            )],
        }
    }

    fn constraint(&self, constraint: &Constraint, label: &str) -> Option<Vec<Item>> {
        let shift = self.board.shift();
        let item = match constraint {
            Constraint::Allowed(cell, digits) => self.allowing(*cell, **digits),
            Constraint::Distinct(cells) if cells.len() < 2 => return Some(Vec::new()),
            Constraint::Distinct(cells) => self.item("AllDifferent", &[], &[self.cells(cells)]),
            Constraint::Pair(one, other, allows) if one == other => {
                let digits = DigitSet::up_to(self.board.size()).iter();
                self.allowing(*one, digits.filter(|&digit| allows(digit, digit)).collect())
            }
            Constraint::Pair(one, other, allows) => {
                let key = self.pair_key(|one, other| allows(one + shift, other + shift));
                self.coded("Pair", &key, label, &[self.cells(&[*one, *other])])
            }
            Constraint::Sequence(cells, machine) => self.accepted(cells, &**machine, label)?,
            Constraint::OneOfSets(cells, sets) => {
                let sets = sets.clone();
                let step = move |seen: DigitSet, _, digit| {
                    let more = seen | DigitSet::only(digit);
                    (more != seen && sets.iter().any(|&set| set & more == more)).then_some(more)
                };
                self.accepted(
                    cells,
                    &*machine(vec![DigitSet::EMPTY], step, |_| true),
                    label,
                )?
            }
            Constraint::OneOfPatterns(cells, patterns) => {
                let (starts, patterns) = ((0..patterns.len()).collect(), patterns.clone());
                let step = move |own: usize, at: usize, digit| {
                    patterns[own][at].contains(digit).then_some(own)
                };
                self.accepted(cells, &*machine(starts, step, |_| true), label)?
            }
            Constraint::EqualSums(sums) => {
                let of_other = |other| self.compared(&sums[0], other, true, label);
                return sums.iter().skip(1).map(of_other).collect();
            }
            Constraint::UnequalSums([one, other]) => self.compared(one, other, false, label)?,
            Constraint::Occurrences(cells, allowed) => {
                let limited = (1..)
                    .zip(allowed)
                    .filter(|&(_, &counts)| counts != u128::MAX);
                let of_digit = |(counted, &counts): (u16, &u128)| {
                    let step =
                        move |count: u32, _, digit| Some(count + u32::from(digit == counted));
                    self.accepted(
                        cells,
                        &*machine(vec![0], step, move |count| counts >> count & 1 == 1),
                        label,
                    )
                };
                return limited.map(of_digit).collect();
            }
            Constraint::Counts(_, offset, Counted::Matches(_, arms)) => {
                self.accepted(&constraint.cells(), &*matches(*offset, arms), label)?
            }
            Constraint::AnyOf(alternatives) => {
                let alternatives = alternatives.iter().map(|all| self.all(all, label));
                return Some(self.any_of(alternatives.collect::<Option<_>>()?));
            }
            Constraint::Counts(..) | Constraint::Connected(..) | Constraint::Regions(..) => {
                return None;
            }
        };
        Some(vec![item])
    }

    fn cells(&self, indices: &[CellIndex]) -> Vec<Cell> {
        indices
            .iter()
            .map(|&index| self.geometry.cell(index))
            .collect()
    }

    fn allowing(&self, cell: CellIndex, digits: DigitSet) -> Item {
        let values = Vec::from_iter(digits.iter().map(|digit| self.board.value_of(digit)));
        self.given(self.geometry.cell(cell), &values)
    }

    fn compared(&self, one: &Sum, other: &Sum, are_equal: bool, label: &str) -> Option<Item> {
        let mut terms = one.terms.clone();
        terms.extend(other.terms.iter().map(|term| term.times(-1)));
        let cells = Vec::from_iter(terms.iter().map(|term| term.cell));
        let weights = Vec::from_iter(terms.iter().map(|term| term.weight));
        let total = other.constant - one.constant;
        let of_values = total - weights.iter().sum::<i64>() * i64::from(self.board.shift());
        if let Some(item) = self
            .sum(&self.cells(&cells), &weights, of_values)
            .filter(|_| are_equal)
        {
            return Some(item);
        }
        let step = move |sum: i64, at: usize, digit| Some(sum + weights[at] * i64::from(digit));
        self.accepted(
            &cells,
            &*machine(vec![0], step, move |sum| (sum == total) == are_equal),
            label,
        )
    }

    /// An `NFA` with states of its own for each cell.
    fn accepted(&self, cells: &[CellIndex], machine: &dyn Unroll, label: &str) -> Option<Item> {
        let candidates = vec![DigitSet::up_to(self.board.size()); cells.len()];
        let check = |bytes| match bytes > MAX_UNROLLED_BYTES {
            true => Err(Error::OutOfMemory),
            false => Ok(()),
        };
        let levels = machine.unroll(&candidates, &check).ok()?;
        let starts = Vec::from_iter(0..levels.first()?.len() as u32);
        if starts.is_empty() {
            return Some(self.allowing(cells[0], DigitSet::EMPTY));
        }
        let (mut moves, mut first) = (Vec::new(), 0);
        for level in &levels {
            let next = first + level.len() as u32;
            for (state, own) in (first..).zip(level) {
                let value = |rank| self.board.value_of(rank as u16 + 1);
                moves.extend(
                    own.iter()
                        .map(|&(rank, to)| (state, value(rank), next + to as u32)),
                );
            }
            first = next;
        }
        let code = automaton_code(
            &Automaton::new(starts, vec![first], moves).ok()?,
            self.board.values(),
        )?;
        Some(self.coded("NFA", &code, label, &[self.cells(cells)]))
    }
}

/// Reads the counter, the origin and then the arms. A state is how many matches are missing, the
/// origin's digit, and whether the arm has matched so far.
fn matches(offset: i64, arms: &[Vec<CellIndex>]) -> Box<dyn Unroll> {
    let starts_arm = Vec::from_iter(arms.iter().flat_map(|arm| (0..arm.len()).map(|at| at == 0)));
    let step = move |(missing, wanted, is_unbroken): (i64, u16, bool), at: usize, digit| match at {
        0 => Some((i64::from(digit) - offset, 0, false)),
        1 => Some((missing, digit, false)),
        _ => {
            let counts = (is_unbroken || starts_arm[at - 2]) && digit == wanted;
            Some((missing - i64::from(counts), wanted, counts)).filter(|state| state.0 >= 0)
        }
    };
    machine(vec![(0, 0, false)], step, |state| state.0 == 0)
}
