//! Caches the counts of subtrees, since different paths often leave the same residual formula.
//!
//! With no variant rules, the reduced formula follows from its exactly-one constraints, and
//! propagation assigns all of one that is satisfied. So the set of open variables identifies the
//! residual formula, and is the key. Keys are compared in full: a collision costs only time.

use super::tuning;
use crate::minisat::Values;

/// 2⁶⁴ over the golden ratio, which spreads a word's bits upwards.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;

/// The default remembers nothing, and so suits any formula.
#[derive(Default)]
pub(super) struct CountCache {
    key_words: usize,
    /// The key at each depth of the count's path.
    keys: Vec<u64>,
    /// Each slot is a count, or 0 if it is empty, and then a key.
    table: Vec<u64>,
    slots: usize,
    stored: usize,
}

impl CountCache {
    /// For the reduced formula of a puzzle with no variant rules.
    pub(super) fn for_plain_grid(variables: usize) -> Self {
        if variables > tuning::MOST_CACHED_VARIABLES {
            return Self::default();
        }
        Self {
            key_words: variables.div_ceil(64),
            ..Self::default()
        }
    }

    /// Notes what is open at this depth, and gives its count if that is known.
    pub(super) fn lookup(&mut self, depth: usize, values: Values<'_>) -> Option<u64> {
        if self.key_words == 0 {
            return None;
        }
        self.keys.truncate(depth * self.key_words);
        values.push_open_set(&mut self.keys);
        let key = self.key(depth);
        let start = self.slot_start(key);
        let (&count, stored_key) = self.table.get(start..=start + key.len())?.split_first()?;
        (count > 0 && stored_key == key).then_some(count)
    }

    /// Stores the count of what [`Self::lookup`] last saw at this depth.
    pub(super) fn store(&mut self, depth: usize, count: u64) {
        if self.key_words == 0 || count == 0 {
            return;
        }
        if self.stored >= self.slots
            && self.table.len() * tuning::CACHE_GROWTH <= tuning::MOST_CACHE_WORDS
        {
            self.slots = tuning::FIRST_CACHE_SLOTS.max(self.slots * tuning::CACHE_GROWTH);
            self.table = vec![0; self.slots * (1 + self.key_words)];
        }
        self.stored = self.stored.saturating_add(1);
        let key = &self.keys[depth * self.key_words..][..self.key_words];
        let start = self.slot_start(key);
        self.table[start] = count;
        self.table[start + 1..][..key.len()].copy_from_slice(key);
    }

    fn key(&self, depth: usize) -> &[u64] {
        &self.keys[depth * self.key_words..][..self.key_words]
    }

    fn slot_start(&self, key: &[u64]) -> usize {
        let mut hash = 0_u64;
        for &word in key {
            hash = (hash.rotate_left(23) ^ word).wrapping_mul(HASH_FACTOR);
        }
        let slot = ((hash >> 32) * self.slots as u64) >> 32;
        slot as usize * (1 + self.key_words)
    }
}
