//! What follows from a puzzle with no search.
//!
//! A puzzle is first lowered: its board to a [`Geometry`] of cells and groups, and its [`rules`] to
//! a few kinds of constraint. Nothing after that knows of rows, boxes or named rules. [`Domains`]
//! holds the candidates, and the [`Engine`] narrows them. Presolve, probing, difficulties and
//! explanations differ only in the [`Agenda`] that tells the engine what to look at next.

pub(crate) mod classic;
mod difficulty;
mod domains;
mod engine;
mod facts;
mod geometry;
mod locked;
mod network;
mod peers;
mod position;
pub(crate) mod presolve;
mod probe;
mod propagators;
// A deterministic machine says so in its type, by giving an `Option` of a state.
#[allow(refining_impl_trait_internal)]
pub(crate) mod rules;
pub(crate) mod subsets;
mod tuning;

pub use difficulty::Difficulty;
pub use position::Position;

pub(crate) use difficulty::Techniques;
pub(crate) use domains::{Domains, Listener};
pub(crate) use engine::{Agenda, Engine, Task};
pub(crate) use facts::{Candidate, Claim, FactIndex};
pub(crate) use geometry::{CellIndex, Geometry, GroupIndex};
pub(crate) use network::Network;
pub(crate) use peers::Peers;
pub(crate) use propagators::{Compiler, Propagator};

/// The candidates at hand hold no solution.
pub(crate) struct Contradiction;

pub(crate) type Deduction = Result<(), Contradiction>;
