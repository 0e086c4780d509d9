//! The size, the shape and the digits of regions that are to be found.
//!
//! It reasons from each cell with the literals "these two share a region". Unlike a region's number,
//! those mean the same all through the search, so what is learnt from them stays useful.

use std::collections::VecDeque;

use super::{ConnectedLits, Inequality, Reasons};
use crate::budget::Budget;
use crate::encode::cnf::Cnf;
use crate::encode::ladder::Ladder;
use crate::error::Result;
use crate::lists::Lists;
use crate::minisat::{RawLit, Values};

const FAR: usize = usize::MAX;

#[derive(Clone, Debug)]
pub(in crate::encode) struct RegionLits {
    /// The cells of one region.
    pub(in crate::encode) size: usize,
    pub(in crate::encode) neighbours: Lists<usize>,
    /// For each cell, whether each cell shares its region.
    pub(in crate::encode) together: Vec<Vec<RawLit>>,
    /// For each region, whether each cell is in it.
    pub(in crate::encode) labelled: Vec<Vec<RawLit>>,
    /// For each digit that every region has, whether each cell holds it.
    pub(in crate::encode) holding: Vec<Vec<RawLit>>,
}

/// How far the region of one cell can still reach.
#[derive(Default)]
struct Reach {
    /// For each cell, how many cells that are not yet members the way there takes.
    costs: Vec<usize>,
    cells: Vec<usize>,
    /// False literals that keep the region from reaching further.
    limits: Vec<RawLit>,
    queue: VecDeque<usize>,
}

impl RegionLits {
    pub(super) fn add_clauses(&self, values: Values<'_>, out: &mut Reasons<'_>) {
        let mut is_done = vec![false; self.together.len()];
        let (mut members, mut reach) = (Vec::new(), Reach::default());
        for (cell, together) in self.together.iter().enumerate() {
            if is_done[cell] {
                continue;
            }
            members.clear();
            members.extend((0..together.len()).filter(|&other| values.holds(together[other])));
            if members.len() > self.size {
                return out.clause(
                    members
                        .iter()
                        .take(self.size + 1)
                        .map(|&member| !together[member]),
                );
            }
            if members.len() < self.size {
                self.force_exit(cell, &mut reach, values, out);
            }
            self.explore(
                cell,
                self.size - members.len(),
                &members,
                &mut reach,
                values,
            );
            self.confine(together, &reach, values, out);
            // A member that is joined to this cell would see the same.
            reach
                .cells
                .iter()
                .for_each(|&other| is_done[other] |= reach.costs[other] == 0);
        }
    }

    /// Each region is connected, and has no more than its share of the cells.
    pub(super) fn write_out(&self, cnf: &mut Cnf, budget: Budget<'_>) -> Result<()> {
        for inside in &self.labelled {
            Inequality::new(
                inside.iter().map(|&lit| Ladder::of_flags([lit])),
                self.size as i64,
            )
            .write_out(cnf);
            let (inside, neighbours) = (inside.clone(), self.neighbours.clone());
            ConnectedLits { inside, neighbours }.write_out(self.size, cnf, budget)?;
        }
        Ok(())
    }

    /// Too few cells must grow across their border, whatever holds them together.
    fn force_exit(
        &self,
        cell: usize,
        reach: &mut Reach,
        values: Values<'_>,
        out: &mut Reasons<'_>,
    ) {
        self.explore(cell, 0, &[], reach, values);
        let beside = reach
            .cells
            .iter()
            .flat_map(|&member| self.neighbours.get(member));
        let border = beside
            .filter(|&&next| reach.costs[next] == FAR)
            .map(|&next| self.together[cell][next]);
        let mut exits = border.clone().filter(|&lit| !values.holds(!lit));
        if exits
            .next()
            .is_none_or(|first| exits.all(|other| other == first))
        {
            out.clause(border);
        }
    }

    fn explore(
        &self,
        start: usize,
        spare: usize,
        members: &[usize],
        reach: &mut Reach,
        values: Values<'_>,
    ) {
        let together = &self.together[start];
        let Reach {
            costs,
            cells,
            limits,
            queue,
        } = reach;
        costs.clear();
        costs.resize(together.len(), FAR);
        costs[start] = 0;
        cells.clear();
        limits.clear();
        limits.extend(members.iter().map(|&member| !together[member]));
        queue.push_back(start);
        while let Some(cell) = queue.pop_front() {
            cells.push(cell);
            for &next in self.neighbours.get(cell) {
                let is_member = values.holds(together[next]);
                let cost = costs[cell] + usize::from(!is_member);
                if costs[next] != FAR || cost > spare {
                    continue;
                }
                if values.holds(!together[next]) {
                    limits.push(together[next]);
                    continue;
                }
                costs[next] = cost;
                match is_member {
                    true => queue.push_front(next),
                    false => queue.push_back(next),
                }
            }
        }
    }

    /// The region lies within its reach, fills it if it must, and finds each digit there.
    fn confine(
        &self,
        together: &[RawLit],
        reach: &Reach,
        values: Values<'_>,
        out: &mut Reasons<'_>,
    ) {
        let limits = || reach.limits.iter().copied();
        if reach.cells.len() < self.size {
            return out.clause(limits());
        }
        for (&lit, &cost) in together.iter().zip(&reach.costs) {
            if cost == FAR && !values.holds(!lit) {
                out.clause(limits().chain([!lit]));
            } else if cost != FAR && reach.cells.len() == self.size && !values.holds(lit) {
                out.clause(limits().chain([lit]));
            }
        }
        for holding in &self.holding {
            let mut places = reach
                .cells
                .iter()
                .copied()
                .filter(|&cell| !values.holds(!holding[cell]));
            let (only, None) = (places.next(), places.next()) else {
                continue;
            };
            let elsewhere = reach
                .cells
                .iter()
                .filter(|&&cell| Some(cell) != only)
                .map(|&cell| holding[cell]);
            for implied in only.map_or([RawLit::FALSE, RawLit::TRUE], |cell| {
                [holding[cell], together[cell]]
            }) {
                if !values.holds(implied) {
                    out.clause(limits().chain(elsewhere.clone()).chain([implied]));
                }
            }
        }
    }
}
