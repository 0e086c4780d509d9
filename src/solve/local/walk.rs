//! A random walk over partial assignments that have no conflict.
//!
//! Each step takes an uncovered item and a placement that covers it, and evicts what is in the way.
//! The fewer that is, the likelier the placement. It fills grids that are up to about 40% given.

use oorandom::Rand32;

use super::cover::{Cover, CoverItem, DigitIndex};
use super::tuning;
use super::uncovered::Uncovered;
use crate::deduce::CellIndex;

const NOBODY: u32 = u32::MAX;

pub(super) struct RandomWalk {
    /// The digit in each cell, or 0.
    pub(super) digits: Vec<u16>,
    /// For each item of a group, the cell that covers it.
    holders: Vec<u32>,
    uncovered: Uncovered,
    pub(super) empty_cells: usize,
    /// By the number of digits evicted.
    weights: [f32; 4],
    few_options: f32,
    running_totals: Vec<f32>,
}

impl RandomWalk {
    pub(super) fn new(cover: &Cover) -> Self {
        let mut uncovered = Uncovered::none_of(cover.item_count());
        for item in (0..cover.item_count()).filter(|&item| !cover.options(item).is_empty()) {
            uncovered.insert(item);
        }
        let all_options: usize = cover
            .open_cells()
            .map(|cell| cover.options(cover.item_of_cell(cell)).len())
            .sum();
        let empty_cells = cover.open_cells().count();
        let usual_options = all_options as f32 / empty_cells as f32;
        let loss = (tuning::LOSS_TIMES_CELLS / cover.placed.len() as f32)
            .min(tuning::LOSS_TIMES_OPTIONS / usual_options);
        Self {
            digits: cover.placed.clone(),
            holders: vec![NOBODY; cover.item_count()],
            uncovered,
            empty_cells,
            weights: [tuning::FREE_WEIGHT, 1.0, loss, loss * loss],
            few_options: usual_options * tuning::SHARE_THAT_IS_FEW,
            running_totals: Vec::new(),
        }
    }

    /// Stops early once the grid is full.
    pub(super) fn run(&mut self, steps: u64, cover: &Cover, rng: &mut Rand32) {
        let first_cell_item = cover.item_of_cell(0);
        for _ in 0..steps {
            let Some(item) = self.uncovered.random(rng) else {
                return;
            };
            match item.checked_sub(first_cell_item) {
                Some(cell) => self.step(item, |digit_index| (cell, digit_index), cover, rng),
                None => {
                    let digit_index = item % cover.size;
                    self.step(item, |cell| (cell, digit_index), cover, rng);
                }
            }
        }
    }

    #[inline]
    fn step(
        &mut self,
        item: CoverItem,
        placement: impl Fn(usize) -> (CellIndex, DigitIndex),
        cover: &Cover,
        rng: &mut Rand32,
    ) {
        let options = cover.options(item);
        let mut total = 0.0;
        self.running_totals.clear();
        for &option in options {
            let (cell, digit_index) = placement(option as usize);
            total += self
                .weights
                .get(self.evictions(cell, digit_index, cover))
                .unwrap_or(&0.0);
            self.running_totals.push(total);
        }
        let drawn = rng.rand_float() * (total + self.staying_weight(options.len()));
        let chosen = self.running_totals.partition_point(|&total| total <= drawn);
        if let Some(&option) = options.get(chosen) {
            let (cell, digit_index) = placement(option as usize);
            self.place(cell, digit_index, cover);
        }
    }

    fn staying_weight(&self, options: usize) -> f32 {
        (options as f32 / self.few_options).min(1.0).powi(3)
    }

    /// A cell that holds the digit in two of the groups mostly counts once, which is near enough.
    #[inline]
    fn evictions(&self, cell: CellIndex, digit_index: DigitIndex, cover: &Cover) -> usize {
        let mut count = usize::from(self.digits[cell] != 0);
        let mut recent = [NOBODY; 2];
        for item in cover.items_covered_by(cell, digit_index) {
            let holder = self.holders[item];
            count +=
                usize::from((holder != NOBODY) & (holder != recent[0]) & (holder != recent[1]));
            recent = [recent[1], holder];
        }
        count
    }

    fn place(&mut self, cell: CellIndex, digit_index: DigitIndex, cover: &Cover) {
        if self.digits[cell] != 0 {
            self.evict(cell, cover);
        }
        for item in cover.items_covered_by(cell, digit_index) {
            if self.holders[item] != NOBODY {
                self.evict(self.holders[item] as CellIndex, cover);
            }
            self.holders[item] = cell as u32;
            self.uncovered.remove(item);
        }
        self.digits[cell] = digit_index as u16 + 1;
        self.uncovered.remove(cover.item_of_cell(cell));
        self.empty_cells -= 1;
    }

    fn evict(&mut self, cell: CellIndex, cover: &Cover) {
        for item in cover.items_covered_by(cell, DigitIndex::from(self.digits[cell]) - 1) {
            self.holders[item] = NOBODY;
            if !cover.options(item).is_empty() {
                self.uncovered.insert(item);
            }
        }
        self.digits[cell] = 0;
        self.uncovered.insert(cover.item_of_cell(cell));
        self.empty_cells += 1;
    }
}
