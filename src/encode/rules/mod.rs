//! The constraints of variant rules as clauses.
//!
//! `writer` holds what all kinds of constraint share, and writes the simple ones. Sums and automata
//! have files of their own, and this one hands each constraint to the right place.

mod automaton;
mod groups;
mod ladder;
mod patterns;
mod sums;
mod writer;

use super::choices::Choices;
use super::cnf::Cnf;
use crate::budget::Budget;
use crate::deduce::Layout;
use crate::deduce::rules::{Constraint, Sourced};
use crate::error::Result;
use crate::minisat::RawLit;
use writer::Writer;

const LONGEST_REST_OF_HOUSE: usize = 3;

/// Adds the constraints to `cnf`. With `selectors`, one for each rule, a constraint binds only
/// while the selectors of all its rules are true.
pub(super) fn encode(
    constraints: &[Sourced],
    selectors: Option<&[RawLit]>,
    layout: &Layout,
    choices: &Choices,
    budget: Budget<'_>,
    cnf: &mut Cnf,
) -> Result<()> {
    let mut writer = Writer::new(layout, choices, budget, cnf);
    write_all(&mut writer, constraints, selectors)?;
    writer.groups.tie_to_houses(layout, choices, writer.cnf);
    writer.check_budget()
}

/// As [`encode`], for a formula in which a house need not hold every digit.
pub(super) fn encode_apart_from_houses(
    constraints: &[Sourced],
    selectors: &[RawLit],
    layout: &Layout,
    choices: &Choices,
    budget: Budget<'_>,
    cnf: &mut Cnf,
) -> Result<()> {
    write_all(
        &mut Writer::new(layout, choices, budget, cnf),
        constraints,
        Some(selectors),
    )
}

fn write_all(
    writer: &mut Writer<'_>,
    constraints: &[Sourced],
    selectors: Option<&[RawLit]>,
) -> Result<()> {
    for Sourced {
        constraint, rules, ..
    } in constraints
    {
        if let Some(selectors) = selectors {
            writer
                .cnf
                .set_guards(rules.iter().map(|&rule| selectors[rule]));
        }
        write(writer, constraint)?;
    }
    writer.cnf.set_guards([]);
    Ok(())
}

/// Whether a constraint earns its clauses once deduction has used it. The rest of a house is
/// implied by the cages in it, and adds little to their own digit sets unless it is short.
pub(super) fn is_worth_clauses(sourced: &Sourced, layout: &Layout, choices: &Choices) -> bool {
    let (Constraint::EqualSums(sums), true) = (&sourced.constraint, sourced.is_implied) else {
        return true;
    };
    let mut open = sourced.constraint.cells();
    open.retain(|&cell| choices.lits(cell).len() > 1);
    let has_total = sums.iter().any(|sum| sum.terms.is_empty());
    open.len() <= LONGEST_REST_OF_HOUSE || !has_total || !layout.share_house(&open)
}

fn write(writer: &mut Writer<'_>, constraint: &Constraint) -> Result<()> {
    match constraint {
        Constraint::Allowed(cell, digits) => writer.allow(*cell, |digit| digits.contains(digit)),
        Constraint::Distinct(cells) => writer.distinct(cells),
        Constraint::Pair(one, other, relation) => writer.pair(*one, *other, relation.as_ref()),
        Constraint::OneOfSets(cells, sets) => {
            writer.one_of_sets(cells, sets.clone());
        }
        Constraint::OneOfPatterns(cells, patterns) => writer.one_of_patterns(cells, patterns),
        Constraint::EqualSums(sums) => writer.equal_sums(sums)?,
        Constraint::Sequence(cells, automaton) => writer.sequence(cells, automaton.as_ref())?,
    }
    writer.check_budget()
}
