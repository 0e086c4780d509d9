//! Long and weighted sums, whose adders would have millions of clauses, as lazy inequalities.

use super::sums::OpenSum;
use super::writer::ClauseWriter;
use crate::deduce::rules::{Part, Sum};
use crate::encode::ladder::Ladder;
use crate::encode::lazy::{Inequality, LazyRule};
use crate::encode::tuning::{MOST_ADDED_PAIRS, MOST_VALUES_ADDED_IN_PARTS};
use crate::error::Result;
use crate::minisat::RawLit;

impl ClauseWriter<'_> {
    /// Whether a tree of adders would pair too many values.
    pub(super) fn is_long(&self, side: &OpenSum) -> bool {
        let mut leaves = Vec::new();
        for Part { cells, weight } in &side.parts {
            let counts = cells
                .iter()
                .map(|&cell| self.choices.lits(cell).len() as f64);
            leaves.extend(counts.map(|count| (count, *weight as f64 * (count - 1.0))));
        }
        !leaves.is_empty() && adder_size(&leaves).pairs > MOST_ADDED_PAIRS
    }

    pub(super) fn equal_lazily(&mut self, sides: &[OpenSum]) -> Result<()> {
        let first = self.terms_of(&sides[0])?;
        for side in &sides[1..] {
            let other = self.terms_of(side)?;
            self.cnf.lazily(at_most(&first, &other, 0), RawLit::FALSE);
            self.cnf.lazily(at_most(&other, &first, 0), RawLit::FALSE);
        }
        Ok(())
    }

    pub(super) fn unequal_sums(&mut self, [one, other]: &[Sum; 2]) -> Result<()> {
        let one = self.terms_of(&self.open_parts(one))?;
        let other = self.terms_of(&self.open_parts(other))?;
        let is_less = self.cnf.new_lit();
        self.cnf.lazily(at_most(&one, &other, -1), !is_less);
        self.cnf.lazily(at_most(&other, &one, -1), is_less);
        Ok(())
    }

    /// On a small board, a part is added up in clauses, which know that its digits differ.
    fn terms_of(&mut self, side: &OpenSum) -> Result<Vec<Ladder>> {
        let mut terms = vec![Ladder::constant(side.constant)];
        let longest = if self.geometry.size <= MOST_VALUES_ADDED_IN_PARTS {
            self.geometry.size
        } else {
            1
        };
        for Part { cells, weight } in &side.parts {
            for piece in cells.chunks(longest) {
                terms.push(self.add_up(piece, 0..=i64::MAX)?.scaled(*weight, 0));
            }
        }
        Ok(terms)
    }
}

/// That `one` is at most `other` plus `margin`.
fn at_most(one: &[Ladder], other: &[Ladder], margin: i64) -> LazyRule {
    LazyRule::Inequality(Inequality::new(
        one.iter().cloned().chain(other.iter().map(Ladder::negated)),
        margin,
    ))
}

struct AdderSize {
    values: f64,
    span: f64,
    pairs: f64,
}

/// An estimate for leaves that each have so many values, over such a span.
fn adder_size(leaves: &[(f64, f64)]) -> AdderSize {
    if let [(values, span)] = *leaves {
        return AdderSize {
            values,
            span,
            pairs: 0.0,
        };
    }
    let (left, right) = leaves.split_at(leaves.len() / 2);
    let (left, right) = (adder_size(left), adder_size(right));
    let (span, pairs) = (left.span + right.span, left.values * right.values);
    AdderSize {
        values: pairs.min(span + 1.0),
        span,
        pairs: left.pairs + right.pairs + pairs,
    }
}
