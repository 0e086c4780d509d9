//! Looks one step ahead: assumes a candidate, propagates, and withdraws it.
//!
//! A candidate that leads to a contradiction goes. So does one that every candidate of some cell,
//! or every set of digits of some cage, removes. Nothing is assumed on top of an assumption, since
//! that is MiniSat's work.

use super::mask::{self, Mask};
use super::network::Network;
use crate::budget::Budget;
use crate::deduce::domains::Contradiction;
use crate::deduce::layout::CellIndex;
use crate::error::Result;

/// Probing goes on while it pays. It may try this many options in vain, and so many more for each
/// candidate that it removes. Fitted to published variants, whose total time is flat around these.
const PATIENCE: i64 = 100;
const REWARD: i64 = 10;
/// Choices with few options come first, and each failure counts as this many more.
const OPTIONS_PER_FAILURE: usize = 3;
/// After a smaller step, locked candidates seldom find anything.
const REMOVALS_BEFORE_LOCKING: u32 = 20;

/// A cell with its digits, or a cage with its sets of digits: the cells hold one of the options.
struct Choice {
    cells: Vec<CellIndex>,
    options: Vec<Mask>,
    /// How often it has been probed in vain since it last removed something.
    failures: usize,
    /// Whether anything has been removed since it was last probed.
    is_due: bool,
}

/// Returns whether there may still be a solution.
pub(super) fn refine(network: &mut Network, budget: Budget<'_>) -> Result<bool> {
    let mut choices = choices(network);
    let mut prober = Prober::default();
    let mut credit = PATIENCE;
    while credit > 0 {
        budget.check_time()?;
        let due = choices.iter_mut().filter(|choice| choice.is_due);
        let Some(choice) =
            due.min_by_key(|choice| choice.options.len() + OPTIONS_PER_FAILURE * choice.failures)
        else {
            break;
        };
        credit -= choice.options.len() as i64;
        let Ok(removed) = prober.probe(choice, network) else {
            return Ok(false);
        };
        if removed == 0 {
            choice.failures += 1;
            choice.is_due = false;
            continue;
        }
        choice.failures = 0;
        credit += REWARD * i64::from(removed);
        if removed > REMOVALS_BEFORE_LOCKING && !network.settle_thoroughly(budget)? {
            return Ok(false);
        }
        choices.retain_mut(|choice| choice.renew(network.digits()));
    }
    network.settle_thoroughly(budget)
}

fn choices(network: &Network) -> Vec<Choice> {
    let choice = |cells, options| Choice {
        cells,
        options,
        failures: 0,
        is_due: true,
    };
    let mut choices = Vec::new();
    for (cells, sets) in network.groups() {
        choices.push(choice(cells.to_vec(), sets.to_vec()));
    }
    for (cell, &digits) in network
        .digits()
        .iter()
        .enumerate()
        .filter(|(_, digits)| !mask::is_single(**digits))
    {
        choices.push(choice(
            vec![cell],
            mask::digits(digits).map(mask::only).collect(),
        ));
    }
    choices.retain_mut(|choice| choice.renew(network.digits()));
    choices
}

impl Choice {
    /// Drops the options that the candidates plainly rule out. Returns whether a choice is left.
    fn renew(&mut self, digits: &[Mask]) -> bool {
        let pool = self.cells.iter().fold(0, |pool, &cell| pool | digits[cell]);
        let fills_each_cell =
            |option: Mask| self.cells.iter().all(|&cell| digits[cell] & option != 0);
        self.options
            .retain(|&option| option & !pool == 0 && fills_each_cell(option));
        self.is_due = true;
        self.options.len() > 1
    }
}

#[derive(Default)]
struct Prober {
    before: Vec<Mask>,
    /// For each cell, the candidates that survive some assumption.
    surviving: Vec<Mask>,
}

impl Prober {
    /// Returns how many candidates it removed.
    fn probe(
        &mut self,
        choice: &mut Choice,
        network: &mut Network,
    ) -> std::result::Result<u32, Contradiction> {
        self.before.clear();
        self.before.extend_from_slice(network.digits());
        self.surviving.clear();
        self.surviving.resize(self.before.len(), 0);
        choice.options.retain(|&option| {
            let holds = network.assume(&choice.cells, option).is_ok();
            if holds {
                for (surviving, digits) in self.surviving.iter_mut().zip(network.digits()) {
                    *surviving |= digits;
                }
            }
            network.restore(&self.before);
            holds
        });
        if self.surviving == self.before {
            return Ok(0);
        }
        network.confine(&self.surviving)?;
        let cells = self.before.iter().zip(network.digits());
        Ok(cells
            .map(|(before, now)| (before & !now).count_ones())
            .sum())
    }
}
