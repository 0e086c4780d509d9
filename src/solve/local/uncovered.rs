//! The uncovered items, as a sparse set from which a random one can be drawn at once.

use oorandom::Rand32;

use super::cover::CoverItem;

const ABSENT: u32 = u32::MAX;

pub(super) struct Uncovered {
    items: Vec<u32>,
    /// For each item, its place in `items`.
    places: Vec<u32>,
}

impl Uncovered {
    pub(super) fn none_of(count: usize) -> Self {
        Self {
            items: Vec::new(),
            places: vec![ABSENT; count],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    pub(super) fn random(&self, rng: &mut Rand32) -> Option<CoverItem> {
        // Multiplying spares a division, at a bias too small to matter here.
        let place = (u64::from(rng.rand_u32()) * self.items.len() as u64) >> u32::BITS;
        Some(*self.items.get(place as usize)? as CoverItem)
    }

    /// The item must not be in the set.
    pub(super) fn insert(&mut self, item: CoverItem) {
        self.places[item] = self.items.len() as u32;
        self.items.push(item as u32);
    }

    pub(super) fn remove(&mut self, item: CoverItem) {
        let place = std::mem::replace(&mut self.places[item], ABSENT);
        if place == ABSENT {
            return;
        }
        self.items.swap_remove(place as usize);
        if let Some(&moved) = self.items.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }
}
