//! Variant rules as clauses. Each rule is first lowered to a few kinds of [`Constraint`].

mod automaton;
mod constraint;
mod digit_sets;
mod equation;
mod implied;
mod ladder;
mod lower;
mod machines;
mod negative;
mod sums;
mod writer;

use super::cnf::Cnf;
use super::layout::Layout;
use super::{Budget, Choices};
use crate::error::Result;
use crate::minisat::RawLit;
use crate::puzzle::Puzzle;
use constraint::{Constraint, Sourced};
use writer::Writer;

/// Adds the puzzle's rules to `cnf`. With `selectors`, one for each rule, a rule binds only while its
/// selector is true.
pub(super) fn encode(
    puzzle: &Puzzle,
    selectors: Option<&[RawLit]>,
    layout: &Layout,
    choices: &Choices,
    budget: Budget<'_>,
    cnf: &mut Cnf,
) -> Result<()> {
    if puzzle.rules().is_empty() {
        return Ok(());
    }
    let mut constraints = Vec::new();
    for (index, rule) in puzzle.rules().iter().enumerate() {
        let lowered = lower::lower(rule, puzzle);
        constraints.extend(lowered.into_iter().map(|constraint| Sourced {
            constraint,
            rules: vec![index],
        }));
        budget.check(cnf.bytes() + (constraints.len() * 2 * size_of::<Sourced>()) as u64)?;
    }
    constraints.extend(implied::sums(&constraints, layout, budget)?);

    let mut writer = Writer::new(layout, choices, budget, cnf);
    for Sourced { constraint, rules } in &constraints {
        writer.cnf.set_guards(
            selectors
                .iter()
                .flat_map(|selectors| rules.iter().map(|&rule| selectors[rule])),
        );
        writer.write(constraint)?;
    }
    writer.cnf.set_guards([]);
    writer.tie_groups_to_houses();
    writer.check_budget()
}
