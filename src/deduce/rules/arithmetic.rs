//! A KenKen's cage as a state machine. It keeps only the running results that can still end at the
//! target, so its size follows the target's divisors and not the ways to fill the cage.

use std::rc::Rc;

use super::automaton::Machine;
use super::constraint::Constraint::{self, Pair, Sequence};
use crate::deduce::geometry::{CellIndex, Geometry};
use crate::deduce::tuning::MOST_FILLINGS_REMEMBERED;
use crate::puzzle::Operator;

/// A small cage remembers up to so many digits, to know which ones a later cell cannot repeat.
const MOST_REMEMBERED: usize = 4;

/// For two cells or more.
pub(super) fn cage(
    cells: Vec<CellIndex>,
    operator: Option<Operator>,
    target: u64,
    geometry: &Geometry,
) -> Constraint {
    let board = geometry.board();
    let before_last = cells.len() - 1;
    let is_small = before_last <= MOST_REMEMBERED
        && board.size().pow(before_last as u32) <= MOST_FILLINGS_REMEMBERED;
    let mut differing = Vec::new();
    for later in (0..cells.len()).filter(|_| is_small) {
        let differs = |&earlier: &usize| geometry.share_group(&[cells[earlier], cells[later]]);
        differing.extend((0..later).filter(differs).map(|earlier| (earlier, later)));
    }
    let cage = Cage {
        operator,
        target,
        length: cells.len(),
        highest: (*board.values().end()).into(),
        shift: board.shift(),
        differing,
    };
    let [one, other] = cells[..] else {
        return Sequence(cells, Box::new(cage));
    };
    let fits = move |a, b| {
        let end = cage
            .step(START, 0, a)
            .and_then(|half| cage.step(half, 1, b));
        end.is_some_and(|end| cage.accepts(end))
    };
    Pair(one, other, Rc::new(fits))
}

struct Cage {
    operator: Option<Operator>,
    target: u64,
    length: usize,
    highest: u64,
    shift: u16,
    /// Positions whose digits differ, the earlier first.
    differing: Vec<(usize, usize)>,
}

/// What the values so far come to. A result that is of no more use is `None`, or 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Results {
    sum: Option<u64>,
    product: Option<u64>,
    largest: u64,
    digits: [u16; MOST_REMEMBERED],
}

const START: Results = Results {
    sum: Some(0),
    product: Some(1),
    largest: 0,
    digits: [0; MOST_REMEMBERED],
};

impl Cage {
    fn allows(&self, operator: Operator) -> bool {
        self.operator.is_none_or(|own| own == operator)
    }

    fn may_add_up(&self, sum: u64, cells_left: u32) -> bool {
        let reach = sum..=sum + u64::from(cells_left) * self.highest;
        self.allows(Operator::Add) && reach.contains(&self.target)
    }

    fn may_multiply(&self, product: u64, cells_left: u32) -> bool {
        let reach = product.saturating_mul(self.highest.saturating_pow(cells_left));
        let divides = self.target == 0 || self.target.checked_rem(product) == Some(0);
        self.allows(Operator::Multiply) && divides && self.target <= reach
    }

    /// The largest less the others is twice the largest less them all.
    fn sum_for_difference(&self, largest: u64) -> Option<u64> {
        let sum = (2 * largest).checked_sub(self.target);
        sum.filter(|_| self.allows(Operator::Subtract))
    }

    /// The largest divided by the others is its square divided by them all.
    fn square_for_quotient(&self, product: u64) -> Option<u64> {
        let square = product.checked_mul(self.target);
        square.filter(|&square| square > 0 && self.allows(Operator::Divide))
    }
}

impl Machine for Cage {
    type State = Results;

    fn starts(&self) -> Vec<Results> {
        vec![START]
    }

    fn step(&self, before: Results, position: usize, digit: u16) -> Option<Results> {
        let mut digits = START.digits;
        for &(earlier, later) in &self.differing {
            if later == position && before.digits[earlier] == digit {
                return None;
            } else if later > position && earlier == position {
                digits[earlier] = digit;
            } else if later > position {
                digits[earlier] = before.digits[earlier];
            }
        }
        let value = u64::from(digit - self.shift);
        let cells_left = (self.length - 1 - position) as u32;
        let sum = before.sum.map(|sum| sum + value);
        // For a target of 0, all that matters is whether a 0 has come.
        let factor = if self.target == 0 {
            value.min(1)
        } else {
            value
        };
        let product = before.product.and_then(|so_far| so_far.checked_mul(factor));

        let may_subtract = sum.is_some() && sum <= self.sum_for_difference(self.highest);
        let square = product.and_then(|product| self.square_for_quotient(product));
        let may_divide = square.is_some_and(|square| square <= self.highest.pow(2));
        let after = Results {
            sum: sum.filter(|&sum| may_subtract || self.may_add_up(sum, cells_left)),
            product: product.filter(|&all| may_divide || self.may_multiply(all, cells_left)),
            largest: if may_subtract || may_divide {
                before.largest.max(value)
            } else {
                0
            },
            digits,
        };
        after.sum.or(after.product).map(|_| after)
    }

    fn accepts(&self, end: Results) -> bool {
        let by_sum =
            |sum| self.may_add_up(sum, 0) || self.sum_for_difference(end.largest) == Some(sum);
        let by_product = |product| {
            (self.allows(Operator::Multiply) && product == self.target)
                || self.square_for_quotient(product) == Some(end.largest.pow(2))
        };
        end.sum.is_some_and(by_sum) || end.product.is_some_and(by_product)
    }
}
