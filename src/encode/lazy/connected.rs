//! Cells whose literals, where true, must form one area.

use super::Reasons;
use crate::budget::Budget;
use crate::encode::cnf::Cnf;
use crate::error::Result;
use crate::lists::Lists;
use crate::minisat::{RawLit, Values};

const NOWHERE: usize = usize::MAX;

#[derive(Clone, Debug)]
pub(in crate::encode) struct ConnectedLits {
    pub(in crate::encode) inside: Vec<RawLit>,
    pub(in crate::encode) neighbours: Lists<usize>,
}

/// Cells that hang together, and those around them.
struct Component {
    cells: Vec<usize>,
    border: Vec<usize>,
}

impl ConnectedLits {
    /// A cell in a component and one outside it need a cell of its border.
    pub(super) fn add_clauses(&self, values: Values<'_>, out: &mut Reasons<'_>) {
        let is_inside = |cell: &usize| values.holds(self.inside[*cell]);
        let Some(root) = (0..self.inside.len()).find(is_inside) else {
            return;
        };
        let cut = |[one, other]: [usize; 2], border: &[usize], out: &mut Reasons<'_>| {
            let border = border.iter().map(|&cell| self.inside[cell]);
            out.clause(border.chain([!self.inside[one], !self.inside[other]]));
        };
        let possible = self.components(|lit| !values.holds(!lit));
        let (own, islands): (Vec<_>, Vec<_>) =
            possible.iter().partition(|part| part.cells.contains(&root));
        for island in &islands {
            let border =
                std::cmp::min_by_key(&island.border, &own[0].border, |border| border.len());
            island
                .cells
                .iter()
                .for_each(|&cell| cut([root, cell], border, out));
        }
        let pieces = self.components(|lit| values.holds(lit));
        for (index, piece) in pieces
            .iter()
            .enumerate()
            .filter(|_| islands.is_empty() && pieces.len() > 1)
        {
            let exits = piece
                .border
                .iter()
                .filter(|&&cell| !values.holds(!self.inside[cell]));
            if exits.count() == 1 {
                let other = &pieces[(index + 1) % pieces.len()];
                cut([piece.cells[0], other.cells[0]], &piece.border, out);
            }
        }
    }

    /// Each cell of the area is within so many steps of one root.
    pub(super) fn write_out(&self, steps: usize, cnf: &mut Cnf, budget: Budget<'_>) -> Result<()> {
        let mut reached = Vec::new();
        let mut has_earlier = RawLit::FALSE;
        for &inside in &self.inside {
            let is_root = cnf.new_lit();
            cnf.definition([!is_root, inside]);
            cnf.definition([!is_root, !has_earlier]);
            let has_root = cnf.new_lit();
            cnf.definition([!inside, has_root]);
            cnf.definition([!has_earlier, has_root]);
            has_earlier = has_root;
            reached.push(is_root);
        }
        for _ in 1..steps {
            let next: Vec<_> = reached.iter().map(|_| cnf.new_lit()).collect();
            for (cell, &is_reached) in next.iter().enumerate() {
                let before = self
                    .neighbours
                    .get(cell)
                    .iter()
                    .map(|&beside| reached[beside]);
                cnf.definition(before.chain([reached[cell], !is_reached]));
                cnf.definition([!is_reached, self.inside[cell]]);
            }
            reached = next;
            budget.check(cnf.bytes())?;
        }
        for (&inside, &is_reached) in self.inside.iter().zip(&reached) {
            cnf.clause([!inside, is_reached]);
        }
        Ok(())
    }

    fn components(&self, belongs: impl Fn(RawLit) -> bool) -> Vec<Component> {
        // The last component that met each cell, within it or at its border.
        let mut met_by = vec![NOWHERE; self.inside.len()];
        let mut components = Vec::new();
        for start in 0..met_by.len() {
            if met_by[start] != NOWHERE || !belongs(self.inside[start]) {
                continue;
            }
            let mut component = Component {
                cells: vec![start],
                border: Vec::new(),
            };
            met_by[start] = start;
            let mut done = 0;
            while let Some(&cell) = component.cells.get(done) {
                done += 1;
                for &next in self.neighbours.get(cell) {
                    match std::mem::replace(&mut met_by[next], start) {
                        known if known == start => {}
                        _ if belongs(self.inside[next]) => component.cells.push(next),
                        _ => component.border.push(next),
                    }
                }
            }
            components.push(component);
        }
        components
    }
}
