//! Local search over full assignments, with a weight on each digit that a house must hold.
//!
//! Near half full, the walk stalls a few cells short, because hardly any placement evicts just one
//! digit. Here every cell always has a digit, and a step changes one cell to give a house a digit
//! that it lacks. An item that no step can cover gains weight until it outweighs those in its way.

use oorandom::Rand32;

use super::cover::{Cover, CoverItem, DigitIndex};
use super::tuning;
use super::uncovered::Uncovered;
use crate::deduce::CellIndex;

#[derive(Clone, Copy)]
struct ItemScore {
    /// The cells of the house that hold the digit.
    count: u32,
    weight: i32,
}

pub(super) struct Repair {
    pub(super) digits: Vec<u16>,
    scores: Vec<ItemScore>,
    uncovered: Uncovered,
    /// The items whose weight is above the base.
    heavy: Vec<CoverItem>,
    raises: u32,
    step: u64,
    changed_at: Vec<u64>,
}

impl Repair {
    /// Starts from these digits, and gives each cell that has none its first candidate.
    pub(super) fn new(cover: &Cover, digits: &[u16]) -> Self {
        let mut repair = Self {
            digits: digits.to_vec(),
            scores: vec![
                ItemScore {
                    count: 0,
                    weight: tuning::BASE_WEIGHT
                };
                cover.item_of_cell(0)
            ],
            uncovered: Uncovered::none_of(cover.item_count()),
            heavy: Vec::new(),
            raises: 0,
            step: tuning::TABU_STEPS,
            changed_at: vec![0; digits.len()],
        };
        for cell in cover.open_cells() {
            if digits[cell] == 0 {
                repair.digits[cell] = cover.options(cover.item_of_cell(cell))[0] as u16 + 1;
            }
            for item in cover.items_covered_by(cell, repair.digit_index_in(cell)) {
                repair.scores[item].count += 1;
            }
        }
        for (item, score) in repair.scores.iter().enumerate() {
            if score.count == 0 && !cover.options(item).is_empty() {
                repair.uncovered.insert(item);
            }
        }
        repair
    }

    /// About how many cells are wrong. Each leaves up to three houses without a digit.
    pub(super) fn wrong_cells(&self) -> usize {
        self.uncovered.len().div_ceil(3)
    }

    /// Stops early once every item is covered.
    pub(super) fn run(&mut self, steps: u64, cover: &Cover, rng: &mut Rand32) {
        for _ in 0..steps {
            let Some(item) = self.uncovered.random(rng) else {
                return;
            };
            self.step += 1;
            let digit_index = item % cover.size;
            match self.best_cell(item, digit_index, cover) {
                Some((gain, cell)) if gain >= 0 => self.change(cell, digit_index, cover),
                Some(_) => self.raise(item),
                None => {}
            }
        }
    }

    /// The cell that gains most by covering the item; of several, the one unchanged for longest.
    #[inline]
    fn best_cell(
        &self,
        item: CoverItem,
        digit_index: DigitIndex,
        cover: &Cover,
    ) -> Option<(i32, CellIndex)> {
        let mut best = (i32::MIN, 0);
        let mut best_cell = None;
        for &cell in cover.options(item) {
            let cell = cell as CellIndex;
            let age = self.step - self.changed_at[cell];
            let mut gain = 0;
            for (gained, lost) in cover
                .items_covered_by(cell, digit_index)
                .zip(cover.items_covered_by(cell, self.digit_index_in(cell)))
            {
                let gained = self.scores[gained];
                let lost = self.scores[lost];
                gain += gained.weight * i32::from(gained.count == 0);
                gain -= lost.weight * i32::from(lost.count == 1);
            }
            if age > tuning::TABU_STEPS && (gain, age) > best {
                best = (gain, age);
                best_cell = Some((gain, cell));
            }
        }
        best_cell
    }

    fn change(&mut self, cell: CellIndex, digit_index: DigitIndex, cover: &Cover) {
        for lost in cover.items_covered_by(cell, self.digit_index_in(cell)) {
            self.scores[lost].count -= 1;
            if self.scores[lost].count == 0 {
                self.uncovered.insert(lost);
            }
        }
        for gained in cover.items_covered_by(cell, digit_index) {
            self.scores[gained].count += 1;
            self.uncovered.remove(gained);
        }
        self.digits[cell] = digit_index as u16 + 1;
        self.changed_at[cell] = self.step;
    }

    fn raise(&mut self, item: CoverItem) {
        if self.scores[item].weight == tuning::BASE_WEIGHT {
            self.heavy.push(item);
        }
        self.scores[item].weight += 1;
        self.raises += 1;
        if self.raises as f32
            >= tuning::RAISES_PER_DECAY + tuning::RAISES_PER_UNCOVERED * self.uncovered.len() as f32
        {
            self.raises = 0;
            self.heavy.retain(|&item| {
                self.scores[item].weight -= 1;
                self.scores[item].weight > tuning::BASE_WEIGHT
            });
        }
    }

    fn digit_index_in(&self, cell: CellIndex) -> DigitIndex {
        DigitIndex::from(self.digits[cell]) - 1
    }
}
