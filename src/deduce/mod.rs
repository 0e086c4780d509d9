//! What follows from a puzzle with no search.
//!
//! Whatever is deduced here need not be encoded, and most ordinary puzzles are finished without a
//! formula. The module also says each variant rule in a few kinds of constraint, so that nothing
//! after it has to know the rules. It knows no clause.

pub(crate) mod classic;
mod difficulty;
mod domains;
mod layout;
pub(crate) mod presolve;
pub(crate) mod propagate;
pub(crate) mod rules;
mod techniques;

pub use difficulty::Difficulty;

pub(crate) use domains::Domains;
pub(crate) use layout::{CellIndex, HouseIndex, Layout};
pub(crate) use techniques::Techniques;
