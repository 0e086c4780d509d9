//! The needs that are not met, as a set from which a random one can be drawn at once.

use oorandom::Rand32;

use super::cover::Need;

const ABSENT: u32 = u32::MAX;

pub(super) struct Unmet {
    needs: Vec<u32>,
    /// For each need, its place in `needs`.
    places: Vec<u32>,
}

impl Unmet {
    pub(super) fn none_of(count: usize) -> Self {
        Self {
            needs: Vec::new(),
            places: vec![ABSENT; count],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.needs.len()
    }

    pub(super) fn random(&self, rng: &mut Rand32) -> Option<Need> {
        // Multiplying spares a division, at a bias too small to matter here.
        let place = (u64::from(rng.rand_u32()) * self.needs.len() as u64) >> u32::BITS;
        Some(*self.needs.get(place as usize)? as Need)
    }

    /// The need must not be in the set.
    pub(super) fn insert(&mut self, need: Need) {
        self.places[need] = self.needs.len() as u32;
        self.needs.push(need as u32);
    }

    pub(super) fn remove(&mut self, need: Need) {
        let place = std::mem::replace(&mut self.places[need], ABSENT);
        if place == ABSENT {
            return;
        }
        self.needs.swap_remove(place as usize);
        if let Some(&moved) = self.needs.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }
}
