//! Judges a filled grid directly, with no code in common with the encoder.

use super::{Cell, Grid, Puzzle, Shape, verify_rule};

impl Puzzle {
    /// Whether `grid` is complete, keeps every clue and breaks no rule.
    pub fn is_solved_by(&self, grid: &Grid) -> bool {
        let keeps_given = |(&given, &digit): (&u16, &u16)| digit != 0 && (given == 0 || given == digit);
        grid.shape() == self.shape()
            && self.givens().digits().iter().zip(grid.digits()).all(keeps_given)
            && self.marks().iter().all(|(&cell, allowed)| grid.get(cell).is_some_and(|digit| allowed.contains(digit)))
            && self.repeats_in(grid).next().is_none()
            && self.rules().iter().all(|rule| verify_rule::holds(rule, self, grid))
    }

    /// Each cell whose digit occurs earlier in its row, column or region, after that earlier cell.
    pub(crate) fn repeats_in(&self, grid: &Grid) -> impl Iterator<Item = [Cell; 2]> {
        const NOWHERE: u32 = u32::MAX;
        let shape: Shape = self.shape();
        let size: usize = shape.size();
        let mut first_seen: Vec<u32> = vec![NOWHERE; 3 * size * size];
        grid.filled().filter_map(move |(cell, digit)| {
            let houses: [Option<usize>; 3] =
                [Some(cell.row()), Some(size + cell.column()), self.region_of(cell).map(|region| 2 * size + region)];
            let mut earlier: u32 = NOWHERE;
            for house in houses.into_iter().flatten() {
                let slot: &mut u32 = &mut first_seen[house * size + usize::from(digit) - 1];
                earlier = earlier.min(*slot);
                *slot = (*slot).min(shape.index_of(cell) as u32);
            }
            (earlier != NOWHERE).then(|| [shape.cell_at(earlier as usize), cell])
        })
    }
}
