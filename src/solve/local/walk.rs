//! A random walk over partial assignments that have no conflict.
//!
//! Each step takes an unmet need and a placement that meets it, and evicts whatever is in the way.
//! The fewer that is, the likelier the placement. It fills grids that are up to about 40% given.

use oorandom::Rand32;

use super::cover::{Cover, Need, Slot};
use super::unmet::Unmet;
use crate::deduce::CellIndex;

const NOBODY: u32 = u32::MAX;
/// The weight of a placement that evicts nothing. One that evicts one digit, and staying put, have
/// 1.
const FREE_WEIGHT: f32 = 10_000.0;
/// The weight of evicting two digits is the smaller of these two, over the cells of the grid and
/// over the options of a cell. With less the walk freezes, and with more it never settles. Fitted
/// on grids from 36x36 to 144x144.
const LOSS_TIMES_CELLS: f32 = 22.0;
const LOSS_TIMES_OPTIONS: f32 = 0.045;

/// Of the options that an open cell has on average.
const SHARE_THAT_IS_FEW: f32 = 0.15;

pub(super) struct Walk {
    /// The digit in each cell, or 0.
    pub(super) digits: Vec<u16>,
    /// For each need of a group, the cell that meets it.
    holders: Vec<u32>,
    unmet: Unmet,
    pub(super) empty_cells: usize,
    /// By the number of digits evicted.
    weights: [f32; 4],
    few_options: f32,
    running_totals: Vec<f32>,
}

impl Walk {
    pub(super) fn new(cover: &Cover) -> Self {
        let mut unmet = Unmet::none_of(cover.need_count());
        for need in (0..cover.need_count()).filter(|&need| !cover.options(need).is_empty()) {
            unmet.insert(need);
        }
        let all_options: usize = cover
            .open_cells()
            .map(|cell| cover.options(cover.need_of_cell(cell)).len())
            .sum();
        let empty_cells = cover.open_cells().count();
        let usual_options = all_options as f32 / empty_cells as f32;
        let loss =
            (LOSS_TIMES_CELLS / cover.placed.len() as f32).min(LOSS_TIMES_OPTIONS / usual_options);
        Self {
            digits: cover.placed.clone(),
            holders: vec![NOBODY; cover.need_count()],
            unmet,
            empty_cells,
            weights: [FREE_WEIGHT, 1.0, loss, loss * loss],
            few_options: usual_options * SHARE_THAT_IS_FEW,
            running_totals: Vec::new(),
        }
    }

    /// Stops early once the grid is full.
    pub(super) fn run(&mut self, steps: u64, cover: &Cover, rng: &mut Rand32) {
        let first_cell_need = cover.need_of_cell(0);
        for _ in 0..steps {
            let Some(need) = self.unmet.random(rng) else {
                return;
            };
            match need.checked_sub(first_cell_need) {
                Some(cell) => self.step(need, |slot| (cell, slot), cover, rng),
                None => {
                    let slot = need % cover.size;
                    self.step(need, |cell| (cell, slot), cover, rng);
                }
            }
        }
    }

    #[inline]
    fn step(
        &mut self,
        need: Need,
        placement: impl Fn(usize) -> (CellIndex, Slot),
        cover: &Cover,
        rng: &mut Rand32,
    ) {
        let options = cover.options(need);
        let mut total = 0.0;
        self.running_totals.clear();
        for &option in options {
            let (cell, slot) = placement(option as usize);
            total += self
                .weights
                .get(self.evictions(cell, slot, cover))
                .unwrap_or(&0.0);
            self.running_totals.push(total);
        }
        let drawn = rng.rand_float() * (total + self.staying_weight(options.len()));
        let chosen = self.running_totals.partition_point(|&total| total <= drawn);
        if let Some(&option) = options.get(chosen) {
            let (cell, slot) = placement(option as usize);
            self.place(cell, slot, cover);
        }
    }

    /// A need with far fewer options than most would seldom find a cheap one, and be left for ever.
    fn staying_weight(&self, options: usize) -> f32 {
        (options as f32 / self.few_options).min(1.0).powi(3)
    }

    /// A cell that holds the digit in two of the groups mostly counts once, which is near enough.
    #[inline]
    fn evictions(&self, cell: CellIndex, slot: Slot, cover: &Cover) -> usize {
        let mut count = usize::from(self.digits[cell] != 0);
        let mut recent = [NOBODY; 2];
        for need in cover.needs_met_by(cell, slot) {
            let holder = self.holders[need];
            count +=
                usize::from((holder != NOBODY) & (holder != recent[0]) & (holder != recent[1]));
            recent = [recent[1], holder];
        }
        count
    }

    fn place(&mut self, cell: CellIndex, slot: Slot, cover: &Cover) {
        if self.digits[cell] != 0 {
            self.evict(cell, cover);
        }
        for need in cover.needs_met_by(cell, slot) {
            if self.holders[need] != NOBODY {
                self.evict(self.holders[need] as CellIndex, cover);
            }
            self.holders[need] = cell as u32;
            self.unmet.remove(need);
        }
        self.digits[cell] = slot as u16 + 1;
        self.unmet.remove(cover.need_of_cell(cell));
        self.empty_cells -= 1;
    }

    fn evict(&mut self, cell: CellIndex, cover: &Cover) {
        for need in cover.needs_met_by(cell, Slot::from(self.digits[cell]) - 1) {
            self.holders[need] = NOBODY;
            if !cover.options(need).is_empty() {
                self.unmet.insert(need);
            }
        }
        self.digits[cell] = 0;
        self.unmet.insert(cover.need_of_cell(cell));
        self.empty_cells += 1;
    }
}
