//! Variant rules as constraints.
//!
//! There are dozens of rules, but only a few kinds of [`Constraint`]. Each rule is lowered to those
//! once, here, so that a new rule needs no new code in the modules that follow.

mod areas;
mod arithmetic;
mod automaton;
mod compound;
mod constraint;
pub(crate) mod digit_sets;
mod equation;
mod general;
mod implied;
mod languages;
mod lower;
mod machines;
mod patterns;
mod relations;

pub(crate) use automaton::{Level, Moves, Unroll, machine};
pub(crate) use constraint::{Area, Constraint, Counted, Part, Sourced, Sum, Term};
pub(crate) use lower::Lowering;
pub(crate) use patterns::Pattern;

use super::geometry::Geometry;
use crate::budget::Budget;
use crate::error::Result;
use crate::puzzle::Puzzle;

/// The constraints of all the puzzle's rules, then the sums that follow from them.
pub(crate) fn constraints(
    puzzle: &Puzzle,
    geometry: &Geometry,
    budget: Budget<'_>,
) -> Result<Vec<Sourced>> {
    let mut constraints = Vec::new();
    let lowering = Lowering::new(puzzle, geometry);
    for (index, rule) in puzzle.rules().iter().enumerate() {
        for constraint in lowering.lower(rule) {
            constraints.push(Sourced {
                constraint,
                rules: vec![index],
                is_implied: false,
                houses: Vec::new(),
            });
        }
        // What a constraint points to takes about as much room again.
        budget.check((constraints.len() * 2 * size_of::<Sourced>()) as u64)?;
    }
    constraints.extend(implied::sums(&constraints, geometry, budget)?);
    constraints.extend(areas::crossings(&constraints, geometry));
    Ok(constraints)
}
