//! Failed-literal probing: assumes each case of a split, propagates, and withdraws it.
//!
//! A case that leads to a contradiction goes, and so does a candidate that every case removes.
//! Nothing is assumed on top of an assumption, since that is the search's work.

use super::Contradiction;
use super::difficulty::Techniques;
use super::domains::Domains;
use super::geometry::CellIndex;
use super::network::Network;
use super::presolve::{Halt, to_fixpoint};
use super::tuning::{
    CASES_PER_FRUITLESS_PROBE, PROBE_CREDIT, PROBE_REWARD, REMOVALS_BEFORE_LOCKING,
};
use crate::budget::Budget;
use crate::puzzle::Mask;

/// A cell with its digits, or a cage with its sets of digits: the cells hold one of the cases.
struct CaseSplit {
    cells: Vec<CellIndex>,
    cases: Vec<Mask>,
    /// How often it has been probed in vain since it last removed something.
    fruitless_probes: usize,
    /// Whether anything has been removed since it was last probed.
    is_due: bool,
}

/// Probes for as long as that pays.
pub(super) fn run(network: &mut Network, budget: Budget<'_>) -> Result<(), Halt> {
    let mut splits = splits(network);
    let mut before = network.domains.clone();
    let mut credit = PROBE_CREDIT;
    while credit > 0 {
        budget.check_time()?;
        let cost = |split: &&mut CaseSplit| {
            split.cases.len() + CASES_PER_FRUITLESS_PROBE * split.fruitless_probes
        };
        let Some(split) = splits
            .iter_mut()
            .filter(|split| split.is_due)
            .min_by_key(cost)
        else {
            break;
        };
        credit -= split.cases.len() as i64;
        let removed = split.probe(network, &before)?;
        if removed == 0 {
            split.fruitless_probes += 1;
            split.is_due = false;
            continue;
        }
        split.fruitless_probes = 0;
        credit += PROBE_REWARD * removed as i64;
        if removed > REMOVALS_BEFORE_LOCKING {
            to_fixpoint(network, Techniques::LockedCandidates, budget)?;
        }
        before.restore(&network.domains);
        splits.retain_mut(|split| split.renew(&before));
    }
    to_fixpoint(network, Techniques::LockedCandidates, budget)
}

fn splits(network: &Network) -> Vec<CaseSplit> {
    let split = |cells, cases| CaseSplit {
        cells,
        cases,
        fruitless_probes: 0,
        is_due: true,
    };
    let mut splits = Vec::new();
    for propagator in &network.engine.propagators {
        if let Some(sets) = propagator.sets() {
            splits.push(split(propagator.cells.clone(), sets.to_vec()));
        }
    }
    for cell in network.domains.open_cells() {
        splits.push(split(
            vec![cell],
            network.domains.options(cell).map(Mask::only).collect(),
        ));
    }
    splits.retain_mut(|split| split.renew(&network.domains));
    splits
}

impl CaseSplit {
    /// Returns how many candidates it removed. The network's candidates are those `before`.
    fn probe(&mut self, network: &mut Network, before: &Domains) -> Result<usize, Contradiction> {
        let mut surviving = vec![Mask::EMPTY; before.geometry().cell_count()];
        self.cases.retain(|&case| {
            let assumed = self
                .cells
                .iter()
                .try_for_each(|&cell| network.keep(cell, case));
            let holds = assumed.and_then(|()| network.propagate()).is_ok();
            if holds {
                for (cell, surviving) in surviving.iter_mut().enumerate() {
                    *surviving |= network.domains.mask(cell);
                }
            }
            network.restore(before);
            holds
        });
        for (cell, &digits) in surviving.iter().enumerate() {
            network.keep(cell, digits)?;
        }
        network.propagate()?;
        let removed_from = |cell| (before.mask(cell) - network.domains.mask(cell)).len();
        Ok((0..surviving.len()).map(removed_from).sum())
    }

    /// Drops the cases that the candidates plainly rule out. Returns whether several are left.
    fn renew(&mut self, domains: &Domains) -> bool {
        let masks = || self.cells.iter().map(|&cell| domains.mask(cell));
        let pool = masks().fold(Mask::EMPTY, |pool, digits| pool | digits);
        self.cases
            .retain(|&case| (case - pool).is_empty() && masks().all(|digits| digits.meets(case)));
        self.is_due = true;
        self.cases.len() > 1
    }
}
