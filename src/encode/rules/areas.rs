//! Connected areas, and regions that are to be found. What needs a walk over the grid is lazy.

use std::collections::VecDeque;

use super::writer::ClauseWriter;
use crate::deduce::CellIndex;
use crate::deduce::rules::{Area, Constraint, Sourced};
use crate::encode::lazy::{ConnectedLits, LazyRule, RegionLits};
use crate::encode::tuning::{EDGE_WEIGHT, MOST_CELLS_COMPARED};
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::DigitSet;

impl ClauseWriter<'_> {
    pub(super) fn connected(&mut self, area: &Area, digits: DigitSet) {
        let mut inside = Vec::new();
        for &cell in &area.cells {
            let (wanted, others): (Vec<_>, Vec<_>) = self
                .choices
                .of(cell)
                .partition(|&(digit, _)| digits.contains(digit));
            let lits: Vec<_> = wanted.into_iter().map(|(_, lit)| lit).collect();
            inside.push(if others.is_empty() {
                RawLit::TRUE
            } else {
                self.cnf.any_of(&lits)
            });
        }
        self.cnf.clause(inside.iter().copied());
        let neighbours = area.neighbours.clone();
        self.cnf.lazily(
            LazyRule::Connected(ConnectedLits { inside, neighbours }),
            RawLit::FALSE,
        );
    }

    /// Ties "they share a region" to the labels of any two cells that one constraint reads.
    pub(super) fn compare_labels(&mut self, constraints: &[Sourced]) {
        for sourced in constraints {
            let Constraint::Regions(area, _) = &sourced.constraint else {
                continue;
            };
            for other in constraints
                .iter()
                .filter(|other| !matches!(other.constraint, Constraint::Counts(..)))
            {
                let mut labels = other.constraint.cells();
                labels.retain(|cell| area.cells.binary_search(cell).is_ok());
                for (index, &one) in labels
                    .iter()
                    .enumerate()
                    .filter(|_| labels.len() <= MOST_CELLS_COMPARED)
                {
                    labels[..index]
                        .iter()
                        .for_each(|&earlier| _ = self.equal(earlier, one));
                }
            }
        }
    }

    pub(super) fn regions(&mut self, area: &Area, below: &[CellIndex]) -> Result<()> {
        let count = self.geometry.size_at(area.cells[0]);
        let size = area.cells.len() / count;
        let together = self.pair_up(area, below, size);
        for (cell, with) in together.iter().enumerate() {
            for other in (0..with.len()).filter(|&other| other != cell) {
                if other < cell
                    && with[other] != RawLit::FALSE
                    && !self.peers.differ(below[cell], below[other])
                {
                    for (digit, lit) in self.choices.of(below[cell]) {
                        self.cnf.clause([
                            !with[other],
                            !lit,
                            !self.choices.lit(below[other], digit),
                        ]);
                    }
                }
                // Transitivity across edges is enough, since regions are connected.
                for &next in area
                    .neighbours
                    .get(other)
                    .iter()
                    .filter(|&&next| next != cell)
                {
                    let edge = together[other][next];
                    self.cnf.clause([!with[other], !edge, with[next]]);
                    if other < next {
                        self.cnf.clause([!with[other], !with[next], edge]);
                    }
                }
            }
            self.check_budget()?;
        }
        let lits_of = |cells: &[CellIndex], digits: usize| {
            let of_digit = |digit| {
                cells
                    .iter()
                    .map(|&cell| self.choices.lit(cell, digit))
                    .collect()
            };
            (1..=digits as u16).map(of_digit).collect::<Vec<Vec<_>>>()
        };
        let regions = RegionLits {
            size,
            neighbours: area.neighbours.clone(),
            together,
            labelled: lits_of(&area.cells, count),
            holding: lits_of(below, if size == self.geometry.size { size } else { 0 }),
        };
        self.number_in_order(&regions);
        self.cnf.lazily(LazyRule::Regions(regions), RawLit::FALSE);
        Ok(())
    }

    /// For each two cells, the literal that they share a region. Those of neighbours are tied to
    /// their labels, and the others follow from those.
    fn pair_up(&mut self, area: &Area, below: &[CellIndex], size: usize) -> Vec<Vec<RawLit>> {
        let mut together = vec![vec![RawLit::TRUE; below.len()]; below.len()];
        for (cell, &label) in area.cells.iter().enumerate() {
            let distances = distances_from(cell, area);
            for (other, &earlier) in area.cells[..cell].iter().enumerate() {
                let is_fixed = |cell| self.choices.lits(cell).len() == 1;
                let is_tied = distances[other] == 1
                    || self.equalities.contains_key(&[earlier, label])
                    || is_fixed(label)
                    || is_fixed(earlier)
                    || !self
                        .choices
                        .digits(label)
                        .meets(self.choices.digits(earlier));
                let tied = is_tied.then(|| self.equal(earlier, label));
                let lit = if distances[other] < size {
                    tied.unwrap_or_else(|| self.cnf.new_lit())
                } else {
                    self.cnf.clause([!tied.unwrap_or(RawLit::FALSE)]);
                    RawLit::FALSE
                };
                if distances[other] == 1 && !lit.is_constant() {
                    self.cnf.formula_mut().prioritise(lit, EDGE_WEIGHT);
                }
                (together[cell][other], together[other][cell]) = (lit, lit);
            }
        }
        together
    }

    /// The first cell of a region takes the lowest number that no earlier cell has.
    fn number_in_order(&mut self, regions: &RegionLits) {
        let mut seen = vec![RawLit::FALSE; regions.labelled.len()];
        for (cell, with) in regions.together.iter().enumerate() {
            let is_first = self.cnf.all_of(with[..cell].iter().map(|&lit| !lit));
            for region in (0..seen.len()).rev() {
                let labelled = regions.labelled[region][cell];
                let previous = region
                    .checked_sub(1)
                    .map_or(RawLit::TRUE, |previous| seen[previous]);
                self.cnf.clause([!labelled, previous]);
                self.cnf.clause([!labelled, !is_first, !seen[region]]);
                self.cnf.clause([!labelled, is_first, seen[region]]);
                seen[region] = !self.cnf.all_of([!seen[region], !labelled]);
            }
        }
        seen.into_iter()
            .for_each(|is_used| self.cnf.clause([is_used]));
    }
}

fn distances_from(start: usize, area: &Area) -> Vec<usize> {
    let mut distances = vec![usize::MAX; area.cells.len()];
    distances[start] = 0;
    let mut queue = VecDeque::from([start]);
    while let Some(cell) = queue.pop_front() {
        for &next in area.neighbours.get(cell) {
            if distances[next] == usize::MAX {
                distances[next] = distances[cell] + 1;
                queue.push_back(next);
            }
        }
    }
    distances
}
