//! A connected area, and regions that are to be found, as propagators.

use std::collections::VecDeque;

use crate::deduce::{Contradiction, Deduction};
use crate::lists::Lists;
use crate::puzzle::Mask;

const UNSEEN: usize = usize::MAX;

#[derive(Clone, Default)]
pub(super) struct AreaScratch {
    /// For each cell, when a search came to it, or how far away it is.
    numbers: Vec<usize>,
    queue: VecDeque<usize>,
}

/// A cell that the area cannot reach is outside it, and one without which it would fall apart is inside.
pub(super) fn connected(
    neighbours: &Lists<usize>,
    wanted: Mask,
    digits: &mut [Mask],
    scratch: &mut AreaScratch,
) -> Deduction {
    let Some(root) = digits.iter().position(|&cell| (cell - wanted).is_empty()) else {
        return digits
            .iter()
            .any(|cell| cell.meets(wanted))
            .then_some(())
            .ok_or(Contradiction);
    };
    scratch.numbers.clear();
    scratch.numbers.resize(digits.len(), UNSEEN);
    let mut search = CutSearch {
        neighbours,
        wanted,
        digits,
        order: &mut scratch.numbers,
        visited: 0,
    };
    search.visit(root);
    for (cell, &order) in digits.iter_mut().zip(&scratch.numbers) {
        *cell -= wanted.only_if(order == UNSEEN);
    }
    Ok(())
}

/// Tarjan's depth-first search for cut vertices.
struct CutSearch<'a> {
    neighbours: &'a Lists<usize>,
    wanted: Mask,
    digits: &'a mut [Mask],
    order: &'a mut [usize],
    visited: usize,
}

impl CutSearch<'_> {
    /// Returns the earliest cell that its subtree touches, and whether that has a cell of the area.
    fn visit(&mut self, cell: usize) -> (usize, bool) {
        self.order[cell] = self.visited;
        self.visited += 1;
        let (mut earliest, mut is_needed) = (
            self.order[cell],
            (self.digits[cell] - self.wanted).is_empty(),
        );
        for &next in self.neighbours.get(cell) {
            if self.order[next] != UNSEEN {
                earliest = earliest.min(self.order[next]);
            } else if self.digits[next].meets(self.wanted) {
                let (touched, holds_area) = self.visit(next);
                if holds_area && touched >= self.order[cell] {
                    self.digits[cell] &= self.wanted;
                }
                (earliest, is_needed) = (earliest.min(touched), is_needed | holds_area);
            }
        }
        (earliest, is_needed)
    }
}

/// The cells are the labels, and then the cells below them.
pub(super) fn regions(
    neighbours: &Lists<usize>,
    count: usize,
    cells: &mut [Mask],
    scratch: &mut AreaScratch,
) -> Deduction {
    let (labels, digits) = cells.split_at_mut(neighbours.len());
    let mut highest = 0;
    for label in labels.iter_mut() {
        *label &= Mask::up_to(highest + 1);
        highest = highest.max(label.highest().into());
    }
    let size = labels.len() / count;
    for own in Mask::up_to(count).iter().map(Mask::only) {
        let (mut members, mut used) = (0, Mask::EMPTY);
        for (_, &digit) in labels
            .iter()
            .zip(&*digits)
            .filter(|&(&label, _)| label == own)
        {
            let placed = digit.only_if(!digit.has_several());
            if placed.meets(used) {
                return Err(Contradiction);
            }
            (members, used) = (members + 1, used | placed);
        }
        for (label, digit) in labels.iter_mut().zip(digits.iter_mut()) {
            if *label == own {
                *digit -= used.only_if(digit.has_several());
            } else {
                *label -= own.only_if((*digit - used).is_empty());
            }
        }
        let spare = size.checked_sub(members).ok_or(Contradiction)?;
        if members > 0 {
            keep_within_reach(neighbours, own, spare, labels, scratch);
        }
        let possible = labels.iter().filter(|label| label.meets(own)).count();
        if possible < size {
            return Err(Contradiction);
        }
        for label in labels
            .iter_mut()
            .filter(|label| possible == size && label.meets(own))
        {
            *label = own;
        }
    }
    Ok(())
}

/// A region reaches a cell only if it has enough cells to spare for the way there.
fn keep_within_reach(
    neighbours: &Lists<usize>,
    own: Mask,
    spare: usize,
    labels: &mut [Mask],
    scratch: &mut AreaScratch,
) {
    let AreaScratch {
        numbers: costs,
        queue,
    } = scratch;
    costs.clear();
    costs.resize(labels.len(), UNSEEN);
    queue.extend(labels.iter().position(|&label| label == own));
    queue.iter().for_each(|&root| costs[root] = 0);
    while let Some(cell) = queue.pop_front() {
        for &next in neighbours.get(cell) {
            let cost = costs[cell] + usize::from(labels[next] != own);
            if labels[next].meets(own) && cost <= spare && cost < costs[next] {
                costs[next] = cost;
                match labels[next] == own {
                    true => queue.push_front(next),
                    false => queue.push_back(next),
                }
            }
        }
    }
    for (label, &cost) in labels.iter_mut().zip(&*costs) {
        *label -= own.only_if(cost == UNSEEN);
    }
}
