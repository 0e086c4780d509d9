//! Caps on a document. A short link can unpack to a huge one, which must be refused quickly.

/// The largest document, before or after compression.
pub(super) const MAX_BYTES: usize = 8 << 20;

pub(super) const MAX_RULES: usize = 20_000;

/// Pills this long are refused later anyway; copying more for each shaft would be wasteful.
pub(super) const MAX_COPIED_PILL_CELLS: usize = 16;
