//! The constraints of variant rules as clauses.
//!
//! `writer` holds what all kinds of constraint share, and writes the simple ones. Sums and automata
//! have files of their own, and this one hands each constraint to the right place.

mod areas;
mod automaton;
mod counts;
mod long_sums;
mod patterns;
mod sums;
mod used_digits;
mod writer;

use super::tuning::LONGEST_REST_OF_HOUSE;
use crate::deduce::rules::{Constraint, Sourced};
use crate::error::Result;
use crate::minisat::RawLit;
pub(super) use writer::ClauseWriter;

impl ClauseWriter<'_> {
    /// Adds the constraints to the formula. With `selectors`, one for each rule, a constraint binds
    /// only while the selectors of all its rules are true.
    pub(super) fn write_all(
        &mut self,
        constraints: &[Sourced],
        selectors: Option<&[RawLit]>,
    ) -> Result<()> {
        self.write_each(constraints, selectors)?;
        self.used_digits
            .tie_to_houses(self.geometry, self.choices, self.cnf);
        self.check_budget()
    }

    /// As [`Self::write_all`], for a formula in which a house need not hold every digit.
    pub(super) fn write_each(
        &mut self,
        constraints: &[Sourced],
        selectors: Option<&[RawLit]>,
    ) -> Result<()> {
        self.compare_labels(constraints);
        // Regions come last, so that they know which of their labels the others compare.
        let is_regions = |own: &&Sourced| matches!(own.constraint, Constraint::Regions(..));
        let (regions, others): (Vec<_>, Vec<_>) = constraints.iter().partition(is_regions);
        for Sourced {
            constraint, rules, ..
        } in others.into_iter().chain(regions)
        {
            if let Some(selectors) = selectors {
                self.cnf
                    .set_guards(rules.iter().map(|&rule| selectors[rule]));
            }
            self.write(constraint)?;
        }
        self.cnf.set_guards([]);
        Ok(())
    }

    /// Whether a constraint earns its clauses once deduction has used it. The rest of a house is
    /// implied by the cages in it, and adds little to their own digit sets unless it is short.
    pub(super) fn is_worth_clauses(&self, sourced: &Sourced) -> bool {
        let (Constraint::EqualSums(sums), true) = (&sourced.constraint, sourced.is_implied) else {
            return true;
        };
        let mut open = sourced.constraint.cells();
        open.retain(|&cell| self.choices.lits(cell).len() > 1);
        let has_total = sums.iter().any(|sum| sum.terms.is_empty());
        open.len() <= LONGEST_REST_OF_HOUSE || !has_total || !self.geometry.share_group(&open)
    }

    fn write(&mut self, constraint: &Constraint) -> Result<()> {
        match constraint {
            Constraint::Allowed(cell, digits) => self.allow(*cell, |digit| digits.contains(digit)),
            Constraint::Distinct(cells) => self.distinct(cells),
            Constraint::Pair(one, other, relation) => self.pair(*one, *other, relation.as_ref()),
            Constraint::OneOfSets(cells, sets) => {
                self.one_of_sets(cells, sets.clone());
            }
            Constraint::OneOfPatterns(cells, patterns) => self.one_of_patterns(cells, patterns),
            Constraint::EqualSums(sums) => self.equal_sums(sums)?,
            Constraint::UnequalSums(sums) => self.unequal_sums(sums)?,
            Constraint::AnyOf(alternatives) => {
                let guards: Vec<_> = alternatives.iter().map(|_| self.cnf.new_lit()).collect();
                self.cnf.clause(guards.iter().copied());
                for (alternative, guard) in alternatives.iter().zip(guards) {
                    self.cnf.push_guard(guard);
                    alternative.iter().try_for_each(|own| self.write(own))?;
                    self.cnf.pop_guard();
                }
            }
            Constraint::Occurrences(cells, allowed) => self.occurrences(cells, allowed)?,
            Constraint::Connected(area, digits) => self.connected(area, **digits),
            Constraint::Regions(area, below) => self.regions(area, below)?,
            Constraint::Counts(counter, offset, counted) => {
                self.counts(*counter, *offset, counted)?
            }
            Constraint::Sequence(cells, automaton) => self.sequence(cells, automaton.as_ref())?,
        }
        self.check_budget()
    }
}
