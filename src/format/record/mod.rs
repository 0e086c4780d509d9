//! Rules and boards as flat records. The notation and the `serde` form both spell these, so they
//! cannot drift apart.

mod board;
mod field;
mod named;
mod rule;

pub(super) use board::{BoardRecord, LayerRecord};
pub(super) use field::{Fields, Number, WAYS, flattened};
pub(super) use named::Named;
pub(super) use rule::{fields_of, has_parts, rule_from};
