//! Local search over full assignments, with a weight on each digit that a house must hold.
//!
//! Near half full, the walk stalls a few cells short, because hardly any placement evicts just one
//! digit. Here every cell always has a digit, and a step changes one cell to give a house a digit
//! that it lacks. A need that no step can meet gains weight until it outweighs those in its way.

use oorandom::Rand32;

use super::cover::{Cover, Need, Slot};
use super::unmet::Unmet;
use crate::deduce::CellIndex;

/// The constants are fitted on half-filled 36x36s and 49x49s.
const BASE_WEIGHT: i32 = 4;
/// A cell that has changed is left alone for this many steps, or the next would undo the last.
const TABU_STEPS: u64 = 3;
/// All raised weights fall by one after so many raises, and so many more for each unmet need.
/// Sooner, and the search freezes; later, and it never settles.
const RAISES_PER_DECAY: f32 = 20.0;
const RAISES_PER_UNMET: f32 = 1.5;

#[derive(Clone, Copy)]
struct Tally {
    /// The cells of the house that hold the digit.
    count: u32,
    weight: i32,
}

pub(super) struct Repair {
    pub(super) digits: Vec<u16>,
    tallies: Vec<Tally>,
    unmet: Unmet,
    /// The needs whose weight is above the base.
    heavy: Vec<Need>,
    raises: u32,
    step: u64,
    changed_at: Vec<u64>,
}

impl Repair {
    /// Starts from these digits, and gives each cell that has none its first candidate.
    pub(super) fn new(cover: &Cover, digits: &[u16]) -> Self {
        let mut repair = Self {
            digits: digits.to_vec(),
            tallies: vec![
                Tally {
                    count: 0,
                    weight: BASE_WEIGHT
                };
                cover.need_of_cell(0)
            ],
            unmet: Unmet::none_of(cover.need_count()),
            heavy: Vec::new(),
            raises: 0,
            step: TABU_STEPS,
            changed_at: vec![0; digits.len()],
        };
        for cell in cover.open_cells() {
            if digits[cell] == 0 {
                repair.digits[cell] = cover.options(cover.need_of_cell(cell))[0] as u16 + 1;
            }
            for need in cover.needs_met_by(cell, repair.slot_in(cell)) {
                repair.tallies[need].count += 1;
            }
        }
        for (need, tally) in repair.tallies.iter().enumerate() {
            if tally.count == 0 && !cover.options(need).is_empty() {
                repair.unmet.insert(need);
            }
        }
        repair
    }

    /// About how many cells are wrong. Each leaves up to three houses without a digit.
    pub(super) fn wrong_cells(&self) -> usize {
        self.unmet.len().div_ceil(3)
    }

    /// Stops early once every need is met.
    pub(super) fn run(&mut self, steps: u64, cover: &Cover, rng: &mut Rand32) {
        for _ in 0..steps {
            let Some(need) = self.unmet.random(rng) else {
                return;
            };
            self.step += 1;
            let slot = need % cover.size;
            match self.best_cell(need, slot, cover) {
                Some((gain, cell)) if gain >= 0 => self.change(cell, slot, cover),
                Some(_) => self.raise(need),
                None => {}
            }
        }
    }

    /// The cell that gains most by meeting the need; of several, the one unchanged for longest.
    #[inline]
    fn best_cell(&self, need: Need, slot: Slot, cover: &Cover) -> Option<(i32, CellIndex)> {
        let mut best = (i32::MIN, 0);
        let mut best_cell = None;
        for &cell in cover.options(need) {
            let cell = cell as CellIndex;
            let age = self.step - self.changed_at[cell];
            let mut gain = 0;
            for (gained, lost) in cover
                .needs_met_by(cell, slot)
                .zip(cover.needs_met_by(cell, self.slot_in(cell)))
            {
                let gained = self.tallies[gained];
                let lost = self.tallies[lost];
                gain += gained.weight * i32::from(gained.count == 0);
                gain -= lost.weight * i32::from(lost.count == 1);
            }
            if age > TABU_STEPS && (gain, age) > best {
                best = (gain, age);
                best_cell = Some((gain, cell));
            }
        }
        best_cell
    }

    fn change(&mut self, cell: CellIndex, slot: Slot, cover: &Cover) {
        for lost in cover.needs_met_by(cell, self.slot_in(cell)) {
            self.tallies[lost].count -= 1;
            if self.tallies[lost].count == 0 {
                self.unmet.insert(lost);
            }
        }
        for gained in cover.needs_met_by(cell, slot) {
            self.tallies[gained].count += 1;
            self.unmet.remove(gained);
        }
        self.digits[cell] = slot as u16 + 1;
        self.changed_at[cell] = self.step;
    }

    fn raise(&mut self, need: Need) {
        if self.tallies[need].weight == BASE_WEIGHT {
            self.heavy.push(need);
        }
        self.tallies[need].weight += 1;
        self.raises += 1;
        if self.raises as f32 >= RAISES_PER_DECAY + RAISES_PER_UNMET * self.unmet.len() as f32 {
            self.raises = 0;
            self.heavy.retain(|&need| {
                self.tallies[need].weight -= 1;
                self.tallies[need].weight > BASE_WEIGHT
            });
        }
    }

    fn slot_in(&self, cell: CellIndex) -> Slot {
        Slot::from(self.digits[cell]) - 1
    }
}
