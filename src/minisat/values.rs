//! A view of MiniSat's assignment, in which some variables may still be open.

use super::RawLit;

/// MiniSat gives each variable a byte, in which this bit means "no value".
const OPEN_BIT: u8 = 2;
const OPEN_BITS: u64 = u64::from_le_bytes([OPEN_BIT; 8]);

#[derive(Clone, Copy)]
pub(crate) struct Values<'a>(&'a [u8]);

impl Values<'_> {
    /// The literal must not be constant.
    pub(crate) fn is_open(self, lit: RawLit) -> bool {
        self.0[lit.variable()] & OPEN_BIT != 0
    }

    pub(crate) fn holds(self, lit: RawLit) -> bool {
        lit.holds_in(self.0).unwrap_or(lit == RawLit::TRUE)
    }

    /// Appends a word for every 64 variables, with a bit of its own for each that is open.
    pub(crate) fn push_open_set(self, words: &mut Vec<u64>) {
        let blocks = self.0.chunks_exact(64);
        let rest = blocks.remainder();
        words.extend(blocks.map(open_set));
        if !rest.is_empty() {
            let mut padded = [0; 64];
            padded[..rest.len()].copy_from_slice(rest);
            words.push(open_set(&padded));
        }
    }

    pub(crate) fn to_vec(self) -> Vec<u8> {
        self.0.to_vec()
    }
}

impl<'a> From<&'a [u8]> for Values<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }
}

/// Packs 64 variables, eight at a time.
#[inline]
fn open_set(block: &[u8]) -> u64 {
    let mut set = 0;
    for (shift, bytes) in block.chunks_exact(8).enumerate() {
        let mut eight = [0; 8];
        eight.copy_from_slice(bytes);
        set |= (u64::from_le_bytes(eight) & OPEN_BITS) >> 1 << shift;
    }
    set
}
